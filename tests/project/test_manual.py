#!/usr/bin/python3
"""What po/manual/pages.py takes out of the manual's pages, and what it puts back."""

import runpy
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPT = runpy.run_path(str(ROOT / "po/manual/pages.py"))

PAGE = r"""# The title

A "quoted" paragraph that ends in
2. It is no list.

![A picture](a.png)

    indented code

```
# fenced code

- still code
```

## Lists, and `more`

1. An item that
   is wrapped.
2. A [link](#lists-and-more).
   - An inner item.

| Key | Does |
|---|---|
| `a \| b` | Either \| or |
| 12 | Key |
"""


def squeeze(text: str) -> str:
    return "".join(text.split())


class Manual(unittest.TestCase):
    def translate(self, entries: str) -> str:
        """Goes the way of po/update and the build, from a catalogue with these entries."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (folder / "pot").write_text(SCRIPT["make_template"]({"a.md": PAGE}), "utf-8")
        (folder / "po").write_text(SCRIPT["TEMPLATE_HEADER"] + entries, "utf-8")
        subprocess.run(["msgmerge", "--quiet", "--update", "po", "pot"], cwd=folder, check=True)
        catalogue = SCRIPT["read_catalogue"](folder / "po")
        return str(SCRIPT["translate_pages"]({"a.md": PAGE}, catalogue)["a.md"])

    def test_the_texts_are_all_but_code(self) -> None:
        self.assertEqual(SCRIPT["list_texts"](PAGE), [
            "The title", 'A "quoted" paragraph that ends in 2. It is no list.', "Lists, and `more`",
            "An item that is wrapped.", "A [link](#lists-and-more).", "An inner item.",
            "Key", "Does", r"Either \| or", "Key",
        ])

    def test_a_translation_takes_its_place_and_links_find_their_heading(self) -> None:
        page = self.translate(r"""
            msgid "Lists, and `more`"
            msgstr "Listy"
            msgid "An item that is wrapped."
            msgstr "Złamany\npunkt."
            msgid "Either \\| or"
            msgstr "Albo | albo"
            msgid "indented code"
            msgstr "kod"
        """)
        self.assertIn("## Listy\n\n1. Złamany punkt.\n2. A [link](#2).\n   - An inner item.", page)
        self.assertIn("|Key|Does|\n|---|---|\n|`a \\| b`|Albo \\| albo|\n", page)
        self.assertIn("\n    indented code\n\n```\n# fenced code\n\n- still code\n```\n", page)

    def test_a_text_whose_english_has_changed_stays_english(self) -> None:
        page = self.translate('msgid "An item that was wrapped."\nmsgstr "Złamany punkt."\n')
        self.assertIn("1. An item that is wrapped.\n", page)

    def test_an_empty_cell_survives(self) -> None:
        row = "| a | | b |\n"
        self.assertEqual(SCRIPT["list_texts"](row), ["a", "b"])
        self.assertEqual(SCRIPT["translate_page"](row, str.upper), "|A| |B|\n")

    def test_a_changed_link_is_found(self) -> None:
        found = SCRIPT["find_changed_links"]({"a.md": PAGE}, lambda t: t.replace("#l", "#L"))
        self.assertEqual(found, ["A [link](#lists-and-more)."])

    def test_the_real_pages_lose_nothing(self) -> None:
        for name, page in SCRIPT["read_pages"]().items():
            self.assertEqual(squeeze(SCRIPT["translate_page"](page, str)), squeeze(page), name)


if __name__ == "__main__":
    unittest.main()
