"""Write files whole or not at all."""

import os
from collections.abc import Mapping
from pathlib import Path


def write_files(contents: Mapping[Path, str | bytes]) -> None:
    """Stage every file beside its place, and only then move them in."""
    staged: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            target = Path(path).resolve()
            if target.exists() and not target.is_file():
                raise ValueError(f"cannot write {path}: it is not an ordinary file")
            staged[target] = target.with_name(f".{target.name}.{os.getpid()}.tmp")
            try:
                staged[target].write_bytes(
                    content.encode() if isinstance(content, str) else content
                )
            except OSError as error:
                raise ValueError(f"cannot write {path}: {error.strerror}") from None
        for target, temporary in staged.items():
            temporary.replace(target)
    finally:
        for temporary in staged.values():
            if os.path.lexists(temporary):
                temporary.unlink()
