#!/usr/bin/env python3
"""What it costs to learn a system again with `--from`, a model of its last version.

Usage: relearning.py [WIKI]. WIKI is the folder `benchmarks` of a clone of the Automata Wiki, for the
TLS versions. The mutants and the unrelated models come from AUTOLEARN_CORPUS.

Each run tests with `auto` until it equals the new model. Fails if the geometric mean over the
versions or over the mutants is above 1.5 times a run with the exact oracle, or that with an
unrelated model above 1.3 times a run with none.
"""

from __future__ import annotations

import json
import random
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import common

SEEDS = range(3)
MAX_TO_EXACT, MAX_TO_NONE = 1.5, 1.3
VERSIONS = [
    ["GnuTLS_3.3.8", "GnuTLS_3.3.12"],
    ["OpenSSL_1.0.1g", "OpenSSL_1.0.1j", "OpenSSL_1.0.1l", "OpenSSL_1.0.2"],
]
ROLES = ["client_regular", "client_full", "server_regular", "server_full"]

Pair = tuple[Path, Path]  # the old model and the new


class Ratios(NamedTuple):
    """A cost over that with the exact oracle, and over that with no old model."""

    to_exact: float
    to_none: float


@dataclass
class Mealy:
    """For each state and input, the output and the next state."""

    rows: list[dict[str, tuple[str, int]]]
    initial: int

    @staticmethod
    def load(model: Path, scratch: Path) -> Mealy:
        common.autolearn("canon", model, "-o", scratch / "model.json")
        data = json.loads((scratch / "model.json").read_text(encoding="utf-8"))
        machine = Mealy([{} for _ in data["states"]], data["initial"])
        for edge in data["transitions"]:
            machine.rows[edge["from"]][edge["input"]] = (edge["output"], edge["to"])
        return machine

    def save(self, path: Path) -> Path:
        edges = [
            {"from": state, "input": symbol, "output": output, "to": target}
            for state, row in enumerate(self.rows)
            for symbol, (output, target) in row.items()
        ]
        head = {"format_version": 1, "kind": "mealy", "inputs": list(self.rows[0]), "initial": self.initial}
        data = head | {"states": [{} for _ in self.rows], "transitions": edges}
        path.write_text(json.dumps(data), encoding="utf-8")
        return path

    def live_edge(self, rng: random.Random) -> tuple[dict[str, tuple[str, int]], str]:
        """A row and an input whose transition does not lead to a sink, as most do in some models."""
        sinks = {state for state, row in enumerate(self.rows) if all(to == state for _, to in row.values())}
        return rng.choice([(row, symbol) for row in self.rows for symbol in row if row[symbol][1] not in sinks])

    def change_output(self, row: dict[str, tuple[str, int]], symbol: str, rng: random.Random) -> None:
        outputs = {output for each in self.rows for output, _ in each.values()} - {row[symbol][0]}
        row[symbol] = (rng.choice(sorted(outputs)), row[symbol][1])


def changed_output(machine: Mealy, rng: random.Random) -> None:
    machine.change_output(*machine.live_edge(rng), rng)


def diverted_transition(machine: Mealy, rng: random.Random) -> None:
    row, symbol = machine.live_edge(rng)
    others = [state for state in range(len(machine.rows)) if state != row[symbol][1]]
    row[symbol] = (row[symbol][0], rng.choice(others))


def new_state(machine: Mealy, rng: random.Random) -> None:
    """Each of its transitions is that of some other state."""
    row, symbol = machine.live_edge(rng)
    machine.rows.append({each: rng.choice(machine.rows)[each] for each in row})
    row[symbol] = (row[symbol][0], len(machine.rows) - 1)


def near_copy_of_a_state(machine: Mealy, rng: random.Random) -> None:
    """One transition leads to it, and it differs in one output. Only a test can find it."""
    row, symbol = machine.live_edge(rng)
    machine.rows.append(dict(machine.rows[row[symbol][1]]))
    row[symbol] = (row[symbol][0], len(machine.rows) - 1)
    machine.change_output(machine.rows[-1], rng.choice(list(row)), rng)


