"""The property list, and the entry in which formulas are typed."""

import re
from pathlib import Path

from harness import App, WindowTest, main

CROSSING = Path(__file__).resolve().parents[1] / "core" / "plot" / "crossing.csm"
OPENS = "the gate always opens again"


def wait_for_formula(app: App, text: str) -> None:
    app.wait(lambda: app.find("Formula", "text box").text == text, repr(text))


class Properties(WindowTest):
    def test_a_formula_is_completed_corrected_and_read_aloud(self) -> None:
        app = self.start(self.copy_example("client-server"))
        app.find("it never halts: True")
        app.click("Add Property", "button")
        app.type("AG (ca\t => AF rsep) ")
        app.click("Use “resp”", "button")
        wait_for_formula(app, "AG (call => AF resp) ")
        app.wait_for_text("sooner or later")

        app.click("Common Patterns", "button")
        app.click("Response", "button")
        wait_for_formula(app, "AG (call => AF resp)")
        app.type("respx\t!respx")
        app.key("Return")
        app.find("AG (respx => AF !respx): True")

    def test_a_verdict_says_what_it_assumes_and_one_click_declares_that(self) -> None:
        path = self.copy_example("client-server")
        path.write_bytes(CROSSING.read_bytes())
        app = self.start(path)
        app.find(f"{OPENS}: False")
        app.click("Logic of All Properties", "button")
        app.click("Check All Under QsCTL")
        app.find(f"{OPENS}: True only if fair")
        app.wait_for_text("holds only if come1 or come2 keeps coming")
        app.click("Show Run", "button")
        app.find("The formula is false")
        app.click("QsCTL", "button")
        app.find("The formula is true")
        app.click("Assume", "button")
        app.find(f"{OPENS}: True")
        app.find("come1 + come2: Assumption")
        app.key("ctrl+z")
        app.find(f"{OPENS}: True only if fair")

    def test_a_foreign_formula_is_cured_and_an_assumption_typed(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        app.click("Add Property", "button")
        app.type("LTLSPEC G F call;")
        app.click("Use “G F call”", "button")
        app.wait_for_text("On every run, again and again")
        app.key("Return")
        app.find("G F call: False")
        app.click("Add Assumption", "button")
        app.type("0 ")
        app.key("Return")
        app.find("G F call: Vacuously true")
        app.key("ctrl+s")
        app.wait(lambda: 'semantics="ltl">G F call<' in path.read_text(encoding="utf-8"))

    def test_a_switch_gives_an_automaton_its_turns(self) -> None:
        app = self.start(self.copy_example("semaphore"))
        app.find("running(P[i]): Assumption")
        app.click("P")
        app.click("Gets its turns", "switch")
        app.wait_until_gone("running(P[i]): Assumption")
        app.click("Gets its turns", "switch")
        app.find("running(P[i]): Assumption")

    def test_a_pencil_leads_to_the_next_form_and_enter_accepts_a_choice(self) -> None:
        app = self.start(self.copy_example("client-server"))
        app.click("Edit “a call can be answered”")
        wait_for_formula(app, "req_idle: EF resp")
        app.click("Edit “it never halts”")
        wait_for_formula(app, "AG !terminal")
        app.click("False", "button")
        app.key("Return")
        app.wait_for_text("true, but expected false")

    def test_an_edit_is_one_step_and_escape_is_none(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        app.move("it never halts: True")
        app.click("Edit “it never halts”")
        app.type(" * call ")
        app.key("Escape")
        app.find("it never halts: True")
        self.assertNotIn("sensitive", app.find("Undo", "button").states)

        app.key("F2")
        app.type(" * call ")
        app.key("shift+Tab")
        app.type("<b> & co")
        app.click("False", "button")
        app.click("CTL", "button")
        app.key("ctrl+s")
        app.find("<b> & co: False")
        self.assertRegex(
            path.read_text(encoding="utf-8"),
            r'&amp; co" expect="false" semantics="ctl">AG !terminal \* call<',
        )

        app.key("Delete")
        app.wait_until_gone("<b> & co: False")
        app.key("ctrl+z", "ctrl+z")
        app.find("it never halts: True")

    def test_a_kept_formula_asks_for_a_name_and_any_click_accepts_it(self) -> None:
        app = self.start(self.copy_example("client-server"), "--check", "AG !resp")
        app.click("Keep as a Property")
        app.type("silence")
        wait_for_formula(app, "AG !resp")
        app.click("Evidence", "button")
        app.find("silence: False")
        app.find("Replay", "button")
        self.assertFalse(app.has("Done", "button"))

        app.key("ctrl+l")
        app.type("EF resp\n")
        app.click("Keep as a Property")
        app.click("Draw", "tab")
        app.find("EF resp: True")
        app.find("Drawing")

    def test_a_click_below_a_form_does_its_work_though_the_form_closes(self) -> None:
        self.use_desktop((1440, 1100))
        app = self.start(self.copy_example("client-server"))
        app.click("Edit “it never halts”")
        app.type(" * call ")
        app.drag("S: Set", release=False)
        app.grab()
        app.release()
        app.find("it never halts: False")
        app.find("Set", "text box")

    def test_verdicts_follow_the_sets(self) -> None:
        app = self.start(self.copy_example("client-server"))
        app.find("every call is answered: False")
        app.click("S: Set")
        app.key("ctrl+a")
        app.type("{| in SERVER.serve |}")
        app.key("Return")
        app.find("every call is answered: True")
        app.key("Delete")
        app.find("every call is answered: Has an error")
        app.wait_for_text(re.compile("“S”"))


if __name__ == "__main__":
    main()
