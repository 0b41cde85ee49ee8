"""An estimate's figures as a reader sees them: expanded, and never negative."""

from dataclasses import replace
from typing import Any

import numpy as np

from platematch.analysis.record import EstimateRecord
from platematch.estimators.breakdown import Breakdown, Figure
from platematch.output.nonnegative import FIXED, freedom_of, shown_at, with_total


def shown_breakdown(result: EstimateRecord) -> Breakdown:
    """The routes keep their total, and the one through every site stays as the answer is."""
    detail, sites = result.expanded_breakdown, len(result.sites)
    if result.expanded:
        kept: dict[str, Any] = {
            t: [f for _, f in result.with_expanded(t) if f] for t in ("routes", "pairs")
        }
        detail = replace(detail, **kept)
    values = [f.value for f in detail.routes]
    freedom = [
        FIXED if len(f.sites) == sites else freedom_of(f.estimate) if f.estimate else 1
        for f in detail.routes
    ]
    rest = max(detail.unlisted_routes, 0.0)
    if min([*values, detail.unlisted_routes]) < 0:
        values = with_total(values, freedom, sum(values) + detail.unlisted_routes - rest).tolist()
    routes = [_at(figure, value) for figure, value in zip(detail.routes, values, strict=True)]
    # More sites cannot hold more vehicles.
    at_least, floor = [], 0.0
    for figure in reversed(detail.at_least):
        at_least.append(_at(figure, floor := max(figure.value, floor)))
    steps = -np.diff([figure.value for figure in at_least[::-1]], append=0.0)
    return replace(
        detail,
        exactly=list(map(_at, detail.exactly, steps.tolist())),
        routes=sorted(routes, key=lambda figure: -round(figure.value, 6)),
        unlisted_routes=rest,
        pairs=[_at(figure, figure.value) for figure in detail.pairs],
        at_least=at_least[::-1],
    )


def _at(figure: Figure, value: float) -> Figure:
    value = max(value, 0.0)
    return replace(
        figure, value=value, estimate=figure.estimate and shown_at(figure.estimate, value)
    )
