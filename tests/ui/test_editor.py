"""The gestures of the Draw view."""

import re

from harness import Box, WindowTest, example, main
from sheet import ACCENT, Model, Point, Sheet, shifted

A, B, C, D = (100, 100), (400, 100), (250, 240), (250, 480)

TWO = """
  <automaton name="P1" initial="a">
    <state name="a" x="100" y="100"/>
    <state name="b" emits="go1" x="400" y="100"/>
    <state name="c" x="250" y="240"/>
    <arc from="a" to="b" guard="1"/>
    <arc from="b" to="c" guard="1"/>
    <arc from="c" to="a" guard="1"/>
    <arc from="a" to="a" guard="1"/>
  </automaton>
  <automaton name="Q" initial="d">
    <state name="d" x="250" y="480"/>
    <arc from="d" to="d" guard="go1 + !go1"/>
  </automaton>
  <property name="p">EF (go1 * in b_d)</property>
"""

RING = """
  <input name="i"/>
  <automaton name="P" initial="a">
    <state name="a" x="100" y="100"/>
    <state name="b" x="400" y="100"/>
    <state name="c" x="250" y="240"/>
    <arc from="a" to="b" guard="{}"/>
    <arc from="b" to="c" guard="{}"/>
    <arc from="c" to="a" guard="{}"/>
  </automaton>
"""

LIT, FAINT, WARNING = "#35b779", "#b5b4b1", "#9c6a33"
LINE_HEIGHT = 16


def open_title(sheet: Sheet, place: Point, selection: str) -> None:
    """Checks that a title lies at a place: a click selects its automaton, and F2 edits it there."""
    app = sheet.app
    app.key("Escape")
    sheet.click(place)
    sheet.wait_for_selection(selection)
    app.key("F2")
    field = app.find("Name", "text box", within=sheet.board.parent)
    app.wait(lambda: app.box(field).contains(*sheet.at(place)), "the entry on the title")
    app.key("Escape")