def new_first_step(machine: Mealy, _: random.Random) -> None:
    """A new input must come before all others, so every access word changes."""
    for state, row in enumerate(machine.rows):
        row["login"] = ("refused", state)
    first = {symbol: ("refused", len(machine.rows)) for symbol in machine.rows[0]}
    machine.rows.append(first | {"login": ("welcome", machine.initial)})
    machine.initial = len(machine.rows) - 1


def dropped_input(machine: Mealy, rng: random.Random) -> None:
    symbol = rng.choice(list(machine.rows[0]))
    for row in machine.rows:
        del row[symbol]


Mutation = Callable[[Mealy, random.Random], None]
MUTATIONS: list[Mutation] = [
    changed_output,
    diverted_transition,
    new_state,
    near_copy_of_a_state,
    new_first_step,
    dropped_input,
]


def models() -> list[Path]:
    folders = [common.corpus("models", folder) for folder in ("protocols", "industrial")]
    return [model for folder in folders for model in sorted(folder.glob("*.dot"))]


def versions(wiki: Path) -> Iterator[Pair]:
    for names in VERSIONS:
        for role in ROLES:
            paths = [path for name in names if (path := wiki / "TLS" / f"{name}_{role}.dot").exists()]
            yield from ((paths[later - 1], paths[later]) for later in range(1, len(paths)))


def mutants(mutate: Mutation, scratch: Path) -> Iterator[Pair]:
    for model in models():
        machine, name = Mealy.load(model, scratch), f"{mutate.__name__}-{model.stem}"
        mutate(machine, random.Random(name))
        yield model, machine.save(scratch / f"{name}.json")


def unrelated(scratch: Path) -> Iterator[Pair]:
    """Random machines of 100 states over each model's own symbols, so that they cannot be ignored."""
    for model in models():
        rows, rng = Mealy.load(model, scratch).rows, random.Random(model.stem)
        other = [{symbol: (rng.choice(rows)[symbol][0], rng.randrange(100)) for symbol in rows[0]} for _ in range(100)]
        yield Mealy(other, 0).save(scratch / f"unrelated-{model.stem}.json"), model


def cost(model: Path, *options: object) -> float:
    command = ("learn", model, "--reference", model, "--oracle", "auto", *options)
    return float(statistics.median(common.cost(common.autolearn(*command, "--seed", seed)) for seed in SEEDS))


def measure(pairs: Iterator[Pair]) -> list[Ratios]:
    def ratios(old: Path, new: Path) -> Ratios:
        own, exact = (
            cost(new, "--from", old),
            common.autolearn("learn", new, "--learner", "lsharp", "--oracle", "exact"),
        )
        return Ratios(own / common.cost(exact), own / cost(new))

    return [ratios(old, new) for old, new in pairs]


def mean(runs: list[Ratios]) -> Ratios:
    return Ratios(*map(statistics.geometric_mean, zip(*runs, strict=True)))


def row(name: str, runs: list[Ratios]) -> list[object]:
    worst = Ratios(*map(max, zip(*runs, strict=True)))
    figures = [mean(runs).to_exact, worst.to_exact, mean(runs).to_none, worst.to_none]
    return [name, len(runs), *(f"{figure:.2f}" for figure in figures)]


def main() -> None:
    if len(sys.argv) > 2 or not all(Path(wiki, "TLS").is_dir() for wiki in sys.argv[1:]):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        related = {"next TLS version": measure(versions(Path(sys.argv[1])))} if sys.argv[1:] else {}
        kinds = {each.__name__.replace("_", " "): measure(mutants(each, Path(folder))) for each in MUTATIONS}
        related["all mutants"] = [run for runs in kinds.values() for run in runs]
        other = measure(unrelated(Path(folder)))
    rows = [row(name, runs) for name, runs in (related | kinds | {"unrelated": other}).items()]
    common.print_table(["change", "pairs", "to `exact`", "worst", "to no old model", "worst"], rows)
    if max(mean(runs).to_exact for runs in related.values()) > MAX_TO_EXACT or mean(other).to_none > MAX_TO_NONE:
        sys.exit("a mean is above its limit")


if __name__ == "__main__":
    main()
