import pickle
import random

import pytest
from systems import ACTIONS, ROOT, Queue, by_word

import autolearn


@pytest.fixture(scope="module")
def queue():
    return autolearn.learn(Queue(), ACTIONS).model


def test_its_states_and_transitions_are_the_machine(queue):
    steps = {(step.source, step.input): step for step in queue.transitions}
    word, state, outputs = random.Random(0).choices(ACTIONS, k=50), 0, []
    for action in word:
        outputs.append(steps[state, action].output)
        state = steps[state, action].target
    assert outputs == by_word(Queue())(word)
    assert [state.number for state in queue.states] == [0, 1, 2]


@pytest.mark.parametrize("name", ["queue.dot", "queue.json", "queue.aut"])
def test_it_is_saved_and_loaded(queue, tmp_path, name):
    queue.save(tmp_path / name)
    assert autolearn.load(tmp_path / name) == queue


def test_a_pickle_keeps_the_values():
    model = autolearn.learn(lambda word: (sum(word) % 3, None), inputs=[1, 2]).model
    again = pickle.loads(pickle.dumps(model))
    assert again == model and again.run([1, 1]) == [(0, None), (1, None), (2, None)]


def test_differences_have_a_word_and_both_outputs(queue):
    larger = autolearn.learn(Queue(room=3), ACTIONS).model
    assert queue != larger and queue != autolearn.load(ROOT / "models/tickets.dot")
    assert queue.compare(larger) == (["put"] * 3, "full", "ok")
    assert queue.diff(larger) == [queue.compare(larger)]


def test_a_property_is_checked(queue):
    assert queue.check("G (output = full -> O output = ok)")
    assert queue.check("forall x: not output(x) = full").witness == ["put"] * 3
    with pytest.warns(autolearn.LearningWarning, match="ful"):
        assert queue.check("G output != ful")


def test_a_system_is_tested_against_it(queue, tmp_path):
    assert queue.test(Queue())
    verdict = queue.test(Queue(room=3), junit=tmp_path / "report.xml")
    assert (verdict.holds, verdict.witness) == (False, ["put"] * 3)
    assert (verdict.expected, verdict.actual) == ("full", "ok")
    assert "<failure" in (tmp_path / "report.xml").read_text()


def test_a_notebook_gets_a_picture(queue):
    assert queue._repr_svg_().startswith("<svg") and "full" in queue._repr_svg_()


def log(system, count):
    chance = random.Random(0)
    words = [chance.choices(ACTIONS, k=12) for _ in range(count)]
    return [(word, by_word(system)(word)) for word in words]


def test_it_is_inferred_from_a_log_in_any_form(queue, tmp_path):
    pandas = pytest.importorskip("pandas")
    traces = log(Queue(), 100)
    rows = [(number, *step) for number, trace in enumerate(traces) for step in zip(*trace, strict=True)]
    table = pandas.DataFrame(rows, columns=["trace", "input", "output"])
    table.to_csv(tmp_path / "log.csv", index=False)
    dicts = [{"inputs": inputs, "outputs": outputs} for inputs, outputs in traces]
    for form in (traces, dicts, table, tmp_path / "log.csv"):
        assert autolearn.infer(form).model == queue


def test_a_dfa_is_inferred_over_the_values_of_its_log():
    words = [[number >> bit & 1 for bit in range(length)] for length in range(6) for number in range(2**length)]
    model = autolearn.infer([(word, sum(word) % 2 == 0) for word in words], learner="rpni").model
    assert (model.state_count, sorted(model.inputs), model.run([1] * 10)) == (2, [0, 1], True)


def test_a_log_is_checked_against_it_and_starts_a_run(queue):
    assert queue.test(traces=log(Queue(), 20))
    assert queue.test(traces=[(["get", "get"], ["empty", "ok"])]).actual == "ok"
    assert autolearn.learn(Queue(), ACTIONS, traces=log(Queue(room=3), 50)).model == queue


def test_reach_gives_the_best_chance_and_the_way_there():
    radio = autolearn.load(ROOT / "models/radio.dot")
    assert radio.reach("ack", steps=2) == (pytest.approx(0.72), ["send", "poll"], {(1, 0): "send", (2, 1): "poll"})
    assert radio.reach("ack", steps=1) == (0, None, {})
