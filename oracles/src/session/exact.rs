//! The exact oracle for session automata. It compares data languages, so the target may be
//! nondeterministic, or use its registers in any way.

use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{
    AutomatonBuilder, DataLetter, FreshRegisterAutomaton, Limits, SessionAutomaton, Signature,
    watched_by,
};

use super::bound::stated_bound;

/// Compares a hypothesis with a known automaton, and returns a shortest data word on which they
/// differ. It asks no query. Labels that the hypothesis does not have are left out.
#[derive(Clone, Debug)]
pub struct Exact {
    /// Canonical, so that each round is one product of two deterministic automata.
    target: SessionAutomaton,
    limits: Limits,
}

impl Exact {
    /// An oracle for the words of `target` within the bound of `limits` and that of the adapter. It
    /// fails where [`FreshRegisterAutomaton::canonical`] does.
    pub fn new(target: &FreshRegisterAutomaton, limits: Limits) -> Result<Self> {
        Ok(Self { target: target.canonical(limits)?, limits })
    }
}

/// An automaton's edges that fit these labels.
pub(super) fn restricted(
    automaton: &FreshRegisterAutomaton,
    labels: &Signature,
) -> Result<FreshRegisterAutomaton> {
    let mut builder = AutomatonBuilder::with_signature(labels.clone());
    for _ in 1..automaton.state_count() {
        builder.add_state();
    }
    for state in automaton.states() {
        builder.set_accepting(state, automaton.is_accepting(state))?;
        for (letter, target) in automaton.transitions(state) {
            if labels.arity(letter.label()) == Some(letter.ops().len()) {
                builder.add_transition(state, letter.clone(), target)?;
            }
        }
    }
    Ok(builder.build())
}

impl EquivalenceOracle<SessionAutomaton> for Exact {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let labels = hypothesis.signature();
        // A label with two arities is a mistake, and no label that the hypothesis lacks.
        labels.union(self.target.signature())?;
        let bound = stated_bound(self.limits.register_bound(), hypothesis);
        let limits = bound.into_iter().fold(self.limits, Limits::max_registers);
        let difference =
            watched_by(&teacher.monitor(), || match labels == self.target.signature() {
                true => hypothesis.shortest_difference(&self.target, limits),
                false => hypothesis.shortest_difference(&restricted(&self.target, labels)?, limits),
            })?;
        Ok(difference.map(Vec::from))
    }

    fn expected_output(&self, word: &[DataLetter], _: &Teacher<DataLetter, bool>) -> Option<bool> {
        Some(self.target.accepts(word))
    }

    fn is_exact(&self) -> bool {
        true
    }
}
