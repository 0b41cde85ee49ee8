"""The matrices as CSV, and in the open matrix format (OMX) that modelling packages import."""

from importlib.util import find_spec
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from platematch.movements.record import JourneyRecord
from platematch.output.journeys.matrices import Matrices
from platematch.output.replacing import marked
from platematch.output.tables import spreadsheet_csv

is_matrix_csv = marked('\ufeff"from","to","vehicles","low","high"')
_MARK = "Written by platematch"


def matrix_csv(result: JourneyRecord) -> str:
    """A row for each movement, in each period and class that was asked for. No row is a total."""
    tables = Matrices(result)
    splits = {"period": tables.by_period, "class": tables.by_class}
    asked = {name: groups for name, groups in splits.items() if groups}
    parts = (
        tables.by_period_and_class()
        if len(asked) > 1
        else next(iter(asked.values()), [tables.whole])
    )
    names = product(*([each.group for each in groups] for groups in asked.values()))
    rows = [
        [m.origin, m.destination, m.value, m.estimate.low, m.estimate.high, *group]
        for part, group in zip(parts, names, strict=True)
        for m in part.movements
    ]
    return spreadsheet_csv([["from", "to", "vehicles", "low", "high", *asked], *rows])


def require_omx() -> None:
    """Refuse before the work, if the library is missing."""
    if not find_spec("openmatrix"):
        raise ValueError("--omx needs the openmatrix library; run `pip install openmatrix`")


def matrix_omx(result: JourneyRecord) -> bytes:
    """Square matrices over the origins and destinations, with lookups of numbers and names."""
    require_omx()
    import openmatrix

    tables, sites = Matrices(result), list(dict.fromkeys([*result.origins, *result.destinations]))
    cells = np.ix_(
        *([sites.index(name) for name in x] for x in (result.origins, result.destinations))
    )
    named = {"vehicles": tables.whole}
    named |= {f"period {each.group}": each for each in tables.by_period}
    named |= {f"class {each.group}": each for each in tables.by_class}
    with TemporaryDirectory(prefix="platematch-") as folder:
        path = Path(folder) / "matrices.omx"
        with openmatrix.open_file(str(path), "w") as file:
            file.attrs["SOURCE"] = np.bytes_(_MARK)
            for name, matrix in named.items():
                square = np.zeros((len(sites),) * 2)
                square[cells] = matrix.vehicles
                file[name.replace("%", "%25").replace("/", "%2F")] = square  # HDF5 parts paths at /
            file.create_mapping("zone", np.arange(1, len(sites) + 1, dtype=np.int32))
            file.create_mapping("site", np.array([name.encode() for name in sites]))
        return path.read_bytes()


def is_omx(path: Path) -> bool:
    """Whether platematch wrote it."""
    content = path.read_bytes()
    return content.startswith(b"\x89HDF") and _MARK.encode() in content
