"""Drives the real window with pointer and keyboard, on a desktop of its own.

    class Saving(WindowTest):
        def test_undo(self) -> None:
            app = self.start(example("client-server"))
            app.click("Check")
            app.wait_for_text("11 states")

    if __name__ == "__main__":
        main()

Outside a test, `with Desktop() as desktop: App(desktop, FILE).screenshot("window.png")`.
"""

from .accessible import Box, Widget
from .app import App, example
from .case import WindowTest, main
from .desktop import Desktop
from .picture import Colour, Picture
from .waiting import wait_until

__all__ = [
    "App",
    "Box",
    "Colour",
    "Desktop",
    "Picture",
    "Widget",
    "WindowTest",
    "example",
    "main",
    "wait_until",
]
