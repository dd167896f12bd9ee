#!/usr/bin/python3
"""Fails on an include that goes against the layers, which docs/architecture.md describes."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Each folder may include those before it.
LAYERS = [
    *(f"core/{name}" for name in
      "base document logic edit system formats import export check explain simulate analysis "
      "timeline debugger layout paint diagram chart pictures".split()),
    *(f"ui/{name}" for name in
      "session canvas formula properties preview graph export help editor debugger simulator "
      "window".split()),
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


def layer_of(path: str) -> str:
    return "/".join(path.split("/")[:2])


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


def main() -> int:
    for path, text in [("core/logic/a.c", '#include "core/check/rule.h"'),
                       ("core/paint/a.c", "#include <gtk/gtk.h>"),
                       ("app/cli/a.c", '#include "ui/session/job.h"'),
                       ("core/base/a.c", "exit(1);")]:
        assert find_faults(path, text), f"a planted fault went unseen: {text}"

    sources = [path for top in ("core", "ui", "app") for path in (ROOT / top).rglob("*.[ch]")]
    faults = [fault for path in sorted(sources)
              for fault in find_faults(str(path.relative_to(ROOT)), path.read_text("utf-8"))]
    print("\n".join(faults) or f"{len(sources)} files keep to their layers")
    return 1 if faults or not sources else 0


if __name__ == "__main__":
    sys.exit(main())
