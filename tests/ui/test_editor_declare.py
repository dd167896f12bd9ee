"""Families, constants, variables, definitions and groups, with no XML typed."""

import re

from harness import App, WindowTest, main
from sheet import Model, Sheet

A, B = (100, 100), (400, 100)

LAMP = """
  <automaton name="LAMP" initial="off">
    <state name="off" x="100" y="100"/>
    <state name="on" emits="lit" x="400" y="100"/>
    <arc from="off" to="on" guard="push"/>
    <arc from="off" to="off" guard="else"/>
    <arc from="on" to="on" guard="1"/>
  </automaton>
  <input name="push"/>
  <property name="it lights">EF lit</property>
"""

CROSSING = {
    "TRAIN": [("come", "near", "approach"), ("after(2)", "cross", "on"), ("1", "far", "")],
    "CONTROL": [("approach", "busy", "lower"), ("on", "done", "raise"), ("1", "idle", "")],
    "GATE": [("lower", "closing", ""), ("after(CLOSING)", "closed", ""), ("raise", "open", "")],
}


def attributes(model: Model, path: str) -> list[dict[str, str]]:
    return [element.attrib for element in model.root.findall(path)]


def type_cycle(app: App, automaton: str, *steps: tuple[str, str, str]) -> None:
    """Each step is a guard, the state that it leads to and what that emits. The last state is also
    the first."""
    app.key("alt+m")
    app.type(f"{automaton}\n{steps[-1][1]}\n")
    for guard, state, signal in steps:
        app.key("alt+a")
        app.type(f"{state}\n{guard}\n")
        if signal:
            app.key("alt+s")
            app.type(f"{signal}\n")


def wait_for_dialog(app: App) -> None:
    app.wait(lambda: any(map(app.is_active, app.windows()[1:])), "a dialog to take the keyboard")


def wait_for_board(app: App) -> None:
    app.wait(lambda: len(app.windows()) == 1 and app.is_active(app.windows()[0]), "the board")


