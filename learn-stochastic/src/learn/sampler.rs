//! Running a round's samples on a system: its workers, its budget, its retries and its store.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use learn_core::format::join_word;
use learn_core::{AnswerStore, Error, Input, MembershipOracle, Meter, Result, System, SystemError};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::guide::Guide;
use super::samples::Samples;
use crate::Branching;
use crate::simulator::draw;

pub(super) type Store = Box<dyn AnswerStore<String, String>>;

/// What is sampled.
pub(super) enum Source<'s> {
    Stepwise(&'s mut dyn System<String, String>),
    Words(&'s mut dyn MembershipOracle<String, Vec<String>>),
}

#[derive(Debug, thiserror::Error)]
#[error("the system failed on the query `{query}`: {cause}")]
struct Failure {
    query: String,
    #[source]
    cause: SystemError,
}

#[derive(Default)]
pub(super) struct Run {
    pub(super) inputs: Vec<Input>,
    /// The output after the reset, in an MDP, and after each input.
    pub(super) outputs: Vec<Option<String>>,
}

impl Run {
    pub(super) fn add_to(&self, samples: &mut Samples) -> Result<()> {
        let outputs = self.outputs.iter().skip(1).map_while(Option::as_deref);
        samples.add(
            self.outputs.first().and_then(Option::as_deref),
            self.inputs.iter().copied().zip(outputs),
        )
    }
}

/// What the workers of a round write to.
pub(super) struct Results<'r> {
    pub(super) samples: &'r mut Samples,
    pub(super) store: Option<&'r mut Store>,
    /// The failures after which a run was tried again.
    pub(super) retried: &'r mut Vec<String>,
    pub(super) error: Option<Error>,
}

pub(super) struct Round<'r> {
    pub(super) kind: Branching,
    pub(super) guide: &'r Guide<'r>,
    pub(super) meter: &'r Meter,
    pub(super) seed: u64,
    pub(super) retries: u32,
    /// The round ends when all samples together have cost this much.
    pub(super) until: usize,
    /// The runs of this round that have begun.
    pub(super) begun: AtomicUsize,
    pub(super) results: Mutex<Results<'r>>,
}

impl Round<'_> {
    pub(super) fn sample(self, source: &mut Source<'_>) -> Result<()> {
        match source {
            Source::Stepwise(system) if system.workers() > 1 => {
                system.on_each_worker(&|copy| self.work(&mut Source::Stepwise(copy)));
            }
            _ => self.work(source),
        }
        self.results.into_inner().unwrap_or_else(PoisonError::into_inner).error.map_or(Ok(()), Err)
    }

    fn results<T>(&self, use_them: impl FnOnce(&mut Results<'_>) -> T) -> T {
        use_them(&mut self.results.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn work(&self, source: &mut Source<'_>) {
        let (mut random, mut failures) = (None, 0);
        // The lock is held while a query is admitted, so that workers cannot overdraw the budget.
        while self.results(|results| {
            let goes_on = results.error.is_none() && results.samples.cost() < self.until;
            goes_on && self.meter.admit_query().map_err(|stop| results.error = Some(stop)).is_ok()
        }) {
            let (number, mut run) = (self.begun.fetch_add(1, Relaxed), Run::default());
            let random =
                random.get_or_insert_with(|| ChaCha8Rng::seed_from_u64(self.seed ^ number as u64));
            let outcome = match source {
                Source::Stepwise(system) => {
                    let outcome = self.step_through(&mut **system, number, random, &mut run);
                    outcome.and(system.tear_down())
                }
                Source::Words(oracle) => self.ask(&mut **oracle, number, random, &mut run),
            };
            self.meter.count_symbols(run.inputs.len());
            failures = if outcome.is_ok() { 0 } else { failures + 1 };
            self.results(|results| {
                let kept = match outcome
                    .map_err(|cause| Failure { query: join_word(self.word(&run)), cause })
                {
                    Ok(()) => self.keep(&run, results),
                    // Ctrl-C reaches a child process too, which is then not to blame.
                    Err(_) if self.meter.check().is_err() => self.meter.check(),
                    Err(failure) if failures > self.retries => Err(Error::external(failure)),
                    Err(failure) => {
                        results.retried.push(failure.to_string());
                        Ok(())
                    }
                };
                results.error = results.error.take().or(kept.err());
            });
        }
    }

    fn keep(&self, run: &Run, results: &mut Results<'_>) -> Result<()> {
        run.add_to(results.samples)?;
        let Some(store) = &mut results.store else { return Ok(()) };
        store.record(&self.word(run), &run.outputs).map_err(Error::Store)
    }

    fn word(&self, run: &Run) -> Vec<String> {
        run.inputs.iter().map(|&input| self.guide.machine.inputs[input].clone()).collect()
    }

    fn step_through(
        &self,
        system: &mut dyn System<String, String>,
        number: usize,
        random: &mut ChaCha8Rng,
        run: &mut Run,
    ) -> Result<(), SystemError> {
        let machine = self.guide.machine;
        run.outputs.push(system.reset()?.filter(|_| self.kind == Branching::Mdp));
        self.guide.run(number, random, &mut |state, input| {
            run.inputs.push(input);
            let output = system.step(&machine.inputs[input])?;
            let row = state.map_or(&[][..], |state| machine.answers(state, input));
            let next = row.iter().find(|t| machine.outputs[t.output] == output).map(|t| t.to);
            run.outputs.push(Some(output));
            Ok(next)
        })
    }

    /// A whole word cannot react to outputs, so it is planned on outputs drawn from the hypothesis.
    fn ask(
        &self,
        oracle: &mut dyn MembershipOracle<String, Vec<String>>,
        number: usize,
        random: &mut ChaCha8Rng,
        run: &mut Run,
    ) -> Result<(), SystemError> {
        let mut chance = ChaCha8Rng::from_rng(random);
        self.guide.run(number, random, &mut |state, input| {
            run.inputs.push(input);
            Ok(state
                .and_then(|state| draw(self.guide.machine.answers(state, input), &mut chance))
                .map(|t| t.to))
        })?;
        let outputs = oracle.answer(&self.word(run))?;
        let has_first = self.kind == Branching::Mdp;
        let expected = run.inputs.len() + usize::from(has_first);
        if outputs.len() != expected {
            return Err(format!("it gave {} outputs, not {expected}", outputs.len()).into());
        }
        run.outputs.extend((!has_first).then_some(None));
        run.outputs.extend(outputs.into_iter().map(Some));
        Ok(())
    }
}
