import enum
import itertools
import random
import socketserver
import sys
import threading
import time
import uuid

import pytest
from systems import ACTIONS, ROOT, Queue, by_word

import autolearn


def test_the_cost_is_what_the_system_saw():
    queue = Queue()
    result = autolearn.learn(queue, inputs=ACTIONS, seed=1)
    assert (result.outcome, result.model.kind, result.model.state_count) == ("passed-tests", "mealy", 3)
    assert result.cost == queue.resets + queue.steps
    assert result.model.run(["get", "put", "put", "put"]) == ["empty", "ok", "ok", "full"]
    assert str(result).startswith("Learned a Mealy machine with 3 states")


@pytest.mark.parametrize(
    ("function", "kind", "states"),
    [
        (lambda word: word.count("a") % 3 == 0, "dfa", 3),
        (lambda word: word.count("a") % 4, "moore", 4),
        (lambda word: [word[:step].count("a") % 2 for step in range(len(word))], "mealy", 2),
    ],
)
def test_a_function_shows_its_kind_and_every_call_is_counted(function, kind, states):
    calls = []
    result = autolearn.learn(lambda word: calls.append(word) or function(word), inputs="ab")
    assert (result.model.kind, result.model.state_count) == (kind, states)
    assert result.cost == len(calls) + sum(map(len, calls))


class Colour(enum.Enum):
    RED = 1


ODD_VALUES = [1, "1", None, "None", (1, "a b"), b"\x00", "", " ", 'a"/\n', 2.5, Colour.RED, frozenset([3])]


def echo_the_last(word):
    return [word[max(step - 1, 0)] for step in range(len(word))]


def test_any_hashable_values_come_back_as_they_went_in():
    model = autolearn.learn(echo_the_last, inputs=ODD_VALUES, effort="quick").model
    assert sorted(map(repr, model.inputs)) == sorted(map(repr, ODD_VALUES))
    for word in itertools.product(ODD_VALUES, repeat=2):
        assert list(map(repr, model.run(word))) == list(map(repr, echo_the_last(word)))


def test_a_store_resumes_with_the_outputs_own_values(tmp_path):
    def number(word):
        return [(word[: step + 1].count("a") % 40,) for step in range(len(word))]

    first, again = (autolearn.learn(number, inputs="ab", store=tmp_path / "answers.db") for _ in range(2))
    assert again.cost < first.cost
    assert again.model.run("a" * 50) == first.model.run("a" * 50) == number("a" * 50)


@pytest.mark.parametrize("learner", [*autolearn.learners()[:7], "dt:search=forward"])
def test_each_ordinary_learner_is_there_by_name(learner):
    result = autolearn.learn(Queue(), ACTIONS, learner=learner, oracle="wp", extra_states=2)
    assert (result.details["learner"], result.model.state_count) == (learner, 3)


def test_a_budget_gives_the_last_hypothesis():
    result = autolearn.learn(Queue(room=30), ACTIONS, max_queries=20)
    assert (result.outcome, result.learning.queries + result.testing.queries) == ("stopped", 20)


def test_a_known_scenario_finds_what_tests_do_not():
    secret = random.Random(0).choices("ab", k=30)
    with pytest.warns(autolearn.LearningWarning, match="one state|the same"):
        assert autolearn.learn(lambda word: word == secret, "ab", effort="quick").model.state_count == 1
    found = autolearn.learn(lambda word: word == secret, "ab", effort="quick", words=[secret])
    assert found.model.state_count == 32


def test_a_noisy_system_is_learned():
    class Slipping(Queue):
        chance = random.Random(1)

        def step(self, action):
            output = super().step(action)
            return "silence" if self.chance.random() < 0.01 else output

    with pytest.raises(autolearn.SystemFailure, match="`noisy`"):
        autolearn.learn(Slipping(), ACTIONS)
    assert autolearn.learn(Slipping(), ACTIONS, noisy=True).model == autolearn.learn(Queue(), ACTIONS).model


@pytest.mark.parametrize("shape", [lambda system: system, by_word])
def test_copies_from_a_factory_run_in_threads_and_give_the_same_model(shape):
    threads = set()

    class Noting(Queue):
        def step(self, action):
            threads.add(threading.get_ident())
            time.sleep(0.0001)
            return super().step(action)

    result = autolearn.learn(factory=lambda: shape(Noting()), inputs=ACTIONS, jobs=4, effort="quick")
    assert len(threads) > 1
    assert result.model == autolearn.learn(Queue(), ACTIONS).model


