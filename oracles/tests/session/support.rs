//! Automata, and black boxes that run them.

use std::path::Path;
use std::sync::{Arc, Mutex};

use learn_core::{EquivalenceOracle, MembershipOracle, State, System, SystemError, Teacher};
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::{AutomatonBuilder, DataLetter, DataWord, FreshRegisterAutomaton};
use learn_session::{Limits, SessionAutomaton};
use oracles::session::{Auto, Conformance, RandomWalk, RandomWords, RandomWp};

pub(crate) type Oracle = Box<dyn EquivalenceOracle<SessionAutomaton>>;

/// One of each testing oracle, with short stopping rules where they can be set.
pub(crate) fn oracles(seed: u64, registers: usize) -> [(&'static str, Oracle); 7] {
    [
        ("auto", Box::new(Auto::new(seed).max_registers(registers))),
        ("random-walk", Box::new(RandomWalk::new(seed).max_registers(registers).steps(2000))),
        ("random-words", Box::new(RandomWords::new(seed).max_registers(registers).tests(200))),
        ("random-wp", Box::new(RandomWp::new(seed).max_registers(registers).tests(200))),
        ("w", Box::new(Conformance::w(0).max_registers(registers))),
        ("wp", Box::new(Conformance::wp(0).max_registers(registers))),
        ("hsi", Box::new(Conformance::hsi(0).max_registers(registers))),
    ]
}

pub(crate) fn limits(registers: usize) -> Limits {
    Limits::new().max_registers(registers)
}

pub(crate) fn load(path: &Path) -> FreshRegisterAutomaton {
    match AnyModel::load(path, &ReadOptions::new()).unwrap().value {
        AnyModel::Session(automaton) => automaton.into(),
        AnyModel::FreshRegister(automaton) => automaton,
        _ => panic!("{} is no automaton over data words", path.display()),
    }
}

/// The canonical automaton of a file in `protocols`, within a bound.
pub(crate) fn protocol(name: &str, registers: usize) -> SessionAutomaton {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/session/protocols");
    load(&folder.join(name).with_extension("dot")).canonical(limits(registers)).unwrap()
}

pub(crate) fn automaton(
    labels: &str,
    accepting: &[usize],
    edges: &[(usize, &str, usize)],
) -> SessionAutomaton {
    let mut builder = AutomatonBuilder::with_signature(labels.parse().unwrap());
    for _ in 0..edges.iter().map(|&(from, _, to)| from.max(to)).max().unwrap_or(0) {
        builder.add_state();
    }
    for &state in accepting {
        builder.set_accepting(State::new(state), true).unwrap();
    }
    for &(from, letter, to) in edges {
        builder.add_transition(State::new(from), letter.parse().unwrap(), State::new(to)).unwrap();
    }
    builder.build().try_into().unwrap()
}

/// An automaton as a black box of either shape, which logs the words that reach it.
#[derive(Clone)]
pub(crate) struct BlackBox {
    automaton: SessionAutomaton,
    log: Arc<Mutex<Vec<Vec<DataLetter>>>>,
    workers: usize,
}

impl BlackBox {
    pub(crate) fn new(automaton: &SessionAutomaton) -> Self {
        Self { automaton: automaton.clone(), log: Arc::default(), workers: 1 }
    }

    pub(crate) fn workers(self, workers: usize) -> Self {
        Self { workers, ..self }
    }

    pub(crate) fn teacher(&self, reactive: bool) -> Teacher<DataLetter, bool> {
        match reactive {
            true => Teacher::reactive_dfa([], self.clone()),
            false => Teacher::dfa([], self.clone()),
        }
    }

    pub(crate) fn log(&self) -> Vec<DataWord> {
        self.log.lock().unwrap().iter().cloned().map(DataWord::from).collect()
    }
}

impl MembershipOracle<DataLetter, bool> for BlackBox {
    fn answer(&mut self, word: &[DataLetter]) -> Result<bool, SystemError> {
        self.log.lock().unwrap().push(word.to_vec());
        Ok(self.automaton.accepts(word))
    }

    fn batch_size(&self) -> usize {
        self.workers
    }
}

impl System<DataLetter, bool> for BlackBox {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.answer(&[]).map(Some)
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        let mut log = self.log.lock().unwrap();
        let word = log.last_mut().ok_or("a step before any reset")?;
        word.push(letter.clone());
        Ok(self.automaton.accepts(word))
    }
}
