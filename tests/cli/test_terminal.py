"""Colour, wrapping and progress appear on a terminal, and only there."""

import contextlib
import os
import pty
import signal
import subprocess
import termios
import unittest
from pathlib import Path

from cli import BACKSTOP, CLIENT_SERVER, PATIENCE, PROGRAM, CliTest, run


def run_on_terminal(*words: str | Path, interrupt_at: str = "", **environment: str) -> str:
    """Gives what was shown. Presses Ctrl-C once interrupt_at has appeared."""
    screen, device = pty.openpty()
    termios.tcsetwinsize(device, (24, 70))
    settings = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
    process = subprocess.Popen([PROGRAM, *words], stdout=device, stderr=device, env=settings)
    os.close(device)
    shown = b""
    # Reading fails once the program has closed its side.
    with open(screen, "rb", buffering=0) as reader, contextlib.suppress(OSError):
        while piece := reader.read(4096):
            shown += piece
            if interrupt_at and interrupt_at.encode() in shown:
                process.send_signal(signal.SIGINT)
                interrupt_at = ""
    process.wait(PATIENCE)
    return shown.decode()


class Terminal(CliTest):
    def test_colour(self) -> None:
        self.assertIn("\033[1;32mtrue", run_on_terminal("check", CLIENT_SERVER))
        self.assertNotIn("\033", run_on_terminal("check", CLIENT_SERVER, NO_COLOR="1"))
        self.assertNotIn("\033", run_on_terminal("check", CLIENT_SERVER, TERM="dumb"))
        self.assertNotIn("\033", run_on_terminal("check", CLIENT_SERVER, "--json"))
        self.assertNotIn("\033", run("check", CLIENT_SERVER, TERM="xterm").out)

    def test_sentences_fit(self) -> None:
        words = ("explain", CLIENT_SERVER, "-p", "every call is answered")
        shown = run_on_terminal(*words, NO_COLOR="1")
        self.assertLessEqual(max(map(len, shown.splitlines())), 70)
        self.assertEqual(shown.split(), run(*words).out.split())

    def test_control_characters_are_not_passed_on(self) -> None:
        self.assertNotIn("\033", run("check", CLIENT_SERVER, "-f", "call \033[2J").err)

    def test_progress(self) -> None:
        words = ("--engine=explicit", BACKSTOP, "-f", "AG 1")
        shown = run_on_terminal(
            "check", self.family("counter", 60), *words, interrupt_at="states so far"
        )
        self.assertRegex(shown, r"(?s)states so far: [1-9].*\r\033\[K.*interrupted.*unknown")


if __name__ == "__main__":
    unittest.main()
