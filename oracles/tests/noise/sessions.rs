//! Systems over data words, step by step and by whole words, with and without prefix closure.

use learn_core::{Error, Experiment, System, SystemError, Teacher};
use learn_session::{DataLetter, SessionAdapter};
use oracles::session::Conformance;
use oracles::systems::Pool;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::link::learners;

/// Whether a word is a run of a queue of two fresh values.
fn is_queue(word: &[DataLetter]) -> bool {
    let (mut waiting, mut newest) = (Vec::new(), 0);
    word.iter().all(|letter| match (letter.label(), letter.values()[0]) {
        ("put", value) if value > newest && waiting.len() < 2 => {
            waiting.insert(0, value);
            newest = value;
            true
        }
        (label, value) => label == "get" && waiting.pop() == Some(value),
    })
}

struct Stepwise<F>(Vec<DataLetter>, F);

impl<F: FnMut(&[DataLetter]) -> bool> System<DataLetter, bool> for Stepwise<F> {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.0.clear();
        Ok(Some(self.1(&[])))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        self.0.push(letter.clone());
        Ok(self.1(&self.0))
    }
}

fn lying(
    truth: fn(&[DataLetter]) -> bool,
    chance: f64,
    seed: u64,
) -> impl FnMut(&[DataLetter]) -> bool {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    move |word| truth(word) != rng.random_bool(chance)
}

fn learn(teacher: Teacher<DataLetter, bool>, learner: usize) -> Result<String, Error> {
    let adapter = SessionAdapter::new("put,get".parse().unwrap(), learners()[learner % 6].clone());
    let oracle = Conformance::wp(1).max_registers(2);
    Ok(Experiment::with_adapter(teacher, adapter.max_registers(2), oracle).run()?.model.to_dot())
}

#[test]
fn sessions_are_learned_through_noise() {
    let right = learn(Teacher::dfa([], is_queue), 3).unwrap();
    for seed in 0..18 {
        let system = |copy: u64| lying(is_queue, 0.03, seed + 100 * copy);
        let copies = (0..seed % 3).map(|copy| Stepwise(Vec::new(), system(copy)));
        let teacher = match seed % 3 {
            0 => Teacher::dfa([], system(0)),
            _ => Teacher::reactive_dfa([], Pool::new(copies)),
        };
        let model = learn(teacher.noisy(true).prefix_closed(seed % 2 == 0), seed as usize / 3);
        assert_eq!(model.unwrap_or_else(|error| panic!("seed {seed}: {error}")), right, "{seed}");
    }
}

#[test]
fn a_broken_promise_is_told_from_a_slip() {
    for seed in 0..6 {
        let system = Stepwise(Vec::new(), lying(|word| word.len() != 1, 0.03, seed));
        let mut teacher = Teacher::reactive_dfa([], system).noisy(true).prefix_closed(true);
        let word: learn_session::DataWord = "put(1) get(1)".parse().unwrap();
        let error = teacher.answer_batch(&[word.into()]).unwrap_err();
        assert!(matches!(error, Error::NotPrefixClosed { .. }), "{error}");
    }
}
