#!/usr/bin/env python3
"""Session automata: queries against the paper's algorithm, the defaults, and time and memory.

Exits with status 1 if a target is missed.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from common import ROOT, autolearn, corpus, cost, geometric_mean, print_table, queries, read_tsv

LEARNERS = ["lstar", "rs", "dt", "ttt", "adt", "lsharp"]
HEADLINE = ["fifo-4", "logins-4", "lock-3"]
TABLE = ["running-example", "bounded-4", "savepoints-5", *HEADLINE]
LARGEST = ["fifo-5", "logins-5", "lock-4"]
SEEDS = range(5)

ROWS = {Path(row["file"]).stem: row for row in read_tsv(ROOT / "benchmarks/baselines/expected.tsv")}


def path(name):
    return corpus("session", ROWS[name]["file"])


def learn(name, *options):
    """Learns a row, and checks that the result has the canonical size."""
    result = autolearn("learn", path(name), "--max-registers", ROWS[name]["bound"], *options)
    if (result["outcome"], result["states"]) != ("equivalent", int(ROWS[name]["states"])):
        sys.exit(f"{name} {options}: {result}")
    return result


def tested(name, seed, *options):
    return learn(name, "--oracle", "auto", "--reference", path(name), "--seed", seed, *options)


def saving(*options, names=HEADLINE):
    """How many times fewer queries than the paper's algorithm, by default over the headline rows."""
    return geometric_mean(int(ROWS[name]["queries_table_snf"]) / queries(learn(name, *options)) for name in names)


def every_row():
    rows = []
    for name, row in ROWS.items():
        closed = name.split("-")[0] in ("fifo", "logins", "lock", "bounded")
        default = learn(name)
        promised = queries(learn(name, "--prefix-closed")) if closed else "-"
        snf = queries(learn(name, "--encoding", "snf"))
        rows.append([name, row["states"], row["queries_table_snf"], snf, queries(default), promised, default["rounds"]])
    print_table(["target", "states", "paper's algorithm", "snf", "default", "prefix-closed", "rounds"], rows)
    plain, promised = saving(), saving("--prefix-closed")
    print(f"Fewer queries than the paper on {', '.join(HEADLINE)}: {plain:.0f}x, prefix-closed {promised:.0f}x")
    counted = [name for name, row in ROWS.items() if row["queries_table_snf"] != "-"]
    print(f"On {', '.join(TABLE)}: {saving(names=TABLE):.0f}x")
    print(f"On all {len(counted)} rows that have the paper's count: {saving(names=counted):.0f}x\n")
    return plain >= 60 and promised >= 120


def learners_and_encodings():
    small = [name for name, row in ROWS.items() if int(row["bound"]) <= 3]
    rows = []
    for learner in LEARNERS:
        rows.append([learner])
        for encoding in ["snf", "age"]:
            options = ["--learner", learner, "--encoding", encoding]
            exact = geometric_mean(cost(learn(name, *options)) for name in small)
            auto = geometric_mean(statistics.median(cost(tested(name, s, *options)) for s in SEEDS) for name in small)
            rows[-1] += [f"{exact:.0f}", f"{auto:.0f}"]
    print_table(["cost, up to 3 registers", "snf, exact", "snf, auto", "age, exact", "age, auto"], rows)


def largest():
    results = {name: learn(name) for name in LARGEST}
    rows = [[name, f"{r['cpu_seconds']:.2f}", f"{r['peak_mb']:.0f}"] for name, r in results.items()]
    print_table(["learning", "CPU seconds", "peak MB"], rows)
    return all(r["cpu_seconds"] < 30 and r["peak_mb"] < 1024 for r in results.values())


def already_canonical():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        first, second = Path(folder, "first.dot"), Path(folder, "second.dot")
        for name in ["bounded-4", *LARGEST]:
            commands = [["canon", path(name), "-o", first], ["info", first], ["canon", first], ["equiv", first, second]]
            autolearn(*commands[0])
            # With one more state, so that the two are not seen to be equal without a search.
            second.write_text(first.read_text().rstrip().removesuffix("}") + "unreached [shape=circle];\n}\n")
            rows.append([name, *(f"{1000 * autolearn(*command)['cpu_seconds']:.0f}" for command in commands)])
    print_table(["CPU ms", "canon", "reading the result", "canon again", "equiv"], rows)


def main():
    met = [every_row(), largest()]
    already_canonical()
    learners_and_encodings()
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
