#!/usr/bin/env python3
"""Times the ready properties on two session families, and compilation beside MONA.

Exits with status 1 if a property takes a second, if a family's largest sentence takes over three
times as long as MONA does, or if a run takes over 1 GiB.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from common import ROOT, autolearn, corpus, print_table

REPEATS = 3

# The labels that stand in for those of the properties.
MODELS = {
    "fifo-4": {"add": "req", "read": "ack", "ack": "ack", "delete": "ack"},
    "logins-4": {"add": "login", "read": "use", "ack": "logout", "delete": "logout"},
}


def far_from_the_end(n):
    """The nth letter from the end is an a: one subset construction, to 2^n states."""
    steps = "".join(f"exists x{i + 1}: x{i + 1} = x{i} + 1 and " for i in range(1, n))
    return f"exists x1: a(x1) and {steps}not exists y: x{n} < y"


def counter(n):
    """The number of a's is a multiple of 2^n: n sets count in binary, and minimising is hard."""
    parts = []
    for i in range(n):
        carry = " and ".join(["a(y)", *(f"x in B{j}" for j in range(i))])
        first = "a(x)" if i == 0 else "false"
        parts += [
            f"(forall x: not (exists y: y < x) -> (x in B{i} <-> {first}))",
            f"(forall x, y: y = x + 1 -> ((x in B{i} <-> y in B{i}) <-> not ({carry})))",
            f"(forall x: not (exists y: x < y) -> not x in B{i})",
        ]
    return f"exists {', '.join(f'B{i}' for i in range(n))}: {' and '.join(parts)}"


def nested_sets(n):
    """A strictly growing chain of n sets of a's: few states, but 2^n letters for each."""
    parts = [
        f"(forall x: x in S{i} -> x in S{i + 1}) and (exists x: x in S{i + 1} and not x in S{i})"
        for i in range(1, n)
    ]
    sets = ", ".join(f"S{i + 1}" for i in range(n))
    return f"exists {sets}: {' and '.join(parts)} and forall x: x in S{n} -> a(x)"


def square(n):
    """Letters n apart are equal unless a b follows the later one: products and negations."""
    steps = "".join(f"forall x{i + 1}: x{i + 1} = x{i} + 1 -> " for i in range(n))
    return f"forall x0: {steps}(a(x0) <-> a(x{n})) or exists y: y = x{n} + 1 and b(y)"


FAMILIES = {
    far_from_the_end: [12, 14, 16],
    square: [10, 12, 14],
    counter: [6, 8, 10],
    nested_sets: [8, 10, 12],
}


def in_mona(sentence):
    """The same sentence over MONA's strings, where the set A holds the a's."""

    def quantifier(match):
        word = {"exists": "ex", "forall": "all"}[match[1]]
        return f"{word}{2 if match[2][0].isupper() else 1} {match[2]}"

    text = re.sub(r"(exists|forall) (\w+)", quantifier, sentence)
    text = re.sub(r"\ba\((\w+)\)", r"\1 in A", re.sub(r"\bb\((\w+)\)", r"\1 notin A", text))
    for ours, theirs in [("<->", "<=>"), ("->", "=>"), (" and ", " & "), (" or ", " | "), ("not ", "~")]:
        text = text.replace(ours, theirs)
    return f"m2l-str;\nvar2 A;\n{text};\n"


def mona(path):
    with subprocess.Popen(["mona", "-q", "-n", path], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"mona gave status {process.returncode} on\n{path.read_text()}")
    return {"peak_mb": usage.ru_maxrss / 1024, "cpu_seconds": usage.ru_utime + usage.ru_stime}


def fastest(run):
    return min((run() for _ in range(REPEATS)), key=lambda result: result["cpu_seconds"])


def properties(file):
    rows, met = [], True
    for model, labels in MODELS.items():
        for source in sorted((ROOT / "properties").glob("*.mso")):
            file.write_text(re.sub(r"\w+(?=\()", lambda label: labels[label[0]], source.read_text()))
            path = corpus("session", "families", f"{model}.dot")
            result = fastest(lambda: autolearn("check", path, file, statuses=(0, 1)))
            met &= result["cpu_seconds"] < 1
            verdict = "holds" if result["holds"] else f"`{result['witness']}`"
            rows.append([model, source.stem, verdict, f"{1000 * result['cpu_seconds']:.0f}"])
    print_table(["model", "property", "verdict or witness", "CPU ms"], rows)
    return met


def beside_mona(file):
    rows, met, theirs, result = [], True, file.with_suffix(".mona"), file.with_suffix(".dot")
    for family, sizes in FAMILIES.items():
        for n in sizes:
            file.write_text(family(n))
            theirs.write_text(in_mona(family(n)))
            ours = fastest(lambda: autolearn("compile", file, "--labels", "a/0,b/0", "-o", result))
            peer = fastest(lambda: mona(theirs))
            ratio = ours["cpu_seconds"] / peer["cpu_seconds"]
            met &= ours["peak_mb"] <= 1024 and (ratio <= 3 or n < sizes[-1])
            seconds = [f"{run['cpu_seconds']:.3f}" for run in (ours, peer)]
            memory = [f"{run['peak_mb']:.0f}" for run in (ours, peer)]
            rows.append([family.__name__, n, ours["states"], *seconds, f"{ratio:.2f}", *memory])
    print_table(["family", "n", "states", "CPU s", "MONA's", "ratio", "MiB", "MONA's"], rows)
    return met


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        formula = Path(folder, "sentence.mso")
        sys.exit(0 if all([properties(formula), beside_mona(formula)]) else "a target was missed")
