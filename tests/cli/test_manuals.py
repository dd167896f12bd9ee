"""The help, the manual, the man page and the completions keep up with the program."""

import re
import shlex
import subprocess
import unittest

from cli import CLIENT_SERVER, PROGRAM, SOURCE, CliTest, run

COMMANDS = re.findall(r"(?m)^  ([a-z]+) +[A-Z]", run("--help").out)
BASH_COMPLETION = SOURCE / "data/completion/orrery-cli.bash"


def list_options(command: str) -> set[str]:
    return set(re.findall(r"(?m)^  (?:-\w,|   ) (--[a-z-]+)", run(command, "--help").out))


def complete(*words: str) -> list[str]:
    """Gives what bash offers for the last word."""
    script = """
        source "$0"
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _orrery_cli 2>/dev/null
        printf '%s\\n' "${COMPREPLY[@]}"
    """
    command = ["bash", "-c", script, str(BASH_COMPLETION), str(PROGRAM), *words]
    return subprocess.check_output(command, encoding="utf-8").splitlines()


class Manuals(CliTest):
    def test_help_and_version(self) -> None:
        self.assertLessEqual({"check", "explain", "stats", "validate"}, set(COMMANDS))
        self.assertRegex(run("--version").out, r"^orrery-cli \d+\.\d+\.\d+\n$")
        for words in (["--help"], *([command, "--help"] for command in COMMANDS)):
            done = run(*words)
            self.assertEqual((done.status, done.err), (0, ""))
            self.assertIn("Examples:\n  orrery-cli ", done.out)

    def test_every_command_and_option_is_documented(self) -> None:
        words = set(COMMANDS).union(*map(list_options, COMMANDS))
        for name in (
            "docs/cli.md",
            "data/man/orrery-cli.1",
            "data/completion/orrery-cli.zsh",
            "data/completion/orrery-cli.fish",
        ):
            text = (SOURCE / name).read_text().replace("\\-", "-").replace("-l ", "--")
            self.assertEqual([word for word in words if word not in text], [], name)

    def test_bash_completion(self) -> None:
        self.assertEqual(set(complete("")), {*COMMANDS, "--help", "--version"})
        for command in COMMANDS:
            self.assertEqual(set(complete(command, "--")), list_options(command))
        self.assertEqual(complete("check", "--engine", "=", "s"), ["symbolic"])
        self.assertEqual(complete("check", str(CLIENT_SERVER), "-p", "it"), ["it\\ never\\ halts"])
        self.assertEqual(complete("check", str(self.write(""))[:-5]), [f"{self.folder}/case.csm"])

    def test_examples_of_the_logic(self) -> None:
        page = (SOURCE / "docs/logic.md").read_text(encoding="utf-8").replace("\\|", "|")
        rows = re.findall(r"(?m)\| `([^`]+)` \| (true|false)(?:; ctl: (true|false))? \|$", page)
        self.assertGreater(len(rows), 30)
        formulas = [f"--formula={formula}" for formula, _, _ in rows]
        for semantics in ("qsctl", "ctl"):
            done = run("check", CLIENT_SERVER, "--json", "--semantics", semantics, *formulas)
            got = [(result["formula"], result["holds"]) for result in done.json["results"]]
            wanted = [
                (formula, (semantics == "ctl" and other or verdict) == "true")
                for formula, verdict, other in rows
            ]
            self.assertEqual(got, wanted)

    def test_examples_of_ltl(self) -> None:
        page = (SOURCE / "docs/logic.md").read_text(encoding="utf-8")
        rows = re.findall(r"(?m)\| `([^`]+)` \| (holds|fails) \|$", page)
        self.assertGreater(len(rows), 7)
        done = run("check", CLIENT_SERVER, "--json", *(f"--formula={text}" for text, _ in rows))
        self.assertEqual(
            [(result["semantics"], result["holds"]) for result in done.json["results"]],
            [("ltl", verdict == "holds") for _, verdict in rows])

    def test_transcripts(self) -> None:
        page = (SOURCE / "docs/cli.md").read_text(encoding="utf-8")
        transcripts = re.findall(r"```\n\$ orrery-cli ([^\n]*)\n(.*?)```", page, re.DOTALL)
        self.assertGreater(len(transcripts), 2)
        for line, shown in transcripts:
            done = run(*shlex.split(line.replace(CLIENT_SERVER.name, f"'{CLIENT_SERVER}'")))
            self.assertEqual((done.err + done.out).split(), shown.split())


if __name__ == "__main__":
    unittest.main()
