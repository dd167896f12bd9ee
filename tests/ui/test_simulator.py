"""The Simulate view, in the real window."""

import re
from pathlib import Path

from harness import App, WindowTest, example, main

LIT = "#35b779"
INPUT_TRACE = "#e66100"
HEADER_HEIGHT, ROW_HEIGHT, INSET = 30, 28, 5

QUEUE = """<csm version="2"><variable name="n" from="0" to="1"/>
  <input name="slow" group="pace"/><input name="fast" group="pace"/>
  <automaton name="P" index="i" from="1" to="3" interleaved="true" initial="out">
    <state name="out" x="0" y="0"/><state name="inside" x="300" y="0"/>
    <arc from="out" to="inside" guard="fast" do="n := n + 1"/>
    <arc from="out" to="out" guard="else"/>
    <arc from="inside" to="inside" guard="1"/>
  </automaton></csm>"""


def coins(count: int) -> str:
    """A system of automata that each choose freely between two states."""
    automata = "".join(
        f"""<automaton name="C{i}" initial="h">
              <state name="h" x="{i % 10 * 400}" y="{i // 10 * 300}"/>
              <state name="t" x="{i % 10 * 400 + 160}" y="{i // 10 * 300}"/>
              <arc from="h" to="h" guard="1"/><arc from="h" to="t" guard="1"/>
              <arc from="t" to="t" guard="1"/>
            </automaton>"""
        for i in range(count)
    )
    return f'<csm version="1">{automata}</csm>'


def relay(count: int, movers: list[int]) -> str:
    """A system of automata of which these move, one a step and in this order."""
    guards = dict(zip(movers, ["1", *(f"done{i}" for i in movers)]))
    automata = "".join(
        f"""<automaton name="R{i}" initial="p">
              <state name="p" x="{i % 10 * 400}" y="{i // 10 * 300}"/>
              <state name="q" emits="done{i}" x="{i % 10 * 400 + 160}" y="{i // 10 * 300}"/>
              <arc from="p" to="q" guard="{guards.get(i, 0)}"/>
            </automaton>"""
        for i in range(count)
    )
    return f'<csm version="1">{automata}</csm>'


