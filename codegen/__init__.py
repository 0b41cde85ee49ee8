"""The offline algebra: types of match, the paper's lemmas, and the formulas that follow."""

from codegen.formulas import derive, expression
from codegen.hasse import hasse_svg
from codegen.partitions import classify, compare, match_types

__all__ = ["classify", "compare", "derive", "expression", "hasse_svg", "match_types"]
