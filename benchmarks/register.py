#!/usr/bin/env python3
"""Learns register machines, and compares the cost with RALib's.

    benchmarks/register.py [--seeds N] [MODEL.xml ...]

By default it takes the models in kinds/register of AUTOLEARN_CORPUS.
"""

import argparse
import statistics
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from common import ROOT, autolearn, corpus, cost, geometric_mean, print_table, read_tsv


def ralib_best(model: Path, oracle: str) -> float | None:
    """The lowest cost among RALib's learners, if any of them learned the model."""
    rows = read_tsv(ROOT / "benchmarks" / "baselines" / "ralib.tsv")
    costs = [row["cost"] for row in rows if (row["model"], row["oracle"]) == (model.stem, oracle)]
    return min((float(text) for text in costs if text != "-"), default=None)


def learn(model: Path, *options: object) -> tuple[dict[str, Any], bool]:
    """The result of a run, and whether its model is right."""
    with TemporaryDirectory() as folder:
        learned = Path(folder, "learned.json")
        result = autolearn("learn", model, "-o", learned, *options)
        return result, autolearn("equiv", model, learned, statuses=(0, 1))["holds"]


def against(ours: float, theirs: float | None, ratios: list[float]) -> str:
    if theirs is None:
        return f"{ours:,.0f}"
    ratios.append(ours / theirs)
    return f"{ours:,.0f} ({ours / theirs:.2f})"


def main() -> None:
    parser = argparse.ArgumentParser(description="Compares the register learner with RALib.")
    parser.add_argument("models", nargs="*", type=Path)
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    models = options.models or sorted(corpus("kinds", "register").glob("*.xml"))
    exact_ratios: list[float] = []
    auto_ratios: list[float] = []
    rows, right_alone = [], 0
    for model in models:
        exact, is_right = learn(model, "--oracle", "exact")
        seeded = [("--oracle", "auto", "--seed", seed) for seed in range(options.seeds)]
        stopped = [learn(model, *auto, "--reference", model) for auto in seeded]
        alone = [learn(model, *auto) for auto in seeded]
        if not (is_right and all(right for _, right in stopped)):
            raise SystemExit(f"{model}: a run that knew the model ended with another")
        right = sum(right for _, right in alone)
        right_alone += right
        stopped_cost = statistics.mean(cost(result) for result, _ in stopped)
        rows.append(
            [
                model.stem,
                exact["states"],
                against(cost(exact), ralib_best(model, "exact"), exact_ratios),
                f"{exact['cpu_seconds']:.2f} s, {exact['peak_mb']:.0f} MB",
                against(stopped_cost, ralib_best(model, "random-walk"), auto_ratios),
                f"{right} of {options.seeds}",
                f"{statistics.mean(cost(result) for result, _ in alone):,.0f}",
            ]
        )
    header = ["model", "locations", "`exact`", "its CPU", "`auto`, reference", "`auto` alone: right", "cost"]
    print_table(header, rows)
    for name, ratios in [("exact", exact_ratios), ("auto with a reference", auto_ratios)]:
        if ratios:
            mean, most = geometric_mean(ratios), max(ratios)
            print(f"{name}: {mean:.2f} times RALib's best on {len(ratios)} models, at most {most:.2f}")
    print(f"auto alone: right in {right_alone} of {len(models) * options.seeds} runs")


if __name__ == "__main__":
    main()
