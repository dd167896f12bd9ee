"""Imported machines in the window: a question put to one, two compared, and a large one read."""

import re
import shutil
from pathlib import Path

from harness import WindowTest, main

FILES = Path(__file__).resolve().parents[1] / "core/import/files"
QUESTION = "AG (Bye => A(!Files Uw Welcome))"
RESETS = "reset, abort, timeout, refuse, quit"


def crowd() -> str:
    """A tree of 63 states, from each of which a long list of symbols leads back to the root."""
    edges = [f's{(i - 1) // 2} -> s{i} [label="{"ab"[i % 2]}"]' for i in range(1, 63)]
    edges += [f's{i} -> s0 [label="{RESETS}"]' for i in range(1, 63)]
    return "digraph {\n" + "\n".join(edges) + "}"


class Import(WindowTest):
    def test_evidence_reads_in_the_machines_words(self) -> None:
        app = self.start(shutil.copy(FILES / "login.dot", self.home), "--check", QUESTION)
        app.wait_for_text("was imported")
        app.key("End")
        app.click("Show Why")
        app.wait_for_text(re.compile("QUIT.*Bye"))
        app.wait_for_text(re.compile("PASS.*Welcome"))

    def test_an_added_machine_keeps_its_outputs_apart(self) -> None:
        source = shutil.copy(FILES / "incomplete-dfa.jff", self.home)
        app = self.start(source)
        app.wait_for_text("3 states")
        app.key("ctrl+shift+o")
        app.choose_file(source)
        app.wait_for_text("accept_2")
        app.wait_for_text(re.compile("^3 states · "))

    def test_pointing_gives_a_shortened_guard_whole(self) -> None:
        (self.home / "crowd.dot").write_text(crowd(), encoding="utf-8")
        app = self.start("crowd.dot")
        app.wait_for_text(re.compile("^63 states · "))
        box = app.box(app.find("Drawing"))
        places = iter(range(10_000))

        def point_at_an_arc() -> bool:
            app.move((box.x + box.width // 2, box.y + box.height // 3 + next(places) % 40 * 5))
            app.settle()
            return any(RESETS.replace(",", " +") in text for text in app.texts())

        app.wait(point_at_an_arc, "a tooltip with the whole guard")


if __name__ == "__main__":
    main()
