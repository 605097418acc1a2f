//! What a suffix shows of the state that a word reaches.

use learn_core::{Input, Kind, Output, Queries, Result};

/// Of the output of a word and the outputs after it, the first that says something of the state
/// reached. In a Mealy machine the word's own output belongs to the transition.
pub(crate) fn outcome_start(kind: Kind) -> usize {
    usize::from(!kind.has_state_outputs())
}

/// Fills `seen` with the outcome of `suffix` after `word`, from [`outcome_start`] on, and before
/// that with the output of the word. It costs one query.
pub(crate) fn observe_with_output(
    word: &[Input],
    suffix: &[Input],
    seen: &mut Vec<Output>,
    queries: &mut dyn Queries,
) -> Result<()> {
    let start = outcome_start(queries.kind());
    seen.clear();
    seen.resize(start, Output::NONE);
    seen.extend_from_slice(queries.observe(word, suffix)?);
    if start > 0 {
        seen[0] = queries.output(word, &[])?;
    }
    Ok(())
}
