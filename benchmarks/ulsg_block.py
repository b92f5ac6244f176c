"""Time the net premium reserve of distinct, synthetic policies with a lifetime shadow account.

python benchmarks/ulsg_block.py [POLICIES]
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import valman

DEMO_PRODUCTS = Path(__file__).parents[1] / "examples/demo/products"
SETTINGS = """\
company: {name: Benchmark Life, state: IA}
valuation_date: 2025-12-31
inforce: inforce.csv
elections: {guarantee_period: greatest}
"""


def policies(count: int) -> pd.DataFrame:
    random = np.random.default_rng(35)
    face = 100_000 + 7 * random.permutation(count)
    fund = face * random.uniform(0, 0.3, count)
    return pd.DataFrame(
        {
            "policy_id": np.arange(count),
            "product": "ULSG",
            "issue_date": np.datetime64("2017-01-01") + random.integers(0, 9 * 365, count),
            "issue_age": random.integers(30, 76, count),
            "sex": random.choice(["M", "F"], count),
            "smoker": random.choice(["N", "S"], count),
            "face_amount": face,
            "mortality_multiple": random.choice([1, 1.25, 1.5, 2], count),
            "account_value": (0.8 * fund).round(2),
            "guarantee_lifetime": fund.round(2),
        }
    )


def write_workspace(root: Path, count: int) -> None:
    shutil.copytree(DEMO_PRODUCTS, root / "products", ignore=shutil.ignore_patterns("[!u]*"))
    policies(count).to_csv(root / "inforce.csv", index=False)
    (root / "valuation.yaml").write_text(SETTINGS)


def main(count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_workspace(root := Path(folder), count)
        valman.run(root, only="npr", inforce=policies(10))  # Loads the compiled kernels.
        started, used = time.perf_counter(), time.process_time()
        total = valman.run(root, only="npr").summary["totals"]["npr"]
        print(
            f"{count:,} policies: {time.perf_counter() - started:.1f} s"
            f" ({time.process_time() - used:.1f} s of processor time), NPR {total:,.0f}"
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 100_000)
