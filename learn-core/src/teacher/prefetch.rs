//! Running a batch ahead of need, on a pool's workers or an oracle that takes batches.
//!
//! Answers go only to the [`Recall`]. Where retries are allowed, a query that fails or contradicts
//! itself here is dropped: it is asked again, and settled, when its turn comes.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Teacher;
use super::recall::Recall;
use super::run::{Progress, Run, Trace, while_expected};
use super::target::{Target, converse, feed_answer};
use crate::queries::Steering;
use crate::{Alphabet, Error, Event, Input, Output, Probe, Query, Result, Symbol, SystemError};

enum Mishap {
    Failed(Vec<Input>, SystemError),
    Contradicted((Trace, Trace)),
    Fatal(Error),
}

/// What the workers share.
struct Desk<'a, 'q, I, O> {
    waiting: Vec<Query<'q>>,
    recall: &'a mut Recall<I, O>,
    outputs: &'a mut Alphabet<O>,
    mishaps: Vec<Mishap>,
}

impl<I: Symbol, O: Symbol> Desk<'_, '_, I, O> {
    fn file(&mut self, run: &mut Run, inputs: &Alphabet<I>) -> Result<(), Mishap> {
        if let Progress::Contradicted(now) = run.progress {
            return Err(Mishap::Contradicted(run.both_sides(now)));
        }
        // Another worker may have answered a part of the word meanwhile.
        self.recall.replay(run, inputs, self.outputs);
        if let Progress::Contradicted(other) = run.progress {
            return Err(Mishap::Contradicted(run.both_sides(other)));
        }
        self.recall.keep(&run.trace, inputs, self.outputs).map_err(Mishap::Fatal)
    }
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    pub(super) fn fetch_ahead(&mut self, mut batch: Vec<Query>) -> Result<()> {
        // The longest go first, as they may answer the others.
        batch.sort_by_key(|query| query.word.len());
        // Ids for new outputs are only lent, or their order would depend on the workers.
        let outputs = self.names.outputs.clone();
        let mishaps = match self.target {
            Target::Reactive(_) => self.fetch_on_workers(batch),
            _ => self.fetch_in_batches(batch).err().into_iter().collect(),
        };
        let errors = mishaps.into_iter().map(|mishap| match mishap {
            Mishap::Failed(sent, cause) => self.names.failure(&sent, cause),
            Mishap::Contradicted(traces) => self.names.conflict(&traces),
            Mishap::Fatal(error) => error,
        });
        let errors: Vec<_> = errors.collect();
        self.names.outputs = outputs;
        self.meter.check()?;
        for error in errors {
            if self.retries == 0 || matches!(error, Error::Store(_)) {
                return Err(error);
            }
            self.listener.send(Event::Retried(error.to_string()));
        }
        Ok(())
    }

    fn fetch_on_workers(&mut self, waiting: Vec<Query>) -> Vec<Mishap> {
        let (Target::Reactive(pool), Some(recall)) = (&mut self.target, &mut self.recall) else {
            return Vec::new();
        };
        let (kind, inputs, outputs) =
            (self.names.kind, &self.names.inputs, &mut self.names.outputs);
        let (cache, meter, prefix_closed) = (&self.cache, &self.meter, self.prefix_closed);
        let desk = Mutex::new(Desk { waiting, recall, outputs, mishaps: Vec::new() });
        pool.on_each_worker(&|system| {
            loop {
                let mut guard = lock(&desk);
                let Some(Query { word, steering }) = guard.waiting.pop() else { break };
                let (prefix, mut probe): (_, Option<Box<Probe>>) = match steering {
                    Steering::Fixed => (word.clone(), None),
                    Steering::Adaptive(probe) => (word.clone(), Some(probe)),
                    Steering::Expecting(outputs) => {
                        (Vec::new(), Some(Box::new(while_expected(&word, outputs.into_iter()))))
                    }
                };
                let trace = Trace { word: prefix, outputs: Vec::new() };
                let mut run = Run::new(kind, trace, probe.as_deref_mut());
                run.follow(cache, prefix_closed);
                if run.progress == Progress::Open {
                    let Desk { recall, outputs, .. } = &mut *guard;
                    recall.replay(&mut run, inputs, outputs);
                }
                if run.progress != Progress::Open {
                    continue;
                } else if meter.admit_query().is_err() {
                    break;
                }
                drop(guard);
                run.rewind();
                let intern = |output| lock(&desk).outputs.insert(output);
                let outcome = converse(system, &mut run, kind, inputs, meter, intern);
                let mut guard = lock(&desk);
                let filed = match outcome {
                    Ok(()) => guard.file(&mut run, inputs),
                    Err(cause) => Err(Mishap::Failed(run.trace.word[..run.cursor].to_vec(), cause)),
                };
                if let Err(mishap) = filed {
                    if self.retries == 0 || matches!(mishap, Mishap::Fatal(_)) {
                        guard.waiting.clear();
                    }
                    guard.mishaps.push(mishap);
                }
            }
        });
        desk.into_inner().unwrap_or_else(PoisonError::into_inner).mishaps
    }

    fn fetch_in_batches(&mut self, mut waiting: Vec<Query>) -> Result<(), Mishap> {
        let (Target::Words(oracle), Some(recall)) = (&mut self.target, &mut self.recall) else {
            return Ok(());
        };
        let names = &mut self.names;
        loop {
            let mut runs: Vec<Run> = Vec::new();
            while runs.len() < oracle.batch_size()
                && let Some(Query { word, .. }) = waiting.pop()
            {
                let answers_it = |other: &Run| match names.kind.has_state_outputs() {
                    true => other.trace.word == word,
                    false => other.trace.word.starts_with(&word),
                };
                if runs.iter().any(answers_it) {
                    continue;
                }
                let trace = Trace { word, outputs: Vec::<Output>::new() };
                let mut run = Run::new(names.kind, trace, None);
                run.follow(&self.cache, self.prefix_closed);
                if run.progress == Progress::Open {
                    recall.replay(&mut run, &names.inputs, &mut names.outputs);
                }
                if run.progress == Progress::Open && self.meter.admit_query().is_ok() {
                    self.meter.count_symbols(run.trace.word.len());
                    runs.push(run);
                }
            }
            let Some(first) = runs.first().map(|run| run.trace.word.clone()) else { return Ok(()) };
            let words: Vec<_> = runs.iter().map(|run| names.symbols(&run.trace.word)).collect();
            let answers = oracle.answer_batch(&words).and_then(|answers| {
                let (got, asked) = (answers.len(), words.len());
                let wrong_length = || format!("{got} answers came back for {asked} words").into();
                (got == asked).then_some(answers).ok_or_else(wrong_length)
            });
            let answers = answers.map_err(|cause| Mishap::Failed(first, cause))?;
            for (mut run, answer) in runs.into_iter().zip(answers) {
                feed_answer(&mut run, answer, names)
                    .map_err(|cause| Mishap::Failed(run.trace.word.clone(), cause))?;
                let outputs = &mut names.outputs;
                Desk { waiting: Vec::new(), recall, outputs, mishaps: Vec::new() }
                    .file(&mut run, &names.inputs)?;
            }
        }
    }
}

/// A worker that panicked takes the run down anyway, so the others may as well finish.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
