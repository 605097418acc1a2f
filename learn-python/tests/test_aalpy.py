"""Against AALpy itself, where it is installed."""

import random
import subprocess
import sys

import pytest
from systems import ROOT

import autolearn

aalpy = pytest.importorskip("aalpy")


@pytest.mark.parametrize("kind", ["dfa", "mealy", "moore"])
def test_its_sul_is_learned_and_its_automata_convert_both_ways(kind):
    random.seed(1)
    target = aalpy.generate_random_deterministic_automata(kind, 12, 3, 3)
    result = autolearn.learn(aalpy.AutomatonSUL(target), target.get_input_alphabet(), kind=kind)
    assert result.model == autolearn.from_aalpy(target)
    assert aalpy.bisimilar(result.model.to_aalpy(), target)


def test_a_sul_sees_pre_steps_and_post_in_order():
    calls = []

    class Parity(aalpy.SUL):
        def pre(self):
            calls.append("(")
            self.is_even = True

        def post(self):
            calls.append(")")

        def step(self, letter):
            self.is_even ^= letter == 1
            return self.is_even

    result = autolearn.learn(Parity(), [0, 1], kind="dfa")
    assert result.model.state_count == 2
    assert "".join(calls) == "()" * (result.learning.queries + result.testing.queries)


def test_it_is_no_dependency():
    script = "import sys, autolearn; sys.exit('aalpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


@pytest.mark.parametrize("kind", ["nondeterministic", "stochastic", "mdp"])
def test_a_system_that_branches_is_learned_from_its_sul(kind):
    random.seed(1)
    radio = autolearn.load(ROOT / "models/radio.dot")
    coin = 'digraph { __start0 -> a; a [label="heads"]; b [label="tails"]; %s }'
    tosses = "".join(f'{source} -> {target} [label="toss:0.5"];' for source in "ab" for target in "ab")
    model = {
        "nondeterministic": autolearn.load(ROOT / "models/radio.dot", kind="nondeterministic"),
        "stochastic": radio,
        "mdp": autolearn.Model.parse(coin % tosses),
    }[kind]
    assert autolearn.from_aalpy(model.to_aalpy()) == model
    learned = autolearn.learn(aalpy.AutomatonSUL(model.to_aalpy()), model.inputs, kind=kind).model
    assert learned.compare(model, tolerance=0.05) is None
    assert learned.run(model.inputs).keys() == model.run(model.inputs).keys()
