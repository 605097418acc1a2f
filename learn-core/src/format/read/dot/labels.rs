//! The transitions that an edge stands for: one for each input in each entry of its label.

use super::layout::{Entry, Layout, cut, sole_offset};
use super::lists;
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::{offsets_of, slash_in, spaced_slashes, unescape};
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::Assumptions;
use crate::format::options::EdgeLabels;
use crate::{Input, Output, State};

/// Adds the graph's transitions, at most `limit`, to the diagram.
pub(super) fn read(
    graph: &LabelledGraph,
    style: Option<EdgeLabels>,
    limit: usize,
    diagram: &mut Diagram,
    assumptions: &mut Assumptions,
) -> Result<()> {
    let layout = Layout::of(graph, diagram.kind, assumptions);
    let mut entries = vec![Vec::new(); graph.texts.len()];
    let mut doubts = Doubts::default();
    for &(label, line) in &graph.edge_labels {
        let (text, line) = (graph.text(label), line as usize);
        if text.is_empty() {
            let cause = "this edge has no label, but a transition needs an input";
            return Err(FileError::new(cause).on_line(line));
        }
        let is_whole = style == Some(EdgeLabels::Whole);
        let found = match layout == Layout::Slash && !is_whole {
            true => doubts.slashed_entries(text, line),
            false => layout.entries(text),
        };
        entries[label as usize] = found.ok_or_else(|| {
            FileError::new(format!("{} does not read `input/output`", cite(text))).on_line(line)
        })?;
    }
    assumptions.extend(doubts.several.into_iter().chain(doubts.slashes));
    let count = |entries: &[Vec<Entry>]| match graph
        .edges
        .iter()
        .map(|edge| entries[edge.label as usize].len())
        .sum::<usize>()
    {
        count if count <= limit => Ok(count),
        _ => Err(FileError::new(format!(
            "shared labels multiply past the limit of {limit} transitions"
        ))),
    };
    count(&entries)?;
    if style != Some(EdgeLabels::Whole) {
        let is_certain = style.is_some() || diagram.kind.has_data();
        lists::expand(graph, &mut entries, is_certain, count, assumptions)?;
    }
    diagram.transitions.reserve(count(&entries)?);

    let mut ids = vec![Vec::new(); entries.len()];
    for &(label, _) in &graph.edge_labels {
        ids[label as usize] = intern(&entries[label as usize], diagram);
    }
    for edge in &graph.edges {
        let (from, to, line) =
            (State::new(edge.from as usize), State::new(edge.to as usize), edge.line);
        let transition = |&(input, output)| Transition { from, input, output, to, line };
        diagram.transitions.extend(ids[edge.label as usize].iter().map(transition));
    }
    Ok(())
}

fn intern(entries: &[Entry], diagram: &mut Diagram) -> Vec<(Input, Output)> {
    let mut ids = Vec::new();
    // The inputs of a list share one output, which may be long.
    let shared = |a: &Entry, b: &Entry| a.output.map(str::as_ptr) == b.output.map(str::as_ptr);
    for list in entries.chunk_by(shared) {
        let output = list[0].output.map(|output| diagram.outputs.insert(unescape(output)));
        let output = output.map_or(Output::NONE, Output::new);
        let input = |entry: &Entry| Input::new(diagram.inputs.insert(unescape(entry.input)));
        ids.extend(list.iter().map(input).map(|input| (input, output)));
    }
    ids
}

/// The first guess of each sort about a line with several slashes.
#[derive(Default)]
struct Doubts {
    several: Option<String>,
    slashes: Option<String>,
}

impl Doubts {
    /// Like `Layout::Slash.entries`, but a line may also read `a/x, b/y`.
    fn slashed_entries<'t>(&mut self, text: &'t str, line: usize) -> Option<Vec<Entry<'t>>> {
        if offsets_of(text, '/').nth(1).is_none() {
            return Layout::Slash.entries(text);
        }
        let mut entries = Vec::new();
        for row in text.lines() {
            let as_list = |separator| {
                let parts = lists::items(row, separator)?;
                // In `a / x|y/z` the spaces single out one slash.
                let is_even = [0, parts.len()].contains(&spaced_slashes(row).count());
                is_even
                    .then_some(parts)?
                    .into_iter()
                    .map(|part| cut(part, sole_offset(part, '/')?))
                    .collect::<Option<Vec<_>>>()
            };
            if let Some(list) = lists::SEPARATORS.into_iter().find_map(as_list) {
                self.several.get_or_insert_with(|| lists::read_as_list(row, line));
                entries.extend(list);
                continue;
            }
            let entry = cut(row, slash_in(row)?)?;
            if offsets_of(row, '/').nth(1).is_some() && spaced_slashes(row).count() != 1 {
                self.slashes.get_or_insert_with(|| {
                    let (row, input) = (cite(row), cite(entry.input));
                    format!(
                        "{row} on line {line} has several slashes, and its input was taken to be \
                         {input}; spaces around just one slash say otherwise"
                    )
                });
            }
            entries.push(entry);
        }
        Some(entries)
    }
}
