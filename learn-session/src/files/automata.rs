//! Between automata over data words and diagrams, whose inputs are symbolic letters as text.

use learn_core::format::{Diagram, FileError, ModelKind};
use learn_core::{Error, State};

use crate::{AutomatonBuilder, Class, FreshRegisterAutomaton, Op, Signature, SymbolicLetter};

pub(super) fn read(diagram: &Diagram) -> Result<FreshRegisterAutomaton, FileError> {
    let signature = diagram.labels().collect::<Vec<_>>().join(",").parse::<Signature>();
    let signature = signature.map_err(|error| FileError::new(format!("in `inputs`: {error}")))?;
    let mut builder = AutomatonBuilder::with_signature(signature);
    for (index, accepting) in diagram.accepting().enumerate() {
        let state = if index == 0 { State::INITIAL } else { builder.add_state() };
        builder.set_accepting(state, accepting).map_err(FileError::new)?;
    }
    diagram.try_for_each_transition(|from, text, to| {
        let letter: SymbolicLetter = text.parse()?;
        let is_local = |op: &Op| matches!(op, Op::Local(_));
        if diagram.kind() == ModelKind::Session && letter.ops().iter().any(is_local) {
            return Err(Error::Invalid(format!(
                "a session automaton has no `local`, but `{letter}` does; its kind must be \
                 \"fresh-register\""
            )));
        }
        builder.add_transition(from, letter, to)
    })?;
    Ok(builder.build())
}

pub(super) fn diagram(automaton: &FreshRegisterAutomaton, kind: ModelKind) -> Diagram {
    let labels = automaton.signature().iter().map(|(label, arity)| format!("{label}/{arity}"));
    let state = |state| (automaton.is_accepting(state), automaton.transitions(state));
    Diagram::over_data(kind, labels.collect(), automaton.states().map(state))
        .expect("an automaton's transitions lead to its own states")
}

/// The text of an automaton's file. Labels are sorted and states numbered breadth-first.
impl FreshRegisterAutomaton {
    /// The automaton as DOT.
    pub fn to_dot(&self) -> String {
        Diagram::from(self).to_dot()
    }

    /// The automaton as JSON, which also keeps the labels that no transition uses.
    pub fn to_json(&self) -> String {
        Diagram::from(self).to_json()
    }
}

impl From<&FreshRegisterAutomaton> for Diagram {
    fn from(automaton: &FreshRegisterAutomaton) -> Self {
        match automaton.class() {
            Class::Session => diagram(automaton, ModelKind::Session),
            _ => diagram(automaton, ModelKind::FreshRegister),
        }
    }
}
