"""Waiting for a condition, never for a fixed time."""

import time
from typing import Callable, TypeVar

T = TypeVar("T")

# Only a failing test waits this long, so it can allow for a very busy machine.
PATIENCE = 30.0


class WaitedInVain(AssertionError):
    """What was awaited did not come."""


def wait_until(
    condition: Callable[[], T | None], what: str = "a condition", timeout: float = PATIENCE
) -> T:
    """Returns the condition's first true value."""
    deadline = time.monotonic() + timeout
    pause = 0.01
    while True:
        if value := condition():
            return value
        if time.monotonic() > deadline:
            raise WaitedInVain(f"waited {timeout:g} s in vain for {what}")
        time.sleep(pause)
        pause = min(pause * 1.5, 0.3)
