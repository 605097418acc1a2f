//! Budgets, failures and lies in the course of a whole run.

use std::sync::Mutex;
use std::sync::mpsc::channel;
use std::time::Duration;

use learn_core::{Error, Event, Experiment, Kind, Outcome, Stop, Teacher};
use learn_regular::{DiscriminationTree, Ttt};
use oracles::exact::Exact;
use oracles::testing::{Chain, Conformance, RandomWalk, RandomWords, Words};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::mock::{Mock, Slip, assert_right, learners, machine, thorough};

#[test]
fn any_budget_is_kept_and_leaves_a_hypothesis_to_go_on_from() {
    for (kind, workers) in [(Kind::Mealy, 1), (Kind::Moore, 1), (Kind::Mealy, 4)] {
        let truth = machine(kind, 1);
        for (learner, budget) in learners().iter().cycle().zip(1..30) {
            let (system, exact) = (Mock::new(&truth), Exact::new(truth.clone()));
            let mut run = Experiment::new(system.teacher(workers), learner.clone(), exact)
                .max_queries(budget);
            let stopped = run.run().unwrap();
            assert_eq!(stopped.outcome, Outcome::Stopped(Stop::Queries(budget)));
            assert_eq!(system.runs().len() as u64, budget);
            assert_right(&run.max_queries(u64::MAX).run().unwrap(), &truth);
        }
    }
}

#[test]
fn the_time_budget_ends_an_endless_test() {
    let endless = RandomWalk::new(0).steps(usize::MAX);
    let teacher = Mock::new(&machine(Kind::Mealy, 1)).teacher(1);
    let mut run = Experiment::new(teacher, DiscriminationTree::start, endless)
        .max_time(Duration::from_millis(50));
    assert_eq!(run.run().unwrap().outcome, Outcome::Stopped(Stop::Time));
    assert!(run.teacher().answer_batch(&[vec![0; 500]]).is_ok());
}

#[test]
fn a_counter_gets_one_warning_and_ends_at_the_limit_on_states() {
    for learner in learners() {
        let counter = Teacher::mealy(['+'], |word: &[char]| Vec::from_iter(0..word.len()));
        let (sender, events) = channel();
        let mut run = Experiment::new(counter, learner, thorough())
            .max_states(40)
            .on_event(move |event| sender.send(event).unwrap());
        assert_eq!(run.run().unwrap().outcome, Outcome::Stopped(Stop::States(40)));
        let is_warning = |event: &Event| matches!(event, Event::KeepsGrowing { limit: 40, .. });
        assert_eq!(events.try_iter().filter(is_warning).count(), 1);
    }
}

#[test]
fn a_deep_hypothesis_gets_a_warning_long_before_the_default_limit() {
    for (top, warnings) in [(39, 0), (40, 1)] {
        let count = move |word: &[char]| Vec::from_iter((0..word.len()).map(|n| n.min(top)));
        let (sender, events) = channel();
        Experiment::new(Teacher::mealy(['+'], count), DiscriminationTree::start, thorough())
            .on_event(move |event| sender.send(event).unwrap())
            .run()
            .unwrap();
        let is_warning = |event: &Event| matches!(event, Event::KeepsGrowing { .. });
        assert_eq!(events.try_iter().filter(is_warning).count(), warnings);
    }
}

#[test]
fn only_the_default_limit_stops_a_deep_hypothesis_that_gets_deeper() {
    // Each round shows one more level of a counter that says only whether it is at zero.
    let counter = |top: usize| {
        let levels = (1..=top).map(|level| ["+".repeat(level), "-".repeat(level + 1)].concat());
        let teacher = Teacher::mealy(['+', '-'], move |word: &[char]| {
            let step = |level: &mut usize, input: &char| {
                let was_zero = *level == 0;
                *level = if *input == '+' { top.min(*level + 1) } else { level.saturating_sub(1) };
                Some(was_zero)
            };
            word.iter().scan(0, step).collect()
        });
        Experiment::new(teacher, Ttt::start, Words::new(levels.map(|w| Vec::from_iter(w.chars()))))
    };
    assert_eq!(counter(210).run().unwrap().outcome, Outcome::Stopped(Stop::Depth(200)));
    for (mut run, states) in [(counter(200), 201), (counter(210).max_states(1000), 211)] {
        let learned = run.run().unwrap();
        assert_eq!((learned.outcome, learned.model.state_count()), (Outcome::PassedTests, states));
    }
}

#[test]
fn a_new_input_between_runs_repeats_no_query() {
    let truth = machine(Kind::Mealy, 2);
    for learner in learners() {
        let system = Mock::new(&truth);
        let mut run =
            Experiment::new(Teacher::reactive_mealy(0..2, system.clone()), learner, thorough());
        assert_eq!(run.run().unwrap().model.inputs().len(), 2);
        run.teacher().add_input(&2);
        assert_right(&run.run().unwrap(), &truth);
        let runs = system.runs();
        assert_eq!(std::collections::HashSet::<_>::from_iter(&runs).len(), runs.len());
    }
}

