"""What was uploaded and entered, and the command that works on it."""

import os
import re
import secrets
import shlex
import subprocess
import sys
import time
from pathlib import Path
from shutil import copyfileobj
from typing import IO

from platematch.ui.controls import UPLOADS, Form, command

# For each download: the option that writes it, and its name.
DOWNLOADS = {
    "report": ("--report", "report.html"),
    "workbook": ("--xlsx", "workbook.xlsx"),
    "csv": ("--csv", "matrix.csv"),
    "json": (">", "platematch.json"),
}
_CSV_OPTION = {"estimate": "--pairs-csv", "journeys": "--csv"}
_LONGEST_NAME = 60  # characters, so that it is within 255 bytes
_LOG = ".progress"


class Job:
    """Each sending of the form makes a new one, so two tabs share nothing that changes."""

    def __init__(self, root: Path, form: Form, earlier: "Job | None" = None) -> None:
        self.name, self.form, self.refusal = secrets.token_hex(8), form, ""
        self.folder = root / self.name
        self.folder.mkdir()
        self.files: dict[str, list[str]] = {role: [] for role in UPLOADS}
        self.words: list[str] = []
        self.downloads: dict[str, str] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._started = 0.0
        for role in UPLOADS if earlier else ():
            assert earlier
            for name in earlier.files[role]:
                if name not in form.get("remove", ()):
                    os.link(earlier.folder / name, self.folder / name)
                    self.files[role].append(name)

    def add(self, role: str, name: str, content: IO[bytes]) -> None:
        """Under its own name, less any folders, since a file's name can be its site's."""
        name = re.sub(r"[\x00-\x1f\x7f]", "", re.split(r"[/\\:]", name)[-1]).lstrip(". -")
        name = name[-_LONGEST_NAME:].lstrip(". -") or "survey"
        while (self.folder / name).exists() or any(name == own for _, own in DOWNLOADS.values()):
            name = f"_{name}"
        with (self.folder / name).open("xb") as file:
            copyfileobj(content, file)
        self.files[role] = [*self.files[role], name] if role == "survey" else [name]

    @property
    def results(self) -> list[str]:
        """The uploads that are saved results."""
        return [name for name in self.files["survey"] if name.lower().endswith(".json")]

    @property
    def surveys(self) -> list[str]:
        """The others."""
        return [name for name in self.files["survey"] if name not in self.results]

    def start(self) -> None:
        """In a process of its own, which can be stopped, and whose failure harms nothing else."""
        self.words = command(
            self.form, {**self.files, "survey": self.surveys, "results": self.results}
        )
        for kind, (option, name) in DOWNLOADS.items():
            if option := _CSV_OPTION.get(self.words[0], "") if kind == "csv" else option:
                self.downloads[kind] = name
                self.words += ["--json"] if kind == "json" else [option, name]
        with (
            (self.folder / self.downloads["json"]).open("wb") as out,
            (self.folder / _LOG).open("wb") as log,
        ):
            # -P keeps the folder of uploads off the path of imports.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-X", "utf8", "-m", "platematch", *self.words],
                cwd=self.folder,
                env={**os.environ, "TMPDIR": str(self.folder)},
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=log,
            )
        self._started = time.monotonic()

    @property
    def command_line(self) -> str:
        """That gives the same result, in a folder with the same files."""
        join = subprocess.list2cmdline if os.name == "nt" else shlex.join
        return f"{join(['platematch', *self.words])} > {self.downloads['json']}"

    def state(self, wait: float = 0.0) -> str:
        """Editing, running or done. A refusal goes back to editing."""
        if not self._process or self.refusal:
            return "editing"
        try:
            status = self._process.wait(wait)
        except subprocess.TimeoutExpired:
            return "running"
        if status:
            said = self._log().rpartition("platematch: ")[2].strip()
            self.refusal = said if status == 2 else "the work failed. The command line may say why"
        return "editing" if status else "done"

    def progress(self) -> str:
        """The time taken, and the last thing that the command said."""
        last = self._log().splitlines()[-1:]
        return " ".join([f"{time.monotonic() - self._started:.0f} seconds so far.", *last])

    def _log(self) -> str:
        return (self.folder / _LOG).read_text(encoding="utf-8", errors="replace")

    def cancel(self) -> None:
        """If it is running."""
        if self._process and self._process.poll() is None:
            self.refusal = "the work was cancelled"
            self._process.kill()
            self._process.wait()
