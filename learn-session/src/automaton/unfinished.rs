//! Signs that an automaton which passed its tests is only a part of the system's.

use learn_core::Unfinished;

use super::SessionAutomaton;
use crate::Limits;

impl SessionAutomaton {
    /// Why a canonical automaton looks unfinished; empty if it does not. Small systems may really
    /// be so. The signs are those of [`learn_core::unfinished`]: it has one state, it accepts no
    /// word or every word within its bound, or some labels are in no accepted word or change nothing.
    ///
    /// ```
    /// use learn_core::{State, Unfinished};
    /// use learn_session::{AutomatonBuilder, Limits};
    ///
    /// let mut builder = AutomatonBuilder::with_signature("open,close,share/2".parse()?);
    /// let open = builder.add_state();
    /// builder.set_accepting(State::INITIAL, true)?;
    /// builder.add_transition(State::INITIAL, "open(new r1)".parse()?, open)?;
    /// builder.add_transition(open, "close(r1)".parse()?, State::INITIAL)?;
    /// let signs = builder.build().canonical(Limits::new())?.unfinished();
    /// assert_eq!(signs, [Unfinished::IdleInputs(vec!["share".to_owned()])]);
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn unfinished(&self) -> Vec<Unfinished<String>> {
        let mut signs = Vec::from_iter((self.state_count() == 1).then_some(Unfinished::OneState));
        let labels = self.signature().iter().map(|(label, _)| label);
        let idle: Vec<_> = labels.filter(|label| self.is_idle(label)).map(String::from).collect();
        if self.gives_one_reply() {
            signs.push(Unfinished::OneReply);
        } else if !idle.is_empty() {
            signs.push(Unfinished::IdleInputs(idle));
        }
        signs
    }

    fn gives_one_reply(&self) -> bool {
        let limits = self.learned_bound().into_iter().fold(Limits::new(), Limits::max_registers);
        !self.states().any(|state| self.is_accepting(state))
            || matches!(self.shortest_rejected(limits), Ok(None))
    }

    /// Whether a label is on no edge, or has no parameter and is a loop on every state.
    fn is_idle(&self, label: &str) -> bool {
        let loops = |state| {
            let mut edges = self.transitions(state);
            edges.any(|(on, to)| on.label() == label && on.ops().is_empty() && to == state)
        };
        self.letters().iter().all(|letter| letter.label() != label) || self.states().all(loops)
    }
}
