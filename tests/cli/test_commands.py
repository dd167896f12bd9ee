"""What check, explain, stats and validate print, and how they exit."""

import unittest
from typing import Any

from cli import CLIENT_SERVER, ENGINES, CliTest, run


def walk(node: Any) -> list[Any]:
    return [node, *(below for cause in node["because"] for below in walk(cause))]


class Check(CliTest):
    def test_all_properties(self) -> None:
        done = run("check", CLIENT_SERVER)
        self.assertEqual((done.status, done.err), (0, ""))
        self.assertRegex(done.out, r"false +every call is answered +\(as expected")

    def test_order_and_expectations(self) -> None:
        done = run(
            "check", "-f", "AF resp", "--property=it never halts", CLIENT_SERVER, "--json",
            "--property", "every call is answered",
        )
        got = [(r["name"], r["holds"], r["expect"]) for r in done.json["results"]]
        wanted = [
            (None, False, True),
            ("it never halts", True, True),
            ("every call is answered", False, False),
        ]
        self.assertEqual((done.status, got), (1, wanted))

    def test_each_result_counts_its_own_states(self) -> None:
        results = run("check", CLIENT_SERVER, "--json", "-f", "AG 1", "-f", "1").json["results"]
        self.assertEqual([result["explored"] for result in results], [11, 1])

    def test_option_wins_over_the_semantics_of_a_property(self) -> None:
        path = self.alter("</csm>", '<property name="p" semantics="ctl">AF call</property></csm>')
        self.assertEqual(run("check", path, "-p", "p").status, 1)
        self.assertEqual(run("check", path, "-p", "p", "--semantics", "qsctl").status, 0)
        self.assertEqual(run("check", path, "-f", "AF call").status, 0)

    def test_unfinished_property_blocks_only_itself(self) -> None:
        path = self.alter("</csm>", "<property>AG (</property></csm>")
        self.assertEqual(run("check", path, "-p", "it never halts").status, 0)
        self.assertEqual(run("check", path).status, 2)

    def test_names_in_any_locale_and_form(self) -> None:
        path = self.write(
            '<csm version="1"><automaton name="A" initial="a"><state name="a" emits="żółte"/>'
            '<arc from="a" to="a" guard="1"/></automaton>'
            '<property name="żółte światło">żółte</property></csm>',
            "żółte światło.csm",
        )
        words = ("-p", "z\u0307o\u0301łte\u202fświatło", "-f", "AG z\u0307o\u0301łte", "--json")
        done = run("check", path, *words, LC_ALL="C")
        self.assertEqual((done.status, done.json["results"][0]["name"]), (0, "żółte światło"))

    def test_warnings_go_to_standard_error(self) -> None:
        done = run("check", self.alter('guard="resp"', 'guard="rsep"'), "--json", "-f", "1")
        self.assertRegex(done.err, r"case\.csm:\d+: warning: .*rsep.*resp")
        self.assertEqual((done.status, len(done.json["results"])), (0, 1))


class Explain(CliTest):
    def test_text(self) -> None:
        done = run("explain", CLIENT_SERVER, "-p", "every call is answered")
        self.assertEqual(done.status, 0)
        for words in ("Sphere 1, 3 states", "emits call", "x is on", "wait_answX", "never comes"):
            self.assertIn(words, done.out)

    def test_trap(self) -> None:
        for engine in ENGINES:
            words = ("-f", "AG (in S => AF resp)", "--json", "--engine", engine)
            done = run("explain", CLIENT_SERVER, *words)
            self.assertEqual((done.status, done.json["automata"]), (1, ["CLIENT", "SERVER"]))
            (trap,) = (node for node in walk(done.json["evidence"]) if "ending" in node)
            self.assertEqual(
                sorted(trap["ending"]), [["wait", "answX"], ["wait", "idle"], ["wait", "servX"]]
            )

    def test_loop_and_inputs(self) -> None:
        done = run("explain", CLIENT_SERVER, "-f", "AF call", "--semantics=ctl", "--json")
        node = done.json["evidence"]
        self.assertEqual(node["path"], [["work", "idle"]])
        self.assertEqual((node["loop"], node["inputs"]), (0, [{"x": False}]))

    def test_bindings(self) -> None:
        done = run("explain", CLIENT_SERVER, "-f", "forall s in GS; s: !resp", "--json")
        body = done.json["evidence"]["because"][0]
        self.assertEqual((body["formula"], body["bindings"]), ("s: !resp", {"s": ["wait", "answ"]}))

    def test_notes(self) -> None:
        formula = "AG (call * resp => 0) * AF call"
        notes = run("explain", CLIENT_SERVER, "-f", formula, "--json").json["notes"]
        self.assertEqual([note["kind"] for note in notes], ["vacuous", "fairness"])
        self.assertIn(notes[0]["text"], run("explain", CLIENT_SERVER, "-f", formula).out)

    def test_large_sets_are_listed_whole(self) -> None:
        reply = run("explain", self.family("counter", 14), "-f", "AF 0", "--json").json
        self.assertEqual(len(reply["evidence"]["ending"]), 2**14)
        reply = run("explain", self.family("counter", 14), "-f", "AG 1", "--json").json
        self.assertEqual(sum(map(len, reply["spheres"])), 2**14)
        self.assertNotIn("spheres_partial", reply)

    def test_partial_lists_say_so(self) -> None:
        reply = run("explain", CLIENT_SERVER, "-f", "AG 1", "--json", "--max-listed=2").json
        self.assertEqual((sum(map(len, reply["spheres"])), sum(reply["sphere_sizes"])), (2, 11))
        self.assertIs(reply["spheres_partial"], True)
        reply = run("explain", CLIENT_SERVER, "-f", "AF 0", "--json", "--max-listed=2").json
        node = reply["evidence"]
        self.assertEqual((len(node["ending"]), node["ending_size"]), (2, 3))
        self.assertIs(node["ending_partial"], True)

    def test_deepest_formula(self) -> None:
        formula = "0 <=> 1 => 0 + 1 * (" * 250 + "EF " * 250 + "call" + ")" * 250
        for option in ("--engine=explicit", "--json"):
            done = run("explain", CLIENT_SERVER, "-f", formula, option)
            self.assertEqual((done.status, done.err), (0, ""))


