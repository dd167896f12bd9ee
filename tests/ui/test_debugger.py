"""The Check view in the real window: stepping, evidence, presenting and predicting."""

import re
from pathlib import Path

from harness import App, WindowTest, example, main

SPHERES = ["#440154", "#31688e", "#35b779"]
PATH = "#e66100"
LOST = "#c01c28"
CROSSING = Path(__file__).resolve().parents[1] / "core" / "plot" / "crossing.csm"
GRAPH = "Reachability graph"
LOST_CALL = "every call is answered"
LOST_HEADLINE = "At step 1, CLIENT emits call, but then resp never comes."
# Of a state's fill, and well over those of a dot in the legend.
FILLED_PIXELS = 800


def wait_for_spheres(app: App, count: int) -> None:
    """Waits until the graph has states filled in the first colours, and in no later one."""
    box = app.box(GRAPH)

    def shown() -> bool:
        picture = app.grab()
        filled = [picture.count(colour, box) > FILLED_PIXELS for colour in SPHERES]
        return filled == [sphere < count for sphere in range(len(SPHERES))]

    app.wait(shown, f"{count} spheres in the graph")


def press(app: App, keys: str, expected: str) -> None:
    app.key(*keys.split())
    app.wait_for_text(expected)


def select(app: App, state: str) -> None:
    app.key("ctrl+f")
    app.wait(lambda: "focused" in app.find("State to find").states, "the search entry")
    app.type(state)
    found = app.find("States of the graph")
    app.wait(lambda: len(app.find_all(role="list item", within=found)) == 1, "one state")
    app.key("Return")
    app.wait(lambda: "focused" in app.find(GRAPH).states, "the graph to have the focus")
    app.wait_for_text(f"In {state}")


def switches(count: int) -> str:
    """A system of automata that each go on once, whenever they like."""
    automata = "".join(
        f"""<automaton name="S{i}" initial="off">
              <state name="off" x="0" y="{i * 200}"/><state name="on" x="200" y="{i * 200}"/>
              <arc from="off" to="off" guard="1"/><arc from="off" to="on" guard="1"/>
              <arc from="on" to="on" guard="1"/>
            </automaton>"""
        for i in range(count)
    )
    return f'<csm version="1">{automata}</csm>'


def counter(bits: int) -> str:
    """A binary counter, whose every sphere is one state."""
    automata = ""
    for i in range(bits):
        carry = " * ".join(f"one{j}" for j in range(i)) or "1"
        automata += f"""<automaton name="B{i}" initial="0">
              <state name="0" x="0" y="{i * 200}"/>
              <state name="1" emits="one{i}" x="200" y="{i * 200}"/>
              <arc from="0" to="1" guard="{carry}"/><arc from="1" to="0" guard="{carry}"/>
            </automaton>"""
    return f'<csm version="1">{automata}</csm>'


