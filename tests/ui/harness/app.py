"""One running `orrery`: finding its widgets, and working it as a person would."""

import os
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable, Iterator, TypeVar

from .accessible import Box, Gone, Widget
from .desktop import Desktop
from .picture import Picture
from .waiting import PATIENCE, wait_until

T = TypeVar("T")

SOURCE = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("G_TEST_BUILDDIR", SOURCE / "_build"))
ORRERY = BUILD / "app" / "window" / "orrery"
TRUE_BOUNDS = BUILD / "tests" / "ui" / "libtrue-bounds.so"

# A whole accessible name, or a pattern to search names for.
Name = str | re.Pattern[str]
Point = tuple[int, int]
Target = Name | Widget | Point

DOUBLE_CLICK_TIME = 0.45
# A hand holds a button down for a moment, in which the program may open a menu.
PRESS_TIME = 0.04
DRAG_STEPS = 4
# The most that GTK's own frame adds to a window's width or height.
BORDERS = 12
WHEEL_UP, WHEEL_DOWN = 4, 5
# Only GTK 4.8 names a widget after its type.
FILE_CHOOSER_PART = re.compile("^(GtkFileChooserWidget|Other Locations)$")
# GTK 4.22 says this of its own box of wrapping labels, even in a bare message dialog, and mends it.
BOX_MISMEASURED = re.compile(r"reported min width \d+ and natural .* for_size=\d")


def example(name: str) -> Path:
    """A shipped example, such as "client-server". A test that saves works on a copy."""
    return SOURCE / "data" / "examples" / f"{name}.csm"


def _matches(wanted: Name | None, name: str) -> bool:
    if isinstance(wanted, re.Pattern):
        return bool(wanted.search(name))
    return wanted is None or wanted == name


