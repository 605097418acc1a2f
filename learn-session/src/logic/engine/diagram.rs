//! The parts of a decision diagram.

/// One bit of each input symbol.
pub(crate) type Track = u32;

/// The lowest track that is a variable's. Those below it spell a letter's index.
pub(crate) const FIRST_VARIABLE: Track = 32;

/// A function from input symbols to states: a state itself, or one of its automaton's nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Diagram(u32);

impl Diagram {
    /// How many states, and how many nodes, can be told apart.
    pub(super) const CAPACITY: usize = 1 << 31;

    #[inline]
    pub(super) fn leaf(state: usize) -> Self {
        Self((Self::CAPACITY | state) as u32)
    }

    #[inline]
    pub(super) fn inner(node: usize) -> Self {
        Self(node as u32)
    }

    #[inline]
    pub(super) fn is_leaf(self) -> bool {
        self.0 as usize >= Self::CAPACITY
    }

    /// The number of the state, or of the node.
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize % Self::CAPACITY
    }
}

/// A test of one track, with what follows a 0 and a 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) track: Track,
    pub(super) children: [Diagram; 2],
}
