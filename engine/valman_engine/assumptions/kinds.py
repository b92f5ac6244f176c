"""The kinds of assumption. To add one, write its model and add a line here."""

from __future__ import annotations

from valman_engine.assumptions.behavior import Conversion, Lapse, PolicyLoans, PremiumPersistency
from valman_engine.assumptions.document import AssumptionDocument
from valman_engine.assumptions.expenses import Expenses
from valman_engine.assumptions.investment import Investment
from valman_engine.assumptions.mortality.document import Mortality
from valman_engine.assumptions.nonguaranteed import Crediting, Dividends, YrtRates
from valman_engine.assumptions.outside_model import Adjustments, ExternalResults
from valman_engine.assumptions.revenue_sharing import RevenueSharing

KINDS: dict[str, type[AssumptionDocument]] = {
    "mortality": Mortality,
    "lapse": Lapse,
    "premium_persistency": PremiumPersistency,
    "conversion": Conversion,
    "policy_loans": PolicyLoans,
    "expenses": Expenses,
    "crediting": Crediting,
    "dividends": Dividends,
    "yrt_rates": YrtRates,
    "revenue_sharing": RevenueSharing,
    "investment": Investment,
    "external_results": ExternalResults,
    "adjustments": Adjustments,
}
