"""The board of the Draw view as a test sees it: places on it, and what it saves."""

import re
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Callable

from harness import App, Box, Widget, WindowTest

Point = tuple[int, int]
Arc = tuple[str, str, str]

# From the centre of a state with a short name.
RIM_EAST, RIM_SOUTH = (42, 0), (0, 24)

ACCENT = "#3584e4"


def shifted(point: Point, offset: Point) -> Point:
    return point[0] + offset[0], point[1] + offset[1]


class Model:
    """A saved file."""

    def __init__(self, path: Path) -> None:
        self.root = ET.parse(path).getroot()

    def names(self, path: str) -> list[str]:
        return [element.attrib["name"] for element in self.root.findall(path)]

    def state(self, name: str) -> dict[str, str]:
        return self.root.findall(f".//state[@name='{name}']")[0].attrib

    def place(self, name: str) -> Point:
        return round(float(self.state(name)["x"])), round(float(self.state(name)["y"]))

    def arc(self, source: str, target: str) -> dict[str, str]:
        return self.root.findall(f".//arc[@from='{source}'][@to='{target}']")[0].attrib

    def arcs(self) -> list[Arc]:
        found = (arc.attrib for arc in self.root.iter("arc"))
        return sorted((arc["from"], arc["to"], arc["guard"]) for arc in found)

    def emits(self) -> dict[str, str]:
        return {s.attrib["name"]: s.get("emits", "") for s in self.root.iter("state")}

    def notes(self) -> list[str]:
        return [note.text or "" for note in self.root.iter("note")]


class Sheet:
    """A window on a file whose drawing is small enough to be shown at 100%."""

    def __init__(self, test: WindowTest, body: str = "", name: str = "model.csm") -> None:
        self.path = test.home / name
        self.path.write_text(f'<csm version="1">{body}</csm>', encoding="utf-8")
        self.app: App = test.start(self.path)
        self.board = self.app.find("Drawing")
        self.box = self.app.box(self.board)
        self.origin = self.box.x, self.box.y
        if "<state" in body:
            self._find_origin()

    def _find_origin(self) -> None:
        """The entry that renames the first state lies exactly on it."""
        self.app.wait_for_text(re.compile(r"^\d+ states? · "))
        self.app.key("Right", "F2")
        entry = self.app.find("Name", "text box", within=self.board.parent)
        x, y = self.app.wait(lambda: self._centre_within(self.app.box(entry)), "the entry")
        first = Model(self.path)
        left, top = first.place(first.names(".//state")[0])
        self.origin = x - left, y - top
        self.app.key("Escape", "Escape")

    def _centre_within(self, box: Box) -> Point | None:
        return box.centre if self.box.contains(box.x - 40, box.y - 40) else None

    def at(self, point: Point) -> Point:
        """The screen pixel of a point of the drawing."""
        return shifted(self.origin, point)

    def around(self, point: Point, reach: int) -> Box:
        x, y = self.at(point)
        return Box(x - reach, y - reach, 2 * reach, 2 * reach)

    def click(self, point: Point, holding: str | None = None) -> None:
        self.app.click(self.at(point), holding=holding)

    def double_click(self, point: Point) -> None:
        self.app.double_click(self.at(point))

    def drag(self, *way: Point, holding: str | None = None, release: bool = True) -> None:
        self.app.drag(*map(self.at, way), holding=holding, release=release)

    def connect(self, source: Point, target: Point) -> None:
        self.drag(shifted(source, RIM_SOUTH if source == target else RIM_EAST), target)

    def enter(self, *texts: str) -> None:
        """Types each text, and Enter after it."""
        for text in texts:
            if text:
                self.app.type(text)
            self.app.key("Return")

    def wait_for_selection(self, description: str) -> None:
        self.app.wait(lambda: self.board.description == description, repr(description))

    def wait_for_dialog(self) -> Widget:
        """Waits for a second window to have the keyboard."""
        window = self.app.wait(lambda: self.app.windows()[1:], "a second window")[0]
        self.app.wait(lambda: self.app.is_active(window), "it to take the keyboard")
        return window

    def wait_for_colour(self, colour: str, box: Box, shown: bool = True, least: int = 20) -> None:
        """The tolerance is for thin text, which each Pango smooths in its own way."""
        self.app.wait(lambda: (self.app.grab().count(colour, box, 12) > least) == shown, colour)

    def save(self, holds: Callable[[Model], object] = lambda model: True) -> Model:
        """Saves until the file has been written and the condition holds for it."""

        def attempt() -> Model | None:
            before = self.path.stat().st_ino
            self.app.key("ctrl+s")
            self.app.wait(lambda: self.path.stat().st_ino != before, "the file to be written")
            model = Model(self.path)
            return model if holds(model) else None

        return self.app.wait(attempt, "the expected file")
