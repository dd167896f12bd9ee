"""Opening and saving, and every way in which work might be lost."""

import os
import re
import resource
import shutil
import time
import uuid
from pathlib import Path

from harness import App, Widget, WindowTest, example, main, wait_until
from harness.accessible import Gone

FORMULA = "EF respx"
TOGGLE = ".i 1\n.o 1\n1 a b 1\n0 a a 0\n- b a 0\n"
DRAFTS = ".local/state/orrery/drafts"


def add_property(app: App, formula: str = FORMULA) -> None:
    """The quickest change that a keyboard can make."""
    app.wait_for_text(re.compile(r"\d+ arcs?\b|Not checked|Nothing drawn"))
    app.key("ctrl+p")
    app.find("Formula", "text box")
    app.type(formula)
    app.key("Return")
    app.find(re.compile("^• .* — Orrery"))


def answer(app: App, response: str) -> None:
    button = app.find_response(response)
    dialog = list(button.lineage())[-1]
    app.wait(lambda: app.is_active(dialog), "the dialog to be up")
    app.click(button)
    # Until the dialog has gone, it swallows clicks on the window behind it.
    wait_until(lambda: has_closed(app, dialog), "the dialog to close")


def has_closed(app: App, dialog: Widget) -> bool:
    if app.process.poll() is not None:
        return True
    try:
        return dialog not in app.windows() and any(map(app.is_active, app.windows()))
    except Gone:
        return False


def wait_for_saved(app: App, path: Path) -> str:
    app.find(f"{path.name} — Orrery")
    return path.read_text(encoding="utf-8")


