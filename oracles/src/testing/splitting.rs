//! A splitting tree (Lee and Yannakakis, 1996) whose words are as short as can be (Smetsers,
//! Moerman and Jansen, 2016).
//!
//! Invariant: the states under different children of a node give different outputs at the last
//! step of the node's word. So the words also serve a system that shows only that output.

use std::ops::Range;

use learn_core::{Input, Output, State, Table};

/// Separating words for all pairs of states of a complete table. Equivalent states share a leaf.
#[derive(Clone, Debug)]
pub(super) struct SplittingTree {
    nodes: Vec<Node>,
    /// The states, placed so that those under a node are adjacent.
    order: Vec<State>,
    place: Vec<usize>,
    leaf: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Node {
    parent: Option<usize>,
    places: Range<usize>,
    children: Range<usize>,
    word: Word,
}

/// An input followed by another node's word, either of which may be absent.
#[derive(Clone, Copy, Debug, Default)]
struct Word {
    first: Option<Input>,
    rest: Option<usize>,
    length: usize,
}

impl SplittingTree {
    pub(super) fn new(table: &Table) -> Self {
        let count = table.state_count();
        let root = Node { parent: None, places: 0..count, children: 0..0, word: Word::default() };
        let (order, place) = (table.states().collect(), (0..count).collect());
        let mut tree = Self { nodes: vec![root], order, place, leaf: vec![0; count] };
        let mut open = vec![0];
        for length in 0.. {
            let (size, mut unsplit) = (tree.nodes.len(), Vec::new());
            while let Some(node) = open.pop() {
                if tree.nodes[node].places.len() == 1 {
                    continue;
                }
                match tree.splitter(table, node, length) {
                    Some(word) => open.extend(tree.split(table, node, word)),
                    None => unsplit.push(node),
                }
            }
            open = unsplit;
            if open.is_empty() || (length > 0 && tree.nodes.len() == size) {
                break;
            }
        }
        tree
    }

    /// The nodes whose words together separate all states.
    pub(super) fn inner_nodes(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.nodes.len()).filter(|&node| !self.nodes[node].children.is_empty())
    }

    /// The nodes whose words separate a state from all others. Any two states share the node that
    /// separates them, so these identifiers are harmonised.
    pub(super) fn ancestors(&self, state: State) -> impl Iterator<Item = usize> + '_ {
        self.upwards(state).skip(1)
    }

    /// All states, placed so that those which only long words separate are close to each other.
    pub(super) fn by_likeness(&self) -> &[State] {
        &self.order
    }

    /// Where a state is in [`by_likeness`](Self::by_likeness).
    pub(super) fn place(&self, state: State) -> usize {
        self.place[state.index()]
    }

    pub(super) fn word(&self, node: usize) -> impl Iterator<Item = Input> + '_ {
        let chain = std::iter::successors(Some(node), |&node| self.nodes[node].word.rest);
        chain.filter_map(|node| self.nodes[node].word.first)
    }

    fn upwards(&self, state: State) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.leaf[state.index()]), |&node| self.nodes[node].parent)
    }

    /// The lowest node above all the states, unless that is a leaf.
    pub(super) fn separator(&self, states: impl IntoIterator<Item = State>) -> Option<usize> {
        let places = states.into_iter().map(|state| self.place[state.index()]);
        let (low, high) = places.fold((usize::MAX, 0), |(low, high), p| (low.min(p), high.max(p)));
        let mut above = self.upwards(*self.order.get(low)?);
        let node = above.find(|&node| self.nodes[node].places.contains(&high))?;
        (!self.nodes[node].children.is_empty()).then_some(node)
    }

    /// A word of this length that tells some of a leaf's states apart.
    fn splitter(&self, table: &Table, leaf: usize, length: usize) -> Option<Word> {
        let states = &self.order[self.nodes[leaf].places.clone()];
        let varies = |word: &Word| {
            let first = self.response(table, states[0], *word);
            states.iter().any(|&state| self.response(table, state, *word) != first)
        };
        match length {
            0 => Some(Word::default()).filter(varies),
            1 => table.inputs().map(|a| Word { first: Some(a), rest: None, length }).find(varies),
            _ => table.inputs().find_map(|input| {
                let rest = self.separator(states.iter().map(|&state| table.next(state, input)))?;
                let word = Word { first: Some(input), rest: Some(rest), length };
                (self.nodes[rest].word.length + 1 == length).then_some(word)
            }),
        }
    }

    /// Stands for the last output of `word` from `state`.
    fn response(&self, table: &Table, state: State, word: Word) -> Output {
        match (word.first, word.rest) {
            (None, _) => table.state_output(state),
            (Some(input), None) => table.step_output(state, input),
            (Some(input), Some(rest)) => {
                let place = self.place[table.next(state, input).index()];
                let children = &self.nodes[self.nodes[rest].children.clone()];
                Output::new(children.partition_point(|child| child.places.end <= place))
            }
        }
    }

    /// Gives a leaf one child for each response, and returns them.
    fn split(&mut self, table: &Table, leaf: usize, word: Word) -> Range<usize> {
        let places = self.nodes[leaf].places.clone();
        let respond = |&state: &State| (self.response(table, state, word), state);
        let mut responses: Vec<_> = self.order[places.clone()].iter().map(respond).collect();
        responses.sort_unstable();
        let mut groups: Vec<_> = responses.chunk_by(|a, b| a.0 == b.0).collect();
        // By first state, since the ids of outputs must not matter.
        groups.sort_unstable_by_key(|group| group[0].1);
        let (first_child, mut place) = (self.nodes.len(), places.start);
        for group in groups {
            let places = place..place + group.len();
            for &(_, state) in group {
                self.order[place] = state;
                (self.place[state.index()], self.leaf[state.index()]) = (place, self.nodes.len());
                place += 1;
            }
            let (parent, word) = (Some(leaf), Word::default());
            self.nodes.push(Node { parent, places, children: 0..0, word });
        }
        (self.nodes[leaf].word, self.nodes[leaf].children) = (word, first_child..self.nodes.len());
        self.nodes[leaf].children.clone()
    }
}
