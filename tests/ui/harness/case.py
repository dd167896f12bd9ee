"""Window tests as unittest cases that report in TAP."""

import shutil
import sys
import time
import unittest
from pathlib import Path
from typing import Any

from .app import BUILD, App, example
from .desktop import Desktop
from .waiting import WaitedInVain


class WindowTest(unittest.TestCase):
    """Each test has a desktop of its own, and fails if the program warns or crashes."""

    def setUp(self) -> None:
        self._desktop: Desktop | None = None
        self._apps: list[App] = []

    def tearDown(self) -> None:
        self.assertEqual([line for app in self._apps for line in app.complaints()], [])

    def use_desktop(self, size: tuple[int, int] = (1440, 860), **options: Any) -> Desktop:
        """Starts the desktop with the options of Desktop, before anything else uses it."""
        assert not self._desktop
        self._desktop = Desktop(size, **options)
        return self._desktop

    @property
    def desktop(self) -> Desktop:
        return self._desktop or self.use_desktop()

    @property
    def home(self) -> Path:
        """An empty folder for the test's files, in which the program also starts."""
        return self.desktop.home

    def copy_example(self, name: str) -> Path:
        return Path(shutil.copy(example(name), self.home))

    def start(self, *args: str | Path, **options: Any) -> App:
        """Starts the program with these arguments and the options of App."""
        self._apps.append(App(self.desktop, *args, **options))
        return self._apps[-1]

    def end_programs(self) -> list[str]:
        """Every test thus also tries closing the windows, in whatever state it has left them."""
        return [f"While closing: {line}" for app in self._apps for line in app.end()]

    def finish(self, failed: bool) -> list[str]:
        """Closes the desktop. After a failure, says what could be seen."""
        if not self._desktop:
            return []
        with self._desktop:
            if not failed:
                return []
            path = BUILD / "meson-logs" / f"{self.id().removeprefix('__main__.')}.png"
            self._desktop.grab().save(path)
            return [f"The screen is in {path}", *(app.output for app in self._apps)]


def _print_notes(notes: list[str]) -> None:
    for line in "\n".join(notes).splitlines():
        print("#", line)
    sys.stdout.flush()


def _attempt(test: WindowTest) -> list[str]:
    """Gives each way in which the test failed."""
    result = unittest.TestResult()
    test.run(result)
    return [trace for _, trace in result.errors + result.failures] or test.end_programs()


def _run(number: int, test: WindowTest) -> bool:
    began = time.monotonic()
    notes = _attempt(test)
    # X drops a click that races with a window's coming or going. So a test that did nothing worse
    # than wait in vain gets one more try, and says so. A crash, warning or wrong value does not.
    if len(notes) == 1 and WaitedInVain.__name__ in notes[0]:
        _print_notes(["Trying once more after this:", *notes, *test.finish(failed=True)])
        test = type(test)(test.id().rpartition(".")[2])
        notes = _attempt(test)
    notes += test.finish(failed=bool(notes))
    name = test.id().removeprefix("__main__.")
    print(f"{'not ok' if notes else 'ok'} {number} {name} ({time.monotonic() - began:.1f} s)")
    _print_notes(notes)
    return not notes


def main() -> None:
    """Runs the calling script's tests, or those whose names contain one of its arguments."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    tests = [
        test
        for suite in loader.loadTestsFromModule(sys.modules["__main__"])
        if isinstance(suite, unittest.TestSuite)
        for test in suite
        if isinstance(test, WindowTest)
    ]
    print(f"1..{len(tests)}")
    passed = [_run(number, test) for number, test in enumerate(tests, 1)]
    sys.exit(0 if passed and all(passed) else 1)
