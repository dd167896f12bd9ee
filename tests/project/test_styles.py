#!/usr/bin/python3
"""Fails on a rule for a style class that no widget is given, as a rename may leave behind."""

import re
import sys
from pathlib import Path

UI = Path(__file__).resolve().parents[2] / "ui"
GIVEN_BY_GTK = {"background", "bottom", "image-button", "toggle"}


def read_all(*patterns: str) -> str:
    paths = [path for pattern in patterns for path in UI.rglob(pattern)]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def main() -> int:
    rules = re.sub(r"/\*.*?\*/|\{[^{}]*\}", " ", read_all("*.css"), flags=re.DOTALL)
    styled = set(re.findall(r"\.([a-z][\w-]*)", rules))
    named = set(re.findall(r'[">]([\w-]+)(?=["<])', read_all("*.[ch]", "*.ui")))
    unused = sorted(styled - named - GIVEN_BY_GTK)
    for name in unused:
        print(f"No widget has the style class {name}. If GTK gives it, list it in GIVEN_BY_GTK.")
    return bool(unused)


if __name__ == "__main__":
    sys.exit(main())
