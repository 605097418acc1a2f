//! Targets that share no code with the library, and the six shapes in which one can be asked.

use std::collections::{HashSet, VecDeque};
use std::sync::{Arc, Mutex};

use learn_core::{Algorithm, Input, Kind, Learner, Output, Queries, Result, State, Symbol};
use learn_core::{System, SystemError, Table, Teacher, Work};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A kind of machine, and whether the system runs step by step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) kind: Kind,
    pub(crate) reactive: bool,
}

pub(crate) fn shapes() -> impl Iterator<Item = Shape> {
    let kinds = [Kind::Dfa, Kind::Mealy, Kind::Moore].into_iter();
    kinds.flat_map(|kind| [false, true].map(|reactive| Shape { kind, reactive }))
}

/// Runs `$body` with `$teacher` for a target in a shape, whatever its type of output.
macro_rules! with_teacher {
    ($shape:expr, $rig:expr, $inputs:expr, |$teacher:pat_param| $body:expr) => {{
        let (shape, rig): ($crate::support::Shape, $crate::support::Rig) = ($shape, $rig);
        if shape.kind == learn_core::Kind::Dfa {
            let $teacher = rig.acceptor(shape, $inputs);
            $body
        } else {
            let $teacher = rig.transducer(shape, $inputs);
            $body
        }
    }};
}
pub(crate) use with_teacher;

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

    fn initial_output(&self) -> Option<u8> {
        self.kind.has_state_outputs().then(|| self.outputs[0][0])
    }

    fn step(&self, state: &mut usize, input: usize) -> u8 {
        let source = std::mem::replace(state, self.next[*state][input]);
        if self.kind == Kind::Mealy { self.outputs[source][input] } else { self.outputs[*state][0] }
    }

    /// A shortest word on which a hypothesis is wrong, by a search of the whole product.
    pub(crate) fn difference<O: Reply>(
        &self,
        table: &Table,
        teacher: &Teacher<usize, O>,
    ) -> Option<Vec<Input>> {
        let named = |output: Output| teacher.outputs()[output].clone();
        let initial = || named(table.state_output(State::INITIAL));
        assert!(table.is_complete());
        assert!(self.initial_output().is_none_or(|output| O::of(output) == initial()));
        let mut seen = HashSet::from([(0, State::INITIAL)]);
        let mut queue = VecDeque::from([(0, State::INITIAL, Vec::new())]);
        while let Some((own, other, word)) = queue.pop_front() {
            for input in table.inputs() {
                let (mut own, word) = (own, [&word[..], &[input]].concat());
                let output = O::of(self.step(&mut own, input.index()));
                if output != named(table.step_output(other, input)) {
                    return Some(word);
                } else if seen.insert((own, table.next(other, input))) {
                    queue.push_back((own, table.next(other, input), word));
                }
            }
        }
        None
    }

    /// Refines by shortest counterexamples until the hypothesis is right. Returns their number.
    pub(crate) fn teach<O: Reply>(
        &self,
        learner: &mut dyn Learner,
        teacher: &mut Teacher<usize, O>,
    ) -> Result<usize> {
        let mut rounds = 0;
        while let Some(word) = self.difference(learner.hypothesis(), teacher) {
            learner.refine(&word, teacher)?;
            rounds += 1;
            assert!(rounds <= 2 * self.next.len(), "the learner makes no progress");
        }
        let table = learner.hypothesis();
        assert_eq!(table.input_count(), teacher.input_count());
        assert_eq!(table.state_count(), table.minimized().state_count());
        assert_eq!(table.state_count(), teacher.monitor().statistics().states);
        Ok(rounds)
    }

    /// The final hypothesis of a new learner.
    pub(crate) fn learn<O: Reply>(
        &self,
        algorithm: &Algorithm,
        teacher: &mut Teacher<usize, O>,
    ) -> Table {
        let mut learner = algorithm.start(teacher).unwrap();
        self.teach(learner.as_mut(), teacher).unwrap();
        learner.hypothesis().clone()
    }
}

