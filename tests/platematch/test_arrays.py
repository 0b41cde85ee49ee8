"""The quick stand-ins, against numpy's own."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from platematch.core.arrays import distinct_in, quantile


@given(st.lists(st.integers(-5, 5)))
def test_distinct_values(values):
    assert distinct_in(np.array(values, dtype=np.int64)).tolist() == sorted(set(values))


@given(st.lists(st.integers(0, 1000), min_size=1), st.floats(0, 1))
def test_quantiles(values, level):
    assert quantile(values, level) == pytest.approx(np.quantile(values, level))
