"""Write synthetic policy experience. No company's data stands behind it.

    python examples/synthetic_experience.py examples/demo/experience/policies.csv

Lives die at a multiple of the 2015 VBT (age nearest birthday), evenly over each policy year, and
lapse on anniversaries. The file holds the policies in force at some time from 2020 to 2024.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

from valman_engine.inputs.dates import anniversary
from valman_engine.inputs.mortality import soa_table

START, END = np.datetime64("2020-01-01"), np.datetime64("2024-12-31")
FIRST_ISSUE = np.datetime64("2007-01-01")
VBT_2015 = {("M", "N"): 3265, ("F", "N"): 3266, ("M", "S"): 3267, ("F", "S"): 3268}
LAPSE_RATES = [0.07, 0.06, 0.05, 0.05, 0.05, 0.04]  # The last holds for later years.
YEARS = 18


def simulate(policies: int, multiple: float, seed: int) -> pd.DataFrame:
    """Return the records of those among `policies` issued that were still in force in 2020."""
    random = np.random.RandomState(seed)  # This generator's stream is fixed across releases.
    issued = FIRST_ISSUE + random.randint(0, (END - FIRST_ISSUE).astype(int), policies)
    age = random.randint(50, 83, policies)
    sex = random.choice(["M", "F"], policies, p=[0.6, 0.4])
    smoker = random.choice(["N", "S"], policies, p=[0.82, 0.18])
    face = random.choice([100_000, 250_000, 500_000], policies, p=[0.35, 0.45, 0.2])
    rates = np.empty((YEARS, policies))
    for (its_sex, its_smoker), table in VBT_2015.items():
        lives = (sex == its_sex) & (smoker == its_smoker)
        rates[:, lives] = multiple * soa_table(table).by_year("select_ultimate", age[lives], YEARS)

    ended = np.full(policies, np.datetime64("NaT", "D"), "M8[D]")
    cause = np.full(policies, "", object)
    for year in range(YEARS):
        begins, ends = anniversary(issued, year), anniversary(issued, year + 1)
        dies = np.isnat(ended) & (random.rand(policies) < rates[year])
        day = (random.rand(policies) * (ends - begins).astype(int)).astype(int)
        ended[dies], cause[dies] = (begins + day)[dies], "death"
        lapse_rate = LAPSE_RATES[min(year, len(LAPSE_RATES) - 1)]
        lapses = np.isnat(ended) & (random.rand(policies) < lapse_rate)
        ended[lapses], cause[lapses] = ends[lapses], "lapse"
    unseen = ended > END
    ended[unseen], cause[unseen] = np.datetime64("NaT", "D"), ""
    records = pd.DataFrame(
        {
            "policy_id": np.arange(1, policies + 1),
            "issue_date": issued,
            "issue_age": age,
            "sex": sex,
            "smoker": smoker,
            "face_amount": face,
            "termination_date": ended,
            "termination_cause": cause,
        }
    )
    return records[~(ended < START)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write synthetic policy experience.")
    parser.add_argument("file", type=Path)
    parser.add_argument("--policies", type=int, default=16_000, help="how many are issued")
    parser.add_argument("--multiple", type=float, default=0.85, help="of the 2015 VBT")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    records = simulate(given.policies, given.multiple, given.seed)
    given.file.parent.mkdir(parents=True, exist_ok=True)
    records.to_csv(given.file, index=False, lineterminator="\n")
    print(f"wrote {len(records):,} synthetic records to {given.file}")
