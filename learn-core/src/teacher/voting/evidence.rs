//! What the system has said: in this run, to workers ahead of need, and into the store.
//!
//! It stays out of the cache until it is asked for, and has alphabets of its own. A run thus takes
//! the same course with any number of workers, a resumed run retraces the first, and a wrong reply
//! never joins the model's outputs.

use super::Standard;
use super::ballot::Verdict;
use super::hot_spots::HotSpots;
use super::standard::MAX_LEAD;
use crate::teacher::names::Names;
use crate::teacher::run::Trace;
use crate::{Alphabet, AnswerStore, Cache, Error, Input, Kind, Node, Output, Result, Symbol};

/// The votes behind one believed reply.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Support {
    /// The votes for it, less a multiple of those against.
    pub(super) lead: u8,
    /// The greatest lead that it has had.
    pub(super) peak: u8,
    /// How many of the store's entries showed it when the store was opened.
    stored: u8,
    /// How often a firm reply has been replaced here.
    pub(super) overturns: u8,
    /// Whether it has met the margin for a learner, and so must go on meeting it.
    pub(super) is_firm: bool,
}

pub(in crate::teacher) struct Evidence<I, O> {
    pub(in crate::teacher) names: Names<I, O>,
    pub(in crate::teacher) tree: Cache,
    pub(in crate::teacher) standard: Standard,
    pub(in crate::teacher) prefix_closed: bool,
    pub(super) is_adaptive: bool,
    /// By node.
    support: Vec<Support>,
    store: Option<Box<dyn AnswerStore<I, O>>>,
    pub(in crate::teacher) hot_spots: HotSpots,
    /// Failures and outvoted replies, for the listener.
    pub(in crate::teacher) notices: Vec<String>,
}

impl<I: Symbol, O: Symbol> Evidence<I, O> {
    /// `outputs` are those whose ids are fixed, as a DFA's are.
    pub(in crate::teacher) fn new(kind: Kind, outputs: Alphabet<O>, is_adaptive: bool) -> Self {
        Self {
            names: Names { kind, inputs: Alphabet::new(), outputs },
            tree: Cache::new(),
            standard: Standard::default(),
            prefix_closed: false,
            is_adaptive,
            support: Vec::new(),
            store: None,
            hot_spots: HotSpots::default(),
            notices: Vec::new(),
        }
    }

    /// Reads a store, in which each entry is one vote and the later of two answers holds.
    pub(in crate::teacher) fn attach(
        &mut self,
        mut store: Box<dyn AnswerStore<I, O>>,
    ) -> Result<()> {
        store.load(&mut |word, outputs| self.load(word, outputs)).map_err(Error::Store)?;
        self.store = Some(store);
        Ok(())
    }

    fn load(&mut self, word: &[I], outputs: &[Option<O>]) {
        self.standard.is_resumed = true;
        let word: Vec<_> = word.iter().map(|symbol| self.names.input_id(symbol)).collect();
        for (node, symbol) in self.extend(&word).into_iter().zip(outputs) {
            let Some(symbol) = symbol else { continue };
            let output = Output::new(self.names.outputs.intern(symbol));
            let support = &mut self.support[node.index()];
            let before = if self.tree.output(node) == output { support.stored } else { 0 };
            let votes = (before + 1).min(MAX_LEAD as u8);
            *support = Support { lead: votes, peak: votes, stored: votes, ..Support::default() };
            self.tree.set_output(node, output);
        }
    }

    pub(in crate::teacher) fn has_store(&self) -> bool {
        self.store.is_some()
    }

    pub(in crate::teacher) fn store_name(&self) -> String {
        self.store.as_ref().map(|store| store.name()).unwrap_or_default()
    }

    /// Whether the answer to a word is from the store.
    pub(in crate::teacher) fn is_stored(&self, word: &[Input]) -> bool {
        self.standard.is_resumed
            && self.tree.descend(Node::ROOT, word).is_some_and(|node| self.stored_votes(node) > 0)
    }

    /// The store's name, if the answer to this word is from there.
    pub(in crate::teacher) fn store_holding(&self, word: &[Input]) -> Option<String> {
        self.is_stored(word).then(|| self.store_name())
    }

    pub(in crate::teacher) fn stored_votes(&self, node: Node) -> u8 {
        self.support(node).stored
    }

    pub(super) fn support(&self, node: Node) -> Support {
        self.support.get(node.index()).copied().unwrap_or_default()
    }

    /// Whether a run shows the outputs of its word's prefixes too.
    pub(in crate::teacher) fn shows_prefixes(&self) -> bool {
        self.is_adaptive || !self.names.kind.has_state_outputs()
    }

    /// Whether the system shows the output after `depth` inputs of a word of `length`.
    pub(in crate::teacher) fn shows(&self, depth: usize, length: usize) -> bool {
        match self.names.kind.has_state_outputs() {
            true => self.is_adaptive || depth == length,
            false => depth > 0,
        }
    }

    /// Takes the settled verdicts on a word's prefixes, from the empty one.
    pub(super) fn believe(&mut self, word: &[Input], verdicts: &[Verdict], is_firm: bool) {
        for (node, verdict) in self.extend(word).into_iter().zip(verdicts) {
            if verdict.output == Output::NONE {
                continue;
            }
            if ![Output::NONE, verdict.output].contains(&self.tree.output(node)) {
                self.overturn(node);
            }
            self.tree.set_output(node, verdict.output);
            let support = &mut self.support[node.index()];
            support.lead = verdict.lead.clamp(1, MAX_LEAD) as u8;
            support.peak = support.peak.max(support.lead);
            support.is_firm |= is_firm;
        }
    }

    /// The runs that got this reply wrong may have lost an input, so all below it is in doubt.
    fn overturn(&mut self, node: Node) {
        let old = self.support(node);
        self.standard.reversals += u32::from(old.is_firm && old.peak > 1);
        let doubted = if self.shows_prefixes() { self.tree.subtree(node) } else { Vec::new() };
        for below in doubted {
            let support = &mut self.support[below.index()];
            *support = Support { lead: 1, peak: 1, is_firm: false, ..*support };
        }
        let overturns = old.overturns.saturating_add(u8::from(old.is_firm));
        self.support[node.index()] = Support { overturns, ..Support::default() };
    }

    /// Adds a trace to the store, if there is one.
    pub(super) fn record(&mut self, trace: &Trace) -> Result<()> {
        let Some(store) = &mut self.store else { return Ok(()) };
        let symbol = |output: &Output| self.names.outputs.get(output.index()).cloned();
        let outputs: Vec<_> = trace.outputs.iter().map(symbol).collect();
        store.record(&self.names.symbols(&trace.word), &outputs).map_err(Error::Store)
    }

    /// The nodes of a word's prefixes, which are added as far as the limit allows.
    fn extend(&mut self, word: &[Input]) -> Vec<Node> {
        let mut inputs = word.iter();
        let next = |&node: &Node| self.tree.extend(node, *inputs.next()?);
        let nodes = std::iter::successors(Some(Node::ROOT), next).collect();
        self.support.resize(self.tree.node_count(), Support::default());
        nodes
    }
}
