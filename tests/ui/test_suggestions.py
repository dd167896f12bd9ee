"""Suggest a Fix: the search, its preview, Apply, and the switch that turns it off."""

from harness import WindowTest, main

ANSWERED = "every call is answered"
WAITING = "Keep CLIENT in req until SERVER is in serve"
# Makes each trial so slow that a search is still going when it is stopped.
COUNTER = """<automaton name="CLOCK" initial="q"><variable name="n" from="0" to="3000"/>
  <state name="q" x="0" y="-300"/><arc from="q" to="q" guard="1" do="n := n + 1"/></automaton>"""


class Suggestions(WindowTest):
    def test_a_fix_is_previewed_applied_and_undone(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path, "--check", ANSWERED)
        app.find("Suggest a Fix", "button")
        self.assertFalse(app.has("Fixes", "tab"))
        app.click("Suggest a Fix", "button")
        app.wait_for_text("proved fixes")
        app.move(app.find(WAITING, "list item"))
        app.wait_for_text("turns off in step 1, where CLIENT now stays in req")
        app.click(app.find("Apply", "button", app.find(WAITING, "list item")))
        app.find(f"{ANSWERED}: True only if fair")
        app.wait_until_gone("Suggest a Fix", "button")
        self.assertFalse(app.has(WAITING, "list item"))
        app.key("ctrl+s")
        app.wait(lambda: 'guard="SERVER.serve"' in path.read_text(encoding="utf-8"))

        app.key("ctrl+z")
        app.find(f"{ANSWERED}: False")
        self.assertNotIn("sensitive", app.find("Undo", "button").states)

    def test_the_values_of_constants_are_named(self) -> None:
        path = self.copy_example("client-server")
        text = path.read_text(encoding="utf-8").replace('<csm version="1"', '<csm version="2"')
        path.write_text(text.replace("</csm>", '<constant name="N" value="2"/></csm>'))
        app = self.start(path, "--check", ANSWERED)
        app.click("Suggest a Fix", "button")
        app.wait_for_text("Proved only for N = 2.")

    def test_a_vain_search_tells_what_was_tried(self) -> None:
        app = self.start(self.copy_example("weak-until"), "--check", "AG !in M.s1")
        app.click("Suggest a Fix", "button")
        app.wait_for_text("The failure depends on the arc M: s0 → s1.")
        app.click("Show These Arcs", "button")
        app.find("Drawing")

    def test_a_search_is_stopped_or_left_running(self) -> None:
        path = self.copy_example("alternating-bit")
        path.write_text(path.read_text(encoding="utf-8").replace("</csm>", COUNTER + "</csm>"))
        app = self.start(path, "--check", "EF 0")
        app.find("Suggest a Fix", "button")
        app.key("shift+f")
        app.wait_for_text("tried…")
        # The playback has a Stop of its own, which is out of use.
        app.click(next(b for b in app.find_all("Stop", "button") if "sensitive" in b.states))
        app.wait_for_text("Stopped before the end")
        app.click("Suggest a Fix", "button")
        app.wait_for_text("tried…")

    def test_a_teacher_turns_it_off(self) -> None:
        app = self.start(self.copy_example("mutex-faulty"), "--check", "never both at once")
        app.click("Suggest a Fix", "button")
        app.wait_for_text("proved fixes")
        app.key("ctrl+comma")
        app.click("Suggest Fixes", "list item")
        app.key("Escape")
        app.wait_until_gone("Suggest a Fix", "button")
        self.assertFalse(app.has("Apply", "button"))


if __name__ == "__main__":
    main()
