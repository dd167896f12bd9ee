"""What check says that a verdict assumes."""

import re
import unittest

from cli import CLIENT_SERVER, ENGINES, SOURCE, CliTest, run

CROSSING = SOURCE / "tests/core/plot/crossing.csm"
SEMAPHORE = SOURCE / "data/examples/semaphore.csm"
OPENS = "AG AF GATE.open"


def words(text: str) -> str:
    return " ".join(text.split())


class Provisos(CliTest):
    def test_under_ctl(self) -> None:
        formulas = ["-f", "AF call", "-f", "EF resp", "-f", "EG !call", "-f", "G F call"]
        for engine in ENGINES:
            asked = ["check", str(CLIENT_SERVER), *formulas, "--json", "--engine", engine]
            noted, bare = run(*asked), run(*asked, "--no-notes")
            results = noted.json["results"]
            self.assertEqual([r.get("under_ctl", "") for r in results], [False, True, True, ""])
            for result in results[:3]:
                result["under_ctl"] = None
            self.assertEqual((bare.status, bare.json["results"]), (noted.status, results))

    def test_explain_has_it_too(self) -> None:
        asked = ["explain", str(CLIENT_SERVER), "-f", "AF call", "--json"]
        self.assertIs(run(*asked).json["under_ctl"], False)
        bare = run(*asked, "--no-notes").json
        self.assertEqual((bare["under_ctl"], bare["notes"]), (None, []))

    def test_the_lost_signal_of_the_crossing_is_told_under_either_logic(self) -> None:
        for engine in ENGINES:
            done = run("check", CROSSING, "-f", OPENS, "--engine", engine)
            self.assertEqual(done.status, 0)
            self.assertIn(f"true only if fair: {OPENS}", done.out)
            self.assertIn("holds only if come1 or come2 keeps coming", words(done.out))
        done = run("check", CROSSING, "-f", OPENS, "--semantics", "ctl")
        self.assertIn("would hold if come1 or come2 keeps coming", words(done.out))
        self.assertNotIn("only if", run("check", CROSSING, "-f", OPENS, "--no-notes").out)

    def test_the_offered_assumption_ends_the_dispute(self) -> None:
        offer = re.search("<fair>.*</fair>", words(run("check", CROSSING, "-f", OPENS).out))
        assert offer
        path = self.write(CROSSING.read_text().replace("</csm>", f"{offer[0]}</csm>"))
        result = run("check", path, "-f", OPENS, "--json").json["results"][0]
        self.assertIs(result["under_ctl"], True)

    def test_turns_are_asked_of_a_whole_family(self) -> None:
        path = self.write(re.sub("<fair>.*</fair>", "", SEMAPHORE.read_text()))
        said = words(run("check", path, "-f", "AG (P[1].critical => AF P[1].idle)").out)
        self.assertIn("each P gets its turns", said)
        self.assertIn("no P stays in critical for ever", said)

    def test_starvation_is_not_assumed_away(self) -> None:
        done = run("check", SEMAPHORE, "-p", "nobody starves, given luck")
        self.assertIn("true only if fair", done.out)
        self.assertNotIn("<fair>", done.out)

    def test_vacuous_truth(self) -> None:
        for formula in ("AG (call * resp => 0)", "G (call * resp => X 0)"):
            done = run("check", CLIENT_SERVER, "-f", formula)
            self.assertIn(f"vacuously true: {formula}", done.out)

    def test_a_limit_that_stops_the_comparison_leaves_the_verdict(self) -> None:
        done = run("check", CLIENT_SERVER, "-f", "EF (call * (resp => 0))", "--max-states", "5")
        self.assertEqual((done.status, done.err), (0, ""))
        self.assertNotIn("vacuous", done.out)


if __name__ == "__main__":
    unittest.main()
