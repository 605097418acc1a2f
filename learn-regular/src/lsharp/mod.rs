//! L# (Vaandrager, Garhewal, Rot and Wißmann, *A New Approach for Active Automata Learning Based on
//! Apartness*, 2022).
//!
//! All answers go into one observation tree. Two of its nodes are apart if some suffix has
//! different outputs after them. The states, or basis, are pairwise apart, and each other transition
//! ends at a frontier node, whose candidates are the states that it is not apart from. Between
//! calls each has exactly one candidate.

mod apartness;
mod blocks;
mod describe;
mod frontier;
mod identify;
mod mirror;
mod observations;
mod paths;
mod prior;
mod rebuild;
mod splitter;

use identify::Identification;
use learn_core::{Input, Learner, Queries, Query, Result, Table};
use observations::Observations;

use crate::counterexample::{Breakpoint, breakpoint, inconsistent};
use crate::dead_ends::{Presuming, presuming_learner};
use crate::hypothesis::Transition;
use crate::settings::{Choices, Settings, keys};

/// How many transitions with shorter words are tried as the way to a new state.
const SHORTCUTS: usize = 20;
/// Once one counterexample has brought this many states, the transitions are taken breadth-first.
const SPURT: usize = 16;

/// Tells states apart by every answer that it has had, and identifies each transition's target by an
/// adaptive distinguishing sequence.
///
/// It mostly asks the least of all the learners, and thinks the longest. It presumes
/// [dead ends](crate#dead-ends).
#[derive(Debug)]
pub struct LSharp(Presuming<Rules>);

impl LSharp {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let start =
            |queries: &mut dyn Queries| Rules::start(&Choices::default(), queries).map(Box::new);
        Presuming::start(start as _, queries).map(Self)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        use keys::{EXTENSION, LOOKAHEAD, MIRROR, SEARCH, SEPARATION};
        let keys = &[SEARCH, EXTENSION, SEPARATION, MIRROR, LOOKAHEAD];
        Settings::new(Rules::start, keys).dead_ends(true)
    }
}

presuming_learner!(LSharp);

/// What [`LSharp`] asks after a transition that it takes for the first time: the paper's rule 2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extension {
    /// An adaptive distinguishing sequence for all states.
    #[default]
    Ads,
    /// A suffix that separates two states.
    SeparatingSequence,
    /// Nothing: the query ends with the transition.
    Nothing,
}

/// What [`LSharp`] asks after a transition that has several candidates: the paper's rule 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separation {
    /// An adaptive distinguishing sequence for all candidates.
    #[default]
    Ads,
    /// A suffix that separates two of them.
    SeparatingSequence,
}

/// A prefix, and a suffix to ask after it.
type Question = (Vec<Input>, Vec<Input>);

#[derive(Debug)]
struct Rules {
    seen: Observations,
    choices: Choices,
}

impl Rules {
    fn start(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        let mut learner = Self { seen: Observations::start(queries)?, choices: choices.clone() };
        learner.seen.add_inputs(queries)?;
        for old in choices.old.iter() {
            learner.rebuild(old, queries)?;
        }
        for expected in &choices.expected {
            let forecasts = learner.rebuild(expected, queries)?;
            learner.seen.forecasts.extend(forecasts);
        }
        learner.stabilize(queries)?;
        Ok(learner)
    }

    /// Applies the paper's rules until there is a hypothesis.
    fn stabilize(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let (mut has_mirrored, before) = (false, self.seen.basis.len());
        loop {
            queries.check_budget()?;
            // Rule 1: a frontier node with no candidate is a new state.
            while let Some(isolated) = self.seen.isolated() {
                self.promote(isolated, queries)?;
            }
            // Rules 2 and 3: one query explores a transition and narrows down its candidates.
            let unidentified = self.seen.next_batch(self.seen.basis.len() >= before + SPURT);
            if !unidentified.is_empty() {
                // Only asking the frontier is sure to make progress, so it gets every other turn.
                let may_mirror = self.choices.mirror && !has_mirrored;
                has_mirrored = may_mirror && self.mirror(&unidentified, queries)?;
                if !has_mirrored {
                    self.identify(&unidentified, queries)?;
                }
                continue;
            }
            // Rule 4: the tree itself may hold a counterexample.
            match self.seen.contradiction() {
                Some(word) => self.isolate(&word, queries)?,
                None => return Ok(()),
            }
        }
    }

