//! The states and transitions in a graph, without the nodes that only hold an arrow or a caption.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::Assumptions;
use super::escapes::break_lines;
use super::graph::{Edge, Graph, Label, Node, Shape, is_one_of};
use crate::format::outcome::cite;
use crate::format::{FileError, Result};

pub(super) const START_WORDS: [&str; 5] = ["start", "init", "initial", "begin", "entry"];

pub(super) struct Drawing<'a> {
    pub states: Vec<Node<'a>>,
    /// Between positions in `states`.
    pub edges: Vec<Edge>,
    /// The states that a start arrow points at, each with the arrow's line.
    pub entries: Vec<(usize, u32)>,
    /// Each label that an edge has, with the first line that uses it, in that order.
    pub edge_labels: Vec<(Label, u32)>,
    /// Each label's lines: trimmed, none blank, and still escaped.
    pub texts: Vec<String>,
    pub kind: Option<Cow<'a, str>>,
    pub root: Option<Cow<'a, str>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    State,
    /// The tail of a start arrow.
    Entry,
    /// The head of an arrow that leaves an accepting state.
    Exit,
    Caption,
}

/// The edges at one end of a node.
#[derive(Clone, Copy, Default)]
struct Ends {
    count: usize,
    labelled: usize,
    neighbour: usize,
}

impl<'a> Drawing<'a> {
    pub(super) fn of(graph: Graph<'a>, assumptions: &mut Assumptions) -> Result<Self> {
        let texts: Vec<_> = graph.labels.iter().map(|label| tidy(&label.lines())).collect();
        let roles = roles(&graph, &texts, assumptions);
        let Graph { nodes, mut edges, is_strict, kind, root, .. } = graph;
        let (mut states, mut numbers) = (Vec::new(), Vec::new());
        for (node, &role) in nodes.into_iter().zip(&roles) {
            numbers.push(states.len() as u32);
            states.extend((role == Role::State).then_some(node));
        }
        if states.is_empty() {
            return Err(FileError::new("the graph has no states").on_line(1));
        }
        let (mut entries, mut hidden) = (Vec::new(), None);
        edges.retain_mut(|edge| {
            let ends = (roles[edge.from as usize], roles[edge.to as usize]);
            (edge.from, edge.to) = (numbers[edge.from as usize], numbers[edge.to as usize]);
            match ends {
                (Role::State, Role::State) if !edge.is_invisible => return true,
                (Role::State, Role::State) if !texts[edge.label as usize].is_empty() => {
                    hidden = hidden.or(Some(edge.line));
                }
                (Role::Entry, Role::State) => entries.push((edge.to as usize, edge.line)),
                (Role::State, Role::Exit) if !edge.is_invisible => {
                    states[edge.from as usize].attributes.is_accepting = Some(true);
                }
                _ => {}
            }
            false
        });
        assumptions.extend(hidden.map(|line| {
            format!("invisible edges, as on line {line}, were taken for layout, not transitions")
        }));
        assumptions.extend(is_strict.then(|| merged_by_strict(&edges)).flatten());

        let mut seen = vec![false; texts.len()];
        let is_new = |edge: &&Edge| !std::mem::replace(&mut seen[edge.label as usize], true);
        let edge_labels = edges.iter().filter(is_new).map(|e| (e.label, e.line)).collect();
        Ok(Self { states, edges, entries, edge_labels, texts, kind, root })
    }

    pub(super) fn text(&self, label: Label) -> &str {
        &self.texts[label as usize]
    }

    /// The text of each distinct edge label, with its first line.
    pub(super) fn edge_texts(&self) -> impl Iterator<Item = (&str, usize)> + Clone {
        self.edge_labels.iter().map(|&(label, line)| (self.text(label), line as usize))
    }

    /// The label that a state shows in place of its name, if any.
    pub(super) fn own_label(&self, state: &Node) -> Option<Label> {
        state.attributes.label.filter(|&label| self.text(label) != r"\N")
    }

    /// What a state shows.
    pub(super) fn state_text(&self, state: &Node) -> Cow<'_, str> {
        match self.own_label(state) {
            Some(label) => self.text(label).into(),
            None => tidy(&break_lines(&state.name)).into(),
        }
    }
}

fn tidy(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

fn roles(graph: &Graph, texts: &[String], assumptions: &mut Assumptions) -> Vec<Role> {
    let nodes = &graph.nodes;
    let is_blank = |label: Label| texts[label as usize].is_empty();
    let is_unmarked = |node: &Node| {
        let attributes = &node.attributes;
        matches!(attributes.shape, Some(Shape::Point | Shape::Bare | Shape::Note))
            || attributes.style().is_invisible
            || attributes.outlines == Some(0)
    };
    let is_faint = |node: &Node| is_unmarked(node) || node.attributes.label.is_some_and(is_blank);
    let mut ends = vec![[Ends::default(); 2]; nodes.len()];
    for edge in graph.edges.iter().filter(|e| !e.is_invisible || is_faint(&nodes[e.from as usize]))
    {
        for (side, here, there) in [(0, edge.to, edge.from), (1, edge.from, edge.to)] {
            let end = &mut ends[here as usize][side];
            end.count += 1;
            end.labelled += usize::from(!is_blank(edge.label));
            end.neighbour = there as usize;
        }
    }
    // Where states are drawn without outlines, that look says nothing about a node.
    let is_inner = |[incoming, outgoing]: &[Ends; 2]| incoming.labelled > 0 && outgoing.count > 0;
    let states_are_unmarked = nodes.iter().zip(&ends).any(|(n, e)| is_inner(e) && is_unmarked(n));
    let mut doubtful = None;
    let role = |(node, &[incoming, outgoing]): (&Node, &[Ends; 2])| {
        let stands_out = is_unmarked(node) && !states_are_unmarked;
        let is_tools_marker = node.name.starts_with("__start");
        match (incoming.count, outgoing.count) {
            (0, 0) if is_tools_marker || stands_out => Role::Caption,
            (0, 1..) if is_tools_marker => Role::Entry,
            (0, 1..) if outgoing.labelled == 0 => {
                let name = node.name.trim_matches('_');
                if is_faint(node) || name.is_empty() || is_one_of(name, &START_WORDS) {
                    Role::Entry
                } else if outgoing.count == 1 && !node.accepts() {
                    doubtful.get_or_insert_with(|| (cite(&node.name), node.line));
                    Role::Entry
                } else {
                    Role::State
                }
            }
            (0, 1) if stands_out && !is_unmarked(&nodes[outgoing.neighbour]) => Role::Entry,
            (1.., 0) if incoming.labelled == 0 && is_faint(node) => Role::Exit,
            _ => Role::State,
        }
    };
    let roles = nodes.iter().zip(&ends).map(role).collect();
    assumptions.extend(doubtful.map(|(name, line)| {
        format!("{name} on line {line} has just one edge, with no label, which was taken for the start arrow")
    }));
    roles
}

/// Graphviz draws one edge between two nodes of a strict graph, but no transition may be lost.
fn merged_by_strict(edges: &[Edge]) -> Option<String> {
    let mut labels = FxHashMap::default();
    let second = edges.iter().find(|e| *labels.entry((e.from, e.to)).or_insert(e.label) != e.label);
    second.map(|Edge { line, .. }| {
        format!("the graph is strict, but parallel edges, as on line {line}, were all kept")
    })
}
