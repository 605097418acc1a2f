#!/usr/bin/env python3
"""The Python package beside AALpy, on the same pure-Python systems, in one run.

    binding.py [SEEDS]

Run it with a Python that has AALpy 2.0.0 and a release build of autolearn. Each tool runs with its
defaults and no reference. AALpy has no default oracle, so it gets its random walk and its random Wp
method, each with its own defaults. A run is cut off after 20 seconds of CPU time, and then counts as wrong.
"""

import os
import random
import signal
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from aalpy.base import SUL
from aalpy.learning_algs import run_Lsharp
from aalpy.oracles import RandomWalkEqOracle, RandomWpMethodEqOracle

import autolearn

CPU_LIMIT = 20


class Protocol:
    """A Mealy machine as a dict, which counts what it is asked."""

    def __init__(self, model: autolearn.Model) -> None:
        self.table = {(t.source, t.input): (t.target, t.output) for t in model.transitions}
        self.state = self.resets = self.steps = 0

    def pre(self) -> None:
        self.state = 0
        self.resets += 1

    def step(self, letter: str) -> Any:
        self.steps += 1
        self.state, output = self.table[self.state, letter]
        return output

    def post(self) -> None:
        pass


ProtocolSul = type("ProtocolSul", (Protocol, SUL), {})

Tool = Callable[[Any, list[str], int], autolearn.Model]


@dataclass
class Run:
    is_right: bool
    cost: int
    microseconds_a_step: float


def ours(system: Any, inputs: list[str], seed: int) -> autolearn.Model:
    return autolearn.learn(system, inputs, seed=seed, progress=False).model


def theirs(oracle: Any) -> Tool:
    def learn(system: Any, inputs: list[str], seed: int) -> autolearn.Model:
        random.seed(seed)
        return autolearn.from_aalpy(
            run_Lsharp(inputs, system, oracle(inputs, system), "mealy", print_level=0)
        )

    return learn


def out_of_time(*_: object) -> None:
    raise TimeoutError


def measure(tool: Tool, target: autolearn.Model, seed: int) -> Run:
    system = ProtocolSul(target)
    SUL.__init__(system)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_LIMIT)
    start = time.process_time()
    try:
        model: autolearn.Model | None = tool(system, target.inputs, seed)
    except TimeoutError:
        model = None
    seconds = time.process_time() - start
    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return Run(model == target, system.resets + system.steps, 1e6 * seconds / system.steps)


def added_to_a_call(target: autolearn.Model) -> float:
    """Microseconds: a run on the Python system, less the same run on the model and the system's own time."""

    def seconds(work: Callable[[], object]) -> float:
        start = time.process_time()
        work()
        return time.process_time() - start

    options: dict[str, Any] = {"learner": "dt", "oracle": "wp", "extra_states": 1, "progress": False}
    system = Protocol(target)
    autolearn.learn(system, target.inputs, **options)
    calls = system.steps + 2 * system.resets
    word = random.choices(target.inputs, k=system.steps)

    def alone() -> None:
        for letter in word:
            system.step(letter)

    works: list[Callable[[], object]] = [
        lambda: autolearn.learn(system, target.inputs, **options),
        lambda: autolearn.learn(target, **options),
        alone,
    ]
    whole, engine, python = (min(seconds(work) for _ in range(5)) for work in works)
    return 1e6 * (whole - engine - python) / calls


def main() -> None:
    seeds = range(int(sys.argv[1]) if len(sys.argv) > 1 else 3)
    warnings.simplefilter("ignore", autolearn.LearningWarning)
    signal.signal(signal.SIGVTALRM, out_of_time)
    files = sorted(Path(os.environ["AUTOLEARN_CORPUS"], "models", "protocols").glob("*.dot"))
    targets = [autolearn.load(file) for file in files]
    largest = max(targets, key=lambda target: target.state_count)
    print(f"the binding adds {added_to_a_call(largest):.2f} µs to a call\n")

    tools = {
        "autolearn": ours,
        "AALpy's L#, RandomWalkEqOracle": theirs(RandomWalkEqOracle),
        "AALpy's L#, RandomWpMethodEqOracle": theirs(RandomWpMethodEqOracle),
    }
    print("| tool | runs that end right | cost | CPU µs a step |\n|---|--:|--:|--:|")
    for name, tool in tools.items():
        runs = [measure(tool, target, seed) for target in targets for seed in seeds]
        right = f"{sum(run.is_right for run in runs)} of {len(runs)}"
        cost = statistics.geometric_mean(run.cost for run in runs)
        pace = statistics.geometric_mean(run.microseconds_a_step for run in runs)
        print(f"| {name} | {right} | {cost:,.0f} | {pace:.1f} |", flush=True)


if __name__ == "__main__":
    main()
