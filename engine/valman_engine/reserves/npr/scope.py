"""Which rows the rules put outside VM-20, asked before any is refused for a valuation's needs."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from valman_engine.inputs.inforce import InForce
from valman_engine.products.policy_facts import PolicyFacts
from valman_engine.request import Basis
from valman_engine.reserves.npr.net_premium_reserve import SCOPE
from valman_engine.reserves.npr.seriatim import Seriatim


def outside_vm20(basis: Basis, inforce: InForce) -> NDArray[np.bool_]:
    """Mark the policies that are known to be outside. One whose scope is in doubt is not."""
    seriatim, rule = Seriatim(basis, PolicyFacts(basis, inforce)), [basis.rulebook.id_of(SCOPE[0])]
    (included,) = seriatim.evaluate(rule, seriatim.cohorts(rule, np.arange(len(inforce.policies))))
    return np.asarray(included == 0)
