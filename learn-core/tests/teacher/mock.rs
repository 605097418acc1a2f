//! A reactive system that enforces the life cycle, and logs its runs.

use std::sync::{Arc, Mutex};

use learn_core::{Input, Queries, Result, Symbol, System, SystemError, Teacher, Work};

/// The runs so far, each as the text of its inputs.
#[derive(Clone, Default)]
pub(crate) struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    pub(crate) fn runs(&self) -> Vec<String> {
        self.0.lock().unwrap().clone()
    }
}

/// Gives the output for the number of the run, from 0, and its inputs so far.
type Behaviour<O> = dyn Fn(usize, &str) -> Result<O, SystemError> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Mock<O> {
    behaviour: Arc<Behaviour<O>>,
    log: Log,
    run: Option<(usize, String)>,
    workers: usize,
}

impl<O> Mock<O> {
    pub(crate) fn new(
        behaviour: impl Fn(usize, &str) -> Result<O, SystemError> + Send + Sync + 'static,
    ) -> (Self, Log) {
        let log = Log::default();
        (Self { behaviour: Arc::new(behaviour), log: log.clone(), run: None, workers: 1 }, log)
    }

    /// Poses as a pool, whose workers take turns so that the log has a fixed order.
    pub(crate) fn pooled(mut self, workers: usize) -> Self {
        self.workers = workers;
        self
    }
}

impl<O> System<char, O> for Mock<O> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        let mut runs = self.log.0.lock().unwrap();
        assert_eq!(self.run.replace((runs.len(), String::new())), None, "no tear-down");
        runs.push(String::new());
        (self.behaviour)(runs.len() - 1, "").map(Some)
    }

    fn step(&mut self, input: &char) -> Result<O, SystemError> {
        let (number, word) = self.run.as_mut().expect("a step outside a run");
        word.push(*input);
        self.log.0.lock().unwrap()[*number].push(*input);
        (self.behaviour)(*number, word)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.run.take().expect("a tear-down outside a run");
        Ok(())
    }

    fn workers(&self) -> usize {
        self.workers
    }

    fn on_each_worker(&mut self, work: &Work<'_, char, O>) {
        (0..self.workers).for_each(|_| work(self));
    }
}

impl<O> Drop for Mock<O> {
    fn drop(&mut self) {
        assert!(self.run.is_none() || std::thread::panicking(), "no last tear-down");
    }
}

pub(crate) const INPUTS: [char; 3] = ['a', 'b', 'c'];

pub(crate) fn ids(word: &str) -> Vec<Input> {
    word.bytes().map(|letter| Input::new(usize::from(letter - b'a'))).collect()
}

pub(crate) fn words(texts: &[&str]) -> Vec<Vec<char>> {
    texts.iter().map(|text| text.chars().collect()).collect()
}

pub(crate) fn ask<O: Symbol>(teacher: &mut Teacher<char, O>, word: &str) -> Result<O> {
    let output = teacher.output(&ids(word), &[])?;
    Ok(teacher.outputs()[output].clone())
}
