"""Writes the part of the .csm format that the benchmark scripts need.

A guard is a nested tuple: ("const", bool), ("sig", name), ("not", g), ("and", g, h), ("or", g, h).
"""

import re
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Callable
from xml.sax.saxutils import escape, quoteattr

Guard = tuple[Any, ...]

SPELLINGS = {
    "&&": "*",
    "&": "*",
    "∧": "*",
    "and": "*",
    "||": "+",
    "|": "+",
    "∨": "+",
    "or": "+",
    "~": "!",
    "¬": "!",
    "not": "!",
    "true": "1",
    "false": "0",
}


@dataclass
class Automaton:
    name: str
    initial: str
    emits: dict[str, list[str]]  # state -> signals, in file order
    arcs: list[tuple[str, str, str]]  # from, to, guard text

    def moves(self, state: str) -> list[tuple[str, Guard]]:
        """Targets and guards out of a state, with `else` and the implied ear spelled out."""
        out = [(to, text.strip()) for source, to, text in self.arcs if source == state]
        plain = [(to, parse_guard(text)) for to, text in out if text != "else"]
        never: Guard = ("const", False)
        rest = ("not", reduce(lambda a, b: ("or", a, b), [g for _, g in plain], never))
        return plain + [(to, rest) for to in [to for to, text in out if text == "else"] or [state]]


@dataclass
class Model:
    name: str
    automata: list[Automaton]
    inputs: list[str] = field(default_factory=list)
    sets: dict[str, str] = field(default_factory=dict)
    properties: list[dict[str, str]] = field(default_factory=list)

    def emitted(self) -> list[str]:
        return sorted({s for a in self.automata for signals in a.emits.values() for s in signals})

    def external(self) -> list[str]:
        """Declared inputs, and signals that guards read but no state emits."""
        read = {
            s for a in self.automata for q in a.emits for _, g in a.moves(q) for s in signals_of(g)
        }
        return sorted(set(self.inputs) | (read - set(self.emitted())))


def parse_guard(text: str) -> Guard:
    tokens = [SPELLINGS.get(t, t) for t in re.findall(r"\w+|&&|\|\||\S", text)]

    def chain(symbol: str, kind: str, operand: Callable[[], Guard]) -> Guard:
        left = operand()
        while tokens and tokens[0] == symbol:
            tokens.pop(0)
            left = (kind, left, operand())
        return left

    def disjunction() -> Guard:
        return chain("+", "or", lambda: chain("*", "and", unary))

    def unary() -> Guard:
        token = tokens.pop(0)
        if token == "!":
            return ("not", unary())
        if token == "(":
            inner = disjunction()
            if tokens.pop(0) != ")":
                raise ValueError(f"bad guard: {text}")
            return inner
        return ("const", token == "1") if token in ("0", "1") else ("sig", token)

    guard = disjunction()
    if tokens:
        raise ValueError(f"bad guard: {text}")
    return guard


def signals_of(guard: Guard) -> set[str]:
    if guard[0] in ("sig", "const"):
        return {guard[1]} if guard[0] == "sig" else set()
    return set().union(*map(signals_of, guard[1:]))


def dump(model: Model) -> str:
    q = quoteattr
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', f'<csm version="1" name={q(model.name)}>']
    lines += [f"  <input name={q(name)}/>" for name in model.inputs]
    for a in model.automata:
        lines.append(f"  <automaton name={q(a.name)} initial={q(a.initial)}>")
        for state, signals in a.emits.items():
            emits = f" emits={q(' '.join(signals))}" if signals else ""
            lines.append(f"    <state name={q(state)}{emits}/>")
        lines += [f"    <arc from={q(s)} to={q(t)} guard={q(g)}/>" for s, t, g in a.arcs]
        lines.append("  </automaton>")
    lines += [f"  <set name={q(name)}>{escape(text)}</set>" for name, text in model.sets.items()]
    for p in model.properties:
        attributes = "".join(f" {key}={q(value)}" for key, value in p.items() if key != "formula")
        lines.append(f"  <property{attributes}>{escape(p['formula'])}</property>")
    return "\n".join([*lines, "</csm>", ""])
