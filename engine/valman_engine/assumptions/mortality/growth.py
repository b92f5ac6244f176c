"""Credibility and the sufficient data period, once more experience has come in."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from valman_engine.assumptions.loading import Assumption
from valman_engine.assumptions.mortality.company import Credibility
from valman_engine.assumptions.mortality.document import Mortality, Segment
from valman_engine.assumptions.mortality.setting import Setting
from valman_engine.experience.result import Study
from valman_engine.files.folder import Folder
from valman_engine.rulebook.calculator import Calculator

# The sums of VM-20 9.C.5.a by their names in the rules, and their columns in a study's cells.
SUMS = {"a": "expected_amount", "b": "expected_amount_b", "c": "expected_amount_c"}
_DAYS_IN_A_YEAR = 365.25


class GrownSetting(Setting):
    """The company's rates stay those of its study, which the `added` cells make more credible.

    `added` has `year` (1 for the first after the study), `segment`, `policy_year`, `actual_count`
    and the columns of `SUMS`. The oldest years drop out when the study grows too long. The
    business behind them goes on, so neither figure is taken to fall below the study's own.
    """

    def __init__(
        self,
        assumption: Assumption[Mortality],
        workspace: Folder,
        rules: Calculator,
        added: pd.DataFrame,
    ) -> None:
        self.added = added
        super().__init__(assumption, workspace, rules)

    def _read_study(self, study: Study) -> None:
        super()._read_study(study)
        start, end = study.definition.start, study.definition.end
        assert start and end
        years, longest = self.added["year"].max(), self.rules.value("projection_study_most_years")
        added = self.added[self.added["year"] > years - longest]
        share = self.rules.value(
            "projection_study_share_kept",
            study_years=round(((end - start).days + 1) / _DAYS_IN_A_YEAR, 2),
            added_years=float(years),
        )
        alone = self.basis.company_rates == "by_segment"
        for group in [(one,) for one in self.basis.segments] if alone else [self.basis.segments]:
            if group[0].name in self.experience:
                names = [segment.name for segment in group]
                cells = [_scaled(study.cells, segment, share) for segment in group]
                grown = self._credibility(
                    pd.concat([*cells, added[added["segment"].isin(names)]]),
                    self.experience[names[0]].credibility,
                )
                for name in names:
                    self.experience[name] = replace(self.experience[name], credibility=grown)

    def _credibility(self, cells: pd.DataFrame, before: Credibility) -> Credibility:
        inputs = before.inputs | {name: float(cells[column].sum()) for name, column in SUMS.items()}
        claims = np.bincount(cells["policy_year"] - 1, cells["actual_count"], 1)
        last = self._ask("mortality_last_sufficient_duration", claims_by_duration=claims)
        level = self._ask("credibility_level", **inputs) if inputs["a"] else 0.0
        kept = before if level < before.level else Credibility(level, inputs, 0)
        longest = max(int(last), before.last_sufficient_duration)
        return replace(kept, last_sufficient_duration=longest)


def _scaled(cells: pd.DataFrame, segment: Segment, share: float) -> pd.DataFrame:
    for column, value in segment.where.items():
        cells = cells[cells[column].astype(str) == value]
    return (cells[["actual_count", *SUMS.values()]] * share).assign(
        policy_year=cells["policy_year"]
    )
