//! A target as a black box, in the six shapes in which one can be asked.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use learn_core::{Kind, System, SystemError, Teacher, Work};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::target::{Reply, Target};

/// A kind of machine, and whether the system runs step by step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) kind: Kind,
    pub(crate) reactive: bool,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let manner = if self.reactive { "runs step by step" } else { "answers whole words" };
        write!(f, "a {} system that {manner}", self.kind)
    }
}

pub(crate) fn shapes() -> impl Iterator<Item = Shape> {
    let kinds = [Kind::Dfa, Kind::Mealy, Kind::Moore].into_iter();
    kinds.flat_map(|kind| [false, true].map(|reactive| Shape { kind, reactive }))
}

/// Runs `$body` with `$teacher` for a target in a shape, whatever its type of output.
macro_rules! with_teacher {
    ($shape:expr, $rig:expr, $inputs:expr, |$teacher:pat_param| $body:expr) => {{
        let (shape, rig) = ($shape, $rig);
        if shape.kind == learn_core::Kind::Dfa {
            let $teacher = rig.acceptor(shape, $inputs);
            $body
        } else {
            let $teacher = rig.transducer(shape, $inputs);
            $body
        }
    }};
}
pub(crate) use with_teacher;

/// What has reached a system.
#[derive(Default)]
pub(crate) struct Log {
    pub(crate) words: Vec<Vec<usize>>,
    /// How many of them went to the pool of workers.
    pub(crate) pooled: usize,
}

/// A target as a black box. Its clones share one log.
#[derive(Clone)]
pub(crate) struct Rig {
    target: Arc<Target>,
    log: Arc<Mutex<Log>>,
    workers: usize,
    noise: Option<ChaCha8Rng>,
    state: usize,
}

impl Rig {
    pub(crate) fn new(target: &Target) -> Self {
        Self {
            target: Arc::new(target.clone()),
            log: Arc::default(),
            workers: 1,
            noise: None,
            state: 0,
        }
    }

    pub(crate) fn with_workers(self, workers: usize) -> Self {
        Self { workers, ..self }
    }

    /// One output in ten is then wrong.
    pub(crate) fn with_noise(self, seed: u64) -> Self {
        Self { noise: Some(ChaCha8Rng::seed_from_u64(seed)), ..self }
    }

    pub(crate) fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn acceptor(mut self, shape: Shape, inputs: usize) -> Teacher<usize, bool> {
        match shape.reactive {
            true => Teacher::reactive_dfa(0..inputs, self),
            false => Teacher::dfa(0..inputs, move |word: &[usize]| self.run(word).pop() == Some(1)),
        }
    }

    pub(crate) fn transducer(mut self, shape: Shape, inputs: usize) -> Teacher<usize, u8> {
        match (shape.kind, shape.reactive) {
            (Kind::Mealy, true) => Teacher::reactive_mealy(0..inputs, self),
            (Kind::Mealy, false) => Teacher::mealy(0..inputs, move |word: &[usize]| self.run(word)),
            (_, true) => Teacher::reactive_moore(0..inputs, self),
            (_, false) => {
                Teacher::moore(0..inputs, move |word: &[usize]| self.run(word)[word.len()])
            }
        }
    }

    fn run(&mut self, word: &[usize]) -> Vec<u8> {
        self.restart().into_iter().chain(word.iter().map(|&input| self.send(input))).collect()
    }

    fn restart(&mut self) -> Option<u8> {
        self.state = 0;
        self.log().words.push(Vec::new());
        self.target.initial_output()
    }

    fn send(&mut self, input: usize) -> u8 {
        self.log().words.last_mut().into_iter().for_each(|word| word.push(input));
        let slip = self.noise.as_mut().is_some_and(|noise| noise.random_bool(0.1));
        self.target.step(&mut self.state, input) ^ u8::from(slip)
    }
}

impl<O: Reply> System<usize, O> for Rig {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        Ok(self.restart().map(O::of))
    }

    fn step(&mut self, &input: &usize) -> Result<O, SystemError> {
        Ok(O::of(self.send(input)))
    }

    fn workers(&self) -> usize {
        self.workers
    }

    fn on_each_worker(&mut self, work: &Work<'_, usize, O>) {
        let before = self.log().words.len();
        work(self);
        let mut log = self.log();
        log.pooled += log.words.len() - before;
    }
}