class Debugging(WindowTest):
    def lost_call(self, *options: str) -> App:
        app = self.start(example("client-server"), "--check", LOST_CALL, *options)
        app.wait_for_text("step 1 of 22")
        return app

    def test_controls(self) -> None:
        app = self.lost_call()
        app.click("Step Forward")
        app.find("AF resp, skipped")
        wait_for_spheres(app, 1)
        app.click("Next Sphere")
        app.wait_for_text("sphere 1, with 3 new states")
        wait_for_spheres(app, 2)
        press(app, "Right Right", "AG at work_idle  ›  AF resp at req_idle")
        press(app, "o", "“EF resp” holds in req_idle. The search goes on.")
        press(app, "Left", "wait_answ emits resp")
        wait_for_spheres(app, 3)
        press(app, "shift+s u Right Right", "EF resp, remembered")
        press(app, "u", "step 21 of 22")
        press(app, "t", "Sphere 1: req_idle, work_servX and req_servX")
        press(app, "Home", "step 1 of 22")
        wait_for_spheres(app, 0)

        timeline = app.box("Timeline")
        app.drag((timeline.x + 4, timeline.centre[1]), (timeline.right + 20, timeline.centre[1]))
        app.wait_for_text("False: “AG (in S ⇒ AF resp)” fails in work_idle.")
        app.find("Tested 7 of 11 states in all")

    def test_playing_pauses_at_a_breakpoint(self) -> None:
        app = self.lost_call()
        wait_for_spheres(app, 0)
        select(app, "wait_idle")
        press(app, "b greater greater greater greater", "16×")
        app.click("Play")
        app.wait_for_text("Sphere 2 is wait_idle")
        app.find("Play")
        app.find("step 18 of 22")
        press(app, "Home r", "step 18 of 22")
        press(app, "space", "step 22 of 22")

        app.key("e", "alt+1", "ctrl+f")
        app.type("SERVER.serve\n")
        app.key("alt+s")
        app.type("busy\n")
        press(app, "alt+2", LOST_HEADLINE)
        press(app, "r", "step 18 of 22")

    def test_play_from_the_command_line(self) -> None:
        app = self.start(example("weak-until"), "--check", "AX phi", "--play")
        press(app, "greater greater greater", "True: “AX phi” holds in s0.")

    def test_evidence_and_questions(self) -> None:
        app = self.start(example("client-server"))
        app.click("Check", "tab")
        app.wait_for_text(": False")
        app.click(LOST_CALL, "label")
        app.wait_for_text(LOST_HEADLINE)
        app.wait(lambda: app.grab().count(PATH, app.box(GRAPH)) > 200, "the path")
        press(app, "s s s s Right", "leads to wait_servX")
        app.wait_for_text("From req_idle to wait_servX")

        app.click("AF resp", "label")
        app.wait_for_text("It holds in 2 of 11 states.")
        select(app, "wait_serve")
        press(app, "w", "True: “AF resp” holds in wait_serve.")
        select(app, "wait_idle")
        press(app, "3", "lie on a cycle through wait_idle. The set has 3 states.")
        press(app, "Escape BackSpace", LOST_HEADLINE)

        app.key("ctrl+r")
        app.find("Waveform")

        app.key("alt+2")
        select(app, "req_idle")
        press(app, "period", "From req_idle to wait_serve")
        app.key("Return")
        app.find("Drawing")

    def test_the_evidence_folds(self) -> None:
        app = self.lost_call()
        press(app, "e Right Right", "req_idle belongs to the set S.")
        app.key("f")
        app.wait_until_gone("req_idle belongs to the set S.")
        app.click("Show the Reasons (F)")
        app.find("req_idle belongs to the set S.")
        app.click("Hide the Reasons (F)")
        app.wait_until_gone(re.compile("^Step 1 leads"))
        press(app, "Right", "From work_idle to req_idle")
        app.click("req_idle belongs to the set S.", "label")
        press(app, "Left Left", "From work_idle to req_idle")
        press(app, "Left Left", "step 22 of 22")
        press(app, "Left", "step 21 of 22")

    def test_a_presentation_starts_at_the_beginning(self) -> None:
        app = self.lost_call()
        press(app, "End e", LOST_HEADLINE)
        press(app, "F5", "step 1 of 22")
        press(app, "Page_Down", "cond1: ¬(in S ⇒ AF resp)")
        for keys in ("t", "F9 t", "t t"):
            press(app, keys, "States by sphere")
        press(app, "End Page_Down Page_Down p", "Which states will be in sphere 1?")

    def test_the_trace_comes_first(self) -> None:
        self.use_desktop((1280, 800))
        app = self.start(CROSSING, "--check", "the gate always opens again")
        app.wait_for_text("step 1 of")
        press(app, "e", "From step 3 on, GATE never gets back to open.")
        app.wait_for_text("CTRL emits raise at step 3, but it is lost")
        table = app.find("Trace table")
        self.assertNotIn("TRAIN2  ", table.description)

        box = app.box(table)
        app.click(app.point(table, box.width - 30, box.height * 36 // 100))
        app.wait_for_text("GATE goes from c3 to closed, as it always does.")
        press(app, "Left Left Left Left", "GATE waits in open for “lower”")
        press(app, "Escape", "but it is lost")
        app.click(app.point(table, box.width // 4, box.height * 15 // 100))
        app.key("Return")
        app.wait(lambda: "TRAIN2  " in table.description, "all rows")

        app.key("ctrl+c")
        app.wait(lambda: "^ the loop begins" in app.clipboard(), "the evidence as text")
        app.key("v")
        app.find("Sequence chart")
        app.click("Graph")
        app.wait_until_gone("Sequence chart")
        press(app, "Right", "From far_far_open_idle to near_far_open_idle")

    def test_a_trace_that_scrolls(self) -> None:
        self.use_desktop((1024, 600))
        app = self.start(CROSSING.with_name("drone-depot.csm"), "--check", "every drone is charged")
        app.wait_for_text("step 1 of")
        press(app, "e v", "call_service at step 27")
        chart = app.find("Sequence chart")
        app.wait(lambda: app.grab().count(LOST, app.box(chart), 30) > 50, "the lost signal")
        app.find("MECHANIC is in lunch")

    def test_a_deadlock_leads_to_the_awaited_arc(self) -> None:
        app = self.start(example("philosophers"), "--check", "no deadlock")
        app.wait_for_text("step 1 of")
        press(app, "e", "PHIL[2] waits in hold")
        evidence = app.box(app.find("Evidence", "list"))
        x, top = evidence.centre[0], app.box("Replay").y - 10
        app.drag((x, top), (x, top - 100))
        app.wait(lambda: app.box(app.find("Evidence", "list")).height > evidence.height + 80)
        app.double_click(re.compile(r"^PHIL\[2\] waits in hold"), "label")
        app.wait(lambda: "!fork[(i + 1) % N]" in app.find("Drawing").description, "the arc")

    def test_notes_and_failures(self) -> None:
        app = self.start(example("client-server"), "--check", "AG (call * resp => AX call)")
        app.wait_for_text("step 1 of")
        press(app, "End", "vacuous")
        app.key("ctrl+l")
        app.type("work_answ: call")
        press(app, "Return", "No verdict")
        wait_for_spheres(app, 0)

    def test_presenting_and_predicting(self) -> None:
        self.use_desktop((1024, 768))
        app = self.start(example("client-server"), "--present", maximize=False)
        app.wait_for_text("step 1 of 22")
        self.assertFalse(app.has("Rule in force"))
        press(app, "Page_Down Page_Down Page_Up", "step 2 of 22")
        wait_for_spheres(app, 1)

        press(app, "p", "Which states will be in sphere 1?")
        press(app, "shift+Right Return", "Picked so far: work_idle.")
        press(app, "shift+Right Return", "Picked so far: work_idle and ")
        press(app, "Page_Down", "You found 1 of the 3 states in sphere 1.")
        app.wait_for_text("work_idle is already in sphere 0.")
        wait_for_spheres(app, 2)

        press(app, "End Page_Down Page_Down", "line 2 of")
        press(app, "n", "Does “req_idle: EF resp” hold?")
        press(app, "F5", "Rule in force")

    def test_a_hammered_key_with_animations_on(self) -> None:
        self.use_desktop((1024, 768), animations=True)
        app = self.start(example("weak-until"), "--present", maximize=False)
        app.wait_for_text("phi holds throughout")
        self.desktop.xdotool("key", "--delay", 30, *["p"] * 40)
        app.wait_for_text("No sphere is left to predict")
        press(app, "Home l s s s", "lies sphere 2")
        wait_for_spheres(app, 3)

    def test_a_typed_formula_and_a_step_of_its_evidence(self) -> None:
        app = self.lost_call()
        app.key("ctrl+p")
        app.find("Formula", "text box")
        app.key("ctrl+l")
        app.type("AG !resp\n")
        app.find("The formula is false")
        press(app, "Right", "step 2 of")
        app.click("Keep as a Property")
        app.find("Formula", "text box")
        app.key("Return")
        app.wait_until_gone("Keep as a Property")
        app.wait_for_text("step 2 of")
        press(app, "e", "✗ at wait_answ")
        app.double_click(re.compile("leads to wait_serve"), "label")
        app.wait(lambda: app.find("Drawing").description == "2 items are selected", "the arcs")

    def test_too_large_to_step(self) -> None:
        path = self.home / "switches.csm"
        path.write_text(switches(16), encoding="utf-8")
        app = self.start(path, "--check", "AG !(S1.on * S2.on)")
        app.wait_for_text("At step 1, S1 goes to on and S2 goes to on.")
        app.wait_for_text("too large to step")
        app.key("t")
        app.wait_for_text(re.compile(r"Sphere 1: 65.?535 states"))
        app.click(re.compile(r"^in S1\.on,"), "list item")
        app.wait_for_text(re.compile(r"It holds in [1-9]\d* of the \d+ states tried"))

    def test_stopping_a_long_check_and_closing_during_one(self) -> None:
        path = self.home / "counter.csm"
        path.write_text(counter(60), encoding="utf-8")
        app = self.start(path, "--check", "AG !one59")
        app.wait_for_text("states so far")
        press(app, "Escape", "interrupted")
        app.key("ctrl+l", "Return")
        app.wait_for_text("states so far")
        app.key("ctrl+q")
        self.assertEqual(app.wait_for_exit(), 0)

    def test_the_cure_of_the_tutorial(self) -> None:
        def enter(key: str, text: str) -> None:
            app.key(key)
            app.type(text)
            app.key("Return")

        app = self.lost_call()
        app.key("e", "alt+1")
        enter("ctrl+f", "SERVER.serve")
        enter("alt+s", "acall")
        enter("ctrl+f", "CLIENT.req")
        enter("alt+e", "else")
        enter("ctrl+f", "CLIENT.req")
        app.click("Arc from req to wait, with guard 1", "list item")
        app.fill(app.find("Guard", "text box"), "acall")
        press(app, "Return alt+2", "True: “AG (in S ⇒ AF resp)” holds in work_idle.")
        app.wait_for_text("holds only if")
        app.find("the system can always restart: True")
        press(app, "ctrl+z", LOST_HEADLINE)

    def test_asking_more_of_a_system_with_numbers(self) -> None:
        app = self.start(example("level-crossing"), "--check", "AG (occupied => GATE.closed)")
        app.wait_for_text("step 1 of")
        press(app, "e", "At step 3")
        for key, name in enumerate(["FUT", "PAS", "CYC", "END", "BEG"], 1):
            press(app, str(key), f"{name}(#")
            press(app, "Escape", "At step 3")

    def test_sphere_table_beside_ltl_evidence(self) -> None:
        app = self.start(example("peterson"), "--check", "everybody keeps coming")
        app.wait_for_text("step 1 of")
        press(app, "e t", "Sphere table:")
        app.wait(lambda: app.grab().count(SPHERES[1]) > 100, "the table to be painted")

    def test_watching_ltl(self) -> None:
        app = self.start(example("client-server"), "--check", "G (call => F resp)")
        app.wait_for_text("Can a run break “G (call ⇒ F resp)”?")
        app.find("WATCHER")
        press(app, "End", "False: a run breaks")
        press(app, "Right", "this run from work_idle breaks it")
        self.assertFalse(app.has("Rule in force"))
        press(app, "Left", "False: a run breaks")
        app.key("ctrl+r")
        app.wait(lambda: not app.find_all("WATCHER"), "a replay without the watcher")


if __name__ == "__main__":
    main()
