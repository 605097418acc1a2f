//! Counterexample analysis by binary search (Rivest and Schapire, 1993).
//!
//! Replace a prefix of the counterexample by the access word of the state that it reaches. With
//! the empty prefix the system contradicts the hypothesis, and with the whole word it does not. So
//! somewhere one more input makes the difference, and that transition has the wrong target.

use learn_core::{Error, Input, Queries, Result, State, Table};

use crate::hypothesis::{Hypothesis, Transition};

/// A transition, and a suffix that tells it from its supposed target.
pub(crate) struct Breakpoint {
    pub(crate) transition: Transition,
    pub(crate) suffix: Vec<Input>,
}

/// The counterexample up to its first wrong output, or an error if it has none.
pub(crate) fn confirm<'w>(
    hypothesis: &Hypothesis,
    word: &'w [Input],
    queries: &mut dyn Queries,
) -> Result<&'w [Input]> {
    confirm_inputs(&hypothesis.table, word)?;
    match hypothesis.disagreement(State::INITIAL, word, queries.observe(&[], word)?) {
        Some(length) => Ok(&word[..length]),
        None => Err(Error::NotACounterexample(queries.spell(word))),
    }
}

/// Fails if a counterexample has an input that the learner has not been given.
pub(crate) fn confirm_inputs(table: &Table, word: &[Input]) -> Result<()> {
    let count = table.input_count();
    match word.iter().map(|input| input.index()).find(|&input| input >= count) {
        None => Ok(()),
        Some(input) => Err(Error::Invalid(format!(
            "the counterexample has input {input}, but the learner has only {count} inputs"
        ))),
    }
}

/// Finds a breakpoint with logarithmically many queries.
pub(crate) fn breakpoint(
    hypothesis: &Hypothesis,
    counterexample: &[Input],
    queries: &mut dyn Queries,
) -> Result<Breakpoint> {
    let mut word = confirm(hypothesis, counterexample, queries)?;
    let table = &hypothesis.table;
    // The learner has seen the output of each state or transition from its access word.
    let checked = usize::from(!table.kind().has_state_outputs());
    let (mut wrong, mut right) = (0, word.len().saturating_sub(checked));
    while wrong + 1 < right {
        let middle = (wrong + right) / 2;
        let (state, suffix) = (table.reach(State::INITIAL, &word[..middle]), &word[middle..]);
        let outputs = queries.observe(hypothesis.access(state), suffix)?;
        match hypothesis.disagreement(state, suffix, outputs) {
            None => right = middle,
            Some(length) => {
                word = &word[..middle + length];
                (wrong, right) = (middle, right.min(word.len() - checked));
            }
        }
    }
    if wrong >= right {
        return Err(inconsistent(word, queries));
    }
    let source = table.reach(State::INITIAL, &word[..wrong]);
    let transition = Transition { source, input: word[wrong] };
    Ok(Breakpoint { transition, suffix: word[right..].to_vec() })
}

/// The error for answers that no deterministic machine gives. Only a full cache lets them through.
pub(crate) fn inconsistent(word: &[Input], queries: &dyn Queries) -> Error {
    Error::Invalid(format!(
        "the answers around `{}` contradict earlier ones: the system is not deterministic, or its \
         reset is incomplete",
        queries.spell(word)
    ))
}
