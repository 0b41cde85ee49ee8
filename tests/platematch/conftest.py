import csv
import json
from dataclasses import dataclass

import pytest

from platematch.cli import main


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main(list(map(str, words)))
        return Run(status, *capsys.readouterr())

    return run


@pytest.fixture
def save(tmp_path):
    def write(content, name="survey.csv"):
        path = tmp_path / name
        if isinstance(content, list):
            with path.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(content)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write
