//! Making a teacher for each shape of black box, and its options.

use super::Teacher;
use super::names::Names;
use super::recall::Recall;
use super::target::{LastOnly, Simulation, Target};
use crate::{Alphabet, AnswerStore, Cache, Kind, Machine, MembershipOracle, Monitor};
use crate::{Event, Meter, Result, Symbol, System};

const NOISY_RETRIES: u32 = 5;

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
        let mut teacher = Self {
            names: Names { kind, inputs: inputs.into_iter().collect(), outputs },
            target,
            cache: Cache::new(),
            cache_limit: Cache::DEFAULT_LIMIT,
            recall: None,
            meter: Default::default(),
            listener: Default::default(),
            trace: Default::default(),
            asked: Default::default(),
            allowance: u64::MAX,
            retries: 0,
            noisy: false,
            corrected: Vec::new(),
            prefix_closed: false,
            max_states: None,
            checked: None,
            has_warned: false,
            is_simulated: false,
        };
        teacher.recall = (teacher.workers() > 1).then(|| teacher.empty_recall());
        teacher
    }

    fn empty_recall(&self) -> Recall<I, O> {
        let shows_last_output_only =
            self.names.kind.has_state_outputs() && !self.target.is_adaptive();
        Recall::new(self.cache_limit, shows_last_output_only)
    }

    /// How often to ask again when the system fails or contradicts itself; by default never.
    /// Contradicting answers are settled by the majority.
    pub fn retries(mut self, retries: u32) -> Self {
        self.retries = if self.noisy { retries.max(NOISY_RETRIES) } else { retries };
        self
    }

    /// Says that the system is deterministic, but that replies are sometimes wrong and inputs
    /// sometimes lost. Answers that are in doubt are then asked again.
    pub fn noisy(mut self, noisy: bool) -> Self {
        self.noisy = noisy;
        let retries = self.retries;
        self.retries(retries)
    }

    /// Promises that what a DFA or session system rejects stays rejected, so that extensions of a
    /// rejected word and prefixes of an accepted one are free. Other kinds ignore it.
    pub fn prefix_closed(mut self, promised: bool) -> Self {
        self.prefix_closed = promised && self.names.kind == Kind::Dfa;
        self
    }

    /// Caps the cache at this many nodes, in place of [`Cache::DEFAULT_LIMIT`]. A full cache takes
    /// no new words, so queries may then be repeated.
    pub fn cache_limit(mut self, nodes: usize) -> Self {
        self.cache_limit = nodes;
        self.cache.set_limit(nodes);
        if let Some(recall) = &mut self.recall {
            recall.set_limit(nodes);
        }
        self
    }

    /// Reads the answers in a store, which then cost nothing, and adds every new one to it.
    pub fn store(mut self, store: impl AnswerStore<I, O> + 'static) -> Result<Self> {
        let recall = self.recall.take().unwrap_or_else(|| self.empty_recall());
        self.recall.insert(recall).attach(Box::new(store))?;
        Ok(self)
    }

    /// Says that the system is a finite model run as a black box, as [`simulating`](Self::simulating)
    /// does. No answer then gets a second look, and there is no default limit on states.
    pub fn simulated(mut self, simulated: bool) -> Self {
        self.is_simulated = simulated;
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
