//! Showing apartness from the side of the basis.
//!
//! Frontier nodes with the same target have mostly been asked the same suffixes. If the hypothesis
//! expects a rival to answer one of these differently, then one query of the rival does for them
//! all, where the paper's rule asks one of each. If it answers alike, the hypothesis is refuted.

use std::collections::{BTreeMap, VecDeque};

use learn_core::{Input, Node, State};

use super::apartness::differ;
use super::frontier::{Edge, Frontier};
use super::observations::Observations;
use crate::hypothesis::Transition;

/// Beyond this many candidates, a query of the frontier node is the better buy.
const MAX_CANDIDATES: usize = 8;
/// A query of a state is asked even if it saves just one, as it may serve again.
const MIN_SAVING: f32 = 0.9;

/// The states and suffixes that are worth asking in place of one query for each transition.
pub(super) fn worth_asking(
    observations: &Observations,
    transitions: &[Transition],
) -> Vec<(State, Vec<Input>)> {
    // The queries that each would save. A node that needs several shares its own among them.
    let mut savings = BTreeMap::<_, f32>::new();
    for &transition in transitions {
        let Edge::Frontier(Frontier { node, candidates, .. }) = observations.edge(transition)
        else {
            continue;
        };
        if candidates.len() > MAX_CANDIDATES {
            continue;
        }
        let refuted = |&state: &State| Some((state, refutation(observations, *node, state)?));
        let needed: Vec<_> = candidates.iter().filter_map(refuted).collect();
        if needed.len() + 1 >= candidates.len() {
            let share = 1.0 / needed.len() as f32;
            needed.into_iter().for_each(|query| *savings.entry(query).or_default() += share);
        }
    }
    savings.into_iter().filter(|&(_, saved)| saved > MIN_SAVING).map(|(query, _)| query).collect()
}

/// A shortest suffix below a node on which the hypothesis expects another output of a state.
fn refutation(observations: &Observations, start: Node, state: State) -> Option<Vec<Input>> {
    let (tree, table) = (&observations.tree, &observations.hypothesis.table);
    let mut queue = VecDeque::from([(start, state)]);
    while let Some((node, state)) = queue.pop_front() {
        for (input, child) in tree.children(node) {
            if differ(tree.output(child), table.step_output(state, input)) {
                let mut suffix: Vec<_> = observations.inputs_back(child, start).collect();
                suffix.reverse();
                return Some(suffix);
            }
            queue.push_back((child, table.next(state, input)));
        }
    }
    None
}
