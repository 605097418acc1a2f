//! Graphs as DOT, one statement a line, which is all that AALpy's reader takes.

use std::borrow::Cow;
use std::fmt::Write;

use super::escapes::{escape, in_pieces, is_one_of, plain_chars};
use super::label::Label;

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

/// Writes DOT that Graphviz, LearnLib and AALpy read. State `n` is named `sn`, and whatever text
/// is given stays text.
///
/// ```
/// use learn_core::format::{DotWriter, Label};
///
/// let mut dot = DotWriter::new();
/// dot.attribute("kind", "mdp");
/// dot.state(0, &Label::of("idle"), &[("shape", "box")]);
/// dot.edge(0, 0, &Label::of("say \"hi\"").then(":", &Label::of("1.0")), &[]);
/// assert!(dot.finish(0).contains(r#"s0 -> s0 [label="say &quot;hi&quot;:1.0"];"#));
/// ```
#[derive(Clone, Debug)]
pub struct DotWriter {
    text: String,
}

impl DotWriter {
    /// A graph with nothing in it yet.
    pub fn new() -> Self {
        Self { text: "digraph g {\n".to_owned() }
    }

    /// Sets an attribute of the graph itself, such as `kind`.
    pub fn attribute(&mut self, name: &str, value: &str) {
        let _ = writeln!(self.text, "  {}={};", word(name), quoted(value));
    }

    /// Adds a state, with attributes such as `("shape", "circle")`.
    pub fn state(&mut self, state: usize, label: &Label, attributes: &[(&str, &str)]) {
        let _ = write!(self.text, "  s{state}");
        self.list(label, attributes);
    }

    /// Adds an edge, with attributes such as `("style", "dashed")`.
    pub fn edge(&mut self, from: usize, to: usize, label: &Label, attributes: &[(&str, &str)]) {
        let _ = write!(self.text, "  s{from} -> s{to}");
        self.list(label, attributes);
    }

    /// The text, with a start arrow to the initial state.
    pub fn finish(self, initial: usize) -> String {
        self.finish_with_all([initial])
    }

    pub(in crate::format) fn finish_with_all(
        mut self,
        initials: impl IntoIterator<Item = usize>,
    ) -> String {
        for (arrow, state) in initials.into_iter().enumerate() {
            let _ = writeln!(self.text, "  __start{arrow} [label=\"\", shape=none];");
            let _ = writeln!(self.text, "  __start{arrow} -> s{state};");
        }
        self.text + "}\n"
    }

    fn list(&mut self, label: &Label, attributes: &[(&str, &str)]) {
        self.text += " [label=\"";
        self.text += &in_pieces(&between_quotes(&label.0));
        self.text.push('"');
        for (name, value) in attributes {
            let _ = write!(self.text, ", {}={}", word(name), word(value));
        }
        self.text += "];\n";
    }
}

impl Default for DotWriter {
    fn default() -> Self {
        Self::new()
    }
}

/// A label that was read from a file may hold line breaks, and one from HTML bare quotes.
fn between_quotes(label: &str) -> Cow<'_, str> {
    if !label.contains(['\n', '"']) {
        return label.into();
    }
    let (mut text, mut copied) = (String::new(), 0);
    for (offset, c) in plain_chars(label).filter(|&(_, c)| c == '\n' || c == '"') {
        text = text + &label[copied..offset] + if c == '"' { "&quot;" } else { r"\n" };
        copied = offset + 1;
    }
    (text + &label[copied..]).into()
}

/// A name or value, in quotes unless it needs none.
fn word(text: &str) -> String {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_alphabetic()) && !text.is_empty();
    if is_plain && !is_one_of(text, &KEYWORDS) { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        if text.is_empty() { String::new() } else { in_pieces(&escape(text)).into_owned() }
    )
}
