//! An experiment that can move between threads.

use std::fmt;
use std::sync::mpsc::{Sender, channel};
use std::thread::{Builder, JoinHandle};

use super::{Experiment, Learned, Model};
use crate::{Error, Result};

/// As much as a main thread has, which is what systems and oracles are written for.
const STACK_BYTES: usize = 8 << 20;

type Task<M> = Box<dyn FnOnce(&mut Experiment<M>) + Send>;

/// An [`Experiment`] that is `Send`, before a run and between two.
///
/// A plain experiment is not, because its system, learner, oracle and listeners need not be. This
/// one is put together on a thread of its own and stays there, and each call waits for that thread.
/// Only what the closure captures must be `Send`.
///
/// ```
/// # use learn_core::{Dfa, EquivalenceOracle, Result, SendExperiment};
/// # use learn_core::{Algorithm, Experiment, Teacher};
/// # fn learn(learner: Algorithm, oracle: impl EquivalenceOracle<Dfa<char>> + Send + 'static)
/// # -> Result<()> {
/// let even = |word: &[char]| word.len() % 2 == 0;
/// let mut experiment =
///     SendExperiment::new(move || Ok(Experiment::new(Teacher::dfa(['a'], even), learner, oracle)))?;
/// let monitor = experiment.with(|experiment| experiment.teacher().monitor())?;
/// let worker = std::thread::spawn(move || experiment.run());
/// println!("{:?}", monitor.progress());
/// let learned = worker.join().expect("no part panics")?;
/// # Ok(()) }
/// ```
pub struct SendExperiment<M: Model> {
    tasks: Option<Sender<Task<M>>>,
    thread: Option<JoinHandle<Result<()>>>,
}

impl<M: Model + Send> SendExperiment<M> {
    /// Builds the experiment, or fails as `build` does.
    pub fn new(build: impl FnOnce() -> Result<Experiment<M>> + Send + 'static) -> Result<Self> {
        let (tasks, inbox) = channel::<Task<M>>();
        let thread =
            Builder::new().name("experiment".into()).stack_size(STACK_BYTES).spawn(|| {
                let mut experiment = build()?;
                inbox.into_iter().for_each(|task| task(&mut experiment));
                Ok(())
            })?;
        let mut built = Self { tasks: Some(tasks), thread: Some(thread) };
        built.with(|_| ()).map(|()| built)
    }

    /// As [`Experiment::run`].
    pub fn run(&mut self) -> Result<Learned<M>> {
        self.with(Experiment::run)?
    }

    /// Does anything else with the experiment, such as adding an input. A panic in one of its
    /// parts goes on in the caller.
    pub fn with<T: Send + 'static>(
        &mut self,
        action: impl FnOnce(&mut Experiment<M>) -> T + Send + 'static,
    ) -> Result<T> {
        let (sender, result) = channel();
        let task: Task<M> = Box::new(move |experiment| drop(sender.send(action(experiment))));
        // If the thread has ended, the task is dropped, and with it the sender of the result.
        self.tasks.as_ref().map(|tasks| tasks.send(task).ok());
        result.recv().map_err(|_| match self.thread.take().map(JoinHandle::join) {
            Some(Err(panic)) => std::panic::resume_unwind(panic),
            Some(Ok(Err(error))) => error,
            _ => Error::Invalid("the experiment has ended in a panic".into()),
        })
    }
}

impl<M: Model> Drop for SendExperiment<M> {
    /// Waits for the system to shut down.
    fn drop(&mut self) {
        self.tasks = None;
        self.thread.take().map(JoinHandle::join);
    }
}

impl<M: Model> fmt::Debug for SendExperiment<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SendExperiment").finish_non_exhaustive()
    }
}
