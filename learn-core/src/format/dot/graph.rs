//! The states and transitions in a graph, without the nodes that only hold an arrow or a caption.

use std::borrow::Cow;
use std::fmt;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::attribute_lists::AttributeLists;
use super::escapes::{break_lines, escape};
use super::label::Label;
use super::parser;
use super::roles::{self, Role};
use super::syntax::{Edge, Id, LabelId, Node, Syntax, tidy};
use crate::format::error::Result;
use crate::format::loaded::{Assumptions, Loaded};

/// The states and edges of a DOT file, for a family of models to read its own kinds from.
///
/// Start arrows, captions and invisible edges are already set aside. States are numbered from 0 in
/// the order of their first mention.
///
/// ```
/// use learn_core::format::Document;
///
/// let text = r#"digraph { __start0 -> p; p [label=idle]; p -> p [label="wait:1.0"] }"#;
/// let document = Document::parse(text)?.value;
/// let graph = document.graph().expect("this is DOT");
/// let outputs: Vec<_> = graph.states().map(|state| state.label().text()).collect();
/// assert_eq!(outputs[graph.initial(None)?.value], "idle");
/// for edge in graph.edges() {
///     let (input, probability) = edge.label.rsplit_once(':').expect("a label of an MDP");
///     assert_eq!([input.text(), probability.text()], ["wait", "1.0"]);
/// }
/// # Ok::<(), learn_core::format::FileError>(())
/// ```
pub struct LabelledGraph {
    pub(in crate::format) states: Vec<Node>,
    /// Between positions in `states`.
    pub(in crate::format) edges: Vec<Edge>,
    /// The states that a start arrow points at, each with the arrow's line.
    pub(super) entries: Vec<(usize, u32)>,
    /// Each label that an edge has, with the first line that uses it, in that order.
    pub(in crate::format) edge_labels: Vec<(LabelId, u32)>,
    /// Each label's lines: trimmed, none blank, and still escaped.
    pub(in crate::format) texts: Vec<String>,
    own: IndexMap<Box<str>, Id<'static>, FxBuildHasher>,
    lists: AttributeLists,
}

/// A state of a [`LabelledGraph`].
#[derive(Clone, Copy)]
pub struct GraphState<'g> {
    graph: &'g LabelledGraph,
    node: &'g Node,
}

/// An edge of a [`LabelledGraph`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphEdge<'g> {
    /// The number of the state that it leaves.
    pub from: usize,
    /// The number of the state that it enters.
    pub to: usize,
    /// Its label, which is empty if it has none.
    pub label: Label<'g>,
    /// Its line in the file.
    pub line: usize,
}

