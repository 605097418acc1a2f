"""Python objects as systems: a function of a word, an object with `reset` and `step`, or AALpy's `SUL`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from ._errors import InputError
from ._registry import KINDS, Kind, usual_kind
from ._symbols import Letters, Symbols, Verdicts


@dataclass(frozen=True)
class Copy:
    """One copy of a system, as the engine calls it. It looks each input and output up in a mapping."""

    reset: Callable[[], Any] | None
    call: Callable[[Any], Any]
    tear_down: Callable[[], Any] | None
    inputs: Any
    outputs: Any

    def ask(self, word: list[str], has_first_output: bool) -> list[str]:
        """Runs a word as the engine would."""
        inputs = [self.inputs[text] for text in word]
        if self.reset is None:
            replies = [self.call(inputs)] if has_first_output else self.call(inputs)
        else:
            try:
                replies = [self.reset()][:has_first_output] + [self.call(symbol) for symbol in inputs]
            finally:
                if self.tear_down is not None:
                    self.tear_down()
        return [self.outputs[reply] for reply in replies]


class _Lookup:
    """A function as a mapping that remembers nothing."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def __getitem__(self, key: Any) -> Any:
        return self._function(key)


def _has(system: Any, *methods: str) -> bool:
    return all(callable(getattr(system, method, None)) for method in methods)


def is_sul(system: Any) -> bool:
    """Whether it is AALpy's `SUL`, or looks like one."""
    return _has(system, "pre", "step", "post")


def is_stepwise(system: Any) -> bool:
    """Whether it takes one input at a time."""
    return is_sul(system) or _has(system, "reset", "step")


class Copies:
    """The copies of a system, and the queries that it took to make them ready."""

    def __init__(self, system: Any, factory: Callable[[], Any] | None, jobs: int) -> None:
        if isinstance(system, type):
            system, factory = None, system
        if factory is None and jobs > 1:
            raise InputError("`jobs` needs copies of the system: pass `factory=`, which makes one")
        self._systems = [system] if factory is None else [factory() for _ in range(jobs)]
        self._first = self._systems[0]
        if not is_stepwise(self._first) and not callable(self._first):
            raise TypeError(
                "a system is a function of a word, an object with `reset` and `step`, an AALpy SUL or a "
                f"model, not {self._first!r}"
            )
        self.queries = 0
        self._first_output: list[Any] = []

    @property
    def name(self) -> str:
        """What an answer store knows it by."""
        named = self._first if hasattr(self._first, "__qualname__") else type(self._first)
        return f"{named.__module__}.{named.__qualname__}"

    def kind(self, takes_labels: bool) -> Kind:
        """A function shows its kind in its answer to the empty word. An object must be told."""
        if is_stepwise(self._first):
            return usual_kind(takes_labels)
        self.queries += 1
        answer = self._first([])
        has_first_output = not (isinstance(answer, Sequence) and not isinstance(answer, str) and not answer)
        gives_verdicts = type(answer).__name__ in ("bool", "bool_")
        shown = (takes_labels, gives_verdicts, has_first_output)
        fitting = (k for k in KINDS.values() if (k.takes_labels, k.gives_verdicts, k.has_first_output) == shown)
        return next(fitting, usual_kind(takes_labels))

    def for_engine(self, symbols: Symbols) -> list[Copy]:
        """The copies with the mappings for their symbols."""
        return [self._copy(system, symbols) for system in self._systems]

    def _copy(self, system: Any, symbols: Symbols) -> Copy:
        kind = symbols.kind
        reset, call, tear_down = None, system, None
        if is_sul(system):
            reset = self._sul_reset(system) if kind.has_first_output else system.pre
            call, tear_down = system.step, system.post
        elif is_stepwise(system):
            reset, call, tear_down = system.reset, system.step, getattr(system, "tear_down", None)
        outputs: Any = Verdicts() if kind.gives_verdicts else symbols.outputs
        if not kind.takes_labels:
            return Copy(reset, call, tear_down, symbols.inputs.by_text, outputs)

        letters = Letters(symbols.constants)

        def end_query() -> None:
            letters.forget()
            if tear_down is not None:
                tear_down()

        outputs = outputs if kind.gives_verdicts else _Lookup(letters.spell)
        return Copy(reset, call, end_query, _Lookup(letters.read), outputs)

    def _sul_reset(self, sul: Any) -> Callable[[], Any]:
        """AALpy gets the first output by `step(None)`, and only in a query that has no other step."""
        if not self._first_output:
            self.queries += 1
            sul.pre()
            try:
                self._first_output.append(sul.step(None))
            finally:
                sul.post()

        def reset() -> Any:
            sul.pre()
            return self._first_output[0]

        return reset
