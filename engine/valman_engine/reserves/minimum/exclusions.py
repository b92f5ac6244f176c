"""The exclusions that a group elects, and the tests that allow or refuse them (VM-20 Section 6)."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.language.values import Floats
from valman_engine.reserves.minimum.net_premium_test import premium_sums
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.modeled.basis import MARGINS, ProjectionBasis
from valman_engine.reserves.modeled.parts import Part, Side, basis_of
from valman_engine.reserves.modeled.reserves import Reserves, dr_inputs
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet, label

_FIGURE = "exclusion tests"


def is_projected(side: Side, pool: Pool, part: Part) -> bool:
    """Say whether a modeled reserve or the ratio test rests on the part's own projection."""
    election = part.group.stochastic_exclusion
    by_ratio = election and election.method == "ratio" and part.given(side, "adjusted_dr") is None
    return part.model is not None and bool(pool.solved or by_ratio)


@dataclass
class ExclusionTests:
    sources: Sources
    sheet: Worksheet
    _adjusted: dict[tuple[str, ProjectionBasis], tuple[Floats, float]] = field(default_factory=dict)

    def needs(self, side: Side, part: Part) -> tuple[bool, bool]:
        """Return whether the part needs a deterministic reserve, and whether a stochastic one."""
        sr_excluded = self._stochastic(side, part)
        return not self._deterministic(side, part, sr_excluded), not sr_excluded

    def _stochastic(self, side: Side, part: Part) -> bool:
        if (election := part.group.stochastic_exclusion) is None:
            return False
        given = election.model_dump(exclude={"method", "date"})
        given |= {"set_method": election.method, "set_date": election.date}
        figures: dict[str, Any] = {}
        if election.method in ("ratio", "asset_adequacy_ratio"):
            given |= self._ratio_inputs(side, part, election.method)
            rules = self.sources.rules.section(f"{part.name} {_FIGURE}")
            adjusted, benefits = given["adjusted_dr"], given["pv_benefits"]
            figures["pv_benefits"], figures["threshold"] = (
                benefits,
                rules.value("vm20.sert.threshold"),
            )
            if benefits > 0:
                figures["ratio"] = rules.value(
                    "vm20.sert.ratio", adjusted_dr=adjusted, pv_benefits=benefits
                )
            rows = {"scenario": np.arange(1, len(adjusted) + 1), "adjusted_dr": adjusted}
            gross = {"gross_of_yrt": given.get("adjusted_dr_gross", adjusted)}
            self.sheet.add("adjusted-reserves", label(side, part) | rows | gross)
        return self._decide(side, part, "stochastic", election.method, "vm20.set", given, figures)

    def _deterministic(self, side: Side, part: Part, sr_excluded: bool) -> bool:
        if (election := part.group.deterministic_exclusion) is None:
            return False
        section = f"{part.name} {_FIGURE}"
        given: dict[str, Any] = {
            "group_category": part.category,
            "det_method": election.method,
            "det_date": election.date,
            "consecutive_passes": election.consecutive_passes,
            "sr_excluded": sr_excluded,
        }
        if part.category == "ulsg" and len(part.policies):
            each = self.sources.per_policy(
                "vm20.scope.non_material_guarantee", part.policies, section
            )
            given["non_material_guarantees"] = bool(each.all())
        figures: dict[str, Any] = {}
        # A group that would fail even on sufficient premiums is spared their calculation.
        sufficient = {"net_premiums": 0, "gross_premiums": 1}
        trial = {name: value for name, value in given.items() if value is not None} | sufficient
        if election.method == "net_premium" and self.sources.rules.section(section).value(
            "vm20.det.passed", **trial
        ):
            figures = {name: part.given(side, name) for name in ("net_premiums", "gross_premiums")}
            if figures["net_premiums"] is None:
                self._require_model(part, "net_premiums and gross_premiums")
                figures = premium_sums(self.sources, part, section)
        given |= figures
        return self._decide(
            side, part, "deterministic", election.method, "vm20.det", given, figures
        )

    def _decide(
        self,
        side: Side,
        part: Part,
        test: str,
        method: str,
        family: str,
        given: dict[str, Any],
        figures: dict[str, Any],
    ) -> bool:
        given = {name: value for name, value in given.items() if value is not None}
        given["group_category"] = part.category
        step = f"Passes the {test} exclusion test"
        passed = bool(self.sheet.apply(side, [part], _FIGURE, step, f"{family}.passed", **given))
        rules = self.sources.rules.section(f"{part.name} {_FIGURE}")
        obstacle = None if passed else rules.value(f"{family}.obstacle", **given)
        if not passed:
            self.sheet.warnings.append(
                f"{part.name} fails the {test} exclusion test {side.replace('_', ' ')}: "
                f"{obstacle}. Its {test} reserve is calculated."
            )
        stated = part.given(side, "adjusted_dr" if test == "stochastic" else "net_premiums")
        source = part.external.label if part.external and stated is not None else "valman"
        as_of = given.get("set_date") or given.get("det_date")
        outcome = {
            "test": test,
            "method": method,
            "as_of": as_of and str(as_of),
            "passed": passed,
            "obstacle": obstacle,
        }
        columns = ("ratio", "threshold", "pv_benefits", "net_premiums", "gross_premiums")
        shown = {name: figures.get(name, np.nan) for name in columns}
        self.sheet.add("exclusion-tests", label(side, part) | outcome | shown | {"source": source})
        return passed

    def _ratio_inputs(self, side: Side, part: Part, method: str) -> dict[str, Any]:
        if (stated := part.given(side, "adjusted_dr")) is not None:
            return {"adjusted_dr": np.array(stated), "pv_benefits": part.given(side, "pv_benefits")}
        self._require_model(part, "adjusted_dr and pv_benefits", possible=method == "ratio")
        assert part.model is not None
        rules = self.sources.rules.section(f"{part.name} {_FIGURE}")
        basis = replace(
            part.model.simplest(basis_of(side)),
            margins=frozenset(MARGINS if rules.value("vm20.sert.with_margins") else ()),
            future_improvement=bool(rules.value("vm20.sert.with_future_improvement")),
        )
        found = dict(
            zip(("adjusted_dr", "pv_benefits"), self._sixteen(side, part, basis), strict=True)
        )
        if "yrt" in basis.reinsurance:
            gross = self._sixteen(
                side, part, replace(basis, reinsurance=basis.reinsurance - {"yrt"})
            )
            found |= {"adjusted_dr_gross": gross[0], "pv_benefits_gross": gross[1]}
        return found

    def _sixteen(self, side: Side, part: Part, basis: ProjectionBasis) -> tuple[Floats, float]:
        """Return the adjusted DRs, all on the assets that the baseline scenario calls for."""
        if (part.name, basis) not in self._adjusted:
            assert part.model is not None
            reserves = Reserves(self.sources, side, _FIGURE)
            rules, tests = (
                reserves.rules(part),
                self.sources.scenarios.exclusion_test(part.model.months),
            )
            baseline = tests.ids.index(int(rules.value("vm20.sert.baseline_scenario")))
            alone = tests.select([baseline])
            assets = reserves.deterministic(part, basis, scenario=alone).starting_assets
            projected = reserves.project(part, basis, assets, scenarios=tests)
            adjusted = rules.values("vm20.dr.present_value", **dr_inputs(part, projected))
            self._adjusted[part.name, basis] = adjusted, float(projected.pv_benefits[baseline])
        return self._adjusted[part.name, basis]

    @staticmethod
    def _require_model(part: Part, figures: str, *, possible: bool = True) -> None:
        if part.model is None or not possible:
            cause = f"its exclusion test needs {figures} from another system."
            hint = "Give them in an assumption with `kind: external_results`."
            raise InputError(Problem(cause, place=f"group {part.name}", hint=hint))
