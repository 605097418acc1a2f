//! The one learning loop (Angluin, 1987): hypothesis, counterexample, refinement.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Instant;

use super::depth::{DepthWatch, depths};
use super::{DEFAULT_MAX_STATES, Experiment, Learned, Model, Outcome};
use crate::{Error, Event, Input, Phase, Queries, Result, Tally};

/// How often in a row one counterexample may be reused with no new state, beyond its length.
const MAX_IDLE_REFINEMENTS: usize = 1000;

/// What one call of [`Experiment::run`] keeps track of.
struct Notes<M> {
    watch: Option<DepthWatch>,
    /// What had been asked, in all and of the store, when testing of this hypothesis began.
    round_start: Option<(Tally, Tally)>,
    /// The model of a learner that was misled, until the next learner has caught up.
    superseded: Option<M>,
}

impl<M: Model> Experiment<M> {
    /// Learns until the hypothesis passes or a budget ends. Another call goes on from there, with
    /// any new inputs, and after an error too: no answer is lost.
    pub fn run(&mut self) -> Result<Learned<M>> {
        let start = Instant::now();
        let finite =
            self.oracle.is_exact() || self.reference.is_some() || self.teacher.is_simulated();
        self.teacher.max_states = self.max_states.or((!finite).then_some(DEFAULT_MAX_STATES));
        let watch = (self.max_states.is_none() && !finite).then(DepthWatch::default);
        let mut notes = Notes { watch, round_start: None, superseded: None };
        self.teacher.meter.set_deadline(self.max_time.and_then(|time| start.checked_add(time)));
        (self.teacher.corrections.is_driven, self.last_model) = (true, None);
        let ending = self.learn(&mut notes);
        let elapsed = start.elapsed();
        self.teacher.meter.set_deadline(None);
        let model =
            notes.superseded.map_or_else(|| self.adapter.model(&self.teacher), |m| Ok(Some(m)));
        if ending.is_err() || self.teacher.has_misled() {
            self.forget()?;
        }
        self.teacher.corrections.is_learner_at_work = false;
        (self.teacher.corrections.is_driven, self.teacher.claim) = (false, None);
        let (outcome, model) = match (ending, model) {
            (Ok(outcome), Ok(Some(model))) => (outcome, model),
            (Err(Error::Stopped(stop)), Ok(Some(model))) => (Outcome::Stopped(stop), model),
            (Err(error), model) => {
                self.last_model = model.ok().flatten();
                return Err(error);
            }
            (_, Err(error)) => return Err(error),
            (Ok(_), Ok(None)) => return Err(no_hypothesis()),
        };
        let monitor = self.teacher.monitor();
        let mut learned = Learned::new(model, outcome, monitor.statistics(), elapsed);
        if let Some((asked, of_store)) = notes.round_start {
            learned.passed = self.teacher.asked() - asked;
            learned.passed_from_store = self.teacher.asked_of_store() - of_store;
        }
        Ok(Learned { slips: monitor.slips(), ..learned })
    }

    fn learn(&mut self, notes: &mut Notes<M>) -> Result<Outcome> {
        self.enter(Phase::Testing);
        self.teacher.recheck_store_before_run()?;
        loop {
            match self.round(notes) {
                Ok(Break(outcome)) => return Ok(outcome),
                Ok(Continue(())) => {}
                // An oracle or adapter has found for itself that it built on a wrong answer.
                Err(Error::Corrected(_)) => self.teacher.corrections.has_misled = true,
                Err(error) => return Err(error),
            }
        }
    }

    fn round(&mut self, notes: &mut Notes<M>) -> Result<ControlFlow<Outcome>> {
        self.prepare(notes)?;
        if let Some((watch, hypothesis)) = notes.watch.as_mut().zip(self.adapter.hypothesis()) {
            watch.report::<M>(hypothesis, &mut self.teacher)?;
        }
        self.enter(Phase::Testing);
        self.teacher.check_budget()?;
        notes.round_start = Some((self.teacher.asked(), self.teacher.asked_of_store()));
        let word = match self.challenge()? {
            Break(outcome) => return Ok(Break(outcome)),
            Continue(word) => word,
        };
        (notes.round_start, self.teacher.claim) = (None, None);
        self.exploit(word).map(Continue)
    }

    /// Gets a hypothesis that rests on no overturned answer. A learner that was misled is replaced
    /// by a new one, which is told the same counterexamples and so finds its answers in the cache.
    fn prepare(&mut self, notes: &mut Notes<M>) -> Result<()> {
        loop {
            let mut replay = Vec::new();
            if self.teacher.has_misled() {
                if notes.superseded.is_none() {
                    notes.superseded = self.adapter.model(&self.teacher).ok().flatten();
                }
                self.forget()?;
                replay.clone_from(&self.counterexamples);
            }
            self.enter(Phase::Learning);
            self.adapter.prepare(&mut self.teacher)?;
            for word in replay {
                let wrong = self.adapter.refutation(&word, &mut self.teacher)?;
                self.refine(&word, wrong)?;
                self.adapter.prepare(&mut self.teacher)?;
            }
            self.teacher.confirm_trusted_answers()?;
            if !self.teacher.has_misled() {
                notes.superseded = None;
                return Ok(());
            }
        }
    }

