"""Write the rate files, in-force and mortality study of examples/soa-paper.

    python examples/make_soa_paper.py

The products are those of Appendix A of the Society of Actuaries' Principle-Based Reserves
Simplified Methods (2020). The policies and the experience are synthetic.
"""

import re
import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from pymort import MortXML
from synthetic_accounts import Fund

import valman
from valman_engine.files.folder import Folder
from valman_engine.inputs.dates import DAY, anniversary
from valman_engine.inputs.mortality import soa_table
from valman_engine.inputs.product_files import load_products

ROOT = Path(__file__).parent / "soa-paper"
VALUATION_DATE, FIRST_ISSUE = pd.Timestamp("2025-12-31"), pd.Timestamp("2020-01-01")
# Male nonsmoker, age last birthday.
VBT_2008, CSO_2001 = soa_table(1002), soa_table(1516)
SCALE_G = {"M": 909, "F": 908}
# Table 13: the low and high annual premium for 500,000, with its fee, by term and issue age.
TERM_PREMIUMS = {
    10: {35: (310, 340), 55: (905, 1020)},
    20: {35: (395, 475), 55: (1590, 1970)},
    30: {35: (510, 660)},
}
TERM_FACE, TERM_FEE, TERM_EXPIRY = 500_000, 75, 95
ULSG_PREMIUMS, ULSG_FACE, ULSG_EXPIRY = {50: 9912.82, 70: 35987.63}, 1_000_000, 121
STUDY = """\
study: mortality
title: Mortality, 2020 to 2024
source: Synthetic lives from examples/make_soa_paper.py, who die at the paper's pricing rates
synthetic: true
decrement: mortality
records: policies.csv
start: 2020-01-01
end: 2024-12-31
by: [sex, smoker]
expected: {table: vbt2015, age_basis: last}
"""


def scale_g(sex="M"):
    """The yearly rate of improvement at each age from 0 to 120."""
    rates = MortXML.from_id(SCALE_G[sex]).Tables[0].Values["vals"]
    return np.interp(np.arange(121), rates.index, rates)


def pricing_mortality(age, years):
    """60% of the 2008 VBT by policy year, improved by Scale G for a policy issued in 2014."""
    table = VBT_2008.rates("select_ultimate")[:years, age]
    return 0.6 * table * (1 - scale_g()[age : age + years]) ** np.arange(years)


def term_rates(level_years):
    """The middle of the paper's range, and then 100% of the 2001 CSO ultimate."""
    rows = []
    for age, premiums in TERM_PREMIUMS[level_years].items():
        rows.append((age, 1, 1000 * (np.mean(premiums) - TERM_FEE) / TERM_FACE))
        later = range(level_years, TERM_EXPIRY - age)
        rows += [(age, year + 1, 1000 * CSO_2001.ultimate[age + year]) for year in later]
    return pd.DataFrame(rows, columns=["issue_age", "from_year", "rate"]).round(4)


def monthly_coi(annual_rates):
    rows = [
        (age, year, 1000 * min(rate, 1) / 12)
        for age in ULSG_PREMIUMS
        for year, rate in enumerate(annual_rates(age, ULSG_EXPIRY - age), 1)
    ]
    return pd.DataFrame(rows, columns=["issue_age", "policy_year", "rate"]).round(5)


def improvement(sex):
    """Scale G in the layout of an improvement scale, with three quarters of it as loaded."""
    rates = scale_g(sex)
    ages = np.flatnonzero(np.diff(rates, prepend=-1))
    past = pd.DataFrame({"sex": sex, "from_age": ages, "from_year": 0, "rate": rates[ages]})
    future = past.assign(from_year=1, loaded_rate=0.75 * past["rate"])
    return pd.concat([past, future]).round(6)


def policies(product, ages, face, count, seed):
    random = np.random.RandomState(seed)
    days = random.randint(0, (VALUATION_DATE - FIRST_ISSUE).days + 1, count)
    return pd.DataFrame(
        {
            "policy_id": [f"{product}-{number:03d}" for number in range(1, count + 1)],
            "product": product,
            "issue_date": FIRST_ISSUE + pd.to_timedelta(np.sort(days), "D"),
            "issue_age": random.choice(list(ages), count),
            "sex": "M",
            "smoker": "N",
            "face_amount": face,
            "mortality_multiple": 1,
        }
    )


def inforce():
    term = [policies(f"T{n}", ages, TERM_FACE, 60, n) for n, ages in TERM_PREMIUMS.items()]
    ulsg, product = (
        policies("ULSG", ULSG_PREMIUMS, ULSG_FACE, 40, 1),
        load_products(Folder(ROOT))["ULSG"],
    )
    ulsg["annual_premium"] = ulsg["issue_age"].map(ULSG_PREMIUMS)
    ulsg["account_value"] = np.maximum(Fund(product.account, ulsg).balance(VALUATION_DATE), 0)
    ulsg["guarantee_shadow"] = Fund(product.guarantees[0], ulsg).balance(VALUATION_DATE)
    return pd.concat([*term, ulsg]).drop(columns="mortality_multiple")


def experience(lives=150_000, years=18):
    """Lives issued from 2007 on, who die at the pricing rates and never lapse."""
    random, end = np.random.RandomState(1), np.datetime64("2024-12-31")
    issued = end - random.randint(0, 365 * years, lives) * DAY
    ages = random.choice([35, 50, 55, 70], lives)
    dead_by = {age: 1 - np.cumprod(1 - pricing_mortality(age, years)) for age in set(ages)}
    draws = zip(ages, random.rand(lives), strict=True)
    survived = np.array([np.searchsorted(dead_by[age], draw) for age, draw in draws])
    died = anniversary(issued, survived) + random.randint(0, 365, lives) * DAY
    died[(died > end) | (survived == years)] = np.datetime64("NaT", "D")
    records = pd.DataFrame({"policy_id": range(lives), "issue_date": issued, "issue_age": ages})
    cause = np.where(np.isnat(died), "", "death")
    records = records.assign(sex="M", smoker="N", face_amount=TERM_FACE)
    records = records.assign(termination_date=died, termination_cause=cause)
    return records[~(died < np.datetime64("2020-01-01"))]


def write_study():
    """Keep the study's result, and name it in the mortality assumption. Its records are large."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(
            shutil.copytree(ROOT, Path(scratch, "ws"), ignore=shutil.ignore_patterns("studies"))
        )
        (copy / "experience").mkdir()
        (copy / "experience/mortality.yaml").write_text(STUDY)
        experience().to_csv(copy / "experience/policies.csv", index=False, lineterminator="\n")
        valman.study(copy, "mortality")
        shutil.rmtree(ROOT / "studies", ignore_errors=True)
        (result,) = shutil.copytree(copy / "studies", ROOT / "studies").iterdir()
    path = ROOT / "assumptions/mortality.yaml"
    path.write_text(re.sub(r"(?m)^study: .*", f"study: {result.stem}", path.read_text()))


def main():
    files = {f"products/t{years}-rates": term_rates(years) for years in TERM_PREMIUMS} | {
        "products/account-coi": monthly_coi(lambda x, n: CSO_2001.rates("select_ultimate")[:n, x]),
        "products/shadow-coi": monthly_coi(lambda x, n: 1.1 * pricing_mortality(x, n)),
        "assumptions/scale-g": pd.concat(map(improvement, SCALE_G)),
    }
    for name, table in files.items():
        table.to_csv(ROOT / f"{name}.csv", index=False, lineterminator="\n")
    inforce().to_csv(ROOT / "inforce.csv", index=False, lineterminator="\n")
    write_study()


if __name__ == "__main__":
    main()
