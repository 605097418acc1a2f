//! Learning a session automaton with any DFA learner (the paper's algorithm 1).
//!
//! The learner's target is the regular language of the system's encoded words. Invariant: the
//! equivalence oracle sees a hypothesis only once that accepts no invalid word, and then as a
//! canonical session automaton.

mod bridge;
mod model;
mod review;

use std::fmt;

use bridge::Bridge;
use learn_core::{
    Adapter, Algorithm, Error, Learner, Model, Output, Queries, Result, State, Teacher,
};
use review::Review;

use crate::{
    AutomatonBuilder, Codebook, DataLetter, Encoding, Limits, MAX_REGISTERS, SessionAutomaton,
    Signature, bound, renumber, snf, watched_by,
};

/// How often a learner is given one invalid word before it is taken to be broken.
const MAX_REPEATS: usize = 10_000;

type DataTeacher = Teacher<DataLetter, bool>;

/// Lets any DFA learner learn a [`SessionAutomaton`], in an
/// [`Experiment`](learn_core::Experiment) whose teacher answers data words.
///
/// The teacher needs no inputs at first: it gets data letters as they are sent.
///
/// ```
/// # use learn_core::{EquivalenceOracle, Result};
/// # use learn_session::{DataWord, SessionAutomaton};
/// # struct Tests;
/// # impl EquivalenceOracle<SessionAutomaton> for Tests {
/// #     fn find_counterexample(
/// #         &mut self,
/// #         hypothesis: &SessionAutomaton,
/// #         _: &mut Teacher<DataLetter, bool>,
/// #     ) -> Result<Option<Vec<DataLetter>>> {
/// #         let word: DataWord = "use(1) use(1)".parse()?;
/// #         Ok((!hypothesis.accepts(&word)).then(|| word.into()))
/// #     }
/// # }
/// use learn_core::{Experiment, Teacher};
/// use learn_regular::DiscriminationTree;
/// use learn_session::{DataLetter, SessionAdapter};
///
/// // The first value is the only one. `Tests` stands for an oracle from the crate `oracles`.
/// let teacher = Teacher::dfa([], |word: &[DataLetter]| word.iter().all(|l| *l == word[0]));
/// let adapter = SessionAdapter::new("use/1".parse()?, DiscriminationTree::start);
/// let learned = Experiment::with_adapter(teacher, adapter.max_registers(2), Tests).run()?;
/// assert!(learned.model.accepts(&"use(7) use(7)".parse::<DataWord>()?));
/// assert!(!learned.model.accepts(&"use(7) use(8)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
pub struct SessionAdapter {
    algorithm: Algorithm,
    book: Codebook,
    max_registers: Option<usize>,
    max_states: usize,
    learner: Option<Box<dyn Learner>>,
    hypothesis: Option<SessionAutomaton>,
    review: Review,
    /// The queries asked when the hypothesis went to the oracle, until that answers.
    asked_before_oracle: Option<u64>,
    /// Whether an oracle has spent queries on a counterexample.
    costly_counterexamples: bool,
    /// Whether the trace has this round's counterexample, which the driver may give many times.
    explained: bool,
}

impl SessionAdapter {
    /// An adapter for words over these labels, with the default [`Encoding`] and no bound.
    pub fn new(signature: Signature, learner: impl Into<Algorithm>) -> Self {
        Self {
            algorithm: learner.into(),
            book: Codebook::new(signature, Encoding::default()),
            max_registers: None,
            max_states: Limits::DEFAULT_MAX_STATES,
            learner: None,
            hypothesis: None,
            review: Review::default(),
            asked_before_oracle: None,
            costly_counterexamples: false,
            explained: false,
        }
    }

    /// How data words are shown to the learner.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        self.with_new_book(encoding)
    }

    /// Learns only the words in which at most this many sessions overlap. Without it, learning a
    /// system that takes any number of sessions ends only by a budget.
    ///
    /// Each hypothesis carries it as its [`learned_bound`](SessionAutomaton::learned_bound), so the
    /// oracle need not be told.
    #[must_use]
    pub fn max_registers(self, registers: usize) -> Self {
        let encoding = self.book.encoding();
        Self { max_registers: Some(registers), ..self }.with_new_book(encoding)
    }

    /// The limit on states for making a hypothesis canonical, as in [`Limits::max_states`].
    #[must_use]
    pub fn max_states(self, max_states: usize) -> Self {
        Self { max_states, ..self }
    }

    /// What a learner knew in another encoding or under another bound is void.
    fn with_new_book(self, encoding: Encoding) -> Self {
        let book = Codebook::new(self.book.signature().clone(), encoding);
        Self { book, learner: None, hypothesis: None, ..self }
    }

    /// Words past this bound are no part of the target.
    fn bound(&self) -> usize {
        self.max_registers.unwrap_or(MAX_REGISTERS)
    }

    /// Adds the letters of a word, and perhaps all others within its bound.
    ///
    /// Most letters are in no accepted word, yet each costs queries at every state. So while
    /// counterexamples are free they bring the letters one by one. A tester, though, spends more on
    /// finding a letter than the learner on trying them all. Normal forms follow the paper.
    fn grow(&mut self, word: &[DataLetter]) -> Result<()> {
        if self.costly_counterexamples || self.book.encoding() == Encoding::Snf {
            self.book.insert_all_like(word)?;
        }
        self.book.insert(word).map(drop)
    }

    /// Whether the learner's table accepts a word. None past the bound, where it is never wrong.
    fn prediction(&self, word: &[DataLetter]) -> Option<Output> {
        let table = self.learner.as_ref()?.hypothesis();
        let output = || self.book.encode(word).map_or(Output::REJECT, |word| table.output(&word));
        (bound(word) <= self.bound()).then(output)
    }
}

