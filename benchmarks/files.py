#!/usr/bin/env python3
"""Time and memory to read and write pots3, the largest model of the corpus, and ten times as much."""

import re
import tempfile
from pathlib import Path

from common import autolearn, corpus, print_table

RUNS = 3


def write_copies(source, count, target):
    """One DFA made of `count` copies of pots3, each entered from the one before."""
    with open(target, "w", encoding="utf-8") as out:
        out.write('digraph g {\n__start0 [label="" shape="none"];\n__start0 -> a0;\n')
        prefixes = [chr(ord("a") + copy) for copy in range(count)]
        for prefix in prefixes:
            with open(source, encoding="utf-8") as lines:
                out.writelines(re.sub(r"\bs(?=\d)", prefix, line) for line in lines if line[0] == "s")
        out.writelines(f'{a}0 -> {b}0 [label="next"];\n' for a, b in zip(prefixes, prefixes[1:]))
        out.write("}\n")


def measured(*arguments):
    best = min((autolearn(*arguments) for _ in range(RUNS)), key=lambda run: run["cpu_seconds"])
    return f"{best['cpu_seconds']:.2f} s, {best['peak_mb']:.0f} MB"


def main():
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        dot, json, written = (Path(scratch, name) for name in ["m.dot", "m.json", "out.dot"])
        for count in [1, 10]:
            write_copies(corpus("models", "large", "pots3.dot"), count, dot)
            model = autolearn("convert", dot, "-o", json)
            for name, path in [("DOT", dot), ("JSON", json)]:
                size = f"{name}, {path.stat().st_size / 1e6:.0f} MB"
                costs = [measured("info", path), measured("convert", path, "-o", written)]
                rows.append([f"{count}×", f"{model['states']:,}", f"{model['transitions']:,}", size, *costs])
    print_table(["pots3", "states", "transitions", "file", "read (`info`)", "read and write DOT"], rows)


if __name__ == "__main__":
    main()
