#!/usr/bin/env python3
"""Gathers the benchmark models from clones of their public repositories into a folder for AUTOLEARN_CORPUS.

    corpus.py FOLDER CLONE…

corpus.tsv lists each model with its repository on GitHub, its commit and its path there.
"""

import subprocess
import sys
from pathlib import Path

from common import read_tsv


def content(clones: list[str], commit: str, path: str) -> bytes | None:
    """The file at that commit, from the first clone that has it."""
    for clone in clones:
        shown = subprocess.run(["git", "-C", clone, "show", f"{commit}:{path}"], capture_output=True)
        if shown.returncode == 0:
            return shown.stdout
    return None


def main(folder: Path, clones: list[str]) -> None:
    missing: dict[str, int] = {}
    for row in read_tsv(Path(__file__).with_name("corpus.tsv")):
        found, file = content(clones, row["commit"], row["path"]), folder / row["file"]
        if found is None:
            missing[row["repository"]] = missing.get(row["repository"], 0) + 1
        else:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(found)
    for repository, count in missing.items():
        print(f"left out {count} of the models: they need a clone of {repository}", file=sys.stderr)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
