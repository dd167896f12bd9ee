"""What somebody does on the board who has not read the manual."""

import re

from harness import WindowTest, example, main
from sheet import Sheet

A, B, C, D = (100, 100), (340, 120), (700, 200), (250, 480)

CHAIN = """
  <automaton name="P" initial="a">
    <state name="a" x="100" y="100"/>
    <state name="b" x="340" y="120"/>
    <state name="c" x="700" y="200"/>
    <arc from="a" to="b" guard="1"/>
    <arc from="b" to="c" guard="1"/>
    <arc from="c" to="c" guard="1"/>
  </automaton>
  <automaton name="Q" initial="d">
    <state name="d" x="250" y="480"/>
    <arc from="d" to="d" guard="1"/>
  </automaton>
"""


def select(sheet: Sheet, *places: tuple[int, int]) -> None:
    sheet.app.key("Escape")
    for place in places:
        sheet.click(place, holding="shift")
    sheet.wait_for_selection(f"{len(places)} items are selected")


class Habits(WindowTest):
    def test_a_drag_between_centres_makes_an_arc(self) -> None:
        sheet = Sheet(self, CHAIN)

        sheet.drag(B, A)
        sheet.enter("!0")
        sheet.drag(A, D)
        sheet.app.wait_for_text("An arc joins states of one automaton")
        model = sheet.save()
        self.assertEqual(model.arc("b", "a")["guard"], "!0")
        self.assertEqual([model.place(s) for s in "abcd"], [A, B, C, D])
        sheet.app.key("ctrl+z")
        self.assertEqual(len(sheet.save().arcs()), 4)

    def test_a_typed_word_is_no_command(self) -> None:
        sheet = Sheet(self, CHAIN)
        before = sheet.save()

        sheet.app.type("n")
        sheet.app.wait_for_text("Select something to type on")
        sheet.click(B)
        sheet.enter("initiates")
        sheet.click((220, 110))
        sheet.enter("true")
        model = sheet.save()
        self.assertEqual(model.names(".//state"), ["a", "initiates", "c", "d"])
        self.assertEqual(model.root.findall("automaton")[0].get("initial"), "a")
        self.assertEqual(model.arc("a", "initiates")["guard"], "true")
        self.assertEqual(len(model.arcs()), len(before.arcs()))

    def test_commands_work_on_all_that_is_selected(self) -> None:
        sheet = Sheet(self, CHAIN)
        app = sheet.app

        select(sheet, (220, 110), (520, 160))
        app.key("alt+r")
        self.assertEqual([arc[:2] for arc in sheet.save().arcs()][:2], [("b", "a"), ("c", "b")])
        app.key("ctrl+z")

        select(sheet, A, B)
        app.key("alt+i")
        app.wait_for_text("An automaton has one initial state.")
        app.key("alt+r")
        app.wait_for_text("Select an arc between two states first.")
        app.key("alt+s")
        sheet.enter("x", "y")
        select(sheet, A, B)
        app.key("alt+e")
        sheet.enter("x", "y")
        select(sheet, C, A)
        app.key("alt+a")
        sheet.enter("else")
        model = sheet.save()
        self.assertEqual(model.emits(), {"a": "x", "b": "y", "c": "", "d": ""})
        self.assertEqual([model.arc(*ends)["guard"] for ends in ("aa", "bb")], ["x", "y"])
        self.assertEqual(model.arc("c", "a")["guard"], "else")
        self.assertEqual(model.root.findall("automaton")[0].get("initial"), "a")

    def test_align_and_distribute(self) -> None:
        sheet = Sheet(self, CHAIN)

        select(sheet, A, B, C)
        sheet.app.right_click(sheet.at(B))
        sheet.app.click(re.compile("^Align in a Row"), "menu item")
        sheet.app.click("Distribute Across", "button")
        model = sheet.save()
        self.assertEqual([model.place(s) for s in "abc"], [(100, 140), (400, 140), (700, 140)])

    def test_assignments_are_typed_after_the_guard(self) -> None:
        sheet = Sheet(self, '<variable name="n" from="0" to="8"/>' + CHAIN)
        app = sheet.app

        sheet.click((220, 110))
        app.type("n / 2 < 3 / n := n + *")
        app.wait_for_text("must follow “+”")
        app.key("BackSpace")
        sheet.enter("1")
        sheet.wait_for_selection("Arc from a to b, with guard n / 2 < 3 / n := n + 1")
        arc = sheet.save().arc("a", "b")
        self.assertEqual((arc["guard"], arc["do"]), ("n / 2 < 3", "n := n + 1"))
        sheet.enter("after(2)")
        self.assertNotIn("do", sheet.save().arc("a", "b"))

    def test_a_cure_does_not_hide_a_failed_property(self) -> None:
        unfinished = CHAIN.replace('<arc from="c" to="c" guard="1"/>', "")
        app = Sheet(self, unfinished + "<property>AG in P.a</property>").app

        app.click("Add “else” Ear", "button")
        app.wait_for_text("The drawing is in order, but 1 property fails.")
        self.assertFalse(app.has("No problems are left."))

    def test_no_view_resizes_the_window(self) -> None:
        settings = self.home / ".config/glib-2.0/settings/keyfile"
        settings.parent.mkdir(parents=True)
        settings.write_text("[org/orrery/Orrery]\nwindow-size=(700, 450)\n", encoding="utf-8")
        app = self.start(example("alternating-bit"), maximize=False)
        window = app.windows()[0]

        app.wait_for_text(re.compile(r"^\d+ states · "))
        size = window.extents.width, window.extents.height
        self.assertLess(size[0], 1000)
        for key in "alt+2", "alt+3", "alt+1":
            app.key(key)
            app.screenshot(self.home / "view.png")
            self.assertEqual((window.extents.width, window.extents.height), size)


if __name__ == "__main__":
    main()
