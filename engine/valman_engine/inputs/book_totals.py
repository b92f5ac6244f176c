"""The `control_totals` of valuation.yaml: what the company's books say the in-force adds up to."""

from __future__ import annotations

from pydantic import Field

from valman_engine.files.models import Date, Model, Number


class BookTotals(Model):
    """Totals of the whole in-force file, taken from another source than that file."""

    as_of: Date = Field(description="The date of the totals.")
    policies: int = Field(ge=0, description="The count, by the company's books.")
    face_amount: Number = Field(ge=0, description="In dollars, of the same rows.")
    tolerance: Number = Field(default=0.5, ge=0, description="On the face amount, in dollars.")
