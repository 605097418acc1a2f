//! Systems over data words that count, or that slip where a false rejection hides all behind it.

use std::sync::mpsc::channel;

use learn_core::{Algorithm, Event, Experiment, Outcome, System, SystemError, Teacher};
use learn_session::{DataLetter, DataWord, SessionAdapter};
use oracles::session::{Auto, Conformance};
use oracles::systems::Pool;
use oracles::testing::Words;

use crate::mock::learners;

/// A queue of two fresh values, which lies at one step of its life, and maybe again and again.
#[derive(Default)]
struct Queue {
    waiting: Vec<u32>,
    newest: u32,
    has_failed: bool,
    steps_to_lie: i64,
    period: Option<i64>,
}

impl System<DataLetter, bool> for Queue {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        *self = Self { steps_to_lie: self.steps_to_lie, period: self.period, ..Self::default() };
        Ok(Some(true))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        match (letter.label(), letter.values()[0]) {
            ("put", value) if value > self.newest && self.waiting.len() < 2 => {
                self.waiting.insert(0, value);
                self.newest = value;
            }
            ("get", value) if self.waiting.pop() == Some(value) => {}
            _ => self.has_failed = true,
        }
        self.steps_to_lie -= 1;
        let lies = self.steps_to_lie % self.period.unwrap_or(i64::MAX) == 0;
        Ok(self.has_failed == lies)
    }
}

fn learn(learner: &Algorithm, steps_to_lie: i64, workers: usize) -> String {
    let copies = [steps_to_lie, -1].map(|steps_to_lie| Queue { steps_to_lie, ..Queue::default() });
    let teacher = Teacher::reactive_dfa([], Pool::new(copies.into_iter().take(workers)));
    let teacher = teacher.prefix_closed(true).retries(1);
    let adapter = SessionAdapter::new("put,get".parse().unwrap(), learner.clone()).max_registers(2);
    let oracle = Conformance::wp(1).max_registers(2);
    let learned = Experiment::with_adapter(teacher, adapter, oracle).run();
    learned.unwrap_or_else(|error| panic!("step {steps_to_lie}: {error}")).model.to_dot()
}

#[test]
fn with_retries_one_lie_anywhere_changes_nothing() {
    let right = learn(&learners()[0], -1, 1);
    for workers in [1, 2] {
        for (learner, step) in learners().iter().cycle().zip(1..37) {
            assert_eq!(learn(learner, step, workers), right, "step {step}");
        }
    }
}

#[test]
fn steady_lies_do_not_keep_a_model_from_passing() {
    let run = |period| {
        let system = Queue { period, ..Queue::default() };
        let teacher = Teacher::reactive_dfa([], system).prefix_closed(true).retries(3);
        let adapter = SessionAdapter::new("put,get".parse().unwrap(), learners()[3].clone());
        let (adapter, oracle) = (adapter.max_registers(2), Auto::new(0).max_registers(2));
        Experiment::with_adapter(teacher, adapter, oracle).max_queries(20_000).run().unwrap()
    };
    let (quiet, noisy) = (run(None), run(Some(211)));
    assert_eq!((noisy.outcome, noisy.model), (Outcome::PassedTests, quiet.model));
    assert!(noisy.statistics.total().queries < 2 * quiet.statistics.total().queries);
}

#[test]
fn a_deep_session_automaton_gets_a_warning() {
    for (top, warnings) in [(39, 0), (40, 1)] {
        let teacher = Teacher::dfa([], move |word: &[DataLetter]| word.len() <= top);
        let adapter = SessionAdapter::new("tick/0".parse().unwrap(), learners()[3].clone());
        let ticks = |count| ["tick "; 50][..count].concat().parse::<DataWord>().unwrap();
        let (sender, events) = channel();
        Experiment::with_adapter(teacher, adapter, Words::new([1, top, 50].map(ticks)))
            .on_event(move |event| sender.send(event).unwrap())
            .run()
            .unwrap();
        let is_warning = |event: &Event| matches!(event, Event::KeepsGrowing { .. });
        assert_eq!(events.try_iter().filter(is_warning).count(), warnings);
    }
}
