//! A machine behind a link that slips.

use learn_core::{
    Algorithm, Input, Kind, Machine, Output, State, System, SystemError, Table, Teacher,
};
use learn_regular::{Adt, DiscriminationTree, LSharp, LStar, RivestSchapire, Ttt};
use oracles::systems::Pool;
use oracles::testing::{Chain, Conformance, RandomWp};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) type Model = Machine<String, String>;

pub(crate) const SILENCE: &str = "silence";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Slip {
    /// Another of the machine's replies.
    Wrong,
    /// Silence in place of the reply.
    Dropped,
    /// Silence, and the reply comes together with the next one.
    Late,
    /// The system misses the input, and there is silence.
    Lost,
    /// The system misses the input, but the reply is right.
    LostUnseen,
}

#[derive(Debug)]
pub(crate) struct Link {
    machine: Model,
    slip: Slip,
    chance: f64,
    rng: ChaCha8Rng,
    state: State,
    late: Option<String>,
}

impl Link {
    pub(crate) fn new(machine: &Model, slip: Slip, chance: f64, seed: u64) -> Self {
        let (machine, rng) = (machine.clone(), ChaCha8Rng::seed_from_u64(seed));
        Self { machine, slip, chance, rng, state: State::INITIAL, late: None }
    }
}

impl System<String, String> for Link {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        (self.state, self.late) = (State::INITIAL, None);
        Ok(self.machine.output(&[]).cloned())
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let (table, outputs) = (self.machine.table(), self.machine.outputs());
        let input = Input::new(self.machine.inputs().index_of(input).ok_or("no such input")?);
        let right = table.step_output(self.state, input);
        let mut reply = outputs[right].clone();
        let slip = self.rng.random_bool(self.chance).then_some(self.slip);
        if !matches!(slip, Some(Slip::Lost | Slip::LostUnseen)) {
            self.state = table.next(self.state, input);
        }
        if let Some(late) = self.late.take() {
            reply = format!("{late}+{reply}");
        }
        Ok(match slip {
            None | Some(Slip::LostUnseen) => reply,
            Some(Slip::Wrong) => {
                let other =
                    (right.index() + self.rng.random_range(1..outputs.len())) % outputs.len();
                outputs.get(other).ok_or("no such output")?.clone()
            }
            Some(slip) => {
                self.late = Some(reply).filter(|_| slip == Slip::Late);
                SILENCE.into()
            }
        })
    }
}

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

/// A random machine with three inputs and three outputs.
pub(crate) fn machine(kind: Kind, states: usize, seed: u64) -> Model {
    let (mut rng, mut table) = (ChaCha8Rng::seed_from_u64(seed), Table::new(kind, 3));
    while table.state_count() < states {
        table.add_state();
    }
    for state in table.states() {
        table.set_state_output(state, Output::new(rng.random_range(0..3)));
        for input in table.inputs() {
            table.set_target(state, input, State::new(rng.random_range(0..states)));
            table.set_transition_output(state, input, Output::new(rng.random_range(0..3)));
        }
    }
    let symbols = |names: [&str; 3]| names.map(String::from).into_iter().collect();
    Machine::new(symbols(["a", "b", "c"]), symbols(["x", "y", "z"]), table).unwrap()
}

/// A teacher for so many copies of a machine, each behind a link of its own.
pub(crate) fn teacher(
    machine: &Model,
    (slip, chance): (Slip, f64),
    seed: u64,
    workers: u64,
) -> Teacher<String, String> {
    let pool = Pool::new((0..workers).map(|n| Link::new(machine, slip, chance, seed + 1000 * n)));
    match (machine.kind(), machine.inputs().iter().cloned()) {
        (Kind::Mealy, inputs) => Teacher::reactive_mealy(inputs, pool),
        (_, inputs) => Teacher::reactive_moore(inputs, pool),
    }
}

/// Enough to tell small random machines from their hypotheses.
pub(crate) fn oracle(seed: u64) -> Chain<RandomWp, Conformance> {
    Chain::new(RandomWp::new(seed).tests(300), Conformance::wp(1))
}
