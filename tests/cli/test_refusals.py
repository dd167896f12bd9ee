"""Bad usage and bad input end in status 2, with the place and the cause."""

import re
import resource
import subprocess
import unittest
from pathlib import Path

from cli import CLIENT_SERVER, PROGRAM, CliTest, run


class Refusals(CliTest):
    def refuse(self, *words: str | Path) -> str:
        done = run(*words)
        self.assertEqual((done.status, done.out), (2, ""))
        return done.err

    def test_usage(self) -> None:
        file = str(CLIENT_SERVER)
        cases: dict[str, list[str]] = {
            "No command": [],
            "Did you mean “check”": ["chekc", file],
            "No file": ["check"],
            "one argument too many": ["check", file, "-f", "AG", "call"],
            "Did you mean “--formula”": ["check", file, "--fromula=1"],
            "no option “-z”": ["check", file, "-z"],
            "--formula needs a value": ["check", file, "--formula"],
            "--json takes no value": ["check", file, "--json=yes"],
            "--strict does not apply": ["check", file, "--strict"],
            "qsctl, ctl": ["check", file, "--semantics", "mu"],
            "auto, explicit, symbolic": ["stats", file, "--engine=fast"],
            "--max-states needs": ["stats", file, "--max-states=-1"],
            "--max-memory needs": ["stats", file, "--max-memory=1G"],
            "--timeout needs": ["stats", file, "--timeout=nan"],
            "Give one": ["explain", file],
            "Did you mean “it never halts”": ["check", file, "-p", "it never stalls"],
            "The file has “every call": ["check", file, "-p", "liveness"],
        }
        for message, words in cases.items():
            with self.subTest(message):
                self.assertIn(message, self.refuse(*words))

    def test_formulas_are_numbered_and_marked(self) -> None:
        words = ("-f", "1", "-p", "it never halts", "-f", "¬call\t∧ rsep", "-f", "(")
        lines = self.refuse("check", CLIENT_SERVER, *words).splitlines()
        self.assertRegex(lines[0], "^--formula:2: error: .*rsep.*resp")
        self.assertEqual(lines[1:3], ["    ¬call ∧ rsep", "            ^~~~"])
        self.assertRegex(lines[3], "^--formula:3: error: ")

    def test_unreachable_state(self) -> None:
        for command in ("check", "explain"):
            message = self.refuse(command, CLIENT_SERVER, "--json", "-f", "1 + req_answ: 1")
            self.assertRegex(message, "^--formula:1: error: .*req_answ")

    def test_only_the_first_unreachable_states_are_told(self) -> None:
        message = self.refuse("check", CLIENT_SERVER, "-f", "(req_answ: 1) * " * 1000 + "1")
        self.assertEqual(message.count("is unreachable"), 20)

    def test_long_text_is_cut_around_the_place(self) -> None:
        message = self.refuse("check", CLIENT_SERVER, "-f", "(" * 20000 + "call" + ")" * 20000)
        self.assertIn("500", message)
        self.assertLess(len(message), 500)

    def test_faults_in_a_file(self) -> None:
        for old, new, word in [
            ('guard="resp"', 'gaurd="resp"', "gaurd"),
            ('to="serve"', 'to="srve"', "srve"),
            ('"!call * !x"', '"!call * "', "!call \\*"),
            ('<state name="wait"', '<state name="req"/><state name="wait"', "req"),
            ("{| call |}", "{| in S |}", "cycle"),
            ("AG !terminal", "AG !termnal", "termnal"),
            ("req_idle: EF", "req_answ: EF", "req_answ"),
        ]:
            with self.subTest(new):
                path = self.alter(old, new)
                place = re.escape(f"{path}:{self.line_of(path, new)}: error: ")
                self.assertRegex(self.refuse("check", path, "--json"), f"(?s){place}.*{word}")

    def test_fault_in_a_set_is_told_once(self) -> None:
        path = self.alter("{| call |}", "{| cal |}")
        message = self.refuse("check", path, "-f", "in S", "-f", "EF in S")
        self.assertEqual(message.count("error"), 1)
        self.assertIn(f"{path}:{self.line_of(path, '{| cal |}')}: ", message)

    def test_files_that_cannot_be_read(self) -> None:
        cut = self.write(CLIENT_SERVER.read_text()[:700])
        for path in (cut, self.folder, self.folder / "none.csm", self.write("", "empty.csm")):
            self.assertRegex(self.refuse("stats", path), f"^{re.escape(str(path))}:.*error: ")

    def test_failed_write_leaves_no_file(self) -> None:
        for command, name in (("convert", "out.csm"), ("render", "out.dot")):
            done = subprocess.run(
                [PROGRAM, command, CLIENT_SERVER, "-o", self.folder / name],
                capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
            )
            self.assertEqual((done.returncode, list(self.folder.iterdir())), (2, []))
            self.assertIn("File too large", done.stderr)

    def test_full_disk(self) -> None:
        with open("/dev/full", "w") as full:
            done = subprocess.run(
                [PROGRAM, "stats", CLIENT_SERVER], stdout=full, stderr=subprocess.PIPE, text=True
            )
        self.assertEqual(done.returncode, 2)
        self.assertIn("could not be written", done.stderr)


if __name__ == "__main__":
    unittest.main()
