"""What the engine offers by name. Every list comes from its registry."""

import json
from dataclasses import dataclass

from . import _native

_REGISTRY = json.loads(_native.registry())

VERSION: str = _REGISTRY["version"]


@dataclass(frozen=True)
class Kind:
    """A kind of model, and how a system of that kind is spoken to."""

    name: str
    takes_labels: bool
    gives_verdicts: bool
    has_first_output: bool


KINDS = {kind["name"]: Kind(**kind) for kind in _REGISTRY["kinds"]}


def usual_kind(takes_labels: bool) -> Kind:
    """What a system is taken for if nothing says otherwise."""
    return KINDS[_REGISTRY["usual_for_labels" if takes_labels else "usual_for_inputs"]]


def kinds() -> list[str]:
    """The values of `kind=`.

    >>> "mealy" in kinds()
    True
    """
    return list(KINDS)


def learners() -> list[str]:
    """The values of `learner=` for `learn` and `bench`. Settings follow colons: `dt:search=forward`."""
    return list(_REGISTRY["learners"])


def passive_learners() -> list[str]:
    """The values of `learner=` for `infer`."""
    return list(_REGISTRY["passive_learners"])


def oracles() -> list[str]:
    """The values of `oracle=`, besides a function of your own."""
    return list(_REGISTRY["oracles"])


def encodings() -> list[str]:
    """The values of `encoding=`, for session automata."""
    return list(_REGISTRY["encodings"])


def options() -> list[str]:
    """The keywords of `learn` that choose its method and budgets, such as `seed` and `max_time`."""
    return list(_REGISTRY["options"])


def passive_options() -> list[str]:
    """The same for `infer`."""
    return list(_REGISTRY["passive_options"])