impl fmt::Debug for SessionAdapter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SessionAdapter")
            .field("labels", self.book.signature())
            .field("encoding", &self.book.encoding())
            .field("max_registers", &self.max_registers)
            .finish_non_exhaustive()
    }
}

impl Adapter<SessionAutomaton> for SessionAdapter {
    fn prepare(&mut self, teacher: &mut DataTeacher) -> Result<()> {
        let limits = Limits::new().max_states(self.max_states).max_registers(self.bound());
        limits.checked_bound()?;
        if self.learner.is_none() {
            self.grow(&[])?;
        }
        let mut bridge = Bridge { book: &self.book, bound: self.bound(), teacher };
        let learner = match &mut self.learner {
            Some(learner) => learner,
            none => none.insert(self.algorithm.start(&mut bridge)?),
        };
        rule_out_invalid_words(learner.as_mut(), &mut bridge)?;
        if bridge.teacher.is_traced()
            && let Some(description) = learner.describe(&bridge)
        {
            bridge.teacher.note(description);
        }
        let canonical = || self.book.automaton(learner.hypothesis(), limits);
        let canonical = watched_by(&bridge.teacher.monitor(), canonical)?;
        self.hypothesis = Some(canonical.learned_within(self.max_registers));
        self.asked_before_oracle = Some(bridge.teacher.asked().queries);
        self.explained = false;
        bridge.report_states(learner.hypothesis().state_count())
    }

    fn hypothesis(&self) -> Option<&SessionAutomaton> {
        self.hypothesis.as_ref()
    }

    fn contradiction(&self, teacher: &DataTeacher) -> Option<Vec<DataLetter>> {
        Review::whole(teacher, &|word| self.prediction(word))
    }

    fn quick_contradiction(&mut self, teacher: &DataTeacher) -> Option<Vec<DataLetter>> {
        let mut review = self.review;
        let found = review.next_stretch(teacher, &|word| self.prediction(word));
        self.review = review;
        found
    }

    fn refutation(
        &mut self,
        word: &[DataLetter],
        teacher: &mut DataTeacher,
    ) -> Result<Option<usize>> {
        if self.asked_before_oracle.take().is_some_and(|before| teacher.asked().queries > before) {
            self.costly_counterexamples = true;
        }
        teacher.check_budget()?;
        let prefixes = (0..=word.len()).map(|length| &word[..length]);
        let expected: Vec<_> = prefixes.map_while(|prefix| self.prediction(prefix)).collect();
        let Some(within_bound) = expected.len().checked_sub(1) else { return Ok(None) };
        let ids = SessionAutomaton::encode(&word[..within_bound], teacher)?;
        teacher.test(&ids, expected)
    }

    fn refine(&mut self, counterexample: &[DataLetter], teacher: &mut DataTeacher) -> Result<()> {
        if bound(counterexample) > self.bound() {
            return Err(Error::NotACounterexample(renumber(counterexample).to_string()));
        }
        let (known, bound) = (self.book.len(), self.bound());
        if self.book.encode(counterexample).is_none() {
            self.grow(counterexample)?;
        }
        let Some(learner) = &mut self.learner else { return self.prepare(teacher) };
        let (book, word) = (&self.book, self.book.encode(counterexample).unwrap_or_default());
        if teacher.is_traced() && !std::mem::replace(&mut self.explained, true) {
            teacher.note(format!("normal form: {}", snf(counterexample)));
            if book.encoding() != Encoding::Snf {
                teacher.note(format!("{} encoding: {}", book.encoding(), book.spell(&word)));
            }
        }
        let mut bridge = Bridge { book, bound, teacher };
        if book.len() > known {
            let (letters, bound) = (book.len(), book.registers());
            bridge.teacher.note(format!(
                "the alphabet grows from {known} to {letters} letters, for bound {bound}"
            ));
            // That may be all it takes. If not, the driver gives the word again.
            learner.add_inputs(&mut bridge)?;
        } else {
            learner.refine(&word, &mut bridge)?;
        }
        bridge.report_states(learner.hypothesis().state_count())
    }

    fn forget(&mut self) {
        (self.learner, self.hypothesis, self.review) = (None, None, Review::default());
    }

    fn model(&self, teacher: &DataTeacher) -> Result<Option<SessionAutomaton>> {
        if self.hypothesis.is_some() {
            return Ok(self.hypothesis.clone());
        }
        let mut builder = AutomatonBuilder::with_signature(self.book.signature().clone());
        builder.set_accepting(State::INITIAL, teacher.known(&[], &[]) == Some(Output::ACCEPT))?;
        Ok(Some(SessionAutomaton::try_from(builder.build())?.learned_within(self.max_registers)))
    }
}

/// Each invalid word that the hypothesis accepts is a counterexample that needs no oracle.
fn rule_out_invalid_words(learner: &mut dyn Learner, bridge: &mut Bridge) -> Result<()> {
    let book = bridge.book;
    while let Some(word) = book.invalid_word(learner.hypothesis(), bridge.bound)? {
        if bridge.teacher.is_traced() {
            let word = book.spell(&word);
            bridge.teacher.note(format!("free counterexample, as it encodes no word: {word}"));
        }
        let mut repeats = 0..MAX_REPEATS;
        while learner.hypothesis().output(&word) == Output::ACCEPT {
            repeats.next().ok_or_else(|| {
                Error::Invalid(format!("the learner learns nothing from `{}`", book.spell(&word)))
            })?;
            learner.refine(&word, bridge)?;
            bridge.report_states(learner.hypothesis().state_count())?;
        }
    }
    Ok(())
}
