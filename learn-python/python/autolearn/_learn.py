"""Active learning."""

import contextlib
import json
from collections.abc import Callable, Hashable, Iterable
from typing import Any

from . import _native
from ._errors import InternalError, in_keywords, warn
from ._model import Model, Path
from ._records import Result, Tally
from ._setup import Oracle, Setup, prepare
from ._symbols import Labels
from ._watch import Progress, watched

_NOTHING = Tally(0, 0)


def learn(
    system: Any = None,
    inputs: Iterable[Hashable] | None = None,
    *,
    labels: Labels | None = None,
    kind: str | None = None,
    factory: Callable[[], Any] | None = None,
    exec: Path | list[str] | None = None,
    connect: str | list[str] | None = None,
    jobs: int = 1,
    oracle: str | Oracle | None = None,
    reference: Model | Path | None = None,
    words: Iterable[Iterable[Any]] | Path | None = None,
    check: Model | Path | None = None,
    from_: Model | Path | list[Model | Path] | None = None,
    traces: Any = None,
    store: Path | None = None,
    progress: Progress = None,
    **options: Any,
) -> Result:
    """Learns a system's state machine by asking it questions.

    >>> class Turnstile:
    ...     def reset(self):
    ...         self.paid = False
    ...     def step(self, action):
    ...         passes, self.paid = self.paid and action == "push", action == "coin"
    ...         return passes
    >>> result = learn(Turnstile(), inputs=["coin", "push"], seed=1)
    >>> result.outcome, result.model.state_count, result.model.run(["push", "coin", "push"])
    ('passed-tests', 2, [False, False, True])

    Args:
        system: One of these:
            an object with `reset()`, `step(input)` and perhaps `tear_down()`;
            an AALpy `SUL`;
            a function of a word, which is a list, that gives an output for each input (a Mealy machine),
            True or False (a DFA), or the last output (a Moore machine);
            a `Model` or a model file, which is run as a black box.
        inputs: Any hashable values. Outputs may be any too. Values that are `==` are one symbol.
        labels: In place of `inputs`, for data words: `{"open": 1, "commit": 0}`. A letter is then a tuple
            such as `("open", 7)`, or the label alone if it has no values.
        kind: One of `autolearn.kinds()`. An object is a Mealy machine, or with `labels` a session
            automaton, unless this says otherwise. For a kind whose states have outputs, `reset` returns
            the first one. A function is asked the empty word to find its kind.
        factory: In place of `system`: makes a copy of it. A class given as `system` is one too.
        exec: In place of `system`: a command that speaks the line protocol.
        connect: In place of `system`: the `HOST:PORT` of a server that does, or a list of them.
        jobs: How many copies run at once, in threads. That helps where the system waits on a network.
        oracle: A name from `autolearn.oracles()`, or a function `oracle(hypothesis, random)` that gives the
            words to test. The first on which the system differs is the counterexample.
        reference: A model known to be right. Testing goes on until the hypothesis equals it.
        words: Known scenarios, which are tested first, or a file of them.
        check: A property as for `Model.check`. A violation that the system confirms ends the run.
        from_: Models of similar systems, as a head start.
        traces: Logs as for `infer`, as a head start.
        store: A file that keeps every answer, so that the same call resumes.
        progress: Whether to show a progress line, or a function that gets it twice a second. By default it
            shows in a terminal and in a notebook.
        **options: Any other option of `autolearn learn`, such as `learner`, `seed`, `effort`, `noisy`,
            `max_queries`, `max_time` or `reply_timeout`. `autolearn.options()` lists the engine's.

    Returns:
        The result, also if a budget ends the run: its outcome is then `stopped`.

    Raises:
        An exception in your own code as itself, and `KeyboardInterrupt` after Ctrl-C. Each gets the
        attributes `query` and `hypothesis`.
    """
    named: dict[str, Any] = dict(
        inputs=inputs, labels=labels, kind=kind, factory=factory, exec=exec, connect=connect, jobs=jobs
    )
    named |= dict(oracle=oracle, reference=reference, words=words, check=check, traces=traces, store=store)
    setup = prepare(system, named | {"from_": options.pop("from", from_)} | options)
    with watched(progress, setup.symbols) as run:
        summary, details, warnings = _native.learn(run, setup)
    own = run.hypothesis()
    if own is None:
        raise InternalError("the run left no model")
    besides = [0] * setup.own_queries
    if store is not None and setup.copies:
        besides += _recover_outputs(own, setup)
    warn(warnings)
    return result(Model(own, setup.symbols), json.loads(details), summary, Tally(len(besides), sum(besides)))


def _recover_outputs(own: _native.Model, setup: Setup) -> list[int]:
    """A store holds only the outputs' texts, so the system is asked for the values that it has not shown.

    Returns the length of each word asked.
    """
    symbols, asked = setup.symbols, []
    if symbols.kind.takes_labels or symbols.kind.gives_verdicts:
        return []
    model, words = Model(own), {0: list[str]()}
    states = model.states
    # A system that is out of reach has had its warning, and its outputs stay text.
    with contextlib.suppress(Exception):
        # They are in breadth-first order.
        for step in model.transitions:
            word = [*words[step.source], step.input]
            words.setdefault(step.target, word)
            if {step.output, states[step.target].output} - {None} - symbols.outputs.by_text.keys():
                asked.append(len(word))
                setup.copies[0].ask(word, symbols.kind.has_first_output)
    return asked


def result(model: Model, details: dict[str, Any], summary: str, besides: Tally = _NOTHING) -> Result:
    """The result of a run, for which this half has asked the system `besides` more."""
    learning, testing = (Tally(**details.get(phase, _NOTHING._asdict())) for phase in ("learning", "testing"))
    learning = Tally(learning.queries + besides.queries, learning.symbols + besides.symbols)
    return Result(
        model=model,
        outcome=details["outcome"],
        cost=sum(learning) + sum(testing),
        learning=learning,
        testing=testing,
        rounds=details.get("rounds", 0),
        seconds=details.get("seconds", 0.0),
        warnings=list(map(in_keywords, details.get("warnings", []))),
        details=details,
        summary=in_keywords(summary.rstrip()),
    )
