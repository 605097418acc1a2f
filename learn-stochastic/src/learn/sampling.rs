//! The active learner's options and its loop: sample, merge, and judge.

use std::collections::VecDeque;
use std::fmt;
use std::time::Instant;

use learn_core::{Alphabet, AnswerStore, Error, Event, Input, Learned, MembershipOracle, Meter};
use learn_core::{Outcome, Result, Stop, System, Tally};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::clashes::Clashes;
use super::guide::Guide;
use super::hypothesis::Hypothesis;
use super::merge::merge;
use super::sampler::{Results, Round, Run, Source, Store};
use super::samples::Samples;
use super::stopping::{Confidence, StoppingRule};
use crate::{Branching, BranchingMachine};

/// Each round adds a share of the cost so far, so all merges together take linear time. The share
/// is small while there are counterexamples, since each takes a round to resolve.
const BUSY_GROWTH: f64 = 0.05;
const USUAL_GROWTH: f64 = 0.15;
const SMALLEST_ROUND: usize = 250;

/// While the end is far, a round may add this many times the cost since the last change.
const QUIET_GROWTH: usize = 2;

/// A run stops at this cost, where its tree takes about 1 GB.
const MAX_COST: usize = 16_000_000;

/// A run stops at this many states unless its user allows more.
const USUAL_MAX_STATES: usize = 5_000;

type Listener<'a> = dyn FnMut(Event, &dyn Fn() -> BranchingMachine) + 'a;

/// Learns a system that answers in more than one way, by sampling it where least is known.
pub struct Sampling<'a> {
    kind: Branching,
    inputs: Alphabet<String>,
    confidence: Option<f64>,
    seed: u64,
    retries: u32,
    max_states: usize,
    meter: Meter,
    store: Option<Store>,
    reference: Option<BranchingMachine>,
    listener: Box<Listener<'a>>,
    last_model: Option<BranchingMachine>,
}

