from fractions import Fraction

import literal
import pytest
import sympy

import codegen
from codegen.cumulants import cumulant_weight
from codegen.lemmas import expand_lemmas
from codegen.partitions import below, subsets


def test_the_size_of_m_n_is_the_bell_number():
    assert [len(codegen.match_types(n)) for n in range(1, 8)] == [1, 2, 5, 15, 52, 203, 877]


def test_classify_the_papers_examples():
    assert codegen.classify(["A123XYZ", "A123XYZ", "C789ABC"]) == ((1, 2), (3,))
    assert codegen.classify(["A123XYZ"] * 3) == ((1, 2, 3),)


def test_compare():
    assert codegen.compare([{1, 2}, {3}], [{1, 2, 3}]) == "above"
    assert codegen.compare([{1, 2, 3}], [{1, 2}, {3}]) == "below"
    assert codegen.compare([{3}, {2, 1}], [{1, 2}, {3}]) == "equal"
    assert codegen.compare([{1, 3}, {2}], [{1, 2}, {3}]) == "incomparable"
    with pytest.raises(ValueError, match="not a partition"):
        codegen.compare([{1, 2}], [{1, 2, 3}])


def test_merging_blocks_gives_exactly_the_lower_types():
    types = codegen.match_types(5)
    for upper in types:
        assert set(below(upper)) == {m for m in types if codegen.compare(m, upper) == "below"}


@pytest.mark.parametrize("sites", range(1, 8))
def test_both_routes_give_the_same_weights(sites):
    for shape, weight in expand_lemmas(sites).weights.items():
        assert weight == cumulant_weight(shape)
        assert not weight.atoms(sympy.Float)


@pytest.mark.parametrize(("unbiased", "value"), [(False, "4252768/465597"), (True, "204808/22407")])
def test_expression_gives_a_worked_example(unbiased, value):
    sites = [s.split() for s in ["A1 B2 A1", "A1 B2 A1", "A1 B2 D4 B2", "A1 B2 E5 A1"]]
    values = {f"p_{i}": Fraction(1, 100 ** (i - 1)) for i in (2, 3, 4)}
    for subset in subsets(4):
        values["x_" + "".join(map(str, subset))] = literal.raw_count([sites[i - 1] for i in subset])
    assert codegen.expression(4, unbiased=unbiased).subs(values) == Fraction(value)
