#!/usr/bin/env python3
"""Each learner's cost with the exact oracle, against LearnLib's same algorithm.

Fails if a geometric mean over the protocols is above 1.25.
"""

import sys

import common

PEERS = {"lstar": "lstar", "rs": "rs", "dt": "op", "ttt": "ttt", "adt": "adt", "lsharp": "lsharp-ads"}
LIMIT = 1.25


def compare(folder, learners, baseline):
    """Prints a table for one folder of models, and returns each learner's mean ratio."""
    rows, ratios = [], {learner: [] for learner in learners}
    for model in sorted(common.corpus("models", folder).glob("*.dot")):
        rows.append([model.stem])
        for learner in learners:
            result = common.autolearn("learn", model, "--learner", learner, "--oracle", "exact")
            cost, peer = common.cost(result), baseline.get((model.stem, PEERS[learner]))
            rows[-1].append(f"{cost:,}" + (f" ({cost / peer:.2f})" if peer else ""))
            ratios[learner] += [cost / peer] if peer else []
    means = {learner: common.geometric_mean(each) for learner, each in ratios.items() if each}
    last = ["geometric mean", *(f"{means[name]:.2f}" if name in means else "" for name in learners)]
    common.print_table([folder, *learners], [*rows, last])
    return means


if __name__ == "__main__":
    published = common.read_tsv(common.corpus("baselines", "learnlib.tsv"))
    exact = [row for row in published if row["oracle"] == "exact" and row["cost"] != "-"]
    costs = {(row["model"], row["learner"]): int(row["cost"]) for row in exact}
    on_protocols = compare("protocols", list(PEERS), costs)
    for other in ["industrial", "dfa"]:
        compare(other, ["dt", "ttt", "adt", "lsharp"], costs)
    if above := [learner for learner, mean in on_protocols.items() if mean > LIMIT]:
        sys.exit(f"above {LIMIT} times LearnLib's cost: {', '.join(above)}")
