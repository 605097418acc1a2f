//! TTT (Isberner, Howar and Steffen, *The TTT Algorithm: A Redundancy-Free Approach to Active
//! Automata Learning*, 2014).
//!
//! The suffix of a counterexample is only a temporary discriminator. The states that it tells apart
//! form a block, which is one leaf of the tree, so sifting never asks it. A block is divided by a
//! final discriminator: an input, followed by a final one. Between calls no block is left.

mod block;

use block::Block;
use learn_core::{Input, Learner, Queries, Result, State, Table};

use crate::counterexample::{breakpoint, confirm, inconsistent};
use crate::hypothesis::Transition;
use crate::search::Search;
use crate::settings::{Choices, Settings, keys};
use crate::tree::Classifier;

/// A discrimination tree whose suffixes stay short, however long the counterexamples are.
#[derive(Debug)]
pub struct Ttt {
    classifier: Classifier,
    blocks: Vec<Block>,
    search: Search,
}

impl Ttt {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Self::with(&Choices::default(), queries)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        Settings::new(Self::with, &[keys::SEARCH])
    }

    fn with(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        let (classifier, search) = (Classifier::start(queries)?, choices.search.clone());
        Ok(Self { classifier, blocks: Vec::new(), search })
    }

    /// Finds a new state by a word on which the hypothesis is wrong. Only the transitions that the
    /// word takes need their exact targets within blocks.
    fn split(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let mut source = State::INITIAL;
        for &input in word {
            let transition = Transition { source, input };
            if self.resolve(transition, queries)? {
                return Ok(());
            }
            source = self.classifier.hypothesis.target(transition);
        }
        let hypothesis = &self.classifier.hypothesis;
        let found = breakpoint(hypothesis, word, &self.search, queries)?;
        let old = hypothesis.target(found.transition);
        let block = self.block_of(old).unwrap_or_else(|| {
            self.blocks.push(Block::of(old));
            self.blocks.len() - 1
        });
        self.blocks[block].observe(old, &found.suffix, hypothesis, queries)?;
        match self.resolve(found.transition, queries)? {
            true => Ok(()),
            false => Err(inconsistent(word, queries)),
        }
    }

    /// Tries the temporary discriminators on a transition into a block. If it turns out unlike
    /// every member, it becomes a new one, and this returns true.
    fn resolve(&mut self, transition: Transition, queries: &mut dyn Queries) -> Result<bool> {
        let hypothesis = &self.classifier.hypothesis;
        let (target, word) = (hypothesis.target(transition), hypothesis.word(transition));
        let Some(block) = self.block_of(target).filter(|_| word != hypothesis.access(target))
        else {
            return Ok(false);
        };
        match self.blocks[block].sift(&word, queries)? {
            Ok(member) => {
                self.classifier.hypothesis.set_target(transition, member);
                Ok(false)
            }
            Err(evidence) => {
                let state = self.classifier.detach(transition, queries)?;
                self.blocks[block].admit(state, evidence);
                Ok(true)
            }
        }
    }

    /// Divides a block by the shortest final discriminator, if there is one for any block.
    fn finalize(&mut self, queries: &mut dyn Queries) -> Result<bool> {
        let splitters = self.blocks.iter().enumerate();
        let splitters = splitters.filter_map(|(i, block)| Some((i, self.splitter(block)?)));
        let Some((index, suffix)) = splitters.min_by_key(|(_, suffix)| suffix.len()) else {
            return Ok(false);
        };
        let block = self.blocks.remove(index);
        if self.classifier.divide(&block.states(), &suffix, queries)? < 2 {
            return Err(inconsistent(&suffix, queries));
        }
        self.blocks.extend(block.partition(|state| self.classifier.leaf(state)));
        Ok(true)
    }

    /// An input on which a block's states give different outputs, or reach different leaves, and
    /// in that case the suffix between those leaves. Its outcomes are all in the cache.
    fn splitter(&self, block: &Block) -> Option<Vec<Input>> {
        let Classifier { hypothesis, tree, .. } = &self.classifier;
        let (table, states) = (&hypothesis.table, block.states());
        let rests = table.inputs().filter_map(|input| {
            let output = |state| table.step_output(state, input);
            if states.iter().any(|&state| output(state) != output(states[0])) {
                return Some((input, &[][..]));
            }
            let leaves = states.iter().map(|&state| self.classifier.leaf(table.next(state, input)));
            let meet = leaves.reduce(|left, right| tree.meet(left, right))?;
            (!tree.children(meet).is_empty()).then(|| (input, tree.suffix(meet)))
        });
        let (input, rest) = rests.min_by_key(|(_, rest)| rest.len())?;
        Some([&[input], rest].concat())
    }

    fn block_of(&self, state: State) -> Option<usize> {
        self.blocks.iter().position(|block| block.contains(state))
    }
}

impl Learner for Ttt {
    fn hypothesis(&self) -> &Table {
        &self.classifier.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let mut word = confirm(&self.classifier.hypothesis, counterexample, queries)?.to_vec();
        loop {
            self.split(&word, queries)?;
            self.classifier.close(queries)?;
            while self.finalize(queries)? {
                self.classifier.close(queries)?;
            }
            // With no splitter left, the hypothesis cannot tell a block's states apart, so it is
            // wrong on a temporary discriminator.
            let hypothesis = &self.classifier.hypothesis;
            let faults = self.blocks.iter().flat_map(|block| block.faults(hypothesis));
            match faults.min_by_key(|(_, suffix)| suffix.len()) {
                Some((state, suffix)) => word = [hypothesis.access(state), suffix].concat(),
                None if self.blocks.is_empty() => return Ok(()),
                None => return Err(inconsistent(&word, queries)),
            }
        }
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.classifier.add_inputs(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.classifier.describe(queries)
    }
}
