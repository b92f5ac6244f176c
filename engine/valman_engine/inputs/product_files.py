"""Loading the files in `products/`, with the rate files that they name."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from valman_engine.errors import InputError, Problem, Problems
from valman_engine.files.columns import Column, ReadOptions, Units
from valman_engine.files.folder import Folder
from valman_engine.files.models import Model, parse_number, validate
from valman_engine.files.yaml_file import Document, Location, read_documents
from valman_engine.inputs.products import Product
from valman_engine.inputs.scales import STEPS, Scale, read_scale, scale_from_years

# The greatest value of each scale: far above any real one, but below a slip of units.
_LIMITS = {
    "premium_rates": 10_000,
    "rating_charge": 4,
    "cash_values": 100_000,
    "endowments": 100_000,
    "benefit_schedule": 50,
    "surrender_charge": 1000,
    "interest": 0.2,
    "premium_load": 1,
    "monthly_policy_charge": 100_000,
    "monthly_unit_charge": 1000,
    "monthly_coi": 1000,
    "required_premium": 10_000,
}
_FRACTIONS = ("benefit_schedule", "interest", "premium_load")
_HEADINGS = {"cash_values": ("cash_value",), "premium_rates": ("premium_rate",)}


class _RateFile(Model):
    """A rate file with a `reading` of its own, in place of the product's."""

    file: str
    reading: ReadOptions | None = None


def load_products(folder: Folder, *, required: bool = True) -> dict[str, Product]:
    """Return the products by code, or raise `InputError` with the mistakes of all their files."""
    products: dict[str, Product] = {}
    problems = Problems()
    for name in folder.names("products"):
        documents = []
        with problems.collect():
            documents = read_documents(folder.read(name), problems)
        for document in documents:
            with problems.collect():
                product = _ProductFile(folder, name, document).load()
                first = products.setdefault(product.product, product)
                if first is not product:
                    cause = f"the product {product.product} is also in {first.file}."
                    problems.append(document.problem(cause, "product"))
    if required and not products and not problems:
        hint = "Describe each plan in a YAML file there."
        problems.append(Problem("holds no product.", str(folder.root / "products"), hint=hint))
    problems.raise_if_any()
    return dict(sorted(products.items()))


class _ProductFile:
    def __init__(self, folder: Folder, name: str, document: Document) -> None:
        self.folder = folder
        self.name = name
        self.document = document
        self.problems = Problems()
        self.options = ReadOptions()
        self.sharing: list[Scale] = []

    def load(self) -> Product:
        document = self.document
        if isinstance(document.data, dict) and document.data.get("reading"):
            self.options = validate(ReadOptions, document, "reading")
        with self.problems.collect():
            product = validate(Product, replace(document, data=self._scales(document.data, ())))
            product._document = document
            self.problems += [document.problem(*found) for found in product.inconsistencies()]
        self.problems.raise_if_any()
        for key, problem in self.sharing[0].unheeded.items() if self.sharing else ():
            if all(key in scale.unheeded for scale in self.sharing):
                raise InputError(problem)
        return product

    def _scales(self, data: Any, location: Location) -> Any:
        """Return the data with each scale loaded."""
        if location and location[-1] in _LIMITS:
            with self.problems.collect():
                return self._scale(data, location)
            return scale_from_years("", {})
        if isinstance(data, list) and location == ("guarantees",):
            return [self._scales(item, (*location, at)) for at, item in enumerate(data)]
        if isinstance(data, dict) and location[:1] in ((), ("account",), ("guarantees",)):
            return {key: self._scales(item, (*location, key)) for key, item in data.items()}
        return data

    def _scale(self, written: Any, location: Location) -> Scale:
        key = str(location[-1])
        exact = key == "endowments"
        rate = Column("rate", "number", minimum=0, maximum=_LIMITS[key])
        units: Units | None = "fraction" if key in _FRACTIONS else None
        rate = replace(rate, units=units, aliases=_HEADINGS.get(key, ()))
        if isinstance(written, dict) and "file" in written:
            own = validate(_RateFile, self.document, *location)
            if own.reading:
                source = self.folder.read(own.file, beside=self.name)
                return read_scale(source, rate, own.reading, exact=exact)
            written = own.file
        if isinstance(written, str) and re.search(r"\.[A-Za-z]+$", written):
            source = self.folder.read(written, beside=self.name)
            shared = self.options.model_fields_set
            self.sharing.append(read_scale(source, rate, self.options, exact=exact, shared=shared))
            return self.sharing[-1]
        if isinstance(written, str) and not exact:
            rates = {1: self._rate(written, key, location)}
        elif isinstance(written, dict) and written:
            rates = {}
            for year, value in written.items():
                if not re.fullmatch(r"[1-9][0-9]{0,2}", year) or int(year) > STEPS:
                    raise self._error(f"{year} is not a policy year", key, (*location, year))
                rates[int(year)] = self._rate(value, key, (*location, year))
            if 1 not in rates and not exact:
                raise self._error("there is no value for policy year 1", key, location)
        else:
            forms = "a map from policy year to value, or a rate file"
            raise self._error(f"expected {'' if exact else 'a number, '}{forms}", key, location)
        return scale_from_years(f"{key} in {self.document.file}", rates, exact=exact)

    def _rate(self, written: Any, key: str, location: Location) -> float:
        try:
            rate = float(parse_number(written if isinstance(written, str) else ""))
        except ValueError as error:
            raise self._error(str(error), key, location) from None
        if not 0 <= rate <= _LIMITS[key]:
            fraction = " (write 4% or 0.04)" if _LIMITS[key] <= 1 else ""
            cause = f"{written} is not between 0 and {_LIMITS[key]:,}{fraction}"
            raise self._error(cause, key, location)
        return rate

    def _error(self, cause: str, key: str, location: Location) -> InputError:
        return InputError(self.document.problem(f"{key}: {cause}.", *location))
