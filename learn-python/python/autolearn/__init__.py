"""Learns the state machine of a black box by asking it questions.

>>> import autolearn
>>> result = autolearn.learn(lambda word: word[-2:] == ["a", "b"], inputs=["a", "b"])
>>> result.model.state_count, result.model.run(["b", "a", "b"])
(3, True)
"""

from ._aalpy import from_aalpy
from ._bench import bench
from ._errors import Error, InputError, InternalError, LearningWarning, LimitError, SystemFailure
from ._infer import infer
from ._learn import learn
from ._model import Model, load
from ._records import Difference, Reach, Result, State, Tally, Transition, Verdict
from ._registry import VERSION, encodings, kinds, learners, options, oracles, passive_learners
from ._watch import last_hypothesis

__version__: str = VERSION

__all__ = [
    "Difference",
    "Error",
    "InputError",
    "InternalError",
    "LearningWarning",
    "LimitError",
    "Model",
    "Reach",
    "Result",
    "State",
    "SystemFailure",
    "Tally",
    "Transition",
    "Verdict",
    "bench",
    "encodings",
    "from_aalpy",
    "infer",
    "kinds",
    "last_hypothesis",
    "learn",
    "learners",
    "load",
    "options",
    "oracles",
    "passive_learners",
]
