"""What orrery-cli answers, less what a later release is free to change.

As a program it freezes a release: answers.py ORRERY-CLI FOLDER asks that program each question
of FOLDER/answers.jsonl that has no answer yet. An answer that is there is never rewritten.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

PROSE = {"message", "text"}
# A word that begins so stands for a file to write.
OUTPUT = "OUT."


def without(value: Any, keys: set[str]) -> Any:
    if isinstance(value, dict):
        return {k: "…" if k in keys else without(v, keys) for k, v in value.items()}
    if isinstance(value, list):
        return [without(item, keys) for item in value]
    return value


def ask(program: Path, folder: Path, words: list[str]) -> tuple[dict[str, Any], str]:
    """Gives the answer, and what went to standard error."""
    with tempfile.TemporaryDirectory() as scratch:
        placed = [f"{scratch}/{word}" if word.startswith(OUTPUT) else word for word in words]
        done = subprocess.run(
            [str(program.resolve()), *placed],
            cwd=folder,
            env={**os.environ, "LC_ALL": "C.UTF-8"},
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        written = sorted(path.name for path in Path(scratch).iterdir() if path.stat().st_size)
    answer: dict[str, Any] = {"words": words, "status": done.returncode}
    if written:
        answer["written"] = written
    if "--json" in words and done.stdout:
        # Which engine is the quicker, and how far a set of states reaches, are no promise.
        explicit = "explicit" in words or "--engine=explicit" in words
        free = PROSE if explicit else PROSE | {"engine", "explored"}
        answer["json"] = without(json.loads(done.stdout), free)
    return answer, done.stderr


def read(folder: Path) -> list[dict[str, Any]]:
    lines = (folder / "answers.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def freeze(program: Path, folder: Path) -> None:
    answers = [a if "status" in a else ask(program, folder, a["words"])[0] for a in read(folder)]
    lines = [json.dumps(answer, ensure_ascii=False) + "\n" for answer in answers]
    (folder / "answers.jsonl").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]), Path(sys.argv[2]))
