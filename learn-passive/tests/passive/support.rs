use learn_core::{Alphabet, Input, Kind, Output, State, Table, Traces};
use learn_passive::{Budget, Contradictions, Merger, PassiveLearner, PrefixTree};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const KINDS: [Kind; 3] = [Kind::Dfa, Kind::Mealy, Kind::Moore];

/// A random machine over the inputs and outputs `0`, `1`…, and the source of its traces.
pub(crate) struct Target {
    pub(crate) table: Table,
    pub(crate) rng: ChaCha8Rng,
}

impl Target {
    pub(crate) fn new(kind: Kind, states: usize, inputs: usize, seed: u64) -> Self {
        let (mut table, mut rng) = (Table::new(kind, inputs), ChaCha8Rng::seed_from_u64(seed));
        for _ in 1..states {
            table.add_state();
        }
        for state in table.states() {
            table.set_state_output(state, Output::new(rng.random_range(0..2)));
            for input in table.inputs() {
                table.set_target(state, input, State::new(rng.random_range(0..states)));
                table.set_transition_output(state, input, Output::new(rng.random_range(0..2)));
            }
        }
        Self { table, rng }
    }

    pub(crate) fn log(&mut self, traces: usize, lengths: std::ops::Range<usize>) -> Traces {
        let (Self { table, rng }, mut log) = (self, Traces::new());
        for _ in 0..traces {
            let length = rng.random_range(lengths.clone());
            let input = |_| Input::new(rng.random_range(0..table.input_count()));
            let word: Vec<_> = (0..length).map(input).collect();
            let inputs = word.iter().map(|input| input.index().to_string());
            let outputs = table.trace(&word).filter(|&output| output != Output::NONE);
            match table.kind() {
                Kind::Dfa => log.add_word(inputs, table.output(&word) == Output::ACCEPT),
                _ => log.add_run(inputs, outputs.map(|output| output.index().to_string())),
            }
            .unwrap();
        }
        log
    }
}

pub(crate) fn merger(log: &Traces, kind: Kind) -> Merger {
    Merger::new(PrefixTree::new(log, kind, Contradictions::Refuse).unwrap())
}

pub(crate) fn learn(learner: &dyn PassiveLearner, log: &Traces, kind: Kind) -> Merger {
    let mut merger = merger(log, kind);
    learner.learn(&mut merger, &Budget::new()).unwrap();
    merger
}

/// The result, with the names of its outputs.
pub(crate) fn table_of(merger: &Merger) -> (Table, Alphabet<String>) {
    match merger.kind() {
        Kind::Dfa => (merger.to_dfa().unwrap().table().clone(), merger.outputs().clone()),
        _ => merger.to_machine().map(|m| (m.table().clone(), m.outputs().clone())).unwrap(),
    }
}

/// The share of the traces of which the result gives every recorded output.
pub(crate) fn accuracy(merger: &Merger, log: &Traces) -> f64 {
    let (table, names) = table_of(merger);
    let id = |input| Input::new(merger.inputs().index_of(input).unwrap_or(table.input_count()));
    let right = log.iter().filter(|trace| {
        let word: Vec<_> = trace.word().map(id).collect();
        table.trace(&word).enumerate().all(|(step, own)| {
            trace.output(step).is_none_or(|seen| names.get(own.index()).is_some_and(|o| o == seen))
        })
    });
    right.count() as f64 / log.len() as f64
}
