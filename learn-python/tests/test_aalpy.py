"""Against AALpy itself, where it is installed."""

import random
import subprocess
import sys

import pytest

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
