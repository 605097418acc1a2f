"""Comparing learners and oracles."""

import contextlib
import json
import os
import tempfile
import uuid
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import InputError
from ._model import Model, Path
from ._registry import oracles as oracle_names
from ._setup import Oracle, one_or_many, own_oracle, spell_options
from ._watch import Progress, watched

# The options of `learn` that a grid gives to all its runs.
_SHARED = ["max_queries", "max_time", "extra_states", "max_registers", "effort", "confidence"]


@dataclass(frozen=True)
class Comparison:
    """A grid, as the engine takes it."""

    sources: list[Path]
    models: list[tuple[str, _native.Model]]
    learners: list[str]
    oracles: list[str]
    own_oracles: list[tuple[str, Callable[[int], Any]]]
    encodings: list[str]
    seeds: int
    no_reference: bool
    threads: int
    options: str
    build: str
    out: Path


def bench(
    targets: Path | Model | Iterable[Path | Model] | Mapping[str, Model] = (),
    *,
    learners: str | Iterable[str] = (),
    oracles: str | Iterable[str | Oracle] | Mapping[str, Oracle] = (),
    encodings: str | Iterable[str] = (),
    seeds: int = 3,
    no_reference: bool = False,
    threads: int = 0,
    out: Path | None = None,
    progress: Progress = None,
    **options: Any,
) -> list[dict[str, Any]]:
    """Runs learners × oracles × targets × seeds, and gives a row for each run, ready for `pandas.DataFrame`.

    >>> def walks(hypothesis, random):
    ...     for _ in range(200):
    ...         yield random.choices(hypothesis.inputs, k=20)
    >>> rows = bench("gen:mealy:10", learners="ttt", oracles=["auto", walks], seeds=1)
    >>> [(row["oracle"], row["outcome"]) for row in rows]
    [('auto', 'equivalent'), ('walks', 'equivalent')]

    Args:
        targets: Model files, folders, generators such as `gen:mealy:100`, and models, which a dict can
            name. By default a built-in set.
        learners: Their names. By default all.
        oracles: Names, and functions as for `learn`, which a dict can name. The hypotheses that a function
            gets here have strings for symbols. By default `exact` and `auto`.
        encodings: For session automata, those to compare.
        seeds: Each run is made with the seeds from 0 up to this.
        no_reference: Lets each run stop by itself, as on a real system. Its outcome may then be `wrong`.
        threads: How many runs go on at once. By default one for each core.
        out: A folder for results.csv and report.html. The same call then resumes, but the runs of your own
            functions are always made again.
        progress: As for `learn`.
        **options: `max_queries`, `max_time`, `extra_states`, `max_registers`, `effort` or `confidence`.
    """
    if isinstance(targets, Mapping):
        sources, models = [], dict(targets)
    else:
        listed = one_or_many(targets)
        sources = [target for target in listed if not isinstance(target, Model)]
        models = {f"model-{n}": model for n, model in enumerate(listed, start=1) if isinstance(model, Model)}
    names, own = _oracles(oracles)
    with contextlib.ExitStack() as stack:
        comparison = Comparison(
            sources=sources,
            models=[(name, model._own) for name, model in models.items()],
            learners=one_or_many(learners),
            oracles=names,
            own_oracles=own,
            encodings=one_or_many(encodings),
            seeds=seeds,
            no_reference=no_reference,
            threads=threads,
            options=spell_options(options, _SHARED),
            build=uuid.uuid4().hex,
            out=os.fspath(out or stack.enter_context(tempfile.TemporaryDirectory())),
        )
        with watched(progress, status=lambda run: "{} of {} runs".format(*run.tests())) as run:
            rows = json.loads(_native.bench(run, comparison))
    # The engine guards text for spreadsheets with an apostrophe.
    return [{k: v.removeprefix("'") if isinstance(v, str) else v for k, v in row.items()} for row in rows]


def _oracles(given: Any) -> tuple[list[str], list[tuple[str, Callable[[int], Any]]]]:
    """The names of all oracles, and the user's own."""
    names, own = [], []
    pairs = given.items() if isinstance(given, Mapping) else [(None, oracle) for oracle in one_or_many(given)]
    for name, oracle in pairs:
        if isinstance(oracle, str):
            names.append(oracle)
            continue
        own_name, start = own_oracle(oracle)
        name = name or own_name
        if name in names or name in oracle_names():
            raise InputError(f"two oracles are called `{name}`; a dict gives them other names")
        names.append(name)
        own.append((name, start))
    return names, own
