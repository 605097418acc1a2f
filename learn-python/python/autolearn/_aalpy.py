"""To and from AALpy's automata. AALpy is imported only when a model is converted to one."""

import json
from collections.abc import Iterator
from typing import Any

from . import _native
from ._errors import InputError
from ._model import Model
from ._registry import KINDS
from ._symbols import Symbols

# For each kind, AALpy's classes for the automaton and for a state.
_CLASSES = {
    "dfa": ("Dfa", "DfaState"),
    "mealy": ("MealyMachine", "MealyState"),
    "moore": ("MooreMachine", "MooreState"),
    "nondeterministic": ("Onfsm", "OnfsmState"),
    "stochastic": ("StochasticMealyMachine", "StochasticMealyState"),
    "mdp": ("Mdp", "MdpState"),
}


def to_aalpy(model: Model) -> Any:
    """See `Model.to_aalpy`."""
    import aalpy.automata

    # AALpy's DFAs have no transition that rejects by being missing.
    if KINDS[model.kind].gives_verdicts and len(model.transitions) != model.state_count * len(model.inputs):
        model = model.canonical()
    kind = model.kind
    if kind not in _CLASSES:
        raise InputError(f"AALpy has no automata of the kind {kind}")
    automaton, state = (getattr(aalpy.automata, name) for name in _CLASSES[kind])
    has_output = KINDS[kind].has_first_output
    states = [state(f"s{number}", *[output][:has_output]) for number, output in model.states]
    for step in model.transitions:
        source, target = states[step.source], states[step.target]
        if kind == "nondeterministic":
            source.transitions[step.input].append((step.output, target))
        elif kind == "stochastic":
            source.transitions[step.input].append((target, step.output, step.probability))
        elif kind == "mdp":
            source.transitions[step.input].append((target, step.probability))
        else:
            source.transitions[step.input] = target
            if kind == "mealy":
                source.output_fun[step.input] = step.output
    return automaton(states[0], states)


def from_aalpy(automaton: Any) -> Model:
    """Converts one of AALpy's DFAs, Mealy, Moore, nondeterministic or stochastic machines, or MDPs."""
    names = [cls.__name__ for cls in type(automaton).__mro__]
    kind = next((kind for name in names for kind, (own, _) in _CLASSES.items() if own == name), None)
    if kind is None:
        raise InputError(f"no kind of model stands for {names[0]}")
    symbols = Symbols(KINDS[kind], (symbol for state in automaton.states for symbol in state.transitions))
    numbers = {id(state): number for number, state in enumerate(automaton.states)}

    def node(state: Any) -> dict[str, Any]:
        if kind == "dfa":
            return {"accepting": bool(state.is_accepting)}
        return {"output": symbols.outputs[state.output]} if KINDS[kind].has_first_output else {}

    def edges(state: Any) -> Iterator[dict[str, Any]]:
        for symbol in state.transitions:
            for target, more in _steps(kind, state, symbol):
                if "output" in more:
                    more["output"] = symbols.outputs[more["output"]]
                yield {
                    "from": numbers[id(state)],
                    "input": symbols.inputs[symbol],
                    "to": numbers[id(target)],
                } | more

    document = {
        "format_version": 1,
        "kind": kind,
        "inputs": list(symbols.inputs.values()),
        "initial": numbers[id(automaton.initial_state)],
        "states": [node(state) for state in automaton.states],
        "transitions": [edge for state in automaton.states for edge in edges(state)],
    }
    return Model(_native.Model.parse(json.dumps(document))[0], symbols)


def _steps(kind: str, state: Any, symbol: Any) -> list[tuple[Any, dict[str, Any]]]:
    ways = state.transitions[symbol]
    if kind == "nondeterministic":
        return [(target, {"output": output}) for output, target in ways]
    if kind == "stochastic":
        return [(target, {"output": output, "probability": chance}) for target, output, chance in ways]
    if kind == "mdp":
        return [(target, {"probability": chance}) for target, chance in ways]
    return [(ways, {"output": state.output_fun[symbol]} if kind == "mealy" else {})]
