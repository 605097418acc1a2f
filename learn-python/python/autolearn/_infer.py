"""Passive learning."""

import json
from typing import Any

from . import _native
from ._errors import InternalError, warn
from ._learn import result
from ._model import Model
from ._records import Result
from ._registry import KINDS, passive_options, usual_kind
from ._setup import spell_options
from ._symbols import Symbols
from ._traces import read_traces
from ._watch import watched


def infer(traces: Any, *, columns: str | None = None, **options: Any) -> Result:
    """Learns a state machine from logs alone.

    >>> log = [(["coin", "push", "push"], ["ok", "in", "no"]), (["push", "coin", "coin"], ["no", "ok", "ok"])]
    >>> infer(log).model.run(["coin", "push", "coin", "push"])
    ['ok', 'in', 'ok', 'in']

    Args:
        traces: A trace file or a list of them, a pandas table with the columns `trace`, `input` and
            `output`, or a list of traces. A trace is `(inputs, outputs)`, `(inputs, True or False)`, a list
            of inputs, or a dict with `inputs` and `outputs` or `accept`.
        columns: The headers of a CSV file, as for the command's `--columns`.
        **options: The options of `autolearn infer`, such as `learner` (one of
            `autolearn.passive_learners()`), `kind`, `holdout` or `majority`. Data letters are tuples if
            `kind` says that they are letters.

    Returns:
        The result. Transitions that no trace took are missing from its model.
    """
    options = {name: value for name, value in options.items() if value is not None}
    symbols = Symbols(KINDS.get(options.get("kind", ""), usual_kind(takes_labels=False)))
    log = read_traces(traces, symbols, columns)
    with watched(False) as run:
        summary, details, warnings = _native.infer(run, log, spell_options(options, passive_options()))
    own = run.hypothesis()
    if own is None:
        raise InternalError("the run left no model")
    warn(warnings)
    symbols.kind = KINDS[json.loads(own.summary())["kind"]]
    return result(Model(own, symbols), json.loads(details), summary)
