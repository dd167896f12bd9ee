"""A limit or an interrupt ends in status 3 and an unknown verdict, never in a guess."""

import json
import signal
import subprocess
import unittest

from cli import BACKSTOP, CLIENT_SERVER, ENGINES, PATIENCE, PROGRAM, CliTest, Outcome, run

# Neither engine can finish one cycle of 2^60 states.
ENDLESS = 60
ROUND = "AG EF in init"


class Stops(CliTest):
    def assert_unknown(self, done: Outcome, reason: str) -> None:
        (result,) = done.json["results"]
        self.assertEqual((done.status, result["holds"], result["stopped"]), (3, None, reason))

    def test_states(self) -> None:
        words = ("--json", "--engine=explicit", "-f", "AG 1", "--max-states")
        done = run("check", CLIENT_SERVER, *words, "10")
        self.assert_unknown(done, "max-states")
        self.assertEqual(done.json["results"][0]["explored"], 10)
        self.assertIn("--max-states", done.err)
        self.assertEqual(run("check", CLIENT_SERVER, *words, "11").status, 0)

    def test_memory(self) -> None:
        words = ("--json", "--engine=explicit", "-f", ROUND, "--max-memory=1")
        self.assert_unknown(run("check", self.family("counter", ENDLESS), *words), "max-memory")

    def test_memory_of_long_chains(self) -> None:
        chain = "call + " * 20000
        words = ("--json", "--max-memory=2")
        path = self.alter("{| call |}", "{| " + chain + "call |}")
        for command in ("check", "explain", "validate"):
            question = () if command == "validate" else ("-f", "in S")
            done = run(command, path, *words, *question)
            self.assertEqual(done.status, 3)
            self.assertIn('"stopped": "max-memory"', done.out)
        verdicts = run("check", path, *words, "-f", "in S", "-f", "AG 1").json["results"]
        self.assertEqual([result["holds"] for result in verdicts], [None, True])

        # This is enough to parse the set, but not to remember something of each operand.
        self.assert_unknown(run("check", path, "--json", "--max-memory=6", "-fin S"), "max-memory")
        self.assertEqual(run("check", path, "--max-memory=20", "-f", "!in S").status, 0)

        path = self.alter('guard="resp"', f'guard="{chain}resp"')
        self.assert_unknown(run("check", path, *words, "-f", "1"), "max-memory")

    def test_time(self) -> None:
        for engine in ENGINES:
            words = ("--json", "--engine", engine, "-f", ROUND, "--timeout=0.2")
            self.assert_unknown(run("check", self.family("counter", ENDLESS), *words), "timeout")

    def test_unknown_outweighs_unexpected(self) -> None:
        words = ("--engine=explicit", "-f", "0", "-f", "AG 1", "-f", "1", "--max-states=5")
        done = run("check", CLIENT_SERVER, "--json", *words)
        verdicts = [result["holds"] for result in done.json["results"]]
        self.assertEqual((done.status, verdicts), (3, [False, None, True]))
        self.assertRegex(run("check", CLIENT_SERVER, *words).out, "\nunknown AG 1")

    def test_other_commands(self) -> None:
        words = (CLIENT_SERVER, "--json", "--engine=explicit", "--max-states=5")
        stats = run("stats", *words)
        self.assertEqual((stats.status, stats.json["states"], stats.json["explored"]), (3, None, 5))
        explain = run("explain", *words, "-f", "AG 1")
        reply = explain.json
        self.assertEqual((explain.status, reply["holds"], reply["evidence"]), (3, None, None))
        validate = run("validate", *words)
        self.assertEqual((validate.status, validate.json["problems"]), (3, []))

    def test_interrupt(self) -> None:
        # The warning of an undeclared input shows that the program is ready for the signal.
        text = self.family("counter", ENDLESS).read_text()
        path = self.write(text.replace('guard="1"', 'guard="1 + undeclared"', 1))
        for engine in ENGINES:
            words = ["check", str(path), "--json", "--engine", engine, "-f", ROUND, BACKSTOP]
            with subprocess.Popen(
                [PROGRAM, *words], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
            ) as process:
                assert process.stderr
                self.assertIn("warning", process.stderr.readline())
                process.send_signal(signal.SIGINT)
                out, _ = process.communicate(timeout=PATIENCE)
            (result,) = json.loads(out)["results"]
            got = (process.returncode, result["holds"], result["stopped"])
            self.assertEqual(got, (3, None, "interrupt"))


if __name__ == "__main__":
    unittest.main()
