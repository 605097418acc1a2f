#!/usr/bin/env python3
"""Time and memory to read and write pots3, the largest model of the corpus, and ten times as much.

Then the same for `diff` on models of about 3,000 states.
"""

import random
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
    runs = (autolearn(*arguments, statuses=(0, 1)) for _ in range(RUNS))
    best = min(runs, key=lambda run: run["cpu_seconds"])
    return f"{best['cpu_seconds']:.2f} s, {best['peak_mb']:.0f} MB"


def redirected(text: str, count: int) -> str:
    """Our DOT with `count` edges led to random states."""
    rng, lines = random.Random(1), text.splitlines()
    edges = [index for index, line in enumerate(lines) if re.match(r" *s\d+ -> ", line)]
    states = sum("shape=circle" in line for line in lines)
    for index in rng.sample(edges, count):
        lines[index] = re.sub(r"-> s\d+", f"-> s{rng.randrange(states)}", lines[index], count=1)
    return "\n".join(lines)


def differences() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        a, b = Path(scratch, "a.dot"), Path(scratch, "b.dot")
        autolearn("convert", corpus("models", "large", "esm.dot"), "-o", a)
        b.write_text(redirected(a.read_text(encoding="utf-8"), 50), encoding="utf-8")
        rows = [["esm, and esm with 50 transitions redirected", measured("diff", a, b)]]
        for inputs in [4, 10]:
            for seed, path in enumerate([a, b]):
                autolearn("generate", f"mealy:3000:inputs={inputs}:seed={seed}", "-o", path)
            rows.append([f"two unrelated random machines, {inputs} inputs", measured("diff", a, b)])
    print_table(["models", "`diff`, with reading"], rows)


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
    differences()
