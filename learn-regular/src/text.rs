//! Words and outcomes as they stand in a trace.

use learn_core::{Input, Kind, Output, Queries};

/// Above this many states, a table or tree is too large to read.
pub(crate) const MAX_STATES: usize = 16;

pub(crate) fn spell(word: &[Input], queries: &dyn Queries) -> String {
    if word.is_empty() { "ε".into() } else { queries.spell(word) }
}

/// A DFA's outputs are `+` and `-`, as in the literature.
pub(crate) fn spell_outputs(outputs: &[Output], queries: &dyn Queries) -> String {
    let spell = |&output: &Output| match queries.kind() {
        Kind::Dfa => if output == Output::ACCEPT { "+" } else { "-" }.to_owned(),
        _ => queries.spell_output(output),
    };
    outputs.iter().map(spell).collect::<Vec<_>>().join(" ")
}
