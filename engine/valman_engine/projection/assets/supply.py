"""A valuation's starting assets and market data, ready to be projected segment by segment."""

from __future__ import annotations

from functools import cached_property

import pandas as pd

from valman_engine.assumptions.investment import Strategy
from valman_engine.errors import InputError, Problem, Problems, did_you_mean
from valman_engine.files.folder import Folder
from valman_engine.inputs.asset_features import DERIVATIVES
from valman_engine.inputs.credit_tables import read_credit_tables, read_swap_spreads
from valman_engine.inputs.dated import Findings
from valman_engine.inputs.market_settings import DataSource, MarketSettings
from valman_engine.inputs.portfolio import FIXED_INCOME, read_portfolio
from valman_engine.inputs.treasury import read_curve
from valman_engine.projection.assets.basis import AssetBasis, strategy_purchases, strategy_terms
from valman_engine.projection.assets.bonds import project_bonds, with_statement_values
from valman_engine.projection.assets.contracts import Market
from valman_engine.projection.assets.default_costs import Prescribed
from valman_engine.projection.assets.derivatives import ExternalAssets, project_derivatives
from valman_engine.projection.assets.ratings import conversion_differences, pbr_ratings
from valman_engine.projection.assets.schedules import months_to_maturity
from valman_engine.projection.scenarios.scenario_set import ScenarioSet
from valman_engine.rulebook.calculator import Calculator


