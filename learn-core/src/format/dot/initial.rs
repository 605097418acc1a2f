//! The initial state: the one asked for, the one marked, or the likeliest, which is then said.

use super::Assumptions;
use super::drawing::Drawing;
use super::escapes::unescape;
use super::graph::{Node, is_one_of};
use super::roles::START_WORDS;
use crate::format::diagram::Successors;
use crate::format::outcome::cite;
use crate::format::{FileError, ModelKind, ReadOptions, Result};

pub(super) fn find(
    drawing: &Drawing,
    kind: ModelKind,
    options: &ReadOptions,
    assumptions: &mut Assumptions,
) -> Result<usize> {
    if let Some(name) = &options.initial {
        return named(drawing, name).ok_or_else(|| {
            let (name, example) = (cite(name), cite(&drawing.states[0].name));
            FileError::new(format!(
                "--initial names {name}, but no one state is called so; the first is {example}"
            ))
        });
    }
    if let Some(state) = marked(drawing)? {
        return Ok(state);
    }
    // LearnLib long marked the initial state of a Mealy machine so, and listed it first.
    let red = only(drawing, |state| state.attributes.is_red == Some(true));
    if drawing.states.len() == 1 || (kind == ModelKind::Mealy && red == Some(0)) {
        return Ok(0);
    }
    let (state, reason) = likeliest(drawing, kind, red);
    assumptions.push(format!(
        "no start arrow marks the initial state; assumed {}, {reason}; --initial STATE says otherwise",
        cite(&drawing.states[state].name)
    ));
    Ok(state)
}

/// A warning if some state cannot be reached, which often comes of a misspelt name.
pub(super) fn stranded(drawing: &Drawing, initial: usize) -> Option<String> {
    let mut is_reached = vec![false; drawing.states.len()];
    successors(drawing).breadth_first([initial]).into_iter().for_each(|s| is_reached[s] = true);
    let Node { name, line, .. } =
        &drawing.states[is_reached.iter().position(|reached| !reached)?];
    let (name, initial) = (cite(name), cite(&drawing.states[initial].name));
    Some(format!("{name} on line {line} cannot be reached from the initial state {initial}"))
}

fn successors(drawing: &Drawing) -> Successors {
    let steps = drawing.edges.iter().map(|edge| (edge.from as usize, edge.to as usize));
    Successors::new(drawing.states.len(), steps)
}

fn named(drawing: &Drawing, name: &str) -> Option<usize> {
    let mut states = drawing.states.iter();
    states.position(|state| state.name == name).or_else(|| {
        let matches: Vec<_> = drawing.texts.iter().map(|text| unescape(text) == name).collect();
        only(drawing, |state| state.attributes.label.is_some_and(|label| matches[label as usize]))
    })
}

/// The state that start arrows point at or, if there are none, that an attribute marks.
fn marked(drawing: &Drawing) -> Result<Option<usize>> {
    let mut marks = drawing.entries.clone();
    if marks.is_empty() {
        let is_marked = |state: &Node| {
            let says_start = |label| is_one_of(drawing.text(label), &START_WORDS);
            state
                .attributes
                .is_initial
                .unwrap_or(state.attributes.side_label.is_some_and(says_start))
        };
        let states = drawing.states.iter().enumerate();
        marks.extend(states.filter(|(_, s)| is_marked(s)).map(|(index, s)| (index, s.line)));
    }
    let Some(&(first, _)) = marks.first() else {
        let Some(root) = &drawing.root else { return Ok(None) };
        return named(drawing, root).map(Some).ok_or_else(|| {
            FileError::new(format!(
                "the graph's root {} is no state; give --initial STATE",
                cite(root)
            ))
        });
    };
    match marks.iter().find(|&&(state, _)| state != first) {
        None => Ok(Some(first)),
        Some(&(second, line)) => {
            let [first, second] = [first, second].map(|state| cite(&drawing.states[state].name));
            let cause =
                format!("both {first} and {second} are initial; choose with --initial STATE");
            Err(FileError::new(cause).on_line(line as usize))
        }
    }
}

/// The first hint whose state reaches all others or, failing that, the one that reaches most.
fn likeliest(drawing: &Drawing, kind: ModelKind, red: Option<usize>) -> (usize, &'static str) {
    let count = drawing.states.len();
    let successors = successors(drawing);
    let mut is_entered = vec![false; count];
    drawing.edges.iter().for_each(|edge| is_entered[edge.to as usize] |= edge.from != edge.to);
    let first_source = drawing.edges.first().map(|edge| edge.from as usize);
    let is_zero =
        |state: &Node| state.name.trim_start_matches(|c: char| !c.is_ascii_digit()) == "0";
    let hints = [
        (only(drawing, |s| is_one_of(&s.name, &START_WORDS)), "because of its name"),
        (
            only(drawing, |s| !kind.is_acceptor() && s.accepts()),
            "the only one with a double outline",
        ),
        (only(drawing, |s| s.attributes.style().is_bold), "the only bold one"),
        (red.filter(|_| !kind.is_acceptor()), "the only red one"),
        (only(drawing, |s| s.attributes.style().is_filled && !s.accepts()), "the only filled one"),
        (first_source.filter(|&state| state == 0), "the first in the file"),
        (only(drawing, is_zero), "the one numbered 0"),
        (first_source, "where the first edge starts"),
        (Some(0), "the first in the file"),
        (is_entered.iter().position(|entered| !entered), "which no edge enters"),
    ];
    let hints = hints.into_iter().filter_map(|(state, reason)| Some((state?, reason)));
    let unreached = |&(state, _): &(usize, _)| count - successors.breadth_first([state]).len();
    hints.min_by_key(unreached).expect("the first state is among the hints")
}

/// The one state with this property, if there is just one.
fn only(drawing: &Drawing, has: impl Fn(&Node) -> bool) -> Option<usize> {
    let mut found = drawing.states.iter().enumerate().filter(|(_, state)| has(state));
    found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
}
