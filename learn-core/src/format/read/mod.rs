//! From a document to a diagram. The text decides the format, not the file's name.

mod dot;

use std::path::Path;

use super::diagram::Diagram;
use super::document::Document;
use super::error::{FileError, Result};
use super::json;
use super::loaded::Loaded;
use super::options::ReadOptions;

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
        let text = document.text();
        let diagram = match (document.graph(), text.trim_start().chars().next()) {
            (Some(graph), _) => dot::read(graph, text.len(), options),
            (None, None) => Err(FileError::new("the file is empty").on_line(1)),
            (None, Some('{')) => json::read(text, options).map(Loaded::new),
            (None, Some(_)) if text.starts_with("graph") => {
                Err(FileError::new("this graph is undirected, but transitions need a direction: use `digraph`").at(text, 0))
            }
            (None, Some(_)) => Err(FileError::new("expected a model, which starts with `digraph` or, in JSON, with `{` before all else").at(text, 0)),
        };
        diagram.map_err(|error| document.locate(error))
    }
}
