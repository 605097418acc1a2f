//! The outputs of a Moore machine: `q|out`, `{ q | out }`, `q / out`, or `out` on a line of its own.

use rustc_hash::FxHashMap;

use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::{offsets_of, plain_chars, slash_in, unescape};
use crate::format::dot::syntax::{Node, Shape};
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::Assumptions;
use crate::{Alphabet, Output};

/// How far the states look as if they had outputs.
pub(super) enum Shown<'d> {
    /// Every state has one after `|` or `/`.
    OnAll,
    /// Some have, but this one has not.
    OnSome(&'d Node),
    OnLastLines,
    Nowhere,
}

impl Shown<'_> {
    pub(super) fn is_marked(&self) -> bool {
        matches!(self, Self::OnAll)
    }
}

pub(super) fn shown<'d>(graph: &'d LabelledGraph) -> Shown<'d> {
    let looks = for_states(graph, |text, is_record| {
        (marked_output(text, is_record).is_some(), text.contains('\n'))
    });
    match looks.iter().position(|&(is_marked, _)| !is_marked) {
        None => Shown::OnAll,
        Some(bare) if looks.iter().any(|look| look.0) => Shown::OnSome(&graph.states[bare]),
        Some(_) if looks.iter().all(|look| look.1) => Shown::OnLastLines,
        Some(_) => Shown::Nowhere,
    }
}

/// Each state's output, added to `outputs`.
pub(super) fn read(
    graph: &LabelledGraph,
    outputs: &mut Alphabet<String>,
    assumptions: &mut Assumptions,
) -> Result<Vec<Output>> {
    let mut id = |output: String| Output::new(outputs.insert(output));
    let shows_name = |state: &Node| graph.state_text(state) == *state.name;
    let sides: Option<Vec<_>> = graph.states.iter().map(|s| s.attributes.side_label).collect();
    Ok(match (shown(graph), sides) {
        (Shown::OnAll, _) => for_states(graph, |text, is_record| {
            id(marked_output(text, is_record).unwrap_or_default())
        }),
        (Shown::OnLastLines, _) => {
            for_states(graph, |text, _| id(unescape(text.lines().last().unwrap_or_default())))
        }
        (_, Some(sides)) => {
            let mut known = FxHashMap::default();
            let output =
                |side| *known.entry(side).or_insert_with(|| id(unescape(graph.text(side))));
            sides.into_iter().map(output).collect()
        }
        (Shown::OnSome(state), _) => return Err(lacks_output(state)),
        (Shown::Nowhere, None) if graph.states.iter().all(shows_name) => {
            return Err(lacks_output(&graph.states[0]));
        }
        (Shown::Nowhere, None) => {
            let reading =
                "no state reads `name|output`, so each whole label was taken as the output";
            assumptions.push(reading.to_owned());
            for_states(graph, |text, _| id(unescape(text)))
        }
    })
}

fn lacks_output(state: &Node) -> FileError {
    let cause = format!("state {} has no output: label it `name|output`", cite(&state.name));
    FileError::new(cause).on_line(state.line as usize)
}

/// `examine(text, is_record)` for each state, called once for a label that states share.
fn for_states<T: Copy>(graph: &LabelledGraph, mut examine: impl FnMut(&str, bool) -> T) -> Vec<T> {
    let mut known = FxHashMap::default();
    let examined = |state: &Node| {
        let is_record = state.attributes.shape == Some(Shape::Record);
        let mut examine = || examine(&graph.state_text(state), is_record);
        match graph.own_label(state) {
            Some(label) => *known.entry((label, is_record)).or_insert_with(examine),
            None => examine(),
        }
    };
    graph.states.iter().map(examined).collect()
}

fn marked_output(text: &str, is_record: bool) -> Option<String> {
    let inner = text.strip_prefix('{').and_then(|text| text.strip_suffix('}')).unwrap_or(text);
    // In `q / a|b` the bar belongs to the output.
    let bar = offsets_of(inner, '|').next().filter(|&bar| is_record || !inner[..bar].contains('/'));
    let output = &inner[bar.or_else(|| slash_in(inner))? + 1..];
    Some(unescape(&if is_record { without_structure(output) } else { output.to_owned() }))
}

/// A record's field without its port, `<f1>`, and without braces, which only turn the layout.
fn without_structure(field: &str) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for (offset, _) in plain_chars(field).filter(|&(_, c)| c == '{' || c == '}') {
        text += &field[copied..offset];
        copied = offset + 1;
    }
    text += &field[copied..];
    match text.trim_start().strip_prefix('<').and_then(|rest| rest.split_once('>')) {
        // With nothing after it, `<x>` is rather an output that its writer did not escape.
        Some((_, shown)) if !shown.trim().is_empty() => shown.to_owned(),
        _ => text,
    }
}
