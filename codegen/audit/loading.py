"""Load a generated package from the very source that is on disk."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType

_PACKAGE = "_audited"


def load_module(path: Path) -> ModuleType:
    """Run a file as a member of the open package. Cached bytecode could hide a fresh edit."""
    is_package = path.name == "__init__.py"
    module = ModuleType(_PACKAGE if is_package else f"{_PACKAGE}.{path.stem}")
    module.__package__ = _PACKAGE
    if is_package:
        module.__path__ = [str(path.parent)]
    sys.modules[module.__name__] = module
    exec(compile(path.read_bytes(), path.name, "exec"), vars(module))
    return module


def shared_variances() -> ModuleType:
    """The open package's `_variance`."""
    return sys.modules[f"{_PACKAGE}._variance"]


def package() -> ModuleType:
    """The open package itself."""
    return sys.modules[_PACKAGE]


@contextmanager
def opened_package(folder: Path) -> Iterator[None]:
    """Make a folder's shared files importable under a private name, for `load_module`."""
    try:
        support = load_module(folder / "_support.py")
        names = vars(load_module(folder / "__init__.py"))
        names["_support"] = support
        if (folder / "_variance.py").exists():  # without it, only the variances' checks fail
            names["_variance"] = load_module(folder / "_variance.py")
        yield
    finally:
        for name in [name for name in sys.modules if name.partition(".")[0] == _PACKAGE]:
            del sys.modules[name]
