"""What calls return, besides models."""

from __future__ import annotations

import html
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ._model import Model


class Tally(NamedTuple):
    """The words that reached the system, and their letters."""

    queries: int
    symbols: int


@dataclass(frozen=True)
class Result:
    """A model, and how it came about. It prints as the command's summary."""

    model: Model
    outcome: str
    """`equivalent` (proved against a model), `passed-tests`, `stopped`, or for `infer` `inferred`."""
    cost: int
    """Queries plus symbols, learning and testing together."""
    learning: Tally
    testing: Tally
    rounds: int
    seconds: float
    warnings: list[str]
    details: dict[str, Any] = field(repr=False)
    """All that the command prints with `--json`."""
    summary: str = field(repr=False)

    def __str__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.summary)}</pre>{self.model._repr_svg_() or ''}"


@dataclass(frozen=True)
class Verdict:
    """The answer of `Model.check` or `Model.test`. It is true if the model held."""

    holds: bool | None
    """None if a budget ended the test first."""
    witness: list[Any] | None = None
    """A word that shows that it does not hold."""
    expected: Any = None
    """The model's last output on the witness. For `check`, all of its outputs."""
    actual: Any = None
    """The last output of the system or the log."""
    details: dict[str, Any] = field(default_factory=dict, repr=False)
    """All that the command prints with `--json`."""

    def __bool__(self) -> bool:
        return bool(self.holds)


class Difference(NamedTuple):
    """A word, and what each of two models says at its last step: None if it has no such transition."""

    word: list[Any]
    a: Any
    b: Any


class Reach(NamedTuple):
    """The best chance of seeing an output, from `Model.reach`."""

    probability: float | None
    """None if the model is only nondeterministic."""
    witness: list[Any] | None
    """The inputs of a likely run that shows the output, or None if it cannot occur."""
    strategy: dict[tuple[int, int], Any]
    """The best input for each step, from 1, and state."""


class State(NamedTuple):
    """A state. Its `output` is a Moore machine's output, or whether an acceptor accepts there."""

    number: int
    output: Any


@dataclass(frozen=True)
class Transition:
    """A transition between the states of these numbers. Over data words its input is text."""

    source: int
    input: Any
    output: Any
    target: int
    probability: float | None = None
    details: dict[str, Any] = field(default_factory=dict, repr=False, hash=False)
    """What else the model's JSON says of it, such as a guard."""
