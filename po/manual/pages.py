#!/usr/bin/env python3
"""Takes the texts out of the manual's pages, and puts their translations in.

pages.py extract                      prints the template of the manual's catalogue
pages.py check PO                     fails if a translation has other links than its English
pages.py write FOLDER LANGUAGE [PO]   writes each page as FOLDER/LANGUAGE-PAGE, for ui/help

A text is a heading, a paragraph, a list item or a table cell, with its inline Markdown and on one
line. Code blocks are left alone. po4a would serve, but it takes a whole table for one paragraph.
"""

import gettext
import io
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable, Iterator

ROOT = Path(__file__).resolve().parents[2]

Pages = dict[str, str]
Translate = Callable[[str], str]

FENCE = re.compile(r" *(```+|~~~+)")
HEADING = re.compile(r"(#{1,6} +)(.*)")
ITEM = re.compile(r"( *(?:[-*+]|\d+[.)]) +)(.*)")
BAR = re.compile(r"(?<!\\)\|")
LINK_TARGET = re.compile(r"(?<=\]\()[^)\s]*")
CODE_OR_PICTURE = re.compile(r"(`+).*?\1|!\[.*?\]\(.*?\)")

TEMPLATE_HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n'


def read_pages() -> Pages:
    names = (ROOT / "ui/help/PAGES").read_text("utf-8").split()
    return {name: (ROOT / "docs" / name).read_text("utf-8") for name in names}


def read_catalogue(po: str) -> Translate:
    """A fuzzy translation, whose English has changed, is left out like a missing one."""
    compiled = subprocess.run(["msgfmt", "-o", "-", po], stdout=subprocess.PIPE, check=True).stdout
    return gettext.GNUTranslations(io.BytesIO(compiled)).gettext


def continues(line: str, in_list: bool) -> bool:
    """Whether a line carries on the text above it. Of the numbers, only 1 starts a list there."""
    if ITEM.match(line):
        return not in_list and bool(re.match(r" *(?!1\D)\d", line))
    return bool(line.strip()) and not (FENCE.match(line) or HEADING.match(line) or line[0] == "|")


def split(page: str) -> Iterator[tuple[str, str]]:
    """Gives each line as the markup that it starts with, and its text with the lines that carry it
    on. Code is all markup, and a table's row is a text after the markup "|"."""
    lines = page.splitlines()
    margin = 0  # of the text of the open list item
    fence = None
    while lines:
        line = lines.pop(0)
        indent = len(line) - len(line.lstrip())
        if fence:
            fence = None if line.strip().startswith(fence) else fence
            yield line, ""
        elif not line.strip() or indent >= margin + 4:
            yield line, ""
        elif found := FENCE.match(line):
            fence, margin = found[1], min(margin, indent)
            yield line, ""
        elif found := HEADING.match(line):
            margin = 0
            yield found[1], found[2].strip()
        elif line[0] == "|":
            margin = 0
            yield "|", line[1:]
        else:
            item = ITEM.match(line)
            margin = len(item[1]) if item else indent
            parts = [line[margin:]]
            while lines and continues(lines[0], margin > 0):
                parts.append(lines.pop(0))
            yield line[:margin], " ".join(part.strip() for part in parts)


def translate_page(page: str, translate: Translate) -> str:
    def in_language(text: str) -> str:
        if not re.search(r"[^\W\d_]", CODE_OR_PICTURE.sub("", text)):
            return text
        return translate(text).replace("\n", " ").strip()

    def in_row(row: str) -> str:
        # An empty cell keeps its space: MD4C reads "||" as one bar.
        cells = (in_language(cell.strip()) or cell for cell in BAR.split(row))
        return "|".join(BAR.sub(r"\\|", cell) for cell in cells)

    return "".join(
        markup + (in_row(text) if markup == "|" else in_language(text)) + "\n"
        for markup, text in split(page)
    )


def list_texts(page: str) -> list[str]:
    texts: list[str] = []

    def note(text: str) -> str:
        texts.append(text)
        return text

    translate_page(page, note)
    return texts


def list_anchors(page: str) -> list[str]:
    headings = (text for markup, text in split(page) if text and markup.startswith("#"))
    return [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


def number_anchors(page: str, name: str, english: Pages) -> str:
    """Makes links name a heading by its number on its page, which is the same in every language."""

    def renumber(target: re.Match[str]) -> str:
        other, _, anchor = target[0].partition("#")
        anchors = list_anchors(english.get(other or name, "")) if anchor else []
        return f"{other}#{anchors.index(anchor) + 1}" if anchor in anchors else target[0]

    return LINK_TARGET.sub(renumber, page)


def translate_pages(pages: Pages, translate: Translate) -> Pages:
    return {
        name: number_anchors(translate_page(page, translate), name, pages)
        for name, page in pages.items()
    }


def make_template(pages: Pages) -> str:
    places: dict[str, list[str]] = {}
    for name, page in pages.items():
        for text in dict.fromkeys(list_texts(page)):
            places.setdefault(text, []).append(f"docs/{name}")
    return TEMPLATE_HEADER + "".join(
        f'\n#: {" ".join(files)}\nmsgid {json.dumps(text, ensure_ascii=False)}\nmsgstr ""\n'
        for text, files in places.items()
    )


def find_changed_links(pages: Pages, translate: Translate) -> list[str]:
    """Gives the texts whose translations lead elsewhere."""
    return [
        text
        for page in pages.values()
        for text in list_texts(page)
        if sorted(LINK_TARGET.findall(text)) != sorted(LINK_TARGET.findall(translate(text)))
    ]


def main() -> None:
    match sys.argv[1:]:
        case ["extract"]:
            sys.stdout.buffer.write(make_template(read_pages()).encode())
        case ["check", po]:
            if texts := find_changed_links(read_pages(), read_catalogue(po)):
                sys.exit("\n".join(f"{po}: the links differ from those of: {t}" for t in texts))
        case ["write", folder, language, *catalogue]:
            translate: Translate = str
            if catalogue:
                translate = read_catalogue(catalogue[0])
            for name, page in translate_pages(read_pages(), translate).items():
                Path(folder, f"{language}-{name}").write_text(page, "utf-8")
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
