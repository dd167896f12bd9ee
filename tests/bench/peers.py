"""Writes a benchmark system the way a practised user of Spin or NuSMV would.

Peers are timed on these encodings, not on the product's own exports, so that a slow export
cannot flatter it.
"""

import itertools
import re
from typing import Callable

from csm import Automaton, Guard, Model, signals_of

OPERATORS: dict[str, dict[object, str]] = {
    "promela": {"and": "&&", "or": "||", True: "1", False: "0"},
    "smv": {"and": "&", "or": "|", True: "TRUE", False: "FALSE"},
}


def assign(guard: Guard, values: dict[str, bool]) -> Guard:
    """Substitutes the given signals and folds constants."""
    kind = guard[0]
    if kind in ("sig", "const"):
        return ("const", values[guard[1]]) if guard[1] in values else guard
    parts = [assign(g, values) for g in guard[1:]]
    if kind == "not":
        return ("const", not parts[0][1]) if parts[0][0] == "const" else ("not", parts[0])
    for known, other in (parts, parts[::-1]):
        if known[0] == "const":
            return known if known[1] == (kind == "or") else other
    return (kind, *parts)


def valuations(signals: list[str]) -> list[dict[str, bool]]:
    return [
        dict(zip(signals, bits)) for bits in itertools.product((False, True), repeat=len(signals))
    ]


def spell(guard: Guard, language: str, signal: Callable[[str], str]) -> str:
    kind, words = guard[0], OPERATORS[language]
    if kind in ("sig", "const"):
        return signal(guard[1]) if kind == "sig" else words[guard[1]]
    parts = [spell(g, language, signal) for g in guard[1:]]
    return f"!({parts[0]})" if kind == "not" else f"({parts[0]} {words[kind]} {parts[1]})"


def reads(a: Automaton) -> set[str]:
    return {s for q in a.emits for _, g in a.moves(q) for s in signals_of(g)}


def shared_inputs(model: Model) -> list[str]:
    return [x for x in model.external() if sum(x in reads(a) for a in model.automata) > 1]


def choices(model: Model, a: Automaton) -> list[tuple[int, int, Guard]]:
    """Arcs by state number. An input that only this automaton reads becomes a free choice."""
    private, number, result = (
        set(model.external()) - set(shared_inputs(model)),
        list(a.emits).index,
        [],
    )
    for q in a.emits:
        for to, guard in a.moves(q):
            some: Guard = ("const", False)
            for values in valuations(sorted(signals_of(guard) & private)):
                some = assign(("or", some, assign(guard, values)), {})
            if some != ("const", False):
                result.append((number(q), number(to), some))
    return result


def deterministic(arcs: list[tuple[int, int, Guard]]) -> bool:
    for (q, _, g), (r, _, h) in itertools.combinations(arcs, 2):
        if q == r and h != ("not", g):
            both = ("and", g, h)
            if any(assign(both, v)[1] for v in valuations(sorted(signals_of(both)))):
                return False
    return True


def emitters(model: Model, signal: str) -> list[tuple[int, int]]:
    return [
        (i, k)
        for i, a in enumerate(model.automata)
        for k, q in enumerate(a.emits)
        if signal in a.emits[q]
    ]


def promela(model: Model, invariant: Guard) -> str:
    """One atomic step per lock-step move, with every deterministic automaton inside one d_step."""
    emitted, inputs = model.emitted(), shared_inputs(model)

    def signal(s: str) -> str:
        return "(" + " || ".join([f"o_{s}"] * (s in emitted) + [f"i_{s}"] * (s in inputs)) + ")"

    start = {s for a in model.automata for s in a.emits[a.initial]}
    lines = [
        f"unsigned s{i} : {max(1, (len(a.emits) - 1).bit_length())} ="
        f" {list(a.emits).index(a.initial)};"
        for i, a in enumerate(model.automata)
    ]
    lines += [f"bit o_{s} = {int(s in start)};" for s in emitted] + [f"bit i_{x};" for x in inputs]
    free = [f"if :: i_{x} = 0 :: i_{x} = 1 fi;" for x in inputs]
    forced: list[str] = []
    for i, a in enumerate(model.automata):
        arcs = choices(model, a)
        options = " ".join(
            f":: s{i} == {q} && {spell(g, 'promela', signal)} -> s{i} = {t}" for q, t, g in arcs
        )
        (forced if deterministic(arcs) else free).append(f"if {options} fi;")
    forced += [
        f"o_{s} = " + " || ".join(f"s{i} == {k}" for i, k in emitters(model, s)) + ";"
        for s in emitted
    ]
    forced += [f"i_{x} = 0;" for x in inputs] + [
        f"assert({spell(invariant, 'promela', lambda s: 'o_' + s)})"
    ]
    return "\n".join(
        [
            *lines,
            "active proctype csm() { do :: atomic {",
            *free,
            "d_step {",
            *forced,
            "} } od }",
            "",
        ]
    )


