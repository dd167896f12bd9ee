#!/usr/bin/python3
"""Holds the built desktop files against the tools of the desktop."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("G_TEST_BUILDDIR", ROOT / "_build"))
APP_ID = "org.orrery.Orrery"
LAUNCHER = BUILD / f"data/desktop/{APP_ID}.desktop"
METAINFO = BUILD / f"data/desktop/{APP_ID}.metainfo.xml"
MIME_PACKAGE = BUILD / f"data/desktop/{APP_ID}.xml"
MIME_TYPE = "application/x-orrery-csm+xml"


class Desktop(unittest.TestCase):
    def output_of(self, *command: str | Path, **environment: str) -> str:
        done = subprocess.run(
            command, capture_output=True, encoding="utf-8", env={**os.environ, **environment}
        )
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_launcher(self) -> None:
        self.assertEqual(self.output_of("desktop-file-validate", LAUNCHER), "")
        lines = LAUNCHER.read_text("utf-8").splitlines()
        self.assertIn(f"MimeType={MIME_TYPE};", lines)
        self.assertIn(f"Icon={APP_ID}", lines)

    def test_metainfo(self) -> None:
        self.output_of("appstreamcli", "validate", "--no-net", METAINFO)
        newest = ElementTree.parse(METAINFO).findall("releases/release")[0].attrib["version"]
        self.assertIn(f'ORR_VERSION "{newest}"', (BUILD / "config.h").read_text("utf-8"))

    def test_type_is_known_by_name_and_by_content(self) -> None:
        share = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (share / "mime/packages").mkdir(parents=True)
        shutil.copy(MIME_PACKAGE, share / "mime/packages")
        self.output_of("update-mime-database", share / "mime", PKGSYSTEM_ENABLE_FSYNC="0")
        for name in ("system.csm", "nameless"):
            shutil.copy(ROOT / "data/examples/weak-until.csm", share / name)
            info = self.output_of(
                "gio", "info", "--attributes=standard::content-type", share / name,
                XDG_DATA_HOME=str(share), GIO_USE_VFS="local",
            )
            self.assertEqual(re.findall(r"content-type: (.*)", info), [MIME_TYPE])


if __name__ == "__main__":
    unittest.main()
