"""Read a survey from files, a data frame or lists of plates."""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from platematch.reading.objects import frame_table, is_frame, survey_from_sites
from platematch.reading.options import ReadOptions
from platematch.reading.sources import FilePath, open_source
from platematch.reading.tables import survey_from_tables
from platematch.survey import Survey, listed


@dataclass(frozen=True)
class Files:
    """Several files for `analyse`, which would take a bare list for a list of sites."""

    paths: Sequence[FilePath]


def read_survey(*files: FilePath, **options: Any) -> Survey:
    """Read one survey from these files, or from standard input for "-".

    The options are the fields of `platematch.reading.options.ReadOptions`.
    """
    if len(files) == 1 and isinstance(files[0], list | tuple):
        files = tuple(files[0])
    return _read_files(files, ReadOptions(**options))


def as_survey(data: Any, options: ReadOptions) -> Survey:
    """Whatever `analyse` was given, as a survey."""
    if isinstance(data, Survey):
        if options != ReadOptions(sites=options.sites):
            raise ValueError(
                "this survey has been read already; give reading options to read_survey"
            )
        return data if options.sites is None else data.select(options.sites)
    if isinstance(data, str | os.PathLike):
        return _read_files([data], options)
    if isinstance(data, Files):
        return _read_files(data.paths, options)
    if is_frame(data):
        return survey_from_tables([frame_table(data)], options)
    return survey_from_sites(data, options)


def _read_files(files: Sequence[FilePath], options: ReadOptions) -> Survey:
    names = _short_names(files)
    with TemporaryDirectory(prefix="platematch-") as scratch:
        sources = [
            open_source(f, n, options.encoding, Path(scratch))
            for f, n in zip(files, names, strict=True)
        ]
        if len(guesses := sorted({source.guessed_encoding for source in sources} - {""})) > 1:
            raise ValueError(f"the files seem to be in {listed(guesses)}; name one with --encoding")
        hidden = [sheet for source in sources for sheet in source.hidden_sheets]
        notes = [f"Passed over hidden sheets: {listed(hidden)}."] if hidden else []
        return survey_from_tables([t for source in sources for t in source.tables], options, notes)


def _short_names(files: Sequence[FilePath]) -> list[str]:
    """Each file's name, with as many of its folders as it takes to tell the files apart."""
    if not files:
        raise ValueError("no files were given")
    paths = [Path(file).absolute() for file in files]
    if twice := [path.name for path, n in Counter(p.resolve() for p in paths).items() if n > 1]:
        raise ValueError(f"the file {twice[0]} is given twice")
    depth = 1
    while len({path.parts[-depth:] for path in paths}) < len(paths):
        depth += 1
    return [
        "standard input" if file == "-" else "/".join(path.parts[-depth:])
        for file, path in zip(files, paths, strict=True)
    ]
