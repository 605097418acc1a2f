//! An old model in the teacher's ids, and the words that tell its states apart.

use learn_core::{Input, State, Table};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many pairs of states the search for one separating word visits.
const MAX_PAIRS: usize = 200_000;

/// It may lack transitions. Those that it lacks neither agree nor disagree with anything.
#[derive(Debug)]
pub(crate) struct Old {
    pub(crate) table: Table,
    /// How many tests of credible claims it has lost.
    pub(super) losses: usize,
    /// For a pair of states: shortest separating words with distinct first inputs, then perhaps none.
    separators: FxHashMap<(State, State), Vec<Option<Vec<Input>>>>,
}

impl Old {
    pub(crate) fn new(table: Table) -> Self {
        Self { table, losses: 0, separators: FxHashMap::default() }
    }

    /// A word whose last output differs after two states. That of rank 0 is a shortest one, and each
    /// further rank gives a shortest with another first input.
    pub(crate) fn separator(
        &mut self,
        left: State,
        right: State,
        rank: usize,
    ) -> Option<Vec<Input>> {
        let known = self.separators.entry((left.min(right), left.max(right))).or_default();
        while known.len() <= rank && known.last() != Some(&None) {
            let taken: Vec<_> = known.iter().flatten().map(|word| word.first().copied()).collect();
            known.push(shortest_separator(&self.table, (left, right), &taken));
        }
        known.get(rank)?.clone()
    }
}

/// `taken` has the first inputs to avoid, and none for the empty word.
fn shortest_separator(
    table: &Table,
    start: (State, State),
    taken: &[Option<Input>],
) -> Option<Vec<Input>> {
    if table.state_output(start.0) != table.state_output(start.1) {
        return taken.is_empty().then(Vec::new);
    }
    // Each pair, with the position of the pair before it and the input between the two.
    let (mut pairs, mut seen) = (vec![(start, None)], FxHashSet::from_iter([start]));
    for index in 0..MAX_PAIRS {
        let ((left, right), _) = *pairs.get(index)?;
        for (input, next) in table.transitions(left) {
            let Some(other) = table.target(right, input) else { continue };
            if index == 0 && taken.contains(&Some(input)) {
                continue;
            } else if table.step_output(left, input) != table.step_output(right, input) {
                let steps =
                    std::iter::successors(Some((index, input)), |&(before, _)| pairs[before].1);
                let mut word: Vec<_> = steps.map(|(_, input)| input).collect();
                word.reverse();
                return Some(word);
            } else if next != other && pairs.len() < MAX_PAIRS && seen.insert((next, other)) {
                pairs.push(((next, other), Some((index, input))));
            }
        }
    }
    None
}
