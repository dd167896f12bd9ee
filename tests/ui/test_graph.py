"""The graph and the Export dialog in the real window."""

import re
import subprocess
import sys
from pathlib import Path

from harness import App, WindowTest, example, main

GRAPH = "Reachability graph"
FAMILIES = Path(__file__).resolve().parents[1] / "bench" / "families.py"


def wait_for_selection(app: App, words: str) -> None:
    app.wait(lambda: words in app.find(GRAPH).description, f"{words!r} to be selected")


def find_state(app: App, words: str) -> None:
    app.wait(lambda: "sensitive" in app.find("Find a State").states, "the graph")
    app.key("ctrl+f")
    app.wait(lambda: "focused" in app.find("State to find").states, "the search entry")
    app.type(f"{words}\n")
    app.wait(lambda: "focused" in app.find(GRAPH).states, "the graph to have the focus")


def count_shown(app: App) -> int:
    notice = app.wait_for_text(re.compile(r"^Partial view: \d+"))
    return int(notice.name.split()[2])


class Graph(WindowTest):
    def test_states_and_arcs_by_keyboard(self) -> None:
        app = self.start(example("client-server"), "--check", "every call is answered")
        find_state(app, "work_idle")
        wait_for_selection(app, "work_idle\ninitial")
        app.click("Rings")
        wait_for_selection(app, "work_idle\ninitial")
        app.key("period")
        wait_for_selection(app, "From work_idle to")
        app.key("Return")
        app.wait_until_gone(GRAPH)

    def test_partial_view_grows_on_a_click(self) -> None:
        model = self.home / "large.csm"
        model.write_bytes(subprocess.check_output([sys.executable, FAMILIES, "philosophers", "9"]))
        app = self.start(model, "--check", "1")
        before = count_shown(app)
        find_state(app, "initial")
        app.key("Return")
        app.wait(lambda: count_shown(app) > before, "more states")

    def test_export(self) -> None:
        app = self.start(example("client-server"))
        app.wait_for_text("11 states")
        app.key("ctrl+e")
        app.click("Export…")
        app.choose_file(self.home / "drawing")
        app.wait_for_text("Exported “drawing.svg”")
        self.assertIn(">CLIENT</text>", (self.home / "drawing.svg").read_text(encoding="utf-8"))


if __name__ == "__main__":
    main()
