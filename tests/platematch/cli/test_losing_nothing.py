import gzip
import json
import os
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from surveys import LONG, SITES, tally, text

from platematch import read_survey, simulate

SIMULATE = ["simulate", "--sizes", "2x50", "--route", "1-2:10"]


@pytest.mark.parametrize("flag", ["--routes-csv", "--pairs-csv", "--report"])
def test_a_forgotten_name_does_not_overwrite_a_survey(cli, save, flag):
    files = [save("\n".join(SITES[site]), f"site_{n}.csv") for n, site in enumerate(SITES)]
    before = files[0].read_bytes()
    run = cli("estimate", flag, *files)
    assert (run.status, files[0].read_bytes(), "--force" in run.err) == (2, before, True)
    assert cli("estimate", flag, *files, "--force").status == 0
    assert files[0].read_bytes() != before


@pytest.mark.parametrize("flag", ["--routes-csv", "--pairs-csv", "--report"])
def test_its_own_output_is_replaced_and_keeps_its_permissions(cli, save, flag):
    assert cli("estimate", save(LONG), "--classes", 99, flag, "out").status == 0
    before = Path("out").read_bytes()
    Path("out").chmod(0o640)
    assert cli("estimate", save(LONG), "--classes", 20, flag, "out").status == 0
    assert Path("out").read_bytes() != before
    assert stat.S_IMODE(Path("out").stat().st_mode) == 0o640


def test_a_simulated_survey_is_replaced_only_by_another_and_only_if_unedited(cli, save):
    words = [*SIMULATE, "--classes", 99, "--out", "s.csv"]
    assert [cli(*words).status, cli(*words, "--seed", 1).status] == [0, 0]
    assert cli("estimate", save(LONG), "--routes-csv", "s.csv").status == 2

    record = json.loads(Path("s.truth.json").read_text())
    del record["crc32"]  # as version 0.1 wrote it
    Path("s.truth.json").write_text(json.dumps(record))
    assert cli(*words).status == 0
    Path("s.csv").write_bytes(Path("s.csv").read_bytes().replace(b"1,", b"A,"))
    assert cli(*words).status == 2


def test_no_input_is_replaced_even_by_force(cli, save):
    shares = save("plate,share\nA1,1\nB2,1\n", "shares.csv")
    os.link(survey := save(LONG), "link.csv")
    for words in (
        [*SIMULATE, "--shares", shares, "--out", shares],
        ["estimate", survey, "--routes-csv", "link.csv"],
    ):
        assert "is an input" in cli(*words, "--force").err


def test_standard_inputs_file_is_not_replaced(python, save):
    path = save(text(LONG))
    with path.open() as file:
        run = python("-m", "platematch", "estimate", "-", "--report", path, "--force", stdin=file)
    assert (run.returncode, path.read_text(encoding="utf-8")) == (2, text(LONG))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such signal")
def test_sigterm_leaves_no_plates_behind(root, tmp_path):
    command = [sys.executable, "-m", "platematch", "estimate", "-"]
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(command, cwd=root, env=environment, stdin=subprocess.PIPE) as process:
        process.stdin.write(gzip.compress(os.urandom(1 << 20)))  # returns once it is being copied
        process.stdin.flush()
        assert list(tmp_path.rglob("piped"))
        process.send_signal(signal.SIGTERM)
        process.stdin.close()
        assert (process.wait(), list(tmp_path.iterdir())) == (143, [])


@pytest.mark.parametrize("plates", [{"classes": 999}, {"year_letters": 0.8}, {"register": "dated"}])
def test_a_streamed_survey_is_the_one_held_in_memory(cli, monkeypatch, plates):
    monkeypatch.setattr("platematch.simulation.drawing._BATCH", 7)
    ((name, value),) = plates.items()
    cli(*SIMULATE, f"--{name.replace('_', '-')}", value, "--out", "s.csv")
    assert tally(read_survey("s.csv")) == tally(simulate([50, 50], {(1, 2): 10}, **plates).survey)


@pytest.mark.parametrize("option", ["--report", "--xlsx", "--routes-csv"])
def test_a_roundabout_path_to_the_survey_does_not_overwrite_it(cli, save, option):
    path = save(LONG)
    before = path.read_bytes()
    run = cli("estimate", "survey.csv", "--classes", 99, option, "nope/../survey.csv", "--force")
    assert (run.status, path.read_bytes()) == (2, before)


@pytest.mark.parametrize("words", ["loop", "survey.csv --report loop", "survey.csv --xlsx loop/a"])
def test_a_loop_of_links_gets_a_message(cli, save, tmp_path, words):
    save(LONG)
    (tmp_path / "loop").symlink_to("loop")
    run = cli("estimate", *words.split(), "--classes", 99)
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert "loop" in run.err