class Stats(CliTest):
    def test_text(self) -> None:
        self.assertRegex(run("stats", CLIENT_SERVER).out, r"^states +11\narcs +16\nears +2\n")


class Validate(CliTest):
    def test_clean_file(self) -> None:
        done = run("validate", CLIENT_SERVER, "--strict")
        self.assertEqual((done.status, done.out, done.err), (0, "No problem was found.\n", ""))

    def test_unneeded_else_ear_is_no_fault(self) -> None:
        arc = '<arc from="req" to="wait" guard="1" bend="10"/>'
        for target, status in (("req", 0), ("work", 2)):
            path = self.alter(arc, f'{arc}<arc from="req" to="{target}" guard="else"/>')
            self.assertEqual(run("validate", path, "--strict").status, status)

    def test_every_kind_of_warning(self) -> None:
        path = self.write(
            '<csm version="1">\n<automaton name="A" initial="a">\n<state name="a" emits="p"/>\n'
            '<state name="b"/>\n<arc from="a" to="b" guard="x * !p"/>\n'
            '<arc from="b" to="b" guard="1"/>\n</automaton>\n</csm>'
        )
        done = run("validate", path, "--json")
        got = {(p["kind"], p["line"]) for p in done.json["problems"] if p["severity"] == "warning"}
        wanted = {
            ("incomplete", 3), ("never-reached", 4), ("undeclared-input", 5), ("never-taken", 5)
        }
        self.assertEqual((done.status, got), (0, wanted))
        strict = run("validate", path, "--strict")
        self.assertEqual((strict.status, strict.err.count(": error: ")), (2, 4))

    def test_bounds_and_conflicts_come_with_a_run(self) -> None:
        path = self.write(
            '<csm version="2"><variable name="n" from="0" to="2"/><input name="x"/>\n'
            '<automaton name="A" initial="a"><state name="a"/><arc from="a" to="a" guard="else"/>\n'
            '<arc from="a" to="a" guard="x" do="n := n + 1"/></automaton>\n'
            '<automaton name="B" initial="b"><state name="b"/><arc from="b" to="b" guard="else"/>\n'
            '<arc from="b" to="b" guard="n = 2" do="n := 0"/></automaton></csm>'
        )
        for engine in ENGINES:
            problems = run("validate", path, "--json", "--engine", engine).json["problems"]
            got = {(p["kind"], p["line"], len(p["trace"]["steps"])) for p in problems}
            self.assertEqual(got, {("overflow", 3, 4), ("conflict", 3, 4), ("conflict", 5, 4)})
        self.assertIn("n stopped at its bound, short of 3.", run("validate", path).err)

        apart = self.write(path.read_text().replace('guard="x"', 'guard="x * n &lt; 2"'))
        self.assertEqual(run("validate", apart, "--strict").status, 0)

    def test_every_error_is_listed(self) -> None:
        text = CLIENT_SERVER.read_text().replace("!resp", "!").replace("{| call |}", "{| cal |}")
        done = run("validate", self.write(text.replace("!terminal", "!termnal")))
        self.assertEqual((done.status, done.err.count(": error: ")), (2, 3))


if __name__ == "__main__":
    unittest.main()
