"""Holds one engine against cases.json, whose answers come from a brute-force evaluator.

Usage: test_conformance.py ENGINE
"""

import json
import sys
import unittest
from pathlib import Path
from typing import Any

from cli import CliTest, Outcome, run

CASES = json.loads(Path(__file__).with_name("cases.json").read_text(encoding="utf-8"))


class Conformance(CliTest):
    engine = "auto"

    def ask(self, command: str, case: Any, *words: str) -> Outcome:
        return run(command, self.write(case["model"]), "--json", "--engine", self.engine, *words)

    def test_counts(self) -> None:
        for case in CASES:
            with self.subTest(case["name"]):
                self.assertEqual(self.ask("stats", case).json, case["stats"])

    def check_verdicts(self, semantics: str) -> None:
        for case in CASES:
            with self.subTest(case["name"]):
                wanted = [(row["text"], row[semantics]) for row in case["formulas"]]
                formulas = (f"--formula={text}" for text, _ in wanted)
                done = self.ask("check", case, "--semantics", semantics, *formulas)
                got = [(result["formula"], result["holds"]) for result in done.json["results"]]
                self.assertEqual(got, wanted)
                self.assertEqual(done.status, 0 if all(holds for _, holds in wanted) else 1)

    def test_qsctl(self) -> None:
        self.check_verdicts("qsctl")

    def test_ctl(self) -> None:
        self.check_verdicts("ctl")

    def test_spheres(self) -> None:
        for case in CASES:
            for row in (row for row in case["formulas"] if "spheres" in row):
                with self.subTest(case["name"], formula=row["text"]):
                    reply = self.ask("explain", case, f"--formula={row['text']}").json
                    self.assertEqual(list(map(sorted, reply["spheres"])), row["spheres"])
                    self.assertIs(reply["evidence"]["holds"], row["qsctl"])


if __name__ == "__main__":
    Conformance.engine = sys.argv.pop(1)
    unittest.main()
