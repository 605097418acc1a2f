//! A random machine as a reactive system that enforces the life cycle, logs, and can misbehave.

use std::sync::{Arc, Mutex};

use learn_core::{Algorithm, Input, Kind, Learned, Machine, Output, State, System, SystemError};
use learn_core::{Table, Tally, Teacher};
use learn_regular::{Adt, DiscriminationTree, LSharp, LStar, RivestSchapire, Ttt};
use oracles::systems::Pool;
use oracles::testing::Conformance;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) type Model = Machine<u8, u8>;

pub(crate) fn learners() -> [Algorithm; 6] {
    [
        LStar::start.into(),
        RivestSchapire::start.into(),
        DiscriminationTree::start.into(),
        Ttt::start.into(),
        Adt::start.into(),
        LSharp::start.into(),
    ]
}

/// Enough to tell these machines from their hypotheses.
pub(crate) fn thorough() -> Conformance {
    Conformance::wp(2)
}

/// Eight states, three inputs and two outputs.
pub(crate) fn machine(kind: Kind, seed: u64) -> Model {
    let (mut rng, mut table) = (ChaCha8Rng::seed_from_u64(seed), Table::new(kind, 3));
    while table.state_count() < 8 {
        table.add_state();
    }
    for state in table.states() {
        table.set_state_output(state, Output::new(rng.random_range(0..2)));
        for input in table.inputs() {
            table.set_target(state, input, State::new(rng.random_range(0..8)));
            table.set_transition_output(state, input, Output::new(rng.random_range(0..2)));
        }
    }
    Machine::new((0..3).collect(), (0..2).collect(), table).unwrap()
}

#[track_caller]
pub(crate) fn assert_right(learned: &Learned<Model>, truth: &Model) {
    assert_eq!(learned.model.shortest_difference(truth), None);
}

/// What a system does at a step, given how many all copies have taken before.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Slip {
    None,
    Lie,
    Die,
}

#[derive(Default)]
struct Log {
    runs: Vec<Vec<u8>>,
    steps: u64,
}

/// Clones share the log.
#[derive(Clone)]
pub(crate) struct Mock {
    machine: Model,
    slip: Arc<dyn Fn(u64) -> Slip + Send + Sync>,
    log: Arc<Mutex<Log>>,
    word: Option<Vec<u8>>,
    state: State,
}

impl Mock {
    pub(crate) fn new(machine: &Model) -> Self {
        Self::slipping(machine, |_| Slip::None)
    }

    pub(crate) fn slipping(
        machine: &Model,
        slip: impl Fn(u64) -> Slip + Send + Sync + 'static,
    ) -> Self {
        let (machine, slip) = (machine.clone(), Arc::new(slip));
        Self { machine, slip, log: Arc::default(), word: None, state: State::INITIAL }
    }

    pub(crate) fn slipping_once(machine: &Model, step: u64, slip: Slip) -> Self {
        Self::slipping(machine, move |now| if now == step { slip } else { Slip::None })
    }

    pub(crate) fn teacher(&self, workers: usize) -> Teacher<u8, u8> {
        let pool = Pool::new(vec![self.clone(); workers]);
        match self.machine.kind() {
            Kind::Mealy => Teacher::reactive_mealy(0..3, pool),
            _ => Teacher::reactive_moore(0..3, pool),
        }
    }

    pub(crate) fn runs(&self) -> Vec<Vec<u8>> {
        self.log.lock().unwrap().runs.clone()
    }

    #[track_caller]
    pub(crate) fn assert_logged(&self, counted: Tally) {
        let log = self.log.lock().unwrap();
        assert_eq!((counted.queries, counted.symbols), (log.runs.len() as u64, log.steps));
    }
}

impl System<u8, u8> for Mock {
    fn reset(&mut self) -> Result<Option<u8>, SystemError> {
        assert_eq!(self.word.replace(Vec::new()), None, "no tear-down");
        self.state = State::INITIAL;
        Ok(self.machine.output(&[]).copied())
    }

    fn step(&mut self, input: &u8) -> Result<u8, SystemError> {
        self.word.as_mut().expect("a step outside a run").push(*input);
        let (table, input) = (self.machine.table(), Input::new(usize::from(*input)));
        let output = self.machine.outputs()[table.step_output(self.state, input)];
        self.state = table.next(self.state, input);
        let mut log = self.log.lock().unwrap();
        log.steps += 1;
        match (self.slip)(log.steps - 1) {
            Slip::Die => Err("it died".into()),
            slip => Ok(output ^ u8::from(slip == Slip::Lie)),
        }
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.log.lock().unwrap().runs.push(self.word.take().expect("a tear-down outside a run"));
        Ok(())
    }
}

impl Drop for Mock {
    fn drop(&mut self) {
        assert!(self.word.is_none() || std::thread::panicking(), "no last tear-down");
    }
}