    /// One equivalence query: how the run ends, or else a counterexample.
    fn challenge(&mut self) -> Result<ControlFlow<Outcome, Vec<M::Letter>>> {
        let Self { teacher, adapter, oracle, reference, observers, .. } = self;
        let hypothesis = adapter.hypothesis().ok_or_else(no_hypothesis)?;
        let (number, states) = (teacher.meter.start_round()?, M::state_count(hypothesis));
        teacher.listener.send(Event::Round { number, states });
        observers.show_hypothesis(adapter.as_ref(), teacher);
        if oracle.is_exact() {
            let found = oracle.find_counterexample(hypothesis, teacher)?;
            return found.map_or_else(|| self.conclude(Outcome::Equivalent), |w| Ok(Continue(w)));
        }
        if let Some(reference) = reference {
            let Some(word) = reference.find_counterexample(hypothesis, teacher)? else {
                return self.conclude(Outcome::Equivalent);
            };
            if let Some(output) = reference.expected_output(&word, teacher) {
                let word = M::encode(&word, teacher)?;
                teacher.watch_reference(word, output)?;
            }
        }
        if let Some(free) = adapter.quick_contradiction(teacher) {
            return Ok(Continue(free));
        }
        let hypothesis = adapter.hypothesis().ok_or_else(no_hypothesis)?;
        let found = oracle.find_counterexample(hypothesis, teacher)?;
        found.map_or_else(|| self.conclude(Outcome::PassedTests), |word| Ok(Continue(word)))
    }

    /// The last checks of a hypothesis that has passed: of stored answers, of those that were
    /// believed too soon, of the commonest slips, and against the whole cache.
    fn conclude(&mut self, outcome: Outcome) -> Result<ControlFlow<Outcome, Vec<M::Letter>>> {
        let Self { teacher, adapter, oracle, .. } = self;
        if oracle.is_exact() && teacher.is_simulated() {
            return Ok(Break(outcome));
        }
        let hypothesis = adapter.hypothesis().ok_or_else(no_hypothesis)?;
        let depths = depths::<M>(hypothesis);
        teacher.recheck_store_by_model(&|word, teacher| {
            let states = M::states_along(hypothesis, word, teacher).into_iter();
            let is_live = |&state: &_| M::successors(hypothesis, state).any(|next| next != state);
            let depth = |state| (state, depths.get(&state).copied().unwrap_or(0));
            states.take_while(is_live).map(depth).collect()
        })?;
        teacher.confirm_trusted_answers()?;
        teacher.examine_slips()?;
        let Some(word) = adapter.contradiction(teacher) else {
            // An adapter may have given up the search for lack of time.
            return teacher.check_budget().map(|()| Break(outcome));
        };
        if outcome == Outcome::Equivalent {
            self.compare_with_reference(&word)?;
        }
        Ok(Continue(word))
    }

    /// Checks that a counterexample is one, and refines by it for as long as it is.
    fn exploit(&mut self, mut word: Vec<M::Letter>) -> Result<()> {
        let (ids, corrections) =
            (M::encode(&word, &mut self.teacher)?, self.teacher.corrections.count);
        let mut wrong = self.adapter.refutation(&word, &mut self.teacher)?;
        if wrong.is_none() {
            // The fault may lie with the cache, as a slip or a broken promise, or with the reference.
            self.teacher.ask_afresh(&ids)?;
            wrong = self.adapter.refutation(&word, &mut self.teacher)?;
        }
        let Some(length) = wrong else {
            if self.teacher.corrections.count > corrections {
                return Ok(());
            }
            self.compare_with_reference(&word)?;
            return Err(Error::NotACounterexample(self.teacher.spell(&ids)));
        };
        word.truncate(length);
        if !self.oracle.is_exact() {
            self.teacher.double_check(&ids[..length])?;
        }
        if self.teacher.is_traced() {
            let event = Event::Counterexample(self.teacher.spell(&ids[..length]));
            self.teacher.listener.send(event);
        }
        self.observers.show_counterexample(self.adapter.as_ref(), &self.teacher, &word);
        if self.teacher.allows_votes() {
            self.counterexamples.push(word.clone());
        }
        self.enter(Phase::Learning);
        self.refine(&word, Some(length))
    }

    /// Refines by a word while it is `wrong` on a prefix of that length.
    fn refine(&mut self, word: &[M::Letter], mut wrong: Option<usize>) -> Result<()> {
        let mut idle = 0;
        while let Some(length) = wrong.filter(|_| !self.teacher.has_misled()) {
            let before = self.teacher.meter.monitor.statistics().states;
            self.adapter.refine(&word[..length], &mut self.teacher)?;
            let has_grown = self.teacher.meter.monitor.statistics().states != before;
            idle = if has_grown { 0 } else { idle + 1 };
            if idle > MAX_IDLE_REFINEMENTS + word.len() {
                let ids: Vec<Input> = M::encode(&word[..length], &mut self.teacher)?;
                let word = self.teacher.spell(&ids);
                return Err(Error::Invalid(format!("the learner learns nothing from `{word}`")));
            }
            wrong = self.adapter.refutation(word, &mut self.teacher)?;
        }
        Ok(())
    }

    /// Fails if an exact oracle says what the word's output is, and the system gives another.
    fn compare_with_reference(&mut self, word: &[M::Letter]) -> Result<()> {
        let exact = self.reference.as_ref().unwrap_or(&self.oracle);
        let Some(output) = exact.expected_output(word, &self.teacher) else { return Ok(()) };
        let ids = M::encode(word, &mut self.teacher)?;
        self.teacher.compare_with_reference(&ids, &output)
    }

    fn forget(&mut self) -> Result<()> {
        self.adapter.forget();
        self.teacher.make_corrections()
    }

    fn enter(&mut self, phase: Phase) {
        self.teacher.meter.enter(phase);
        self.teacher.corrections.is_learner_at_work = phase == Phase::Learning;
    }
}

pub(super) fn no_hypothesis() -> Error {
    Error::Invalid("the adapter has no hypothesis".into())
}
