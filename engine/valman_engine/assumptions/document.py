"""What every assumption document holds, whatever its kind."""

from __future__ import annotations

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, field_validator, model_validator

from valman_engine.files.models import Date, Model, Number
from valman_engine.inputs.schedule_tables import tabled

FORMAT = 1

Text = Annotated[str, Field(min_length=1)]
Fraction = Annotated[Number, Field(ge=0, le=1)]
Change = Annotated[Number, Field(ge=-1, le=3)]
Spread = Annotated[Number, Field(ge=-0.25, le=0.25)]
Interest = Annotated[Number, Field(ge=0, le=0.25)]
Amount = Annotated[Number, Field(ge=0)]


class AssumptionDocument(Model):
    """The heading. Each kind adds `anticipated` and `margin`, and says how they combine."""

    # The key that lists what the kind applies to. Without that key it applies to all.
    scope_key: ClassVar[str] = "products"

    assumption: Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._-]*$")] = Field(
        description="Its id, which all its versions share."
    )
    format: int = Field(default=FORMAT, description="The version of the file's format.")
    kind: str = Field(description="Which kind of assumption it is.")
    version: Text = Field(description="The name of this version.")
    title: str | None = Field(default=None, description="A name for readers.")
    owner: Text = Field(description="Who answers for it.")
    source: Text = Field(description="Where its figures come from.")
    rationale: Text = Field(description="Why it and its margin are appropriate.")
    effective: Date = Field(description="The first valuation date.")
    until: Date | None = Field(default=None, description="The last valuation date.")
    review_by: Date = Field(description="A run after this date is a draft.")
    study: Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")] | None = Field(
        default=None, description="The hash of the study behind it."
    )
    illustrative: bool = Field(default=False, description="The figures are not the company's.")
    immaterial: bool = Field(
        default=False, description="Claims that no margin is needed. Every run tests the claim."
    )
    products: Annotated[tuple[Text, ...], Field(min_length=1)] | None = Field(
        default=None, description="Those it applies to; by default, all."
    )
    segments: Annotated[tuple[Text, ...], Field(min_length=1)] | None = Field(
        default=None, description="The same for `investment`, by model segment."
    )

    @field_validator("margin", mode="before", check_fields=False)
    @classmethod
    def _no_margin(cls, written: Any) -> Any:
        return {} if written == "none" else written

    @model_validator(mode="after")
    def _check_heading(self) -> Self:
        for key in ("until", "review_by"):
            date = getattr(self, key)
            if date is not None and date < self.effective:
                raise ValueError(f"{key} ({date}) is before effective ({self.effective})")
        other = "segments" if self.scope_key == "products" else "products"
        if getattr(self, other) is not None:
            raise ValueError(f"a {self.kind} assumption lists {self.scope_key}, not {other}")
        return self

    @property
    def scope(self) -> tuple[str, ...] | None:
        """The products or model segments that it applies to, or None for all."""
        return self.products or self.segments

    def referenced_files(self) -> tuple[str, ...]:
        """Return the files that the body names, relative to the document."""
        return tuple(dict.fromkeys(one.source.file for one in tabled(self) if one.source))
