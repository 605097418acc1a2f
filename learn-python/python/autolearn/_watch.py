"""What goes on beside a run: Ctrl-C, the progress line, and keeping the last hypothesis."""

from __future__ import annotations

import contextlib
import os
import shutil
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator

from . import _native
from ._errors import warn
from ._model import Model
from ._symbols import Symbols

Progress = bool | Callable[[str], object] | None

# Seconds between two updates of the progress line, and before the first.
_PERIOD = 0.5

_last: Model | None = None


def last_hypothesis() -> Model | None:
    """The model that the latest call of `learn` had when an exception or Ctrl-C ended it.

    The exception has it too, as its `hypothesis`.
    """
    return _last


def _notify(line: str, is_warning: bool) -> None:
    if is_warning:
        warn([line])
    else:
        print(line)


@contextlib.contextmanager
def watched(
    progress: Progress,
    symbols: Symbols | None = None,
    status: Callable[[_native.Run], str] = _native.Run.status,
) -> Iterator[_native.Run]:
    """A run whose work is done on this thread, so that a system may be tied to it."""
    run = _native.Run(_notify)
    line = _Line() if progress is True or (progress is None and _is_seen()) else None
    show = progress if callable(progress) else line.show if line else None
    try:
        with _companion(run, (lambda: show(status(run))) if show else None):
            yield run
    except BaseException as error:
        _annotate(error, run, symbols)
        raise
    finally:
        if line:
            line.clear()


def _annotate(error: BaseException, run: _native.Run, symbols: Symbols | None) -> None:
    global _last
    own, query = run.hypothesis(), run.query()
    hypothesis = own and Model(own, symbols)
    notes = []
    if query is not None:
        notes.append(f"autolearn: the system raised this in the query {query!r}")
    if hypothesis is not None:
        _last = hypothesis
        notes.append(f"autolearn: autolearn.last_hypothesis() gives {hypothesis._summary['text']}")
    # The exception's own attributes come first, and a frozen one takes none.
    with contextlib.suppress(AttributeError, TypeError):
        for name, value in (("query", query), ("hypothesis", hypothesis)):
            if not hasattr(error, name):
                setattr(error, name, value)
        if notes:
            vars(error).setdefault("__notes__", []).extend(notes)


@contextlib.contextmanager
def _companion(run: _native.Run, tick: Callable[[], object] | None) -> Iterator[None]:
    """A thread that ticks, and hears signals.

    Python handles a signal only when it runs Python code, which the engine may not do for long. But it
    writes the signal's number to a socket at once.
    """
    hearing, speaking = socket.socketpair()
    speaking.setblocking(False)
    is_main = threading.current_thread() is threading.main_thread()
    stops = is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    previous = signal.set_wakeup_fd(speaking.fileno(), warn_on_full_buffer=False) if stops else -1

    def listen() -> None:
        hearing.settimeout(_PERIOD)
        while True:
            try:
                numbers = hearing.recv(64)
            except TimeoutError:
                if tick:
                    tick()
                continue
            if not numbers:
                return
            if signal.SIGINT in numbers:
                run.interrupt()
            if previous != -1:
                # An event loop was listening before.
                with contextlib.suppress(OSError):
                    os.write(previous, numbers)

    thread = threading.Thread(target=listen, name="autolearn progress", daemon=True)
    try:
        thread.start()
        yield
    finally:
        if stops:
            signal.set_wakeup_fd(previous)
        speaking.close()
        thread.join()
        hearing.close()


def _is_seen() -> bool:
    """Whether standard error is a terminal or a notebook."""
    return type(sys.stderr).__module__.startswith("ipykernel") or (sys.stderr is not None and sys.stderr.isatty())


class _Line:
    """One line on standard error that is written over. Notebooks know no escape codes, but do know `\\r`."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, text: str) -> None:
        if sys.stderr.isatty():
            text = text[: shutil.get_terminal_size().columns - 1]
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
