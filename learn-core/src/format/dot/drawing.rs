//! The states and transitions in a graph, without the nodes that only hold an arrow or a caption.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::Assumptions;
use super::escapes::{break_lines, escape};
use super::graph::{Edge, Graph, Id, Label, Node};
use super::roles::{self, Role};
use crate::format::{FileError, Result};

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

impl<'a> Drawing<'a> {
    pub(super) fn of(graph: Graph<'a>, assumptions: &mut Assumptions) -> Result<Self> {
        let mut texts: Vec<_> = graph.labels.iter().map(|label| tidy(&label.lines())).collect();
        let roles = roles::assign(&graph, &texts, assumptions);
        let Graph { nodes, mut edges, labels, is_strict, kind, root } = graph;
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

        // Automata over characters show the space as itself.
        let space = labels.get_index_of(&Id { text: " ".into(), is_html: false });
        if let Some(edge) = edges.iter().find(|edge| Some(edge.label as usize) == space) {
            texts[edge.label as usize] = escape(" ");
            assumptions.push(format!("the label on line {} was read as the input ` `", edge.line));
        }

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

/// Graphviz draws one edge between two nodes of a strict graph, but no transition may be lost.
fn merged_by_strict(edges: &[Edge]) -> Option<String> {
    let mut labels = FxHashMap::default();
    let second = edges.iter().find(|e| *labels.entry((e.from, e.to)).or_insert(e.label) != e.label);
    second.map(|Edge { line, .. }| {
        format!("the graph is strict, but parallel edges, as on line {line}, were all kept")
    })
}
