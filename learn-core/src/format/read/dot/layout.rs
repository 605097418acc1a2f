//! Where a label keeps its inputs and its output.

use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::{offsets_of, slash_in};
use crate::format::loaded::Assumptions;
use crate::format::options::ModelKind;

/// An input, or perhaps a list of them, and its output. Both are still escaped.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Entry<'t> {
    pub input: &'t str,
    pub output: Option<&'t str>,
}

/// Where the labels of a file put their outputs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Nowhere: each line is an input.
    Inputs,
    /// `input/output` on each line.
    Slash,
    /// The input above the output.
    Stacked,
    /// Another character in place of the slash.
    Separator(char),
}

impl Layout {
    /// The entries of a label, if it has this layout.
    pub(super) fn entries(self, text: &str) -> Option<Vec<Entry<'_>>> {
        let lines = text.lines();
        match self {
            Self::Inputs => Some(lines.map(|input| Entry { input, output: None }).collect()),
            Self::Slash => {
                let entries = lines.map(|line| cut(line, slash_in(line)?));
                // One entry may be wrapped at its slash.
                let is_wrapped = text.lines().count() == 2
                    && offsets_of(text, '/').count() == 1
                    && (text.contains("/\n") || text.contains("\n/"));
                if is_wrapped { Some(vec![cut(text, slash_in(text)?)?]) } else { entries.collect() }
            }
            Self::Stacked => Some(vec![cut(text, sole_offset(text, '\n')?)?]),
            Self::Separator(c) => lines.map(|line| cut(line, sole_offset(line, c)?)).collect(),
        }
    }

    pub(super) fn fits(self, graph: &LabelledGraph) -> bool {
        graph.edge_texts().all(|(text, _)| self.entries(text).is_some())
    }

    pub(super) fn of(
        graph: &LabelledGraph,
        kind: ModelKind,
        assumptions: &mut Assumptions,
    ) -> Self {
        if kind != ModelKind::Mealy {
            return Self::Inputs;
        }
        let others = ['|', ':', ';', '_'].map(Self::Separator);
        let mut layouts = [Self::Slash, Self::Stacked].into_iter().chain(others);
        let layout = layouts.find(|layout| layout.fits(graph)).unwrap_or(Self::Slash);
        if let Self::Separator(c) = layout {
            assumptions.push(format!("labels were read as `input{c}output`"));
        }
        layout
    }
}

pub(super) fn sole_offset(text: &str, separator: char) -> Option<usize> {
    let mut offsets = offsets_of(text, separator);
    offsets.next().filter(|_| offsets.next().is_none())
}

/// The entry on the two sides of a one-byte separator. Only the output may be blank.
pub(super) fn cut(text: &str, at: usize) -> Option<Entry<'_>> {
    let (input, output) = (text[..at].trim(), text[at + 1..].trim());
    (!input.is_empty()).then_some(Entry { input, output: Some(output) })
}
