//! From a document to a diagram. The text decides the format.

mod ba;
mod dot;
mod taf;

use std::path::Path;

use super::diagram::Diagram;
use super::document::Document;
use super::dot::is_undirected_graph;
use super::error::{FileError, Result, cite};
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::{aut, foreign, json};

impl Diagram {
    /// Reads a model file, or standard input for `-`. Its content decides the format, not its name.
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded<Self>> {
        Document::load(path)?.and_then(|document| Self::read(&document, options))
    }

    /// Reads the text of a model file.
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Loaded<Self>> {
        Document::parse(text)?.and_then(|document| Self::read(&document, options))
    }

    /// Reads a document. Other formats and other kinds of model are refused by their names.
    pub fn read(document: &Document, options: &ReadOptions) -> Result<Loaded<Self>> {
        read(document, options).map_err(|error| document.locate(error))
    }
}

/// The kinds that other crates of this project write.
const OTHER_KINDS: [(&str, &str); 4] = [
    ("register-mealy", "a register machine"),
    ("nondeterministic", "a nondeterministic Mealy machine"),
    ("stochastic", "a stochastic Mealy machine"),
    ("mdp", "an MDP (a Markov decision process)"),
];

fn read(document: &Document, options: &ReadOptions) -> Result<Loaded<Diagram>> {
    let declared = document.declared_kind().unwrap_or_default();
    if let Some((_, name)) =
        OTHER_KINDS.iter().find(|(kind, _)| kind.eq_ignore_ascii_case(declared))
    {
        return Err(FileError::new(format!("this is {name}, which cannot be used here")));
    }
    let text = document.text();
    let is_named_ba =
        document.path().and_then(Path::extension).is_some_and(|e| e.eq_ignore_ascii_case("ba"));
    if let Some(graph) = document.graph() {
        dot::read(graph, text.len(), options)
    } else if text.trim_start().is_empty() {
        Err(FileError::new("the file is empty").on_line(1))
    } else if aut::recognises(text) {
        aut::read(text, options)
    } else if taf::recognises(text) {
        taf::read(text, options)
    } else if ba::recognises(text) {
        ba::read(text, options)
    } else if let Some(name) = foreign::text_format(text) {
        Err(foreign::refusal(name))
    } else if text.trim_start().starts_with('{') {
        json::read(text, options).map(Loaded::new)
    } else if is_named_ba {
        // With no transition, or with odd names, only the extension gives such a file away.
        ba::read(text, options)
    } else {
        Err(unknown_format(text))
    }
}

fn unknown_format(text: &str) -> FileError {
    let start = text.len() - text.trim_start().len();
    let cause = match is_undirected_graph(text) {
        true => {
            "this graph is undirected, but transitions need a direction: use `digraph`".to_owned()
        }
        false => format!(
            "expected a model, but found {}; DOT starts with `digraph`, JSON with `{{`, .aut with \
             `des`, .taf with `dfa` or `mealy`, and .ba has lines like `a,p->q`",
            cite(text[start..].lines().next().unwrap_or_default())
        ),
    };
    FileError::new(cause).at(text, start)
}
