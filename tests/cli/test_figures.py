"""Figures for a report: their sizes on paper, and that they show what the window shows."""

import itertools
import re
import unittest
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from cli import CLIENT_SERVER, run
from rendering import LOST_CALL, RenderTest, read_svg_texts

EXAMPLES = sorted(CLIENT_SERVER.parent.glob("*.csm"))
LOST = LOST_CALL[2:]
RUN_VIEWS = ("path", "trace", "sequence", "waveform")
POINTS_PER_CM = 72 / 2.54


class Word(NamedTuple):
    """In points."""

    text: str
    size: float
    left: float
    right: float
    baseline: float

    def overlaps(self, other: "Word") -> bool:
        across = min(self.right, other.right) - max(self.left, other.left)
        down = min(self.baseline, other.baseline) - max(self.top, other.top)
        return across > 0.5 and down > 0.5

    @property
    def top(self) -> float:
        return self.baseline - 0.7 * self.size


def read_words(path: Path) -> tuple[float, list[Word]]:
    """Gives the width of an SVG, and its texts from its left edge."""
    root = ElementTree.parse(path).getroot()
    left, _, units, _ = map(float, root.attrib["viewBox"].split())
    width = float(root.attrib["width"]) * 0.75
    words = []

    def collect(group: ElementTree.Element, zoom: float) -> None:
        for child in group:
            if child.tag.endswith("}g"):
                collect(child, zoom * float(child.attrib["transform"][len("scale("):-1]))
            elif child.tag.endswith("}text"):
                size, x, length, y = (float(child.attrib[key]) * zoom * width / units
                                      for key in ("font-size", "x", "textLength", "y"))
                x -= left * width / units
                words.append(Word(child.text or "", size, x, x + length, y))

    collect(root, 1)
    return width, words


