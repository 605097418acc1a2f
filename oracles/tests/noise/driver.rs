//! What the driver offers around a run: rounds, listeners, threads, and a check of the reference.

use std::cell::RefCell;
use std::rc::Rc;

use learn_core::{Error, Experiment, Kind, Outcome, Phase, SendExperiment, Stop};
use learn_core::{Input, Machine, Output, Table, Unfinished, unfinished};
use learn_regular::Ttt;
use oracles::exact::Exact;

use crate::link::{Slip, machine, oracle, teacher};

const QUIET: (Slip, f64) = (Slip::Wrong, 0.0);

#[test]
fn listeners_see_each_round_until_the_rounds_are_spent() {
    let (truth, seen) = (machine(Kind::Mealy, 30, 1), Rc::new(RefCell::new(Vec::new())));
    let (models, refuted, known) = (seen.clone(), seen.clone(), truth.clone());
    let mut run = Experiment::new(teacher(&truth, QUIET, 0, 1), Ttt::start, oracle(0))
        .max_rounds(2)
        .on_hypothesis(move |round| {
            let progress = round.teacher().monitor().progress();
            assert_eq!((progress.phase, progress.unchanged_queries), (Phase::Testing, 0));
            models.borrow_mut().push((round.number(), round.model().unwrap()));
        })
        .on_counterexample(move |round, word| {
            let word: Vec<_> = word.iter().map(|&a| round.teacher().inputs()[a].clone()).collect();
            assert_ne!(refuted.borrow()[round.number() - 1].1.output(&word), known.output(&word));
        });
    let stopped = run.run().unwrap();
    assert_eq!((stopped.outcome, stopped.passed.queries), (Outcome::Stopped(Stop::Rounds(2)), 0));
    assert_eq!(Vec::from_iter(seen.borrow().iter().map(|round| round.0)), [1, 2]);
    assert!(stopped.model.state_count() > seen.borrow()[1].1.state_count());
}

#[test]
fn a_stopped_run_counts_the_tests_that_its_model_passed() {
    let truth = machine(Kind::Mealy, 8, 1);
    let run = || Experiment::new(teacher(&truth, QUIET, 0, 1), Ttt::start, oracle(0));
    let whole = run().run().unwrap();
    let stopped = run().max_queries(whole.statistics.total().queries - 5).run().unwrap();
    assert_eq!(stopped.passed.queries, whole.passed.queries - 5);
}

#[test]
fn an_experiment_moves_between_threads_before_a_run_and_between_two() {
    let truth = machine(Kind::Mealy, 20, 1);
    let model = truth.clone();
    let build = move || {
        Ok(Experiment::new(teacher(&model, QUIET, 0, 1), Ttt::start, oracle(0)).max_queries(9))
    };
    let mut experiment = SendExperiment::new(build).unwrap();
    let worker = std::thread::spawn(move || (experiment.run().unwrap(), experiment));
    let (stopped, mut experiment) = worker.join().unwrap();
    assert_eq!(stopped.outcome, Outcome::Stopped(Stop::Queries(9)));
    assert_eq!(experiment.with(|e| e.teacher().asked().queries).unwrap(), 9);
    assert_eq!(experiment.run().unwrap().statistics.total().queries, 9, "the cache has moved too");
    let failed = SendExperiment::<crate::link::Model>::new(|| Err(std::io::Error::other("no"))?);
    assert!(matches!(failed, Err(Error::Io(_))));
}

#[test]
fn a_system_that_contradicts_its_reference_ends_the_run_with_both_outputs() {
    let truth = machine(Kind::Mealy, 8, 1);
    for seed in 2..10 {
        let (wrong, noise) = (machine(Kind::Mealy, 8, seed), (Slip::Wrong, 0.02));
        let teacher = match seed % 4 {
            0 => teacher(&truth, noise, seed, 1).noisy(true),
            _ => teacher(&truth, QUIET, seed, 1),
        };
        let exact = Exact::new(wrong.clone());
        let run = match seed % 3 {
            0 => Experiment::new(teacher, Ttt::start, exact),
            _ => Experiment::new(teacher, Ttt::start, oracle(seed)).reference(exact),
        };
        let error = run.max_queries(2000).run();
        let Err(Error::ContradictsReference { word, expected, actual, .. }) = error else {
            panic!("seed {seed}: {:?}", error.map(|learned| learned.outcome));
        };
        let word: Vec<_> = word.split(' ').map(String::from).collect();
        assert_eq!((wrong.output(&word), truth.output(&word)), (Some(&expected), Some(&actual)));
    }
}

#[test]
fn inputs_that_never_matter_look_unfinished_but_a_quit_does_not() {
    // `hello` opens, `ping` changes nothing, `quit` ends, and so do `x` and `y`, with an error.
    let mut table = Table::new(Kind::Mealy, 5);
    let (open, closed) = (table.add_state(), table.add_state());
    for state in table.states() {
        let greeting = usize::from(state == open);
        let steps = [(open, greeting), (state, 2), (closed, 3), (closed, 4), (closed, 4)];
        for (input, step) in steps.into_iter().enumerate() {
            let (target, output) = if state == closed { (closed, 5) } else { step };
            table.set_target(state, Input::new(input), target);
            table.set_transition_output(state, Input::new(input), Output::new(output));
        }
    }
    let inputs = ["hello", "ping", "quit", "x", "y"].into_iter().collect();
    let signs = unfinished(&Machine::new(inputs, (0..6).collect(), table).unwrap());
    assert_eq!(signs, [Unfinished::IdleInputs(vec!["ping", "x", "y"])]);
    assert_eq!(signs[0].to_string(), "some inputs never matter: ping, x, y");
    assert_eq!(unfinished(&machine(Kind::Mealy, 8, 1)), []);
}
