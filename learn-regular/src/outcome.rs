//! What a suffix shows of the state that a word reaches.

use learn_core::{Input, Kind, Output, Queries, Result};

/// What one query can show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    pub(crate) is_adaptive: bool,
    /// The output of each input, and not just of the last.
    pub(crate) shows_every_step: bool,
    pub(crate) has_state_outputs: bool,
}

impl Style {
    pub(crate) fn of(queries: &dyn Queries) -> Self {
        let (is_adaptive, has_state_outputs) =
            (queries.is_adaptive(), queries.kind().has_state_outputs());
        Self { is_adaptive, shows_every_step: is_adaptive || !has_state_outputs, has_state_outputs }
    }
}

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
