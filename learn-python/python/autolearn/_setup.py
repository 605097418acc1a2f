"""Sorts the keywords of `learn` and `Model.test` into what the engine takes."""

from __future__ import annotations

import inspect
import json
import math
import os
import random
import shlex
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field, fields
from typing import Any

from . import _native
from ._errors import InputError
from ._model import Model, Path, Property, as_model
from ._registry import KINDS, Kind, options, usual_kind
from ._symbols import Labels, Letters, Symbols, spell_labels
from ._systems import Copies, Copy
from ._traces import read_traces

Oracle = Callable[..., Iterable[Iterable[Any]] | None]


@dataclass(frozen=True)
class Lines:
    """A command or servers behind the line protocol."""

    command: str | None
    addresses: list[str]
    jobs: int
    reset_word: str = "reset"
    no_reset_reply: bool = False
    reply_timeout: float | None = None
    skip_greeting: bool = False
    greeting_lines: int | None = None


@dataclass
class Setup:
    """One run, as the engine takes it."""

    symbols: Symbols
    kind: str
    inputs: list[str]
    labels: str | None
    options: str = "{}"
    oracles: list[tuple[str, Callable[[int], Any]]] = field(default_factory=list)
    model: _native.Model | None = None
    copies: list[Copy] = field(default_factory=list)
    lines: Lines | None = None
    reference: _native.Model | None = None
    words: list[str] = field(default_factory=list)
    words_file: Path | None = None
    check: Property | None = None
    head_starts: list[_native.Model] = field(default_factory=list)
    traces: _native.Traces | None = None
    store: Path | None = None
    name: str = ""
    system_moved: bool = False
    trace: bool = False
    own_queries: int = 0
    """The queries that were asked to get this far."""


def prepare(system: Any, keywords: dict[str, Any], like: Model | None = None) -> Setup:
    """`like` is a model that has the system's kind, inputs and symbols."""
    keywords = {name: value for name, value in keywords.items() if value is not None}
    reference = as_model(keywords.pop("reference")) if "reference" in keywords else None
    target = _target(system, keywords)
    setup = _alphabet(target, keywords, like or (target if isinstance(target, Model) else reference))
    symbols = setup.symbols
    if isinstance(target, Model):
        setup.model = target._own
    elif isinstance(target, Lines):
        setup.lines = target
    else:
        setup.copies, setup.name, setup.own_queries = target.for_engine(symbols), target.name, target.queries
    setup.reference = None if reference is None else reference._own

    words = keywords.pop("words", [])
    if isinstance(words, str | os.PathLike):
        setup.words_file = words
    else:
        setup.words = [symbols.speaker().spell(word) for word in words]
    if "check" in keywords:
        setup.check = Property.of(keywords.pop("check"))
    if "traces" in keywords:
        setup.traces = read_traces(keywords.pop("traces"), symbols, keywords.pop("columns", None))
    setup.head_starts = [as_model(old)._own for old in one_or_many(keywords.pop("from_", []))]
    for name in ("store", "system_moved", "trace"):
        setattr(setup, name, keywords.pop(name, getattr(setup, name)))
    if not isinstance(keywords.get("oracle", ""), str):
        keywords["oracle"], start = own_oracle(keywords["oracle"], symbols)
        setup.oracles = [(keywords["oracle"], start)]
    setup.options = spell_options(keywords, options())
    return setup


def _target(system: Any, keywords: dict[str, Any]) -> Model | Lines | Copies:
    command, addresses = keywords.pop("exec", None), keywords.pop("connect", None)
    factory, jobs = keywords.pop("factory", None), keywords.pop("jobs", 1)
    if sum(way is not None for way in (system, command, addresses, factory)) != 1:
        raise TypeError("give one of a system, `factory=`, `exec=` and `connect=`")
    if not isinstance(jobs, int) or not 1 <= jobs <= 1024:
        raise InputError(f"`jobs` is a whole number from 1 to 1024, not {jobs!r}")
    if isinstance(system, Model | str | os.PathLike):
        return as_model(system)
    if command is None and addresses is None:
        return Copies(system, factory, jobs)
    if isinstance(command, list | tuple):
        command = shlex.join(map(str, command))
    protocol = {f.name: keywords.pop(f.name) for f in fields(Lines) if f.name in keywords}
    return Lines(command and os.fspath(command), one_or_many(addresses or []), jobs, **protocol)


def _alphabet(target: Model | Lines | Copies, keywords: dict[str, Any], known: Model | None) -> Setup:
    inputs: list[Hashable] | None = list(keywords.pop("inputs")) if "inputs" in keywords else None
    labels: Labels | None = keywords.pop("labels", None)
    if inputs is None and labels is None:
        if known is None:
            raise TypeError("say what the system takes: `inputs=[…]`, or for data words `labels={…}`")
        inputs, labels = known.inputs, known._summary["labels"]
    if labels is None and not inputs:
        raise InputError("the list of inputs is empty")

    if "kind" in keywords:
        kind = _kind(keywords.pop("kind"))
    elif known is not None:
        kind = KINDS[known.kind]
    else:
        kind = (target.kind if isinstance(target, Copies) else usual_kind)(labels is not None)

    constants = list(keywords.get("constants", known._symbols.constants if known else []))
    symbols = Symbols(kind, inputs or [], constants)
    if known is not None:
        symbols.outputs.adopt(known._symbols.outputs)
    if constants:
        keywords["constants"] = list(map(Letters(constants).spell_value, constants))
    texts = list(dict.fromkeys(symbols.inputs[value] for value in inputs or []))
    return Setup(symbols, kind.name, texts, None if labels is None else spell_labels(labels))


def _kind(name: str) -> Kind:
    if name not in KINDS:
        raise InputError(f"no kind is called `{name}`; there are {', '.join(KINDS)}")
    return KINDS[name]


def one_or_many(given: Any) -> list[Any]:
    """A list of paths, addresses or models, where a single one may stand alone."""
    return [given] if isinstance(given, str | os.PathLike | Model) else list(given)


def spell_options(keywords: dict[str, Any], known: list[str]) -> str:
    """The engine's options as JSON."""
    for name, value in keywords.items():
        if isinstance(value, float) and not math.isfinite(value):
            raise InputError(f"`{name}` must be a finite number")
        if name not in known:
            raise TypeError(f"unexpected keyword `{name}`; the engine's options are {', '.join(known)}")
    # NumPy's numbers say what they are in Python's.
    return json.dumps(keywords, default=lambda value: value.item() if hasattr(value, "item") else str(value))


def own_oracle(oracle: Oracle, symbols: Symbols | None = None) -> tuple[str, Callable[[int], Any]]:
    """The name of a user's oracle, and what starts it for a run with a given seed."""
    if not callable(oracle):
        raise TypeError(f"an oracle is a name or a function of the hypothesis, not {oracle!r}")
    takes_random = len(inspect.signature(oracle).parameters) > 1

    def start(seed: int) -> Callable[[_native.Model], Iterator[str]]:
        generator = random.Random(seed)

        def tests(own: _native.Model) -> Iterator[str]:
            hypothesis = Model(own, symbols)
            words = oracle(hypothesis, generator) if takes_random else oracle(hypothesis)
            return (hypothesis._symbols.speaker().spell(word) for word in words or ())

        return tests

    return getattr(oracle, "__name__", type(oracle).__name__), start
