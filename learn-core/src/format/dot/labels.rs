//! The transitions that an edge stands for: one for each input in each entry of its label.

use super::drawing::Drawing;
use super::escapes::{offsets_of, unescape};
use super::graph::is_one_of;
use super::{Assumptions, lists};
use crate::format::diagram::Transition;
use crate::format::outcome::cite;
use crate::format::{Diagram, EdgeLabels, FileError, ModelKind, Result};
use crate::{Input, Output, State};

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

    pub(super) fn fits(self, drawing: &Drawing) -> bool {
        drawing.edge_texts().all(|(text, _)| self.entries(text).is_some())
    }

    fn of(drawing: &Drawing, kind: ModelKind, assumptions: &mut Assumptions) -> Self {
        if kind != ModelKind::Mealy {
            return Self::Inputs;
        }
        let others = ['|', ':', ';', '_'].map(Self::Separator);
        let mut layouts = [Self::Slash, Self::Stacked].into_iter().chain(others);
        let layout = layouts.find(|layout| layout.fits(drawing)).unwrap_or(Self::Slash);
        if let Self::Separator(c) = layout {
            assumptions.push(format!("labels were read as `input{c}output`"));
        }
        layout
    }
}

/// The slash of `input/output`: the first with space on both sides, or else the first.
pub(super) fn slash_in(text: &str) -> Option<usize> {
    spaced_slashes(text).next().or_else(|| offsets_of(text, '/').next())
}

fn spaced_slashes(text: &str) -> impl Iterator<Item = usize> + '_ {
    offsets_of(text, '/').filter(|&at| {
        text[..at].ends_with(' ') && text[at + 1..].chars().next().is_none_or(|c| c == ' ')
    })
}

fn sole_offset(text: &str, separator: char) -> Option<usize> {
    let mut offsets = offsets_of(text, separator);
    offsets.next().filter(|_| offsets.next().is_none())
}

/// The entry on the two sides of a one-byte separator. Only the output may be blank.
fn cut(text: &str, at: usize) -> Option<Entry<'_>> {
    let (input, output) = (text[..at].trim(), text[at + 1..].trim());
    (!input.is_empty()).then_some(Entry { input, output: Some(output) })
}

/// Adds the drawing's transitions, at most `limit`, to the diagram.
pub(super) fn read(
    drawing: &Drawing,
    style: Option<EdgeLabels>,
    limit: usize,
    diagram: &mut Diagram,
    assumptions: &mut Assumptions,
) -> Result<()> {
    let layout = Layout::of(drawing, diagram.kind, assumptions);
    let mut entries = vec![Vec::new(); drawing.texts.len()];
    let mut doubts = Doubts::default();
    for &(label, line) in &drawing.edge_labels {
        let (text, line) = (drawing.text(label), line as usize);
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
    let count = |entries: &[Vec<Entry>]| match drawing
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
        lists::expand(drawing, &mut entries, is_certain, count, assumptions)?;
    }
    diagram.transitions.reserve(count(&entries)?);

    let mut ids = vec![Vec::new(); entries.len()];
    for &(label, _) in &drawing.edge_labels {
        ids[label as usize] = intern(&entries[label as usize], diagram);
    }
    for edge in &drawing.edges {
        let (from, to, line) =
            (State::new(edge.from as usize), State::new(edge.to as usize), edge.line);
        let transition = |&(input, output)| Transition { from, input, output, to, line };
        diagram.transitions.extend(ids[edge.label as usize].iter().map(transition));
    }
    if style == Some(EdgeLabels::Whole) { Ok(()) } else { refuse_epsilon(diagram, assumptions) }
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

/// An edge on the empty word makes an automaton nondeterministic. A symbol that only shares its
/// name shows in that every state has it.
fn refuse_epsilon(diagram: &Diagram, assumptions: &mut Assumptions) -> Result<()> {
    let names = ["ε", "ϵ", "𝜀", "eps", "epsilon", "<eps>", r"\epsilon", r"\varepsilon", "λ"];
    let inputs = diagram.inputs.iter().enumerate().filter(|(_, name)| is_one_of(name, &names));
    for (input, name) in inputs.filter(|_| diagram.kind != ModelKind::Mealy).take(names.len()) {
        let uses = || diagram.transitions.iter().filter(|t| t.input.index() == input);
        let line = uses().next().map_or(0, |t| t.line as usize);
        if name != "λ" && uses().count() != diagram.states.len() {
            return Err(FileError::new(format!(
                "`{name}` is a move on the empty word, which no model here may have; if it is an \
                 ordinary input, give --edge-labels whole"
            ))
            .on_line(line));
        }
        assumptions.push(format!(
            "`{name}` on line {line} was read as an ordinary input, not the empty word; \
             --edge-labels whole confirms it"
        ));
    }
    Ok(())
}
