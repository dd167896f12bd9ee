"""orrery-cli suggest: its list, its JSON, the file that it writes, and its refusals."""

import unittest

from cli import CLIENT_SERVER, SOURCE, CliTest, run

MUTEX = SOURCE / "data/examples/mutex-faulty.csm"
NEVER_BOTH = ("--property", "never both at once")


class Suggest(CliTest):
    def test_every_suggestion_can_be_applied(self) -> None:
        source = self.write(MUTEX.read_text().replace('expect="false"', 'expect="true"'))
        listed = run("suggest", source, *NEVER_BOTH, "--json")
        self.assertEqual((listed.status, listed.err), (0, ""))
        self.assertEqual(listed.json["suggestions"][0]["automaton"], "P1")
        mended = f"{self.folder}/mended.csm"
        for number, suggestion in enumerate(listed.json["suggestions"], 1):
            done = run("suggest", source, *NEVER_BOTH, "--apply", str(number), "-o", mended)
            self.assertEqual(done.status, 0)
            self.assertIn(f"{number}. {suggestion['text']}", done.out)
            checked = run("check", mended)
            self.assertEqual((checked.status, checked.err), (0, ""))

    def test_a_property_that_is_expected_to_fail(self) -> None:
        asked = ("suggest", CLIENT_SERVER, "-p", "every call is answered")
        needless = run(*asked)
        self.assertEqual(needless.status, 1)
        self.assertIn("--make-true", needless.out)
        mended = f"{self.folder}/mended.csm"
        self.assertEqual(run(*asked, "--make-true", "--apply=1", "-o", mended).status, 0)
        checked = run("check", mended, "--json")
        self.assertEqual((checked.status, checked.json["results"][0]["holds"]), (0, True))

    def test_the_values_of_constants_are_named_once(self) -> None:
        asked = (*NEVER_BOTH, "--make-true")
        self.assertNotIn("Proved only", run("suggest", MUTEX, *asked).out)
        constants = '<constant name="N" value="2"/><constant name="M" value="1"/></csm>'
        text = MUTEX.read_text().replace('<csm version="1"', '<csm version="2"')
        done = run("suggest", self.write(text.replace("</csm>", constants)), *asked, "--set=M=5")
        self.assertEqual(done.out.count("Proved only for N = 2 and M = 5."), 1)

    def test_copies_that_count_at_once_add_one(self) -> None:
        """What the manual says of two copies that add 1 in the same step."""
        for interleaved, cars in ("false", 1), ("true", 2):
            source = self.write(
                f"""<csm version="2"><variable name="cars" from="0" to="2"/>
                <automaton name="P" index="i" from="1" to="2" initial="a"
                           interleaved="{interleaved}"><state name="a"/><state name="b"/>
                <arc from="a" to="b" guard="1" do="cars := cars + 1"/>
                <arc from="b" to="b" guard="1"/></automaton></csm>"""
            )
            done = run("check", source, "-f", f"AG (P[1].b * P[2].b => cars = {cars})")
            self.assertEqual((done.status, done.err), (0, ""))

    def test_nothing_found(self) -> None:
        done = run("suggest", SOURCE / "data/examples/weak-until.csm", "-f", "AG !in M.s1")
        self.assertEqual(done.status, 1)
        self.assertIn("No fix was found.", done.out)
        self.assertIn("The failure depends on the arc M: s0 → s1.", done.out)

    def test_a_stop(self) -> None:
        done = run("suggest", MUTEX, *NEVER_BOTH, "--make-true", "--max-states=3", "--json")
        self.assertEqual((done.status, done.json["stopped"]), (3, "max-states"))
        self.assertEqual(done.json["suggestions"], [])

    def test_refusals(self) -> None:
        out = f"{self.folder}/out.csm"
        for words, cause in (
            ((), "one --property"),
            ((*NEVER_BOTH, "--apply=1"), "-o OUT"),
            ((*NEVER_BOTH, "-o", out), "--apply K"),
            ((*NEVER_BOTH, "--apply=0", "-o", out), "above 0"),
            ((*NEVER_BOTH, "--apply=1", "-o", out + ".svg"), ".csm"),
            ((*NEVER_BOTH, "--make-true", "--apply=9", "-o", out), "There are only"),
            (("-p", "never both at one"), "Did you mean"),
        ):
            done = run("suggest", MUTEX, *words)
            self.assertEqual(done.status, 2)
            self.assertIn(cause, done.err)


if __name__ == "__main__":
    unittest.main()
