"""Logs, from files or from Python's own values."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native
from ._errors import InputError, warn
from ._symbols import Letters, Symbols

_FORMS = "a pair of inputs and outputs, a pair of inputs and True or False, a list of inputs, or a dict"


def read_traces(given: Any, symbols: Symbols, columns: str | None) -> _native.Traces:
    """Reads any form that `infer` takes, and adds its values to `symbols`."""
    if isinstance(given, str | os.PathLike):
        given = [given]
    elif hasattr(given, "groupby"):
        given = _from_frame(given)
    given = list(given)
    if given and all(isinstance(item, str | os.PathLike) for item in given):
        traces, assumptions = _native.Traces.read(given, columns)
        warn(assumptions)
        return traces
    return _native.Traces([_spell(number, trace, symbols) for number, trace in enumerate(given, start=1)])


def _from_frame(frame: Any) -> Iterator[dict[str, Any]]:
    if not {"trace", "input"} <= set(frame.columns):
        raise InputError("a table of traces needs the columns `trace` and `input`, and may have `output`")
    for _, rows in frame.groupby("trace", sort=False):
        yield {f"{name}s": rows[name].tolist() for name in ("input", "output") if name in rows}


def _spell(number: int, trace: Any, symbols: Symbols) -> tuple[list[str], list[str] | None, bool | None]:
    if isinstance(trace, Mapping):
        inputs, outputs, accepted = trace.get("inputs"), trace.get("outputs"), trace.get("accept")
    elif _is_pair(trace):
        inputs, outputs, accepted = (trace[0], None, trace[1]) if _is_verdict(trace[1]) else (*trace, None)
    else:
        inputs, outputs, accepted = trace, None, None
    if not isinstance(inputs, Iterable):
        raise InputError(f"trace {number} is not {_FORMS} with `inputs`: {trace!r}")
    letters = Letters(symbols.constants).spell if symbols.kind.takes_labels else None
    return (
        list(map(letters or symbols.inputs.__getitem__, inputs)),
        None if outputs is None else list(map(letters or symbols.outputs.__getitem__, outputs)),
        None if accepted is None else bool(accepted),
    )


def _is_verdict(value: Any) -> bool:
    return isinstance(value, int) and value in (0, 1) or type(value).__name__ in ("bool", "bool_")


def _is_pair(trace: Any) -> bool:
    if not isinstance(trace, list | tuple) or len(trace) != 2:
        return False
    inputs, answer = trace
    if isinstance(inputs, str):
        return isinstance(answer, bool)
    return isinstance(inputs, list | tuple) and (_is_verdict(answer) or isinstance(answer, list | tuple))