class App:
    """Starts the program and waits for its window. Points are screen pixels."""

    def __init__(
        self,
        desktop: Desktop,
        *args: str | Path,
        program: Path = ORRERY,
        env: dict[str, str] | None = None,
        maximize: bool = True,
    ) -> None:
        self.desktop = desktop
        self._last_click = (0, 0), 0.0
        if TRUE_BOUNDS.exists():
            env = {"LD_PRELOAD": str(TRUE_BOUNDS), **(env or {})}
        with tempfile.NamedTemporaryFile(dir=desktop.home, prefix=".log", delete=False) as log:
            self._log = Path(log.name)
            self.process = desktop.spawn(program, *args, output=log.file, env=env)
        self.root = self.wait(lambda: desktop.bus.find_program(self.process.pid), "the program")
        self.wait(lambda: any(map(self.is_active, self.windows())), "a window")
        if maximize:
            self.maximize()

    # The process.

    @property
    def output(self) -> str:
        """All that it has printed."""
        return self._log.read_text(encoding="utf-8", errors="replace")

    def kill(self) -> None:
        """Ends it with SIGKILL."""
        self.process.kill()
        self.process.wait()

    def end(self) -> list[str]:
        """Ends it with SIGTERM, on which it takes its windows apart, and gives its complaints."""
        self.process.terminate()
        try:
            self.wait_for_exit()
        except subprocess.TimeoutExpired:
            return ["it does not end on SIGTERM"]
        return self.complaints()

    def wait_for_exit(self) -> int:
        return self.process.wait(PATIENCE)

    def complaints(self) -> list[str]:
        """Its warnings and criticals, and any crash."""
        found = re.findall(r"^.*(?:WARNING|CRITICAL|ERROR).*$", self.output, re.MULTILINE)
        found = [line for line in found if not BOX_MISMEASURED.search(line)]
        status = self.process.poll()
        if status is not None and status < 0 and status != -signal.SIGKILL:
            found.append(f"ended by {signal.Signals(-status).name}")
        return found

    # Waiting.

    def wait(self, condition: Callable[[], T | None], what: str = "a condition") -> T:
        """Like wait_until(), but gives up at once if the program ends."""

        def attempt() -> T | None:
            if self.process.poll() is not None:
                status = self.process.returncode
                raise AssertionError(f"exit status {status} while awaiting {what}\n{self.output}")
            try:
                return condition()
            except Gone:
                return None

        return wait_until(attempt, what)

    def settle(self) -> None:
        """Lets the program take in the input sent so far. Work that it starts may go on."""
        try:
            for _ in range(3):
                self.root.children()
        except Gone:
            pass

    def wait_for_text(self, text: Name, within: Widget | None = None) -> Widget:
        """Waits for a shown widget whose name contains the text."""
        pattern = re.compile(re.escape(text)) if isinstance(text, str) else text
        return self.find(pattern, within=within)

    def wait_until_gone(self, name: Name, role: str | None = None) -> None:
        self.wait(lambda: not self.has(name, role), f"{name!r} to go")

    # Widgets.

    def windows(self) -> list[Widget]:
        """Its windows and dialogs, oldest first."""
        return self.root.children()

    def is_active(self, window: Widget) -> bool:
        """Whether a window or dialog has the keyboard."""
        active = self.desktop.run("xdotool", "getactivewindow", check=False).strip()
        pid = active and self.desktop.run("xdotool", "getwindowpid", active, check=False).strip()
        frame = self.desktop.window_box(active) if pid == str(self.process.pid) else None
        return frame is not None and self._frames(frame, window.extents)

    def find(
        self, name: Name | None = None, role: str | None = None, within: Widget | None = None
    ) -> Widget:
        """Waits for a shown widget, and gives the first; the newest window comes first."""
        return self.wait(
            lambda: next(self._search(name, role, within), None), f"{role or 'widget'} {name!r}"
        )

    def find_all(
        self, name: Name | None = None, role: str | None = None, within: Widget | None = None
    ) -> list[Widget]:
        """The widgets that are shown now."""
        return list(self._search(name, role, within))

    def has(self, name: Name, role: str | None = None, within: Widget | None = None) -> bool:
        return any(self._search(name, role, within))

    def texts(self, within: Widget | None = None) -> list[str]:
        """What the shown labels say."""
        return [label.name for label in self._search(None, "label", within)]

    def describe(self) -> str:
        """The shown widgets that have names of their own, one a line."""
        return "\n".join(
            f"{' ' * len(list(widget.lineage()))}{widget.role} {widget.name!r}"
            for widget in self._search(re.compile(r"^(?!Gtk|Adw)."), None, None)
        )

    def box(self, widget: Name | Widget) -> Box:
        """Where a widget's content is on the screen."""
        found = widget if isinstance(widget, Widget) else self.find(widget)
        return self.wait(lambda: self._locate(found), f"a place for {widget!r}")

    def point(self, widget: Name | Widget, x: float, y: float) -> Point:
        """The screen pixel of a point in a widget's own coordinates."""
        box, scale = self.box(widget), self.desktop.scale
        return round(box.x + x * scale), round(box.y + y * scale)

    def maximize(self) -> None:
        """Makes the active window fill the screen."""
        self.desktop.xdotool("key", "super+Up")
        width = self.desktop.size[0] - BORDERS
        self.wait(lambda: any(w.extents.width >= width for w in self.windows()), "a full window")

    # Pointer and keyboard. `holding` names modifier keys, such as "shift" or "ctrl+alt".

    def move(self, target: Target) -> Point:
        point = target if isinstance(target, tuple) else self._aim(target)
        self._send("mousemove", *point)
        return point

    def click(
        self,
        target: Target,
        role: str | None = None,
        *,
        button: int = 1,
        count: int = 1,
        holding: str | None = None,
    ) -> None:
        """Clicks the middle of a widget once it is there and enabled, or a point."""
        if not isinstance(target, (tuple, Widget)):
            target = self.find(target, role)
        x, y = self.move(target)
        # A pointer that jumps into a popup is not known to be there until it moves again.
        self._send("mousemove", x + 1, y, "sleep", PRESS_TIME, "mousemove", x, y)
        self._part_from_last_click((x, y))
        once = ("mousedown", button, "sleep", PRESS_TIME, "mouseup", button)
        self._send(*once * count, holding=holding)

    def double_click(self, target: Target, role: str | None = None) -> None:
        self.click(target, role, count=2)

    def right_click(self, target: Target, role: str | None = None) -> None:
        self.click(target, role, button=3)

    def drag(
        self,
        start: Target,
        *way: Point,
        button: int = 1,
        holding: str | None = None,
        release: bool = True,
    ) -> None:
        """Presses at start and moves through the points. If not released, call release()."""
        x, y = self.move(start)
        self._part_from_last_click((x, y))
        if holding:
            self._send("keydown", holding)
        self._send("mousedown", button)
        for to_x, to_y in way:
            for step in range(1, DRAG_STEPS + 1):
                part = step / DRAG_STEPS
                self.move((round(x + (to_x - x) * part), round(y + (to_y - y) * part)))
            x, y = to_x, to_y
        if release:
            self.release(button)
        if holding:
            self._send("keyup", holding)

    def release(self, button: int = 1) -> None:
        self._send("mouseup", button)

    def scroll(self, target: Target, notches: int, holding: str | None = None) -> None:
        """Turns the wheel, downwards if notches is positive."""
        self.move(target)
        wheel = WHEEL_DOWN if notches > 0 else WHEEL_UP
        self._send("click", "--repeat", abs(notches), "--delay", 10, wheel, holding=holding)

    def key(self, *keys: str) -> None:
        """Presses keys by their X names, such as "ctrl+s", "Return" or "F5"."""
        for key in keys:
            self._send("key", "--delay", 2, key)

    def type(self, text: str) -> None:
        """Types ASCII; "\\n" is Enter. For other characters, paste() is safer on a busy machine."""
        self._send("type", "--delay", 2, "--", text.replace("\n", "\r"))

    def paste(self, text: str) -> None:
        """Puts text on the clipboard and presses Ctrl+V."""
        source = self.desktop.home / ".clipboard"
        source.write_text(text, encoding="utf-8")
        self.desktop.spawn("xclip", "-quiet", "-selection", "clipboard", source)
        self.wait(lambda: self.clipboard() == text, "the clipboard")
        self.key("ctrl+v")

    def clipboard(self) -> str:
        return self.desktop.run("xclip", "-out", "-selection", "clipboard", check=False)

    def fill(self, entry: Target, text: str) -> None:
        """Clicks an entry and types over what it holds."""
        self.click(entry)
        self.key("ctrl+a")
        self.type(text)

    def find_response(self, label: str) -> Widget:
        """Waits for a dialog's button. GTK 4.8 names it twice over, as in "_Save Save"."""
        name = re.compile(f"^(.*_.* )?{re.escape(label)}$")

        def search() -> Widget | None:
            dialogs = [w for w in self.windows()[::-1] if not w.name.endswith("Orrery")]
            return next((b for w in dialogs for b in self._search(name, "button", w)), None)

        return self.wait(search, f"the response {label!r}")

    def find_file_dialog(self) -> Widget:
        """Waits for the Open or Save dialog."""
        return list(self.find(FILE_CHOOSER_PART).lineage())[-1]

    def choose_file(self, path: Path | str) -> None:
        """Answers the Open or Save dialog that is coming up with an absolute path."""
        dialog = self.find_file_dialog()
        self.wait(lambda: self.is_active(dialog), "the file dialog to take the keyboard")
        if not any("focused" in e.states for e in self.find_all(role="text box", within=dialog)):
            self.key("ctrl+l")
        self.key("ctrl+a")
        self.paste(str(path))
        self.wait(
            lambda: any(e.text == str(path) for e in self.find_all(role="text box", within=dialog)),
            "the path to arrive",
        )

        def accept() -> bool:
            # The dialog ignores Enter until it has looked the path up.
            if dialog not in self.windows() or not self.is_active(dialog):
                return True
            self.key("Return")
            deadline = time.monotonic() + 2
            self.wait(lambda: self.windows()[-1:] != [dialog] or time.monotonic() > deadline)
            return False

        self.wait(accept, "the file dialog to accept")

    # The screen.

    def grab(self) -> Picture:
        """The screen now. A frame may still be on its way: wait() for what it should show."""
        self.settle()
        return self.desktop.grab()

    def screenshot(self, path: Path | str) -> None:
        """Saves the screen once it has come to rest, or after a moment if it keeps moving."""
        picture = self.grab()
        for _ in range(10):
            time.sleep(0.3)
            earlier, picture = picture, self.grab()
            if earlier.image == picture.image:
                break
        picture.save(path)

    def _search(
        self, name: Name | None, role: str | None, within: Widget | None
    ) -> Iterator[Widget]:
        for top in [within] if within else self.windows()[::-1]:
            try:
                candidates = top.walk() if within else [(top, top.name), *top.walk()]
            except Gone:
                continue
            for widget, found in candidates:
                try:
                    if _matches(name, found) and role in (None, widget.role) and widget.is_shown():
                        yield widget
                except Gone:
                    continue

    def _frames(self, frame: Box, extents: Box) -> bool:
        """Whether an X window has the size to be that of a window or popover."""
        margins = (
            frame.width / self.desktop.scale - extents.width,
            frame.height / self.desktop.scale - extents.height,
        )
        return all(0 <= margin <= BORDERS for margin in margins)

    def _locate(self, widget: Widget) -> Box | None:
        """GTK knows places only within a window or popover, so find that by its size."""
        surface = next(w for w in widget.lineage() if w.parent == self.root or _is_popover(w))
        outer, inner, scale = surface.extents, widget.extents, self.desktop.scale
        search = ("xdotool", "search", "--onlyvisible", "--pid", self.process.pid)
        frames = [
            frame
            for window in self.desktop.run(*search, check=False).split()
            if (frame := self.desktop.window_box(window)) and self._frames(frame, outer)
        ]
        if not frames:
            return None
        frame = frames[-1]
        return Box(
            frame.x + (frame.width - outer.width * scale) // 2 + (inner.x - outer.x) * scale,
            frame.y + (frame.height - outer.height * scale) // 2 + (inner.y - outer.y) * scale,
            inner.width * scale,
            inner.height * scale,
        )

    def _aim(self, target: Name | Widget) -> Point:
        """The middle of a widget that is enabled and has stopped moving."""
        widget = target if isinstance(target, Widget) else self.find(target)

        def resting_place() -> Box | None:
            before = widget.extents
            box = self._locate(widget)
            return box if "sensitive" in widget.states and widget.extents == before else None

        return self.wait(resting_place, f"{widget.name!r} to be enabled").centre

    def _part_from_last_click(self, point: Point) -> None:
        """Keeps two presses in one place from counting as a double click."""
        (x, y), then = self._last_click
        if abs(point[0] - x) + abs(point[1] - y) < 12 * self.desktop.scale:
            time.sleep(max(0.0, then + DOUBLE_CLICK_TIME - time.monotonic()))
        self._last_click = point, time.monotonic()

    def _send(self, *words: object, holding: str | None = None) -> None:
        if holding:
            words = ("keydown", holding, *words, "keyup", holding)
        self.desktop.xdotool(*words)
        self.settle()


def _is_popover(widget: Widget) -> bool:
    return any(child.name == "GtkPopoverContent" for child in widget.children()[:1])
