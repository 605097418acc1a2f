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

use learn_core::format::{Diagram, Document, Nfa};
pub use learn_core::format::{
    EdgeLabels, FileError, Loaded, ModelKind, ReadOptions, Saved, check_destination,
};
use learn_core::{Dfa, Machine};

use crate::{FreshRegisterAutomaton, SessionAutomaton};

/// The most states that an NFA may become.
const MAX_SUBSETS: usize = 1_000_000;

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
    /// An NFA. [`determinized`](Self::determinized) makes it a DFA.
    Nfa(Nfa),
}

impl AnyModel {
    /// Reads a model file, or standard input for `-`. Its content decides the format, not its name.
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded<Self>, FileError> {
        Document::load(path)?.and_then(|document| Self::read(&document, options))
    }

    /// Reads the text of a model file.
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Loaded<Self>, FileError> {
        Document::parse(text)?.and_then(|document| Self::read(&document, options))
    }

    /// Reads a document. Other formats and other kinds of model are refused by their names.
    pub fn read(document: &Document, options: &ReadOptions) -> Result<Loaded<Self>, FileError> {
        Diagram::read(document, options)?.try_map(Self::of).map_err(|error| document.locate(error))
    }

    /// Writes `.dot`, `.gv`, `.json`, `.svg` or `.aut`, as [`Diagram::save`] does.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Saved, FileError> {
        self.diagram().save(path)
    }

    /// The model as DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }

    /// DOT for a hash to identify the model by, as [`Diagram::to_stable_dot`] gives it.
    pub fn to_stable_dot(&self) -> String {
        self.diagram().to_stable_dot()
    }

    /// What [`save`](Self::save) would write to a file with this extension, given without its dot.
    pub fn to_bytes(&self, extension: &str) -> Result<Vec<u8>, FileError> {
        self.diagram().to_bytes(extension)
    }

    /// An NFA as a DFA of the same language, and any other model as it is. It fails if the DFA
    /// outgrows a million states.
    pub fn determinized(self) -> learn_core::Result<Self> {
        match self {
            Self::Nfa(nfa) => nfa.determinized(MAX_SUBSETS).map(Self::Dfa),
            other => Ok(other),
        }
    }

    /// The model as JSON.
    pub fn to_json(&self) -> String {
        self.diagram().to_json()
    }

    /// The kind, whose name is the one in files and on the command line.
    pub fn kind(&self) -> ModelKind {
        match self {
            Self::Dfa(_) => ModelKind::Dfa,
            Self::Nfa(_) => ModelKind::Nfa,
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
            ModelKind::Mealy => Self::Mealy(diagram.to_machine()?),
            ModelKind::Nfa => Self::Nfa(diagram.to_nfa()?),
            other => return Err(FileError::new(format!("a {other} model does not fit here"))),
        })
    }

    fn diagram(&self) -> Diagram {
        match self {
            Self::Dfa(dfa) => dfa.into(),
            Self::Nfa(nfa) => nfa.into(),
            Self::Mealy(machine) | Self::Moore(machine) => machine.into(),
            Self::Session(automaton) => automata::diagram(automaton, self.kind()),
            Self::FreshRegister(automaton) => automata::diagram(automaton, self.kind()),
        }
    }
}
