//! Session automata from logs with identifiers: each data word is encoded over a finite alphabet, a
//! DFA is learned from the encodings, and the codebook turns it into a session automaton.
//!
//! Invariant: an encoding depends on which values come again, so a prefix is encoded by itself.

use learn_core::format::cite;
use learn_core::{Dfa, Error, Input, Kind, Output, Result, State, Table, Trace, Traces};
use learn_session::{Codebook, DataLetter, Encoding, Limits, SessionAutomaton, Signature, bound};

use crate::engine::verdict_at;
use crate::{Contradiction, Contradictions, PrefixTree};

/// The inputs of a log as data letters, such as `forw(ann,bob)`.
#[derive(Clone, Debug)]
pub struct DataLetters(Vec<DataLetter<String>>);

impl DataLetters {
    /// Fails at the first step whose input is no data letter, or has a label with another arity.
    pub fn of(log: &Traces) -> Result<Self> {
        let mut signature = Signature::new();
        let read = |(id, text): (usize, &String)| {
            let letter = text.parse().and_then(|letter: DataLetter<String>| {
                signature.insert(letter.label(), letter.values().len()).map(|_| letter)
            });
            letter.map_err(|error| {
                let cause = format!("{} is no fit data letter: {error}", cite(text));
                let step = |trace: Trace<'_>| trace.inputs().iter().position(|i| i.index() == id);
                let place = log.iter().find_map(|trace| Some(trace.place(step(trace)? + 1)));
                place.map_or(Error::Invalid(cause.clone()), |place| place.error(cause).into())
            })
        };
        log.inputs().iter().enumerate().map(read).collect::<Result<_>>().map(Self)
    }

    /// Whether some letter carries a value.
    pub fn have_values(&self) -> bool {
        self.0.iter().any(|letter| !letter.values().is_empty())
    }

    /// A trace of the same log as a data word.
    pub fn word(&self, trace: Trace<'_>) -> Vec<DataLetter<String>> {
        trace.inputs().iter().map(|input| self.0[input.index()].clone()).collect()
    }
}

/// A log of data words, encoded for a learner of DFAs.
///
/// ```
/// use learn_core::Traces;
/// use learn_passive::{Budget, Contradictions, Edsm, Merger, PassiveLearner, SessionSample};
/// use learn_session::{DataWord, Encoding, Limits};
///
/// let mut log = Traces::new();
/// log.add_word(["open(a)", "close(a)", "open(b)", "close(b)"], true)?;
/// log.add_word(["open(a)"], false)?;
/// let sample = SessionSample::new(&log, Encoding::Age, Limits::new(), false)?;
/// let mut merger = Merger::new(sample.tree(Contradictions::Refuse)?);
/// Edsm::new().learn(&mut merger, &Budget::new())?;
/// let files = sample.automaton(&merger.to_dfa()?)?;
/// assert!(files.accepts(&"open(1) close(1)".parse::<DataWord>()?));
/// assert!(!files.accepts(&"open(1) close(2)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Debug)]
pub struct SessionSample<'a> {
    log: &'a Traces,
    book: Codebook,
    limits: Limits,
    /// Its inputs are the codebook's letters, under the same ids.
    encoded: Traces,
    /// For each encoded word, the trace that it is a prefix of.
    origins: Vec<usize>,
    left_out: usize,
}

impl<'a> SessionSample<'a> {
    /// Encodes each prefix that has a verdict, and each trace of a log with no verdicts. If the
    /// system is `prefix_closed`, the prefixes of an accepted word count as accepted too.
    pub fn new(
        log: &'a Traces,
        encoding: Encoding,
        limits: Limits,
        prefix_closed: bool,
    ) -> Result<Self> {
        let (letters, book) = (DataLetters::of(log)?, Codebook::new(Signature::new(), encoding));
        let (encoded, origins) = (Traces::new(), Vec::new());
        let mut sample = Self { log, book, limits, encoded, origins, left_out: 0 };
        let is_labelled = log.outputs().iter().any(|output| !output.is_empty());
        for trace in log.iter() {
            let (word, mut is_implied, mut is_whole) = (letters.word(trace), false, true);
            for step in (0..=word.len()).rev() {
                let verdict = verdict_at(trace, step)?.or(is_implied.then_some(true));
                is_implied |= prefix_closed && verdict == Some(true);
                if verdict.is_some() || (!is_labelled && (step == word.len() || prefix_closed)) {
                    let added = sample.add(trace, &word[..step], verdict);
                    is_whole &= added.map_err(|error| trace.place(step).error(error))?;
                }
            }
            sample.left_out += usize::from(!is_whole);
        }
        Ok(sample)
    }

    /// Returns whether the word is within the bound.
    fn add(
        &mut self,
        of: Trace<'_>,
        word: &[DataLetter<String>],
        verdict: Option<bool>,
    ) -> Result<bool> {
        if self.limits.register_bound().is_some_and(|limit| bound(word) > limit) {
            return Ok(false);
        }
        let letters = self.book.insert(word)?;
        for new in self.encoded.inputs().len()..self.book.len() {
            self.encoded.input(&self.book.spell(&[Input::new(new)]));
        }
        let mut steps: Vec<_> =
            letters.into_iter().map(|letter| (letter, Output::NONE, 0)).collect();
        let mut initial = Output::NONE;
        if let Some(accepted) = verdict {
            *steps.last_mut().map_or(&mut initial, |step| &mut step.1) =
                self.encoded.verdict(accepted);
        }
        self.origins.push(of.number());
        self.encoded.push(initial, 0, &steps).map(|()| true)
    }

    /// How many traces were left out, wholly or in part, as more sessions overlap in them than the
    /// limits allow.
    pub fn left_out(&self) -> usize {
        self.left_out
    }

    /// The tree of the encoded words. Traces that differ only in the names of their values can
    /// contradict each other.
    pub fn tree(&self, contradictions: Contradictions) -> Result<PrefixTree> {
        PrefixTree::build(&self.encoded, Kind::Dfa, contradictions, &|a, b, step| {
            let [one, other] = [a, b].map(|word| self.log.trace(self.origins[word.number()]));
            let outputs = Contradiction::between(a, b, step).outputs;
            Contradiction { outputs, ..Contradiction::between(one, other, step) }
        })
    }

    /// The canonical automaton of a DFA that was learned from the [`tree`](Self::tree). It keeps
    /// only the transitions that accepted words take, as a rejected word may go anywhere after the
    /// step that spoils it.
    pub fn automaton(&self, dfa: &Dfa<String>) -> Result<SessionAutomaton> {
        let dfa = dfa.with_inputs(self.encoded.inputs().clone());
        let (all, mut used) = (dfa.table(), Table::new(Kind::Dfa, self.book.len()));
        for state in all.states() {
            if state != State::INITIAL {
                used.add_state();
            }
            used.set_state_output(state, all.state_output(state));
        }
        for word in self.encoded.iter().filter(|word| all.output(word.inputs()) == Output::ACCEPT) {
            word.inputs().iter().fold(State::INITIAL, |state, &letter| {
                used.set_target(state, letter, all.next(state, letter));
                all.next(state, letter)
            });
        }
        self.book.automaton(&used, self.limits)
    }
}
