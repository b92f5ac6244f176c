"""Credit ratings, default costs and spreads: the rules of VM-20 9.F, fed from the NAIC's tables."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from valman_engine.inputs.credit_tables import CreditTables
from valman_engine.projection.assets.kernel import Floats
from valman_engine.rulebook.calculator import Calculator


@dataclass(frozen=True)
class Prescribed:
    """Yearly fractions, as [asset, projection year], for assets of given ratings and lives."""

    rules: Calculator
    tables: CreditTables
    years: int
    swaps: pd.DataFrame | None = None  # Table J, by term in years.

    def index_spreads(self, assets: pd.DataFrame, terms: Floats, years: int) -> Floats:
        """Return the spread over Treasuries of each asset's floating index, for a term in years."""
        spreads = np.zeros((len(assets), years))
        on_swaps = (assets["floating_index"] == "sofr").to_numpy(bool)
        if on_swaps.any():
            assert self.swaps is not None
            tabled = self.swaps.index.to_numpy(float)
            wanted, which = np.unique(terms[on_swaps], return_inverse=True)
            rows = self.swaps.loc[
                [
                    self.rules.value("assets_swap_table_term", swap_term=t, tabled_terms=tabled)
                    for t in wanted
                ]
            ]
            given = {f"{name}_swap_spread": rows[name].to_numpy(float) for name in rows}
            spreads[on_swaps] = replace(self, years=years)._by_year("swap_spread", given)[which]
        return spreads

    def floating_spreads(
        self, assets: pd.DataFrame, spreads: Floats, terms: Floats, lives: Floats
    ) -> Floats:
        """Return the OAS of floating-rate assets that are priced at `spreads` over Treasuries."""
        return self._values(
            "floating_oas",
            discount_margin=spreads - self.index_spreads(assets, terms, 1)[:, 0],
            swap_spread_at_life=self.index_spreads(assets, lives, 1)[:, 0],
        )

    def gross_spreads(self, ratings: Floats, lives: Floats) -> Floats:
        return self._by_year("gross_spread", self._spreads(ratings, lives))

    def reinvestment_default_costs(self, ratings: Floats, lives: Floats) -> Floats:
        return self._by_year("reinvestment_default_cost", self._table_values(ratings, lives))

    def starting_default_costs(self, bonds: pd.DataFrame) -> tuple[Floats, pd.DataFrame]:
        """Return the costs of one segment's rated bonds, and the parts of their first year's."""
        ratings, lives, values = (
            bonds[name].to_numpy(float) for name in ("pbr_rating", "life", "statement_value")
        )
        parts = self._table_values(ratings, lives)
        net_spreads = self._values(
            "preliminary_net_spread",
            option_adjusted_spread=bonds["oas"].to_numpy(float),
            investment_expense=bonds["investment_expense"].to_numpy(float),
            **parts,
        )
        segment = {"statement_values": values, "lives": lives}
        rating = self.rules.value("assets_threshold_rating")
        life = self.rules.value("assets_threshold_life", **segment)
        threshold = self._table_values(np.array([rating]), np.array([life]))
        adjustment = self.rules.value(
            "assets_net_spread_adjustment",
            segment_net_spread=self.rules.value(
                "assets_average_net_spread", net_spreads=net_spreads, **segment
            ),
            threshold_net_spread=self._values("threshold_net_spread", **threshold)[0],
        )
        parts["segment_adjustment"] = np.full(len(bonds), adjustment)
        return self._by_year("default_cost", parts), pd.DataFrame(parts, index=bonds.index)

    def undesignated_default_costs(self, bonds: pd.DataFrame) -> Floats:
        names = ("book_yield", "investment_expense", "purchase_treasury_yield")
        inputs = {name: bonds[name].to_numpy(float) for name in names}
        return self._values("undesignated_default_cost", **inputs)[:, None]

    def _spreads(self, ratings: Floats, lives: Floats) -> dict[str, Floats]:
        rows = self._values("spread_table_life", weighted_average_life=lives)
        return {
            "current_spread": self.tables.current_spreads.at(ratings, rows),
            "long_term_spread": self.tables.long_term_spreads.at(ratings, rows),
        }

    def _table_values(self, ratings: Floats, lives: Floats) -> dict[str, Floats]:
        rows = self._values("default_table_life", weighted_average_life=lives)
        baseline = self.tables.default_costs.at(ratings, rows)
        return {"baseline_default_cost": baseline, **self._spreads(ratings, lives)}

    def _by_year(self, rule: str, inputs: dict[str, Floats]) -> Floats:
        cells = {name: np.repeat(values, self.years) for name, values in inputs.items()}
        years = np.resize(np.arange(1.0, self.years + 1), len(next(iter(cells.values()))))
        return self._values(rule, projection_year=years, **cells).reshape(-1, self.years)

    def _values(self, rule: str, **inputs: Floats) -> Floats:
        return np.array(self.rules.values(f"assets_{rule}", **inputs), dtype=np.float64)
