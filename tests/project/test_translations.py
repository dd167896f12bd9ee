#!/usr/bin/python3
"""test_translations.py CLI MO: the translation is complete, keeps its placeholders, and is used."""

import gettext
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "data/examples/client-server.csm"


def check_placeholders(catalogue: Path) -> None:
    """msgfmt checks those of printf, but not the named ones of the evaluator's sentences."""
    with catalogue.open("rb") as file:
        texts: dict[str | tuple[str, int], str] = vars(gettext.GNUTranslations(file))["_catalog"]
    assert len(texts) > 1000
    for key, text in texts.items():
        source = key if isinstance(key, str) else key[0]
        if "{init}" not in source:
            assert set(re.findall(r"{\w+}", source)) == set(re.findall(r"{\w+}", text)), source


def check_polish(cli: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["localedef", "-i", "pl_PL", "-f", "UTF-8", f"{folder}/pl_PL.UTF-8"],
                       check=True)

        def run(locale: str, *words: str) -> str:
            env = {**os.environ, "LOCPATH": folder, "LC_ALL": locale, "LANGUAGE": ""}
            return subprocess.run([cli, words[0], EXAMPLE, *words[1:]], env=env, check=True,
                                  capture_output=True, encoding="utf-8").stdout

        def write(locale: str, *words: str) -> bytes:
            run(locale, *words, "-o", f"{folder}/{words[0]}.csm")
            return Path(folder, f"{words[0]}.csm").read_bytes()

        question = ("explain", "--property", "every call is answered")
        assert "punktu bez powrotu" in run("pl_PL.UTF-8", *question)
        assert "zbadano 9 stanów" in run("pl_PL.UTF-8", *question)
        for words in [("stats",), ("check",), ("validate",)]:
            assert run("pl_PL.UTF-8", *words, "--json") == run("C", *words, "--json"), words
        polish, plain = (json.loads(run(at, *question, "--json")) for at in ("pl_PL.UTF-8", "C"))
        for sentence in ("headline", "cause"):
            assert polish.pop(sentence) != plain.pop(sentence), sentence
        assert polish == plain
        assert write("pl_PL.UTF-8", "convert") == write("C", "convert")


def main() -> None:
    subprocess.run([ROOT / "po/update", "--check"], check=True)
    check_placeholders(Path(sys.argv[2]))
    check_polish(sys.argv[1])


if __name__ == "__main__":
    main()
