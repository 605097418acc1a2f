//! States that only temporary discriminators tell apart.
//!
//! Any two members have different outcomes on record for some suffix. That is all that the paper's
//! temporary subtree is for, and unlike a subtree it survives any partition as it is.

use learn_core::{Input, Output, Queries, Result, State};

use crate::hypothesis::Hypothesis;

/// Temporary discriminators, each with its outcome.
pub(super) type Evidence = Vec<(Vec<Input>, Vec<Output>)>;

#[derive(Debug)]
pub(super) struct Block {
    members: Vec<(State, Evidence)>,
}

impl Block {
    pub(super) fn of(state: State) -> Self {
        Self { members: vec![(state, Evidence::new())] }
    }

    pub(super) fn states(&self) -> Vec<State> {
        self.members.iter().map(|&(state, _)| state).collect()
    }

    pub(super) fn contains(&self, state: State) -> bool {
        self.members.iter().any(|&(member, _)| member == state)
    }

    pub(super) fn admit(&mut self, state: State, evidence: Evidence) {
        self.members.push((state, evidence));
    }

    /// Puts a member's outcome for a new temporary discriminator on record.
    pub(super) fn observe(
        &mut self,
        state: State,
        suffix: &[Input],
        hypothesis: &Hypothesis,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let outcome = queries.observe(hypothesis.access(state), suffix)?;
        for (_, evidence) in self.members.iter_mut().filter(|(member, _)| *member == state) {
            evidence.push((suffix.to_vec(), outcome.to_vec()));
        }
        Ok(())
    }

    /// The member whose whole record a word matches, or else what tells the word from them all.
    pub(super) fn sift(
        &self,
        word: &[Input],
        queries: &mut dyn Queries,
    ) -> Result<Result<State, Evidence>> {
        let mut seen = Evidence::new();
        'members: for (state, evidence) in &self.members {
            for (suffix, expected) in evidence {
                let outcome = queries.observe(word, suffix)?;
                if seen.iter().all(|(other, _)| other != suffix) {
                    seen.push((suffix.clone(), outcome.to_vec()));
                }
                if outcome != expected {
                    continue 'members;
                }
            }
            return Ok(Ok(*state));
        }
        Ok(Err(seen))
    }

    /// The states and suffixes on which the hypothesis contradicts the record.
    pub(super) fn faults<'a>(
        &'a self,
        hypothesis: &'a Hypothesis,
    ) -> impl Iterator<Item = (State, &'a [Input])> {
        self.members.iter().flat_map(move |&(state, ref evidence)| {
            evidence.iter().filter_map(move |(suffix, outcome)| {
                Some((state, &suffix[..hypothesis.disagreement(state, suffix, outcome)?]))
            })
        })
    }

    /// The blocks that remain once members with different keys are told apart.
    pub(super) fn partition<K: Ord>(mut self, key: impl Fn(State) -> K) -> Vec<Block> {
        self.members.sort_by_key(|&(state, _)| key(state));
        let groups = self.members.chunk_by(|left, right| key(left.0) == key(right.0));
        groups.filter(|group| group.len() > 1).map(|group| Self { members: group.into() }).collect()
    }
}
