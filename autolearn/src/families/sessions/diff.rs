//! Every kind of difference between two automata over data words, as text and as a picture.

use learn_core::Result;
use learn_core::format::Diagram;
use learn_session::{DataWord, Limits};

use super::automaton;
use crate::families::any_model::verdict;
use crate::{Difference, DynModel};

pub(super) fn list(a: &DynModel, b: &DynModel, limits: Limits) -> Result<Vec<Difference>> {
    let spelled = |found: learn_core::Difference<_, bool>| {
        let word = DataWord::from(found.word).to_string();
        Difference::new(word, found.a.and_then(verdict), found.b.and_then(verdict))
    };
    Ok(automaton(a)?.differences(automaton(b)?, limits)?.into_iter().map(spelled).collect())
}

/// Canonical automata name their registers alike, so that equal behaviour is drawn as equal.
pub(super) fn draw(a: &DynModel, b: &DynModel, names: [&str; 2], limits: Limits) -> Result<String> {
    let canonical =
        |model| -> Result<_> { Ok(Diagram::from(&*automaton(model)?.canonical(limits)?)) };
    Ok(canonical(a)?.diff_dot(&canonical(b)?, names))
}
