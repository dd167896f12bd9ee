"""The command line, the manual, the preferences, and what is remembered between runs."""

import re
import subprocess

from harness import Box, WindowTest, example, main
from harness.app import ORRERY

DARK_CANVAS = "#1e1e1e"


def run(*arguments: str) -> tuple[int, str]:
    """Runs the program with no display."""
    result = subprocess.run(
        [ORRERY, *arguments], env={"LC_ALL": "C.UTF-8"}, capture_output=True, encoding="utf-8"
    )
    return result.returncode, result.stdout + result.stderr


class AtHome(WindowTest):
    def test_the_command_line_needs_no_display_to_answer(self) -> None:
        cases: list[tuple[list[str], int, str]] = [
            (["--version"], 0, r"^orrery \d"),
            (["--help"], 0, "--check=NAME"),
            (["--chekc"], 2, "--chekc"),
            (["a.csm", "--play"], 2, "--play needs --check"),
            (["--check", "1"], 2, "needs a file"),
            ([], 1, "no display"),
        ]
        for arguments, status, text in cases:
            found, output = run(*arguments)
            self.assertEqual(found, status, arguments)
            self.assertRegex(output, text)

    def test_a_property_is_played_and_presented(self) -> None:
        name = "a call can be answered"
        app = self.start(
            example("client-server"), "--check", name, "--play", "--present", maximize=False
        )
        app.wait_for_text(re.compile(r"^step ([2-9]|\d\d) of"))
        self.assertFalse(app.has("Main Menu"))
        app.key("Escape")
        app.find("Main Menu")

    def test_the_manual_is_searched_and_the_keys_are_listed(self) -> None:
        app = self.start()
        app.key("F1")
        manual = app.find("Orrery Manual")
        app.wait(lambda: app.is_active(manual), "the manual to take the keyboard")
        app.key("ctrl+f")
        app.type("XDG_STATE_HOME")
        app.wait_for_text(re.compile("^A draft is written"), within=manual)
        app.key("Escape", "Escape")
        app.wait_until_gone("Orrery Manual")

        app.key("ctrl+question")
        app.wait_for_text("Close the window")

    def test_the_manual_is_in_the_language_of_the_window(self) -> None:
        app = self.start(env=self.desktop.make_locale("pl_PL"))
        app.key("F1")
        manual = app.find("Podręcznik Orrery")
        app.wait_for_text(re.compile("^W dziesięć minut"), within=manual)
        app.wait_for_text("AG (in S => AF resp)", within=manual)
        app.wait(lambda: app.is_active(manual), "the manual to take the keyboard")
        app.key("ctrl+f")
        app.type("XDG_STATE_HOME")
        app.wait_until_gone(re.compile("^Samouczek"))
        app.key("ctrl+a")
        app.paste("DZIESIĘĆ MINUT")
        app.wait_for_text(re.compile("^W dziesięć minut"), within=manual)

    def test_style_size_and_panes_are_remembered(self) -> None:
        app = self.start(example("client-server"))
        before = app.box("Drawing")
        app.drag((before.x - 1, 400), (before.x + 59, 400))
        app.wait(lambda: app.box("Drawing").x > before.x + 50, "a wider pane")
        dragged = app.box("Drawing")
        app.key("ctrl+comma")
        app.click("Style")
        app.click("Dark", "label")
        app.wait_until_gone("Light")
        app.key("Escape")
        app.wait_until_gone("Limits")
        app.key("ctrl+q")
        self.assertEqual(app.wait_for_exit(), 0)

        app = self.start(maximize=False)
        app.wait(lambda: app.box("Drawing") == dragged, "the same layout")
        corner = Box(dragged.x, dragged.y, 50, 50)
        app.wait(lambda: app.grab().count(DARK_CANVAS, corner) > 2000, "a dark canvas")


if __name__ == "__main__":
    main()
