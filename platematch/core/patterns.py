"""Regular expressions that are compiled when first used. Most surveys need few of them."""

import re
from typing import Any, cast


class _Uncompiled:
    def __init__(self, pattern: Any, flags: int) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):  # as when it is inspected or copied
            raise AttributeError(name)
        return vars(self).setdefault(name, getattr(re.compile(self.pattern, self._flags), name))


def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile` gives. Call its own methods, since the functions of `re` will not take it."""
    return cast("re.Pattern[str]", _Uncompiled(pattern, flags))
