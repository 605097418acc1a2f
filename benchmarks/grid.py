#!/usr/bin/env python3
"""The time and memory of `autolearn bench`, its shards against the whole, and its costs beside
LearnLib's. With a file name, also draws all learners on the protocols into that SVG file."""

import csv
import shutil
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from common import autolearn, corpus, geometric_mean, print_table, read_tsv

PROTOCOLS = corpus("models", "protocols")
LEARNLIB_NAMES = {"lstar": "lstar", "rs": "rs", "dt": "op"}
ORACLES = ["exact", "random-wp"]
GRID = [PROTOCOLS, "--learners", ",".join(LEARNLIB_NAMES), "--oracles", ",".join(ORACLES), "--seeds", 5]


def timed(title, *arguments):
    start = time.monotonic()
    result = autolearn("bench", *arguments)
    seconds = [f"{time.monotonic() - start:.1f}", f"{result['cpu_seconds']:.1f}"]
    return [title, result["runs"], result["failures"], *seconds, f"{result['peak_mb']:.0f}"]


def rows(folder):
    with open(folder / "results.csv", newline="", encoding="utf-8") as file:
        return [row | {"seconds": None} for row in csv.DictReader(file)]


def beside_learnlib(runs):
    """Geometric means over models of the median cost over seeds, on the models that both have."""
    ours = defaultdict(lambda: defaultdict(list))
    for run in runs:
        ours[run["learner"], run["oracle"]][run["model"]].append(int(run["cost"]))
    baseline = read_tsv(corpus("baselines", "learnlib.tsv"))
    theirs = {(row["learner"], row["oracle"], row["model"]): row["cost"] for row in baseline}
    for oracle in ORACLES:
        for learner, peer in LEARNLIB_NAMES.items():
            pairs = [(costs, theirs.get((peer, oracle, model), "-")) for model, costs in ours[learner, oracle].items()]
            pairs = [(statistics.median(costs), float(other)) for costs, other in pairs if other != "-"]
            if not pairs:
                continue
            own, other = map(geometric_mean, zip(*pairs))
            yield [f"`{learner}`", f"`{oracle}`", len(pairs), f"{own:,.0f}", f"{other:,.0f}", f"{own / other:.2f}"]


def main(scratch, plot=None):
    grids = [
        timed("built-in set, all defaults", "--out", scratch / "built-in"),
        timed("protocols, 3 learners × 2 oracles × 5 seeds", *GRID, "--out", scratch / "whole"),
    ]
    print_table(["grid", "runs", "failed", "wall s", "CPU s", "peak MB"], grids)
    print_table(["learner", "oracle", "models", "cost", "LearnLib", "ratio"], beside_learnlib(rows(scratch / "whole")))

    shards = [scratch / f"shard-{index}" for index in (1, 2, 3)]
    for index, shard in enumerate(shards, 1):
        autolearn("bench", *GRID, "--shard", f"{index}/{len(shards)}", "--threads", index, "--out", shard)
    autolearn("merge", *shards, "--out", scratch / "merged")
    if rows(scratch / "merged") != rows(scratch / "whole"):
        sys.exit("the merged shards differ from the whole")
    print("Three shards, on 1, 2 and 3 threads, merge to the rows of the whole, but for the seconds.")

    if plot:
        autolearn("bench", PROTOCOLS, "--oracles", "random-wp,auto", "--seeds", 11, "--out", scratch / "plot")
        shutil.copy(scratch / "plot" / "ranking.svg", plot)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder), *sys.argv[1:])
