"""A private X server with a window manager, a session bus and an empty home."""

import ctypes
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import IO, Any

from PIL import ImageGrab

from .accessible import Box, Bus
from .picture import Picture
from .waiting import PATIENCE, wait_until

# With no service folders, nothing starts behind the test's back or outlives it.
BUS_CONFIG = """<busconfig>
  <type>session</type>
  <listen>unix:path={socket}</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
  <limit name="max_replies_per_connection">100000</limit>
</busconfig>
"""

# The window manager has two keys, and no buttons: it would hold each click back while it looked at
# it, and on a busy machine later keys would overtake the click.
OPENBOX_CONFIG = """<openbox_config xmlns="http://openbox.org/3.4/rc">
  <keyboard>
    <keybind key="A-F4"><action name="Close"/></keybind>
    <keybind key="W-Up"><action name="Maximize"/></keybind>
  </keyboard>
  <mouse/>
</openbox_config>
"""

GTK_SETTINGS = """[Settings]
gtk-enable-animations={animations}
gtk-cursor-blink=false
"""

# With no compositor, a shadow would be a black box.
GTK_STYLE = "popover > contents { box-shadow: none; }"

PR_SET_PDEATHSIG = 1


def _end_with_parent() -> None:
    """Leaves nothing running even if the test is killed."""
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


class Desktop:
    """The size is that of a full-screen window, before scaling. Close it, or use `with`."""

    def __init__(
        self,
        size: tuple[int, int] = (1440, 860),
        *,
        scale: int = 1,
        dark: bool = False,
        high_contrast: bool = False,
        animations: bool = False,
    ) -> None:
        self.size = size
        self.scale = scale
        self.home = Path(tempfile.mkdtemp(prefix="orrery-ui-"))
        self._processes: list[subprocess.Popen[bytes]] = []
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.home),
            "XDG_RUNTIME_DIR": str(self.home),
            "LC_ALL": "C.UTF-8",
            "GDK_BACKEND": "x11",
            "GDK_DEBUG": "gl-disable",
            "GDK_DISABLE": "gl,vulkan",
            "GDK_SCALE": str(scale),
            "GSK_RENDERER": "cairo",
            "GSETTINGS_BACKEND": "keyfile",
            "GIO_USE_VFS": "local",
            "GIO_USE_VOLUME_MONITOR": "unix",
            "G_DEBUG": "fatal-criticals",
            # Freed memory is overwritten, so that a handler that comes too late crashes every time.
            "MALLOC_PERTURB_": "165",
            "G_SLICE": "always-malloc",
            "ADW_DISABLE_PORTAL": "1",
            "ADW_DEBUG_COLOR_SCHEME": "prefer-dark" if dark else "default",
            "ADW_DEBUG_HIGH_CONTRAST": str(int(high_contrast)),
        }
        if libraries := os.environ.get("ORRERY_TEST_LIBRARIES"):
            # Libraries under another prefix need their own schemas and icons.
            self.env["XDG_DATA_DIRS"] = f"{libraries}/share:/usr/share"
        self._write(
            ".config/gtk-4.0/settings.ini", GTK_SETTINGS.format(animations=int(animations))
        )
        self._write(".config/gtk-4.0/gtk.css", GTK_STYLE)
        try:
            self._start_display()
            self.bus = self._start_bus()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Desktop":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends every process that was started here, and removes the home."""
        while self._processes:
            process = self._processes.pop()
            process.terminate()
            try:
                process.wait(5)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
        shutil.rmtree(self.home, ignore_errors=True)

    def spawn(
        self,
        *command: str | Path,
        output: IO[bytes] | int = subprocess.DEVNULL,
        env: dict[str, str] | None = None,
        **options: Any,
    ) -> subprocess.Popen[bytes]:
        """Starts a process that ends with the desktop at the latest."""
        process = subprocess.Popen(
            command,
            env=self.env | (env or {}),
            cwd=self.home,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            preexec_fn=_end_with_parent,
            **options,
        )
        self._processes.append(process)
        return process

    def run(self, *command: object, check: bool = True) -> str:
        """Runs a command to its end, and returns what it printed."""
        return subprocess.run(
            [str(word) for word in command],
            env=self.env,
            cwd=self.home,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=check,
            timeout=PATIENCE,
        ).stdout

    def make_locale(self, name: str) -> dict[str, str]:
        """Builds a locale such as "pl_PL", and gives the environment that selects it."""
        self.run("localedef", "-i", name, "-f", "UTF-8", self.home / f"{name}.UTF-8")
        return {"LOCPATH": str(self.home), "LC_ALL": f"{name}.UTF-8"}

    def xdotool(self, *words: object) -> str:
        return self.run("xdotool", *words)

    def grab(self) -> Picture:
        return Picture(ImageGrab.grab(xdisplay=self.env["DISPLAY"]))

    def window_box(self, window: str) -> Box | None:
        """Where an X window is, if it is still there."""
        lines = self.run("xwininfo", "-id", window, check=False).splitlines()
        facts = dict(line.strip().split(":", 1) for line in lines if ":" in line)
        keys = ("Absolute upper-left X", "Absolute upper-left Y", "Width", "Height")
        return Box(*(int(facts[key]) for key in keys)) if "Width" in facts else None

    def _write(self, name: str, text: str) -> Path:
        path = self.home / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def _spawn_server(self, *command: str) -> str:
        """Starts a server that writes a line to the descriptor {fd} once it is ready."""
        reader, writer = os.pipe()
        self.spawn(*(word.replace("{fd}", str(writer)) for word in command), pass_fds=[writer])
        os.close(writer)
        with os.fdopen(reader) as pipe:
            line = pipe.readline().strip()
        if not line:
            raise RuntimeError(f"{command[0]} did not start")
        return line

    def _start_display(self) -> None:
        width, height = (length * self.scale for length in self.size)
        screen = ("-screen", "0", f"{width}x{height}x24")
        quiet = ("-nolisten", "tcp", "-noreset", "-extension", "GLX", "-r")
        self.env["DISPLAY"] = ":" + self._spawn_server(
            "Xvfb", "-displayfd", "{fd}", *screen, *quiet
        )
        config = self._write(".config/openbox/rc.xml", OPENBOX_CONFIG)
        ready = config.with_name("ready")
        self.spawn("openbox", "--sm-disable", "--startup", f"touch {ready}")
        wait_until(ready.exists, "the window manager")

    def _start_bus(self) -> Bus:
        config = self._write(".config/bus.conf", BUS_CONFIG.format(socket=self.home / ".bus"))
        address = self._spawn_server(
            "dbus-daemon", "--nofork", f"--config-file={config}", "--print-address={fd}"
        )
        self.env["DBUS_SESSION_BUS_ADDRESS"] = self.env["AT_SPI_BUS_ADDRESS"] = address
        folders = "/usr/libexec:/usr/lib:/usr/lib/at-spi2-core"
        self.spawn(shutil.which("at-spi2-registryd", path=folders) or "at-spi2-registryd")
        bus = Bus(address)
        wait_until(bus.has_registry, "the accessibility registry")
        return bus
