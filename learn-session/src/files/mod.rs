//! Model files of every kind: [`learn_core::format`], with the automata over data words added.
//!
//! ```
//! use learn_session::files::{AnyModel, ReadOptions};
//!
//! let text = r#"digraph {
//!     start [shape=point]; idle [shape=doublecircle];
//!     start -> idle;
//!     idle -> busy [label="req(new r1)"];
//!     busy -> idle [label="ack(r1)"];
//! }"#;
//! let model = AnyModel::parse(text, &ReadOptions::new())?.value;
//! assert!(matches!(model, AnyModel::Session(_)));
//! assert_eq!(AnyModel::parse(&model.to_json(), &ReadOptions::new())?.value, model);
//! # Ok::<(), learn_session::files::FileError>(())
//! ```

mod automata;

use std::path::Path;

use learn_core::format::Diagram;
pub use learn_core::format::{
    EdgeLabels, FileError, Loaded, ModelKind, ReadOptions, Saved, check_destination,
};
use learn_core::{Dfa, Machine};

use crate::{FreshRegisterAutomaton, SessionAutomaton};

/// Whatever a model file holds, with its states and transitions as the file gives them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyModel {
    /// A DFA, in which a missing transition rejects.
    Dfa(Dfa<String>),
    /// A Mealy machine, which may be partial.
    Mealy(Machine<String, String>),
    /// A Moore machine, which may be partial.
    Moore(Machine<String, String>),
    /// A session automaton, which may be nondeterministic.
    Session(SessionAutomaton),
    /// A fresh-register automaton, which may be nondeterministic.
    FreshRegister(FreshRegisterAutomaton),
}

impl AnyModel {
    /// Reads a DOT or JSON file. Its content decides which, not its name.
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded<Self>, FileError> {
        Diagram::load(&path, options)?.try_map(Self::of).map_err(|error| error.in_file(path))
    }

    /// Reads DOT or JSON text.
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Loaded<Self>, FileError> {
        Diagram::parse(text, options)?.try_map(Self::of)
    }

    /// Writes `.dot`, `.gv`, `.json` or `.svg`, as [`Diagram::save`] does.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Saved, FileError> {
        self.diagram().save(path)
    }

    /// The model as DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }

    /// The model as JSON.
    pub fn to_json(&self) -> String {
        self.diagram().to_json()
    }

    /// The kind, whose name is the one in files and on the command line.
    pub fn kind(&self) -> ModelKind {
        match self {
            Self::Dfa(_) => ModelKind::Dfa,
            Self::Mealy(machine) | Self::Moore(machine) => machine.kind().into(),
            Self::Session(_) => ModelKind::Session,
            Self::FreshRegister(_) => ModelKind::FreshRegister,
        }
    }

    /// The automaton, if this is a model over data words.
    pub fn automaton(&self) -> Option<&FreshRegisterAutomaton> {
        match self {
            Self::Session(automaton) => Some(automaton),
            Self::FreshRegister(automaton) => Some(automaton),
            _ => None,
        }
    }

    fn of(diagram: Diagram) -> Result<Self, FileError> {
        Ok(match diagram.kind() {
            ModelKind::Dfa => Self::Dfa(diagram.to_dfa()?),
            ModelKind::Session => {
                Self::Session(automata::read(&diagram)?.try_into().map_err(FileError::new)?)
            }
            ModelKind::FreshRegister => Self::FreshRegister(automata::read(&diagram)?),
            ModelKind::Moore => Self::Moore(diagram.to_machine()?),
            _ => Self::Mealy(diagram.to_machine()?),
        })
    }

    fn diagram(&self) -> Diagram {
        match self {
            Self::Dfa(dfa) => dfa.into(),
            Self::Mealy(machine) | Self::Moore(machine) => machine.into(),
            Self::Session(automaton) => automata::diagram(automaton, self.kind()),
            Self::FreshRegister(automaton) => automata::diagram(automaton, self.kind()),
        }
    }
}
