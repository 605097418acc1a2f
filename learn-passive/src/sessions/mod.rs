//! Session automata from logs with identifiers: each data word is encoded over a finite alphabet, a
//! DFA is learned from the encodings, and the codebook turns it into a session automaton.
//!
//! Each letter is shown with the number of sessions that are open after it. No trace says anything
//! of words that encode nothing, so states that differ in that number would be merged blindly.
//!
//! Invariant: an encoding depends on which values come again, so a prefix is encoded by itself.

mod letters;

use learn_core::{Alphabet, Dfa, Input, Kind, Output, Result, State, Table, Trace, Traces};
use learn_session::{
    Codebook, DataLetter, Encoding, Limits, SessionAutomaton, Signature, bound, renumber,
};
pub use letters::DataLetters;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Contradiction, Contradictions, PrefixTree, verdict_at};

type Letter = DataLetter<String>;

/// The continuations of a rejected word use at most this many of its latest values.
const MAX_REVISITED: usize = 5;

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
    prefix_closed: bool,
    encoded: Traces,
    /// For each input of that log, the codebook's letter and the sessions open after it.
    symbols: Alphabet<(Input, usize)>,
    /// For each encoded word, the trace that it is a prefix of.
    origins: Vec<usize>,
    /// The most sessions that overlap in a word that is not rejected, and at least 1.
    registers: usize,
    left_out: usize,
}

impl<'a> SessionSample<'a> {
    /// Encodes each prefix that has a verdict, and each trace of a log with no verdicts. If the
    /// system is `prefix_closed`, the prefixes of an accepted word count as accepted too, and the
    /// continuations of a rejected one as rejected.
    pub fn new(
        log: &'a Traces,
        encoding: Encoding,
        limits: Limits,
        prefix_closed: bool,
    ) -> Result<Self> {
        let (letters, book) = (DataLetters::of(log)?, Codebook::new(Signature::new(), encoding));
        let (encoded, symbols, origins) = (Traces::new(), Alphabet::new(), Vec::new());
        let mut sample = Self {
            log,
            book,
            limits,
            prefix_closed,
            encoded,
            symbols,
            origins,
            registers: 1,
            left_out: 0,
        };
        let is_labelled = log.outputs().iter().any(|output| !output.is_empty());
        let (mut rejected, mut known) = (Vec::new(), FxHashSet::default());
        for trace in log.iter() {
            let (word, mut is_implied, mut is_whole) = (letters.word(trace), false, true);
            let mut shortest_rejected = None;
            for step in (0..=word.len()).rev() {
                let verdict = verdict_at(trace, step)?.or(is_implied.then_some(true));
                is_implied |= prefix_closed && verdict == Some(true);
                if verdict.is_none() && (is_labelled || (step < word.len() && !prefix_closed)) {
                    continue;
                }
                let overlap = bound(&word[..step]);
                if limits.register_bound().is_some_and(|limit| overlap > limit) {
                    is_whole &= verdict == Some(false);
                    continue;
                }
                match verdict {
                    Some(false) => shortest_rejected = Some(step),
                    _ => sample.registers = sample.registers.max(overlap),
                }
                sample.add(trace, &word[..step], step, verdict)?;
            }
            sample.left_out += usize::from(!is_whole);
            let is_new = |&step: &usize| prefix_closed && known.insert(renumber(&word[..step]));
            rejected.extend(shortest_rejected.filter(is_new).map(|step| (trace, step)));
        }
        for (trace, step) in rejected {
            sample.add_continuations(trace, &letters.word(trace)[..step])?;
        }
        Ok(sample)
    }

    /// A rejected word stays rejected whichever of its values come again. Each choice of them
    /// gives its letters other marks, and the learner must be told of each.
    fn add_continuations(&mut self, of: Trace<'_>, word: &[Letter]) -> Result<()> {
        let uses =
            word.iter().rev().flat_map(|letter| letter.values().iter().map(move |v| (letter, v)));
        let mut seen = FxHashSet::default();
        let latest = uses
            .filter(|&(_, value)| seen.insert(value))
            .take(MAX_REVISITED.min(self.registers + 2));
        let revisits: Vec<_> =
            latest.map(|(letter, value)| letter.map(|_| value.clone())).collect();
        for subset in 1..1 << revisits.len() {
            let chosen = (0..revisits.len()).filter(|bit| subset >> bit & 1 == 1);
            let longer: Vec<_> =
                word.iter().chain(chosen.map(|bit| &revisits[bit])).cloned().collect();
            if bound(&longer) <= self.registers {
                self.add(of, &longer, word.len(), Some(false))?;
            }
        }
        Ok(())
    }

    /// Adds the first letters of a word's encoding, with the verdict after them.
    fn add(
        &mut self,
        of: Trace<'_>,
        word: &[Letter],
        length: usize,
        verdict: Option<bool>,
    ) -> Result<()> {
        let located = |error| of.place(length).error(error);
        let letters = self.book.insert(word).map_err(located)?;
        // Only `age` shows in a prefix which sessions are open.
        let is_counted = self.book.encoding() == Encoding::Age;
        let open = if is_counted { open_sessions(word) } else { vec![0; word.len()] };
        let last = verdict.map_or(Output::NONE, |accepted| self.encoded.verdict(accepted));
        // With a prefix-closed system, `accept` on the way says that a word can still be accepted.
        let on_the_way =
            if self.prefix_closed && verdict == Some(true) { last } else { Output::NONE };
        let output = |step| if step == length { last } else { on_the_way };
        let step = |(step, (letter, open))| {
            let symbol = self.symbols.insert((letter, open));
            if symbol == self.encoded.inputs().len() {
                self.encoded.input(&format!("{} {open}", self.book.spell(&[letter])));
            }
            (Input::new(symbol), output(step), 0)
        };
        let steps: Vec<_> = (1..=length).zip(letters.into_iter().zip(open)).map(step).collect();
        self.origins.push(of.number());
        Ok(self.encoded.push(output(0), 0, &steps).map_err(located)?)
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
        // Each state of `used` is a state of the DFA with a number of open sessions.
        let mut states: Alphabet<_> = [(State::INITIAL, 0)].into_iter().collect();
        used.set_state_output(State::INITIAL, all.state_output(State::INITIAL));
        for word in self.encoded.iter().filter(|word| all.output(word.inputs()) == Output::ACCEPT) {
            let (mut own, mut from) = (State::INITIAL, State::INITIAL);
            for &symbol in word.inputs() {
                let (letter, open) = self.symbols[symbol];
                own = all.next(own, symbol);
                let to = State::new(states.insert((own, open)));
                if to.index() == used.state_count() {
                    used.add_state();
                    used.set_state_output(to, all.state_output(own));
                }
                used.set_target(std::mem::replace(&mut from, to), letter, to);
            }
        }
        let bound = self.limits.register_bound().unwrap_or(self.registers);
        self.book.automaton(&used, self.limits.max_registers(bound))
    }
}

/// For each letter, how many of the values up to it come again after it.
fn open_sessions(word: &[Letter]) -> Vec<usize> {
    let uses =
        (0..).zip(word).flat_map(|(at, letter)| letter.values().iter().map(move |v| (v, at)));
    let (last_use, mut open): (FxHashMap<_, usize>, _) = (uses.collect(), FxHashSet::default());
    let count = |(at, letter): (usize, _)| {
        for value in DataLetter::values(letter) {
            if last_use[value] > at {
                open.insert(value)
            } else {
                open.remove(value)
            };
        }
        open.len()
    };
    word.iter().enumerate().map(count).collect()
}
