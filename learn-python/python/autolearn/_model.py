"""Models of any kind."""

from __future__ import annotations

import functools
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._errors import Error, warn
from ._records import Difference, Reach, State, Transition, Verdict
from ._registry import KINDS
from ._symbols import Symbols

Path = str | os.PathLike[str]

# Graphviz takes minutes for more, and nobody could read the result.
_MOST_TRANSITIONS_SHOWN = 1500


@dataclass(frozen=True)
class Limits:
    """How far an operation may go. `Model.run` explains them."""

    max_registers: int | None = None
    max_states: int | None = None
    tolerance: float | None = None


@dataclass(frozen=True)
class Property:
    """A formula, a file that holds a property, or a DFA that describes a bug."""

    formula: str | None = None
    path: Path | None = None
    bug: _native.Model | None = None

    @staticmethod
    def of(given: Path | Model) -> Property:
        """Tells the three apart. A string is a formula unless it names a file."""
        if isinstance(given, Model):
            return Property(bug=given._own)
        is_path = not isinstance(given, str) or os.path.isfile(given) or given.endswith((".ltl", ".mso"))
        return Property(path=given) if is_path else Property(formula=str(given))


class Model:
    """A state machine of any kind, from `learn`, `infer`, `load` or `from_aalpy`.

    Two models are `==` if they behave alike. A notebook shows the picture.

    >>> switch = Model.parse('digraph { __start0 -> a; a -> b [label="tap/on"]; b -> a [label="tap/off"] }')
    >>> switch
    <a Mealy machine with 2 states, 2 transitions and 1 input>
    >>> switch.run(["tap", "tap"])
    ['on', 'off']
    """

    def __init__(self, own: _native.Model, symbols: Symbols | None = None) -> None:
        self._own = own
        self._summary: dict[str, Any] = json.loads(own.summary())
        self._symbols = symbols or Symbols(KINDS[self.kind], self._summary["inputs"])

    @staticmethod
    def parse(text: str) -> Model:
        """Reads a model from text in any format that `load` reads."""
        own, assumptions = _native.Model.parse(text)
        warn(assumptions)
        return Model(own)

    @property
    def kind(self) -> str:
        """One of `autolearn.kinds()`."""
        return str(self._summary["kind"])

    @property
    def state_count(self) -> int:
        """The number of states, with a DFA's rejecting sink."""
        return int(self._summary["states"])

    @property
    def register_count(self) -> int:
        """The number of registers, which is 0 over plain inputs."""
        return int(self._summary["registers"])

    @property
    def inputs(self) -> list[Any]:
        """The inputs, or over data words the labels."""
        return [self._symbols.inputs.by_text[text] for text in self._summary["inputs"]]

    @property
    def states(self) -> list[State]:
        """The states, numbered from 0, which is the initial one."""
        return list(self._graph[0])

    @property
    def transitions(self) -> list[Transition]:
        """The transitions. `pandas.DataFrame(model.transitions)` makes a table of them."""
        return list(self._graph[1])

    @functools.cached_property
    def _graph(self) -> tuple[list[State], list[Transition]]:
        inputs, outputs = self._symbols.inputs.by_text, self._symbols.outputs.by_text

        def output(part: dict[str, Any]) -> Any:
            text = part.pop("output", None)
            return outputs[text] if isinstance(text, str) else text

        def transition(edge: dict[str, Any]) -> Transition:
            source, symbol, target = edge.pop("from"), edge.pop("input"), edge.pop("to", None)
            return Transition(source, inputs[symbol], output(edge), target, edge.pop("probability", None), edge)

        model = json.loads(self.write("json"))
        states = [State(number, s.get("accepting", output(s))) for number, s in enumerate(model["states"])]
        return states, [transition(edge) for edge in model["transitions"]]

    def run(self, word: Iterable[Any], **limits: Any) -> Any:
        """Gives a list of outputs, or for an acceptor True or False.

        A Moore machine's list starts with the output of its initial state. A model that branches gives a
        dict from each tuple of outputs to its probability, which is None if it is only nondeterministic.

        The limits, here and in the methods below, are `max_registers`, `max_states` and, for comparing
        probabilities, `tolerance`.
        """
        speaker = self._symbols.speaker()
        text, warnings = self._own.run(speaker.spell(word), Limits(**limits))
        warn(warnings)
        reply = json.loads(text)
        if "alternatives" in reply:
            ways = reply["alternatives"]
            return {tuple(map(speaker.read_output, way["outputs"])): way["probability"] for way in ways}
        return reply["accepted"] if "accepted" in reply else list(map(speaker.read_output, reply["outputs"]))

    def compare(self, other: Model, **limits: Any) -> Difference | None:
        """A shortest word on which the two differ, or None if they behave alike."""
        found = self._own.compare(other._own, Limits(**limits))
        return None if found is None else self._difference(other, *found)

    def diff(self, other: Model, **limits: Any) -> list[Difference]:
        """Every kind of difference, each with a shortest word and both outputs."""
        return [self._difference(other, *found) for found in self._own.diff(other._own, Limits(**limits))]

    def _difference(self, other: Model, word: str, a: str | None, b: str | None) -> Difference:
        # Only the other model may have the word's last input.
        ours, theirs = self._symbols.speaker(), other._symbols.speaker()
        pairs = zip(ours.read(word), theirs.read(word), strict=True)
        inputs = [own if own in self._symbols.inputs else others for own, others in pairs]
        return Difference(inputs, ours.read_output(a), theirs.read_output(b))

    def check(self, requirement: Path | Model, **limits: Any) -> Verdict:
        """Whether every word satisfies a property: a formula in LTL or MSO, a file, or a DFA of a bug.

        >>> echo = Model.parse('digraph { __start0 -> a; a -> a [label="ping/pong"] }')
        >>> echo.check("G output != pong")
        Verdict(holds=False, witness=['ping'], expected=['pong'], actual=None)
        """
        text, warnings = self._own.check(Property.of(requirement), Limits(**limits))
        warn(warnings)
        violation, speaker = json.loads(text), self._symbols.speaker()
        if violation is None:
            return Verdict(True)
        return Verdict(False, speaker.read(violation["word"]), list(map(speaker.read_output, violation["outputs"])))

    def reach(self, output: Any, steps: int) -> Reach:
        """For a model that branches: the highest probability of seeing an output within so many inputs.

        >>> coin = Model.parse('digraph { __start0 -> a; a -> a [label="toss/H:0.5"]; a -> a [label="toss/T:0.5"] }')
        >>> coin.reach("H", steps=2).probability
        0.75
        """
        best = json.loads(self._own.reach(self._symbols.outputs.spell(output), steps))
        witness = None if best["witness"] is None else self._symbols.speaker().read(best["witness"])
        inputs = self._symbols.inputs.by_text
        strategy = {(move["step"], move["state"]): inputs[move["input"]] for move in best["strategy"]}
        return Reach(best["probability"], witness, strategy)

    def test(self, system: Any = None, *, junit: Path | None = None, **options: Any) -> Verdict:
        """Whether a system behaves as the model. It takes systems and options as `learn` does.

        A witness is shrunk until no input can be dropped. `junit` names a file for a report in JUnit XML.
        With `traces=` and no system, a log is checked in its place.

        >>> echo = Model.parse('digraph { __start0 -> a; a -> a [label="ping/pong"] }')
        >>> echo.test(lambda word: ["pong" if step < 2 else "tired" for step in range(len(word))])
        Verdict(holds=False, witness=['ping', 'ping', 'ping'], expected='pong', actual='tired')
        """
        from ._test import test  # It needs this module.

        return test(self, system, junit, options)

    def canonical(self, **limits: Any) -> Model:
        """The minimal machine, or the canonical session automaton."""
        return Model(self._own.canonical(Limits(**limits)), self._symbols)

    def save(self, path: Path) -> None:
        """Writes a file, whole or not at all. The extension picks the format: .dot, .json, .svg…

        A file holds each symbol as `str` gives it. To keep the values themselves, pickle the model.
        """
        warn(self._own.save(path))

    def write(self, format: str = "dot") -> str:
        """The model as text, in the format that an extension names."""
        return self._own.write(format)

    def to_aalpy(self) -> Any:
        """The same machine as AALpy's own type. Only this needs AALpy."""
        from ._aalpy import to_aalpy  # It needs this module.

        return to_aalpy(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        return self._own.is_like(other._own) and self.compare(other) is None

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.write("json"), self._symbols)

    def __repr__(self) -> str:
        return f"<{self._summary['text']}>"

    def _repr_svg_(self) -> str | None:
        if self._summary["transitions"] > _MOST_TRANSITIONS_SHOWN:
            return None
        try:
            picture = self.write("svg")
        except (Error, OSError) as error:
            warn([f"no picture was drawn: {error}"])
            return None
        return picture[picture.index("<svg") :]


def _unpickle(text: str, symbols: Symbols) -> Model:
    return Model(_native.Model.parse(text)[0], symbols)


def load(path: Path, *, kind: str | None = None, initial: str | None = None, edge_labels: str | None = None) -> Model:
    """Reads a model file of any kind and format. Its symbols are strings.

    The keywords settle what the file leaves open, as the command's options of those names do.
    """
    own, assumptions = _native.Model.load(path, kind, initial, edge_labels)
    warn(f"{os.fspath(path)}: {assumption}" for assumption in assumptions)
    return Model(own)


def as_model(given: Path | Model) -> Model:
    """A model, or the one in a file."""
    return given if isinstance(given, Model) else load(given)
