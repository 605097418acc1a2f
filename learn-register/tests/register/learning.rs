use learn_core::{Error, Experiment, Outcome, Stop};
use learn_register::{Auto, Exact, RandomWalk, RegisterLearner, RegisterMachine};
use oracles::testing::Effort;

use crate::generated::{self, Random};
use crate::support::{brute_force, experiment, learn_exactly, teacher};

#[test]
fn random_machines_are_learned_right() {
    for seed in 1000..1080 {
        let target = Random::new(seed, 4, 2).machine();
        let model = learn_exactly(&target).model;
        assert_eq!(brute_force(&model, &target, 2), None, "seed {seed}");
    }
}

#[test]
fn containers_get_one_location_for_each_size() {
    let lists = [false, true].map(|removes_newest| generated::list(4, removes_newest));
    for target in [generated::stack(8), generated::set(4), generated::map(3)].iter().chain(&lists) {
        let model = learn_exactly(target).model;
        assert_eq!(model.location_count(), target.location_count(), "{}", model.to_dot());
        assert_eq!(model.register_count(), target.register_count());
    }
}

#[test]
fn locations_that_differ_by_a_renaming_are_one() {
    let target = generated::accounts(2);
    assert_eq!((target.location_count(), learn_exactly(&target).model.location_count()), (7, 6));
}

#[test]
fn the_cost_is_polynomial_in_the_registers() {
    // Twelve values can be equal in 20,000 times as many ways as six.
    let cost = |size| learn_exactly(&generated::stack(size)).statistics.total().cost();
    assert!(cost(12) < 8 * cost(6));
}

#[test]
fn auto_stops_by_itself_with_the_right_model() {
    let randoms = (2000..2008).map(|seed| Random::new(seed, 3, 2).machine());
    for target in randoms.chain([generated::map(2), generated::accounts(1)]) {
        let model = experiment(&target, Auto::new(1).effort(Effort::Quick)).run().unwrap().model;
        assert_eq!(model.difference(&target).unwrap(), None, "{}", target.to_dot());
    }
}

#[test]
fn auto_costs_less_than_a_random_walk() {
    let target = generated::map(2);
    let cost = |testing: Experiment<RegisterMachine>| {
        let learned = testing.reference(Exact::new(target.clone())).run().unwrap();
        assert_eq!(learned.outcome, Outcome::Equivalent);
        learned.statistics.total().cost()
    };
    let auto: u64 = (0..3).map(|seed| cost(experiment(&target, Auto::new(seed)))).sum();
    let walks: u64 = (0..3).map(|seed| cost(experiment(&target, RandomWalk::new(seed)))).sum();
    assert!(auto < walks, "{auto} and {walks}");
}

#[test]
fn steps_beyond_the_bound_are_marked() {
    let target = generated::stack(5);
    let learner = RegisterLearner::new(target.interface().clone()).max_registers(2);
    let model =
        Experiment::with_adapter(teacher(&target), learner, Auto::new(0)).run().unwrap().model;
    assert_eq!(
        (model.location_count(), model.bound(), model.beyond_bound_count()),
        (3, Some(2), 1)
    );
    assert!(model.exceeds_bound(["put(a)", "put(b)", "put(c)"]).unwrap());
    assert_eq!(model.comparison(&target).within_bounds(true).first().unwrap(), None);
    let outputs = model.difference(&target).unwrap().unwrap().outputs;
    assert_eq!(outputs, [Some("ok, beyond the bound".into()), Some("ok".into())]);
}

#[test]
fn ever_more_registers_ask_for_a_bound() {
    let target = generated::stack(40);
    let learner = RegisterLearner::new(target.interface().clone());
    let ending = Experiment::with_adapter(teacher(&target), learner, Auto::new(0)).run();
    assert!(matches!(ending, Err(Error::NeedsBound(_))), "{ending:?}");
}

#[test]
fn a_budget_leaves_the_last_hypothesis() {
    let target = generated::set(4);
    let learned = experiment(&target, Exact::new(target.clone())).max_queries(20).run().unwrap();
    assert_eq!(learned.outcome, Outcome::Stopped(Stop::Queries(20)));
    assert!(learned.model.location_count() > 1);
}

#[test]
fn a_partial_machine_is_learned_as_partial() {
    let edges = [("s0", "put(p) / ok; r1 := p", "s1"), ("s1", "put(p) [p = r1] / ok", "s0")];
    let target = generated::machine("", &edges.map(|(a, b, c)| (a.into(), b.into(), c.into())));
    let model = experiment(&target, Auto::new(0)).run().unwrap().model;
    assert_eq!((model.transition_count(), model.difference(&target).unwrap()), (2, None));
    // A test keeps to what the model defines.
    let lenient =
        [edges[0], ("s1", "put(p) / ok", "s0")].map(|(a, b, c)| (a.into(), b.into(), c.into()));
    let mut system = teacher(&generated::machine("", &lenient));
    assert_eq!(model.test(model.interface(), Auto::new(0), &mut system).unwrap(), None);
}

#[test]
fn a_failed_test_is_shrunk() {
    let (model, system) = (generated::list(3, false), generated::list(3, true));
    let found =
        model.test(model.interface(), Auto::new(0), &mut teacher(&system)).unwrap().unwrap();
    assert_eq!(model.run(&found.word).unwrap().last(), Some(&found.expected));
    assert_eq!(system.run(&found.word).unwrap().last(), Some(&found.actual));
    for dropped in 0..found.word.len() {
        let word = [&found.word[..dropped], &found.word[dropped + 1..]].concat();
        assert_eq!(model.run(&word).unwrap(), system.run(&word).unwrap());
    }
}
