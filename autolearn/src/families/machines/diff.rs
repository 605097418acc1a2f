//! Every kind of difference between two machines, as text and as a picture.

use learn_core::format::{Diagram, join_word};
use learn_core::{Machine, Result, Symbol};

use super::{View, dfa, transducer};
use crate::families::any_model::verdict;
use crate::{Difference, DynModel};

pub(super) fn list(a: &DynModel, b: &DynModel) -> Result<Vec<Difference>> {
    match View::of(a)? {
        View::Acceptor(a) => spelled(&a, &*dfa(b)?, verdict),
        View::Transducer(a) => spelled(a, transducer(b)?, Some),
    }
}

pub(super) fn draw(a: &DynModel, b: &DynModel, names: [&str; 2]) -> Result<String> {
    let minimal = |model| -> Result<Diagram> {
        Ok(match View::of(model)? {
            View::Acceptor(dfa) => (&dfa.minimized()).into(),
            View::Transducer(machine) => (&machine.minimized()).into(),
        })
    };
    Ok(minimal(a)?.diff_dot(&minimal(b)?, names))
}

fn spelled<O: Symbol>(
    a: &Machine<String, O>,
    b: &Machine<String, O>,
    text: fn(O) -> Option<String>,
) -> Result<Vec<Difference>> {
    let found = a.differences(b)?.into_iter();
    Ok(found
        .map(|d| Difference::new(join_word(d.word), d.a.and_then(text), d.b.and_then(text)))
        .collect())
}
