import pickle
from importlib import import_module

import pytest

from platematch._moved import MOVED


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_names_of_its_new_home(old):
    module, home = import_module(f"platematch.{old}"), import_module(f"platematch.{MOVED[old][0]}")
    names = [name for name in vars(home) if not name.startswith("_")]
    defined = [n for n in names if getattr(vars(home)[n], "__module__", "") == home.__name__]
    assert all(getattr(module, name) is getattr(home, name) for name in defined or names)


@pytest.mark.parametrize(
    "program",
    [
        "from platematch.result import Result; assert Result.to_frame",
        "from platematch.analysis import analyse",
        "from platematch.movements import journeys; assert callable(journeys)",
        "from platematch.reading.text_files import loose",
        "import platematch.reading.text_files.records as records; assert dir(records)",
        "import platematch, platematch.reading.database; assert dir(platematch.reading.database)",
        "import platematch; platematch.estimators.estimate.Estimate; platematch.cordon.TOWN",
        "from platematch.survey import *; Survey",
        "import sys; before = list(sys.meta_path); import platematch.trials; "
        "assert sys.meta_path == before and 'numpy' not in sys.modules",
    ],
)
def test_old_imports_work_in_a_fresh_process(python, program):
    run = python("-c", program)
    assert (run.returncode, run.stderr) == (0, "")


def test_a_setting_made_at_an_old_path_takes_effect(monkeypatch):
    monkeypatch.setattr("platematch.reading.tables.LARGE_FILE", 7)
    assert import_module("platematch.reading.tally").LARGE_FILE == 7


def test_a_class_pickled_at_an_old_path_is_found():
    assert pickle.loads(b"cplatematch.survey\nNotice\n.")("a", "b").code == "a"


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("analysis", "analyse"),
        ("movements", "journeys"),
        ("reading", "opened_tables"),
        ("simulation", "Fleet"),
        ("output.tables", "pairs_csv"),
    ],
)
def test_a_star_import_gives_the_old_names(module, name):
    found = {}
    exec(f"from platematch.{module} import *", found)
    assert callable(found[name])
