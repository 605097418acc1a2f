"""Learns the nondeterministic and stochastic models of the corpus, with no reference.

Usage: AUTOLEARN_CORPUS=DIR python benchmarks/stochastic.py AUTOLEARN [--seeds N] [--aalpy] [MODEL...]

Distance is the mean total variation between the true and the learned outputs of one step, over
2,000 uniform walks of 20 inputs. Lost is the share of those walks that the learned model cannot
follow. `generated` stands for a random nondeterministic machine of 20 states for each seed.
`--aalpy` adds a row for AALpy after each stochastic model. Name the models then, as it does not
finish the larger ones.
"""

import argparse
import json
import os
import random
import resource
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

WALKS, WALK_LENGTH = 2000, 20
GENERATED, GENERATED_STATES, GENERATED_SYMBOLS, BRANCHING_SHARE = "generated", 20, 3, 0.3
AALPY_SETTINGS = {"n_resample": 1000, "max_rounds": 500, "cex_processing": "longest_prefix"}


@dataclass
class Machine:
    """For each state and input, the probability and next state of each output."""

    initial: int
    states: int
    inputs: list[str]
    rows: dict[tuple[int, str], dict[str, tuple[float, int]]]

    @staticmethod
    def load(path: Path) -> "Machine":
        model = json.loads(path.read_text())
        machine = Machine(model["initial"], len(model["states"]), model["inputs"], {})
        for edge in model["transitions"]:
            row = machine.rows.setdefault((edge["from"], edge["input"]), {})
            row[edge["output"]] = (edge.get("probability", 1.0), edge["to"])
        return machine


def distance_and_lost(true: Machine, learned: Machine) -> tuple[float, float]:
    chance, distances, lost = random.Random(0), [], 0
    for _ in range(WALKS):
        p, q = true.initial, learned.initial
        for symbol in chance.choices(true.inputs, k=WALK_LENGTH):
            ours, theirs = true.rows[p, symbol], learned.rows.get((q, symbol), {})
            gaps = (ours.get(o, (0.0, 0))[0] - theirs.get(o, (0.0, 0))[0] for o in ours | theirs)
            distances.append(sum(map(abs, gaps)) / 2)
            [output] = chance.choices(list(ours), [weight for weight, _ in ours.values()])
            if output not in theirs:
                lost += 1
                break
            p, q = ours[output][1], theirs[output][1]
    return statistics.mean(distances), lost / WALKS


def generate(seed: int, path: Path) -> Path:
    chance, edges = random.Random(seed), []
    for state in range(GENERATED_STATES):
        for symbol in range(GENERATED_SYMBOLS):
            for output in chance.sample(range(GENERATED_SYMBOLS), 1 + (chance.random() < BRANCHING_SHARE)):
                # The first input goes round all states, so that each can be reached.
                target = chance.randrange(GENERATED_STATES) if symbol else (state + 1) % GENERATED_STATES
                edges.append(f's{state} -> s{target} [label="i{symbol}/o{output}"];\n')
    path.write_text(f"digraph g {{\n__start0 -> s0;\n{''.join(edges)}}}\n")
    return path


def ask(*command: object) -> Any:
    done = subprocess.run([*map(str, command), "--json"], capture_output=True, text=True, check=False)
    if done.returncode == 2:
        raise SystemExit(done.stderr)
    return json.loads(done.stdout)


def measure(autolearn: str, models: list[Path], kind: str, scratch: Path) -> list[str]:
    """A row of the table, from one run for each model, whose place in the list is its seed."""
    true, learned, runs = scratch / "true.json", scratch / "learned.json", []
    for seed, model in enumerate(models):
        ask(autolearn, "canon", model, "--kind", kind, "-o", true)
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        run = ask(autolearn, "learn", model, "--kind", kind, "--seed", seed, "-o", learned)
        run["cpu"] = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        run["right"] = ask(autolearn, "equiv", true, learned)["holds"]
        run["distance"], run["lost"] = distance_and_lost(Machine.load(true), Machine.load(learned))
        runs.append(run)
    steps = [run["learning"]["symbols"] + run["testing"]["symbols"] for run in runs]
    return [
        str(Machine.load(true).states),
        " ".join(str(run["states"]) for run in runs),
        f"{sum(run['right'] for run in runs)} of {len(runs)}",
        f"{statistics.median(steps):,.0f}",
        f"{max(run['distance'] for run in runs):.4f}" if kind == "stochastic" else "",
        f"{max(run['lost'] for run in runs):.4f}",
        f"{statistics.median(run['cpu'] for run in runs):.2f}",
    ]


def measure_aalpy(model: Path, seeds: int) -> list[str]:
    """The same row for AALpy's stochastic L*."""
    from aalpy import AutomatonSUL, RandomWalkEqOracle, load_automaton_from_file, run_stochastic_Lstar

    sizes, steps, seconds = [], [], []
    for seed in range(seeds):
        random.seed(seed)
        target = load_automaton_from_file(model, "mdp")
        system, inputs = AutomatonSUL(target), target.get_input_alphabet()
        oracle = RandomWalkEqOracle(inputs, system, num_steps=2000, reset_prob=0.25)
        before = time.process_time()
        learned, run = run_stochastic_Lstar(
            inputs, system, oracle, automaton_type="smm", return_data=True, print_level=0, **AALPY_SETTINGS
        )
        seconds.append(time.process_time() - before)
        sizes.append(str(learned.size))
        steps.append(run["steps_learning"] + run["steps_eq_oracle"])
    medians = f"{statistics.median(steps):,.0f}", f"{statistics.median(seconds):.2f}"
    return ["", " ".join(sizes), "", medians[0], "", "", medians[1]]


def print_row(name: str, cells: list[str]) -> None:
    print("|", " | ".join([name, *cells]), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("autolearn", help="the command to measure")
    parser.add_argument("models", nargs="*", help="names without .dot; by default all")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--aalpy", action="store_true", help="run AALpy beside it")
    options = parser.parse_intermixed_args()
    kinds = Path(os.environ["AUTOLEARN_CORPUS"], "kinds")
    files = {
        path.stem: path
        for kind in ("stochastic", "nondeterministic")
        for path in sorted((kinds / kind).glob("*.dot"))
    }
    print(
        "| model | true states | learned | equivalent | median steps | worst distance | worst lost | CPU s |"
    )
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for name in options.models or [*files, GENERATED]:
            if name == GENERATED:
                models = [generate(seed, scratch / f"{seed}.dot") for seed in range(options.seeds)]
                kind = "nondeterministic"
            else:
                models, kind = [files[name]] * options.seeds, files[name].parent.name
            print_row(name, measure(options.autolearn, models, kind, scratch))
            if options.aalpy and kind == "stochastic":
                print_row(f"{name}, AALpy", measure_aalpy(files[name], options.seeds))


if __name__ == "__main__":
    main()
