#!/usr/bin/env python3
"""Learning from logs: accuracy, time and memory of `infer`, and what a log saves `learn`.

    benchmarks/passive.py [abbadingo] [aalpy] [protocols] [sessions] [scale] [head-start]

All but `abbadingo` and `aalpy` need AUTOLEARN_CORPUS, and `aalpy` needs AALpy. `sessions` runs
`bench --passive`. The other parts draw their own samples, and judge the models themselves.
"""

import json
import math
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from common import autolearn as run
from common import corpus, cost, print_table

Json = dict[str, Any]
Word = tuple[str, ...]
Labelled = list[tuple[Word, bool]]

SOLVED = 0.99
TEST_STRINGS = 1800


@dataclass
class Machine:
    """A model as its JSON file gives it: for each state and input, the target and the output."""

    edges: dict[tuple[int, str], tuple[int, str]]
    accepting: set[int]

    @staticmethod
    def of(model: Json) -> "Machine":
        edges = {(t["from"], t["input"]): (t["to"], t.get("output", "")) for t in model["transitions"]}
        return Machine(
            edges, {number for number, state in enumerate(model["states"]) if state.get("accepting")}
        )

    def steps(self, word: Word) -> list[tuple[int, str]]:
        """The states and outputs, up to a missing transition."""
        steps, state = [], 0
        for symbol in word:
            if (state, symbol) not in self.edges:
                break
            steps.append(self.edges[state, symbol])
            state = steps[-1][0]
        return steps

    def outputs(self, word: Word) -> list[str]:
        return [output for _, output in self.steps(word)]

    def accepts(self, word: Word) -> bool:
        steps = self.steps(word)
        return len(steps) == len(word) and (steps[-1][0] if steps else 0) in self.accepting


def abbadingo_target(states: int, rng: random.Random) -> Machine:
    """Of 5n/4 random nodes, those that can be reached, if the deepest is 2 log n - 2 steps away."""
    nodes = states * 5 // 4
    while True:
        edges = {(node, symbol): (rng.randrange(nodes), "") for node in range(nodes) for symbol in "01"}
        seen, level, depth = {0}, {0}, 0
        while level := {edges[node, symbol][0] for node in level for symbol in "01"} - seen:
            seen, depth = seen | level, depth + 1
        if depth == 2 * round(math.log2(states)) - 2:
            return Machine(edges, {node for node in range(nodes) if rng.random() < 0.5})


def abbadingo_problem(states: int, strings: int, seed: int, path: Path) -> tuple[Labelled, Labelled]:
    """Writes the training file. Returns its strings, and other ones to test with."""
    rng = random.Random(f"{states} {strings} {seed}")
    target, longest = abbadingo_target(states, rng), 2 * round(math.log2(states)) + 3
    words = [tuple(bin(number)[3:]) for number in rng.sample(range(1, 2 << longest), strings + TEST_STRINGS)]
    labelled = [(word, target.accepts(word)) for word in words]
    lines = (f"{int(label)} {len(word)} {' '.join(word)}\n" for word, label in labelled[:strings])
    path.write_text(f"{strings} 2\n" + "".join(lines))
    return labelled[:strings], labelled[strings:]


def abbadingo(folder: Path) -> None:
    rows, path = [], folder / "train.txt"
    problems = [(64, 4456, 10), (64, 2499, 10), (128, 13894, 10), (256, 36992, 5), (512, 115000, 3)]
    for states, strings, count in problems:
        results = []
        for seed in range(count):
            _, tests = abbadingo_problem(states, strings, seed, path)
            result = run("infer", path)
            model = Machine.of(result.pop("model"))
            results.append(
                result | {"accuracy": statistics.mean(model.accepts(w) == label for w, label in tests)}
            )
        solved = sum(result["accuracy"] >= SOLVED for result in results)
        seconds = [result["cpu_seconds"] for result in results]
        times = f"{statistics.median(seconds):.2f}", f"{max(seconds):.2f}"
        rows.append(
            [states, strings, f"{solved} of {count}", *times, round(max(r["peak_mb"] for r in results))]
        )
    print_table(["states", "strings", "solved", "median CPU s", "most", "peak MB"], rows)


