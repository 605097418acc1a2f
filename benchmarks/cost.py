#!/usr/bin/env python3
"""What it costs to learn a black box with `auto` and the default learner.

Usage: cost.py [protocols] [stopping] [learners] [industrial] [large] [FOLDER…]; by default all five.
A folder of other models is measured beside our own `random-wp`, and with the stopping rule.
"""

import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from common import autolearn, corpus, cost, geometric_mean, print_table, queries, read_tsv

SEEDS = range(11)
MAX_QUERIES = 6_000_000


def models(folder):
    return sorted(corpus("models", folder).glob("*.dot"))


def each_seed(work, seeds=SEEDS):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, seeds))


def until_right(model, *options, oracle="auto", seeds=SEEDS):
    """One run for each seed, which tests until it equals the model or has used its budget."""
    command = ("learn", model, "--reference", model, "--oracle", oracle, "--max-queries", MAX_QUERIES, *options)
    return each_seed(lambda seed: autolearn(*command, "--seed", seed, statuses=(0, 3)), seeds)


def until_passed(model):
    """One run for each seed, with no reference. `right` says whether it ended at the model."""

    def run(seed):
        with tempfile.TemporaryDirectory() as folder:
            learned = Path(folder, "learned.json")
            result = autolearn("learn", model, "--oracle", "auto", "--seed", seed, "-o", learned)
            return result | {"right": autolearn("equiv", model, learned, statuses=(0, 1))["holds"]}

    return each_seed(run)


def typical(runs):
    return median(map(cost, runs))


def learnlib_best():
    """For each model, LearnLib's lowest cost with random-wp, whichever learner gave it."""
    best = {}
    for row in read_tsv(corpus("baselines", "learnlib.tsv")):
        if row["oracle"] == "random-wp" and row["cost"] != "-":
            best[row["model"]] = min(int(row["cost"]), best.get(row["model"], sys.maxsize))
    return best


def protocols():
    rows, ratios, best = [], [], learnlib_best()
    aalpy = {row["model"]: int(row["cost"]) for row in read_tsv(corpus("baselines", "aalpy.tsv"))}
    for model in models("protocols"):
        runs, peer = until_right(model), best[model.stem]
        assert all(run["outcome"] == "equivalent" for run in runs)
        own = typical(runs)
        floor = cost(autolearn("learn", model, "--learner", runs[0]["learner"], "--oracle", "exact"))
        ratios.append((own / peer, floor / peer, own / aalpy[model.stem]))
        rows.append([model.stem, runs[0]["states"], f"{own:,}", f"{peer:,}", *(f"{r:.2f}" for r in ratios[-1])])
    mean, floor, to_aalpy = map(geometric_mean, zip(*ratios))
    rows.append(["geometric mean", "", "", "", f"**{mean:.2f}**", f"{floor:.2f}", f"{to_aalpy:.2f}"])
    print_table(["model", "states", "cost", "LearnLib's best", "ratio", "ratio with `exact`", "ratio to AALpy"], rows)
    if mean > 0.33 or max(ratios)[0] > 1.5:
        sys.exit("above a third of LearnLib's cost, or above 1.5 times on a model")


def stopping(paths=None):
    paths = paths or models("protocols")
    runs = {model: until_passed(model) for model in paths}
    wrong = {model.stem: sum(not run["right"] for run in runs[model]) for model in paths}
    total = len(paths) * len(SEEDS)
    price = geometric_mean(typical(runs[model]) for model in paths)
    least = geometric_mean(typical(until_right(model)) for model in paths)
    misses = ", ".join(f"{name} ({count})" for name, count in wrong.items() if count) or "none"
    row = [len(paths), f"{total - sum(wrong.values())} of {total}", f"{price:,.0f}", f"{least:,.0f}", misses]
    print_table(["models", "runs that end right", "cost", "cost with a reference", "misses"], [row])


def learners():
    names, best = ["lstar", "rs", "dt", "ttt", "adt", "lsharp"], learnlib_best()
    ratio = lambda model, name: typical(until_right(model, "--learner", name)) / best[model.stem]
    means = [geometric_mean(ratio(model, name) for model in models("protocols")) for name in names]
    dfas = [corpus("models", "dfa", "peterson2.dot")]
    rows = [["protocols, against LearnLib's best", *(f"{mean:.2f}" for mean in means)]]
    rows += [[dfa.stem, *(f"{typical(until_right(dfa, '--learner', name)):,}" for name in names)] for dfa in dfas]
    print_table(["", *names], rows)


def industrial():
    rows, best = [], learnlib_best()
    for model in models("industrial"):
        runs = until_right(model)
        assert all(run["outcome"] == "equivalent" for run in runs)
        asked, peer = list(map(queries, runs)), best.get(model.stem)
        figures = [f"{figure:,}" for figure in (median(asked), max(asked), typical(runs))]
        rows.append([model.stem, runs[0]["states"], *figures, f"{peer:,}" if peer else "out of time"])
    print_table(["model", "states", "queries", "most queries", "cost", "LearnLib's best"], rows)


def large():
    rows = []
    for name in ["asml-m182", "esm"]:
        model = corpus("models", "large", f"{name}.dot")
        for seed, run in enumerate(until_right(model, seeds=range(2))):
            states = f"{run['states']:,} of {autolearn('info', model)['states']:,}"
            rows.append([name, seed, states, f"{queries(run):,}", f"{cost(run):,}", f"{run['seconds']:.0f}"])
    print_table(["model", "seed", "states", "queries", "cost", "seconds"], rows)


def other(folder):
    paths = sorted(Path(folder).glob("*.dot")) or sys.exit(__doc__)
    ratios = [typical(until_right(model)) / typical(until_right(model, oracle="random-wp")) for model in paths]
    row = [len(paths), f"{geometric_mean(ratios):.2f}", f"{max(ratios):.2f}"]
    print_table(["models", "`auto` against `random-wp`", "worst model"], [row])
    stopping(paths)


if __name__ == "__main__":
    benchmarks = {benchmark.__name__: benchmark for benchmark in (protocols, stopping, learners, industrial, large)}
    for name in sys.argv[1:] or benchmarks:
        benchmarks[name]() if name in benchmarks else other(name)