class Simulating(WindowTest):
    def simulate(self, path: Path) -> App:
        app = self.start(path)
        app.click("Simulate", "tab")
        return app

    def enter(self, app: App, spin_button: str, number: str) -> None:
        app.fill(app.point(app.find(spin_button, "spin button"), 20, 15), number)

    def test_losing_a_call_by_hand_and_going_back(self) -> None:
        app = self.simulate(example("client-server"))
        app.click("req_idle", "list item")
        app.wait_for_text("This state emits call.")
        app.click("x", "switch")
        app.click("wait_servX", "list item")
        app.wait_for_text("In wait_servX")
        waveform = app.find("Waveform")
        self.assertEqual(waveform.description, "CLIENT is in wait\nSERVER is in servX\nx is on\n")
        app.wait(lambda: app.grab().count(LIT, app.box("Automata")) > 2000, "two lit states")
        app.wait(lambda: app.grab().count(INPUT_TRACE, app.box(waveform)) > 50, "the trace of x")

        app.click("Step Back")
        app.wait_for_text("step 1 of 2")
        app.key("Home")
        app.wait(lambda: "checked" not in app.find("x", "switch").states, "x as it was")
        app.key("End")
        app.wait_for_text("step 2 of 2")

        # A different step forgets what followed.
        app.click(app.point(waveform, 120, 60))
        app.wait_for_text("step 0 of 2")
        app.key("1")
        app.wait_for_text("step 1 of 1")
        app.wait_for_text("Nothing moved.")

    def test_a_rename_keeps_the_run_and_a_message_stays_in_its_view(self) -> None:
        app = self.simulate(self.copy_example("client-server"))
        app.click("x", "switch")
        app.click("work_servX", "list item")
        app.wait_for_text("step 1 of 1")
        app.click("Draw", "tab")
        app.click("x", "label")
        app.fill(app.find("Signal name", "text box"), "other\n")
        app.click("Simulate", "tab")
        app.wait_for_text("With other on")
        app.key("ctrl+z")
        app.wait_for_text("With x on")

        app.click("Draw", "tab")
        app.key("ctrl+f")
        app.type("SERVER.servX\n")
        app.wait(lambda: "servX" in app.find("Drawing").description, "the state")
        app.key("Delete")
        app.click("Simulate", "tab")
        app.wait_for_text("the run now ends at step 0")
        app.click("Check", "tab")
        self.assertFalse(app.has(re.compile("the run now ends")))

    def test_a_new_replay_after_an_edit_is_not_cut_short(self) -> None:
        app = self.start(example("client-server"), "--check", "it never halts")
        app.wait_for_text(": False")
        app.click("every call is answered", "label")
        app.click("Replay", "button")
        app.wait_for_text("step 5 of 5")

        app.click("Draw", "tab")
        app.key("ctrl+f")
        app.type("SERVER.answX\n")
        app.wait(lambda: "answX" in app.find("Drawing").description, "the state")
        app.key("Delete")
        app.click("Check", "tab")
        app.wait_for_text("but then resp never comes")
        app.click("Replay", "button")
        app.find("Waveform")
        self.assertFalse(app.has(re.compile("the run now ends")))

    def test_a_seed_repeats_its_run_until_the_deadlock(self) -> None:
        app = self.simulate(example("philosophers"))
        self.enter(app, "Steps", "1000")
        ends = []
        for seed in "7", "8", "7":
            self.enter(app, "Seed", seed)
            app.click("Run", "button")
            app.wait_for_text("It is terminal")
            self.assertTrue(app.has("In hold_hold_hold"))
            ends.append(app.find("Step", "slider").value)
            app.click("Restart", "button")
            app.wait_for_text("step 0 of 0")
        self.assertEqual(ends[0], ends[2])
        self.assertNotEqual(ends[0], ends[1])

    def test_evidence_replays_and_goes_round(self) -> None:
        app = self.start(example("client-server"), "--check", "it never halts")
        app.wait_for_text(": False")
        app.click("every call is answered", "label")
        app.click("Replay", "button")
        app.wait_for_text("It is the state of step 2, so the run can go round for ever.")
        app.wait_for_text("step 5 of 5")
        app.key("Right")
        app.wait_for_text("step 3 of 5")

        app.click("Step Back")
        app.wait_for_text("With x on: CLIENT\u00a0→\u00a0wait, SERVER\u00a0→\u00a0servX.")

    def test_making_up_one_of_very_many_steps(self) -> None:
        path = self.home / "coins.csm"
        path.write_text(coins(100))
        app = self.simulate(path)
        app.wait_for_text("1.3e30")
        app.click("C1", "list item")
        app.wait_for_text("goes to t (2 of 2)")
        app.click("Take This Step", "button")
        app.wait_for_text("6.3e29")
        self.assertIn("C0 is in h\nC1 is in t\nC2 is in h\n", app.find("Waveform").description)

    def test_the_waveform_scrolls_to_the_automaton_that_moved(self) -> None:
        path = self.home / "relay.csm"
        path.write_text(relay(40, [30, 2, 39]))
        app = self.simulate(path)
        waveform = app.find("Waveform")
        app.wait(lambda: any("R30" in row.description for row in app.find_all(None, "list item")))
        assert waveform.parent
        *_, vertical = (w for w in waveform.parent.children() if w.role == "scroll bar")
        scrollbar = vertical.children()[0]
        for step, mover in enumerate([30, 2, 39], 1):
            app.key("Right")
            app.wait_for_text(f"step {step} of {step}")
            top = HEADER_HEIGHT + mover * ROW_HEIGHT - scrollbar.value
            self.assertTrue(HEADER_HEIGHT <= top <= waveform.extents.height - ROW_HEIGHT, top)

        scrolled = scrollbar.value
        app.click(app.point(waveform, 180, 60))
        app.wait_for_text(re.compile("^step [12] of 3"))
        self.assertEqual(scrollbar.value, scrolled)

    def test_a_small_screen_has_fewer_rows_and_none_cut(self) -> None:
        self.use_desktop((1024, 768))
        path = self.home / "coins.csm"
        path.write_text(coins(12))
        app = self.simulate(path)
        waveform = app.find("Waveform")
        app.wait(lambda: waveform.extents.height // ROW_HEIGHT == 7, "six rows under the numbers")
        self.assertEqual(waveform.extents.height, HEADER_HEIGHT + 6 * ROW_HEIGHT + INSET)

    def test_turns_groups_and_numbers(self) -> None:
        path = self.home / "queue.csm"
        path.write_text(QUEUE)
        app = self.simulate(path)
        app.click("fast")
        app.click("Turn of P[2]", "list item")
        app.wait_for_text("It was the turn of P[2]. With fast on: P[2]\u00a0→\u00a0inside")
        self.assertEqual(
            app.find("Waveform").description,
            "P[1] is in out\nP[2] is in inside\nP[3] is in out\nn = 1\nfast is on\n",
        )
        app.click("slow")
        app.key("1")
        app.wait_for_text("It was the turn of P[1]. With slow on, nothing moved.")

    def test_a_bound_that_is_hit_plays_its_run(self) -> None:
        path = self.home / "queue.csm"
        path.write_text(QUEUE)
        app = self.start(path)
        app.wait_for_text("can assign 2 to “n”, which stops at its bound of 1")
        app.click("Play the Run", "button")
        app.wait_for_text("n stopped at its bound, short of 2.")
        app.wait_for_text("step 2 of 2")

    def test_an_error_says_what_is_in_the_way(self) -> None:
        path = self.home / "unfinished.csm"
        path.write_text('<csm version="1"><automaton name="&lt;b&gt;" x="0" y="0"/></csm>')
        app = self.simulate(path)
        app.wait_for_text("The automaton <b> has no state.")


if __name__ == "__main__":
    main()
