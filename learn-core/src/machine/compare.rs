//! Comparison by Hopcroft and Karp's union-find method (1971), in breadth-first order.
//!
//! A pair is skipped only when earlier pairs, none deeper, link its two states. A word that
//! separates it separates one of those too, so the first witness is a shortest one, and no more
//! pairs are visited than the two machines have states.

use petgraph::unionfind::UnionFind;

use super::reachable::Trail;
use crate::{Input, State, Table};

impl Table {
    /// A shortest word on which two tables over the same ids give different outputs.
    pub fn shortest_difference(&self, other: &Table) -> Option<Vec<Input>> {
        if self.state_output(State::INITIAL) != other.state_output(State::INITIAL) {
            return Some(Vec::new());
        }
        // Each side has one extra slot, for a run that has left its table.
        let slot = |table: &Table, at: Option<State>| at.map_or(table.state_count(), State::index);
        let offset = self.state_count() + 1;
        let mut linked = UnionFind::new(offset + other.state_count() + 1);
        linked.union(0, offset);
        // Most transitions lead to the same pair as the last one to their state, and skip the search.
        let mut partners = vec![0; offset];
        let mut pairs = vec![(Some(State::INITIAL), Some(State::INITIAL))];
        let (mut trail, mut visit) = (Trail::default(), 0);
        while let Some(&pair) = pairs.get(visit) {
            for input in (0..self.input_count().max(other.input_count())).map(Input::new) {
                let (mut left, mut right) = pair;
                if self.advance(&mut left, input) != other.advance(&mut right, input) {
                    trail.push(visit, input);
                    return Some(trail.word_to(pairs.len()));
                }
                let (own, partner) = (slot(self, left), offset + slot(other, right));
                if std::mem::replace(&mut partners[own], partner) != partner
                    && linked.union(own, partner)
                {
                    trail.push(visit, input);
                    pairs.push((left, right));
                }
            }
            visit += 1;
        }
        None
    }
}
