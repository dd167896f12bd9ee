"""The widgets of a program, as a screen reader gets them over AT-SPI.

Nothing is cached, so every answer is the program's own at that moment.
"""

from dataclasses import dataclass, field
from typing import Any, Iterator, NamedTuple

import dbus
import dbus.lowlevel

from .waiting import PATIENCE

ATSPI = "org.a11y.atspi."
PROPERTIES = "org.freedesktop.DBus.Properties"
BUS_DAEMON = "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus"
REGISTRY = ATSPI + "Registry"
ROOT = "/org/a11y/atspi/accessible/root"
WINDOW_COORDINATES = 1
LABELLED_BY = 2
STATE_BITS = {
    "active": 1,
    "busy": 3,
    "checked": 4,
    "editable": 7,
    "expanded": 10,
    "focusable": 11,
    "focused": 12,
    "pressed": 20,
    "selected": 23,
    "sensitive": 24,
}
# GTK has since split or renamed these roles.
FIRST_ROLES = {"toggle button": "button"}


class Gone(Exception):
    """The widget, or its whole program, is no longer there."""


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def bottom(self) -> int:
        return self.y + self.height

    @property
    def centre(self) -> tuple[int, int]:
        return self.x + self.width // 2, self.y + self.height // 2

    def contains(self, x: int, y: int) -> bool:
        return self.x <= x < self.right and self.y <= y < self.bottom


class Question:
    """A call on its way. Asking many before awaiting any saves a frame's wait for each."""

    def __init__(self, connection: Any, message: Any) -> None:
        self._replies: list[Any] = []
        self._pending = connection.send_message_with_reply(
            message, self._replies.append, PATIENCE, require_main_loop=False
        )

    def answer(self) -> Any:
        self._pending.block()
        reply = self._replies[0]
        if isinstance(reply, dbus.lowlevel.ErrorMessage):
            raise Gone(reply.get_error_name())
        return next(iter(reply.get_args_list()), None)


class Bus:
    def __init__(self, address: str) -> None:
        self._connection = dbus.bus.BusConnection(address)
        self._connection.set_exit_on_disconnect(False)
        self._versions: dict[str, tuple[int, ...]] = {}

    def has_registry(self) -> bool:
        return bool(self._connection.name_has_owner(REGISTRY))

    def ask(
        self, owner: str, path: str, interface: str, method: str, signature: str, *args: object
    ) -> Question:
        message = dbus.lowlevel.MethodCallMessage(owner, path, interface, method)
        message.append(*args, signature=signature)
        return Question(self._connection, message)

    def gtk_version(self, owner: str) -> tuple[int, ...]:
        if owner not in self._versions:
            asked = self.ask(owner, ROOT, PROPERTIES, "Get", "ss", ATSPI + "Application", "Version")
            self._versions[owner] = tuple(int(part) for part in asked.answer().split("."))
        return self._versions[owner]

    def find_program(self, pid: int) -> "Widget | None":
        """The root of a process's widgets, once it has announced them."""
        registry = Widget(self, REGISTRY, ROOT)
        for program in registry.children():
            try:
                method = "GetConnectionUnixProcessID"
                if self.ask(*BUS_DAEMON, method, "s", program.owner).answer() == pid:
                    return Widget(self, program.owner, program.path)
            except Gone:
                continue
        return None


