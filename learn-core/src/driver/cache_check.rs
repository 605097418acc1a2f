//! Finding a free counterexample among past answers.
//!
//! A small cache is read whole. A large one is read a stretch at a time, so that over a run the
//! check costs a fixed multiple of the work that filled the cache.

use std::ops::Range;

use crate::{Cache, Node, Output, State, Table};

/// The nodes that any round may read.
const BASE_NODES: usize = 1 << 18;
/// And those for each node that is new since the last round.
const NODES_PER_NEW_NODE: usize = 32;
/// The nodes read in one go, which bounds the memory.
const LONGEST_STRETCH: usize = 1 << 24;
/// The wrong nodes that are kept for later rounds.
const MAX_SUSPECTS: usize = 1024;

/// Compares one hypothesis after another with one growing [`Cache`].
#[derive(Clone, Debug, Default)]
pub(super) struct CacheCheck {
    /// Where the next stretch begins.
    cursor: usize,
    /// The size of the cache in the last round.
    seen: usize,
    /// Nodes on which an earlier hypothesis was wrong, the shallowest last.
    suspects: Vec<Node>,
}

impl CacheCheck {
    /// A node whose output the table gets wrong, if there is any.
    pub(super) fn complete(&self, cache: &Cache, table: &Table) -> Option<Node> {
        let mut stretches = (0..cache.node_count()).step_by(LONGEST_STRETCH);
        stretches.find_map(|start| wrong_nodes(cache, table, start..start + LONGEST_STRETCH).pop())
    }

    /// The same, but in a large cache it reads only a part, and another at the next call.
    pub(super) fn quick(&mut self, cache: &Cache, table: &Table) -> Option<Node> {
        let nodes = cache.node_count();
        let new = nodes.saturating_sub(std::mem::replace(&mut self.seen, nodes));
        let mut allowed = (BASE_NODES + NODES_PER_NEW_NODE.saturating_mul(new)).min(nodes);
        if allowed == nodes {
            self.cursor = 0;
            self.suspects.clear();
        }
        let is_wrong = |node: &mut Node| table.output(&cache.word(*node)) != cache.output(*node);
        loop {
            while self.suspects.pop_if(|node| node.index() >= nodes || !is_wrong(node)).is_some() {}
            if allowed == 0 || !self.suspects.is_empty() {
                return self.suspects.last().copied();
            }
            let start = if self.cursor < nodes { self.cursor } else { 0 };
            self.cursor = nodes.min(start + allowed.min(LONGEST_STRETCH));
            allowed -= self.cursor - start;
            self.suspects = wrong_nodes(cache, table, start..self.cursor);
        }
    }
}

/// The shallowest nodes in a stretch that the table gets wrong, the very shallowest last.
fn wrong_nodes(cache: &Cache, table: &Table, stretch: Range<usize>) -> Vec<Node> {
    // The state and the depth of each node. Below a wrong node there is no state.
    let mut places: Vec<(State, u32)> = Vec::with_capacity(stretch.len().min(cache.node_count()));
    let mut wrong = Vec::new();
    for node in cache.nodes_from(stretch.start).take(stretch.len()) {
        let (state, depth, expected) = match cache.parent(node) {
            None => (Some(State::INITIAL), 0, table.state_output(State::INITIAL)),
            Some((parent, input)) => {
                let (state, depth) = match parent.index().checked_sub(stretch.start) {
                    Some(index) => places[index],
                    None => place_of(parent, cache, table),
                };
                if state == State::MISSING {
                    places.push((state, depth));
                    continue;
                }
                let mut at = Some(state);
                let output = table.advance(&mut at, input);
                (at, depth + 1, output)
            }
        };
        let is_right = [expected, Output::NONE].contains(&cache.output(node));
        places.push((state.filter(|_| is_right).unwrap_or(State::MISSING), depth));
        if !is_right {
            wrong.push((depth, node));
        }
    }
    wrong.sort_unstable();
    wrong.into_iter().take(MAX_SUSPECTS).rev().map(|(_, node)| node).collect()
}

fn place_of(node: Node, cache: &Cache, table: &Table) -> (State, u32) {
    let (word, mut at) = (cache.word(node), Some(State::INITIAL));
    for &input in &word {
        table.advance(&mut at, input);
    }
    (at.unwrap_or(State::MISSING), word.len() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kind;

    /// Five states in a ring. Each input goes on by its number, and the output is the new state.
    fn ring() -> Table {
        let mut table = Table::new(Kind::Mealy, 3);
        for _ in 1..5 {
            table.add_state();
        }
        for state in table.states() {
            for input in table.inputs() {
                let target = (state.index() + input.index()) % 5;
                table.set_target(state, input, State::new(target));
                table.set_transition_output(state, input, Output::new(target));
            }
        }
        table
    }

    #[test]
    fn a_large_cache_is_read_in_stretches_and_no_wrong_answer_escapes() {
        let (table, mut cache, mut states) = (&ring(), Cache::new(), vec![State::INITIAL]);
        while cache.node_count() < 1_000_000 {
            let parent = cache.nodes_from((cache.node_count() - 1) / 3).next().unwrap();
            for input in table.inputs() {
                let child = cache.extend(parent, input).unwrap();
                cache.set_output(child, table.step_output(states[parent.index()], input));
                states.push(table.next(states[parent.index()], input));
            }
        }
        let mut check = CacheCheck::default();
        assert_eq!(check.quick(&cache, table), None);
        let wrong = cache.nodes_from(900_000).next().unwrap();
        cache.set_output(wrong, Output::new(7));
        assert_eq!(check.complete(&cache, table), Some(wrong));
        let found: Vec<Option<Node>> = (0..5).map(|_| check.quick(&cache, table)).collect();
        assert_eq!((found[0], found[3], found[4]), (None, Some(wrong), Some(wrong)));
    }
}