    /// Makes an isolated frontier node a state, and splits its block if that is due.
    fn promote(&mut self, isolated: Transition, queries: &mut dyn Queries) -> Result<()> {
        while let Some(suffix) = self.seen.next_suffix(isolated) {
            self.observe(&[(self.seen.hypothesis.word(isolated), suffix)], queries)?;
        }
        self.seen.promote(isolated, queries)?;
        let Observations { hypothesis, blocks, .. } = &self.seen;
        let block = blocks.leaf(hypothesis.target(isolated));
        if let Some(suffix) = splitter::choose(&self.seen, block) {
            let question = |&state| (hypothesis.access(state).to_vec(), suffix.clone());
            self.observe(&Vec::from_iter(blocks.members(block).iter().map(question)), queries)?;
            self.seen.split(block, &suffix);
        }
        Ok(())
    }

    /// Asks one query for each transition. All are planned on the same tree, which makes a batch.
    fn identify(&mut self, transitions: &[Transition], queries: &mut dyn Queries) -> Result<()> {
        let plan = |&transition: &_| Identification::new(&self.seen, transition, &self.choices);
        queries.prefetch(&mut transitions.iter().map(|t| plan(t).announce()))?;
        let findings = transitions.iter().map(|transition| plan(transition).run(queries));
        for finding in findings.collect::<Result<Vec<_>>>()? {
            self.seen.insert(&finding.word, &finding.outputs, queries)?;
            self.seen.explored(finding.transition);
        }
        self.seen.update(queries)
    }

    /// Asks candidates in place of frontier nodes, and returns whether any was worth it.
    fn mirror(&mut self, transitions: &[Transition], queries: &mut dyn Queries) -> Result<bool> {
        let wanted = mirror::worth_asking(&self.seen, transitions).into_iter();
        let access = |state| self.seen.hypothesis.access(state).to_vec();
        let batch: Vec<_> = wanted.map(|(state, suffix)| (access(state), suffix)).collect();
        self.observe(&batch, queries)?;
        Ok(!batch.is_empty())
    }

    /// Shows a frontier node to be apart from its one candidate.
    fn isolate(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let hypothesis = &self.seen.hypothesis;
        let Breakpoint { transition, suffix } =
            breakpoint(hypothesis, counterexample, &self.choices.search, queries)?;
        let (word, target) = (hypothesis.word(transition), hypothesis.target(transition));
        // Every way into the old target must soon be told from the new state. Asking the short
        // ones first may give that state a shorter word, with which all its queries start.
        let mut shortcuts: Vec<_> = self.seen.incoming(target).collect();
        shortcuts.retain(|way| hypothesis.access(way.source).len() + 1 < word.len());
        shortcuts.sort_by_key(|way| hypothesis.access(way.source).len());
        let shortcuts = shortcuts.into_iter().take(SHORTCUTS).map(|way| hypothesis.word(way));
        let prefixes = [word, hypothesis.access(target).to_vec()].into_iter().chain(shortcuts);
        self.observe(&Vec::from_iter(prefixes.map(|prefix| (prefix, suffix.clone()))), queries)?;
        self.seen.isolated().map(drop).ok_or_else(|| inconsistent(counterexample, queries))
    }

    /// Puts suffixes into the tree, each after its prefix.
    fn observe(&mut self, batch: &[Question], queries: &mut dyn Queries) -> Result<()> {
        queries.prefetch(&mut batch.iter().map(|(prefix, suffix)| Query::word(prefix, suffix)))?;
        for (prefix, suffix) in batch {
            let outcome = queries.observe(prefix, suffix)?.to_vec();
            self.seen.insert(&[&prefix[..], suffix].concat(), &outcome, queries)?;
        }
        self.seen.update(queries)
    }
}

impl Learner for Rules {
    fn hypothesis(&self) -> &Table {
        &self.seen.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        self.isolate(counterexample, queries)?;
        self.stabilize(queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.seen.add_inputs(queries)?;
        self.stabilize(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.seen.describe(queries)
    }
}