@dataclass(frozen=True)
class Widget:
    bus: Bus = field(repr=False, compare=False)
    owner: str
    path: str
    parent: "Widget | None" = field(default=None, repr=False, compare=False)

    @property
    def name(self) -> str:
        return str(self._ask_for("Accessible", "Name").answer()) or self._label(self._ask_ties())

    @property
    def description(self) -> str:
        return str(self._ask_for("Accessible", "Description").answer())

    @property
    def role(self) -> str:
        """GTK 4.8's word for it, such as "button", "label", "text box", "switch" or "list item"."""
        role = str(self._ask("Accessible", "GetRoleName").answer())
        return FIRST_ROLES.get(role, role)

    @property
    def has_old_gtk(self) -> bool:
        """GTK 4.10 changed which widgets are listed, and how their places are measured."""
        return self.bus.gtk_version(self.owner) < (4, 10)

    @property
    def text(self) -> str:
        """What an entry, a text view or a label holds."""
        length = self._ask_for("Text", "CharacterCount").answer()
        return str(self._ask("Text", "GetText", "ii", 0, length).answer())

    @property
    def value(self) -> float:
        """Of a scale, a spin button or a progress bar."""
        return float(self._ask_for("Value", "CurrentValue").answer())

    @property
    def states(self) -> set[str]:
        """Which of STATE_BITS hold. A toggle button is "pressed", a switch "checked"."""
        bits = self._ask("Accessible", "GetState").answer()[0]
        return {state for state, bit in STATE_BITS.items() if bits >> bit & 1}

    @property
    def extents(self) -> Box:
        """In GTK's own units, from the window. App.box() gives the place on the screen."""
        return Box(*(int(number) for number in self._ask_for_extents().answer()))

    def is_shown(self) -> bool:
        """Whether it is on show, if perhaps scrolled out of sight."""
        return self._is_reachable() if self.has_old_gtk else self._has_room()

    def _has_room(self) -> bool:
        """A newer GTK lists nothing hidden, but for what is folded away and a stack's bare pages,
        whose extents are arbitrary."""
        asked = [widget._ask_for_extents() for widget in self.lineage()]
        if not all(min(question.answer()[2:]) > 0 for question in asked):
            return False
        return self.role != "tab panel" or bool(self.children())

    def _is_reachable(self) -> bool:
        """GTK 4.8 also lists the hidden pages of a stack, but lets no pointer reach them."""
        extents = self.extents
        if extents.width <= 0 or extents.height <= 0:
            return False
        # There is no answer over an icon, an entry's text or a switch's slider either.
        x, y = extents.centre
        points = [(x, y), (x, extents.y - 1), (x, extents.y + 2)]
        points += [(extents.x - 3, y), (extents.x + 2, y), (extents.right - 3, y)]
        if any(self._is_hit(*point) for point in points):
            return True
        if self.parent and self.role == "spin button":
            return self.parent.is_shown()
        # Nor does a pointer reach what is disabled: judge that by what holds it.
        for widget in self.lineage():
            if widget.parent and "sensitive" not in widget.states:
                return widget.parent.is_shown()
        return False

    def lineage(self) -> Iterator["Widget"]:
        """This widget and those that hold it, ending with its window."""
        widget = self
        while widget.parent:
            yield widget
            widget = widget.parent

    def children(self) -> list["Widget"]:
        return self._adopt(self._ask("Accessible", "GetChildren"))

    def walk(self) -> list[tuple["Widget", str]]:
        """Everything within, shown or not, in reading order and with its name."""
        family: dict[Widget, tuple[str, list[Widget]]] = {}
        level = [self]
        while level:
            asked = [
                (
                    w,
                    w._ask_for("Accessible", "Name"),
                    w._ask_ties(),
                    w._ask("Accessible", "GetChildren"),
                )
                for w in level
            ]
            level = []
            for widget, name, ties, children in asked:
                try:
                    found_name = str(name.answer()) or widget._label(ties)
                    family[widget] = found_name, widget._adopt(children)
                except Gone:
                    family[widget] = "", []
                level += family[widget][1]

        found = []
        stack = family[self][1][::-1]
        while stack:
            widget = stack.pop()
            found.append((widget, family[widget][0]))
            stack += family[widget][1][::-1]
        return found

    def _is_hit(self, x: int, y: int) -> bool:
        hit = self._ask("Component", "GetAccessibleAtPoint", "iiu", x, y, WINDOW_COORDINATES)
        return not hit.answer()[1].endswith("/null")

    def _ask_ties(self) -> Question | None:
        return None if self.has_old_gtk else self._ask("Accessible", "GetRelationSet")

    def _label(self, ties: Question | None) -> str:
        """GTK 4.22 gives a menu's item no name, and only ties it to its label."""
        for kind, targets in ties.answer() if ties else []:
            if kind == LABELLED_BY and targets and self.role.endswith("menu item"):
                owner, path = targets[0]
                return Widget(self.bus, str(owner), str(path)).text
        return ""

    def _ask_for_extents(self) -> Question:
        return self._ask("Component", "GetExtents", "u", WINDOW_COORDINATES)

    def _adopt(self, children: Question) -> list["Widget"]:
        return [Widget(self.bus, str(owner), str(path), self) for owner, path in children.answer()]

    def _ask(self, interface: str, method: str, signature: str = "", *args: object) -> Question:
        return self.bus.ask(self.owner, self.path, ATSPI + interface, method, signature, *args)

    def _ask_for(self, interface: str, name: str) -> Question:
        return self.bus.ask(self.owner, self.path, PROPERTIES, "Get", "ss", ATSPI + interface, name)
