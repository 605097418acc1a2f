//! A file that has been read once, for each family of models to look at.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};

use super::dot::{LabelledGraph, starts_digraph};
use super::error::{FileError, Result};
use super::foreign;
use super::loaded::Loaded;
use super::text::{read_text, shown_name};

/// The text of a model file and, if it is DOT, its graph. It knows no kind of model.
///
/// Text in an unknown format is no error here, since some family of models may have its own.
///
/// ```
/// use learn_core::format::Document;
///
/// let document = Document::parse(r#"{"format_version": 1, "kind": "timed"}"#)?.value;
/// assert_eq!(document.declared_kind(), Some("timed"));
/// assert!(document.graph().is_none());
/// # Ok::<(), learn_core::format::FileError>(())
/// ```
#[derive(Debug)]
pub struct Document {
    path: Option<PathBuf>,
    text: String,
    graph: Option<LabelledGraph>,
    declared_kind: Option<String>,
}

impl Document {
    /// Reads a file, or standard input for `-`, as [`read_text`] does.
    pub fn load(path: impl AsRef<Path>) -> Result<Loaded<Self>> {
        let path = path.as_ref();
        let loaded = read_text(path)?.and_then(Self::parse);
        let loaded = loaded.map_err(|error| error.in_file(shown_name(path)))?;
        Ok(loaded.map(|document| Self { path: Some(path.to_owned()), ..document }))
    }

    /// Takes the text of a file. It fails only on a `digraph` that breaks DOT's grammar.
    pub fn parse(text: impl Into<String>) -> Result<Loaded<Self>> {
        let text = text.into();
        // RALib leaves `>` unescaped in its labels, which breaks the grammar.
        let explain = |error| foreign::text_format(&text).map_or(error, foreign::refusal);
        let graph = match starts_digraph(&text) {
            true => LabelledGraph::parse(&text).map_err(explain)?.map(Some),
            false => Loaded::new(None),
        };
        Ok(graph.map(|graph| {
            let declared_kind = match &graph {
                Some(graph) => graph.written("kind").map(|kind| kind.trim().to_owned()),
                None => json_kind(&text),
            };
            Self { path: None, text, graph, declared_kind }
        }))
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The graph, if the text is DOT.
    pub fn graph(&self) -> Option<&LabelledGraph> {
        self.graph.as_ref()
    }

    /// The graph's `kind` attribute, or the `kind` field of a JSON object.
    pub fn declared_kind(&self) -> Option<&str> {
        self.declared_kind.as_deref()
    }

    /// The path that was given to [`load`](Self::load).
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Names this document's file in an error.
    pub fn locate(&self, error: FileError) -> FileError {
        match &self.path {
            Some(path) => error.in_file(shown_name(path)),
            None => error,
        }
    }
}

/// Reads a JSON object only as far as its `kind`.
fn json_kind(text: &str) -> Option<String> {
    struct UpToKind<'k>(&'k mut Option<String>);

    impl<'de> Visitor<'de> for UpToKind<'_> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
            while let Some(name) = fields.next_key::<String>()? {
                if name == "kind" {
                    *self.0 = Some(fields.next_value()?);
                    break;
                }
                fields.next_value::<IgnoredAny>()?;
            }
            Ok(())
        }
    }

    let mut kind = None;
    // Stopping early is an error to serde. Any real one is left to the reader of that kind.
    let _ = serde_json::Deserializer::from_str(text).deserialize_map(UpToKind(&mut kind));
    kind
}
