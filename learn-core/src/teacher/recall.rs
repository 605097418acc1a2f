//! Answers that are already paid for but not yet asked: those of the store, and those that workers
//! fetched ahead.
//!
//! They stay out of the cache until they are asked for, and have alphabets of their own. A run thus
//! takes the same course with any number of workers, and a resumed run retraces the first.

use super::names::Names;
use super::run::{Progress, Run, Trace};
use crate::{Alphabet, AnswerStore, Cache, Error, Input, Node, Output, Result, Symbol};

pub(super) struct Recall<I, O> {
    known: Known<I, O>,
    store: Option<Box<dyn AnswerStore<I, O>>>,
    /// Such a system's answer tells nothing of the word's prefixes, so a replay must not either.
    shows_last_output_only: bool,
}

struct Known<I, O> {
    inputs: Alphabet<I>,
    outputs: Alphabet<O>,
    tree: Cache,
}

impl<I: Symbol, O: Symbol> Known<I, O> {
    fn insert(&mut self, word: &[I], outputs: &[Option<O>]) {
        let word: Vec<_> = word.iter().map(|i| Input::new(self.inputs.intern(i))).collect();
        let id = |output: &Option<O>| match output {
            Some(symbol) => Output::new(self.outputs.intern(symbol)),
            None => Output::NONE,
        };
        if !outputs.is_empty() {
            self.tree.insert(Node::ROOT, &word, &outputs.iter().map(id).collect::<Vec<_>>());
        }
    }
}

impl<I: Symbol, O: Symbol> Recall<I, O> {
    pub(super) fn new(limit: usize, shows_last_output_only: bool) -> Self {
        let mut known =
            Known { inputs: Alphabet::new(), outputs: Alphabet::new(), tree: Cache::new() };
        known.tree.set_limit(limit);
        Self { known, store: None, shows_last_output_only }
    }

    pub(super) fn attach(&mut self, mut store: Box<dyn AnswerStore<I, O>>) -> Result<()> {
        store.load(&mut |word, outputs| self.known.insert(word, outputs)).map_err(Error::Store)?;
        self.store = Some(store);
        Ok(())
    }

    pub(super) fn set_limit(&mut self, nodes: usize) {
        self.known.tree.set_limit(nodes);
    }

    /// Answers as much of the run as is known here.
    pub(super) fn replay(&self, run: &mut Run, names: &mut Names<I, O>) -> Progress {
        let Names { inputs, outputs, .. } = names;
        let Known { inputs: own_inputs, outputs: own_outputs, tree } = &self.known;
        let mut at = Some(Node::ROOT);
        run.rewind();
        while let Some(node) = at {
            let is_shown = !self.shows_last_output_only || run.cursor == run.trace.word.len();
            let symbol = own_outputs.get(tree.output(node).index()).filter(|_| is_shown);
            let output = symbol.map_or(Output::NONE, |symbol| Output::new(outputs.intern(symbol)));
            let own = run.feed(output).and_then(|input| own_inputs.index_of(&inputs[input]));
            at = own.and_then(|input| tree.child(node, Input::new(input)));
        }
        run.progress
    }

    /// Remembers what the system said, on disk too if there is a store.
    pub(super) fn keep(&mut self, trace: &Trace, names: &Names<I, O>) -> Result<()> {
        let (word, outputs) =
            (names.symbols(&trace.word[..trace.outputs.len() - 1]), &names.outputs);
        let shown: Vec<_> = trace.outputs.iter().map(|o| outputs.get(o.index()).cloned()).collect();
        self.known.insert(&word, &shown);
        let Some(store) = &mut self.store else { return Ok(()) };
        store.record(&word, &shown).map_err(Error::Store)
    }
}