class Files(WindowTest):
    def drafts(self) -> list[str]:
        return [path.read_text(encoding="utf-8") for path in (self.home / DRAFTS).glob("*.csm")]

    def test_an_example_is_saved_as_a_copy_and_is_then_recent(self) -> None:
        app = self.start()
        app.click("Client and server", "button")
        app.wait_for_text("11 states · 16 arcs")
        app.key("ctrl+s")
        app.choose_file(self.home / "my_copy")
        app.wait((self.home / "my_copy.csm").exists, "the file")
        self.assertIn("SERVER", wait_for_saved(app, self.home / "my_copy.csm"))
        app.key("ctrl+q")
        self.assertEqual(app.wait_for_exit(), 0)

        app = self.start()
        app.click("Open", "button")
        app.click(re.compile("^my_+copy.csm"))
        app.wait_for_text("11 states · 16 arcs")

    def test_a_file_that_is_named_twice_opens_once(self) -> None:
        path, other = self.copy_example("client-server"), self.copy_example("weak-until")
        app = self.start(path, path, other, maximize=False)
        app.find("client-server.csm — Orrery")
        app.find("weak-until.csm — Orrery")
        app.wait_for_text("11 states")
        self.assertEqual(len(app.windows()), 2)

    def test_closing_with_changes_asks(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        add_property(app)
        app.key("ctrl+w")
        answer(app, "Cancel")
        app.wait_until_gone("Save Changes?")
        self.assertNotIn(FORMULA, path.read_text(encoding="utf-8"))

        app.key("ctrl+z")
        app.find("client-server.csm — Orrery")
        app.key("ctrl+shift+z", "ctrl+w")
        answer(app, "Save")
        self.assertEqual(app.wait_for_exit(), 0)
        self.assertIn(FORMULA, path.read_text(encoding="utf-8"))
        self.assertEqual(self.drafts(), [])

    def test_a_failed_save_keeps_the_file_the_work_and_the_window(self) -> None:
        path = self.copy_example("client-server")
        before = path.read_bytes()
        app = self.start(path)
        add_property(app)
        limits = resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, (len(before) // 2, limits[1]))
        app.key("ctrl+w")
        answer(app, "Save")
        app.wait_for_text(re.compile("could not be written: File too large"))
        self.assertEqual(path.read_bytes(), before)

        resource.prlimit(app.process.pid, resource.RLIMIT_FSIZE, limits)
        answer(app, "Cancel")
        app.wait_until_gone("Could Not Save")
        app.click("Save", "button")
        self.assertIn(FORMULA, wait_for_saved(app, path))

    def test_unchanged_work_is_unsaved_after_a_failed_save(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        app.find("client-server.csm — Orrery")
        path.unlink()
        path.mkdir()
        app.key("ctrl+s")
        app.wait_for_text("could not be written: Is a directory")
        self.assertIn("every call is answered", "".join(self.drafts()))
        answer(app, "Cancel")
        app.key("ctrl+w")
        app.find("Save Changes?")

    def test_work_goes_on_during_a_slow_save(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        add_property(app)
        # Writing to a pipe waits until it is read.
        os.mkfifo(self.home / "pipe")
        os.replace(self.home / "pipe", path)
        app.key("ctrl+s")
        app.wait_for_text("Saving…")
        add_property(app, "EF call")
        app.key("ctrl+w")
        app.settle()
        saved = path.read_text(encoding="utf-8")
        self.assertEqual((FORMULA in saved, "EF call" in saved), (True, False))
        app.find("Save Changes?")
        app.wait(lambda: "EF call" in "".join(self.drafts()), "a draft of the later work")

    def test_a_missing_engine_is_told(self) -> None:
        path = self.home / "star.kiss2"
        rows = "".join(f"- a {name} 0\n- {name} a 0\n" for name in "bcd")
        path.write_text(".i 1\n.o 1\n" + rows, encoding="utf-8")
        app = self.start(path, env={"GVBINDIR": str(self.home)})
        app.wait_for_text("Graphviz lacks its “dot” engine")

    def test_a_change_on_disk_is_never_overwritten_unasked(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        add_property(app)
        theirs = path.read_text(encoding="utf-8").replace("it never halts", "their name")
        path.write_text(theirs, encoding="utf-8")
        app.wait_for_text("has been changed by another program")
        app.key("ctrl+s")
        app.find("The File Has Changed")
        answer(app, "Cancel")
        self.assertEqual(path.read_text(encoding="utf-8"), theirs)

        app.click("Reload", "button")
        answer(app, "Discard and Reload")
        app.find("their name: True")
        self.assertFalse(app.has(f"{FORMULA}: True"))

        path.write_text("something else", encoding="utf-8")
        app.click("Save", "button")
        answer(app, "Overwrite")
        app.wait(lambda: "their name" in path.read_text(encoding="utf-8"), "the file")

    def test_untitled_work_is_offered_back_after_a_kill(self) -> None:
        app = self.start()
        add_property(app)
        app.wait(lambda: any(FORMULA in draft for draft in self.drafts()), "a draft")
        app.kill()

        app = self.start()
        app.click("Restore", "button")
        app.find("• Untitled — Orrery")
        app.wait_for_text(FORMULA)
        app.key("ctrl+w")
        answer(app, "Discard")
        self.assertEqual(app.wait_for_exit(), 0)
        self.assertEqual(self.drafts(), [])

    def test_the_title_is_proposed_as_the_name(self) -> None:
        app = self.start()
        app.double_click((600, 200))
        app.key("Return", "Escape")
        app.fill(app.point(app.find("Title", "label"), 100, 26), ".Road/rail crossing")
        app.key("ctrl+s")
        chooser = app.find_file_dialog()
        app.wait(
            lambda: "Road-rail crossing.csm"
            in [entry.text for entry in app.find_all(role="text box", within=chooser)],
            "the proposed name",
        )

    def test_every_draft_is_offered_even_of_a_form(self) -> None:
        for name in ("client-server", "weak-until"):
            app = self.start(self.copy_example(name))
            app.wait_for_text(re.compile(r"\d+ arcs"))
            app.key("ctrl+p")
            app.find("Formula", "text box")
            app.type(f"AG ({name}")
            app.wait(lambda: any(f"AG ({name}" in draft for draft in self.drafts()), "a draft")
            app.click("CTL", "button")
            app.wait(lambda: any(f'"ctl">AG ({name}' in d for d in self.drafts()), "the choice")
            app.kill()

        app = self.start(self.home / "client-server.csm")
        app.wait_for_text("11 states")
        app.wait_for_text("Unsaved work on “weak-until.csm”")
        app.click("Restore", "button")
        app.find("• client-server.csm — Orrery")

    def test_drafts_beyond_four_are_counted_and_can_be_reached(self) -> None:
        self.use_desktop((1024, 768))
        (self.home / DRAFTS).mkdir(parents=True)
        for age in range(6):
            draft = self.home / DRAFTS / f"{uuid.uuid4()}.csm"
            shutil.copy(example("weak-until"), draft)
            os.utime(draft, (1e9 - age, 1e9 - age))
            draft.with_suffix(".ini").write_text(f"[Origin]\nName=work{age}\n", encoding="utf-8")
        app = self.start()
        app.wait_for_text("2 other pieces of unsaved work are waiting.")
        self.assertLess(app.box(app.find("Pause and resume", "button")).bottom, 768)
        self.assertEqual(re.findall(r"“work(.)”", "".join(app.texts())), ["0", "1", "2", "3"])
        app.click("Show Others", "button")
        app.wait_for_text("4 other pieces")
        self.assertEqual(re.findall(r"“work(.)”", "".join(app.texts())), ["4", "5"])
        app.click("Restore", "button")
        app.find("• work4 — Orrery")
        app.click("Show Others", "button")
        app.wait_for_text("1 other piece of")

    def test_a_notice_that_is_given_again_keeps_its_button(self) -> None:
        path = self.copy_example("weak-until")
        app = self.start(path)
        app.wait_for_text(re.compile(r"\d+ arcs"))
        shutil.copy(example("client-server"), path)
        app.drag(app.find("Reload", "button"), release=False)
        path.touch()
        # Nothing shows that the window has looked at the file again.
        time.sleep(1.5)
        app.release()
        app.wait_for_text("11 states")

    def test_restored_work_knows_its_file(self) -> None:
        path = self.copy_example("client-server")
        app = self.start(path)
        add_property(app)
        app.process.terminate()
        app.wait_for_exit()

        app = self.start(path)
        app.wait_for_text("11 states")
        app.click("Restore", "button")
        app.find(f"{FORMULA}: True")
        self.assertEqual(len(app.windows()), 1)
        app.key("ctrl+s")
        self.assertIn(FORMULA, wait_for_saved(app, path))
        self.assertEqual(self.drafts(), [])

    def test_a_faulty_file_without_positions_opens_and_loses_nothing(self) -> None:
        path = self.home / "faulty.csm"
        path.write_text(
            """<csm version="1"><!-- keep me --><automaton name="A" initial="p">
               <state name="p"/><state name="q"/>
               <arc from="p" to="q" guard="1"/><arc from="q" to="nowhere" guard="1"/>
               </automaton></csm>""",
            encoding="utf-8",
        )
        app = self.start(path)
        app.wait_for_text("1 error")
        app.find("faulty.csm — Orrery")
        self.assertNotIn("sensitive", app.find("Undo", "button").states)
        app.key("ctrl+s")
        app.wait(lambda: path.read_text(encoding="utf-8").count(" x=") == 2, "positions")
        self.assertIn('to="nowhere"', path.read_text(encoding="utf-8"))
        self.assertIn("keep me", path.read_text(encoding="utf-8"))

    def test_a_file_that_is_no_system_says_where(self) -> None:
        (self.home / "torn.csm").write_text('<csm version="1">\n<input\n', encoding="utf-8")
        app = self.start("torn.csm", maximize=False)
        app.find("Could Not Open “torn.csm”")
        app.wait_for_text(re.compile(r"^Line \d: "))
        self.assertRegex(app.output, r"torn\.csm:\d: error: ")

    def test_an_import_is_added_in_one_step_or_opened_beside(self) -> None:
        source = self.home / "toggle.kiss2"
        source.write_text(TOGGLE, encoding="utf-8")
        app = self.start(self.copy_example("client-server"))
        app.wait_for_text("11 states")
        app.key("ctrl+shift+o")
        app.choose_file(source)
        app.find("• client-server.csm — Orrery")
        app.wait_for_text("was imported")
        app.key("ctrl+z")
        app.find("client-server.csm — Orrery")

        app.key("ctrl+o")
        app.choose_file(source)
        app.find("• toggle.csm — Orrery")
        self.assertEqual(len(app.windows()), 2)

    def test_an_import_is_unsaved_until_it_has_a_file(self) -> None:
        (self.home / "toggle.kiss2").write_text(TOGGLE, encoding="utf-8")
        app = self.start("toggle.kiss2")
        app.find("• toggle.csm — Orrery")
        app.key("ctrl+w")
        app.wait_for_text("“toggle.csm” has not been saved in a file yet.")
        answer(app, "Cancel")
        app.key("ctrl+s")
        app.choose_file(self.home / "toggle.csm")
        self.assertIn("<automaton", wait_for_saved(app, self.home / "toggle.csm"))
        self.assertEqual(self.drafts(), [])


if __name__ == "__main__":
    main()
