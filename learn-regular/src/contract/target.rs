//! Targets that share no code with the learners, and a teacher's part played by hand.

use std::collections::{HashSet, VecDeque};

use learn_core::{Algorithm, EquivalenceOracle, Error, Input, Kind, Learner, Machine, Output};
use learn_core::{Queries, Result, State, Symbol, Table, Teacher};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The outcome of a check.
pub(crate) type Checked<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

pub(crate) fn ensure(holds: bool, otherwise: &str) -> Checked {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

/// An output: a bit for a DFA, else a small number.
pub(crate) trait Reply: Symbol {
    fn of(value: u8) -> Self;
}

impl Reply for bool {
    fn of(value: u8) -> Self {
        value == 1
    }
}

impl Reply for u8 {
    fn of(value: u8) -> Self {
        value
    }
}

/// A machine by state and input. Where states have outputs, they are those of input 0.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    kind: Kind,
    next: Vec<Vec<usize>>,
    outputs: Vec<Vec<u8>>,
}

impl Target {
    pub(crate) fn new(
        kind: Kind,
        (states, inputs): (usize, usize),
        mut next: impl FnMut(usize, usize) -> usize,
        mut output: impl FnMut(usize, usize) -> u8,
    ) -> Self {
        let next = (0..states).map(|s| (0..inputs).map(|i| next(s, i)).collect()).collect();
        let outputs = (0..states).map(|s| (0..=inputs).map(|i| output(s, i)).collect()).collect();
        Self { kind, next, outputs }
    }

    /// Odd seeds give few outputs other than 0, and many loops, so that states look alike.
    pub(crate) fn random(kind: Kind, (states, inputs): (usize, usize), seed: u64) -> Self {
        let [mut left, mut right] = [seed, !seed].map(ChaCha8Rng::seed_from_u64);
        let dull = if seed % 2 == 1 { 0.6 } else { 0.0 };
        let values = if kind == Kind::Dfa { 2 } else { 3 };
        let next = |state, input| match input {
            0 => (state + 1) % states,
            _ if left.random_bool(dull) => state,
            _ => left.random_range(0..states),
        };
        let output = |_, _| if right.random_bool(dull) { 0 } else { right.random_range(0..values) };
        Self::new(kind, (states, inputs), next, output)
    }

    /// Gives 1 only after input 0 has come `length` times in a row, and then starts again.
    pub(crate) fn lock(kind: Kind, length: usize) -> Self {
        let next = |state, input| if input == 0 && state < length { state + 1 } else { 0 };
        Self::new(kind, (length + 1, 2), next, |state, _| u8::from(state == length))
    }

    pub(crate) fn initial_output(&self) -> Option<u8> {
        self.kind.has_state_outputs().then(|| self.outputs[0][0])
    }

    pub(crate) fn step(&self, state: &mut usize, input: usize) -> u8 {
        let source = std::mem::replace(state, self.next[*state][input]);
        if self.kind == Kind::Mealy { self.outputs[source][input] } else { self.outputs[*state][0] }
    }

    /// A shortest word on which a hypothesis is wrong, by a search of the whole product.
    pub(crate) fn difference<O: Reply>(
        &self,
        table: &Table,
        teacher: &Teacher<usize, O>,
    ) -> Checked<Option<Vec<Input>>> {
        let is =
            |output: Output, value| teacher.outputs().get(output.index()) == Some(&O::of(value));
        ensure(table.is_complete(), "the hypothesis has a gap")?;
        if self.initial_output().is_some_and(|value| !is(table.state_output(State::INITIAL), value))
        {
            return Ok(Some(Vec::new()));
        }
        let mut seen = HashSet::from([(0, State::INITIAL)]);
        let mut queue = VecDeque::from([(0, State::INITIAL, Vec::new())]);
        while let Some((own, other, word)) = queue.pop_front() {
            for input in table.inputs() {
                let (mut own, word) = (own, [&word[..], &[input]].concat());
                if !is(table.step_output(other, input), self.step(&mut own, input.index())) {
                    return Ok(Some(word));
                } else if seen.insert((own, table.next(other, input))) {
                    queue.push_back((own, table.next(other, input), word));
                }
            }
        }
        Ok(None)
    }

    /// Refines by shortest counterexamples until the hypothesis is right.
    pub(crate) fn teach<O: Reply>(
        &self,
        learner: &mut dyn Learner,
        teacher: &mut Teacher<usize, O>,
    ) -> Checked {
        let mut rounds = 0..2 * self.next.len();
        while let Some(word) = self.difference(learner.hypothesis(), teacher)? {
            ensure(rounds.next().is_some(), "it makes no progress")?;
            learner.refine(&word, teacher)?;
        }
        let (table, reported) = (learner.hypothesis(), teacher.monitor().statistics().states);
        ensure(table.input_count() == teacher.input_count(), "the hypothesis lacks an input")?;
        ensure(table.state_count() == table.minimized().state_count(), "the model is not minimal")?;
        ensure(table.state_count() == reported, "it has not reported all its states")
    }

    /// Refines by random words of one length for as long as they show faults, and then by short ones.
    pub(crate) fn teach_at_length<O: Reply>(
        &self,
        learner: &mut dyn Learner,
        teacher: &mut Teacher<usize, O>,
        length: usize,
    ) -> Checked {
        let mut rng = ChaCha8Rng::seed_from_u64(length as u64);
        let mut rounds = 0..2 * self.next.len();
        for _ in 0..30 {
            let word = random_word(length, teacher.input_count(), &mut rng);
            while let Some(length) = teacher.test(&word, learner.hypothesis().trace(&word))? {
                ensure(rounds.next().is_some(), "it makes no progress")?;
                // One answer for a whole word does not show a fault in a prefix.
                let shows_prefixes = teacher.is_adaptive() || self.kind == Kind::Mealy;
                learner.refine(if shows_prefixes { &word } else { &word[..length] }, teacher)?;
            }
        }
        self.teach(learner, teacher)
    }

    /// The final hypothesis of a new learner.
    pub(crate) fn learn<O: Reply>(
        &self,
        algorithm: &Algorithm,
        teacher: &mut Teacher<usize, O>,
    ) -> Checked<Table> {
        let mut learner = algorithm.start(teacher)?;
        self.teach(learner.as_mut(), teacher)?;
        Ok(learner.hypothesis().clone())
    }
}

/// An equivalence oracle for the driver.
impl<O: Reply> EquivalenceOracle<Machine<usize, O>> for Target {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<usize, O>,
    ) -> Result<Option<Vec<Input>>> {
        self.difference(hypothesis, teacher).map_err(|cause| Error::Invalid(cause.to_string()))
    }

    fn is_exact(&self) -> bool {
        true
    }
}

pub(crate) fn random_word(length: usize, inputs: usize, rng: &mut impl Rng) -> Vec<Input> {
    (0..length).map(|_| Input::new(rng.random_range(0..inputs))).collect()
}
