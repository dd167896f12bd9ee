#!/usr/bin/python3
"""Runs the project's scripts with stand-ins for the tools that they call."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = (".ci/run", "build-aux/prepare.sh", "build-aux/count-tests", "build-aux/packages")
UTILITIES = "bash cat cp dirname grep mkdir mktemp nice paste rm sed setsid touch tr".split()

# Each run of tests logs one, with the result that it is given.
MESON = """[ "$1" = test ] || exit 0
mkdir -p "$3/meson-logs"
echo '{"name": "one", "result": "%s"}' >"$3/meson-logs/testlog.json"
"""


class Scripts(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for folder in (".ci", "build-aux", "bin"):
            (self.root / folder).mkdir()
        for script in SCRIPTS:
            shutil.copy(ROOT / script, self.root / script)
        for name in UTILITIES:
            (self.root / "bin" / name).symlink_to(shutil.which(name) or name)

    def stand_in(self, path: str, body: str) -> None:
        (self.root / path).write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
        (self.root / path).chmod(0o755)

    def run_shell(self, command: str) -> tuple[int, str]:
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=self.root,
            env={"PATH": str(self.root / "bin")},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        return done.returncode, done.stdout

    def test_the_tally_counts_every_kind_of_failure(self) -> None:
        with (self.root / "build-aux/prepare.sh").open("a", encoding="utf-8") as script:
            script.write("install_packages() { :; }\n")
        sound = {
            "bin/meson": MESON % "OK",
            "bin/ninja": "",
            "build-aux/lint": "",
            "build-aux/test-current": "",
        }
        cases: list[tuple[dict[str, str], str]] = [
            ({}, "2 passed, 0 failed"),
            ({"build-aux/lint": "exit 1"}, "2 passed, 1 failed"),
            ({"bin/ninja": "exit 1"}, "0 passed, 1 failed"),
            ({"bin/ninja": '[ "$2" = _build ]'}, "1 passed, 1 failed"),
            ({"build-aux/test-current": "exit 1"}, "2 passed, 1 failed"),
            ({"build-aux/test-current": '[ "$1" = --build-only ]'}, "2 passed, 1 failed"),
            ({"bin/meson": MESON % "FAIL" + "exit 1"}, "0 passed, 2 failed"),
            ({"bin/meson": MESON % "OK" + "exit 1"}, "2 passed, 2 failed"),
        ]
        for faults, tally in cases:
            with self.subTest(faults=faults):
                for path, body in (sound | faults).items():
                    self.stand_in(path, body)
                status, output = self.run_shell(".ci/run")
                self.assertEqual((status, output.splitlines()[-1]), (int(bool(faults)), tally))

    def test_a_plugin_is_installed_only_where_it_is_a_package(self) -> None:
        self.stand_in("bin/id", "echo 0")
        self.stand_in("bin/dpkg-query", "echo installed meson")
        self.stand_in("bin/apt-get", "")
        self.stand_in("bin/env", 'echo "$@" >installed')
        for offer in ("", "echo a version"):
            self.stand_in("bin/apt-cache", offer)
            status, output = self.run_shell("source build-aux/prepare.sh; install_packages build")
            self.assertEqual(status, 0, output)
            installed = (self.root / "installed").read_text(encoding="utf-8").split()
            self.assertEqual("libgvplugin-neato-layout8" in installed, bool(offer))
            self.assertIn("libbdd-dev", installed)
            self.assertNotIn("meson", installed)

    def test_other_systems_are_told_what_to_install(self) -> None:
        status, output = self.run_shell("source build-aux/prepare.sh; install_packages build")
        self.assertEqual(status, 1)
        self.assertRegex(output, r"missing: .*libbdd\.a")
        self.assertRegex(output, "dnf install .* gtk4-devel ")
        self.assertRegex(output, "pacman .* gtk4 ")

    def test_current_libraries_are_skipped_without_micromamba(self) -> None:
        shutil.copy(ROOT / "build-aux/test-current", self.root / "build-aux")
        status, output = self.run_shell("build-aux/test-current")
        self.assertEqual(status, 0)
        self.assertIn("micromamba is not installed", output)


if __name__ == "__main__":
    unittest.main()
