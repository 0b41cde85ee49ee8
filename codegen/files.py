"""Write generated files atomically, or compare them with what is on disk."""

import os
from collections.abc import Mapping
from pathlib import Path


def stale_files(files: Mapping[Path, str]) -> dict[Path, str]:
    """The files that do not hold their text, each with what is wrong."""
    return {
        path: "stale or edited" if path.exists() else "missing"
        for path, text in files.items()
        if not path.is_file() or path.read_bytes() != text.encode()
    }


def write_files(files: Mapping[Path, str]) -> int:
    """Stage every changed file beside its place, then move them all in. Returns how many."""
    staged = {
        path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in stale_files(files)
    }
    try:
        for path, temporary in staged.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            temporary.write_bytes(files[path].encode())
        for path, temporary in staged.items():
            temporary.replace(path)
    finally:
        for temporary in staged.values():
            if temporary.exists():
                temporary.unlink()
    return len(staged)
