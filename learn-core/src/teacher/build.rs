//! Making a teacher for each shape of black box, and its options.

use super::Teacher;
use super::names::Names;
use super::resume::DEFAULT_RECHECKS;
use super::simulation::Simulation;
use super::target::{LastOnly, Target};
use super::voting::Evidence;
use crate::{Alphabet, AnswerStore, Cache, Kind, Machine, MembershipOracle, Monitor};
use crate::{Event, Meter, Result, Symbol, System};

impl<I: Symbol> Teacher<I, bool> {
    /// For a language, given as a closure or another oracle that accepts or rejects whole words.
    pub fn dfa(
        inputs: impl IntoIterator<Item = I>,
        oracle: impl MembershipOracle<I, bool> + 'static,
    ) -> Self {
        Self::new(
            Kind::Dfa,
            inputs,
            Alphabet::verdicts(),
            Target::Words(Box::new(LastOnly(oracle))),
        )
    }

    /// For a system that says, after the reset and after each step, whether it accepts.
    pub fn reactive_dfa(
        inputs: impl IntoIterator<Item = I>,
        system: impl System<I, bool> + 'static,
    ) -> Self {
        Self::new(Kind::Dfa, inputs, Alphabet::verdicts(), Target::Reactive(Box::new(system)))
    }
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// For a closure or another oracle that gives one output for each input of a word.
    pub fn mealy(
        inputs: impl IntoIterator<Item = I>,
        oracle: impl MembershipOracle<I, Vec<O>> + 'static,
    ) -> Self {
        Self::new(Kind::Mealy, inputs, Alphabet::new(), Target::Words(Box::new(oracle)))
    }

    /// For a system that answers each input with an output.
    pub fn reactive_mealy(
        inputs: impl IntoIterator<Item = I>,
        system: impl System<I, O> + 'static,
    ) -> Self {
        Self::new(Kind::Mealy, inputs, Alphabet::new(), Target::Reactive(Box::new(system)))
    }

    /// For a closure or another oracle that gives the output of the state that a word reaches.
    pub fn moore(
        inputs: impl IntoIterator<Item = I>,
        oracle: impl MembershipOracle<I, O> + 'static,
    ) -> Self {
        Self::new(Kind::Moore, inputs, Alphabet::new(), Target::Words(Box::new(LastOnly(oracle))))
    }

    /// For a system that gives the output of its state after the reset and after each step.
    pub fn reactive_moore(
        inputs: impl IntoIterator<Item = I>,
        system: impl System<I, O> + 'static,
    ) -> Self {
        Self::new(Kind::Moore, inputs, Alphabet::new(), Target::Reactive(Box::new(system)))
    }

    /// For a known machine run as a black box, over some or all of its inputs. A DFA answers one
    /// bit for each word; the other kinds run step by step.
    pub fn simulating(inputs: impl IntoIterator<Item = I>, machine: Machine<I, O>) -> Self {
        let kind = machine.kind();
        let outputs = if kind == Kind::Dfa { machine.outputs().clone() } else { Alphabet::new() };
        Self::new(kind, inputs, outputs, Target::Model(Box::new(Simulation::new(machine))))
            .simulated(true)
    }

    fn new(
        kind: Kind,
        inputs: impl IntoIterator<Item = I>,
        outputs: Alphabet<O>,
        target: Target<I, O>,
    ) -> Self {
        let teacher = Self {
            evidence: Evidence::new(kind, outputs.clone(), target.is_adaptive()),
            names: Names { kind, inputs: inputs.into_iter().collect(), outputs },
            target,
            cache: Cache::new(),
            keeps_evidence: false,
            corrections: Default::default(),
            recheck: Default::default(),
            claim: None,
            meter: Default::default(),
            allowance: Default::default(),
            listener: Default::default(),
            trace: Default::default(),
            max_states: None,
            has_warned: false,
            is_simulated: false,
        };
        teacher.with_standard().recheck_store_with(DEFAULT_RECHECKS)
    }

