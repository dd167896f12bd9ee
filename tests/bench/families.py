#!/usr/bin/python3
"""Prints a scalable CSM system: families.py FAMILY SIZE.

Each has a property `invariant`, which holds and so needs every state, and `nested`.
"""

import sys

from csm import Automaton, Model, dump


def automaton(name: str, states: dict[str, str], *arcs: tuple[str, str, str]) -> Automaton:
    """The first state is initial. A state that would be incomplete gets an `else` ear."""
    complete = {source for source, _, guard in arcs if guard in ("1", "else")}
    ears = [(q, q, "else") for q in states if q not in complete]
    return Automaton(
        name, next(iter(states)), {q: s.split() for q, s in states.items()}, [*arcs, *ears]
    )


def holding(**formulas: str) -> list[dict[str, str]]:
    return [{"name": name, "expect": "true", "formula": text} for name, text in formulas.items()]


def counter(n: int) -> Model:
    """One cycle of 2^n states: the deepest graph, and the worst case for BDDs."""
    parts = [
        automaton("PARITY", {"even": "", "odd": "odd"}, ("even", "odd", "1"), ("odd", "even", "1"))
    ]
    for i in range(n):
        carry = " * ".join(f"b{k}" for k in range(i)) or "1"
        parts.append(
            automaton(
                f"BIT{i}", {"lo": "", "hi": f"b{i}"}, ("lo", "hi", carry), ("hi", "lo", carry)
            )
        )
    full = " * ".join(f"b{k}" for k in range(n))
    return Model(
        f"counter {n}",
        parts,
        properties=holding(invariant="AG (b0 <=> odd)", nested=f"AG AF ({full})"),
    )


def philosophers(n: int) -> Model:
    """Many arcs per state. The first philosopher takes the right fork first, so nobody starves."""
    parts = []
    for i in range(n):
        a, b = ("R", "L") if i == 0 else ("L", "R")
        both = f"wantL{i} wantR{i}"
        parts.append(
            automaton(
                f"PHIL{i}",
                {"think": "", "first": f"want{a}{i}", "second": both, "eat": f"{both} eats{i}"},
                ("think", "think", "1"),
                ("think", "first", "1"),
                ("first", "second", f"has{a}{i}"),
                ("second", "eat", f"has{b}{i}"),
                ("eat", "think", "1"),
            )
        )
        j = (i + 1) % n
        parts.append(
            automaton(
                f"FORK{i}",
                {"free": "", "right": f"hasR{i}", "left": f"hasL{j}"},
                ("free", "right", f"wantR{i}"),
                ("free", "left", f"wantL{j}"),
                ("right", "free", f"!wantR{i}"),
                ("left", "free", f"!wantL{j}"),
            )
        )
    clash = " + ".join(f"eats{i} * eats{(i + 1) % n}" for i in range(n))
    return Model(
        f"philosophers {n}",
        parts,
        properties=holding(invariant=f"AG !({clash})", nested="AG (PHIL1.first => AF eats1)"),
    )


def pipeline(n: int) -> Model:
    """Stages joined by handshakes. Early spheres stay small however long the pipeline is."""
    parts = [
        automaton(
            "SOURCE",
            {"rest": "", "offer": "req0"},
            ("rest", "offer", "item"),
            ("offer", "rest", "ack0"),
        )
    ]
    for i in range(n):
        parts.append(
            automaton(
                f"STAGE{i}",
                {"empty": "", "take": f"ack{i}", "work": "", "offer": f"req{i + 1}"},
                ("empty", "take", f"req{i}"),
                ("take", "work", "1"),
                ("work", "work", "1"),
                ("work", "offer", "1"),
                ("offer", "empty", f"ack{i + 1}"),
            )
        )
    parts.append(
        automaton(
            "SINK",
            {"rest": "", "take": f"ack{n}"},
            ("rest", "take", f"req{n} * room"),
            ("take", "rest", "1"),
        )
    )
    unasked = " + ".join(f"ack{i} * !req{i}" for i in range(n + 1))
    shallow = {"name": "shallow", "expect": "false", "formula": "AG !(STAGE2.work * STAGE0.work)"}
    return Model(
        f"pipeline {n}",
        parts,
        ["item", "room"],
        properties=[
            *holding(invariant=f"AG !({unasked})", nested=f"AG (req0 => AF ack{n})"),
            shallow,
        ],
    )


def ring(n: int) -> Model:
    """A token ring whose stations each read an input of their own."""
    parts = []
    for i in range(n):
        states = {"away": "", "hold": f"grant{i}", "hand": f"pass{i}"}
        node = automaton(
            f"NODE{i}",
            states,
            ("away", "hold", f"pass{(i - 1) % n}"),
            ("hold", "hand", f"!want{i}"),
            ("hand", "away", "1"),
        )
        node.initial = "hold" if i == 0 else "away"
        parts += [
            node,
            automaton(
                f"USER{i}",
                {"idle": "", "wait": f"want{i}", "use": f"want{i} using{i}"},
                ("idle", "wait", f"press{i}"),
                ("wait", "use", f"grant{i}"),
                ("use", "idle", f"!press{i}"),
            ),
        ]
    clash = " + ".join(f"using{i} * using{j}" for i in range(n) for j in range(i))
    return Model(
        f"ring {n}",
        parts,
        [f"press{i}" for i in range(n)],
        properties=holding(invariant=f"AG !({clash})", nested="AG (want1 => AF using1)"),
    )


FAMILIES = {f.__name__: f for f in (counter, philosophers, pipeline, ring)}

if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in FAMILIES:
        sys.exit(f"usage: families.py {{{','.join(FAMILIES)}}} SIZE")
    print(dump(FAMILIES[sys.argv[1]](int(sys.argv[2]))), end="")
