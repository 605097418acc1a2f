//! ADT (Frohme, *Active Automata Learning with Adaptive Distinguishing Sequences*, 2019).
//!
//! A counterexample splits a leaf as in `dt`, which mostly adds a reset. As subtrees grow, they are
//! replaced by ones planned on the hypothesis, whose suffixes go on where the last one ended. The
//! system must confirm a plan, and where it does not, that is a counterexample.
//!
//! Unlike in the paper, a replacement sifts no transition again: each was already told from every
//! other state. They pass the new subtree only once a counterexample shows one to be astray.

mod plan;

use learn_core::{Input, Learner, Queries, Result, State, Table};
use rustc_hash::FxHashMap;

use crate::counterexample::{breakpoint, inconsistent};
use crate::dead_ends::{Presuming, presuming_learner};
use crate::search::Search;
use crate::settings::{Choices, Settings, keys};
use crate::tree::{Classifier, NodeId, Place, Tree};

/// A discrimination tree that is rebuilt as it grows, so that one adaptive query passes many nodes.
///
/// It presumes [dead ends](crate#dead-ends). On a system that answers one bit for each word, it is
/// the same as [`DiscriminationTree`](crate::DiscriminationTree).
#[derive(Debug)]
pub struct Adt(Presuming<Replacing>);

impl Adt {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let start = |queries: &mut dyn Queries| {
            Replacing::start(&Choices::default(), queries).map(Box::new)
        };
        Presuming::start(start as _, queries).map(Self)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        Settings::new(Replacing::start, &[keys::SEARCH]).dead_ends(true)
    }
}

presuming_learner!(Adt);

#[derive(Debug)]
struct Replacing {
    classifier: Classifier,
    search: Search,
    /// For each subtree, how many more splits below it make another plan worth the time.
    patience: FxHashMap<NodeId, usize>,
}

impl Replacing {
    fn start(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        let (classifier, search) = (Classifier::start(queries)?, choices.search.clone());
        Ok(Self { classifier, search, patience: FxHashMap::default() })
    }

    /// Corrects one transition, and returns its old target unless that took no new state.
    fn correct(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<Option<State>> {
        let classifier = &mut self.classifier;
        let found = breakpoint(&classifier.hypothesis, word, &self.search, queries)?;
        let target = classifier.hypothesis.target(found.transition);
        let states = classifier.hypothesis.table.state_count();
        classifier.resettle(found.transition, queries)?;
        if classifier.hypothesis.target(found.transition) == target {
            classifier.split(&found, queries)?;
        }
        classifier.close(queries)?;
        Ok((classifier.hypothesis.table.state_count() > states).then_some(target))
    }

    /// Replaces the highest subtree above a state that has a better plan. Returns a counterexample
    /// if the system does not confirm it.
    fn replace_above(
        &mut self,
        state: State,
        queries: &mut dyn Queries,
    ) -> Result<Option<Vec<Input>>> {
        let classifier = &self.classifier;
        let above: Vec<_> = classifier.tree.ancestors(classifier.leaf(state)).skip(1).collect();
        for node in above.into_iter().rev().filter(|&node| plan::resets_at(&classifier.tree, node))
        {
            let patience = self.patience.entry(node).or_default();
            if *patience > 0 {
                *patience -= 1;
                continue;
            }
            let states: Vec<_> = classifier.tree.leaves(node).iter().map(|leaf| leaf.1).collect();
            *patience = states.len() / 3;
            let Some(plan) = plan::improve(classifier, node, &states, queries)? else { continue };
            let fault = self.verify(&plan, queries)?;
            if fault.is_none() {
                self.classifier.replace(node, plan);
            }
            return Ok(fault);
        }
        Ok(None)
    }

    /// Sifts each state through a plan, and returns a counterexample if one goes astray.
    fn verify(&self, plan: &Tree, queries: &mut dyn Queries) -> Result<Option<Vec<Input>>> {
        let (hypothesis, leaves) = (&self.classifier.hypothesis, plan.leaves(Tree::ROOT));
        let words: Vec<_> = leaves.iter().map(|&(_, state)| hypothesis.access(state)).collect();
        for ((leaf, state), place) in leaves.into_iter().zip(plan.sift(&words, queries)?) {
            let access = hypothesis.access(state);
            if place == Place::Leaf(state) {
                continue;
            }
            let above: Vec<_> = plan.ancestors(leaf).skip(1).collect();
            for suffix in above.into_iter().rev().map(|node| plan.suffix(node)) {
                if hypothesis
                    .disagreement(state, suffix, queries.observe(access, suffix)?)
                    .is_some()
                {
                    return Ok(Some([access, suffix].concat()));
                }
            }
            return Err(inconsistent(access, queries));
        }
        Ok(None)
    }
}

impl Learner for Replacing {
    fn hypothesis(&self) -> &Table {
        &self.classifier.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let mut split = self.correct(counterexample, queries)?;
        while queries.is_adaptive()
            && let Some(state) = split
            && let Some(word) = self.replace_above(state, queries)?
        {
            split = self.correct(&word, queries)?;
        }
        Ok(())
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.classifier.add_inputs(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.classifier.describe(queries)
    }
}