def test_a_command_is_a_system():
    result = autolearn.learn(exec=[sys.executable, ROOT / "examples/adapter.py"], inputs=ACTIONS, jobs=2)
    assert result.model.run(["get"]) == ["Empty"]


def test_an_address_is_a_system():
    class Handler(socketserver.StreamRequestHandler):
        def handle(self):
            queue = Queue()
            self.wfile.write(b"220 ready\n")
            for line in map(bytes.strip, self.rfile):
                reply = queue.reset() if line == b"reset" else queue.step(line.decode())
                self.wfile.write(f"{reply}\n".encode())

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            address = f"127.0.0.1:{server.server_address[1]}"
            result = autolearn.learn(connect=address, inputs=ACTIONS, greeting_lines=1)
        finally:
            server.shutdown()
    assert result.model == autolearn.learn(Queue(), ACTIONS).model


def test_sessions_take_letters_as_tuples():
    def in_order(word):
        asked = [value for label, value in word if label == "req"]
        served = 0
        for step, (label, value) in enumerate(word):
            if label == "ack":
                if served >= step - served or asked[served] != value:
                    return False
                served += 1
        return len(set(asked)) == len(asked)

    model = autolearn.learn(in_order, labels={"req": 1, "ack": 1}, max_registers=2, effort="quick").model
    assert model.kind == "session"
    assert model.run([("req", "a b"), ("req", None), ("ack", "a b"), ("ack", None)])
    assert not model.run([("req", 7), ("req", 8), ("ack", 8)])


def test_a_register_machine_gives_back_the_values_that_it_got():
    class Tokens:
        def reset(self):
            self.token = None

        def step(self, letter):
            if letter == "login":
                self.token = f"{uuid.uuid4()} ü"
                return ("granted", self.token)
            return ("hello", self.token) if letter == ("use", self.token) else "denied"

    model = autolearn.learn(Tokens(), labels={"login": 0, "use": 1}, kind="register-mealy").model
    [(label, token)] = model.run(["login"])
    assert (label, model.register_count) == ("granted", 1)
    assert model.run(["login", ("use", token), ("use", "other")])[1:] == [("hello", token), "denied"]


def test_an_oracle_in_python_plugs_in():
    seen = []

    def all_short_words(hypothesis):
        seen.append(hypothesis.state_count)
        return itertools.product(hypothesis.inputs, repeat=6)

    result = autolearn.learn(Queue(room=4), ACTIONS, oracle=all_short_words)
    assert (result.model.state_count, seen[-1], result.details["oracle"]) == (5, 5, "all_short_words")


def test_bench_compares_it_with_ours_in_rows_for_pandas(tmp_path):
    pandas = pytest.importorskip("pandas")

    def walks(hypothesis, chance):
        return (chance.choices(hypothesis.inputs, k=10) for _ in range(50))

    def lazy(hypothesis):
        return []

    queue = autolearn.learn(Queue(room=5), ACTIONS).model
    rows = autolearn.bench(["gen:mealy:12", queue], learners="ttt", oracles=["auto", walks, lazy], out=tmp_path)
    table = pandas.DataFrame(rows)
    assert len(table) == 2 * 3 * 3 and (tmp_path / "report.html").exists()
    assert set(table[table.oracle != "lazy"].outcome) == {"equivalent"}
    assert set(table[table.oracle == "lazy"].outcome) == {"wrong"}


def test_an_old_model_is_a_head_start():
    def opens(word):
        return word[:9] == list("abbabaaab")

    old = autolearn.learn(opens, "ab", oracle="wp", words=["abbabaaab"]).model
    assert old.state_count == 11
    assert autolearn.learn(opens, "ab", oracle="wp", from_=old).model == old


def test_progress_is_shown_while_a_run_goes_on():
    lines = []

    class Slow(Queue):
        def step(self, action):
            time.sleep(0 if lines else 0.02)
            return super().step(action)

    autolearn.learn(Slow(), ACTIONS, progress=lines.append)
    assert "queries" in lines[0]
