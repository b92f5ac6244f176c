"""The documents that a rule file may hold, as their authors write them."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from valman_engine.files.models import Date, Model, Number, as_key, as_list
from valman_engine.language.syntax import Kind
from valman_engine.rulebook.report_tables import ReportTable

RULE_FORMAT = 1
ROWS = ("policy", "group", "scenario", "asset", "cell")
SERIES = ("year", "month", "scenario", "item")

Layer = Literal["manual", "state", "company"]
Evidence = Literal["text", "secondary", "inferred"]
Total = Literal["sum", "max", "min", "any", "all"]
Reserve = Literal["dr", "sr", "minimum_reserve"]
Status = Literal["proposed", "adopted", "withdrawn"]


def _matching(pattern: str, description: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text, re.ASCII):
            raise ValueError(f"{text!r} is not {description}")
        return text

    return AfterValidator(check)


def _check_shape(axes: tuple[str, ...]) -> tuple[str, ...]:
    row_only = len(axes) == 1 and axes[0] in (*ROWS, "year", "month", "item")
    if axes and not row_only and not (len(axes) == 2 and axes[0] in ROWS and axes[1] in SERIES):
        raise ValueError(
            f"expected one of {', '.join(ROWS)}, then perhaps one of {', '.join(SERIES)}"
        )
    return axes


Words = Annotated[tuple[str, ...], BeforeValidator(as_list)]
Shape = Annotated[Words, AfterValidator(_check_shape)]
RuleId = Annotated[
    str, _matching(r"[a-zA-Z]\w*(\.[a-zA-Z]\w*)+", "a dotted name such as vm20.sert.threshold")
]
BareName = Annotated[str, _matching(r"[a-zA-Z]\w*", "a plain name such as face_amount")]
AmendmentId = Annotated[str, _matching(r"\w[\w.-]*", "an id such as term-allowance-3")]
Text = Annotated[str, Field(min_length=1)]


class Period(Model):
    """A date, or the range within which the evidence puts it."""

    earliest: Date = Field(description="The first date that is possible.")
    latest: Date = Field(description="The first date that the evidence supports.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.earliest > self.latest:
            raise ValueError("earliest is after latest")
        return self

    def __str__(self) -> str:
        exact = self.earliest == self.latest
        return str(self.latest) if exact else f"{self.earliest}..{self.latest}"


def _as_period(written: Any) -> Any:
    return {"earliest": written, "latest": written} if isinstance(written, str) else written


When = Annotated[Period, BeforeValidator(_as_period, json_schema_input_type=Period | Date)]


class InputDocument(Model):
    """A value that comes from the workspace, from a calling rule, or from a rule of its own.

    `product`, `treaty` and `assumption` are the keys that hold it. An overlay's own input needs
    none of them: it is the in-force column, or else the product's key, of its name.
    """

    title: str = Field(default="", description="What it is.")
    note: str | None = Field(default=None, description="Remarks.")
    unit: str | None = Field(default=None, description="Such as `dollars` or `rate`.")
    type: Kind = Field(default="number", description="The type of its values.")
    per: Shape = Field(default=(), description="What it varies by.")
    choices: tuple[str, ...] | None = Field(
        default=None,
        description="The texts that a file may give. To add a kind of product, declare `kind` "
        "again with the new ones; `product.required_keys` says which keys each needs.",
    )
    optional: bool = Field(default=False, description="It may be absent.")
    if_absent: str | None = Field(
        default=None,
        description="The message that refuses a policy that lacks it, where a version reads it "
        "without testing `present`. Otherwise `min` would skip it in silence.",
    )
    rule: RuleId | None = Field(
        default=None,
        description="The rule that works it out unless it is given, and whose choices it shares.",
    )
    takes: dict[BareName, Kind] | None = Field(
        default=None,
        description="Its named arguments, as in `table_rate(table=..., form=...)`. With a key of "
        "a file, one argument chooses within a list or map, and `in_year` picks the "
        "year of a schedule.",
    )
    choices_of: RuleId | None = Field(default=None, description="The rule whose choices it shares.")
    over_policies: Annotated[dict[Total, RuleId], Field(min_length=1, max_length=1)] | None = Field(
        default=None, description="A group's total of a rule over its policies."
    )
    column: bool = Field(default=False, description="It is the in-force column of its name.")
    product: str | None = Field(
        default=None,
        description="A key of the product's file, such as `account.monthly_coi`. An unknown name "
        "becomes a new key.",
    )
    treaty: str | None = Field(default=None, description="A key of a treaty.")
    assumption: str | None = Field(
        default=None,
        description="A key of an assumption, with its margin, such as `lapse.rates`. A monthly "
        "input is the company's own formula.",
    )
    second_life_of: BareName | None = Field(
        default=None,
        description="That input, for the other life of a joint policy. It is absent for a scale "
        "that is not by one life.",
    )
    default: str | None = Field(
        default=None,
        description="Its value where none is given. Without this or `optional`, a policy that "
        "needs it is refused.",
    )
    minimum: Number | None = Field(
        default=None, description="The least that a file may give; for a product, by default 0."
    )
    maximum: Number | None = Field(
        default=None, description="The most; for a product's `rate`, by default 1."
    )
    carried_by: RuleId | None = Field(
        default=None,
        description="The monthly rule that gives the column's value at the later dates of a "
        "projection.",
    )

    @property
    def may_be_absent(self) -> bool:
        return self.optional or self.default is not None


class ElectionDocument(Model):
    """A choice that the Manual leaves to the company, made in valuation.yaml."""

    election: BareName = Field(description="Its name under `elections:` in valuation.yaml.")
    title: Text = Field(description="What is chosen.")
    cite: Text = Field(description="The section that allows it.")
    note: str | None = Field(default=None, description="Remarks.")
    unit: str | None = Field(default=None, description="Such as `dollars` or `rate`.")
    type: Kind = Field(default="text", description="The type of its value.")
    per: Shape = Field(default=(), description="What it varies by.")
    choices: tuple[str, ...] | None = Field(default=None, description="What may be elected.")
    effective: Date | None = Field(
        default=None, description="The first valuation date on which it may be made."
    )
    until: Date | None = Field(default=None, description="The last.")
    default: str | None = Field(
        default=None, description="What the Manual provides when the company elects nothing."
    )
    draft_default: str | None = Field(
        default=None, description="Used with a warning, and refused in a final run."
    )
    optional: bool = Field(default=False, description="It may be absent.")


class TableDocument(Model):
    by: Words = Field(min_length=1, description="Its keys. Each is a formula, usually a name.")
    across: str | None = Field(default=None, description="One more key, for a grid.")
    columns: tuple[str, ...] | None = Field(default=None, description="That key's bands.")
    rows: tuple[tuple[str, ...], ...] = Field(
        min_length=1, description="A band for each key, then the value, or one for each column."
    )

    @model_validator(mode="after")
    def _grid_is_whole(self) -> Self:
        if (self.across is None) != (not self.columns):
            raise ValueError("`across` and `columns` go together")
        return self


class Provision(Model):
    """What a version of a rule and a change in an amendment have in common."""

    cite: Text = Field(description="The section.")
    source: str | None = Field(default=None, description="The document that was read.")
    note: str | None = Field(default=None, description="Remarks.")
    until: Date | None = Field(default=None, description="The last valuation date.")
    issued_from: Date | None = Field(default=None, description="The first issue date.")
    issued_until: Date | None = Field(default=None, description="The last issue date.")
    when: str | None = Field(
        default=None,
        description="A condition on product, elections or state, the same in every year of a "
        "policy.",
    )
    value: str | None = Field(
        default=None, description="A constant. Give one of `value`, `formula` and `table`."
    )
    formula: str | None = Field(default=None, description="An expression.")
    table: TableDocument | None = Field(default=None, description="Values by bands.")
    where: dict[BareName, str] = Field(
        default_factory=dict, description="Local names, each with its formula."
    )
    attributes: dict[str, str] = Field(
        default_factory=dict,
        description="Text that is no part of the calculation, such as a report item's heading.",
    )
    shows: tuple[ReportTable, ...] = Field(
        default=(), description="The tables and charts of a report item."
    )
    retire: bool = Field(default=False, description="Ends the rule.")

    @model_validator(mode="after")
    def _has_one_body(self) -> Self:
        bodies = [key for key in ("value", "formula", "table") if getattr(self, key) is not None]
        if len(bodies) + self.retire != 1:
            found = " and ".join([*bodies, *["retire"] * self.retire]) or "none"
            raise ValueError(f"give exactly one of value, formula, table or retire; found {found}")
        if self.issued_from and self.issued_until and self.issued_from > self.issued_until:
            raise ValueError("issued_from is after issued_until")
        return self


class VersionDocument(Provision):
    effective: When = Field(description="The first valuation date, or its range.")
    adopted: When = Field(description="The date from which it was known.")
    evidence: Evidence = Field(description="How well it is sourced.")
    layer: Layer = Field(default="manual", description="Whose provision it is.")


class Example(Model):
    """A worked case, which `valman rules test` runs."""

    name: str | None = Field(default=None, description="What it shows.")
    rule: RuleId | None = Field(
        default=None, description="In an amendment, the rule that it is for."
    )
    valuation_date: Date = Field(description="The date on which it is worked.")
    issue_date: Date | None = Field(default=None, description="The policy's.")
    known_on: Date | None = Field(default=None, description="The knowledge date.")
    proposals: Words = Field(default=(), alias="with", description="Proposals to switch on.")
    given: dict[str, Any] = Field(
        default_factory=dict,
        description="Inputs, and stand-ins for other rules by their ids. A list gives a monthly "
        "input month by month.",
    )
    expect: Any = Field(description="The result.")
    tolerance: Number = Field(default=1e-9, description="How near it must be.")
    source: str | None = Field(default=None, description="Where the result comes from.")


class Declaration(Model):
    """What a rule is, whatever its version."""

    rule: RuleId = Field(description="Its id, a dotted name.")
    title: str = Field(default="", description="What it is.")
    note: str | None = Field(default=None, description="Free text, shown by `rules show`.")
    unit: str | None = Field(
        default=None, description="It imposes no range, but a company's `rate` above 1 needs its %."
    )
    maximum: Number | None = Field(
        default=None,
        description="The most that a company's `value` or table cell may be, with or "
        "without its %.",
    )
    type: Kind | None = Field(default=None, description="By default, a number.")
    per: Shape | None = Field(
        default=None, description="What it varies by; leave it out for a single value."
    )
    choices: tuple[str, ...] | None = Field(
        default=None, description="The values that a text rule may give. A change adds to them."
    )
    inputs: dict[BareName, InputDocument] = Field(
        default_factory=dict,
        description="Its own inputs, which the calling rule or `eval --set` binds.",
    )
    optional: bool = Field(default=False, description="The result may be absent.")
    entry: bool = False  # Stored rule files have it. It decides nothing: roles do.
    examples: tuple[Example, ...] = Field(
        default=(), description="Worked cases, which `valman rules test` runs."
    )


class RuleDocument(Declaration):
    """One quantity of the Manual, with every version that it has had."""

    when: str | None = Field(
        default=None, description="Its scope, which holds for every version and amendment."
    )
    in_place_of: tuple[RuleId, ...] = Field(
        default=(),
        description="For a policy outside VM-20, this rule is used wherever one of these is "
        "named, so both regimes share the rules of products and timing. An amendment "
        "of either leaves the other alone.",
    )
    versions: tuple[VersionDocument, ...] = Field(
        min_length=1, description="Every version that it has had."
    )


class Change(Provision, Declaration):
    """A new version of a rule. With `add: true` it also declares the rule.

    Otherwise its `choices` are added to those of the rule.
    """

    add: bool = False
    effective: When | None = None
    evidence: Evidence | None = None
    layer: Layer | None = None

    @model_validator(mode="after")
    def _declares_only_what_it_adds(self) -> Self:
        fixed = {"type", "per", "maximum", "optional", "entry"} & self.model_fields_set
        if fixed and not self.add:
            raise ValueError(f"an amended rule keeps its {', '.join(sorted(fixed))}")
        return self


class ColumnDocument(Model):
    """A column of policies.csv, and the rule that gives it."""

    column: BareName
    rule: RuleId


class StepDocument(Model):
    """A rule that takes a reserve further. It comes last, unless it is `before` another step."""

    step: BareName
    rule: RuleId
    of: Annotated[tuple[Reserve, ...], BeforeValidator(as_list), Field(min_length=1)] = (
        "minimum_reserve",
    )
    title: Text | None = None
    before: BareName | None = None
    # Of valman's own steps: the type of adjustment that calls for the step, once or for each.
    only_with: str | None = None
    for_each: str | None = None


class Outline(Model):
    columns: tuple[ColumnDocument, ...] = ()
    steps: tuple[StepDocument, ...] = ()


class OutlineDocument(Model):
    """valman's own columns and steps, and the `statement` columns that every row has."""

    outline: Outline
    statement: tuple[ColumnDocument, ...] = ()


