//! Model files: our DOT and JSON, which share one notation, and RALib's XML.

mod dot;
mod json;
mod notation;
mod parser;
mod tokens;
mod xml;
mod xml_reader;
mod xml_writer;

use std::path::Path;
use std::str::FromStr;

use learn_core::format::{Document, FileError, Loaded, cite};

use crate::letter::UNDEFINED_TEXT;
use crate::machine::Run;
use crate::{Difference, RegisterMachine};

type Result<T, E = FileError> = std::result::Result<T, E>;

/// The most registers that a file may have.
const MAX_REGISTERS: usize = 1000;

impl RegisterMachine {
    /// The name of this kind of model, in files and on the command line.
    #[doc(hidden)]
    pub const KIND: &str = "register-mealy";

    /// Reads a file in DOT, JSON or RALib's XML. Its content decides which, not its name.
    pub fn load(path: impl AsRef<Path>) -> Result<Loaded<Self>> {
        Document::load(path)?.and_then(|file| Self::read(&file, None).map_err(|e| file.locate(e)))
    }

    /// Whether a file says that it holds a register machine.
    #[doc(hidden)]
    pub fn recognizes(document: &Document) -> bool {
        document.declared_kind() == Some(Self::KIND) || xml::recognizes(document.text())
    }

    /// Reads a parsed file. `initial` names the initial location, in place of the file's own.
    pub fn read(document: &Document, initial: Option<&str>) -> Result<Loaded<Self>> {
        let text = document.text();
        match (document.declared_kind(), document.graph(), text.trim_start().chars().next()) {
            (Some(kind), ..) if kind != Self::KIND => Err(FileError::new(format!(
                "the file is of kind {}, not {}",
                cite(kind),
                Self::KIND
            ))),
            (_, Some(graph), _) => dot::read(graph, initial),
            (_, _, Some('{')) => json::read(text, initial).map(Loaded::new),
            (_, _, Some('<')) => xml_reader::read(text, initial),
            _ => Err(FileError::new("this is no register machine in DOT, JSON or RALib's XML")),
        }
    }

    /// The machine as DOT, with one edge for each transition.
    pub fn to_dot(&self) -> String {
        dot::write(self)
    }

    /// DOT for a picture, in which the transitions between two locations share an edge, and those
    /// that stay at a location are listed in its box.
    #[doc(hidden)]
    pub fn to_picture_dot(&self) -> String {
        dot::draw(self, &[])
    }

    /// The same picture with a red box for each difference from another machine, at the location
    /// where it shows. `names` are those of this machine and the other.
    #[doc(hidden)]
    pub fn to_difference_dot(&self, differences: &[Difference], names: [&str; 2]) -> String {
        let note = |Difference { word, outputs }: &Difference| {
            let said = names
                .iter()
                .zip(outputs)
                .map(|(name, own)| format!("{name}: {}", own.as_deref().unwrap_or(UNDEFINED_TEXT)));
            let (mut run, before) =
                (Run::start(self), self.canonical_run(word.split_last()?.1).ok()?);
            before.iter().for_each(|step| drop(run.step(self, &step.input)));
            Some((run.location?, [word.join(" ")].into_iter().chain(said).collect()))
        };
        dot::draw(self, &Vec::from_iter(differences.iter().filter_map(note)))
    }

    /// The machine as JSON.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// The machine in RALib's XML. It fails on the few things that this format cannot say.
    pub fn to_xml(&self) -> Result<String> {
        xml_writer::write(self)
    }
}

/// Reads DOT, JSON or RALib's XML.
impl FromStr for RegisterMachine {
    type Err = FileError;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Document::parse(text)?.and_then(|document| Self::read(&document, None))?.value)
    }
}

/// Why a guard with `<` or `>` is refused.
fn order_guard(guard: &str) -> FileError {
    let cause = "compares values by order, and register machines here know only equality";
    FileError::new(format!("the guard in {} {cause}", cite(guard.trim())))
}
