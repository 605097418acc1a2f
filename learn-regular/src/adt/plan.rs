//! Planning a subtree on the hypothesis, at no cost in queries.
//!
//! A whole adaptive distinguishing sequence seldom exists, since inputs merge states. So the plan is
//! greedy: it extends the suffix by what leaves least to tell apart, and resets only when no
//! extension splits anything. States weigh as much as there are transitions into them.

use learn_core::{Input, Output, Queries, Result, State, Table};

use crate::outcome::outcome_start;
use crate::tree::{Classifier, NodeId, Tree};

/// What one more input costs, and what merging two states does, in bits left to find out.
const INPUT_COST: f64 = 0.1;
const MERGE_COST: f64 = 1.0;

/// A state to identify, and where the suffix so far has taken it.
#[derive(Clone, Copy)]
struct Track {
    origin: State,
    at: State,
}

/// Whether a query has to start anew at an inner node.
pub(super) fn resets_at(tree: &Tree, node: NodeId) -> bool {
    let suffix = tree.suffix(node);
    tree[node].parent.map_or(!suffix.is_empty(), |above| {
        tree.suffix(above).is_empty() || !suffix.starts_with(tree.suffix(above))
    })
}

/// A subtree for the states below `node`, if it is likely to save more than verifying it costs.
pub(super) fn improve(
    classifier: &Classifier,
    node: NodeId,
    states: &[State],
    queries: &dyn Queries,
) -> Result<Option<Tree>> {
    let tree = &classifier.tree;
    let course = tree[node].parent.map_or(&[][..], |above| tree.suffix(above));
    let Some(plan) = plan(classifier, states, course, queries)? else { return Ok(None) };
    let depths = states.iter().map(|&state| classifier.hypothesis.access(state).len());
    let reset = 2 + depths.sum::<usize>() / states.len();
    let (mut before, mut after) = (0, 0);
    // As many transitions are expected to come as there have been.
    for (leaf, state) in plan.leaves(Tree::ROOT) {
        let sifts = classifier.in_degree(state);
        before += sifts * cost(tree, node, classifier.leaf(state), course, reset);
        after += sifts * cost(&plan, Tree::ROOT, leaf, course, reset);
        after += cost(&plan, Tree::ROOT, leaf, course, reset);
    }
    Ok((after < before).then_some(plan))
}

/// The cost of sifting from `top`, at which `course` has been sent, down to a leaf.
fn cost(tree: &Tree, top: NodeId, leaf: NodeId, course: &[Input], reset: usize) -> usize {
    let nodes = tree.ancestors(leaf).skip(1).take_while(|&node| node >= top);
    let step = |node: NodeId| {
        let sent = tree[node].parent.filter(|_| node != top).map_or(course, |up| tree.suffix(up));
        let suffix = tree.suffix(node);
        suffix.strip_prefix(sent).map_or(reset + suffix.len(), <[_]>::len)
    };
    nodes.map(step).sum()
}

/// None if the hypothesis cannot yet tell all the states apart.
fn plan(
    classifier: &Classifier,
    states: &[State],
    course: &[Input],
    queries: &dyn Queries,
) -> Result<Option<Tree>> {
    let table = &classifier.hypothesis.table;
    let mut plan = Tree::new(states[0]);
    let mut pending = vec![(Tree::ROOT, states.to_vec(), course.to_vec())];
    while let Some((node, states, course)) = pending.pop() {
        queries.check_budget()?;
        let suffix = [&course[..], &[]].into_iter().find_map(|sent| {
            let track = |&origin: &State| Track { origin, at: table.reach(origin, sent) };
            let tracks: Vec<_> = states.iter().map(track).collect();
            Some([sent, &extension(classifier, &tracks)?].concat())
        });
        let Some(suffix) = suffix else { return Ok(None) };
        plan.set_suffix(node, &suffix);
        let mut outcomes: Vec<_> =
            states.iter().map(|&s| (outcome(table, s, &suffix), s)).collect();
        outcomes.sort_unstable();
        for group in outcomes.chunk_by(|left, right| left.0 == right.0) {
            let child = plan.add_leaf(node, &group[0].0, group[0].1);
            if group.len() > 1 {
                pending.push((
                    child,
                    group.iter().map(|member| member.1).collect(),
                    suffix.clone(),
                ));
            }
        }
    }
    Ok(Some(plan))
}

/// The best of the words that split the tracks, among single inputs and the present tree's suffix
/// between the states that they have reached.
fn extension(classifier: &Classifier, tracks: &[Track]) -> Option<Vec<Input>> {
    let Classifier { hypothesis, tree, .. } = classifier;
    let leaves = tracks.iter().map(|track| classifier.leaf(track.at));
    let known = tree.suffix(leaves.reduce(|left, right| tree.meet(left, right))?);
    let inputs: Vec<_> = hypothesis.table.inputs().collect();
    let words = inputs.chunks(1).chain([known]).filter(|_| !known.is_empty());
    let rated = words.filter_map(|word| Some((word, remaining(classifier, tracks, word)?)));
    Some(rated.min_by(|left, right| left.1.total_cmp(&right.1))?.0.to_vec())
}

/// The weighted bits left to find out after a word, or none if it splits nothing.
fn remaining(classifier: &Classifier, tracks: &[Track], word: &[Input]) -> Option<f64> {
    let table = &classifier.hypothesis.table;
    let run = |track: &Track| {
        // A collision of these hashes can only spoil the choice.
        let (hash, end) = word.iter().fold((0u64, track.at), |(hash, at), &input| {
            let output = table.step_output(at, input).index() as u64;
            (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(output), table.next(at, input))
        });
        (hash, end, 1 + classifier.in_degree(track.origin))
    };
    let first = run(&tracks[0]).0;
    if tracks.iter().all(|track| run(track).0 == first) {
        return None;
    }
    let mut ends: Vec<_> = tracks.iter().map(run).collect();
    ends.sort_unstable();
    let weight =
        |group: &[(u64, State, usize)]| group.iter().map(|end| end.2).sum::<usize>() as f64;
    let bits = |group: &[(u64, State, usize)]| weight(group) * (group.len() as f64).log2();
    let unsplit: f64 = ends.chunk_by(|left, right| left.0 == right.0).map(bits).sum();
    let merged: f64 = ends.chunk_by(|l, r| (l.0, l.1) == (r.0, r.1)).map(bits).sum();
    Some(unsplit + MERGE_COST * merged + INPUT_COST * word.len() as f64 * weight(&ends))
}

/// What the hypothesis says that a reactive system shows of a suffix.
fn outcome(table: &Table, state: State, suffix: &[Input]) -> Vec<Output> {
    table.trace_from(state, suffix).skip(outcome_start(table.kind())).collect()
}