class AmendmentHeading(Model):
    id: AmendmentId = Field(description="Its name, as `--with` and `supersedes` give it.")
    title: Text = Field(description="What it does.")
    status: Status = Field(description="A proposal applies only when `--with` switches it on.")
    adopted: When | None = Field(
        default=None, description="The date from which it was known; absent while proposed."
    )
    adopted_by: str | None = Field(default=None, description="The body that adopted it.")
    effective: When = Field(description="The first valuation date.")
    until: Date | None = Field(default=None, description="The last.")
    layer: Layer = Field(default="manual", description="Whose provision it is.")
    evidence: Evidence = Field(default="text", description="How well it is sourced.")
    source: str | None = Field(default=None, description="The document that was read.")
    note: str | None = Field(default=None, description="Remarks.")
    supersedes: Words = Field(
        default=(), description="The amendments that drop out where this one applies."
    )

    @model_validator(mode="after")
    def _dates_suit_the_status(self) -> Self:
        if self.status == "adopted" and self.adopted is None:
            raise ValueError("an adopted amendment needs its `adopted` date")
        if self.status == "proposed" and self.adopted is not None:
            raise ValueError("a proposed amendment has no `adopted` date; remove one or the other")
        return self


class AmendmentDocument(Outline):
    """Changes to any number of rules, adopted together."""

    amendment: AmendmentHeading
    changes: tuple[Change, ...] = ()
    inputs: dict[BareName, InputDocument] = Field(default_factory=dict)
    elections: tuple[ElectionDocument, ...] = ()
    examples: tuple[Example, ...] = ()


class InputsDocument(Model):
    """Inputs that any rule may name."""

    inputs: dict[BareName, InputDocument]


class Edition(Model):
    year: int
    effective: Date
    evidence: Evidence
    source: str | None = None
    note: str | None = None


class EditionsDocument(Model):
    """The editions of the Manual that the rules are known to cover."""

    editions: tuple[Edition, ...]


class Role(Model):
    """The rule that has a role, with the type and shape asked of it; or the start of some ids."""

    rule: RuleId | None = None
    under: Annotated[str, _matching(r"[a-zA-Z]\w*(\.\w+)*", "the start of an id")] | None = None
    type: Kind = "number"
    per: Shape = ()


class RolesDocument(Model):
    """What valman asks of the rules. An overlay's gives some of the roles to other rules."""

    roles: dict[
        BareName,
        Annotated[Role, BeforeValidator(as_key("rule"), json_schema_input_type=Role | str)],
    ]


# A document is of the first kind whose key it has.
DOCUMENTS: dict[str, type[Model]] = {
    "amendment": AmendmentDocument,
    "rule": RuleDocument,
    "election": ElectionDocument,
    "editions": EditionsDocument,
    "inputs": InputsDocument,
    "outline": OutlineDocument,
    "roles": RolesDocument,
}