class Pointer(WindowTest):
    def test_select_and_move(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        sheet.click(B)
        sheet.wait_for_selection("State b of P1, emitting go1")
        sheet.click(C, holding="shift")
        sheet.wait_for_selection("2 items are selected")
        sheet.drag(C, shifted(C, (43, 28)))
        model = sheet.save()
        self.assertEqual([model.place(s) for s in "abc"], [A, (440, 130), (290, 270)])

        app.key("ctrl+z")
        sheet.drag((480, 290), (190, 205))
        sheet.wait_for_selection("State c of P1")
        sheet.drag(C, (100, 250), holding="ctrl", release=False)
        app.key("Escape")
        app.release()
        self.assertEqual([sheet.save().place(s) for s in "abc"], [A, B, C])

        # An automaton is moved by its title or its edge.
        sheet.click((600, 600))
        app.key("Page_Down")
        sheet.wait_for_selection("Automaton P1, with 3 states")
        sheet.drag((300, 0), (340, -20))
        model = sheet.save()
        self.assertEqual([model.place(s) for s in "acd"], [(140, 80), (290, 220), D])

    def test_shape_and_reconnect(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.drag((250, 88), (290, 60))
        sheet.drag((200, 100), (200, 140))
        sheet.drag((100, 52), (40, 160))
        model = sheet.save()
        self.assertAlmostEqual(float(model.arc("a", "b")["label-dx"]), 40, delta=1)
        self.assertAlmostEqual(float(model.arc("a", "b")["bend"]), -40, delta=1)
        self.assertEqual(model.arc("a", "a")["bend"], "135")

        sheet.click((325, 170))
        sheet.wait_for_selection("Arc from b to c, with guard 1")
        sheet.drag((277, 215), D)
        sheet.app.wait_for_text("An arc joins states of one automaton")
        sheet.drag((277, 215), A)
        sheet.drag((355, 100), C)
        arcs = [arc[:2] for arc in sheet.save().arcs()]
        self.assertEqual(arcs, [("a", "a"), ("a", "b"), ("c", "a"), ("c", "a"), ("d", "d")])

    def test_undo_shows_what_it_changed(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.drag(C, shifted(C, (40, 0)))
        sheet.app.scroll(sheet.at(D), 40)
        inner = Box(sheet.box.x + 8, sheet.box.y + 8, sheet.box.width - 16, sheet.box.height - 16)
        sheet.wait_for_colour(ACCENT, inner, shown=False)
        sheet.app.key("ctrl+z")
        sheet.wait_for_colour(ACCENT, inner)

    def test_neighbours_make_way(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.drag(C, (250, 400))
        model = sheet.save()
        self.assertEqual([model.place(s) for s in "abcd"], [A, B, (250, 400), (250, 630)])
        sheet.app.key("ctrl+z")
        self.assertEqual([sheet.save().place(s) for s in "abcd"], [A, B, C, D])

        # There is room too for the ear that the new state implies.
        sheet.connect(C, (400, 400))
        sheet.enter("", "new")
        model = sheet.save()
        self.assertEqual([model.place(s) for s in ("new", "d")], [(400, 400), (250, 680)])

    def test_a_first_title_is_in_sight(self) -> None:
        sheet = Sheet(self)
        app = sheet.app

        # There is room for the title, so the view stays.
        sheet.double_click((130, 140))
        sheet.enter("first")
        app.wait_for_text("Add “else” Ear")
        open_title(sheet, (36, 30), "Automaton M1, with 1 state")
        sheet.click((130, 140))
        sheet.wait_for_selection("Initial state first of M1")

        app.key("ctrl+z")
        sheet.double_click((20, 20))
        sheet.enter("cornered")
        app.wait_for_text("M1.cornered has no arc")
        open_title(sheet, (40, 42), "Automaton M1, with 1 state")

    def test_a_new_state_leaves_the_title_in_sight(self) -> None:
        sheet = Sheet(self)
        app = sheet.app

        sheet.double_click((134, 148))
        sheet.enter("far")
        app.wait_for_text("M1.far has no arc")
        sheet.double_click((348, 91))
        sheet.enter("near")
        app.wait_for_text("M1.near has no arc")
        open_title(sheet, (40, 42), "Automaton M1, with 2 states")

    def test_zoom_at_the_pointer(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.scroll(sheet.at(C), -5, holding="ctrl")
        app.wait_for_text("201%")
        sheet.click(C)
        sheet.wait_for_selection("State c of P1")
        app.drag(sheet.at(C), sheet.at(A), button=2)
        app.key("Escape")
        sheet.click(A)
        sheet.wait_for_selection("State c of P1")
        app.key("ctrl+0")
        app.wait_for_text("100%")
        sheet.click(B)
        sheet.wait_for_selection("State b of P1, emitting go1")

    def test_menus_and_notes(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.right_click(sheet.at(B))
        app.click("Make Initial")
        app.right_click(sheet.at((-140, 520)))
        app.click("Add Note Here")
        app.type("<b>first")
        app.key("shift+Return")
        sheet.enter("second")
        sheet.click(C)
        app.key("Delete", "alt+t", "Return")
        model = sheet.save()
        self.assertEqual(model.root.findall("automaton")[0].get("initial"), "b")
        self.assertEqual(model.notes(), ["<b>first\nsecond"])
        self.assertEqual([arc[:2] for arc in model.arcs()], [("a", "a"), ("a", "b"), ("d", "d")])

    def test_menus_of_the_lists(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.right_click("Automaton Q, with 1 state")
        app.click(re.compile("^Delete"), "menu item")
        app.right_click(re.compile("^p: "))
        app.click(re.compile("^Delete"), "menu item")
        model = sheet.save()
        self.assertEqual((model.names("automaton"), model.names("property")), (["P1"], []))


class Typing(WindowTest):
    def test_nothing_typed_is_lost(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        sheet.double_click((400, 92))
        sheet.enter("a")
        app.wait_for_text(re.compile("already"))
        app.type("sk")
        model = sheet.save()
        self.assertEqual(model.names(".//state"), ["a", "ask", "c", "d"])
        self.assertEqual(model.root.findtext("property"), "EF (go1 * in ask_d)")

        sheet.connect(C, (420, 260))
        sheet.enter("go1")
        app.type("dropped")
        app.key("Escape")
        self.assertEqual(len(sheet.save().arcs()), 5)

        sheet.double_click((325, 170))
        app.type("go\t")
        app.type(" * (")
        app.key("ctrl+w")
        sheet.wait_for_dialog()
        app.key("Return")
        app.wait_for_exit()
        self.assertEqual(Model(sheet.path).arc("ask", "c")["guard"], "go1 * (")

    def test_side_panes(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.move(app.find("Signal go1, from P1 to Q"))
        sheet.wait_for_colour(LIT, sheet.around(B, 30))
        app.click("Signal go1, from P1 to Q")
        sheet.enter("start")
        app.click("Add Input", "button")
        sheet.enter("reset")

        app.click("Automaton P1, with 3 states")
        sheet.wait_for_colour(LIT, sheet.around(B, 30), shown=False)
        app.click("State c of P1")
        app.fill(app.find("Emits", "text box"), "done, idle")
        app.click("Initial", "switch")
        app.click("Arc from c to a, with guard 1")
        app.fill(app.find("Guard", "text box"), "reset")
        model = sheet.save()
        self.assertEqual(model.names("input"), ["reset"])
        self.assertEqual(model.emits(), {"a": "", "b": "start", "c": "done idle", "d": ""})
        self.assertEqual(model.arc("d", "d")["guard"], "start + !start")
        self.assertEqual(model.arc("c", "a")["guard"], "reset")
        self.assertEqual(model.root.findall("automaton")[0].get("initial"), "c")

        app.click("Signal idle, from P1, never read")
        app.click("Delete Signal")
        self.assertEqual(sheet.save().emits()["c"], "done")

    def test_typing_over_a_signal_renames_it(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.click(B)
        sheet.app.key("alt+s")
        sheet.enter("start")
        sheet.app.wait_for_text("The signal “go1” is now called “start” everywhere.")
        model = sheet.save()
        self.assertEqual(model.arc("d", "d")["guard"], "start + !start")
        self.assertEqual(model.root.findtext("property"), "EF (start * in b_d)")
        sheet.app.key("ctrl+z")
        model = sheet.save()
        self.assertEqual((model.emits()["b"], model.arc("d", "d")["guard"]), ("go1", "go1 + !go1"))

    def test_double_click_right_after_a_click_elsewhere(self) -> None:
        sheet = Sheet(self, TWO)
        click, twice = ("click", 1), ("click", "--repeat", 2, "--delay", 10, 1)

        self.desktop.xdotool("mousemove", *sheet.at(C), *click, "mousemove", *sheet.at(A), *twice)
        sheet.enter("first")
        self.assertEqual(sheet.save().names(".//state"), ["first", "b", "c", "d"])

    def test_a_first_note_can_be_read_as_it_is_typed(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.right_click(sheet.at((-100, 200)))
        app.click(re.compile("Add Note"))
        app.type("word " * 20)
        field = app.find("Text", "text box", within=sheet.board.parent)
        app.wait(lambda: field.extents.height > 2 * LINE_HEIGHT, "room for several lines")

    def test_a_click_takes_a_completion(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.double_click((250, 100))
        sheet.app.type("g")
        sheet.app.click("signal", "label")
        sheet.enter(" * 1")
        self.assertEqual(sheet.save().arc("a", "b")["guard"], "go1 * 1")

    def test_problems_and_their_cures(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        sheet.double_click((250, 100))
        sheet.enter("0")
        sheet.click(C)
        app.wait_for_text("This state is never reached.")
        app.key("Escape")
        sheet.wait_for_colour(FAINT, sheet.around(C, 45))

        sheet.double_click((325, 170))
        sheet.enter("!gol")
        app.click("Write “go1”", "button")
        app.click("Add “else” Ear", "button")
        app.wait_until_gone("Add “else” Ear")
        arcs = sheet.save().arcs()
        self.assertIn(("b", "c", "!go1"), arcs)
        self.assertIn(("b", "b", "else"), arcs)


class Problems(WindowTest):
    def test_a_click_too_many_does_no_harm(self) -> None:
        sheet = Sheet(self, RING.format("i", "i", "i"))
        app = sheet.app

        place = app.move(app.find("Add “else” Ear", "button"))
        app.click(place)
        app.click("All 2", "button")
        app.wait_for_text("No problems are left.")
        app.double_click(place)
        self.assertLess(app.box("Tidy All").bottom, place[1])
        app.move(sheet.at(A))
        app.wait_until_gone("No problems are left.")
        model = sheet.save()
        self.assertEqual([model.place(s) for s in model.names(".//state")], [A, B, C])
        self.assertEqual([model.arc(s, s)["guard"] for s in "abc"], ["else"] * 3)
        app.key("ctrl+z")
        self.assertEqual(len(sheet.save().arcs()), 4)

    def test_a_cure_that_deletes_waits_after_another(self) -> None:
        lost = '<arc from="a" to="nowhere" guard="1"/>'
        path = self.home / "lost.csm"
        body = RING.format(1, 1, 1).replace("</automaton>", f"{lost * 2}</automaton>")
        path.write_text(f'<csm version="1">{body}</csm>', encoding="utf-8")
        app = self.start(path)

        button = app.find("Delete Arc", "button")
        app.click(button)
        app.wait(lambda: "sensitive" not in button.states, "the cure to be held back")
        app.click(button)
        app.wait_for_text("No problems are left.")

    def test_every_reader_of_an_undeclared_input_has_the_problem(self) -> None:
        sheet = Sheet(self, RING.format("i", "lower", "lower"))

        for label in (345, 185), (155, 185):
            # A dashed underline of five letters has few pixels.
            sheet.wait_for_colour(WARNING, sheet.around(label, 30), least=10)
        sheet.click(A)
        sheet.app.wait_for_text("P.a has no arc")
        sheet.click((175, 170))
        sheet.wait_for_selection("Arc from c to a, with guard lower")
        sheet.app.wait_for_text("No state emits “lower”")

    def test_an_arc_that_is_never_taken_comes_to_the_bar(self) -> None:
        sheet = Sheet(self, RING.format("i", "i", "0"))

        sheet.app.wait_for_text("1 of 4")
        sheet.click((175, 170))
        sheet.app.wait_for_text("4 of 4")

    def test_what_the_bar_shows_can_be_deleted(self) -> None:
        idle = '<arc from="a" to="c" guard="0"/><arc from="b" to="b" guard="else"/></automaton>'
        sheet = Sheet(self, RING.format(1, 1, 1).replace("</automaton>", idle))

        sheet.app.click("Show", "button")
        sheet.wait_for_selection("Arc from a to c, with guard 0")
        sheet.app.key("Delete")
        sheet.app.wait_until_gone("Show", "button")
        self.assertNotIn(("a", "c", "0"), sheet.save().arcs())


class Room(WindowTest):
    def test_the_inspector_gives_way_on_a_small_screen(self) -> None:
        self.use_desktop((1024, 768))
        app = self.start(example("client-server"))

        app.wait(lambda: app.find("Drawing").extents.width > 700, "a wide board")
        app.click("Hide or Show the Inspector", "button")
        app.wait_for_text("How to draw")


class Keyboard(WindowTest):
    def test_a_target_is_completed(self) -> None:
        sheet = Sheet(self, TWO.replace('"c"', '"closing"'))
        app = sheet.app

        app.key("Right", "alt+a")
        app.type("cl")
        offer = "Tab for “closing”"
        app.wait(lambda: any(offer in name for _, name in app.windows()[0].walk()), offer)
        sheet.enter("\t", "go1")
        app.key("alt+a")
        sheet.enter("clo", "")
        model = sheet.save()
        self.assertEqual(model.names(".//state"), ["a", "b", "closing", "clo", "d"])
        self.assertEqual(model.arc("a", "closing")["guard"], "go1")

    def test_a_label_is_moved(self) -> None:
        sheet = Sheet(self, TWO)

        sheet.app.key("Right", "Page_Down")
        sheet.wait_for_selection("Arc from a to b, with guard 1")
        sheet.app.key("alt+Right", "alt+Right", "alt+Left", "alt+Right")
        self.assertEqual(sheet.save().arc("a", "b")["label-dx"], "20")

    def test_any_elements_are_gathered(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.key("Right", "space")
        sheet.wait_for_selection("Kept selected: Initial state a of P1")
        app.key("Right", "space", "space", "Down", "Down")
        sheet.wait_for_selection("Initial state d of Q")
        app.wait_for_text("2 items are selected")
        app.key("shift+Left")
        self.assertEqual([sheet.save().place(s) for s in "abcd"], [(90, 100), B, C, (240, 480)])

        app.key("Escape", "Right", "Right", "Delete")
        self.assertEqual(sheet.save().names(".//state"), ["a", "c", "d"])

    def test_long_lists_have_pages(self) -> None:
        path = self.home / "many.csm"
        automata = (
            f'<automaton name="M{i}" initial="s"><state name="s" x="{i % 20 * 300}" '
            f'y="{i // 20 * 300}"/><arc from="s" to="s" guard="1"/></automaton>'
            for i in range(1, 402)
        )
        path.write_text(f'<csm version="1">{"".join(automata)}</csm>', encoding="utf-8")
        app = self.start(path)
        board, rows = app.find("Drawing"), app.find("Automata", "list")

        def wait_for_focus(name: str) -> None:
            def has_it() -> bool:
                return any(row.name == name and "focused" in row.states for row in rows.children())

            app.wait(has_it, f"the focus on {name!r}")

        def tab_to_rows() -> bool:
            app.key("shift+Tab")
            return any("focused" in row.states for row in rows.children())

        app.wait(tab_to_rows, "the focus in the list")
        app.key("End")
        wait_for_focus("Show 201 to 400 of 401")
        app.key("Return")
        wait_for_focus("Automaton M201, with 1 state")
        app.key("End", "Return")
        wait_for_focus("Automaton M401, with 1 state")
        self.assertEqual(rows.children()[0].name, "Show 201 to 400 of 401")
        app.key("Return")
        app.wait(lambda: board.description == "Automaton M401, with 1 state", "the last one")

        # A page that has become empty gives way to the one before it.
        app.key("Delete")
        app.wait(lambda: len(rows.children()) == 201, "the second page")
        self.assertEqual(rows.children()[0].name, "Show 1 to 200 of 400")


class Commands(WindowTest):
    def test_clipboard_between_windows(self) -> None:
        source = Sheet(self, TWO.replace('to="b" guard="1"', 'to="b" guard="1" bend="30"'))
        source.click(A)
        source.click(B, holding="shift")
        source.app.key("ctrl+x")
        self.assertEqual(source.save().names(".//state"), ["c", "d"])

        source.app.key("ctrl+n")
        window = source.wait_for_dialog()
        source.app.key("ctrl+v")
        source.app.wait_for_text("with 2 states", within=window)
        source.app.key("ctrl+s")
        target = self.home / "pasted.csm"
        source.app.choose_file(target)
        source.app.wait(target.exists, "the second file")
        model = Model(target)
        self.assertEqual(model.emits(), {"a": "", "b": "go1"})
        self.assertEqual(model.arc("a", "b")["bend"], "30")

    def test_duplicate_find_and_tidy(self) -> None:
        sheet = Sheet(self, TWO)
        app = sheet.app

        app.key("Page_Down")
        for name in "P2", "P3":
            app.key("ctrl+d")
            sheet.wait_for_dialog()
            app.key("Return")
            sheet.wait_for_selection(f"Automaton {name}, with 3 states")
            app.wait(lambda: app.is_active(app.windows()[0]), "the window's turn")

        app.key("ctrl+f")
        sheet.enter("p3.B")
        sheet.wait_for_selection("State b of P3, emitting go3")
        sheet.wait_for_colour(ACCENT, sheet.box)

        before = sheet.save()
        app.key("ctrl+shift+t")
        app.wait(lambda: app.has(re.compile("•")), "the tidy drawing")
        tidy = sheet.save()
        self.assertEqual(tidy.arcs(), before.arcs())
        self.assertNotEqual([tidy.place(s) for s in "abc"], [A, B, C])
        app.key("ctrl+z")
        self.assertEqual([sheet.save().place(s) for s in "abc"], [A, B, C])


if __name__ == "__main__":
    main()
