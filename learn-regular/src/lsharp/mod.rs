//! L# (Vaandrager, Garhewal, Rot and Wißmann, *A New Approach for Active Automata Learning Based on
//! Apartness*, 2022).
//!
//! All answers go into one observation tree. Two of its nodes are apart if some suffix has
//! different outputs after them. The states, or basis, are pairwise apart, and each other transition
//! ends at a frontier node, whose candidates are the states that it is not apart from. Between
//! calls each has exactly one candidate.

mod apartness;
mod describe;
mod identify;
mod mirror;
mod observations;
mod prior;

use identify::Identification;
use learn_core::{Input, Learner, Queries, Query, Result, Table};
use observations::Observations;

use crate::counterexample::{Breakpoint, breakpoint, inconsistent};
use crate::dead_ends::{Presuming, presuming_learner};
use crate::hypothesis::Transition;

/// Tells states apart by every answer that it has had, and identifies each transition's target by an
/// adaptive distinguishing sequence.
///
/// It mostly asks the least of all the learners, and thinks the longest. It presumes
/// [dead ends](crate#dead-ends).
pub struct LSharp(Presuming<Rules>);

impl LSharp {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Presuming::start(Rules::start, queries).map(Self)
    }
}

presuming_learner!(LSharp);

struct Rules(Observations);

impl Rules {
    fn start(queries: &mut dyn Queries) -> Result<Self> {
        let mut learner = Self(Observations::start(queries)?);
        learner.add_inputs(queries)?;
        Ok(learner)
    }

    /// Applies the paper's rules until there is a hypothesis.
    fn stabilize(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let mut has_mirrored = false;
        loop {
            // Rule 1: a frontier node with no candidate is a new state.
            while let Some(isolated) = self.0.isolated() {
                self.0.promote(isolated, queries)?;
            }
            // Rules 2 and 3: one query explores a transition and narrows down its candidates.
            let unidentified = self.0.next_batch();
            if !unidentified.is_empty() {
                // Only asking the frontier is sure to make progress, so it gets every other turn.
                has_mirrored = !has_mirrored && self.mirror(&unidentified, queries)?;
                if !has_mirrored {
                    self.identify(&unidentified, queries)?;
                }
                continue;
            }
            // Rule 4: the tree itself may hold a counterexample.
            match self.0.contradiction() {
                Some(word) => self.isolate(&word, queries)?,
                None => return Ok(()),
            }
        }
    }

    /// Asks one query for each transition. All are planned on the same tree, which makes a batch.
    fn identify(&mut self, transitions: &[Transition], queries: &mut dyn Queries) -> Result<()> {
        let style = identify::Style::of(queries);
        let plan = |&transition: &Transition| Identification::new(&self.0, transition, style);
        queries.prefetch(&mut transitions.iter().map(|t| plan(t).announce()))?;
        let findings = transitions.iter().map(|transition| plan(transition).run(queries));
        for finding in findings.collect::<Result<Vec<_>>>()? {
            self.0.insert(&finding.word, &finding.outputs, queries)?;
            self.0.explored(finding.transition, finding.candidates);
        }
        self.0.update();
        Ok(())
    }

    /// Asks candidates in place of frontier nodes, and returns whether any was worth it.
    fn mirror(&mut self, transitions: &[Transition], queries: &mut dyn Queries) -> Result<bool> {
        let wanted = mirror::worth_asking(&self.0, transitions).into_iter();
        let access = |state| self.0.hypothesis.access(state).to_vec();
        let batch: Vec<_> = wanted.map(|(state, suffix)| (access(state), suffix)).collect();
        queries.prefetch(&mut batch.iter().map(|(prefix, suffix)| Query::word(prefix, suffix)))?;
        self.observe(&batch, queries)?;
        Ok(!batch.is_empty())
    }

    /// Shows a frontier node to be apart from its one candidate.
    fn isolate(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let hypothesis = &self.0.hypothesis;
        let Breakpoint { transition, suffix } = breakpoint(hypothesis, counterexample, queries)?;
        let target = hypothesis.access(hypothesis.target(transition)).to_vec();
        self.observe(&[(hypothesis.word(transition), suffix.clone()), (target, suffix)], queries)?;
        self.0.isolated().map(drop).ok_or_else(|| inconsistent(counterexample, queries))
    }

    /// Puts suffixes into the tree, each after its prefix.
    fn observe(
        &mut self,
        batch: &[(Vec<Input>, Vec<Input>)],
        queries: &mut dyn Queries,
    ) -> Result<()> {
        for (prefix, suffix) in batch {
            let outcome = queries.observe(prefix, suffix)?.to_vec();
            self.0.insert(&[&prefix[..], suffix].concat(), &outcome, queries)?;
        }
        self.0.update();
        Ok(())
    }
}

impl Learner for Rules {
    fn hypothesis(&self) -> &Table {
        &self.0.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        self.isolate(counterexample, queries)?;
        self.stabilize(queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)?;
        self.stabilize(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.0.describe(queries)
    }
}
