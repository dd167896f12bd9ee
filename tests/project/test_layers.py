#!/usr/bin/python3
"""Holds the tree to docs/architecture.md: its layers, small folders, and one type to a name."""

import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

MAX_SOURCES = 25

# Each folder may include those before it.
LAYERS = [
    *(f"core/{name}" for name in
      "base document logic edit system formats import export check explain simulate analysis "
      "suggest timeline debugger layout paint diagram chart waveform plot pictures".split()),
    *(f"ui/{name}" for name in
      "session canvas formula properties preview graph export help editor/board editor/tools "
      "editor/actions editor/panes editor debugger simulator window".split()),
    "app/layout",
    "app/cli",
    "app/window",
]

# The folders that alone may include a library's headers.
LIBRARIES = {
    r"gtk/|gdk/|adwaita|gtksourceview/": ("ui/", "app/window/"),
    r"graphviz/|gvc\.h|cgraph\.h": ("app/layout/",),
    r"bdd\.h|fdd\.h": ("core/check/symbolic/",),
    r"libxml/": ("core/formats/",),
    r"cairo|pango/": ("core/paint/", "core/pictures/", "ui/", "app/"),
}

TYPE_PATTERNS = [
    r"^typedef (?:struct|union|enum)[^;{]*\{\n(?:[^}\n].*\n|\n)*\} (\w+);",
    r"^typedef (?:struct|union|enum)[^;{]*\{.*\} (\w+);",
    r"^typedef [^;{(]*?(\w+)(?:\[\w*\])?;",
    r"^typedef [^;{(]*\(\*(\w+)\)",
    r"^G_DECLARE_\w+\((\w+),",
]


def layer_of(path: str) -> str:
    """A subfolder that is no layer of its own belongs to its parent's."""
    deep, shallow = ("/".join(path.split("/")[:depth]) for depth in (3, 2))
    return deep if deep in LAYERS else shallow


def find_faults(path: str, text: str) -> list[str]:
    own = layer_of(path)
    if own not in LAYERS:
        return [f"{path}: {own} is no known layer"]
    faults = []
    for header in re.findall(r'^#include "((?:core|ui|app|tests)/\w+/[^"]+)"', text, re.MULTILINE):
        below = LAYERS[:LAYERS.index(own) + 1]
        windowless = own in ("app/cli", "app/layout") and header.startswith("ui/")
        if layer_of(header) not in below or windowless:
            faults.append(f"{path}: {own} may not include {header}")
    for header in re.findall(r"^#include <([^>]+)>", text, re.MULTILINE):
        for pattern, folders in LIBRARIES.items():
            if re.match(pattern, header) and not path.startswith(folders):
                faults.append(f"{path}: only {', '.join(folders)} may include {header}")
    if own.startswith("core/") and re.search(r"\b(g_print|g_printerr|printf|exit)\([^)]", text):
        faults.append(f"{path}: the core neither prints nor exits")
    return faults


def find_types(path: str, text: str) -> set[str]:
    """The types that others can see, or mistake for one: a header's, and any named Orr…"""
    names = {name for pattern in TYPE_PATTERNS for name in re.findall(pattern, text, re.MULTILINE)}
    return {name for name in names if path.endswith(".h") or name.startswith("Orr")}


def find_twins(sources: dict[str, str]) -> list[str]:
    homes = defaultdict(list)
    for path, text in sources.items():
        for name in find_types(path, text):
            homes[name].append(path)
    return [f"{name} is declared in {' and '.join(paths)}"
            for name, paths in homes.items() if len(paths) > 1]


def find_heaps(paths: list[str]) -> list[str]:
    counts = Counter(Path(path).parent for path in paths if path.endswith(".c"))
    return [f"{folder} has {count} sources, and may have {MAX_SOURCES}"
            for folder, count in counts.items() if count > MAX_SOURCES]


def main() -> int:
    for path, text in [("core/logic/a.c", '#include "core/check/rule.h"'),
                       ("core/paint/a.c", "#include <gtk/gtk.h>"),
                       ("app/cli/a.c", '#include "ui/session/job.h"'),
                       ("ui/editor/board/a.c", '#include "ui/editor/tools/tool.h"'),
                       ("ui/editor/panes/a.c", '#include "ui/editor/draw-view.h"'),
                       ("core/base/a.c", "exit(1);")]:
        assert find_faults(path, text), f"a planted fault went unseen: {text}"
    for text in ["typedef struct OrrA OrrA;", "typedef struct {\n    int a;\n\n} OrrA;",
                 "typedef enum { A, B } OrrA;", "typedef void (*OrrA)(int a);",
                 "G_DECLARE_FINAL_TYPE(OrrA, orr_a, ORR, A, GObject)"]:
        assert find_twins({"a.h": "typedef int OrrA;", "b.c": text}), f"a twin went unseen: {text}"
    assert find_heaps([f"core/base/{i}.c" for i in range(MAX_SOURCES + 1)])

    sources = {str(path.relative_to(ROOT)): path.read_text("utf-8")
               for top in ("core", "ui", "app") for path in sorted((ROOT / top).rglob("*.[ch]"))}
    faults = [fault for path, text in sources.items() for fault in find_faults(path, text)]
    faults += find_twins(sources) + find_heaps(list(sources))
    print("\n".join(faults) or f"{len(sources)} files keep to their layers")
    return 1 if faults or not sources else 0


if __name__ == "__main__":
    sys.exit(main())
