"""Simulated surveys on which the total or a route is wrong without one particular allowance."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from surveys import codes

from platematch.core import threads
from platematch.simulation.cordon import TOWN, Cordon, draw_traffic, flat_plates
from platematch.simulation.misreading import misread
from platematch.studies.journeys import journeys_of


def true_total(traffic):
    return sum(len(times) for (a, b), times in traffic.journeys(900).items() if a != b)


def test_ids_numbered_in_order_of_arrival_are_not_taken_for_misreads():
    traffic = draw_traffic(TOWN, flat_plates(10), np.random.default_rng(0))
    arrival = {vehicle: at for at, vehicle in enumerate(dict.fromkeys(traffic.vehicles))}
    ids = [str(1000 + 4 * arrival[vehicle] // 3) for vehicle in traffic.vehicles]
    result = journeys_of(replace(traffic, plates=ids).rows(), within="15min")
    assert "misreads" not in codes(result)
    assert result.total.low <= true_total(traffic) <= result.total.high


def test_shuttles_do_not_hide_misreads():
    random = np.random.default_rng(0)
    traffic = draw_traffic(replace(TOWN, shuttles=60), flat_plates(10**7), random)
    rows = replace(traffic, plates=misread(traffic.plates, 0.03, random)).rows()
    total = journeys_of(rows, within="15min").total
    assert total.low <= true_total(traffic) <= total.high


def test_vehicles_missed_at_several_sites_in_a_row_are_put_back():
    random = np.random.default_rng(0)
    traffic = draw_traffic(Cordon({tuple("ABCDEF"): (1000, 100.0)}), flat_plates(10**5), random)
    rows = [row for row in traffic.rows() if random.random() < 0.7]
    result = journeys_of(rows, within="15min", counts=Counter(traffic.sites), misread_rate=0)
    assert result.total.value == pytest.approx(5000, rel=0.03)


def test_a_route_driven_within_one_block_of_time_is_not_counted_both_ways():
    cordon = Cordon({("A", "B", "C"): (600, 100.0), ("C", "B", "A"): (200, 100.0)})
    traffic = draw_traffic(cordon, flat_plates(10**5), np.random.default_rng(0))
    result = journeys_of(traffic.rows(300), within="30min", route=["C", "B", "A"], misread_rate=0)
    assert result.routes[0].expanded.value == pytest.approx(200, rel=0.2)


def test_steps_that_run_at_once_give_what_they_give_in_turn(monkeypatch):
    rows = draw_traffic(TOWN, flat_plates(1000), np.random.default_rng(0)).rows()
    in_turn = journeys_of(rows, within="15min").to_dict()
    monkeypatch.setattr(threads, "_WORTH_OVERLAPPING", range(len(rows) + 1))
    assert journeys_of(rows, within="15min").to_dict() == in_turn
