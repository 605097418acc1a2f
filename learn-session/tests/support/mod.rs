//! Automata and words for tests.

use learn_core::State;
use learn_session::{
    AutomatonBuilder, DataLetter, DataWord, FreshRegisterAutomaton, Op, Register, Signature,
};
use rand::Rng;
use rand_chacha::ChaCha8Rng;

pub(crate) fn word(text: &str) -> DataWord {
    text.parse().unwrap()
}

pub(crate) fn automaton(
    accepting: &[usize],
    edges: &[(usize, impl AsRef<str>, usize)],
) -> FreshRegisterAutomaton {
    let mut builder = AutomatonBuilder::new();
    for _ in 0..edges.iter().map(|(from, _, to)| *from.max(to)).max().unwrap_or(0) {
        builder.add_state();
    }
    for &state in accepting {
        builder.set_accepting(State::new(state), true).unwrap();
    }
    for (from, letter, to) in edges {
        let letter = letter.as_ref().parse().unwrap();
        builder.add_transition(State::new(*from), letter, State::new(*to)).unwrap();
    }
    builder.build()
}

/// One accepting state that writes each register with one label, and reads it with another.
pub(crate) fn flower(registers: usize, write: &str, read: &str) -> FreshRegisterAutomaton {
    let loops = |r| [(0, format!("{write}(new r{r})"), 0), (0, format!("{read}(r{r})"), 0)];
    automaton(&[0], &(1..=registers).flat_map(loops).collect::<Vec<_>>())
}

pub(crate) fn random_automaton(
    rng: &mut ChaCha8Rng,
    signature: &Signature,
    registers: usize,
    local: bool,
) -> FreshRegisterAutomaton {
    let mut builder = AutomatonBuilder::with_signature(signature.clone());
    let mut states = vec![State::INITIAL];
    states.extend((0..rng.random_range(0..3)).map(|_| builder.add_state()));
    for &from in &states {
        builder.set_accepting(from, rng.random_bool(0.6)).unwrap();
        for _ in 0..rng.random_range(2..6) {
            let label = rng.random_range(0..signature.len());
            let ops = (0..signature.get(label).unwrap().1).map(|_| {
                let kinds = [Op::New, Op::Read, Op::Local];
                let kind = kinds[rng.random_range(0..2 + usize::from(local))];
                kind(Register::new(rng.random_range(1..=registers)).unwrap())
            });
            let letter = signature.symbolic(label, ops);
            builder
                .add_transition(from, letter, states[rng.random_range(0..states.len())])
                .unwrap();
        }
    }
    builder.build()
}

/// One word for each pattern of equal values, up to a length, shortest first.
pub(crate) fn all_words(signature: &Signature, length: usize) -> Vec<DataWord> {
    let mut words = vec![(Vec::new(), 0)];
    let mut done = 0;
    while let Some((prefix, used)) = words.get(done).filter(|(w, _)| w.len() < length).cloned() {
        done += 1;
        for (label, arity) in signature.iter() {
            let mut tuples = vec![(Vec::new(), used)];
            for _ in 0..arity {
                let extend = |(values, used): (Vec<u32>, u32)| {
                    (1..=used + 1).map(move |v| ([&values[..], &[v]].concat(), used.max(v)))
                };
                tuples = tuples.into_iter().flat_map(extend).collect();
            }
            for (values, used) in tuples {
                words.push(([&prefix[..], &[DataLetter::new(label, values)]].concat(), used));
            }
        }
    }
    words.into_iter().map(|(word, _)| word.into()).collect()
}
