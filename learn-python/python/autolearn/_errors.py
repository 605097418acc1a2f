"""Exceptions and warnings. An exception in your own code is not wrapped in any of them."""

import inspect
import re
import warnings
from collections.abc import Iterable

_OPTION = re.compile(r"(?<![\w`-])--([a-z]+(?:-[a-z]+)*)")


def in_keywords(message: str) -> str:
    """The engine names options as the command has them.

    >>> in_keywords("--max-states raises it")
    '`max_states` raises it'
    """
    return _OPTION.sub(lambda option: f"`{option[1].replace('-', '_')}`", message)


class Error(Exception):
    """Anything that autolearn itself raises, but for an `OSError` about a file."""

    def __str__(self) -> str:
        return in_keywords(super().__str__())


class InputError(Error, ValueError):
    """An argument, a word, a formula or a file's content makes no sense."""


class SystemFailure(Error):
    """The system failed, contradicted itself or its store, or is of no kind that can be learned."""


class LimitError(Error):
    """A budget or a limit on size was reached before there was any result."""


class InternalError(Error):
    """A bug in autolearn."""


class LearningWarning(UserWarning):
    """A reason to doubt a result, or something that had to be assumed."""


def warn(messages: Iterable[str]) -> None:
    """Issues each message as a warning about the first caller outside this package."""
    for message in messages:
        warnings.warn(in_keywords(message), LearningWarning, stacklevel=_depth_in_package())


def _depth_in_package() -> int:
    frame, depth = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
