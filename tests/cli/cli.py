"""Runs the built orrery-cli as a user would."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("G_TEST_BUILDDIR", SOURCE / "_build"), "app/cli/orrery-cli")
CLIENT_SERVER = SOURCE / "data/examples/client-server.csm"
ENGINES = ("auto", "explicit", "symbolic")
# Only a hang takes this long.
PATIENCE = 120
# Ends an endless search that a test has failed to interrupt.
BACKSTOP = "--timeout=30"


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self) -> Any:
        return json.loads(self.out)


def run(*words: str | Path, **environment: str) -> Outcome:
    done = subprocess.run(
        [PROGRAM, *words],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, **environment},
        timeout=PATIENCE,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


class CliTest(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, text: str, name: str = "case.csm") -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def alter(self, old: str, new: str) -> Path:
        """Writes the client and server with one change."""
        text = CLIENT_SERVER.read_text(encoding="utf-8")
        self.assertIn(old, text)
        return self.write(text.replace(old, new, 1))

    def line_of(self, path: Path, text: str) -> int:
        whole = path.read_text(encoding="utf-8")
        return whole.count("\n", 0, whole.index(text)) + 1

    def family(self, name: str, size: int) -> Path:
        """Writes one of the benchmarks' systems."""
        command = [sys.executable, str(SOURCE / "tests/bench/families.py"), name, str(size)]
        return self.write(subprocess.check_output(command, encoding="utf-8"), f"{name}.csm")