/// A target as a black box, with a log of what reaches it.
#[derive(Clone)]
pub(crate) struct Rig {
    target: Arc<Target>,
    pub(crate) log: Arc<Mutex<Vec<Vec<usize>>>>,
    /// How many queries went to the pool of workers.
    pub(crate) pooled: Arc<Mutex<usize>>,
    pub(crate) workers: usize,
    /// If present, it replaces one output in ten.
    pub(crate) noise: Option<ChaCha8Rng>,
    state: usize,
}

impl Rig {
    pub(crate) fn new(target: &Target) -> Self {
        let (target, log, pooled) = (Arc::new(target.clone()), Arc::default(), Arc::default());
        Self { target, log, pooled, workers: 1, noise: None, state: 0 }
    }

    pub(crate) fn acceptor(mut self, shape: Shape, inputs: usize) -> Teacher<usize, bool> {
        match shape.reactive {
            true => Teacher::reactive_dfa(0..inputs, self),
            false => Teacher::dfa(0..inputs, move |word: &[usize]| self.run(word).pop() == Some(1)),
        }
    }

    pub(crate) fn transducer(mut self, shape: Shape, inputs: usize) -> Teacher<usize, u8> {
        match (shape.kind, shape.reactive) {
            (Kind::Mealy, true) => Teacher::reactive_mealy(0..inputs, self),
            (Kind::Mealy, false) => Teacher::mealy(0..inputs, move |word: &[usize]| self.run(word)),
            (_, true) => Teacher::reactive_moore(0..inputs, self),
            (_, false) => {
                Teacher::moore(0..inputs, move |word: &[usize]| self.run(word)[word.len()])
            }
        }
    }

    fn run(&mut self, word: &[usize]) -> Vec<u8> {
        let initial = self.reset().unwrap();
        initial.into_iter().chain(word.iter().map(|input| self.step(input).unwrap())).collect()
    }
}

impl<O: Reply> System<usize, O> for Rig {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.state = 0;
        self.log.lock().unwrap().push(Vec::new());
        Ok(self.target.initial_output().map(O::of))
    }

    fn step(&mut self, &input: &usize) -> Result<O, SystemError> {
        self.log.lock().unwrap().last_mut().unwrap().push(input);
        let slip = self.noise.as_mut().is_some_and(|noise| noise.random_bool(0.1));
        Ok(O::of(self.target.step(&mut self.state, input) ^ u8::from(slip)))
    }

    fn workers(&self) -> usize {
        self.workers
    }

    fn on_each_worker(&mut self, work: &Work<'_, usize, O>) {
        let before = self.log.lock().unwrap().len();
        work(self);
        *self.pooled.lock().unwrap() += self.log.lock().unwrap().len() - before;
    }
}

/// An equivalence oracle for the driver.
impl<O: Reply> learn_core::EquivalenceOracle<learn_core::Machine<usize, O>> for Target {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<usize, O>,
    ) -> Result<Option<Vec<Input>>> {
        Ok(self.difference(hypothesis, teacher))
    }

    fn is_exact(&self) -> bool {
        true
    }
}

pub(crate) fn random_word(length: usize, inputs: usize, rng: &mut impl Rng) -> Vec<Input> {
    (0..length).map(|_| Input::new(rng.random_range(0..inputs))).collect()
}

/// Refines by random words of one length for as long as they show faults, and then by short ones.
pub(crate) fn teach_at_length<O: Reply>(
    target: &Target,
    learner: &mut dyn Learner,
    teacher: &mut Teacher<usize, O>,
    length: usize,
) {
    let mut rng = ChaCha8Rng::seed_from_u64(length as u64);
    for _ in 0..30 {
        let word = random_word(length, teacher.input_count(), &mut rng);
        while teacher.test(&word, learner.hypothesis().trace(&word)).unwrap().is_some() {
            learner.refine(&word, teacher).unwrap();
        }
    }
    target.teach(learner, teacher).unwrap();
}
