import os
import signal
import subprocess
import sys
import threading
import traceback

import pytest
from systems import ACTIONS, ROOT, Queue, by_word

import autolearn


class Jam(Exception):
    pass


class Jamming(Queue):
    def step(self, action):
        if self.resets == 30:
            raise Jam(action)
        return super().step(action)


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("shape", [lambda system: system, by_word])
def test_an_exception_arrives_as_itself_with_its_traceback_and_query(shape, jobs):
    with pytest.raises(Jam) as caught:
        autolearn.learn(factory=lambda: shape(Jamming()), inputs=ACTIONS, jobs=jobs)
    error = caught.value
    assert traceback.extract_tb(error.__traceback__)[-1].line == "raise Jam(action)"
    assert error.args[0] in error.query and repr(error.query) in error.__notes__[0]
    assert error.hypothesis is autolearn.last_hypothesis() and error.hypothesis.state_count > 0


def test_retries_get_past_an_exception():
    with pytest.warns(autolearn.LearningWarning, match="Jam"):
        assert autolearn.learn(Jamming(), ACTIONS, retries=1).model.state_count == 3


def test_an_exception_in_an_oracle_arrives_as_itself():
    def broken(hypothesis):
        yield hypothesis.inputs
        raise Jam

    with pytest.raises(Jam):
        autolearn.learn(Queue(), ACTIONS, oracle=broken)
    with pytest.raises(Jam):
        autolearn.bench("gen:mealy:5", oracles=[broken])


@pytest.fixture
def ctrl_c():
    # A background job inherits SIGINT as ignored, and Python then installs no handler.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_in_the_system_is_not_retried(ctrl_c):
    class Interrupted(Queue):
        def reset(self):
            super().reset()
            if self.resets == 30:
                signal.raise_signal(signal.SIGINT)

    queue = Interrupted()
    with pytest.raises(KeyboardInterrupt) as caught:
        autolearn.learn(queue, ACTIONS, retries=5)
    assert queue.resets == 30 and caught.value.hypothesis.kind == "mealy"


def test_ctrl_c_stops_the_engine_alone_while_other_threads_run(ctrl_c):
    # Random tests never open this lock, and the signal comes from a thread that needs the interpreter.
    command = [sys.executable, "-m", "autolearn", "generate", "combination:40"]
    lock = autolearn.Model.parse(subprocess.run(command, capture_output=True, text=True, check=True).stdout)
    once = threading.Lock()

    def interrupt(status):
        if once.acquire(blocking=False):
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        autolearn.learn(lock, oracle="random-wp", reference=lock, progress=interrupt)
    assert caught.value.hypothesis.inputs == lock.inputs


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"max_thyme": 1}, TypeError, "max_time"),
        ({"learner": "nope"}, ValueError, "lsharp"),
        ({"kind": "nope"}, ValueError, "mealy"),
        ({"effort": "much"}, ValueError, "thorough"),
        ({"seed": -1}, ValueError, "seed"),
        ({"max_time": float("nan")}, ValueError, "max_time"),
        ({"inputs": []}, ValueError, "empty"),
        ({"inputs": None}, TypeError, "inputs"),
        ({"inputs": [[1]]}, TypeError, "unhashable"),
        ({"jobs": 2}, ValueError, "factory"),
        ({"kind": "dfa"}, TypeError, "True or False"),
        ({"words": [["pot"]]}, ValueError, "pot"),
        ({"oracle": lambda hypothesis: [["pot"]]}, ValueError, "pot"),
        ({"reference": "absent.dot"}, FileNotFoundError, "absent.dot"),
        ({"system": 7}, TypeError, "reset"),
        ({"system": lambda word: ["ok"], "kind": "mealy"}, autolearn.SystemFailure, "one output for each"),
    ],
)
def test_a_mistake_is_named(keywords, error, message):
    with pytest.raises(error, match=message):
        autolearn.learn(**{"system": Queue(), "inputs": ACTIONS} | keywords)


def test_the_command_is_installed():
    command = os.path.join(os.path.dirname(sys.executable), "autolearn")
    model = ROOT / "models/turnstile.dot"
    assert subprocess.run([command, "equiv", model, model]).returncode == 0
    assert subprocess.run([command, "info", "absent.dot"]).returncode == 2