impl LabelledGraph {
    /// An attribute of the graph itself, such as `kind`.
    pub fn attribute(&self, name: &str) -> Option<Label<'_>> {
        self.own.get(name).map(|value| Label::escaped(value.lines()))
    }

    /// The states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = GraphState<'_>> + Clone {
        self.states.iter().map(|node| GraphState { graph: self, node })
    }

    /// The edges between states, in the order of the file.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = GraphEdge<'_>> + Clone {
        self.edges.iter().map(|edge| GraphEdge {
            from: edge.from as usize,
            to: edge.to as usize,
            label: Label::escaped(self.text(edge.label)),
            line: edge.line as usize,
        })
    }

    pub(in crate::format) fn parse(text: &str) -> Result<Loaded<Self>> {
        let mut assumptions = Assumptions::new();
        let value = Self::of(parser::parse(text)?, &mut assumptions);
        Ok(Loaded { value, assumptions })
    }

    fn of(syntax: Syntax, assumptions: &mut Assumptions) -> Self {
        let mut texts: Vec<_> = syntax.labels.iter().map(Id::lines).collect();
        let roles = roles::assign(&syntax, &texts, assumptions);
        let Syntax { nodes: mut states, mut edges, invisible_edges, labels, is_strict, own, lists } =
            syntax;
        let (mut numbers, mut count) = (Vec::new(), 0);
        states.retain(|_| {
            let is_state = roles[numbers.len()] == Role::State;
            numbers.push(count);
            count += u32::from(is_state);
            is_state
        });
        let ends = |edge: &Edge| (roles[edge.from as usize], roles[edge.to as usize]);
        let arrows = edges.iter().chain(&invisible_edges);
        let arrows = arrows.filter(|edge| ends(edge) == (Role::Entry, Role::State));
        let entries = arrows.map(|edge| (numbers[edge.to as usize] as usize, edge.line)).collect();
        edges.retain_mut(|edge| {
            let ends = ends(edge);
            (edge.from, edge.to) = (numbers[edge.from as usize], numbers[edge.to as usize]);
            if ends == (Role::State, Role::Exit) {
                states[edge.from as usize].attributes.is_accepting = Some(true);
            }
            ends == (Role::State, Role::State)
        });
        let looks_like_transition = |edge: &&Edge| {
            ends(edge) == (Role::State, Role::State) && !texts[edge.label as usize].is_empty()
        };
        assumptions.extend(invisible_edges.iter().find(looks_like_transition).map(|edge| {
            let line = edge.line;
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
        Self { states, edges, entries, edge_labels, texts, own, lists }
    }

    /// An attribute of the graph itself, as the file spells it.
    pub(in crate::format) fn written(&self, name: &str) -> Option<&str> {
        self.own.get(name).map(|value| &*value.text)
    }

    pub(in crate::format) fn text(&self, label: LabelId) -> &str {
        &self.texts[label as usize]
    }

    /// The text of each distinct edge label, with its first line.
    pub(in crate::format) fn edge_texts(&self) -> impl Iterator<Item = (&str, usize)> + Clone {
        self.edge_labels.iter().map(|&(label, line)| (self.text(label), line as usize))
    }

    /// The label that a state shows in place of its name, if any.
    pub(in crate::format) fn own_label(&self, state: &Node) -> Option<LabelId> {
        state.attributes.label.filter(|&label| self.text(label) != r"\N")
    }

    /// What a state shows.
    pub(in crate::format) fn state_text(&self, state: &Node) -> Cow<'_, str> {
        match self.own_label(state) {
            Some(label) => self.text(label).into(),
            None => tidy(&break_lines(&state.name)).into(),
        }
    }
}

impl<'g> GraphState<'g> {
    /// The name by which the file's edges refer to it.
    pub fn name(&self) -> &'g str {
        &self.node.name
    }

    /// What it shows: its label, or else its name.
    pub fn label(&self) -> Label<'g> {
        Label::escaped(self.graph.state_text(self.node))
    }

    /// Any attribute, such as `shape`, whether the state sets it or `node [...]` does.
    pub fn attribute(&self, name: &str) -> Option<Label<'g>> {
        match name {
            "label" => Some(Label::escaped(self.graph.text(self.node.attributes.label?))),
            _ => Some(Label::escaped(self.graph.lists.get(self.node.written?, name)?.lines())),
        }
    }

    /// Whether it is drawn as accepting, with a double outline or in another of the usual ways.
    pub fn is_accepting(&self) -> bool {
        self.node.accepts()
    }

    /// The line of its first mention.
    pub fn line(&self) -> usize {
        self.node.line as usize
    }
}

impl fmt::Debug for LabelledGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (states, edges): (Vec<_>, Vec<_>) = (self.states().collect(), self.edges().collect());
        let mut fields = f.debug_struct("LabelledGraph");
        fields.field("states", &states).field("edges", &edges).finish_non_exhaustive()
    }
}

impl fmt::Debug for GraphState<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("GraphState");
        fields.field("name", &self.name()).field("label", &self.label()).finish_non_exhaustive()
    }
}

/// Graphviz draws one edge between two nodes of a strict graph, but no transition may be lost.
fn merged_by_strict(edges: &[Edge]) -> Option<String> {
    let mut labels = FxHashMap::default();
    let second = edges.iter().find(|e| *labels.entry((e.from, e.to)).or_insert(e.label) != e.label);
    second.map(|Edge { line, .. }| {
        format!("the graph is strict, but parallel edges, as on line {line}, were all kept")
    })
}