    /// How often to ask again when the system fails or contradicts itself; by default never.
    /// Contradicting answers are settled by the majority. This suits rare slips; for steady ones,
    /// see [`noisy`](Self::noisy).
    pub fn retries(mut self, retries: u32) -> Self {
        self.evidence.standard.retries = retries;
        self.with_standard()
    }

    /// Says that the system is deterministic, but that replies are sometimes wrong or late, and
    /// inputs sometimes lost. Answers in doubt are then asked again, as often as the rate of slips
    /// so far calls for. [`Monitor::slips`] has that rate. A word that has no one answer is an
    /// [`Error::Unstable`](crate::Error::Unstable).
    ///
    /// ```
    /// use learn_core::Teacher;
    ///
    /// let mut runs = 0;
    /// let even = move |word: &[char]| {
    ///     runs += 1;
    ///     (word.len() % 2 == 0) != (runs == 1)
    /// };
    /// let mut teacher = Teacher::dfa(['a'], even).noisy(true);
    /// assert_eq!(teacher.answer_batch(&[vec!['a', 'a']])?, [Some(true)]);
    /// assert_eq!(teacher.monitor().slips().count, 1);
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn noisy(mut self, noisy: bool) -> Self {
        self.evidence.standard.noisy = noisy;
        self.with_standard()
    }

    /// Promises that what a DFA or session system rejects stays rejected, so that extensions of a
    /// rejected word and prefixes of an accepted one are free. Other kinds ignore it.
    pub fn prefix_closed(mut self, promised: bool) -> Self {
        self.evidence.prefix_closed = promised && self.names.kind == Kind::Dfa;
        self
    }

    /// Caps the cache at this many nodes, in place of [`Cache::DEFAULT_LIMIT`]. A full cache takes
    /// no new words, so queries may then be repeated.
    pub fn cache_limit(mut self, nodes: usize) -> Self {
        self.cache.set_limit(nodes);
        self.evidence.tree.set_limit(nodes);
        self
    }

    /// Reads the answers in a store, which then cost nothing, and adds every new one to it.
    ///
    /// An [`Experiment`](crate::Experiment) asks a live system up to 25 stored words again, and
    /// fails with [`Error::StaleStore`](crate::Error::StaleStore) if it has changed.
    pub fn store(mut self, store: impl AnswerStore<I, O> + 'static) -> Result<Self> {
        self.evidence.attach(Box::new(store))?;
        Ok(self.with_standard())
    }

    /// How many words of the [`store`](Self::store) are asked again, in place of 25.
    #[doc(hidden)]
    pub fn recheck_store_with(mut self, words: usize) -> Self {
        self.recheck.left = words;
        self
    }

    /// Says that the system is a finite model run as a black box, as [`simulating`](Self::simulating)
    /// does. No answer then gets a second look, and there is no default limit on states.
    pub fn simulated(mut self, simulated: bool) -> Self {
        self.is_simulated = simulated;
        self.with_standard()
    }

    /// Brings the options in line with each other. A simulated system takes no votes.
    fn with_standard(mut self) -> Self {
        if self.is_simulated {
            (self.evidence.standard.retries, self.evidence.standard.noisy) = (0, false);
        }
        self.keeps_evidence =
            self.allows_votes() || self.evidence.has_store() || self.workers() > 1;
        self
    }

    /// Counts into a monitor that was made beforehand, for instance to share it with the system.
    pub fn monitored_by(mut self, monitor: Monitor) -> Self {
        self.meter.monitor = monitor;
        self
    }

    /// For a teacher that is used with no [`Experiment`](crate::Experiment): takes its monitor,
    /// budgets and phase from `meter`.
    pub fn metered_by(mut self, meter: Meter) -> Self {
        self.meter = meter;
        self
    }

    /// Calls `listener` on each [`Event`], as [`Experiment::on_event`](crate::Experiment::on_event)
    /// does, which replaces it.
    pub fn on_event(mut self, listener: impl FnMut(Event) + 'static) -> Self {
        self.listener.callback = Some(Box::new(listener));
        self
    }
}
