#!/usr/bin/env python3
"""How often, and at what cost, a testing oracle learns session automata with no reference.

Each automaton is run as a file, which answers one bit a word, and as a process, which answers after
each letter. Labels are declared in a random order, since `auto` gains from the order of use.
"""

import argparse
import itertools
import random
import re
import shlex
import statistics
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from common import ROOT, autolearn, corpus, cost, print_table, queries

EDGE = re.compile(r'(\w+) -> (\w+) \[label="([^"(]+)\(?([^")]*)')


def read(path):
    """The accepting states and the edges of a canonical automaton, which starts in s0."""
    text, edges = Path(path).read_text(encoding="utf-8"), defaultdict(list)
    for source, target, label, ops in EDGE.findall(text):
        edges[source, label].append((re.findall(r"(new )?r(\d+)", ops), target))
    return set(re.findall(r"(\w+) \[[^\]]*doublecircle", text)), edges


def serve(path):
    """Speaks the line protocol for a session automaton."""
    accepting, edges = read(path)

    def successors(state, registers, label, values):
        for ops, target in edges[state, label]:
            after, used = dict(registers), set(seen)
            for (new, register), value in zip(ops, values):
                if (value in used) if new else (after.get(register) != value):
                    break
                after[register] = value
                used.add(value)
            else:
                yield target, frozenset(after.items())

    for line in sys.stdin:
        label, *values = re.findall(r"[\w.-]+", line)
        if label == "restart":
            runs, seen = {("s0", frozenset())}, set()
        else:
            runs = {after for run in runs for after in successors(*run, label, values)}
            seen.update(values)
        print("accept" if any(state in accepting for state, _ in runs) else "reject", flush=True)


def measure(path, options, folder):
    """A row for each encoding and each way to answer."""
    bound = ["--max-registers", max(2, autolearn("info", path)["registers"])]
    target, learned = folder / "target.dot", folder / "learned.dot"
    autolearn("canon", path, *bound, "-o", target)
    labels = sorted({f"{label}/{len(out[0][0])}" for (_, label), out in read(target)[1].items()})
    server = shlex.join([sys.executable, __file__, "--serve", str(target)])
    systems = {"one bit": [target], "reactive": ["--exec", server, "--kind", "session", "--reset-word", "restart"]}
    for encoding, answers in itertools.product(options.encodings, options.answers):
        results, right = [], 0
        for seed in range(options.seeds):
            order = ",".join(random.Random(seed).sample(labels, len(labels)))
            setup = ["--labels", order, "--oracle", options.oracle, "--encoding", encoding, "--seed", seed]
            setup += ["--effort", options.effort] if options.effort else []
            results.append(autolearn("learn", *systems[answers], *bound, *setup, "-o", learned))
            right += autolearn("equiv", target, learned, statuses=(0, 1))["holds"]
        medians = [round(statistics.median(map(figure, results))) for figure in (queries, cost)]
        yield [path.stem, encoding, answers, f"{right}/{options.seeds}", *medians]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", type=Path, help="default: the corpus's and the tests' automata")
    parser.add_argument("--oracle", default="auto")
    parser.add_argument("--effort")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--encodings", nargs="+", default=["age", "snf"])
    parser.add_argument("--answers", nargs="+", default=["one bit", "reactive"])
    parser.add_argument("--serve", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.serve:
        return serve(options.serve)
    models = options.models or [
        *sorted(corpus("session", "paper").glob("*.dot")),
        *sorted(corpus("session", "families").glob("*-[23].dot")),
        *sorted((ROOT / "oracles/tests/session/protocols").glob("*.dot")),
    ]
    with tempfile.TemporaryDirectory() as folder:
        rows = [row for path in models for row in measure(path, options, Path(folder))]
    print_table(["model", "encoding", "answers", "exact", "median queries", "median cost"], rows)


if __name__ == "__main__":
    main()
