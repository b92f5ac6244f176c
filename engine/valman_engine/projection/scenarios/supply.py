"""The scenarios of a valuation: imported where the workspace names files, otherwise generated."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from valman_engine.errors import InputError, Note, Problem
from valman_engine.files.folder import Folder
from valman_engine.files.placeholders import why_unfinished
from valman_engine.inputs.academy_scenarios import read_academy_scenarios
from valman_engine.inputs.dated import Findings, choose_dated
from valman_engine.inputs.market_settings import MarketSettings, ScenarioSettings, ScenarioSource
from valman_engine.inputs.scenario_files import Positions, ScenarioFile, read_scenario_file
from valman_engine.inputs.treasury import TENOR_NAMES, read_curve, read_history
from valman_engine.projection.scenarios.generator import SOURCE, Generator, has_academy_curves
from valman_engine.projection.scenarios.picker import pick
from valman_engine.projection.scenarios.scenario_set import Floats, ScenarioSet
from valman_engine.rulebook.calculator import Calculator

# A published set starts on a fitted curve, which may miss the actual one by a few basis points.
_CURVE_TOLERANCE = 0.0025
_IMPORT_OBSTACLE = "scenarios_import_obstacle"


class ScenarioSupply(Findings):
    """Reads and generates only what is asked for, so read the findings after use.

    The market data are those for the date of `dated`, by default the valuation date. `curve`,
    `history` and `numbers` may be assigned before use, for a market that is yet to come.
    `funds` are those that are wanted besides US equity.
    """

    def __init__(
        self,
        folder: Folder,
        market: MarketSettings | None,
        settings: ScenarioSettings,
        rules: Calculator,
        dated: Calculator | None = None,
        funds: tuple[str, ...] = (),
    ) -> None:
        super().__init__()
        self.folder, self.settings, self.rules = folder, settings, rules
        self.dated, self.funds = dated or rules, funds
        self.market = market or MarketSettings()
        self._exclusion_tests: dict[int, ScenarioSet] = {}

    @property
    def count(self) -> int:
        """The number of stochastic scenarios."""
        return len(self._imported[1].ids) if self.settings.stochastic else self.settings.count

    def stochastic(self, months: int, first: int = 0, count: int | None = None) -> ScenarioSet:
        """Return the stochastic scenarios after the first `first`: all, or at most `count`."""
        block = slice(first, None if count is None else first + count)
        if self.settings.stochastic:
            return self.imported(months, np.arange(self.count)[block])
        return self.generator.numbered(months, self.numbers[block], self.settings.seed)

    def imported(self, months: int, positions: ArrayLike) -> ScenarioSet:
        """Return the imported stochastic scenarios at these positions. No other is in memory."""
        name, file = self._imported
        return self._fitted(_taken(name, file, np.asarray(positions, np.intp), months), months)

    def exclusion_test(self, months: int) -> ScenarioSet:
        """Return the scenarios of the stochastic exclusion ratio test, in their order."""
        if self.settings.exclusion_test:
            return self._fitted(self._imported_tests, months)
        if months not in self._exclusion_tests:
            self._exclusion_tests[months] = self.generator.exclusion_test(months)
        return self._exclusion_tests[months]

    def deterministic(self, months: int) -> ScenarioSet:
        """Return the one scenario of the deterministic reserve."""
        tests, number = self.exclusion_test(months), self.rules.value("dr_scenario")
        if number not in tests.ids:
            raise InputError(
                f"{self.rules.book.id_of('dr_scenario')} is {number:g}, "
                "which is no exclusion test scenario."
            )
        return replace(tests.select([tests.ids.index(number)]), is_deterministic=True)

    @cached_property
    def curve(self) -> Floats:
        return read_curve(self.folder, self.market.treasury_curves, self.dated, self)

    @cached_property
    def history(self) -> Floats:
        """The month-end 20-year rates through the December before, oldest first."""
        year = self.dated.as_of.valuation_date.year - 1
        return read_history(self.folder, self.market.treasury_history, year, self, self.rules)

    @cached_property
    def generator(self) -> Generator:
        on, stated = self.rules.as_of.valuation_date, self.settings.mean_reversion_point
        curve, history = self.curve, stated or self.history
        if stated:
            note = Note(f"the mean reversion point of {stated:.2%} is stated, not calculated.")
            self.add(notes=[note])
        if self.rules.value("scenarios_academy_prescribed"):
            note = Note(
                f"the scenarios come from valman's rebuild of {SOURCE}, which matches the "
                "Academy's workbook in its model but not scenario by scenario."
            )
            self.add(notes=[note])
        else:
            reason = (
                f"the scenarios come from {SOURCE}, which is not the prescribed one on {on} "
                "(VM-20 Appendix 1). Import the prescribed scenarios under `scenarios:`."
            )
            self.add([reason])
        return replace(Generator.from_rules(self.rules, curve, history), funds=self.funds)

    @cached_property
    def numbers(self) -> list[int]:
        """The numbers of the stochastic scenarios that are generated."""
        count, full = self.settings.count, int(self.rules.value("scenarios_full_count"))
        if count < full and self.settings.picked:
            months = int(self.rules.value("scenarios_picker_months"))
            return pick(self.generator, count, among=full, months=months, seed=self.settings.seed)
        if count < full and self.rules.value("scenarios_picker_required"):
            reason = (
                f"the {count:,} scenarios are the first of {full:,}, not a subset from the "
                "scenario picker (VM-20 7.G.2.c). Set `picked: true` under `scenarios:`."
            )
            self.add([reason])
        return list(range(1, count + 1))

    @cached_property
    def _imported(self) -> tuple[str, ScenarioFile]:
        return self._import(self.settings.stochastic)

    @cached_property
    def _imported_tests(self) -> ScenarioSet:
        name, tests = self._import(self.settings.exclusion_test)
        count = int(self.rules.value("scenarios_test_count"))
        if tests.ids != tuple(range(1, count + 1)):
            cause = (
                f"has {len(tests.ids)} scenarios, numbered {tests.ids[0]} to {tests.ids[-1]}; the "
                f"exclusion test needs {count}, numbered from 1 as in VM-20 Appendix 1."
            )
            raise InputError(Problem(cause, name))
        return _taken(name, tests, np.arange(count), tests.months)

    def _import(self, files: tuple[ScenarioSource, ...]) -> tuple[str, ScenarioFile]:
        chosen = choose_dated(files, "scenarios", self.dated)
        file, *others = chosen.files
        if others:
            cause = f"{file.file} and {others[0].file} are both dated {file.as_of}."
            raise InputError(Problem(cause, "valuation.yaml", hint="Keep one file for each date."))
        if file.layout == "academy":
            read = read_academy_scenarios(self.folder, file, self.funds)
        else:
            read = read_scenario_file(self.folder.read(file.file), file)
        self.add(chosen.draft_reasons, [*chosen.notes, *read.warnings])
        blocks = read.blocks(np.arange(len(read.ids)), read.months)
        ends = np.concatenate([yields[[0, -1]] for _, (yields, _) in blocks], axis=2)
        self._note_origin(file, ends)
        if self.market.treasury_curves:
            misses = np.abs(ends[0] - self.curve[:, None]).max(axis=1)
            if misses.max() > _CURVE_TOLERANCE:
                reason = (
                    f"{file.file} does not start from the Treasury curve of the valuation date: "
                    f"its {TENOR_NAMES[misses.argmax()]} rate is {misses.max():.2%} away."
                )
                self.add([reason])
        return file.file, read

    def _note_origin(self, file: ScenarioSource, yields: Floats) -> None:
        """Being imported does not make a set the prescribed one."""
        if _IMPORT_OBSTACLE not in self.rules.book.roles:
            return
        if file.demonstration and (why := why_unfinished(self.folder.read(file.demonstration))):
            self.add([f"{why}."])
        academy = has_academy_curves(yields, self.rules)
        given = {"stated_prescribed": file.prescribed, "demonstrated": bool(file.demonstration)}
        obstacle = self.dated.value(_IMPORT_OBSTACLE, academy_curves=academy, **given)
        if obstacle != "none":
            reason = (
                f"{file.file} {obstacle} on {self.dated.as_of.valuation_date} (VM-20 Appendix 1). "
                "Import the prescribed set and state `prescribed: true`, or name this set's "
                "`demonstration` under VM-20 2.G."
            )
            self.add([reason])
        elif file.demonstration:
            note = (
                f"{file.file} is not the prescribed set. It rests on {file.demonstration}, the "
                "company's own demonstration, which valman has not tested."
            )
            self.add(notes=[note])
        else:
            note = f"{file.file} is the prescribed set on the company's word"
            doubt = f"; valman cannot tell it from its own rebuild of {SOURCE}" * academy
            self.add(notes=[Note(f"{note}{doubt}.")])

    def _fitted(self, scenarios: ScenarioSet, months: int) -> ScenarioSet:
        if self.settings.extend and 0 < scenarios.months < months:
            note = Note(
                f"{scenarios.source} ends at month {scenarios.months:,}, and its last curve is "
                f"held to month {months:,}."
            )
            self.add(notes=[note])
            scenarios = scenarios.extended(months)
        scenarios.require(months)
        equity = None if scenarios.equity is None else scenarios.equity[:months]
        funds = {name: returns[:months] for name, returns in scenarios.funds.items()}
        return replace(scenarios, yields=scenarios.yields[: months + 1], equity=equity, funds=funds)


def _taken(name: str, file: ScenarioFile, positions: Positions, months: int) -> ScenarioSet:
    yields, funds = file.take(positions, min(months, file.months))
    ids = tuple(file.ids[position] for position in positions)
    return ScenarioSet(yields, funds.pop("equity", None), ids, name, funds=funds)
