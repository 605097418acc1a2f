//! The states of a merger, with their frequencies, for scores and for those who read its result.

use learn_core::{Alphabet, Input, Kind, Output, State};

use super::merger::{Blue, Merger, Spot};
use super::tree::{NONE, children};

/// A red state, or a node of a tree that is not folded yet.
#[derive(Clone, Copy)]
pub struct StateView<'a> {
    pub(super) merger: &'a Merger,
    pub(super) spot: Spot,
}

/// A transition that some trace takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// Its input.
    pub input: Input,
    /// The output on taking it, if a trace has shown one.
    pub output: Output,
    /// How often traces take it.
    pub taken: u32,
    /// The state that it leads to, if that is red.
    pub target: Option<State>,
}

impl<'a> StateView<'a> {
    /// How often traces are in it.
    pub fn visits(self) -> u32 {
        match self.spot {
            Spot::Red(red) => self.merger.reds[red as usize].visits,
            Spot::Node(node) => self.merger.node(node).taken,
        }
    }

    /// How many traces end in it.
    pub fn ends(self) -> u32 {
        self.visits().saturating_sub(self.edges().map(|edge| edge.taken).sum())
    }

    /// Its own output, if states have outputs and a trace has shown it.
    pub fn output(self) -> Output {
        let node = self.merger.node(self.merger.node_of(self.spot));
        if self.merger.kind().has_state_outputs() { node.output } else { Output::NONE }
    }

    /// How often traces leave it by this input.
    pub fn taken(self, input: Input) -> u32 {
        self.merger.edge(self.spot, input).map_or(0, |edge| self.merger.node(edge).taken)
    }

    /// The transitions that leave it, in no order.
    #[inline]
    pub fn edges(self) -> impl Iterator<Item = Edge> + Clone + 'a {
        let Self { merger, spot } = self;
        let (row, list) = match spot {
            Spot::Red(red) => {
                let first = merger.cell(red, Input::new(0));
                (&merger.cells[first..][..merger.inputs().len()], None)
            }
            Spot::Node(node) => (&[][..], Some(children(&merger.tree.nodes, node))),
        };
        let edges = row.iter().copied().filter(|&edge| edge != NONE);
        edges.chain(list.into_iter().flatten()).map(|edge| merger.describe(edge))
    }
}

impl std::fmt::Debug for StateView<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.spot.fmt(f)
    }
}

impl Merger {
    /// The kind of machine that it builds.
    pub fn kind(&self) -> Kind {
        self.tree.kind
    }

    /// The log's inputs, sorted.
    pub fn inputs(&self) -> &Alphabet<String> {
        &self.tree.inputs
    }

    /// The log's outputs, sorted; for a DFA `reject` and `accept`.
    pub fn outputs(&self) -> &Alphabet<String> {
        &self.tree.outputs
    }

    /// The number of traces in the log.
    pub fn trace_count(&self) -> usize {
        self.node(0).taken as usize
    }

    /// A red state.
    pub fn state(&self, red: State) -> StateView<'_> {
        StateView { merger: self, spot: Spot::Red(red.index() as u32) }
    }

    /// The edge that leads to a blue node.
    pub fn edge_to(&self, blue: Blue) -> Edge {
        self.describe(blue.node)
    }

    #[inline]
    fn describe(&self, edge: u32) -> Edge {
        let (node, end) = (self.node(edge), self.node_of(self.target(edge)));
        let target = (node.red != NONE).then(|| State::new(node.red as usize));
        let output =
            if self.kind().has_state_outputs() { self.node(end).output } else { node.output };
        Edge { input: node.input, output, taken: node.taken, target }
    }
}