#[test]
fn the_model_is_the_same_with_and_without_the_cache() {
    let truth = machine(Kind::Mealy, 3);
    for learner in learners() {
        let [with, without] = [usize::MAX, 0].map(|nodes| {
            let teacher = Mock::new(&truth).teacher(1).cache_limit(nodes);
            Experiment::new(teacher, learner.clone(), thorough()).run().unwrap()
        });
        assert_right(&without, &truth);
        assert_eq!(with.model, without.model);
        assert!(with.statistics.total().queries < without.statistics.total().queries);
    }
}

#[test]
fn with_retries_one_slip_anywhere_changes_nothing() {
    for (kind, workers) in [(Kind::Mealy, 1), (Kind::Moore, 1), (Kind::Mealy, 3)] {
        let truth = machine(kind, 4);
        for (learner, step) in learners().iter().cycle().zip((0..45).map(|n| n * n)) {
            let slip = if step % 5 == 0 { Slip::Die } else { Slip::Lie };
            let system = Mock::slipping_once(&truth, step, slip);
            let teacher = system.teacher(workers).retries(1);
            let oracle = Chain::new(RandomWords::new(step).tests(100), Conformance::wp(1));
            let learned = Experiment::new(teacher, learner.clone(), oracle).run();
            let learned = learned.unwrap_or_else(|error| panic!("step {step}: {error}"));
            assert_right(&learned, &truth);
            system.assert_logged(learned.statistics.total());
        }
    }
}

#[test]
fn without_retries_a_lie_is_a_conflict_and_loses_no_answer() {
    let truth = machine(Kind::Mealy, 4);
    for step in (1500..3000).step_by(100) {
        let system = Mock::slipping_once(&truth, step, Slip::Lie);
        let oracle = RandomWords::new(0).tests(300);
        let mut run = Experiment::new(system.teacher(1), DiscriminationTree::start, oracle);
        assert!(matches!(run.run(), Err(Error::Conflict { .. })), "step {step}");
        let runs = system.runs();
        run.teacher().answer_batch(&runs).unwrap();
        assert_eq!(system.runs().len(), runs.len());
    }
}

fn noisy(chance: f64) -> impl Fn(u64) -> Slip {
    let rng = Mutex::new(ChaCha8Rng::seed_from_u64(0));
    move |_| if rng.lock().unwrap().random_bool(chance) { Slip::Lie } else { Slip::None }
}

#[test]
fn steady_noise_is_outvoted() {
    for (seed, learner) in (0..6).zip(learners().iter().cycle()) {
        let truth = machine(Kind::Mealy, seed);
        let teacher = Mock::slipping(&truth, noisy(0.005)).teacher(1).retries(5);
        assert_right(&Experiment::new(teacher, learner.clone(), thorough()).run().unwrap(), &truth);
    }
}

#[test]
fn a_system_that_tosses_coins_ends_in_a_conflict() {
    for retries in [1, 2, 9] {
        let teacher = Mock::slipping(&machine(Kind::Mealy, 0), noisy(0.5)).teacher(1);
        let mut run =
            Experiment::new(teacher.retries(retries), DiscriminationTree::start, thorough());
        assert!(matches!(run.run(), Err(Error::Conflict { .. })));
    }
}

#[test]
fn a_slip_in_a_test_does_not_start_the_testing_over() {
    for (kind, workers) in [(Kind::Mealy, 1), (Kind::Mealy, 3), (Kind::Moore, 1)] {
        let truth = machine(kind, 1);
        let run = |system: Mock| {
            let teacher = system.teacher(workers).retries(5);
            Experiment::new(teacher, Ttt::start, RandomWords::new(0).tests(3000))
                .max_queries(50_000)
                .run()
                .unwrap()
        };
        let (quiet, noisy) = (run(Mock::new(&truth)), run(Mock::slipping(&truth, noisy(0.001))));
        assert_eq!(noisy.outcome, Outcome::PassedTests);
        assert_right(&noisy, &truth);
        assert!(noisy.statistics.total().queries < 2 * quiet.statistics.total().queries);
    }
}

#[test]
fn retries_cost_next_to_nothing_on_a_system_that_never_slips() {
    let cost = |retries| {
        let teacher = Mock::new(&machine(Kind::Mealy, 1)).teacher(1).retries(retries);
        Experiment::new(teacher, Ttt::start, thorough()).run().unwrap().statistics.total().cost()
    };
    assert!(cost(3) * 100 <= cost(0) * 102);
}
