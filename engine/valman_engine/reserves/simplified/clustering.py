"""Compressing a model's policies into weighted model points.

A policy's location is the present value of each kind of its cash flows, and of their net, per
dollar of face: on the deterministic scenario, on that discounted at 25%, and at level rates of 2%
and 6%. K-means, weighted by face, clusters each product in a group and category, and the policy
nearest each center stands for it. Its weight starts at the cluster's face amount over its own, and
a ridge regression moves the weights to match the total present values.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from valman_engine.inputs.policy_counts import (
    policy_counts,
)
from valman_engine.language.values import Floats
from valman_engine.projection.liabilities.projection import CASH_FLOWS, INCOME, Path
from valman_engine.reserves.modeled.model import CashFlowModel
from valman_engine.reserves.simplified.k_means import k_means
from valman_engine.rulebook.calculator import Calculator


def compress(
    model: CashFlowModel, most: int, seed: int, rules: Calculator
) -> tuple[CashFlowModel, pd.DataFrame]:
    """Return a model of at most `most` policies of each product, and a table of them."""
    values = _present_values(model, rules)
    tolerance = float(rules.value("simplified_clustering_tolerance"))
    policies, tables = model.policies, []
    faces = policies["face_amount"].to_numpy(np.float64) * model.weights
    ids = policies["policy_id"].to_numpy(str)
    for code, found in policies.groupby("product", observed=True).indices.items():
        rows = np.asarray(found)
        rows = rows[np.argsort(ids[rows])]  # So that the order of the in-force decides nothing.
        labels, points = cluster(values[rows] / faces[rows, None], faces[rows], most, seed)
        chosen, cluster_faces = rows[points], np.bincount(labels, faces[rows]).astype(float)
        scale = cluster_faces / faces[chosen]
        totals = values[rows].sum(axis=0)
        scale *= calibrate(values[chosen] * scale[:, None], totals, cluster_faces, tolerance)
        columns = {
            "row": chosen,
            "product": code,
            "policy_id": ids[chosen],
            "policies": np.bincount(labels, policy_counts(policies)[rows]).round().astype(int),
            "face_amount": cluster_faces,
            "weight": scale,
        }
        tables.append(pd.DataFrame(columns))
    table = pd.concat(tables).sort_values(["product", "policy_id"], ignore_index=True)
    kept = table[table["weight"] > 0]
    smaller = CashFlowModel(
        model.sources,
        model.name,
        policies.iloc[kept["row"].to_numpy()],
        model.segment,
        weights=kept["weight"].to_numpy(),
        years=model.years,
    )
    return smaller, table.drop(columns="row")


def cluster(
    locations: Floats, sizes: Floats, most: int, seed: int
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return each row's cluster by k-means, and the row nearest to the center of each cluster."""
    _, firsts, labels = np.unique(
        locations.round(12), axis=0, return_index=True, return_inverse=True
    )
    if len(firsts) <= most:
        return labels.ravel(), firsts
    distances, found = k_means(locations, sizes, most, seed)
    labels = np.unique(found, return_inverse=True)[1]
    nearest_first = np.argsort(distances.round(12), kind="stable")
    return labels, nearest_first[np.unique(labels[nearest_first], return_index=True)[1]]


def calibrate(values: Floats, totals: Floats, sizes: Floats, tolerance: float) -> Floats:
    """Return the factors, near 1 and none negative, that bring the rows' sums near to `totals`.

    This is a ridge regression in which a larger cluster is the harder to move.

    >>> calibrate(np.eye(2), np.array([1.1, 0.8]), np.ones(2), 0.001).round(3).tolist()
    [1.1, 0.8]
    """
    ease, ridge = sizes.sum() / sizes, (tolerance * np.abs(totals).sum()) ** 2 or 1.0
    kept = np.ones(len(values), bool)
    while True:
        moving = values * (ease * kept)[:, None]
        lacking = totals - values[kept].sum(axis=0)
        pull = np.linalg.solve(values.T @ moving + ridge * np.eye(len(totals)), lacking)
        factors: Floats = (kept + moving @ pull).round(10)
        if (factors >= 0).all():
            return factors
        kept[factors.argmin()] = False


def _present_values(model: CashFlowModel, rules: Calculator) -> Floats:
    """Return each kind of cash flow, and their net amount, on four paths: `[policy, value]`.

    The paths are the deterministic scenario, the same discounted so steeply that only the near
    future counts, and a low and a high level rate.
    """
    near, low, high, net_weight = (
        float(rules.value(f"simplified_clustering_{name}"))
        for name in ("near_term_rate", "low_rate", "high_rate", "net_weight")
    )
    years, shape = np.arange(model.months + 1) / 12, (model.years, len(model.plans))
    paths = [
        model.level_period_path,
        replace(model.level_period_path, discount=(1 + near) ** -years),
        *(Path((1 + r) ** -years, np.full(model.years, r), np.full(shape, r)) for r in (low, high)),
    ]
    values = [model.present_values(path).to_numpy() for path in paths]
    net = net_weight * np.where(np.isin(CASH_FLOWS, INCOME), -1, 1)
    return np.column_stack([*values, *(value @ net for value in values)])
