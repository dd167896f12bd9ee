"""The two promises: what a release saved opens whole, and what it offered keeps working.

Each folder release-* holds files that a release saved, and its answers. Neither is ever edited:
a failure here is mended in the program.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import answers

HERE = Path(__file__).resolve().parent
PROGRAM = Path(os.environ.get("G_TEST_BUILDDIR", HERE.parents[1] / "_build"), "app/cli/orrery-cli")
RELEASES = sorted(HERE.glob("release-*"))
# A later release may have more to say in these lists, and in any order.
GROWING = {"notes", "problems"}


def differences(old: Any, new: Any, place: str = "", grows: bool = False) -> list[str]:
    """Where new fails to say all that old said."""
    if isinstance(old, dict) and isinstance(new, dict):
        found = [f"{place}/{key} is gone" for key in old if key not in new]
        for key in (key for key in old if key in new):
            found += differences(old[key], new[key], f"{place}/{key}", key in GROWING)
        return found
    if isinstance(old, list) and isinstance(new, list):
        if grows:
            lost = [item for item in old if all(differences(item, other) for other in new)]
            return [f"{place} has lost {item}" for item in lost]
        if len(old) == len(new):
            pairs = enumerate(zip(old, new))
            return [found for i, pair in pairs for found in differences(*pair, f"{place}/{i}")]
    return [] if type(old) is type(new) and old == new else [f"{place} was {old!r}, is {new!r}"]


class Promises(unittest.TestCase):
    maxDiff = None

    def test_saved_files_open_whole(self) -> None:
        files = [path for release in RELEASES for path in sorted(release.glob("*.csm"))]
        self.assertTrue(files)
        again = Path(self.enterContext(tempfile.TemporaryDirectory()), "again.csm")
        for path in files:
            with self.subTest(path.name):
                words: list[str | Path] = [PROGRAM, "convert", path, "-o", again]
                done = subprocess.run(words, capture_output=True, encoding="utf-8")
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual(again.read_text("utf-8"), path.read_text("utf-8"))

    def test_commands_answer_as_they_did(self) -> None:
        for release in RELEASES:
            for old in answers.read(release):
                with self.subTest(" ".join(old["words"])):
                    self.assertIn("status", old)
                    new, errors = answers.ask(PROGRAM, release, old["words"])
                    self.assertEqual(differences(old, new), [], errors)

    def test_only_additions_pass(self) -> None:
        old = {"holds": True, "path": [1], "notes": [{"kind": "ears"}]}
        more = {"more": 1, "notes": [{"kind": "new"}, {"kind": "ears", "more": 1}]}
        self.assertEqual(differences(old, old | more), [])
        changes: list[dict[str, Any]] = [{"holds": 1}, {"path": [1, 2]}, {"notes": []}]
        for change in changes:
            self.assertTrue(differences(old, old | change))
        self.assertTrue(differences(old, {"holds": True}))


if __name__ == "__main__":
    unittest.main()
