"""What a run tells its reader beyond the numbers: likely slips, and elections that were refused."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from valman_engine.errors import Problem
from valman_engine.language.values import Array, fault_of
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.request import Basis
from valman_engine.reserves.npr.seriatim import Seriatim
from valman_engine.rulebook.comparison import idle_amendments
from valman_engine.rulebook.resolver import conditions
from valman_engine.rulebook.rules import Version


def refused_elections(seriatim: Seriatim) -> Iterator[Problem]:
    """Yield each refusal that names an election, at the place where the election is made.

    The policies that met it are not at fault, so they are never left out as bad rows.
    """
    basis, facts, failures = seriatim.basis, seriatim.facts, seriatim.failures
    failed = np.flatnonzero(failures)
    for code in np.unique(failures[failed]).tolist():
        fault = fault_of(code)
        words = re.findall(r"\w+_\w+", fault.cause)
        named = [word for word in words if word in basis.rulebook.elections]
        # Backticks quote a formula that failed; an election not made has its own message.
        if not named or not fault.rule or re.search("`|is not given", fault.cause):
            continue
        name, cause = named[0], f"{fault.cause.rstrip('.')} ({fault.rule})."
        versions = basis.rulebook.rules[fault.rule].versions
        hint = next(filter(None, (v.written.attributes.get("hint") for v in versions)), None)
        for place in np.unique(facts.product_codes[failed[failures[failed] == code]]):
            product = facts.products[place]
            document = product.document if name in product.elections else basis.workspace.document
            key = (name,) if name in product.elections or name in basis.elections else ()
            yield document.problem(cause, "elections", *key, hint=hint)


def misplaced_products(facts: PolicyFacts, inside: Array) -> Iterator[Problem]:
    """Yield a problem for each product that is said to be valued elsewhere, but is under VM-20."""
    for code, product in enumerate(facts.products):
        if product.valued_elsewhere and len(rows := inside[facts.product_codes[inside] == code]):
            first = facts.policies.iloc[rows[0]]
            cause = (
                f"{product.product} is valued_elsewhere, but VM-20 governs {len(rows):,} of its "
                f"policies (the first is {first['policy_id']}, on line {first['line']})."
            )
            hint = "Give the product its guarantees, or make the election that keeps them out."
            yield product.document.problem(cause, "valued_elsewhere", hint=hint)


def unrecorded_editions(seriatim: Seriatim) -> Iterator[Problem]:
    """Yield the likely remedy where policies that the rules refuse are of a year that they lack."""
    known = {edition.year for edition in seriatim.basis.rulebook.editions}
    issued = seriatim.facts.policies["issue_date"][seriatim.failures != 0].dt.year
    for year in sorted(set(issued[issued > min(known, default=np.inf)]) - known):
        cause = f"the rules hold no edition of {year}, and so perhaps no rates for its issues."
        hint = f"`valman rules new-edition {year} --out WS/rules` writes the file to fill in."
        yield Problem(cause, hint=hint)


def idle_overlays(basis: Basis, used: list[Version]) -> Iterator[str]:
    """Yield a warning for each proposal, or company amendment in force, that governed nothing."""
    book, as_of = basis.rulebook, basis.as_of
    reached = {version.rule for version in used}
    applied = {version.amendment for version in used}
    versions = defaultdict(list)
    for version in book.versions():
        versions[version.amendment].append(version)
    for amendment in book.amendments.values():
        switched_on = amendment.id in as_of.proposals
        if amendment in applied or (amendment.origin.shipped and not switched_on):
            continue
        own = versions[amendment]
        if any(f"{version.rule}@{version.label}" in as_of.without for version in own):
            continue
        live = [v for v in own if v.rule in reached and v in as_of.candidates(book.rules[v.rule])]
        if live and live[0].limited:
            limits = " and ".join(n.text for n in conditions(book.rules[live[0].rule], live[0]))
            yield f"{amendment.id} governs no policy of this run; it needs `{limits}`."
        elif switched_on:
            yield from idle_amendments(book, as_of, [amendment.id]) or [
                f"{amendment.id} changes no rule that this valuation uses."
            ]


def blank_guarantees(facts: PolicyFacts, valued: Array) -> Iterator[str]:
    """Yield a warning for each guarantee that some policies lack before its age is reached."""
    for code, product in enumerate(facts.products):
        for guarantee in product.guarantees:
            running = facts.array("issue_age") + facts.array("policy_year") <= guarantee.to_age
            blank = np.isnan(facts.array(guarantee.column))
            rows = np.flatnonzero(valued & (facts.product_codes == code) & running & blank)
            if len(rows):
                first = facts.policies["policy_id"].iloc[rows[0]]
                yield (
                    f"{guarantee.column} is blank before age {guarantee.to_age} for {len(rows):,} "
                    f"of the {product.product} policies (the first is {first}), so the guarantee "
                    "is taken to have ended early."
                )
