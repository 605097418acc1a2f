//! The initial state: the one asked for, the one marked, or the likeliest, which is then said.

use super::escapes::{is_one_of, unescape};
use super::graph::LabelledGraph;
use super::roles::START_WORDS;
use super::syntax::Node;
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::{Assumptions, Loaded};
use crate::format::successors::Successors;

/// What the look of a state can say, which depends on what else the graph must show.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Looks {
    /// A double outline or a colour may mean accepting, so it is no hint.
    MayAccept,
    /// A double outline or red is a hint.
    Hint,
    /// As with `Hint`, but red on the first state is a mark, as LearnLib long wrote it.
    RedMarks,
}

impl LabelledGraph {
    /// The number of the initial state: the one `chosen` by its name or label, as with `--initial`,
    /// or else the one that is marked, or else the likeliest, which an assumption then names.
    ///
    /// It fails if the graph has no states, or marks several.
    pub fn initial(&self, chosen: Option<&str>) -> Result<Loaded<usize>> {
        let mut assumptions = Assumptions::new();
        let value = find(self, chosen, Looks::RedMarks, &mut assumptions)?;
        Ok(Loaded { value, assumptions })
    }
}

pub(in crate::format) fn check_has_states(graph: &LabelledGraph) -> Result<()> {
    match graph.states.is_empty() {
        true => Err(FileError::new("the graph has no states").on_line(1)),
        false => Ok(()),
    }
}

pub(in crate::format) fn find(
    graph: &LabelledGraph,
    chosen: Option<&str>,
    looks: Looks,
    assumptions: &mut Assumptions,
) -> Result<usize> {
    check_has_states(graph)?;
    if let Some(name) = chosen {
        return named(graph, name).ok_or_else(|| {
            let (name, example) = (cite(name), cite(&graph.states[0].name));
            FileError::new(format!(
                "--initial names {name}, but no one state is called so; the first is {example}"
            ))
        });
    }
    if let Some(state) = marked(graph)? {
        return Ok(state);
    }
    let red = only(graph, |state| state.attributes.is_red == Some(true));
    if graph.states.len() == 1 || (looks == Looks::RedMarks && red == Some(0)) {
        return Ok(0);
    }
    let (state, reason) = likeliest(graph, looks, red);
    assumptions.push(format!(
        "no start arrow marks the initial state; assumed {}, {reason}; --initial STATE says otherwise",
        cite(&graph.states[state].name)
    ));
    Ok(state)
}

/// A warning if some state cannot be reached, which often comes of a misspelt name.
pub(in crate::format) fn stranded(graph: &LabelledGraph, initials: &[usize]) -> Option<String> {
    let mut is_reached = vec![false; graph.states.len()];
    successors(graph)
        .breadth_first(initials.iter().copied())
        .into_iter()
        .for_each(|s| is_reached[s] = true);
    let Node { name, line, .. } = &graph.states[is_reached.iter().position(|reached| !reached)?];
    let (name, initial) = (cite(name), cite(&graph.states[initials[0]].name));
    Some(format!("{name} on line {line} cannot be reached from the initial state {initial}"))
}

fn successors(graph: &LabelledGraph) -> Successors {
    let steps = graph.edges.iter().map(|edge| (edge.from as usize, edge.to as usize));
    Successors::new(graph.states.len(), steps)
}

fn named(graph: &LabelledGraph, name: &str) -> Option<usize> {
    let mut states = graph.states.iter();
    states.position(|state| &*state.name == name).or_else(|| {
        let matches: Vec<_> = graph.texts.iter().map(|text| unescape(text) == name).collect();
        only(graph, |state| state.attributes.label.is_some_and(|label| matches[label as usize]))
    })
}

/// The states that start arrows point at or, if there are none, that an attribute marks. Each comes
/// with the line of its mark.
pub(in crate::format) fn marks(graph: &LabelledGraph) -> Vec<(usize, u32)> {
    if !graph.entries.is_empty() {
        return graph.entries.clone();
    }
    let says_start = |label| is_one_of(graph.text(label), &START_WORDS);
    let is_marked = |Node { attributes, .. }: &Node| {
        attributes.is_initial.unwrap_or(attributes.side_label.is_some_and(says_start))
    };
    let states = graph.states.iter().enumerate();
    states.filter(|(_, state)| is_marked(state)).map(|(index, state)| (index, state.line)).collect()
}

/// The one state that is marked, or that the graph names as its root.
fn marked(graph: &LabelledGraph) -> Result<Option<usize>> {
    let marks = marks(graph);
    let Some(&(first, _)) = marks.first() else {
        let root = graph.written("root").or(graph.written("initial"));
        let Some(root) = root.filter(|root| !root.is_empty()) else { return Ok(None) };
        return named(graph, root).map(Some).ok_or_else(|| {
            FileError::new(format!(
                "the graph's root {} is no state; give --initial STATE",
                cite(root)
            ))
        });
    };
    match marks.iter().find(|&&(state, _)| state != first) {
        None => Ok(Some(first)),
        Some(&(second, line)) => {
            let [first, second] = [first, second].map(|state| cite(&graph.states[state].name));
            let cause =
                format!("both {first} and {second} are initial; choose with --initial STATE");
            Err(FileError::new(cause).on_line(line as usize))
        }
    }
}

/// The first hint whose state reaches all others or, failing that, the one that reaches most.
fn likeliest(graph: &LabelledGraph, looks: Looks, red: Option<usize>) -> (usize, &'static str) {
    let count = graph.states.len();
    let successors = successors(graph);
    let mut is_entered = vec![false; count];
    graph.edges.iter().for_each(|edge| is_entered[edge.to as usize] |= edge.from != edge.to);
    let first_source = graph.edges.first().map(|edge| edge.from as usize);
    let is_zero =
        |state: &Node| state.name.trim_start_matches(|c: char| !c.is_ascii_digit()) == "0";
    let hints = [
        (only(graph, |s| is_one_of(&s.name, &START_WORDS)), "because of its name"),
        (
            only(graph, |s| looks != Looks::MayAccept && s.accepts()),
            "the only one with a double outline",
        ),
        (only(graph, |s| s.attributes.style().is_bold), "the only bold one"),
        (red.filter(|_| looks != Looks::MayAccept), "the only red one"),
        (only(graph, |s| s.attributes.style().is_filled && !s.accepts()), "the only filled one"),
        (first_source.filter(|&state| state == 0), "the first in the file"),
        (only(graph, is_zero), "the one numbered 0"),
        (first_source, "where the first edge starts"),
        (Some(0), "the first in the file"),
        (is_entered.iter().position(|entered| !entered), "which no edge enters"),
    ];
    let hints = hints.into_iter().filter_map(|(state, reason)| Some((state?, reason)));
    let unreached = |&(state, _): &(usize, _)| count - successors.breadth_first([state]).len();
    hints.min_by_key(unreached).expect("the first state is among the hints")
}

/// The one state with this property, if there is just one.
fn only(graph: &LabelledGraph, has: impl Fn(&Node) -> bool) -> Option<usize> {
    let mut found = graph.states.iter().enumerate().filter(|(_, state)| has(state));
    found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
}
