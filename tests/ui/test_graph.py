"""The graph and the Export dialog in the real window."""

import re
import subprocess
import sys
from pathlib import Path

from harness import App, WindowTest, example, main

GRAPH = "Reachability graph"
FAMILIES = Path(__file__).resolve().parents[1] / "bench" / "families.py"
CROSSING = Path(__file__).resolve().parents[1] / "core" / "plot" / "crossing.csm"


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


def read_zoom(app: App) -> int:
    return int(app.wait_for_text(re.compile(r"^\d+%$")).name[:-1])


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

    def test_a_large_graph_is_followed(self) -> None:
        self.use_desktop((1280, 800))
        app = self.start(CROSSING, "--check", "the gate always opens again")
        app.find("Overview")
        self.assertGreaterEqual(read_zoom(app), 85)
        app.click("Fit")
        app.wait_until_gone("Overview")
        self.assertLess(read_zoom(app), 50)
        app.click("Fit")
        app.find("Overview")
        app.key("e", "v", "v")
        app.wait(lambda: {"pressed", "checked"} & app.find("Path").states)
        app.wait_until_gone("Overview")
        self.assertGreaterEqual(read_zoom(app), 85)

    def test_only_these_automata(self) -> None:
        app = self.start(example("client-server"), "--check", "it never halts")
        app.click("Only…")
        app.click("CLIENT", "checkbox")
        app.wait_for_text("A projection on CLIENT.")
        app.click("Show All")
        app.wait_until_gone(re.compile("A projection"))

    def test_the_side_pane_draws_those_that_matter(self) -> None:
        self.use_desktop((1280, 800))
        app = self.start(CROSSING, "--check", "the gate always opens again")
        app.wait_for_text("step 1 of")
        app.key("e")
        app.wait(lambda: app.box(re.compile("^GATE is in")).bottom < 800, "the gate in sight")
        for name in ("TRAIN1", "TRAIN2", "GATE", "CTRL"):
            app.find(name, "label")
        before = app.box(re.compile("^GATE is in"))
        app.key("shift+F9")
        app.wait_until_gone("Properties")
        self.assertEqual(app.box(re.compile("^GATE is in")), before)

    def test_export_has_a_preview(self) -> None:
        app = self.start(CROSSING, "--check", "the gate always opens again")
        app.wait_for_text("step 1 of")
        app.key("e", "ctrl+e")
        app.find("Preview")
        app.click(app.find("Width, such as 15 cm"))
        app.type("2")
        app.wait_for_text("Give the width with its unit")
        app.type("cm")
        app.wait_for_text("cannot fit that width")
        app.key("Home")
        app.type("1")
        app.wait(lambda: app.has("Preview") and not app.has(re.compile("cannot fit")))
        app.click("Export…")
        app.choose_file(self.home / "table")
        app.wait_for_text("Exported “table.svg”")
        self.assertIn(">GATE</text>", (self.home / "table.svg").read_text(encoding="utf-8"))

    def test_export(self) -> None:
        app = self.start(example("client-server"))
        app.wait_for_text("11 states")
        app.key("ctrl+e")
        app.click("Export…")
        app.choose_file(self.home / "drawing")
        app.wait_for_text("Exported “drawing.svg”")
        self.assertIn(">CLIENT</text>", (self.home / "drawing.svg").read_text(encoding="utf-8"))

    def test_export_follows_the_view(self) -> None:
        app = self.start(example("client-server"), "--check", "it never halts")
        app.wait_for_text("11 states · 16 arcs · 2 ears hidden")
        app.click("Ears")
        app.find("11 states · 16 arcs")
        app.key("ctrl+e")
        app.click("Export…")
        app.choose_file(self.home / "spheres.dot")
        app.wait_for_text("Exported “spheres.dot”")
        text = (self.home / "spheres.dot").read_text(encoding="utf-8")
        self.assertIn("True: “AG ¬terminal” holds in work_idle.", text)
        self.assertIn("s0 -> s0", text)

    def test_the_list_of_states_grows_to_the_last(self) -> None:
        model = self.home / "ring.csm"
        states = "".join(f'<state name="s{i}" x="{i * 150}" y="0"/>' for i in range(130))
        arcs = "".join(f'<arc from="s{i}" to="s{(i + 1) % 130}" guard="1"/>' for i in range(130))
        automaton = f'<automaton name="A" initial="s0">{states}{arcs}</automaton>'
        model.write_text(f'<csm version="1">{automaton}</csm>', encoding="utf-8")
        app = self.start(model, "--check", "1")
        app.click("Find a State")
        app.wait(lambda: "focused" in app.find("State to find").states, "the search entry")
        app.key("Tab")

        def reach_the_end() -> bool:
            app.key("End")
            return any("focused" in row.states for row in app.find_all("s129", "list item"))

        app.wait(reach_the_end, "the last state")
        app.key("Return")
        wait_for_selection(app, "s129")


if __name__ == "__main__":
    main()
