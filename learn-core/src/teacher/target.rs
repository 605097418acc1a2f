//! The three things that can stand behind a teacher, and how each answers a run.

use std::borrow::Borrow;

use super::names::Names;
use super::run::Run;
use super::simulation::Simulation;
use crate::monitor::Meter;
use crate::{Kind, MembershipOracle, Output};
use crate::{Symbol, System, SystemError};

pub(super) enum Target<I, O> {
    Reactive(Box<dyn System<I, O>>),
    Words(Box<dyn MembershipOracle<I, Vec<O>>>),
    Model(Box<Simulation<I, O>>),
}

/// A target as something that takes symbols.
pub(super) enum Access<'a, I, O> {
    Steps(&'a mut dyn System<I, O>),
    Words(&'a mut dyn MembershipOracle<I, Vec<O>>),
}

impl<I: Symbol, O: Symbol> Target<I, O> {
    pub(super) fn access(&mut self) -> Access<'_, I, O> {
        let is_adaptive = self.is_adaptive();
        match self {
            Target::Reactive(system) => Access::Steps(system.as_mut()),
            Target::Words(oracle) => Access::Words(oracle.as_mut()),
            Target::Model(simulation) => match is_adaptive {
                true => Access::Steps(simulation.as_mut()),
                false => Access::Words(simulation.as_mut()),
            },
        }
    }

    pub(super) fn is_adaptive(&self) -> bool {
        match self {
            Target::Reactive(_) => true,
            Target::Words(_) => false,
            Target::Model(simulation) => simulation.kind() != Kind::Dfa,
        }
    }

    /// Runs one query. After a failure, the run's cursor is past the input that failed.
    pub(super) fn answer(
        &mut self,
        run: &mut Run,
        names: &mut Names<I, O>,
        meter: &Meter,
    ) -> Result<(), SystemError> {
        run.rewind();
        match self {
            Target::Reactive(system) => {
                let (Names { kind, inputs, outputs }, mut outcome) = (names, Ok(()));
                system.around_query()(&mut || {
                    outcome = converse::<I, O, &I>(system.as_mut(), *kind, meter, |reply| {
                        let output = reply.map_or(Output::NONE, |o| Output::new(outputs.insert(o)));
                        run.feed(output).map(|input| &inputs[input])
                    });
                });
                outcome
            }
            Target::Words(oracle) => {
                run.cursor = run.trace.word.len();
                meter.count_symbols(run.cursor);
                let answer = oracle.answer(&names.symbols(&run.trace.word))?;
                let mut replies = replies(names.kind, run.cursor, answer)?.into_iter();
                run.rewind();
                while replies.next().is_some_and(|reply| run.feed(names.id(reply)).is_some()) {}
                Ok(())
            }
            Target::Model(simulation) => {
                let symbols = Simulation::answer(simulation, run, names);
                meter.count_symbols(*symbols.as_ref().unwrap_or(&run.cursor));
                symbols.map(drop)
            }
        }
    }
}

/// One query to a reactive system: the only place that knows its life cycle. `next` gets each
/// reply, from that to the reset on, and gives the next input.
pub(super) fn converse<I, O, S: Borrow<I>>(
    system: &mut dyn System<I, O>,
    kind: Kind,
    meter: &Meter,
    mut next: impl FnMut(Option<O>) -> Option<S>,
) -> Result<(), SystemError> {
    let mut steps = || {
        let mut reply = match system.reset()? {
            _ if !kind.has_state_outputs() => None,
            None => return Err(format!("a {kind} system must give an output on reset").into()),
            initial => initial,
        };
        while let Some(input) = next(reply) {
            meter.check()?;
            meter.count_symbols(1);
            reply = Some(system.step(input.borrow())?);
        }
        Ok(())
    };
    let outcome = steps();
    outcome.and(system.tear_down())
}

/// The reply after each prefix of a word, from what a [`Target::Words`] said: every output of a
/// Mealy machine, or else the last.
pub(super) fn replies<O>(
    kind: Kind,
    inputs: usize,
    mut answer: Vec<O>,
) -> Result<Vec<Option<O>>, SystemError> {
    if kind.has_state_outputs() {
        return Ok(std::iter::repeat_with(|| None).take(inputs).chain([answer.pop()]).collect());
    }
    let outputs = answer.len();
    if outputs != inputs {
        let cause = "a Mealy system gives one output for each input";
        return Err(format!("{outputs} outputs came back for {inputs} inputs, but {cause}").into());
    }
    Ok(std::iter::once(None).chain(answer.into_iter().map(Some)).collect())
}

/// Gives an oracle of single answers the shape of a [`Target::Words`].
pub(super) struct LastOnly<M>(pub(super) M);

impl<I, O, M: MembershipOracle<I, O>> MembershipOracle<I, Vec<O>> for LastOnly<M> {
    fn answer(&mut self, word: &[I]) -> Result<Vec<O>, SystemError> {
        Ok(vec![self.0.answer(word)?])
    }

    fn batch_size(&self) -> usize {
        self.0.batch_size()
    }

    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<Vec<O>>, SystemError> {
        Ok(self.0.answer_batch(words)?.into_iter().map(|answer| vec![answer]).collect())
    }
}