class AssetSupply(Findings):
    """Reads the portfolio and the market data, or raises `InputError` with all their mistakes.

    They are those for the date of `dated`, by default the valuation date, and each bond has the
    remaining term that it had then.
    """

    def __init__(
        self,
        folder: Folder,
        market: MarketSettings | None,
        assets: DataSource | None,
        rules: Calculator,
        dated: Calculator | None = None,
    ) -> None:
        super().__init__()
        dated = dated or rules
        self.rules, self.on = rules, dated.as_of.valuation_date
        self._derivatives: dict[tuple[str, int, bytes], ExternalAssets] = {}
        market, problems = market or MarketSettings(), Problems()
        with problems.collect():
            self.curve = read_curve(folder, market.treasury_curves, dated, self)
        with problems.collect():
            self.tables = read_credit_tables(folder, market, dated, self)
        self.swap_spreads: pd.DataFrame | None = None
        with problems.collect():
            if market.swap_spreads:
                self.swap_spreads = read_swap_spreads(folder, market, dated, self)
        with problems.collect():
            if market.rating_conversion:
                self.add(conversion_differences(folder, market.rating_conversion, rules))
        with problems.collect():
            if assets is None:
                hint = "Add `assets:` with the name of the file."
                raise InputError(
                    Problem("no starting assets are named.", "valuation.yaml", hint=hint)
                )
            portfolio = read_portfolio(folder, assets, dated, self)
            self.file = portfolio.file
            self.portfolio = portfolio.frame.assign(pbr_rating=pbr_ratings(portfolio, rules))
            self._check_ratings_are_tabled(problems)
            if not market.swap_spreads:
                problems += portfolio.fault(
                    portfolio.frame["floating_index"] == "sofr",
                    "it floats on SOFR, so it needs the prescribed swap spreads (VM-20 9.F.8.d)",
                    hint="Name the NAIC's Table J as `swap_spreads` under `market:`.",
                ).problems
        problems.raise_if_any()

    @property
    def segments(self) -> list[str]:
        return sorted(set(self.portfolio["segment"]))

    def pimr(self, segment: str) -> float:
        """Return the pre-tax interest maintenance reserve allocated to the segment (7.D.7)."""
        return self._book(segment, "pimr")

    def book_value(self, segment: str) -> float:
        """Return the statement value of the segment's assets, with accrued interest."""
        other = self._book(segment, "cash", "equity", *DERIVATIVES)
        return float(self._bonds(segment)["statement_value"].sum() + other)

    def basis(self, segment: str, strategy: Strategy, months: int) -> AssetBasis:
        """Apply the rules to one segment and strategy, for projections of up to `months`."""
        bonds = self._bonds(segment)
        market = self.market(bonds, strategy, months)
        totals, contracts, bonds = project_bonds(bonds, market, months)
        return AssetBasis(
            segment=segment,
            months=months,
            cash=self._book(segment, "cash"),
            equity=self._book(segment, "equity"),
            bonds=totals,
            purchases=strategy_purchases(strategy, market.prescribed),
            terms=market.terms,
            starting_bonds=bonds,
            contracts=contracts,
        )

    def derivatives(
        self, segment: str, scenarios: ScenarioSet, years: int
    ) -> ExternalAssets | None:
        """Return the cash flows and values of all the segment's derivatives, if it has any."""
        if segment not in self._hedged_segments:
            return None
        if (key := (segment, years, scenarios.digest)) not in self._derivatives:
            held, prescribed = self._rows(segment, *DERIVATIVES), self.prescribed(12 * years)
            found = project_derivatives(held, self.on, scenarios, prescribed, years)
            self._derivatives[key] = found
        return self._derivatives[key]

    def refuse_calls(self, segment: str) -> None:
        """Refuse call options in a segment whose model buys the hedges of index credits itself."""
        cause = (
            f"it is a call option in the segment {segment}, whose index credits the model hedges "
            "itself (VM-20 7.F.4), so it would count twice."
        )
        hint = "Leave it out or, if it hedges something else, put it in another segment."
        names = self._rows(segment, "call_option")["asset_id"]
        Problems(
            Problem(cause, self.file, place=f"asset {one}", hint=hint) for one in names
        ).raise_if_any()

    @cached_property
    def _hedged_segments(self) -> set[str]:
        return set(self.portfolio["segment"][self.portfolio["kind"].isin(DERIVATIVES)])

    def prescribed(self, months: int) -> Prescribed:
        return Prescribed(self.rules, self.tables, months // 12 + 1, self.swap_spreads)

    def market(self, bonds: pd.DataFrame, strategy: Strategy, months: int) -> Market:
        """Return what these bonds are valued with, or raise `InputError` for what is lacking."""
        known = [function.name for function in strategy.prepayments]
        unknown = bonds[bonds["prepayment"].notna() & ~bonds["prepayment"].isin(known)]
        Problems(
            Problem(
                f"the investment assumption has no prepayment function {asset['prepayment']}.",
                self.file,
                asset["line"],
                f"asset {asset['asset_id']}",
                did_you_mean(asset["prepayment"], known) or "Add it under `prepayments:`.",
            )
            for asset in unknown.to_dict("records")
        ).raise_if_any()
        longest = months_to_maturity(bonds, self.on).max(initial=0)
        terms = strategy_terms(strategy, self.rules, longest)
        return Market(self.on, self.curve, self.prescribed(months), strategy, terms)

    def _bonds(self, segment: str) -> pd.DataFrame:
        return with_statement_values(self._rows(segment, *FIXED_INCOME), self.on)

    def _book(self, segment: str, *kinds: str) -> float:
        return float(self.portfolio["book_value"][self._marked(segment, kinds)].sum())

    def _rows(self, segment: str, *kinds: str) -> pd.DataFrame:
        return self.portfolio[self._marked(segment, kinds)]

    def _marked(self, segment: str, kinds: tuple[str, ...]) -> pd.Series[bool]:
        if segment not in self.segments:
            hint = f"Its segments are {', '.join(self.segments)}."
            raise InputError(Problem(f"has no assets for segment {segment}.", self.file, hint=hint))
        return (self.portfolio["segment"] == segment) & self.portfolio["kind"].isin(kinds)

    def _check_ratings_are_tabled(self, problems: Problems) -> None:
        if problems:
            return
        tabled = self.tables.default_costs.rates.index.get_level_values(0)
        frame = self.portfolio.dropna(subset="pbr_rating")
        for asset in frame[~frame["pbr_rating"].isin(tabled)].to_dict("records"):
            table = self.tables.default_costs.name
            cause = (
                f"its PBR credit rating is {asset['pbr_rating']:g}, for which {table} has no row."
            )
            problems.append(Problem(cause, self.file, asset["line"], f"asset {asset['asset_id']}"))
