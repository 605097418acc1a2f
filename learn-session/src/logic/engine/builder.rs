//! An automaton under construction, which is refused as soon as it outgrows its limit.

use learn_core::{Error, Result};

use super::{Automaton, Diagram, Node, Track};
use crate::language::watch;

/// How large one construction may grow: a number of states, and diagram nodes in proportion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    states: usize,
    nodes: usize,
}

impl Limit {
    const NODES_PER_STATE: usize = 4;
    /// Few states can need large diagrams, so a low limit on states still allows this many nodes.
    const MIN_NODES: usize = 1 << 20;

    pub(crate) fn new(max_states: usize) -> Self {
        let states = max_states.min(Diagram::CAPACITY / Self::NODES_PER_STATE / 2);
        Self { states, nodes: (states * Self::NODES_PER_STATE).max(Self::MIN_NODES) }
    }

    #[cold]
    fn too_many_nodes(self) -> Error {
        let Self { states, nodes } = self;
        Error::Invalid(format!(
            "the formula outgrew the limit of {nodes} decision-diagram nodes, which goes with the \
             limit of {states} states"
        ))
    }
}

/// States are numbered as they are found, and get their transitions in that order.
pub(super) struct Builder {
    automaton: Automaton,
    limit: Limit,
    spent: usize,
}

impl Builder {
    pub(super) fn new(limit: Limit) -> Self {
        Self { automaton: Automaton::default(), limit, spent: 0 }
    }

    /// Counts memory that the construction keeps, in nodes.
    #[inline]
    pub(super) fn spend(&mut self, nodes: usize) -> Result<()> {
        self.spent += nodes;
        watch::look_between(self.spent - nodes, self.spent)?;
        if self.spent > self.limit.nodes { Err(self.limit.too_many_nodes()) } else { Ok(()) }
    }

    pub(super) fn add_state(&mut self, accepting: bool) -> Result<Diagram> {
        if self.automaton.accepting.len() >= self.limit.states {
            return Err(Error::TooManyStates { limit: self.limit.states });
        }
        self.automaton.accepting.push(accepting);
        Ok(Diagram::leaf(self.automaton.accepting.len() - 1))
    }

    /// The first state that has no transitions yet.
    pub(super) fn unfinished(&self) -> Option<usize> {
        Some(self.automaton.roots.len()).filter(|&state| state < self.automaton.accepting.len())
    }

    /// Gives the [`unfinished`](Self::unfinished) state its transitions.
    pub(super) fn finish_state(&mut self, transitions: Diagram) {
        self.automaton.roots.push(transitions);
    }

    /// Equal nodes are not looked for: minimisation merges them anyway.
    #[inline]
    pub(super) fn branch(&mut self, track: Track, children: [Diagram; 2]) -> Diagram {
        if children[0] == children[1] {
            return children[0];
        }
        self.automaton.nodes.push(Node { track, children });
        Diagram::inner(self.automaton.nodes.len() - 1)
    }

    pub(super) fn minimized(self) -> Result<Automaton> {
        watch::look()?;
        self.automaton.minimized().ok_or_else(|| self.limit.too_many_nodes())
    }
}
