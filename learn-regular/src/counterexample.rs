//! Counterexample analysis (Rivest and Schapire, 1993).
//!
//! Replace a prefix of the counterexample by the access word of the state that it reaches. With
//! the empty prefix the system contradicts the hypothesis, and with the whole word it does not. So
//! somewhere one more input makes the difference, and that transition has the wrong target.

use learn_core::{Error, Input, Queries, Result, State};

use crate::hypothesis::{Hypothesis, Transition};
use crate::search::{Search, Span};

/// A transition, and a suffix that tells it from its supposed target.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breakpoint {
    /// The transition that leads to a new state.
    pub transition: Transition,
    /// A suffix whose outcome after the transition is not that after its target's access word.
    pub suffix: Vec<Input>,
}

impl Breakpoint {
    /// A breakpoint that your own analysis has found.
    pub fn new(transition: Transition, suffix: Vec<Input>) -> Self {
        Self { transition, suffix }
    }
}

/// The counterexample up to its first wrong output, or an error if it has none.
pub fn confirm<'w>(
    hypothesis: &Hypothesis,
    word: &'w [Input],
    queries: &mut dyn Queries,
) -> Result<&'w [Input]> {
    confirm_inputs(hypothesis.table.input_count(), word)?;
    match hypothesis.disagreement(State::INITIAL, word, queries.observe(&[], word)?) {
        Some(length) => Ok(&word[..length]),
        None => Err(Error::NotACounterexample(queries.spell(word))),
    }
}

/// Fails if a word has an input beyond the `count` that the learner has been given.
pub(crate) fn confirm_inputs(count: usize, word: &[Input]) -> Result<()> {
    match word.iter().map(|input| input.index()).find(|&input| input >= count) {
        None => Ok(()),
        Some(input) => Err(Error::Invalid(format!(
            "the word has input {input}, but the learner has only {count} inputs"
        ))),
    }
}

/// Finds a breakpoint in a counterexample, with one query for each position that `search` tries.
///
/// The system must answer each access word, and each transition after it, as the hypothesis does.
pub fn breakpoint(
    hypothesis: &Hypothesis,
    counterexample: &[Input],
    search: &Search,
    queries: &mut dyn Queries,
) -> Result<Breakpoint> {
    let mut word = confirm(hypothesis, counterexample, queries)?;
    let table = &hypothesis.table;
    // The learner has seen the output of each state or transition from its access word.
    let checked = usize::from(!table.kind().has_state_outputs());
    let mut span = Span::up_to(word.len().saturating_sub(checked));
    while let Some(position) = search.next(span) {
        let (state, suffix) = (table.reach(State::INITIAL, &word[..position]), &word[position..]);
        let outputs = queries.observe(hypothesis.access(state), suffix)?;
        match hypothesis.disagreement(state, suffix, outputs) {
            None => span.high = position,
            Some(length) => {
                word = &word[..position + length];
                let end = word.len() - checked;
                span = Span { low: position, high: span.high.min(end), end };
            }
        }
    }
    if span.low >= span.high {
        return Err(inconsistent(word, queries));
    }
    let source = table.reach(State::INITIAL, &word[..span.low]);
    let transition = Transition { source, input: word[span.low] };
    Ok(Breakpoint { transition, suffix: word[span.high..].to_vec() })
}

/// The error for answers that no deterministic machine gives. Only a full cache lets them through.
pub(crate) fn inconsistent(word: &[Input], queries: &dyn Queries) -> Error {
    Error::Invalid(format!(
        "the answers around `{}` contradict earlier ones: the system is not deterministic, or its \
         reset is incomplete",
        queries.spell(word)
    ))
}
