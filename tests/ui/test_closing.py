"""Every window, dialog and popover is opened and closed.

GTK's versions take widgets apart in different orders, so .ci/run also runs this on the newest.
"""

import re
from typing import Callable

from harness import App, Widget, WindowTest, example, main


def open_window(app: App, opener: Callable[[], None]) -> Widget:
    before = app.windows()
    opener()
    window = app.wait(lambda: next((w for w in app.windows() if w not in before), None), "a window")
    app.wait(lambda: app.is_active(window), "the new window to take the keyboard")
    return window


def close_window(app: App, window: Widget, key: str = "alt+F4") -> None:
    app.key(key)
    app.wait(lambda: window not in app.windows(), "the window to close")
    app.wait(lambda: any(map(app.is_active, app.windows())), "the keyboard to come back")


def visit(app: App, *keys: str) -> None:
    close_window(app, open_window(app, lambda: app.key(*keys)))


def leave_popover(app: App, content: str) -> None:
    app.find(content)
    app.key("Escape")
    app.wait_until_gone(content)


class Closing(WindowTest):
    def start_example(self, *options: str) -> App:
        app = self.start(example("client-server"), *options)
        app.wait_for_text("11 states")
        return app

    def test_the_windows_of_the_application(self) -> None:
        app = self.start()
        for keys in ["F1"], ["F1"], ["ctrl+comma"], ["ctrl+question"], ["ctrl+n"], ["ctrl+o"]:
            visit(app, *keys)
        app.key("F10")
        close_window(app, open_window(app, lambda: app.click(re.compile("About Orrery"))))

        open_window(app, lambda: app.key("F1"))

    def test_the_dialogs_of_a_document(self) -> None:
        app = self.start_example()
        for keys in ["ctrl+shift+s"], ["ctrl+shift+o"], ["Page_Down", "ctrl+d"]:
            visit(app, *keys)
        export = open_window(app, lambda: app.key("ctrl+e"))
        close_window(app, open_window(app, lambda: app.click("Export…")))
        close_window(app, export)

        app.key("Delete")
        app.find(re.compile("^• .* — Orrery"))
        visit(app, "ctrl+w")
        open_window(app, lambda: app.key("ctrl+w"))
        app.click(app.find_response("Discard"))
        self.assertEqual(app.wait_for_exit(), 0)

    def test_the_forms_of_a_family(self) -> None:
        app = self.start_example()
        visit(app, "Page_Down", "alt+f")
        close_window(app, open_window(app, lambda: app.key("alt+f")), "Return")
        app.click("Declare", "button")
        app.click(re.compile("Variable$"))
        app.find("Belongs to")

    def test_the_refusal_of_a_file(self) -> None:
        (self.home / "broken.csm").write_text("<csm", encoding="utf-8")
        app = self.start("broken.csm", maximize=False)
        dialog = list(app.find_response("Close").lineage())[-1]
        app.wait(lambda: app.is_active(dialog), "the dialog to take the keyboard")
        close_window(app, dialog)

    def test_the_popovers(self) -> None:
        app = self.start_example()
        app.key("ctrl+f")
        leave_popover(app, "Find by name")
        app.right_click(re.compile("^Automaton CLIENT"), "list item")
        app.find(re.compile("^Delete"), "menu item")
        app.key("Escape")
        app.wait_until_gone(re.compile("^Delete"), "menu item")
        app.click(re.compile("^Signal call"), "list item")
        leave_popover(app, "Delete Signal")
        app.key("alt+2")
        app.click("Find a State")
        app.find("State to find")

    def test_a_window_goes_while_its_views_are_at_work(self) -> None:
        """Another window keeps the program running, for whatever was left to be called later."""
        app = self.start_example("--check", "every call is answered")
        window, first = app.windows()[0], app.desktop.xdotool("getactivewindow").strip()
        app.click("Evidence")
        app.key("alt+3")
        app.click("Run", "button")
        app.key("alt+1", "Right", "ctrl+p")
        app.find("Formula", "text box")
        app.key("alt+2", "ctrl+l")
        app.type("AG AF ")

        open_window(app, lambda: app.key("ctrl+n"))
        app.desktop.xdotool("windowactivate", first)
        app.wait(lambda: app.is_active(window), "the first window to take the keyboard")
        close_window(app, window)
        app.click("Client and server", "button")
        app.wait_for_text("11 states")
        app.key("ctrl+q")
        self.assertEqual(app.wait_for_exit(), 0)


if __name__ == "__main__":
    main()