def smv(model: Model, specs: list[str]) -> str:
    """The graph with its ears. Specs are NuSMV CTL, over the names that smv_atoms gives."""
    emitted, inputs = model.emitted(), shared_inputs(model)

    def signal(s: str) -> str:
        return "(" + " | ".join([f"o_{s}"] * (s in emitted) + [f"i_{s}"] * (s in inputs)) + ")"

    lines = ["MODULE main", *(f"IVAR i_{x} : boolean;" for x in inputs)]
    for i, a in enumerate(model.automata):
        lines += [
            f"VAR s{i} : 0..{max(1, len(a.emits) - 1)};",
            f"INIT s{i} = {list(a.emits).index(a.initial)};",
        ]
        arcs = [
            f"(s{i} = {q} & {spell(g, 'smv', signal)} & next(s{i}) = {t})"
            for q, t, g in choices(model, a)
        ]
        lines.append("TRANS " + " | ".join(arcs) + ";")
    lines += [
        f"DEFINE o_{s} := " + " | ".join(f"s{i} = {k}" for i, k in emitters(model, s)) + ";"
        for s in emitted
    ]
    return "\n".join([*lines, *(f"CTLSPEC {spec}" for spec in specs), ""])


def smv_atoms(model: Model, text: str) -> str:
    """Respells a formula of AG, EF and Boolean operators for NuSMV."""

    def word(match: re.Match[str]) -> str:
        if match[2]:
            i = [a.name for a in model.automata].index(match[1])
            return f"(s{i} = {list(model.automata[i].emits).index(match[2])})"
        return f"o_{match[1]}" if match[1] in model.emitted() else match[1]

    return (
        re.sub(r"(\w+)(?:\.(\w+))?", word, text)
        .replace("=>", "->")
        .replace("*", "&")
        .replace("+", "|")
    )


def blif(model: Model, invariant: Guard) -> str:
    """A circuit for ABC, whose output is on where the invariant fails.

    Only for systems whose automata have no free choice: one guard holds at a time.
    """
    lines: list[str] = []

    def gate(sources: list[str], rows: list[str], name: str = "") -> str:
        name = name or f"g{len(lines)}"
        lines.append(
            " ".join([".names", *sources, name])
            + "".join(f"\n{row} 1".replace("\n ", "\n") for row in rows)
        )
        return name

    def either(sources: list[str], name: str = "") -> str:
        return gate(
            sources,
            ["-" * k + "1" + "-" * (len(sources) - k - 1) for k in range(len(sources))],
            name,
        )

    def wire(guard: Guard) -> str:
        if guard[0] in ("sig", "const"):
            return f"v_{guard[1]}" if guard[0] == "sig" else gate([], [""] * guard[1])
        parts = [wire(g) for g in guard[1:]]
        return (
            either(parts) if guard[0] == "or" else gate(parts, ["0" if guard[0] == "not" else "11"])
        )

    for i, a in enumerate(model.automata):
        number, width = list(a.emits).index, max(1, (len(a.emits) - 1).bit_length())
        for q in a.emits:
            gate(
                [f"s{i}_{b}" for b in range(width)],
                [f"{number(q):0{width}b}"[::-1]],
                f"at{i}_{number(q)}",
            )
        taken = [
            (gate([f"at{i}_{number(q)}", wire(g)], ["11"]), number(to))
            for q in a.emits
            for to, g in a.moves(q)
        ]
        for b in range(width):
            either([g for g, to in taken if to >> b & 1], f"n{i}_{b}")
            lines.append(f".latch n{i}_{b} s{i}_{b} {number(a.initial) >> b & 1}")
    for s in model.emitted():
        either([f"at{i}_{k}" for i, k in emitters(model, s)], f"v_{s}")
    gate([wire(invariant)], ["0"], "bad")
    return "\n".join(
        [
            ".model csm",
            ".inputs " + " ".join(f"v_{x}" for x in model.external()),
            ".outputs bad",
            *lines,
            ".end",
            "",
        ]
    )