def aalpy(folder: Path) -> None:
    from aalpy.learning_algs import run_RPNI

    rows, path = [], folder / "train.txt"
    for seed in range(5):
        training, _ = abbadingo_problem(128, 13894, seed, path)
        start = time.process_time()
        run_RPNI(training, automaton_type="dfa", print_info=False)
        theirs = time.process_time() - start
        ours = [run("infer", path, "--learner", name)["cpu_seconds"] for name in ("edsm", "rpni")]
        rows.append([seed, f"{theirs:.2f}", *(f"{own:.3f} (1/{theirs / own:.0f})" for own in ours)])
    print_table(["problem", "AALpy's RPNI, CPU s", "edsm, with reading", "rpni, with reading"], rows)


def load(path: Path) -> Machine:
    return Machine.of(run("convert", path)["model"])


def walks(machine: Machine, count: int, seed: str) -> Iterator[Word]:
    rng, inputs = random.Random(seed), sorted({symbol for _, symbol in machine.edges})
    return (tuple(rng.choices(inputs, k=rng.randint(10, 30))) for _ in range(count))


def write_log(path: Path, machine: Machine, words: Iterable[Word]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(
            json.dumps({"inputs": word, "outputs": machine.outputs(word)}) + "\n" for word in words
        )
    return path


def protocol_models() -> list[Path]:
    return sorted(corpus("models", "protocols").glob("*.dot"))


def protocols(folder: Path) -> None:
    learners, shares = ("edsm", "edsm:effort=0", "rpni"), {}
    for path in protocol_models():
        target, samples = load(path), []
        for seed in range(3):
            log = write_log(folder / "log.jsonl", target, walks(target, 1000, f"log {seed}"))
            tests = [(word, target.outputs(word)) for word in walks(target, 2000, f"tests {seed}")]
            models = [Machine.of(run("infer", log, "--learner", name)["model"]) for name in learners]
            samples.append([statistics.mean(m.outputs(word) == seen for word, seen in tests) for m in models])
        shares[path.stem] = [statistics.mean(column) for column in zip(*samples, strict=True)]
    shares["mean"] = [statistics.mean(column) for column in zip(*shares.values(), strict=True)]
    print_table(["model", *learners], [[name, *(f"{s:.1%}" for s in row)] for name, row in shares.items()])


def sessions(folder: Path) -> None:
    rows, sizes = [], (100, 1000, 10000)
    for name in ("fifo-3", "logins-3", "lock-2", "lock-3"):
        model = corpus("session", "families", f"{name}.dot")
        result = run(
            "bench", model, "--learners", "edsm", "--sizes", ",".join(map(str, sizes)), "--out", folder
        )
        rows.append([name, *(f"{point['accuracy']:.1%}" for point in result["accuracy"])])
    print_table(["family", *(f"{size} traces" for size in sizes)], rows)


def scale(folder: Path) -> None:
    rows, target = [], load(corpus("models", "protocols", "tcp-TCP_Linux_Server.dot"))
    for traces in (50_000, 500_000):
        log = write_log(folder / "long.jsonl", target, walks(target, traces, "long"))
        result = run("infer", log)
        used = f"{result['cpu_seconds']:.1f}", round(result["peak_mb"])
        rows.append([f"{result['events']:,}", log.stat().st_size >> 20, result["states"], *used])
    print_table(["events", "file MB", "states", "CPU s", "peak MB"], rows)


def head_start(folder: Path) -> None:
    ratios = {}
    for path in protocol_models():
        target, samples = load(path), []
        for seed in range(100, 110):  # the lower seeds were used in tuning
            log = write_log(folder / "log.jsonl", target, walks(target, 1000, f"log {seed}"))
            learn = "learn", path, "--oracle", "auto", "--reference", path, "--seed", seed
            samples.append(cost(run(*learn, "--traces", log)) / cost(run(*learn)))
        ratios[path.stem] = statistics.geometric_mean(samples)
    ratios["geometric mean"] = statistics.geometric_mean(ratios.values())
    print_table(["model", "cost with a log / without"], [[name, f"{r:.2f}"] for name, r in ratios.items()])


def main() -> None:
    parts = {
        part.__name__.replace("_", "-"): part
        for part in (abbadingo, aalpy, protocols, sessions, scale, head_start)
    }
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or parts:
            parts[name](Path(folder))


if __name__ == "__main__":
    main()
