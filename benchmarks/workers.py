#!/usr/bin/env python3
"""What eight workers gain, and what the store costs, on a system that sleeps 1 ms a step.

The system is sleeper.py, playing a Mealy model of the corpus over the line protocol.
Usage: workers.py [MODEL [LEARNER…]], with MODEL a name in models/protocols.
"""

import shlex
import sys
import tempfile
from pathlib import Path

import common

MODEL = "tls-OpenSSL_1.0.1g_server_regular.dot"
LEARNERS = ["lstar", "rs", "dt", "ttt", "adt"]


def measure(model, learners, scratch):
    machine, inputs = scratch / "model.json", scratch / "inputs.txt"
    common.autolearn("canon", model, "-o", machine)
    inputs.write_text("\n".join(common.autolearn("info", model)["inputs"]), encoding="utf-8")
    system = shlex.join([sys.executable, "-S", str(Path(__file__).with_name("sleeper.py")), str(machine)])

    def learn(name, *options):
        result = common.autolearn("learn", "--exec", system, "--inputs-file", inputs, "-o", scratch / name, *options)
        return result | {"model": (scratch / name).read_bytes()}

    def compare(name, *options):
        one, eight = learn("one.dot", *options), learn("eight.dot", "--jobs", 8, *options)
        if one["model"] != eight["model"]:
            sys.exit(f"{name}: the model depends on the number of workers")
        times = [f"{result['seconds']:.2f}" for result in (one, eight)]
        speed_up = f"{one['seconds'] / eight['seconds']:.1f}×"
        return one, [name, one["states"], common.queries(one), common.queries(eight), *times, speed_up]

    plain, row = compare("default")
    stored = learn("stored.dot", "--store", scratch / "answers.db")
    rows = [row] + [compare(learner, "--learner", learner)[1] for learner in learners]
    header = ["learner", "states", "queries, 1 worker", "queries, 8", "seconds, 1", "seconds, 8", "speed-up"]
    common.print_table(header, rows)
    common.print_table(
        ["store", "seconds", "overhead"],
        [["without", f"{plain['seconds']:.2f}", ""],
         ["with", f"{stored['seconds']:.2f}", f"{stored['seconds'] / plain['seconds'] - 1:+.1%}"]],
    )


if __name__ == "__main__":
    name, *chosen = sys.argv[1:] or [MODEL, *LEARNERS]
    with tempfile.TemporaryDirectory() as folder:
        measure(common.corpus("models", "protocols", name), chosen, Path(folder))
