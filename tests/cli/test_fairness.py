#!/usr/bin/python3
"""What the commands say of declared fairness and LTL."""

import unittest

from cli import CliTest, run

# Once in "lost", the automaton never emits "up" again.
SYSTEM = """<csm version="2"><input name="go"/><input name="quit"/>
<automaton name="A" initial="low">
<state name="low"/><state name="high" emits="up"/><state name="lost"/>
<arc from="low" to="high" guard="go * !quit"/><arc from="low" to="lost" guard="quit"/>
<arc from="low" to="low" guard="else"/><arc from="high" to="low" guard="1"/>
<arc from="lost" to="lost" guard="1"/></automaton>
<fair>{}</fair></csm>"""


class Fairness(CliTest):
    def test_no_fair_run_is_never_silent(self) -> None:
        path = self.write(SYSTEM.format("up * A.low"))
        for words in (["check", "--formula=G 0"], ["check", "--json", "--formula=1"],
                      ["explain", "--json", "--formula=G 0"], ["validate"]):
            self.assertIn(":7: warning: No run of the system", run(words[0], path, *words[1:]).err)

    def test_a_state_with_no_fair_run_draws_a_note(self) -> None:
        path = self.write(SYSTEM.format("up"))
        done = run("check", path, "--semantics=ctl", "--formula=AG !A.lost")
        self.assertIn("can reach lost", done.err)
        done = run("explain", path, "--json", "--formula=G !A.lost")
        self.assertEqual([note["kind"] for note in done.json["notes"]], ["no-fair-run"])

    def test_a_lasso_has_its_inputs_and_meets_the_assumption(self) -> None:
        path = self.write(SYSTEM.format("go"))
        for engine in ("explicit", "symbolic"):
            reply = run("explain", path, "--json", "--engine", engine, "--formula=F up").json
            step = reply["evidence"]["assumptions"][0]["met_at"]
            self.assertGreaterEqual(step, reply["trace"]["loop"])
            self.assertEqual(reply["trace"]["steps"][step]["state"], ["lost"])
            self.assertIn("go", reply["trace"]["steps"][step]["inputs"])

    def test_notes_on_ltl(self) -> None:
        path = self.write(SYSTEM.format("1"))
        for text, kind in (("G (up * A.low => F go)", "vacuous"), ("go U up * quit", "shape")):
            notes = run("explain", path, "--json", f"--formula={text}").json["notes"]
            self.assertEqual([note["kind"] for note in notes], [kind])


if __name__ == "__main__":
    unittest.main()
