"""The whole way from an empty window to a verdict, by pointer and keyboard."""

import re

from harness import App, WindowTest, main
from sheet import RIM_EAST, Model, Point, shifted

# PING calls and waits for the answer; PONG answers each call. Together they go round three global
# states, so a search from the first has three spheres of one state each.
FORMULA = "AG !(ping * pong)"
SPHERES = "#440154", "#31688e", "#35b779"

# More pixels than a sphere's dot in the legend has, and fewer than a filled state.
FILLED = 1000


def draw_cycle(app: App, start: Point, *texts: str) -> None:
    """Draws states round a ring. The texts are those of a state and of its arc, by turns; in a
    state's, Tab leads from its name to its signals and then to its automaton's name."""
    states, guards = texts[::2], texts[1::2]
    places = [start, shifted(start, (320, 0)), shifted(start, (160, 110))][: len(states)]
    app.double_click(start)
    app.type(f"{states[0]}\n")
    for source, target, guard, state in zip(places, places[1:], guards, states[1:]):
        app.drag(shifted(source, RIM_EAST), target)
        app.type(f"{guard}\n{state}\n")
    app.drag(shifted(places[-1], RIM_EAST), start)
    app.type(f"{guards[-1]}\n")


def filled_spheres(app: App) -> list[bool]:
    picture, graph = app.grab(), app.box("Reachability graph")
    return [picture.count(colour, graph) > FILLED for colour in SPHERES]


class MainJob(WindowTest):
    def test_draw_save_reopen_and_watch_the_spheres(self) -> None:
        app = self.start()
        app.wait_for_text("Double-click to draw the first state")
        upper, lower = app.point("Drawing", 260, 160), app.point("Drawing", 260, 560)
        draw_cycle(app, upper, "call\tping\tPING", "1", "wait", "pong")
        draw_cycle(app, lower, "idle\t\tPONG", "ping", "busy", "1", "reply\tpong", "1")
        app.wait_for_text("3 states · 3 arcs")
        path = self.home / "game.csm"
        app.key("ctrl+s")
        app.choose_file(path)
        app.find("game.csm — Orrery")
        app.key("ctrl+q")
        self.assertEqual(app.wait_for_exit(), 0)

        saved = Model(path)
        self.assertEqual(saved.names("automaton"), ["PING", "PONG"])
        self.assertEqual(
            saved.emits(), {"call": "ping", "wait": "", "idle": "", "busy": "", "reply": "pong"}
        )
        self.assertEqual(
            saved.arcs(),
            [
                ("busy", "reply", "1"),
                ("call", "wait", "1"),
                ("idle", "busy", "ping"),
                ("reply", "idle", "1"),
                ("wait", "call", "pong"),
            ],
        )

        app = self.start()
        app.key("ctrl+o")
        app.choose_file(path)
        app.wait_for_text("3 states · 3 arcs")
        app.click("Check", "tab")
        app.click("Try a formula", "text box")
        app.type(f"{FORMULA}\n")
        app.wait_for_text("step 1 of")
        self.assertEqual(filled_spheres(app), [False, False, False])
        for last in range(len(SPHERES)):
            app.click("Step Forward", "button")
            filled = [sphere <= last for sphere in range(len(SPHERES))]
            app.wait(lambda: filled_spheres(app) == filled, f"sphere {last}")
        app.click("Go to the End", "button")
        app.wait_for_text(re.compile("^True: "))


if __name__ == "__main__":
    main()