impl<'a> Sampling<'a> {
    /// A learner with a confidence of 0.95 and no budget.
    pub fn new(kind: Branching, inputs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            kind,
            inputs: inputs.into_iter().map(Into::into).collect(),
            confidence: None,
            seed: 0,
            retries: 0,
            max_states: USUAL_MAX_STATES,
            meter: Meter::default(),
            store: None,
            reference: None,
            listener: Box::new(|_, _| {}),
            last_model: None,
        }
    }

    /// How sure it must be, between 0 and 1. All numbers of samples follow from this.
    pub fn confidence(self, confidence: f64) -> Self {
        Self { confidence: Some(confidence), ..self }
    }

    /// The seed of its choices of inputs.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// How many runs in a row may fail.
    pub fn retries(self, retries: u32) -> Self {
        Self { retries, ..self }
    }

    /// Stops at a hypothesis with more states, in place of 5,000.
    pub fn max_states(self, max_states: usize) -> Self {
        Self { max_states, ..self }
    }

    /// Counts into this meter, and keeps to its budgets.
    pub fn metered_by(self, meter: Meter) -> Self {
        Self { meter, ..self }
    }

    /// Uses the store's runs before any live one, and adds each live run to it.
    pub fn store(self, store: impl AnswerStore<String, String> + 'static) -> Self {
        Self { store: Some(Box::new(store)), ..self }
    }

    /// Samples until the hypothesis is precise and has no [differences](BranchingMachine::differences)
    /// from this machine. The choice of runs never sees it.
    pub fn reference(self, machine: BranchingMachine) -> Self {
        Self { reference: Some(machine), ..self }
    }

    /// Calls `listener` for each round and retry. It may ask for the latest hypothesis.
    pub fn on_event(self, listener: impl FnMut(Event, &dyn Fn() -> BranchingMachine) + 'a) -> Self {
        Self { listener: Box::new(listener), ..self }
    }

    /// Learns a system that takes one input at a time, on all of its workers.
    pub fn learn(
        &mut self,
        system: &mut dyn System<String, String>,
    ) -> Result<Learned<BranchingMachine>> {
        self.run(&mut Source::Stepwise(system))
    }

    /// Learns a function from a word to its outputs, which for an MDP begin with the initial one.
    /// That takes more samples, since a word cannot react to the outputs.
    pub fn learn_words(
        &mut self,
        oracle: &mut dyn MembershipOracle<String, Vec<String>>,
    ) -> Result<Learned<BranchingMachine>> {
        self.run(&mut Source::Words(oracle))
    }

    /// After an error, the machine that the runs before it gave.
    pub fn take_last_model(&mut self) -> Option<BranchingMachine> {
        self.last_model.take()
    }

    fn run(&mut self, source: &mut Source<'_>) -> Result<Learned<BranchingMachine>> {
        let started = Instant::now();
        let confidence = self.confidence.map_or(Ok(Confidence::USUAL), Confidence::new)?;
        let mut samples = Samples::new(self.kind, self.inputs.clone());
        let mut hypothesis = merge(&samples, &Clashes::none(&samples), 1.0, &|_| None);
        let ended = self.refine(source, confidence, &mut samples, &mut hypothesis);
        let model = samples.model(&hypothesis.machine);
        let (outcome, passed) = match ended {
            Ok(passed) if self.reference.is_some() => (Outcome::Equivalent, passed),
            Ok(passed) => (Outcome::PassedTests, passed),
            Err(Error::Stopped(stop)) => (Outcome::Stopped(stop), Default::default()),
            Err(error) => {
                self.last_model = Some(model).filter(|model| !model.transitions.is_empty());
                return Err(error);
            }
        };
        let mut learned =
            Learned::new(model, outcome, self.meter.monitor().statistics(), started.elapsed());
        [learned.passed, learned.passed_from_store] = passed;
        Ok(learned)
    }

    /// Gives the runs since the hypothesis last changed its shape, and those of them that were stored.
    fn refine(
        &mut self,
        source: &mut Source<'_>,
        confidence: Confidence,
        samples: &mut Samples,
        hypothesis: &mut Hypothesis,
    ) -> Result<[Tally; 2]> {
        let (mut stored, mut rule) = (self.stored_runs()?, StoppingRule::new(confidence));
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        // A simulator with the same seed must not draw the same numbers.
        random.set_stream(1 + stored.len() as u64);
        let mut passed = [Tally::default(); 2];
        loop {
            let (number, before) = (self.meter.start_round()?, size(samples));
            let until = samples.cost() + self.round_size(hypothesis, samples, &rule);
            // Stored runs fill the rounds as they did at first, so a finished run asks nothing again.
            while let Some(run) = stored.pop_front_if(|_| samples.cost() < until) {
                run.add_to(samples)?;
            }
            let from_store = size(samples) - before;
            // The last of them may leave a round short, since workers end theirs a little late.
            let until = if from_store.queries > 0 { samples.cost() } else { until };
            let tries = confidence.tries(&hypothesis.machine);
            let guide = Guide::new(hypothesis, samples, tries, &mut random);
            let sampled = self.sample(source, &guide, samples, until, random.random());
            let lost = hypothesis.lost_since(before.queries as usize, samples);

            // Time that is up ends a merge only once there is a hypothesis to fall back on.
            let next = merge(
                samples,
                &Clashes::new(samples),
                confidence.risk_per_test(samples),
                &|states| match self.meter.check() {
                    Err(Error::Stopped(stop)) if number > 1 => Some(stop),
                    _ => (states > self.max_states).then_some(Stop::States(self.max_states)),
                },
            );
            if let Some(stop) = next.stop.clone() {
                return sampled.and(Err(Error::Stopped(stop)));
            }
            *hypothesis = next;
            sampled?;
            let machine = &hypothesis.machine;
            self.meter.set_states(machine.states);
            (self.listener)(Event::round(number, machine.states), &|| samples.model(machine));

            let is_met = rule.is_met(hypothesis, samples, lost);
            passed = match rule.quiet_cost(samples) == 0 {
                true => Default::default(),
                false => [passed[0] + (size(samples) - before), passed[1] + from_store],
            };
            let is_done = self.reference.as_ref().map_or(is_met, |reference| {
                rule.is_precise(machine, samples)
                    && samples.model(machine).differences(reference, None).is_empty()
            });
            if is_done && stored.is_empty() {
                return Ok(passed);
            } else if samples.cost() > MAX_COST {
                return Err(Error::Stopped(Stop::Queries(samples.run_count() as u64)));
            }
        }
    }

    fn round_size(&self, hypothesis: &Hypothesis, samples: &Samples, rule: &StoppingRule) -> usize {
        let share = |growth: f64| ((samples.cost() as f64 * growth) as usize).max(SMALLEST_ROUND);
        if !hypothesis.counterexamples.is_empty() {
            return share(BUSY_GROWTH);
        }
        match rule.cost_ahead(samples) {
            ahead if ahead == 0 || self.reference.is_some() => share(USUAL_GROWTH),
            ahead => share(USUAL_GROWTH).max(QUIET_GROWTH * rule.quiet_cost(samples)).min(ahead),
        }
    }

    fn sample(
        &mut self,
        source: &mut Source<'_>,
        guide: &Guide<'_>,
        samples: &mut Samples,
        until: usize,
        seed: u64,
    ) -> Result<()> {
        let mut retried = Vec::new();
        let results =
            Results { samples, store: self.store.as_mut(), retried: &mut retried, error: None }
                .into();
        let Self { kind, retries, ref meter, .. } = *self;
        let sampled = Round { kind, guide, meter, seed, retries, until, begun: 0.into(), results }
            .sample(source);
        for failure in retried {
            (self.listener)(Event::Retried(failure), &|| samples.model(guide.machine));
        }
        sampled
    }

    /// The store's runs, each up to its first input that is not this learner's.
    fn stored_runs(&mut self) -> Result<VecDeque<Run>> {
        let mut runs = VecDeque::new();
        let Some(store) = &mut self.store else { return Ok(runs) };
        let mut add = |word: &[String], outputs: &[Option<String>]| {
            let inputs = word.iter().map_while(|input| self.inputs.index_of(input).map(Input::new));
            runs.push_back(Run { inputs: inputs.collect(), outputs: outputs.to_vec() });
        };
        store.load(&mut add).map_err(Error::Store)?;
        Ok(runs)
    }
}

fn size(samples: &Samples) -> Tally {
    Tally::new(samples.run_count() as u64, samples.steps.len() as u64)
}

impl fmt::Debug for Sampling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Sampling");
        fields.field("kind", &self.kind).field("inputs", &self.inputs).finish_non_exhaustive()
    }
}
