"""The exclusions that a group elects, and the tests that allow or refuse them (VM-20 Section 6)."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from valman_engine.errors import InputError, Problem
from valman_engine.language.values import Floats
from valman_engine.reserves.minimum.group_facts import facts_for
from valman_engine.reserves.minimum.net_premium_test import premium_sums
from valman_engine.reserves.minimum.pools import Pool
from valman_engine.reserves.modeled.basis import MARGINS, ProjectionBasis
from valman_engine.reserves.modeled.parts import Part, Side, basis_of
from valman_engine.reserves.modeled.reserves import Reserves, dr_inputs
from valman_engine.reserves.modeled.sources import Sources
from valman_engine.reserves.modeled.worksheet import Worksheet, label
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.explanation import Step

_FIGURE = "exclusion tests"
# Whether the group passes, and why not.
_SET, _DET = ("set_passed", "set_obstacle"), ("det_passed", "det_obstacle")
_RATIO_INPUTS, _PREMIUMS = ("adjusted_dr", "pv_benefits"), ("net_premiums", "gross_premiums")


def is_projected(side: Side, pool: Pool, part: Part) -> bool:
    """Say whether a modeled reserve or the ratio test rests on the part's own projection."""
    return part.model is not None and (bool(pool.solved) or side in part.ratio_projected)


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
        given = self._with_facts(side, part, _SET, given)
        rules, figures = self._rules(part), dict[str, Any]()
        if election.is_by_ratio or rules.lacking(_SET[0], **given) & {*_RATIO_INPUTS}:
            given |= self._ratio_inputs(side, part, election.method)
            adjusted, benefits = given["adjusted_dr"], given["pv_benefits"]
            figures["pv_benefits"] = benefits
            if election.is_by_ratio:
                figures["threshold"] = rules.value("sert_threshold")
            if election.is_by_ratio and benefits > 0:
                figures["ratio"] = rules.value(
                    "sert_ratio", adjusted_dr=adjusted, pv_benefits=benefits
                )
            rows = {"scenario": np.arange(1, len(adjusted) + 1), "adjusted_dr": adjusted}
            gross = {"gross_of_yrt": given.get("adjusted_dr_gross", adjusted)}
            self.sheet.add("adjusted-reserves", label(side, part) | rows | gross)
        return self._decide(side, part, "stochastic", election.method, _SET, given, figures)

    def _deterministic(self, side: Side, part: Part, sr_excluded: bool) -> bool:
        if (election := part.group.deterministic_exclusion) is None:
            return False
        given: dict[str, Any] = {
            "det_method": election.method,
            "det_date": election.date,
            "consecutive_passes": election.consecutive_passes,
            "sr_excluded": sr_excluded,
        }
        given, rules = self._with_facts(side, part, _DET, given), self._rules(part)
        if given.get("holds_ulsg", part.category == "ulsg") and len(part.policies):
            each = self.sources.per_policy(
                "scope_non_material_guarantee", part.policies, rules.label
            )
            given["non_material_guarantees"] = bool(each.all())
        figures: dict[str, Any] = {}
        # A group whose outcome does not turn on the premiums is spared their calculation.
        if rules.lacking(_DET[0], **given) & {*_PREMIUMS}:
            figures = {name: part.given(side, name) for name in _PREMIUMS}
            if figures["net_premiums"] is None:
                self._require_model(part, " and ".join(_PREMIUMS))
                figures = premium_sums(self.sources, part, rules.label)
        given |= figures
        return self._decide(side, part, "deterministic", election.method, _DET, given, figures)

    def _rules(self, part: Part) -> Calculator:
        return self.sources.rules.section(f"{part.name} {_FIGURE}")

    def _with_facts(
        self, side: Side, part: Part, test: tuple[str, str], given: dict[str, Any]
    ) -> dict[str, Any]:
        facts = facts_for(self.sources, side, [part], *test)
        return facts | {name: value for name, value in given.items() if value is not None}

    def _decide(
        self,
        side: Side,
        part: Part,
        test: str,
        method: str,
        rule_ids: tuple[str, str],
        given: dict[str, Any],
        figures: dict[str, Any],
    ) -> bool:
        step = f"Passes the {test} exclusion test"
        passed = bool(self.sheet.apply(side, [part], _FIGURE, step, rule_ids[0], **given))
        obstacle = None if passed else self._rules(part).value(rule_ids[1], **given)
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
        shown["source"] = source
        if added := self._added_figures(self.sheet.lines[-1].tree):
            shown["figures"] = added
        self.sheet.add("exclusion-tests", label(side, part) | outcome | shown)
        return passed

    def _added_figures(self, tree: Step | None) -> str:
        """List the numbers that a test read in the rules that an overlay gave it."""
        book, found = self.sources.rules.book, {}
        for step in tree.walk() if tree else ():
            versions = book.rules[step.name].versions if step.kind == "rule" else ()
            if any(one.label == step.version and not one.shipped for one in versions):
                for read in (step, *step.steps):
                    if isinstance(read.value, float):
                        number = (
                            f"{read.value:,.2f}" if read.unit == "dollars" else f"{read.value:,.6g}"
                        )
                        found[read.title or read.name] = number
        return "; ".join(f"{title}: {number}" for title, number in found.items())

    def _ratio_inputs(self, side: Side, part: Part, method: str) -> dict[str, Any]:
        if (stated := part.given(side, "adjusted_dr")) is not None:
            return {"adjusted_dr": np.array(stated), "pv_benefits": part.given(side, "pv_benefits")}
        own_model = method != "asset_adequacy_ratio"
        self._require_model(part, " and ".join(_RATIO_INPUTS), possible=own_model)
        assert part.model is not None
        part.ratio_projected.add(side)
        rules = self._rules(part)
        basis = replace(
            part.model.simplest(basis_of(side)),
            margins=frozenset(MARGINS if rules.value("sert_with_margins") else ()),
            future_improvement=bool(rules.value("sert_with_future_improvement")),
        )
        found = dict(zip(_RATIO_INPUTS, self._sixteen(side, part, basis), strict=True))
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
            baseline = tests.ids.index(int(rules.value("sert_baseline_scenario")))
            alone = tests.select([baseline])
            assets = reserves.deterministic(part, basis, scenario=alone).starting_assets
            projected = reserves.project(part, basis, assets, scenarios=tests)
            adjusted = rules.values("dr_present_value", **dr_inputs(part, projected))
            self._adjusted[part.name, basis] = adjusted, float(projected.pv_benefits[baseline])
        return self._adjusted[part.name, basis]

    @staticmethod
    def _require_model(part: Part, figures: str, *, possible: bool = True) -> None:
        if part.model is None or not possible:
            cause = f"its exclusion test needs {figures} from another system."
            hint = "Give them in an assumption with `kind: external_results`."
            raise InputError(Problem(cause, place=f"group {part.name}", hint=hint))
