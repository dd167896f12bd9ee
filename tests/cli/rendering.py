"""What the tests of pictures share."""

import subprocess
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape, quoteattr

from cli import PATIENCE, CliTest, run

NAMES = ["a_b", "50%", "<b>", "\\N\\", "&amp;", 'say "x"', "#$^~{}|--", "żółć", "状態", "😀"]
LOST_CALL = ("--view", "spheres", "--property", "every call is answered")


def read_svg_texts(svg: str) -> list[str]:
    return [text.text or "" for text in ElementTree.fromstring(svg).findall(".//{*}text")]


class RenderTest(CliTest):
    def render(self, model: Path, name: str, *words: str, **environment: str) -> Path:
        done = run("render", model, *words, "-o", self.folder / name, **environment)
        self.assertEqual(done.status, 0, done.err)
        return self.folder / name

    def call(self, *command: str | Path) -> str:
        done = subprocess.run(
            command, cwd=self.folder, capture_output=True, errors="replace", timeout=PATIENCE
        )
        self.assertEqual((done.returncode, done.stderr), (0, ""), done.stdout[-2000:])
        return done.stdout

    def awkward(self) -> Path:
        """One cycle through states with those names, and no positions."""
        states = "".join(
            f"<state name={quoteattr(name)} emits='s_{i}'/>" for i, name in enumerate(NAMES)
        )
        arcs = "".join(
            f"<arc from={quoteattr(old)} to={quoteattr(new)} guard='x_1 + !x_1'/>"
            for old, new in zip(NAMES, NAMES[1:] + NAMES[:1])
        )
        return self.write(
            "<csm version='1'><input name='x_1'/><automaton name='100% &lt;i>' initial='a_b'>"
            f"{states}{arcs}</automaton><note>{escape(' '.join(NAMES[:7]))}\n\nend</note></csm>"
        )
