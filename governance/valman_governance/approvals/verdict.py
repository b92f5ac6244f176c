"""Whether a valuation is final, and every reason why not."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from valman_engine.assumptions import loading
from valman_engine.errors import InputError
from valman_engine.files.folder import Folder
from valman_engine.reserves.result import Valuation
from valman_governance import stored
from valman_governance.approvals import approval_files
from valman_governance.approvals.demonstrations import demonstration_reasons
from valman_governance.approvals.gate import left_out, standing
from valman_governance.approvals.inventory import items_of
from valman_governance.approvals.items import Item, assumption_items
from valman_governance.approvals.overlays import altered_shipped_rules
from valman_governance.approvals.register import Register

MOST_NAMED = 5
_IS_ASSUMPTION = re.compile(rf"{loading.FOLDER}/.*\.(?i:ya?ml)")


@dataclass(frozen=True)
class Verdict:
    reasons: list[str]
    approvals: list[dict[str, Any]]

    @property
    def status(self) -> str:
        return "DRAFT" if self.reasons else "FINAL"


class Judge:
    """Holds what one valuation used, to judge it against the ledger as often as is needed."""

    def __init__(self, valuation: Valuation, demonstrated: str | None = None) -> None:
        self.valuation = valuation
        relied_on = valuation.summary.get("demonstration")
        self.records_demonstration = relied_on is not None and relied_on["sha256"] == demonstrated
        self.today = stored.today()
        self.date = valuation.basis.as_of.valuation_date
        self.used = items_of(valuation.workspace, valuation.rulebook, self._assumptions())
        self.own_reasons = [*self._option_reasons(), *valuation.draft_reasons]
        self._unused: dict[str, list[Item]] = {}

    def verdict(self, register: Register) -> Verdict:
        standings = [standing(register, item, max(self.today, self.date)) for item in self.used]
        if register.people:
            reasons = [f"{s.item.subject} {s.why}." for s in standings if s.status != "approved"]
        else:
            reasons = ["nobody is enrolled to approve it, so the run is a draft (`valman keys`)."]
        reasons += left_out(register, self.used, self._approved_but_unused(register), self.date)
        reasons += demonstration_reasons(
            self.valuation, register, is_being_recorded=self.records_demonstration
        )
        faults = [
            *register.findings,
            *approval_files.compare(self.valuation.request.workspace, register).findings,
        ]
        if faults:
            reasons.append(f"the record fails verification ({replace(faults[0], hint=None)})")
        reasons = list(dict.fromkeys([*reasons, *self.own_reasons]))
        return Verdict(reasons, [one.as_record() for one in standings])

    def _assumptions(self) -> list[loading.Assumption[Any]]:
        """Return those in effect among all that the run read, and any other that it used."""
        folder = self.valuation.workspace.folder
        read = [name for name in folder.files if _IS_ASSUMPTION.fullmatch(name)]
        current = loading.in_effect((loading.read_assumption(folder, n) for n in read), self.date)
        return list({one.file: one for one in (*current, *self.valuation.assumptions)}.values())

    def _approved_but_unused(self, register: Register) -> list[Item]:
        folder = Folder(self.valuation.request.workspace)
        folder.files |= self.valuation.workspace.folder.files
        for subject in (
            register.histories.keys() - {item.subject for item in self.used} - self._unused.keys()
        ):
            self._unused[subject] = []
            if _IS_ASSUMPTION.fullmatch(subject):
                with suppress(InputError):  # Then it counts as gone.
                    assumption = loading.read_assumption(folder, subject)
                    self._unused[subject] += assumption_items(folder, [assumption])
        return [item for items in self._unused.values() for item in items]

    def _option_reasons(self) -> Iterator[str]:
        request, basis = self.valuation.request, self.valuation.basis
        if request.proposals:
            yield f"--with switches on {_some(request.proposals)}."
        if request.without:
            yield f"the run switches off {_some(request.without)}."
        if request.shipped is not None:
            yield "the run does not use the rules that came with valman."
        elif altered := altered_shipped_rules(basis.shipped):
            yield f"the installed rules are not those of the release: {_some(altered)}."
        if request.known_on != self.today:
            then, now = (
                {
                    version.amendment.id if version.amendment else f"{rule.id}@{version.label}"
                    for rule in basis.rulebook.rules.values()
                    for version in as_of.candidates(rule)
                }
                for as_of in (basis.as_of, replace(basis.as_of, known_on=self.today))
            )
            if request.known_on < self.today and (hidden := sorted(now - then)):
                yield f"--known-on {request.known_on} hides {_some(hidden)}, though in effect."
            if request.known_on > self.today and (early := sorted(then - now)):
                yield f"--known-on {request.known_on} applies {_some(early)}, not yet adopted."


def _some(names: Sequence[str]) -> str:
    more = len(names) - MOST_NAMED
    return ", ".join(names[:MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
