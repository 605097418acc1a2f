//! Questions about machines, with words and outputs as text.

use learn_core::format::{join_word, split_word};
use learn_core::{Dfa, Machine, Output, Result, Symbol, unfinished};

use super::{View, dfa, transducer};
use crate::families::any_model::{acceptance, verdict};
use crate::hash::StableHash;
use crate::{Answer, Difference, Doubt, DynModel, Operation, Reply, Wanted};

pub(super) fn run(model: &DynModel, word: &str) -> Result<Answer> {
    let word = split_word(word)?;
    Ok(match View::of(model)? {
        View::Acceptor(dfa) => {
            acceptance(dfa.accepts(&word), word.iter().map(String::as_str), model.value()?)
        }
        View::Transducer(machine) => {
            Reply::Outputs(machine.run(&word)?.into_iter().cloned().collect()).into()
        }
    })
}

pub(super) fn compare(a: &DynModel, b: &DynModel) -> Result<Option<Difference>> {
    Ok(match View::of(a)? {
        View::Acceptor(a) => {
            let b = dfa(b)?;
            a.shortest_difference(&b).map(|word| {
                let accepted = a.accepts(&word);
                Difference::new(join_word(&word), verdict(accepted), verdict(!accepted))
            })
        }
        View::Transducer(a) => {
            let b = transducer(b)?;
            a.shortest_difference(b).map(|word| {
                Difference::new(
                    join_word(&word),
                    a.output(&word).cloned(),
                    b.output(&word).cloned(),
                )
            })
        }
    })
}

pub(super) fn build(own: &Dfa<String>, how: Operation<'_>, limit: usize) -> Result<Dfa<String>> {
    match how {
        Operation::Complement => Ok(own.complement()),
        Operation::Union(other) => own.union(&*dfa(other)?, limit),
        Operation::Intersection(other) => own.intersection(&*dfa(other)?, limit),
    }
}

pub(super) fn find(own: &Dfa<String>, word: Wanted<'_>, limit: usize) -> Result<Option<String>> {
    let found = match word {
        Wanted::Accepted => own.shortest_accepted(),
        Wanted::Rejected => own.shortest_rejected(),
        Wanted::MissingFrom(other) => own.shortest_missing(&*dfa(other)?, limit)?,
    };
    Ok(found.map(join_word))
}

pub(super) fn doubts(model: &DynModel) -> Result<Vec<Doubt>> {
    let signs = match View::of(model)? {
        View::Acceptor(dfa) => unfinished(&dfa),
        View::Transducer(machine) => unfinished(machine),
    };
    Ok(signs.iter().map(|sign| Doubt::new(sign.name(), sign, sign.advice())).collect())
}

/// Changes with the behaviour and the order of the inputs, on which costs depend, and not with the
/// layout of a file.
pub(super) fn fingerprint<O: Symbol + ToString>(canonical: &Machine<String, O>) -> String {
    let (table, mut hash) = (canonical.table(), StableHash::of(canonical.inputs().iter()));
    let name = |id: Output| canonical.outputs().get(id.index()).map(O::to_string);
    for state in table.states() {
        hash.add(&name(table.state_output(state)).unwrap_or_default());
        for (input, next) in table.transitions(state) {
            let output = name(table.step_output(state, input)).unwrap_or_default();
            hash.add(&format!("{} {} {output}", input.index(), next.index()));
        }
    }
    hash.to_string()
}
