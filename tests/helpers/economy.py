"""A small workspace of market data and assets, for the tests of scenarios and assets."""

import datetime as dt
import shutil
from functools import cache

from helpers.support import ROOT
from valman_engine.assumptions.investment import Strategy
from valman_engine.files.folder import Folder
from valman_engine.files.models import validate
from valman_engine.files.yaml_file import read_document
from valman_engine.inputs.settings import Settings
from valman_engine.projection.assets import AssetSupply
from valman_engine.projection.scenarios import ScenarioSupply
from valman_engine.rulebook.calculator import Calculator
from valman_engine.rulebook.loading import load_rulebook
from valman_engine.rulebook.selection import AsOf

ON = dt.date(2025, 12, 31)
SETTINGS = """\
company: {name: Example Life, state: IA}
valuation_date: 2025-12-31
inforce: inforce.csv
assets: assets.csv
market:
  treasury_curves: market/treasury-curves.csv
  treasury_history: market/treasury-20y-history.csv
""" + "".join(
    f"  {name.replace('-', '_')}:\n"
    + "".join(
        f"    - {{file: market/{name}-{year}.csv, as_of: {year}-12-31}}\n" for year in (2024, 2025)
    )
    for name in ("default-costs", "current-spreads", "long-term-spreads")
)
ASSETS = """\
asset_id,segment,kind,par,book_value,market_value,coupon,payments_per_year,maturity_date,\
moodys,sp,dbrs,realpoint,am_best,naic_designation,mortgage_category,oas,purchase_treasury_yield
B1,main,bond,400000,390000,380000,4%,2,2028-03-31,A3,A+,,,,,,1.5%,
B2,main,bond,300000,310000,330000,6%,2,2039-08-31,,,,,,2,,2.5%,
M1,main,mortgage,100000,100000,99000,5%,12,2030-12-31,,,,,,,2,2%,
B3,main,bond,50000,50000,50000,5%,1,2027-06-30,,,A (low),A,a+,,,1%,
U1,main,bond,60000,60000,61000,7%,4,2031-12-31,,,,,,,,,4%
T1,main,treasury,80000,80000,78000,4%,2,2060-12-31,,,,,,,,,
C1,main,cash,,20000,,,,,,,,,,,,,
E1,main,equity,,50000,,,,,,,,,,,,,
P1,main,pimr,,-1500,,,,,,,,,,,,,
"""
PRODUCT = """\
product: T10
kind: term
age_basis: nearest
expiry_age: 95
premium_rates: rates.csv
valuation_mortality: {table: cso2017, form: ultimate, classes: smoker_distinct}
"""
STRATEGY = Strategy(
    reinvestment=[
        {"rating": 5, "maturity": 2, "share": 0.5},
        {"rating": 9, "maturity": 12, "share": 0.3, "additional_spread": 0.002},
        {"rating": "treasury", "maturity": 5, "share": 0.2},
    ],
    equity_share=0.05,
    shortfall="sell",
    sale_cost=0.001,
    borrowing_spread=0.005,
    investment_expense=0.0012,
)


def make_workspace(root, more_settings=""):
    shutil.copytree(ROOT / "examples/demo/market", root / "market")
    (root / "valuation.yaml").write_text(SETTINGS + more_settings)
    (root / "assets.csv").write_text(ASSETS)
    (root / "products").mkdir()
    (root / "products/t10.yaml").write_text(PRODUCT)
    (root / "products/rates.csv").write_text("issue_age,sex,smoker,from_year,rate\n45,M,N,1,2\n")
    return root


@cache
def calculator(on=ON, overlay=None):
    return Calculator(_rulebook(overlay), AsOf(on))


@cache
def _rulebook(overlay):
    return load_rulebook([Folder(overlay)] if overlay else [])


def _settings(folder):
    return validate(Settings, read_document(folder.read("valuation.yaml")))


def scenario_supply(root, rules=None):
    folder = Folder(root)
    settings = _settings(folder)
    return ScenarioSupply(folder, settings.market, settings.scenarios, rules or calculator())


def asset_supply(root, rules=None):
    folder = Folder(root)
    settings = _settings(folder)
    return AssetSupply(folder, settings.market, settings.assets, rules or calculator())