class Declaring(WindowTest):
    def test_the_level_crossing_from_nothing(self) -> None:
        """The second tutorial, step by step."""
        app = self.start()
        app.wait_for_text("Double-click to draw the first state")
        for automaton, steps in CROSSING.items():
            type_cycle(app, automaton, *steps)
        app.click("Declare Constant", "button")
        app.find("Value", "text box")
        app.type("3\n")
        app.wait_for_text("12 states · ")

        app.click(re.compile("^Automaton TRAIN"), "list item")
        app.click("Make a Family…", "button")
        wait_for_dialog(app)
        app.fill(app.find(re.compile("Constant"), "text box"), "TRAINS")
        app.click("on", "checkbox")
        app.click(app.find_response("Make a Family"))
        wait_for_board(app)
        app.wait_for_text("102 states · ")
        app.click(re.compile(r"^All \d+$"), "button")

        app.click("Declare", "button")
        app.click(re.compile("Definition$"))
        app.find("Condition", "text box")
        app.type("occupied\nexists k in 1..TRAINS; on[k]")
        app.key("Return")
        app.wait_until_gone("Condition", "text box")
        app.click("Add Property", "button")
        app.type("AG (occupied => GATE.closed)\n")
        app.wait_for_text(re.compile("false", re.IGNORECASE))

        spin = app.box(app.find("TRAINS", "spin button"))
        app.click((spin.right - 12, spin.centre[1]))
        app.wait_for_text("490 states · ")

        path = self.home / "crossing.csm"
        app.key("ctrl+s")
        app.choose_file(path)
        app.find("crossing.csm — Orrery")
        saved = Model(path)
        self.assertEqual(
            attributes(saved, "constant"),
            [{"name": "CLOSING", "value": "3"}, {"name": "TRAINS", "value": "3"}],
        )
        self.assertEqual(saved.names("automaton"), ["TRAIN", "CONTROL", "GATE"])
        self.assertEqual(saved.names("automaton/input"), ["come[i]"])
        self.assertEqual(saved.emits()["cross"], "on[i]")
        self.assertEqual(saved.arc("busy", "done")["guard"], "exists k in 1..TRAINS; on[k]")

    def test_a_variable_is_declared_moved_and_renamed(self) -> None:
        sheet = Sheet(self, LAMP)
        app = sheet.app
        self.assertFalse(app.has("Declarations"))

        sheet.connect(B, A)
        sheet.enter("n < 3 / n := n + 1")
        app.click("Declare Variable", "button")
        app.find("Highest", "text box")
        sheet.enter("", "", "1")
        app.wait_for_text("6 states · ")

        app.click(re.compile("^Variable n"), "list item")
        app.find("Highest", "text box")
        app.type("count")
        app.click("Belongs to", "combo box")
        app.key("Down", "Return")
        app.find(re.compile(r"^Variable LAMP\.count"), "list item")
        app.key("Escape")
        model = sheet.save()
        self.assertEqual(
            attributes(model, "automaton/variable"),
            [{"name": "count", "from": "0", "to": "3", "initial": "1"}],
        )
        self.assertEqual(model.arc("on", "off")["do"], "count := count + 1")

        app.click(re.compile("^Variable LAMP"), "list item")
        app.find("Highest", "text box")

    def test_typing_after_tab_replaces_a_field(self) -> None:
        sheet = Sheet(self, LAMP + '<constant name="CAP" value="2"/>')
        app = sheet.app

        sheet.connect(B, A)
        sheet.enter("1 / n := n + 1")
        app.click("Declare Variable", "button")
        app.find("Highest", "text box")
        app.key("Tab")
        app.type("CAP + 1")
        app.key("shift+Tab")
        sheet.enter("2")
        app.key("Escape")
        model = sheet.save()
        self.assertEqual(
            attributes(model, "variable"), [{"name": "n", "from": "2", "to": "CAP + 1"}]
        )

    def test_a_duplicate_becomes_a_family_and_then_automata(self) -> None:
        sheet = Sheet(self, LAMP)
        app = sheet.app

        app.key("Page_Down", "ctrl+d")
        sheet.wait_for_dialog()
        app.click(re.compile("Family Instead"), "button")
        app.find(re.compile("Copies"), "spin button")
        wait_for_dialog(app)
        app.type("3\n")
        wait_for_board(app)
        app.wait_for_text("8 states · ")
        app.click(app.find_all("Interleaved")[-1])
        app.fill(app.point(app.find("Index", "label"), 40, 28), "room\n")
        app.click(re.compile("^State on"), "list item")
        app.fill(app.find("Initial if", "text box"), "room = 1\n")
        app.wait_for_text("4 states · ")
        model = sheet.save()
        self.assertEqual(model.emits()["on"], "lit[room]")
        self.assertEqual(attributes(model, "automaton")[0]["interleaved"], "true")

        app.key("Home")
        app.click("Separate the Copies", "button")
        model = sheet.save(lambda saved: len(saved.names("automaton")) == 3)
        initial = [automaton["initial"] for automaton in attributes(model, "automaton")]
        self.assertEqual(initial, ["on", "off", "off"])
        app.wait_for_text("4 states · ")

    def test_inputs_form_a_group(self) -> None:
        sheet = Sheet(self, LAMP)
        app = sheet.app

        app.click(re.compile("^Signal push"), "list item")
        app.fill(app.find("Group", "text box"), "keys")
        app.key("Return")
        app.click("Group keys, push", "list item")
        app.find("Group name", "text box")
        sheet.enter("panel")
        self.assertEqual(attributes(sheet.save(), "input"), [{"name": "push", "group": "panel"}])

    def test_a_constant_is_set_on_the_command_line(self) -> None:
        path = self.home / "lamps.csm"
        family = LAMP.replace('"LAMP"', '"LAMP" index="i" from="1" to="N" interleaved="true"')
        constant = '<constant name="N" value="1"/>'
        path.write_text(f'<csm version="2">{constant}{family}</csm>', encoding="utf-8")

        self.start(path, "--set", "N=4").wait_for_text("16 states · ")
        self.start(path, "--set", "M=4").wait_for_text("There is no constant “M”")


if __name__ == "__main__":
    main()
