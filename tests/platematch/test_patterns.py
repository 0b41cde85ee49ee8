import copy
import re
from importlib import import_module
from pathlib import Path

import pytest

import platematch
from platematch.core.patterns import regex


def test_a_pattern_is_compiled_with_its_flags_when_it_is_used():
    pattern = copy.deepcopy(regex("a(b+)", re.IGNORECASE))
    assert pattern.fullmatch("ABB")[1] == "BB"
    assert pattern.sub(r"\1", "cab") == "cb"
    faulty = regex("(")
    with pytest.raises(re.error):
        faulty.match("")


def test_every_pattern_of_the_package_compiles():
    root = Path(platematch.__file__).parent
    users = [path for path in root.rglob("*.py") if "import regex" in path.read_text("utf-8")]
    modules = [".".join(path.relative_to(root.parent).with_suffix("").parts) for path in users]
    patterns = [
        value
        for name in modules
        for value in vars(import_module(name.removesuffix(".__init__"))).values()
        if isinstance(value, type(regex("")))
    ]
    assert len(patterns) >= len(users) > 0
    assert all(pattern.groups >= 0 for pattern in patterns)
