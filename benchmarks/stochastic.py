"""Time the stochastic reserve of ULSG policies against lifelib's CashValue_ME_EX4.

    python benchmarks/stochastic.py [POLICIES] [SCENARIOS]

docs/performance.md says what a step is in each, and what each time covers.
"""

import resource
import sys
from pathlib import Path

from measuring import call, gibibytes, in_turn, lifelib_model, show_rate, show_target, use_cores

use_cores(1)

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402

from valman_engine.request import RunRequest  # noqa: E402
from valman_engine.reserves.minimum.run import net_premium_of, sources_of  # noqa: E402
from valman_engine.reserves.modeled.basis import ProjectionBasis  # noqa: E402
from valman_engine.reserves.modeled.parts import divide  # noqa: E402
from valman_engine.reserves.modeled.reserves import Reserves  # noqa: E402
from valman_engine.runs.run import run_valuation  # noqa: E402
from valman_engine.threads import on_threads  # noqa: E402

DEMO = Path(__file__).resolve().parents[1] / "examples/demo"


def distinct_policies(count):
    """Return the demo's ULSG policies drawn again and again, each with amounts of its own."""
    demo = pd.read_csv(DEMO / "inforce.csv", dtype={"policy_id": str})
    random = np.random.default_rng(1)
    drawn = demo[demo["product"] == "ULSG"].sample(count, replace=True, random_state=random)
    size = random.uniform(0.8, 1.25, count)
    for column in drawn.filter(regex="^(face_amount|annual_premium|account_value|guarantee_)"):
        drawn[column] = (drawn[column] * size).round(2)
    return drawn.assign(policy_id=[f"B{n}" for n in range(count)]).reset_index(drop=True)


class StochasticReserve:
    """One pass of the reserve, from the policies on. It keeps its `steps` and every result."""

    def __init__(self, policies, scenarios, workspace=DEMO, inforce=None):
        inforce = distinct_policies(policies) if inforce is None else inforce
        self.valuation = run_valuation(RunRequest(workspace, only="npr", inforce=inforce))
        self.sources, self.results = sources_of(self.valuation), set()
        self.sources.mapper = self.counting
        part = self.part()
        self.assets = Reserves(self.sources).deterministic(part, ProjectionBasis()).starting_assets
        generator = self.sources.scenarios.generator
        self.scenarios = generator.stochastic(part.model.months, scenarios, 1)

    def __call__(self):
        arguments = ([self.part()], ProjectionBasis(), [self.assets])
        found = Reserves(self.sources).stochastic_on(*arguments, scenarios=self.scenarios)
        self.results.add(found.reserve)

    def part(self):
        (part,) = divide(self.sources, net_premium_of(self.valuation))
        return part

    def counting(self, work, blocks):
        done = list(on_threads(work, blocks))
        self.steps = sum(block.policy_months.sum() for block in done)
        return done


def main(policies=10_000, scenarios=1000):
    whole = StochasticReserve(policies, scenarios)
    whole()
    peak = gibibytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    tenths = (
        StochasticReserve(policies // 10, scenarios),
        StochasticReserve(policies, scenarios // 10),
    )
    projection = lifelib_model("savings/CashValue_ME_EX4")
    projection.model_point_table = projection.model_point_moneyness

    def lifelib():
        projection.clear_all()
        projection.std_norm_rand()  # valman's scenarios are not timed either.
        return call(projection.result_pv)()

    measures = (lifelib, call(whole), call(whole, cores=2), *map(call, tenths))
    peer, one, two, fewer_policies, fewer_scenarios = in_turn(*measures, rounds=3)
    peer_steps = len(projection.model_point()) * projection.max_proj_len()
    (reserve,) = whole.results  # The same on one core and on two.
    print(f"{policies:,} policies x {scenarios:,} scenarios: SR {reserve:,.2f}")
    show_rate("lifelib CashValue_ME_EX4", peer_steps, peer)
    show_rate("valman, one core", whole.steps, one)
    show_rate("valman, two cores", whole.steps, two)
    show_target(
        "steps a second, against lifelib", whole.steps / one / (peer_steps / peer), least=100
    )
    show_target("two cores, against one", one / two, least=1.7)
    show_target("ten times the policies", one / fewer_policies, most=11)
    show_target("ten times the scenarios", one / fewer_scenarios, most=11)
    show_target("peak memory", peak, most=2, unit=" GiB")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
