"""What a screen reader is told, and where a keyboard can go."""

import re

from harness import App, Widget, WindowTest, example, main

CONTROLS = {
    "button",
    "checkbox",
    "combo box",
    "link",
    "list item",
    "menu item",
    "radio",
    "row",
    "search box",
    "slider",
    "spin button",
    "switch",
    "tab",
    "text box",
}

# GTK falls back on the name of a widget's type.
NO_NAME = re.compile(r"^(|(Gtk|Adw|Orr)[A-Z]\w*)$")

MAX_STOPS = 150


def is_named_by_another(widget: Widget) -> bool:
    """GTK makes a drop-down's button and a list view's rows itself. A screen reader then says the
    name of the drop-down, or what the row holds."""
    if widget.role in ("list item", "row"):
        return any(not NO_NAME.match(name) for _, name in widget.walk())
    return widget.parent is not None and widget.parent.role == "combo box"


def place(widget: Widget) -> str:
    return f"the {widget.role} at {[w.name for w in widget.lineage()]}"


def nameless_controls(app: App) -> list[str]:
    """Those of all windows and all views, on show or not."""
    return [
        place(widget)
        for widget, name in app.root.walk()
        if NO_NAME.match(name) and widget.role in CONTROLS and not is_named_by_another(widget)
    ]


class Access(WindowTest):
    def test_every_control_of_every_view_has_a_name(self) -> None:
        app = self.start()
        self.assertEqual(nameless_controls(app), [])
        app.click("Client and server", "button")
        app.wait_for_text("11 states")
        app.key("Right")
        app.find("Initial", "switch")
        app.key("ctrl+p")
        app.find("Formula", "text box")
        self.assertEqual(nameless_controls(app), [])

        app.key("Escape")
        app.click("every call is answered: False")
        app.find("Evidence")
        self.assertEqual(nameless_controls(app), [])

        app.click("Simulate", "tab")
        app.find("x", "switch")
        self.assertEqual(nameless_controls(app), [])

    def go_round(self, app: App, key: str, widgets: list[Widget]) -> set[str]:
        """Presses a key until the focus is back, and gives the names of the stops."""
        stops: list[Widget] = []
        while len(stops) < MAX_STOPS:
            app.key(key)
            # Looking from the last stop onward saves asking every widget every time.
            start = widgets.index(stops[-1]) if stops else 0
            order = widgets[start:] + widgets[:start]
            focus = app.wait(lambda: next((w for w in order if "focused" in w.states), None))
            self.assertNotIn(focus, stops[-1:], f"{key} cannot leave {place(focus)}")
            if focus in stops:
                break
            stops.append(focus)
        return {stop.name for stop in stops}

    def test_tab_goes_round_every_view_both_ways(self) -> None:
        app = self.start(example("weak-until"))
        app.wait_for_text(re.compile(r"\d states · "))
        for view, control in ("1", "Add Property"), ("2", "Try a formula"), ("3", "Main Menu"):
            app.key(f"alt+{view}")
            app.find(control)
            widgets = [w for w, _ in app.root.walk() if "focusable" in w.states]
            for key, order in ("Tab", widgets), ("shift+Tab", widgets[::-1]):
                self.assertLessEqual({control, "Main Menu"}, self.go_round(app, key, order))


if __name__ == "__main__":
    main()
