"""The engine knows inputs and outputs by their text. This keeps the values behind the texts."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _native
from ._errors import InputError
from ._registry import Kind

Labels = str | Mapping[str, int] | Iterable[str]

_PLAIN_VALUE = re.compile(r"[A-Za-z0-9_.-]+")
_NUMBER = re.compile(r"0|-?[1-9][0-9]*")
_LETTER = re.compile(r"([^()]*)\((.*)\)")


class Values(dict[str, Any]):
    """From text to value. A text that no value has taken stands for itself."""

    def __missing__(self, text: str) -> str:
        return text


class Texts(dict[Hashable, str]):
    """From value to text, which is `str(value)` unless another value has that.

    >>> texts = Texts([1, "1", None])
    >>> texts[1], texts["1"], texts.by_text["None"]
    ('1 (int)', '1', None)
    """

    def __init__(self, values: Iterable[Hashable] = ()) -> None:
        super().__init__()
        self.by_text = Values()
        # A string keeps its own text, so that it reads the same in a file.
        for value in sorted(values, key=lambda value: not isinstance(value, str)):
            self[value]

    def __missing__(self, value: Hashable) -> str:
        text = str(value)
        # Another thread may be at this too, and `setdefault` lets only one of them win.
        while (holder := self.by_text.setdefault(text, value)) is not value and holder != value:
            text += f" ({type(value).__name__})"
        self[value] = text
        return text

    def adopt(self, other: "Texts") -> None:
        """Takes over the texts of another model, so that the two agree."""
        self.update(other)
        self.by_text.update(other.by_text)

    def spell(self, value: Hashable) -> str:
        """The text of a value, which is not added if it is new."""
        return self.get(value, str(value))


class Verdicts(dict[Hashable, str]):
    """From an acceptor's reply to its text."""

    def __init__(self) -> None:
        super().__init__({True: "accept", False: "reject"})

    def __missing__(self, reply: Hashable) -> str:
        raise TypeError(f"a system that accepts or rejects must give True or False, not {reply!r}")


class Letters:
    """Data letters as tuples, such as `("forw", 1, 2)`. One with no values is its label alone.

    >>> letters = Letters()
    >>> letters.spell(("put", "a key", 7)), letters.read("got(value.0,7)"), letters.read("ok")
    ('put(value.0,7)', ('got', 'a key', 7), 'ok')
    """

    def __init__(self, constants: Iterable[Hashable] = ()) -> None:
        self._constants = list(constants)
        self.forget()

    def forget(self) -> None:
        """Drops the values of a query that is over."""
        self._values: dict[str, Hashable] = {}
        self._odd: dict[Hashable, str] = {}
        for constant in self._constants:
            self.spell_value(constant)

    def spell_value(self, value: Hashable) -> str:
        """Values that print alike are one, as they are on the line protocol."""
        text = str(value)
        if not _PLAIN_VALUE.fullmatch(text):
            text = self._odd.setdefault(value, f"value.{len(self._odd)}")
        self._values.setdefault(text, value)
        return text

    def spell(self, letter: Any) -> str:
        """The letter as the engine reads it."""
        if not isinstance(letter, tuple | list) or not letter:
            return str(letter)
        label, *values = letter
        return f"{label}({','.join(map(self.spell_value, values))})" if values else str(label)

    def read(self, text: str) -> Hashable:
        """The letter that the engine has written."""
        parts = _LETTER.fullmatch(text)
        if parts is None:
            return text
        return (parts[1], *(self._value(value.strip()) for value in parts[2].split(",")))

    def _value(self, text: str) -> Hashable:
        if text in self._values:
            return self._values[text]
        return int(text) if _NUMBER.fullmatch(text) else text


def spell_labels(labels: Labels) -> str:
    """Labels as the command takes them.

    >>> spell_labels({"forw": 2, "commit": 0})
    'forw/2,commit/0'
    """
    if isinstance(labels, Mapping):
        return ",".join(f"{label}/{arity}" for label, arity in labels.items())
    return labels if isinstance(labels, str) else ",".join(labels)


class Symbols:
    """The values that one model's inputs, outputs and constants stand for."""

    def __init__(self, kind: Kind, inputs: Iterable[Hashable] = (), constants: Iterable[Hashable] = ()):
        self.kind = kind
        self.inputs, self.outputs, self.constants = Texts(inputs), Texts(), list(constants)

    def speaker(self) -> "Speaker":
        """Spells and reads the words of one query."""
        return Speaker(self)


class Speaker:
    """Words and replies as Python has them, and as text. Data values hold for one query."""

    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._letters = Letters(symbols.constants) if symbols.kind.takes_labels else None

    def spell_inputs(self, word: Iterable[Any]) -> list[str]:
        """A string is a word as the command takes it, unless each of its characters is an input."""
        inputs = self._symbols.inputs
        if isinstance(word, str) and (self._letters or not all(c in inputs for c in word)):
            return [word] if self._letters else _native.split_word(word)
        if not isinstance(word, Iterable):
            raise InputError(f"a word is a list of inputs, not {word!r}")
        return [(self._letters or inputs).spell(symbol) for symbol in word]

    def spell(self, word: Iterable[Any]) -> str:
        """The word as one text."""
        texts = self.spell_inputs(word)
        return " ".join(texts) if self._letters else _native.join_word(texts)

    def read(self, word: str) -> list[Any]:
        """The inputs of a word that the engine has written."""
        if self._letters:
            return [self._letters.read(letter) for letter in re.findall(r"[^\s(]+(?:\([^)]*\))?", word)]
        return [self._symbols.inputs.by_text[text] for text in _native.split_word(word)]

    def read_output(self, text: str | None) -> Any:
        """An output or a verdict that the engine has written."""
        if text is None:
            return None
        if self._symbols.kind.gives_verdicts:
            return text == "accept"
        return self._letters.read(text) if self._letters else self._symbols.outputs.by_text[text]
