#!/usr/bin/env python3
"""How often a run that stops by itself ends at the right model, and what it costs.

Usage: stopping.py WIKI [ORACLE…], where WIKI is the folder `benchmarks` of a clone of the Automata Wiki.
The oracles are named as for `autolearn bench`; by default `auto` at each effort, and `random-wp`.
"""

import csv
import sys
import tempfile
from pathlib import Path
from statistics import median

from common import autolearn, geometric_mean, print_table

FOLDERS = ["Bankcard", "DTLS", "MQTT", "QUICprotocol", "SSH", "TCP", "TLS"]
ORACLES = ["auto:effort=quick", "auto", "auto:effort=thorough", "random-wp"]
SEEDS = 5
GENERATED = [
    *(f"flight-{wrong}:{steps}" for wrong in ("ignore", "restart", "hangup") for steps in (2, 3, 4)),
    *(f"lockout:{tries}" for tries in (3, 5, 10)),
    *("word:7", "word:10", "word:6:inputs=3", "word:5:inputs=4"),
]


def wiki_groups(wiki: Path) -> dict[str, list[str]]:
    """The protocol models: all, those that `auto` was tuned on, and those held out."""
    paths = [path for folder in FOLDERS for path in sorted((wiki / folder).glob("*.dot"))]
    if not paths:
        sys.exit(f"{wiki} has no models in {', '.join(FOLDERS)}")
    listed = Path(__file__).with_name("stopping-held-out.txt").read_text(encoding="utf-8").splitlines()
    held_out = [str(path) for path in paths if path.relative_to(wiki).as_posix() in listed]
    tuned_on = [str(path) for path in paths if str(path) not in held_out]
    return {"all": tuned_on + held_out, "tuned on": tuned_on, "held out": held_out}


def measure(target: str, oracle: str) -> list[dict[str, str]]:
    """The rows of `autolearn bench`, one for each seed."""
    with tempfile.TemporaryDirectory() as folder:
        options = ("--no-reference", "--learners", "lsharp", "--oracles", oracle, "--seeds", SEEDS)
        autolearn("bench", target, *options, "--out", folder)
        with open(Path(folder, "results.csv"), newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))


def summary(runs: list[list[dict[str, str]]]) -> list[str]:
    """The right runs, the geometric mean of each model's median cost, and the models that were missed."""
    wrong = [row["model"] for rows in runs for row in rows if row["outcome"] != "equivalent"]
    total = sum(map(len, runs))
    price = geometric_mean(median(int(row["cost"]) for row in rows) for rows in runs)
    misses = ", ".join(f"{name} ({wrong.count(name)})" for name in sorted(set(wrong)))
    return [f"{total - len(wrong)} of {total}", f"{price:,.0f}", misses or "none"]


def main(wiki: Path, oracles: list[str]) -> None:
    groups = wiki_groups(wiki) | {"generated": [f"gen:{recipe}" for recipe in GENERATED]}
    table = []
    for oracle in oracles:
        runs = {target: measure(target, oracle) for target in groups["all"] + groups["generated"]}
        for name, targets in groups.items():
            if targets:
                table.append([oracle, name, str(len(targets)), *summary([runs[target] for target in targets])])
    print_table(["oracle", "models", "count", "runs that end right", "cost", "misses"], table)


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:] or ORACLES)
