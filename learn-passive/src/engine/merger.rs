//! Merging in the red-blue framework (Lang, Pearlmutter and Price, 1998), in place.
//!
//! *Red* states are states of the result. A *blue* node is one step from a red state, and is the
//! root of a tree. It becomes red, or its tree is folded into the automaton from a red state on.
//!
//! Invariant: no trace is contradicted, and each change is in a journal from which it is undone.

use learn_core::State;

use super::fold::Change;
use super::score::{Pair, Score};
use super::tree::PrefixTree;

/// A node that is one step from a red state, and waits for a [`Choice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Blue {
    pub(super) node: u32,
    pub(super) source: State,
}

impl Blue {
    /// The red state that it is one step from.
    pub fn source(self) -> State {
        self.source
    }
}

/// What becomes of a blue node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// It is the same state as this red one.
    Merge(State),
    /// It is a new state, and turns red.
    Promote,
}

/// A red state, or a node of a tree.
#[derive(Clone, Copy, Debug)]
pub(super) enum Spot {
    Red(u32),
    Node(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Red {
    pub(super) node: u32,
    pub(super) visits: u32,
    /// The length of the word by which it turned red.
    pub(super) depth: u32,
}

/// A choice that was applied, with what undoing it needs.
#[derive(Clone, Copy, Debug)]
struct Applied {
    blue: Blue,
    /// Where it stood among the blue nodes.
    position: usize,
    choice: Choice,
    journal_length: usize,
}

/// An automaton on its way from a prefix tree to a model.
///
/// ```
/// use learn_core::{Kind, State, Traces};
/// use learn_passive::{Choice, Contradictions, Merger, PrefixTree};
///
/// let mut log = Traces::new();
/// log.add_run(["press", "press", "press"], ["on", "off", "on"])?;
/// let mut merger = Merger::new(PrefixTree::new(&log, Kind::Mealy, Contradictions::Refuse)?);
/// let blue = merger.heaviest_blue().unwrap();
/// assert!(!merger.apply(blue, Choice::Merge(State::INITIAL)));
/// assert!(merger.apply(blue, Choice::Promote));
/// assert!(merger.apply(merger.blues()[0], Choice::Merge(State::INITIAL)));
/// assert!(merger.blues().is_empty());
/// merger.undo();
/// assert_eq!(merger.blues().len(), 1);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Merger {
    pub(super) tree: PrefixTree,
    pub(super) reds: Vec<Red>,
    /// For each red state and input, the node that is the edge.
    pub(super) cells: Vec<u32>,
    pub(super) blues: Vec<Blue>,
    pub(super) journal: Vec<Change>,
    applied: Vec<Applied>,
    /// The pairs of the fold under way. Short words come first, as they show most conflicts.
    pub(super) queue: Vec<(Spot, u32)>,
    pub(super) work: u64,
}

impl Merger {
    /// Starts with the root as the one red state.
    pub fn new(tree: PrefixTree) -> Self {
        let (reds, cells, blues) = (Vec::new(), Vec::new(), Vec::new());
        let (journal, applied, queue) = (Vec::new(), Vec::new(), Vec::new());
        let mut merger = Self { tree, reds, cells, blues, journal, applied, queue, work: 0 };
        merger.promote(0, 0);
        merger
    }

    /// The red states, the initial one first.
    pub fn reds(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.reds.len()).map(State::new)
    }

    /// The blue nodes, in no order. When none is left, the red states are the model.
    pub fn blues(&self) -> &[Blue] {
        &self.blues
    }

    /// The blue node that traces reach most often, and so the one of which most is known.
    pub fn heaviest_blue(&self) -> Option<Blue> {
        self.blues.iter().copied().min_by_key(|blue| (!self.node(blue.node).taken, blue.node))
    }

    /// The blue node with the shortest word, and of those the first by its symbols.
    pub fn shortest_blue(&self) -> Option<Blue> {
        let key = |blue: &Blue| {
            (self.reds[blue.source.index()].depth, blue.source, self.node(blue.node).input)
        };
        self.blues.iter().copied().min_by_key(key)
    }

    /// How many pairs of states it has compared: a measure of time that is the same everywhere.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// The evidence for a merge, or none if it would contradict a trace or the score refuses it.
    /// Nothing changes.
    pub fn weigh(&mut self, blue: Blue, red: State, score: &(impl Score + ?Sized)) -> Option<f64> {
        let journal_length = self.journal.len();
        let evidence = self.fold::<false>(blue, red, score);
        self.revert(blue, journal_length);
        evidence
    }

    /// Carries out a choice, and returns whether it could: it refuses to contradict a trace.
    ///
    /// # Panics
    /// If the node is not blue now, or the state not red.
    pub fn apply(&mut self, blue: Blue, choice: Choice) -> bool {
        let position = self.blues.iter().position(|&other| other == blue);
        let position = position.expect("the node is blue");
        self.blues.swap_remove(position);
        self.applied.push(Applied { blue, position, choice, journal_length: self.journal.len() });
        match choice {
            Choice::Promote => self.promote(blue.node, self.reds[blue.source.index()].depth + 1),
            Choice::Merge(red) if self.fold::<true>(blue, red, &|_: &Pair| Some(0.0)).is_none() => {
                self.undo();
                return false;
            }
            Choice::Merge(_) => {}
        }
        true
    }

    /// Takes back the last choice that is still applied, if there is one.
    pub fn undo(&mut self) {
        let Some(Applied { blue, position, choice, journal_length }) = self.applied.pop() else {
            return;
        };
        self.revert(blue, journal_length);
        if choice == Choice::Promote {
            self.reds.pop();
            self.cells.truncate(self.reds.len() * self.tree.inputs.len());
        }
        let last = self.blues.len();
        self.blues.push(blue);
        self.blues.swap(position, last);
    }
}
