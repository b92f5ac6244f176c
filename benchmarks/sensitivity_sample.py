"""Measure the sampling error of the demo's margins and sensitivities on the SR.

    python benchmarks/sensitivity_sample.py

Each change in the default sample is compared with the same change in all 1,000 scenarios.
"""

import shutil
import tempfile
from pathlib import Path

import pandas as pd
import yaml
from mixed_block import DEMO

import valman


def changes(root, **modeling):
    shutil.copytree(DEMO, root, ignore=shutil.ignore_patterns("out", ".valman"))
    stated = yaml.safe_load((file := root / "valuation.yaml").read_text())
    file.write_text(yaml.safe_dump(stated | {"modeling": stated.get("modeling", {}) | modeling}))
    tables = valman.run(root).tables
    margins = tables["margins"].set_index(["group", "margin"])["sr_effect"]
    tests = tables["sensitivities"].set_index(["group", "test"])["sr_change"]
    return pd.concat([margins, tests]).dropna()


def main():
    with tempfile.TemporaryDirectory() as scratch:
        sampled = changes(Path(scratch, "sampled"))
        whole = changes(Path(scratch, "whole"), sensitivity_scenarios=1000)
    errors = (sampled / whole - 1).abs().sort_values()
    print(errors.map("{:.1%}".format).to_string())
    print(f"the median of {len(errors)} errors is {errors.median():.1%}")


if __name__ == "__main__":
    main()