class Figures(RenderTest):
    def assert_fits(self, model: Path, cm: int, *words: str) -> None:
        done = run("render", model, *words, "--width", f"{cm}cm", "-o", self.folder / "f.svg")
        self.assertEqual((done.status, done.err), (0, ""), words)
        width, texts = read_words(self.folder / "f.svg")
        self.assertLessEqual(width, cm * POINTS_PER_CM)
        self.assertGreaterEqual(min(word.size for word in texts), 7)
        self.assertEqual([word for word in texts if word.left < 0 or word.right > width], [])
        self.assertEqual([(a, b) for a, b in itertools.combinations(texts, 2) if a.overlaps(b)], [])

    def test_the_automata_of_every_example_fit_a_width(self) -> None:
        for model in EXAMPLES:
            with self.subTest(model.name):
                self.assert_fits(model, 15)

    def test_every_view_fits_a_width(self) -> None:
        self.assert_fits(CLIENT_SERVER, 16, *LOST_CALL)
        for view, cm in itertools.product(RUN_VIEWS, (8, 15)):
            self.assert_fits(CLIENT_SERVER, cm, "--view", view, *LOST)

    def test_a_long_run_goes_on_in_further_rows(self) -> None:
        states = "".join(f'<state name="s{i}"/><arc from="s{i}" to="s{(i + 1) % 31}" guard="1"/>'
                         for i in range(31))
        model = self.write(f'<csm version="1"><automaton name="A" initial="s0">{states}'
                           "</automaton></csm>")
        for view in RUN_VIEWS:
            self.assert_fits(model, 10, "--view", view, "--formula", "AG !A.s30")
            self.assertIn("s30", read_svg_texts((self.folder / "f.svg").read_text("utf-8")))

    def test_a_width_that_is_too_small_is_said(self) -> None:
        out = self.folder / "f.svg"
        done = run("render", CLIENT_SERVER, "--view", "graph", "--width", "40mm", "-o", out)
        said = re.search(r"cannot fit that width .* is (\d\.\d) pt\. It needs (\d+) by", done.err)
        assert said, done.err
        width, words = read_words(out)
        self.assertLessEqual(width, 4 * POINTS_PER_CM)
        self.assertAlmostEqual(min(word.size for word in words), float(said[1]), delta=0.15)
        self.assert_fits(CLIENT_SERVER, int(said[2]) + 1, "--view", "graph")

    def test_tikz_that_outgrows_a_page_is_said(self) -> None:
        automata = "".join(f'<automaton name="A{i}" initial="a"><state name="a"/></automaton>'
                           for i in range(60))
        model = self.write(f'<csm version="1">{automata}</csm>')
        done = run("render", model, "--width", "15cm", "-o", self.folder / "f.tex")
        self.assertEqual(done.status, 0)
        self.assertRegex(done.err, r"is \d+ cm high, which is more than a page holds")

    def test_a_pdf_with_a_width_is_one_figure(self) -> None:
        facts = self.call("pdfinfo", self.render(CLIENT_SERVER, "f.pdf", *LOST_CALL, "--width=6in"))
        self.assertRegex(facts, r"Pages: +1\n")
        self.assertRegex(facts, r"Page size: +432 x")

    def test_tikz_fits_an_article(self) -> None:
        figures = [self.render(model, f"{model.stem}.tex") for model in EXAMPLES[:4]]
        figures += [self.render(CLIENT_SERVER, f"{view}.tex", "--view", view, *LOST)
                    for view in ("spheres", *RUN_VIEWS)]
        inputs = "".join(f"\\input{{{figure.stem}}}\n\n" for figure in figures)
        paper = self.write("\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
                           f"{inputs}\\end{{document}}\n", "paper.tex")
        self.assertNotIn("Overfull", self.call("pdflatex", "-interaction=nonstopmode", paper))

    def test_too_much_for_tex_is_said(self) -> None:
        states = "".join(f'<state name="s{i}" x="{i % 50 * 150}" y="{i // 50 * 100}"/>'
                         f'<arc from="s{i}" to="s{(i + 1) % 2500}" guard="1"/>'
                         for i in range(2500))
        model = self.write(f'<csm version="1"><automaton name="A" initial="s0">{states}'
                           "</automaton></csm>")
        done = run("render", model, "--width", "300cm", "-o", self.folder / "f.tex")
        self.assertIn("more in it than pdflatex can hold", done.err)

    def texts(self, model: Path, *words: str) -> list[str]:
        return read_svg_texts(self.render(model, "f.svg", *words).read_text("utf-8"))

    def test_chosen_automata_alone(self) -> None:
        for words in (("--view", "automata"), ("--view", "waveform", *LOST)):
            texts = self.texts(CLIENT_SERVER, *words, "--automata", "SERVER")
            self.assertEqual(("SERVER" in texts, "CLIENT" in texts), (True, False), words)
        texts = self.texts(CLIENT_SERVER, "--view", "graph", "--automata", "CLIENT")
        self.assertEqual(sorted(texts[:4]), ["call", "req", "wait", "work"])
        self.assertIn("A projection on CLIENT.", texts[4])

    def test_the_path_has_its_trap(self) -> None:
        for view in ("path", "spheres"):
            texts = self.texts(CLIENT_SERVER, "--view", view, *LOST)
            self.assertLessEqual({"trap", "point of no return", "wait_idle"}, set(texts))
            self.assertEqual("wait_serve" in texts, view == "spheres")

    def test_a_long_label_keeps_the_input_that_is_on(self) -> None:
        inputs = "".join(f'<input name="press{i}"/>' for i in range(4))
        model = self.write(f'<csm version="1">{inputs}<automaton name="A" initial="a">'
                           '<state name="a"/><state name="b"/><arc from="a" to="b" '
                           'guard="!press0 * !press1 * !press2 * press3"/></automaton></csm>')
        self.assertIn("press3", self.texts(model, "--view", "path", "--formula", "AG A.a"))

    def test_the_breaking_state_is_red(self) -> None:
        dot = self.render(CLIENT_SERVER, "f.dot", "--formula", "AG !resp").read_text("utf-8")
        line = next(line for line in dot.splitlines() if "wait_answ\\n" in line)
        self.assertNotIn("fillcolor", line)
        self.assertIn('color="#c01c28"', line)

    def test_implied_ears_are_drawn(self) -> None:
        model = self.write('<csm version="1"><input name="x"/><automaton name="A" initial="a">'
                           '<state name="a"/><state name="b"/><arc from="a" to="b" guard="x"/>'
                           '<arc from="b" to="a" guard="1"/></automaton></csm>')
        self.assertIn("¬x", self.texts(model))

    def test_refusals(self) -> None:
        for words, name, cause in (
            (("--width", "15"), "f.svg", "--width needs a length"),
            (("--width", "nancm"), "f.svg", "--width needs a length"),
            (("--automata", "CLIENT,SERVR"), "f.svg", "Did you mean “SERVER”?"),
            (("--view", "waveform"), "f.dot", "cannot be written as .dot"),
            (("--view", "graph"), "f.html", "cannot be written as .html"),
            (("--view", "path", "--formula", "AG !terminal"), "f.svg", "rests on no one run"),
        ):
            done = run("render", CLIENT_SERVER, *words, "-o", self.folder / name)
            self.assertEqual(done.status, 2, words)
            self.assertIn(cause, done.err)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
