#!/usr/bin/env python3
"""How fast the learners are with the exact oracle.

Usage: speed.py [aalpy] [learnlib] [large] [growth]; by default all.

`aalpy` needs AUTOLEARN_PYTHON, a Python that has AALpy. `learnlib` needs AUTOLEARN_PEER, the
command that runs baselines/Peer.java of the corpus. Times cover learning and the oracle, but not
reading files, and each is the shortest of several runs.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import common

TCP = ("protocols", "tcp-TCP_Linux_Server.dot")
ASML = ("industrial", "asml-m76.dot")
# A model, our learner, LearnLib's, and enough repeats for the JVM to warm up.
RACES = [
    (TCP, "dt", "op", 300),
    (TCP, "ttt", "ttt", 300),
    (TCP, "adt", "adt", 100),
    (TCP, "lsharp", "lsharp-ads", 5),
    (ASML, "dt", "op", 30),
    (ASML, "ttt", "ttt", 30),
    (ASML, "adt", "adt", 15),
]


def setting(name):
    return shlex.split(os.environ.get(name) or sys.exit(f"set {name}\n\n{__doc__}"))


def fastest(model, learner, repeats):
    command = ("learn", model, "--learner", learner, "--oracle", "exact")
    return min((common.autolearn(*command) for _ in range(repeats)), key=lambda run: run["seconds"])


def as_json(model, scratch):
    common.autolearn("canon", model, "-o", scratch / "model.json")
    return scratch / "model.json"


def run_aalpy(path):
    """Runs in the Python that has AALpy. Prints the states learned and the seconds."""
    from aalpy import AutomatonSUL, MealyMachine, PerfectKnowledgeEqOracle, run_KV

    machine = json.loads(Path(path).read_text(encoding="utf-8"))
    setup = {str(state): {} for state in range(len(machine["states"]))}
    for edge in machine["transitions"]:
        setup[str(edge["from"])][edge["input"]] = (edge["output"], str(edge["to"]))
    target, inputs, times = MealyMachine.from_state_setup(setup), machine["inputs"], []
    for _ in range(5):
        system, start = AutomatonSUL(target), time.perf_counter()
        oracle = PerfectKnowledgeEqOracle(inputs, system, target)
        learned = run_KV(inputs, system, oracle, "mealy", print_level=0)
        times.append(time.perf_counter() - start)
    print(json.dumps([len(learned.states), min(times)]))


def aalpy(scratch):
    model = common.corpus("models", *TCP)
    command = [*setting("AUTOLEARN_PYTHON"), __file__, "--aalpy", as_json(model, scratch)]
    (states, seconds), ours = json.loads(subprocess.check_output(command)), fastest(model, "dt", 30)
    assert states == ours["states"]
    times = [f"{1000 * each:.1f}" for each in (ours["seconds"], seconds)]
    row = [model.stem, *times, f"{seconds / ours['seconds']:.0f}×", f"{ours['peak_mb']:.0f}"]
    common.print_table(["model", "dt, ms", "AALpy's KV, ms", "speed-up", "dt, peak MB"], [row])


def peer_table(model, scratch):
    machine = json.loads(as_json(model, scratch).read_text(encoding="utf-8"))
    edges = sorted(machine["transitions"], key=lambda e: (e["from"], machine["inputs"].index(e["input"])))
    outputs = {}
    lines = [f"{edge['to']} {outputs.setdefault(edge['output'], len(outputs))}" for edge in edges]
    header = f"mealy {len(machine['states'])} {len(machine['inputs'])}"
    (scratch / "table.txt").write_text("\n".join([header, *lines]), encoding="utf-8")
    return scratch / "table.txt"


def learnlib(scratch):
    rows = []
    for parts, learner, peer, repeats in RACES:
        model = common.corpus("models", *parts)
        command = [*setting("AUTOLEARN_PEER"), peer_table(model, scratch), peer, "exact", "0", str(repeats)]
        theirs, ours = json.loads(subprocess.check_output(command)), fastest(model, learner, 30)
        assert theirs["states"] == ours["states"]
        own_ms, peer_ms = 1000 * ours["seconds"], theirs["total_ms"]
        rows.append([model.stem, learner, f"{own_ms:.1f}", f"{peer_ms:.1f}", f"{peer_ms / own_ms:.1f}×"])
    common.print_table(["model", "learner", "ms", "LearnLib, ms", "speed-up"], rows)


def large(_):
    rows = []
    for name in ["esm", "pots3"]:
        run = fastest(common.corpus("models", "large", f"{name}.dot"), "dt", 1)
        used = [f"{run['seconds']:.1f}", f"{run['cpu_seconds']:.1f}", f"{run['peak_mb']:.0f}"]
        rows.append([name, f"{run['states']:,}", f"{common.queries(run):,}", *used])
    common.print_table(["model", "states", "queries", "seconds", "CPU seconds, all told", "peak MB"], rows)


def growth(scratch):
    rows = []
    for kind in ["dfa", "mealy", "moore"]:
        models = [scratch / f"{states}.json" for states in (1_000, 10_000)]
        for model in models:
            common.autolearn("generate", f"{kind}:{model.stem}:inputs=10:seed=1", "-o", model)
        for learner in ["dt", "ttt", "adt", "lsharp"]:
            runs = [fastest(model, learner, 3) for model in models]
            small, big = (1e9 * run["seconds"] / (common.cost(run) - common.queries(run)) for run in runs)
            rows.append([kind, learner, f"{small:.0f}", f"{big:.0f}", f"{big / small:.1f}×"])
    common.print_table(["kind", "learner", "ns a symbol, 1,000 states", "10,000 states", "growth"], rows)


if __name__ == "__main__":
    benchmarks = {benchmark.__name__: benchmark for benchmark in (aalpy, learnlib, large, growth)}
    if sys.argv[1:2] == ["--aalpy"]:
        run_aalpy(sys.argv[2])
    elif set(sys.argv[1:]) - set(benchmarks):
        sys.exit(__doc__)
    else:
        with tempfile.TemporaryDirectory() as folder:
            for name in sys.argv[1:] or benchmarks:
                benchmarks[name](Path(folder))
