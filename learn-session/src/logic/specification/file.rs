//! Reading a specification of whichever sort a file holds.

use std::path::Path;

use learn_core::format::{Document, read_text};

use super::{Sort, Specification};
use crate::Limits;
use crate::files::{AnyModel, FileError, Loaded, ModelKind, ReadOptions};

/// A file with one of these extensions is a model, and so describes a bug.
const MODEL_EXTENSIONS: [&str; 6] = ["dot", "gv", "json", "aut", "taf", "ba"];

impl Specification {
    /// Reads a file. One named `.ltl` holds an [`Ltl`](crate::logic::Ltl) formula, a model file
    /// describes a [`bug`](Self::bug), and any other holds a [`Sentence`](crate::logic::Sentence).
    pub fn load(path: impl AsRef<Path>) -> Result<Loaded<Self>, FileError> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let read = |text: String| match extension.as_str() {
            "ltl" => Ok(Loaded::new(Sort::Ltl(text.parse().map_err(FileError::new)?))),
            named if MODEL_EXTENSIONS.contains(&named) || is_dot(&text) => read_bug(&text),
            _ => Ok(Loaded::new(Sort::Sentence(text.parse().map_err(FileError::new)?))),
        };
        let sort = read_text(path)?.and_then(read).map_err(|error| error.in_file(path))?;
        sort.try_map(|sort| Ok(Self { sort, file: Some(path.into()) }))
    }
}

fn is_dot(text: &str) -> bool {
    Document::parse(text).is_ok_and(|document| document.value.graph().is_some())
}

fn read_bug(text: &str) -> Result<Loaded<Sort>, FileError> {
    let options = ReadOptions::new().literal_other(true);
    let model = match AnyModel::parse(text, &options) {
        Ok(model) if model.value.automaton().is_some() => model,
        Ok(model) if model.value.kind() == ModelKind::Nfa => {
            model.try_map(|nfa| nfa.determinized().map_err(FileError::new))?
        }
        // Its letters may be steps, which would make it pass for a Mealy machine.
        _ => AnyModel::parse(text, &options.kind(ModelKind::Dfa))?,
    };
    let sort = |model| match model {
        AnyModel::Dfa(dfa) => dfa.shortest_accepted().map(|_| Sort::Bug(dfa)),
        model => {
            let automaton = model.automaton()?;
            let is_empty = matches!(automaton.shortest_accepted(Limits::new()), Ok(None));
            (!is_empty).then(|| Sort::DataBug(automaton.clone()))
        }
    };
    let cause = "this automaton accepts no word, so it describes no bug; mark the states at which \
                 the bug has happened with shape=doublecircle";
    model.try_map(|model| sort(model).ok_or_else(|| FileError::new(cause)))
}
