import random

import pandas
import polars
import pytest

import generated
from platematch import analyse

LOG = pandas.DataFrame({"plate": list("AAABC"), "n": 1, "time": range(5)})
OTHER = list("ABD")


@pytest.mark.parametrize(
    "tally",
    [
        LOG.groupby("plate").size(),
        LOG.groupby("plate")["time"].count(),
        LOG.groupby("plate")["n"].sum(),
        LOG["plate"].value_counts(),
        LOG["plate"].value_counts().astype(float),
        LOG.set_index("time")["plate"],
        polars.DataFrame({"plate": list("AAABC")})["plate"],
    ],
)
def test_each_form_of_a_site_gives_the_same(tally):
    expected = generated.n2.estimate([list("AAABC"), OTHER], classes=100)
    assert generated.n2.estimate([tally, OTHER], classes=100) == expected
    if tally.dtype != float:
        assert analyse([tally, OTHER], classes=100).estimates["paper"].exact == expected


@pytest.mark.parametrize(
    "unclear",
    [
        LOG.groupby("plate", as_index=False).size(),
        LOG.groupby("plate").count(),
        LOG.rename(columns={"plate": "x"}).groupby("x").size(),
        pandas.Series({"A": 3, "B": 1}),
        polars.Series("plate", list("AAB")).value_counts(),
        polars.Series("plate", list("AAB")).value_counts()["count"],
        polars.DataFrame({"plate": list("AAB")}).group_by("plate").len()["len"],
    ],
)
@pytest.mark.parametrize("function", [generated.n2.estimate, analyse])
def test_counts_never_pass_for_plates(function, unclear):
    with pytest.raises(TypeError, match=r"dict\(zip\(plates, counts\)\)"):
        function([unclear, OTHER], classes=100)


def test_a_full_group_is_named():
    with pytest.raises(ValueError, match="run out in the group 'B'"):
        generated.n2.estimate_occupancy([["A1", "B1"], ["B2"]], classes=2, group=lambda p: p[0])


def test_groups_that_are_alike_are_worked_out_once(monkeypatch):
    calls, solve = [], generated.n2.true_counts
    monkeypatch.setattr(generated.n2, "true_counts", lambda x, w: calls.append(x) or solve(x, w))
    sites = [[(group, 1) for group in range(5000)]] * 2
    assert generated.n2.estimate(sites, classes=10, group=lambda plate: plate[0]) == 5000
    assert len(calls) == 1


@pytest.mark.parametrize("seed", range(3))
def test_a_plug_in_that_has_broken_down_says_so(seed):
    draws = random.Random(seed)
    sites = [draws.choices(range(50), k=60) for _ in range(7)]
    try:
        variance = generated.n7.unbiased_variance(sites, classes=50)
    except ValueError as error:
        assert "broken down" in str(error)
    else:
        assert variance > 500  # planned_variance gives 525
