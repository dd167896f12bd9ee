"""Every picture is read back by the program that its format is meant for."""

import re
import struct
import subprocess
import unittest
from pathlib import Path

from cli import CLIENT_SERVER, run
from PIL import Image
from rendering import LOST_CALL, NAMES, RenderTest, read_svg_texts


class Render(RenderTest):
    def test_svg_keeps_names(self) -> None:
        texts = read_svg_texts(self.render(self.awkward(), "a.svg").read_text(encoding="utf-8"))
        self.assertLessEqual({*NAMES, "100% <i>"}, set(texts))

    def test_dot_keeps_names(self) -> None:
        model = self.awkward()
        texts = read_svg_texts(self.call("dot", "-Tsvg", self.render(model, "a.dot")))
        self.assertLessEqual({*NAMES, "100% <i>"}, {text.replace("\u00ad", "-") for text in texts})
        graph = self.render(model, "g.dot", "--view", "graph")
        self.assertIn('@("<b>")', read_svg_texts(self.call("dot", "-Tsvg", graph)))

    def test_dot_has_the_whole_graph(self) -> None:
        for words, n_arcs in (((), 16), (("--ears",), 18)):
            graph = self.render(CLIENT_SERVER, "g.dot", "--view", "graph", *words)
            plain = self.call("dot", "-Tplain", graph)
            self.assertEqual(len(re.findall(r"^node s\d", plain, re.MULTILINE)), 11)
            self.assertEqual(len(re.findall(r"^edge s\d", plain, re.MULTILINE)), n_arcs)

    def compile(self, source: Path) -> str:
        self.call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", source)
        return self.call("pdftotext", source.with_suffix(".pdf"), "-")

    def test_tikz_compiles_alone(self) -> None:
        text = self.compile(self.render(self.awkward(), "a.tex"))
        self.assertEqual(text.count("\f"), 1)
        for name in ("50%", "<b>", "\\N\\", "&amp;"):
            self.assertIn(name, text)

    def test_tikz_compiles_within_a_document(self) -> None:
        self.render(self.awkward(), "graph.tex", "--view", "spheres", "--formula", "AG !s_3")
        paper = self.write(
            "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n"
            "\\input{graph}\n\nAfter the picture.\n\\end{document}\n",
            "paper.tex",
        )
        text = self.compile(paper)
        self.assertIn("breaks the property", text)
        self.assertIn("After the picture.", text)

    def test_png_shows_the_spheres(self) -> None:
        with Image.open(self.render(CLIENT_SERVER, "s.png", *LOST_CALL)) as image:
            counts = {c: n for n, c in image.convert("RGB").getcolors(image.width * image.height)}
        first, second = counts[0x44, 0x01, 0x54], counts[0x31, 0x68, 0x8E]
        self.assertAlmostEqual(second / first, 3, delta=0.6)
        self.assertNotIn((0x35, 0xB7, 0x79), counts)

    def test_spheres_come_with_their_verdict(self) -> None:
        for semantics, answer in (("qsctl", "True: “AF call” holds in work_idle."),
                                  ("ctl", "False: “AF call” fails in work_idle.  [ctl]")):
            for name in ("s.svg", "s.dot"):
                words = ("--formula", "AF call", "--semantics", semantics)
                self.assertIn(answer, self.render(CLIENT_SERVER, name, *words).read_text("utf-8"))

    def test_slides_have_a_step_a_page(self) -> None:
        text = self.call("pdftotext", self.render(CLIENT_SERVER, "s.pdf", *LOST_CALL), "-")
        pages = text.split("\f")[:-1]
        counts = [f"step {n} of 22" for n in range(1, 23)] + [f"line {n} of 8" for n in range(1, 9)]
        self.assertEqual(len(pages), len(counts))
        for count, page in zip(counts, pages):
            for words in (count, "wait_idle", "every call is answered", "S = {| call |}"):
                self.assertIn(words, page)
        self.assertIn("cond1: resp", pages[17])
        self.assertIn("EF resp at wait_servX", pages[17])
        self.assertIn("point of no return", pages[-1])

    def test_handouts_have_the_notes(self) -> None:
        model = CLIENT_SERVER.with_name("client-server-acknowledged.csm")
        slides = self.call("pdftotext", self.render(model, "s.pdf", *LOST_CALL), "-")
        picture = read_svg_texts(self.render(model, "s.svg", *LOST_CALL).read_text("utf-8"))
        self.assertIn("holds only if", " ".join(slides.split()))
        self.assertIn("holds only if", " ".join(picture))

    def test_a_quantifier_has_no_spheres(self) -> None:
        picture = self.render(CLIENT_SERVER, "s.svg", "--property", "waiting can be for ever")
        texts = read_svg_texts(picture.read_text("utf-8"))
        self.assertIn("bound to a variable", texts)
        self.assertNotIn("sphere 0", texts)

    def test_a_partial_picture_says_so(self) -> None:
        picture = self.folder / "g.svg"
        done = run("render", self.family("philosophers", 30), "--view", "graph", "-o", picture)
        self.assertEqual(done.status, 0)
        self.assertIn("Partial view", done.err)
        self.assertIn("Partial view", picture.read_text(encoding="utf-8"))

    def test_sizes_keep_to_their_caps(self) -> None:
        def render(x: int, y: int, name: str) -> Path:
            far = self.alter('"work" x="110" y="150"', f'"work" x="{-x}" y="{-y}"')
            self.assertEqual(run("render", far, "-o", self.folder / name).status, 0)
            return self.folder / name

        for x in range(27500, 27516):
            facts = subprocess.check_output(["pdfinfo", render(x, 0, "out.pdf")], text=True)
            self.assertRegex(facts, r"Page size: +14400 x")
        width, height = struct.unpack(">II", render(3000, 2001, "out.png").read_bytes()[16:24])
        self.assertTrue(15.9e6 < width * height <= 16e6, (width, height))

    def test_missing_engine_is_said_once(self) -> None:
        states = "".join(f'<state name="{name}"/><arc from="a" to="{name}" guard="1"/>'
                         f'<arc from="{name}" to="a" guard="1"/>' for name in "abcd")
        path = self.write(f'<csm version="1"><automaton name="A" initial="a">{states}'
                          "</automaton></csm>")
        out = self.folder / "out.svg"
        # Graphviz looks for its plugins in that folder.
        done = run("render", path, "-o", out, GVBINDIR=str(self.folder))
        self.assertEqual((done.status, out.exists()), (0, True))
        self.assertEqual(done.err.count("warning: Graphviz lacks its “dot” engine"), 1, done.err)
        self.assertNotIn("Graphviz", run("render", path, "-o", out).err)

    def test_refusals_leave_no_file(self) -> None:
        picture = self.folder / "g.svg"
        for words, cause in (
            (("--view", "graph", "-o", self.folder / "g.gif"), ".svg"),
            (("--view", "rings", "-o", picture), "not a view"),
            (("--formula", "AG nothing", "-o", picture), "--formula:1:"),
            (("--view", "graph", "-o", self.folder / "none" / "g.svg"), "none/g.svg"),
        ):
            done = run("render", CLIENT_SERVER, *words)
            self.assertEqual(done.status, 2)
            self.assertIn(cause, done.err)
        stopped = run("render", CLIENT_SERVER, *LOST_CALL, "--max-states=2", "-o", picture)
        self.assertEqual(stopped.status, 3)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
