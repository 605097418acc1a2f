//! Finding the location at the end of a transition, as L# does: guess one, and run the tests that
//! tell it from its rivals.
//!
//! Which value goes into which register is guessed too. It is tested only where that comes with
//! telling locations apart, and otherwise left to counterexamples.

use std::collections::BTreeMap;

use learn_core::Result;

use super::basis::{Basis, Identified};
use super::matching::{Frontier, Link};
use super::observations::Observations;
use super::tree::{NodeId, Tree};
use crate::RegisterTeacher;
use crate::letter::Letter;

/// A rival may come back under another renaming, so each gets only this many tests.
const TESTS_PER_LOCATION: usize = 2;

/// How much a known transition says of where another leads: for the same input label, for the same
/// source, and otherwise.
const VOTES: [usize; 3] = [8, 4, 1];

impl Basis {
    /// The node at the end of a case, and its link: none if it is apart from every location.
    /// `standing` is its link so far, which only newer locations need to be told from.
    pub(super) fn identify(
        &self,
        location: NodeId,
        input: &Letter,
        mut standing: Option<Identified>,
        observations: &mut Observations,
        teacher: &mut RegisterTeacher,
    ) -> Result<(NodeId, Option<Link>)> {
        let mut tests_left = TESTS_PER_LOCATION * self.locations.len();
        loop {
            let Observations { tree, interface, .. } = &*observations;
            let frontier = Frontier::new(tree, location, input);
            if let Some(node) = frontier.node.filter(|&node| self.is_end(tree, node)) {
                return Ok((node, None));
            }
            standing =
                standing.filter(|own| frontier.node.is_some_and(|n| own.link.holds(tree, n)));
            let first_rival = standing.as_ref().map_or(0, |own| own.promotions);
            let rivals = self.locations.iter().filter(|own| own.serial >= first_rival);
            let mut rivals: Vec<_> =
                rivals.filter_map(|own| frontier.find_link(tree, interface, own.node)).collect();
            let guess = match &standing {
                Some(own) => Some(own.link.clone()),
                None => {
                    self.likeliest(tree, location, &frontier, &rivals).map(|own| rivals.remove(own))
                }
            };
            let test = guess.as_ref().filter(|_| tests_left > 0).and_then(|guess| {
                let end = best_separator(tree, guess, &rivals, frontier.access.len())?;
                Some(frontier.test(tree, guess, end))
            });
            match (frontier.node, test) {
                (Some(node), None) => return Ok((node, guess)),
                (Some(_), Some(test)) => observations.test(&test, teacher)?,
                (None, test) => {
                    let unknown = Some(frontier.access.len() - 1);
                    observations.explore(&test.unwrap_or(frontier.access), unknown, teacher)?
                }
            };
            tests_left = tests_left.saturating_sub(1);
        }
    }

    /// The place of the link that is most like those of the transitions with the same output.
    fn likeliest(
        &self,
        tree: &Tree,
        source: NodeId,
        frontier: &Frontier,
        links: &[Link],
    ) -> Option<usize> {
        let step = frontier.access.last()?;
        let mut votes = BTreeMap::from([(source, 1)]);
        for (&node, Identified { link, .. }) in self.links.iter().filter(|_| links.len() > 1) {
            let (other, parent) = (&tree[node].step, tree[node].parent);
            if frontier.node.is_none() || other.output.label == step.output.label {
                let likeness = [other.input.label == step.input.label, parent == source, true];
                let weight: usize =
                    VOTES.iter().zip(likeness).map(|(own, is)| own * usize::from(is)).sum();
                *votes
                    .entry(if link.location == parent { source } else { link.location })
                    .or_default() += weight;
            }
        }
        // Too few registers cost a counterexample for each that is missing, and too many only one.
        (0..links.len())
            .max_by_key(|&own| (votes.get(&links[own].location), links[own].sources.len()))
    }
}

/// The end of the run below the guess's location that rules out most rivals for its cost.
fn best_separator(tree: &Tree, guess: &Link, rivals: &[Link], access: usize) -> Option<NodeId> {
    let mut disagreements = BTreeMap::<NodeId, usize>::new();
    for node in rivals.iter().flat_map(|rival| guess.disagreements(tree, rival)) {
        *disagreements.entry(node).or_default() += 1;
    }
    let worth = |&end: &NodeId| {
        let on_the_way = tree.ascent(end, guess.location).filter_map(|own| disagreements.get(&own));
        let cost = 1 + access + tree[end].depth - tree[guess.location].depth;
        (on_the_way.sum::<usize>() as f64 / cost as f64, end)
    };
    disagreements.keys().map(worth).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, end)| end)
}
