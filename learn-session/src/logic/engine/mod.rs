//! Minimal DFAs whose transitions are shared multi-terminal decision diagrams, as in Henriksen,
//! Jensen, Jørgensen, Klarlund, Paige, Rauhe, Sandholm, *Mona: Monadic Second-Order Logic in
//! Practice*, 1995.
//!
//! An automaton reads one bit on each [`Track`] at each step. The lowest tracks spell the index of
//! a letter in binary, and each of the others is a variable. Diagrams test higher tracks first.
//! Every automaton that leaves this module is complete and minimal, and starts in state 0.

mod builder;
mod diagram;
mod minimize;
mod product;
mod project;
mod tabulate;

pub(super) use builder::Limit;
pub(super) use diagram::{Diagram, FIRST_VARIABLE, Track};
pub(super) use product::Connective;
pub(super) use project::Choices;

use diagram::Node;

#[derive(Clone, Debug, Default)]
pub(super) struct Automaton {
    /// Children stand before their parents.
    nodes: Vec<Node>,
    /// The transitions of each state.
    roots: Vec<Diagram>,
    accepting: Vec<bool>,
}

impl Automaton {
    /// The automaton of all words, or of none.
    pub(super) fn constant(truth: bool) -> Self {
        Self { nodes: Vec::new(), roots: vec![Diagram::leaf(0)], accepting: vec![truth] }
    }

    pub(super) fn state_count(&self) -> usize {
        self.roots.len()
    }

    pub(super) fn is_accepting(&self, state: usize) -> bool {
        self.accepting[state]
    }

    pub(super) fn is_empty(&self) -> bool {
        self.accepting == [false]
    }

    pub(super) fn complemented(mut self) -> Self {
        self.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
        self
    }

    /// The state from which every word gets this verdict. Being minimal, it has at most one.
    pub(super) fn sink(&self, verdict: bool) -> Option<usize> {
        (0..self.state_count()).find(|&state| {
            self.roots[state] == Diagram::leaf(state) && self.accepting[state] == verdict
        })
    }

    /// Where a letter leads in a diagram that tests no variable.
    pub(super) fn target(&self, mut diagram: Diagram, letter: usize) -> usize {
        while let Some(node) = self.node(diagram) {
            diagram = node.children[letter >> node.track & 1];
        }
        diagram.index()
    }

    #[inline]
    fn node(&self, diagram: Diagram) -> Option<Node> {
        (!diagram.is_leaf()).then(|| self.nodes[diagram.index()])
    }

    /// The first track that a diagram tests.
    #[inline]
    fn top(&self, diagram: Diagram) -> Option<Track> {
        self.node(diagram).map(|node| node.track)
    }

    /// What is left of a diagram after a 0 and after a 1 on `track`, above which it tests none.
    #[inline]
    fn split(&self, diagram: Diagram, track: Track) -> [Diagram; 2] {
        match self.node(diagram) {
            Some(node) if node.track == track => node.children,
            _ => [diagram; 2],
        }
    }
}
