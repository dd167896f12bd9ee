"""What convert writes and refuses, and the limits on files under a cap on memory and time."""

import os
import resource
import subprocess
import unittest
from pathlib import Path

from cli import CLIENT_SERVER, PATIENCE, PROGRAM, SOURCE, CliTest, run

FILES = SOURCE / "tests/core/import/files"


class Convert(CliTest):
    def test_saving_is_a_fixed_point(self) -> None:
        first, second = self.folder / "żółw 1.csm", self.folder / "second.CSM"
        self.assertEqual(run("convert", CLIENT_SERVER, "-o", first).status, 0)
        self.assertEqual(run("convert", first, "-o", second).status, 0)
        self.assertEqual(second.read_bytes(), first.read_bytes())

    def test_numbers_in_a_locale_with_decimal_commas(self) -> None:
        locale = self.folder / "pl_PL.ISO-8859-2"
        subprocess.run(["localedef", "-i", "pl_PL", "-f", "ISO-8859-2", locale], check=True)
        path = self.alter('<input name="x"/>', '<input name="x"/><note x="100.25" y="0"/>')
        done = run("convert", path, "-o", path, LOCPATH=str(self.folder), LC_ALL=locale.name)
        self.assertEqual(done.status, 0)
        self.assertIn('x="100.25"', path.read_text("utf-8"))

    def test_import_keeps_its_counts(self) -> None:
        out = self.folder / "out.csm"
        done = run("convert", FILES / "stars.kiss2", "-o", out)
        self.assertIn("one step late", done.err)
        for path in (FILES / "stars.kiss2", out):
            stats = run("stats", path, "--json").json
            self.assertEqual((stats["states"], stats["arcs"]), (4, 8))

    def test_dash_reads_standard_input(self) -> None:
        def pipe(source: Path, *words: str | Path) -> subprocess.CompletedProcess[str]:
            with source.open("rb") as stream:
                return subprocess.run([PROGRAM, *words], stdin=stream, capture_output=True,
                                      encoding="utf-8")

        self.assertIn('"states": 11', pipe(CLIENT_SERVER, "stats", "-", "--json").stdout)
        self.assertIn('"states": 8', pipe(FILES / "login.dot", "stats", "-", "--json").stdout)
        self.assertRegex(pipe(self.write("hello"), "stats", "-").stderr, "^-:1: error: .* DOT")
        source = self.write("1 a b 1\n")
        self.assertIn("overwrite its source", pipe(source, "convert", "-", "-o", source).stderr)

    def test_import_never_overwrites_its_source(self) -> None:
        source = self.write("1 a b 1\n", "table.csm")
        (self.folder / "link.csm").symlink_to(source)
        for out in (source, self.folder / "link.csm"):
            done = run("convert", source, "-o", out)
            self.assertEqual((done.status, source.read_text()), (2, "1 a b 1\n"))
            self.assertIn("overwrite its source", done.err)

    def test_unfinished_work_is_saved_but_not_exported(self) -> None:
        path = self.alter("!call * !x", "!call * ")
        self.assertEqual(run("convert", path, "-o", self.folder / "out.csm").status, 0)
        self.assertIn('guard="!call * "', (self.folder / "out.csm").read_text("utf-8"))
        self.assertEqual(run("convert", path, "-o", self.folder / "out.smv").status, 2)
        self.assertFalse((self.folder / "out.smv").exists())

    def test_misspelling_does_not_pass(self) -> None:
        path = self.alter('guard="resp"', 'gaurd="resp"')
        self.assertEqual(run("convert", path, "-o", self.folder / "out.csm").status, 2)
        self.assertFalse((self.folder / "out.csm").exists())

    def test_export_names_what_it_leaves_out(self) -> None:
        out = self.folder / "out.smv"
        done = run("convert", CLIENT_SERVER, "-o", out, "--semantics=ctl")
        self.assertEqual(done.status, 0)
        self.assertIn("“waiting can be for ever” was left out", done.err)
        self.assertIn("CTLSPEC (AG (call -> (AF resp)));", out.read_text("utf-8"))

    def test_spin_takes_many_invariants(self) -> None:
        for count in (200, 258, 700):
            many = "<property>AG !(call * resp)</property>" * count
            path = self.alter("</csm>", many + "</csm>")
            self.assertEqual(run("convert", path, "-o", self.folder / "out.pml").status, 0)
            spin = subprocess.run(["spin", "-a", "out.pml"], cwd=self.folder, capture_output=True)
            self.assertEqual((spin.returncode, spin.stdout), (0, b""))

    def test_bad_output(self) -> None:
        for name, cause in (("out.txt", ".smv, .pml or .aig"), ("no/out.pml", "No such file")):
            done = run("convert", CLIENT_SERVER, "-o", self.folder / name)
            self.assertEqual(done.status, 2)
            self.assertIn(cause, done.err)


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (256 << 20, 256 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


class Limits(CliTest):
    def assert_refused(self, path: Path, limit: str) -> None:
        done = subprocess.run(
            [PROGRAM, "validate", path],
            capture_output=True, encoding="utf-8", preexec_fn=cap, timeout=PATIENCE,
        )
        self.assertEqual(done.returncode, 2)
        self.assertIn(limit, done.stderr)

    def test_size(self) -> None:
        path = self.write('<csm version="1">')
        os.truncate(path, 1 << 32)
        self.assert_refused(path, "limit of 64 MiB")

    def test_entities(self) -> None:
        entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
        text = f'<!DOCTYPE csm [<!ENTITY e0 "x">{entities}]><csm version="1" name="&e12;"/>'
        self.assert_refused(self.write(text), "entity declarations")

    def test_nesting(self) -> None:
        self.assert_refused(self.write('<csm version="1">' + "<a>" * 10**6), "limit of 200")
        self.assert_refused(self.alter("!call * !x", "(" * 10**6), "500")

    def test_problems(self) -> None:
        self.assert_refused(self.write(".i 1\n" + "junk\n" * 10**6), "limit of 10000")


if __name__ == "__main__":
    unittest.main()
