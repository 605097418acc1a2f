use learn_core::{Error, Kind, Monitor, Stop, Traces};
use learn_passive::{Alergia, Budget, Edsm, Pair, PassiveLearner, Rpni};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{KINDS, Target, accuracy, learn, merger, table_of};

#[test]
fn no_learner_contradicts_a_sparse_sample() {
    let points = Edsm::with_score(|pair: &Pair| Some(f64::from(pair.shared_output().is_some())));
    let learners: [&dyn PassiveLearner; 4] =
        [&Rpni::new(), &Edsm::new().effort(0.02), &points.effort(0.02), &Alergia::new()];
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..8).map(move |seed| (kind, seed))) {
        let log = Target::new(kind, 12, 3, seed).log(30, 0..8);
        for learner in learners {
            assert_eq!(accuracy(&learn(learner, &log, kind), &log), 1.0, "{kind} {seed}");
        }
    }
}

#[test]
fn a_rich_sample_gives_the_target() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..5).map(move |seed| (kind, seed))) {
        let mut target = Target::new(kind, 6, 2, seed);
        let log = target.log(3_000, 0..12);
        for learner in [&Rpni::new() as &dyn PassiveLearner, &Edsm::new()] {
            let (table, _) = table_of(&learn(learner, &log, kind));
            assert_eq!(table.shortest_difference(&target.table), None, "{kind} {seed}");
            assert_eq!(table.state_count(), target.table.minimized().state_count());
        }
    }
}

#[test]
fn the_search_solves_sparse_samples_that_the_greedy_pass_does_not() {
    let solved = |effort: f64| {
        let is_solved = |&seed: &u64| {
            let mut target = Target::new(Kind::Dfa, 30, 2, seed);
            let merger = learn(&Edsm::new().effort(effort), &target.log(600, 9..14), Kind::Dfa);
            accuracy(&merger, &target.log(500, 9..14)) >= 0.98
        };
        (0..8).filter(is_solved).count()
    };
    let (greedy, searching) = (solved(0.0), solved(0.05));
    assert!(searching >= 5 && searching >= greedy + 2, "{greedy} and {searching} of 8");
}

#[test]
fn the_order_of_the_traces_does_not_matter() {
    let log = Target::new(Kind::Mealy, 15, 3, 0).log(25, 3..9);
    let mut reversed = Traces::new();
    for trace in (0..log.len()).rev().map(|number| log.trace(number)) {
        let outputs = (1..=trace.inputs().len()).filter_map(|step| trace.output(step));
        reversed.add_run(trace.word(), outputs).unwrap();
    }
    let model = |log| learn(&Edsm::new().effort(0.05), log, Kind::Mealy).to_machine().unwrap();
    assert_eq!(model(&log), model(&reversed));
}

#[test]
fn alergia_finds_the_states_behind_a_log_of_events() {
    // For each state, its events with their targets; `end` closes the trace.
    let process: [&[(&str, usize)]; 4] = [
        &[("login", 1)],
        &[("browse", 1), ("browse", 1), ("add", 2), ("logout", 3)],
        &[("add", 2), ("browse", 2), ("pay", 1)],
        &[("end", 0)],
    ];
    let (mut rng, mut log) = (ChaCha8Rng::seed_from_u64(0), Traces::new());
    for _ in 0..2_000 {
        let mut state = 0;
        let events = std::iter::from_fn(|| {
            let (event, target) = process[state][rng.random_range(0..process[state].len())];
            state = target;
            (event != "end").then_some(event)
        });
        log.add_inputs(events).unwrap();
    }
    let dfa = learn(&Alergia::new(), &log, Kind::Dfa).to_dfa().unwrap();
    let accepts = |word: &str| dfa.accepts(&Vec::from_iter(word.split(' ').map(String::from)));
    assert_eq!((dfa.state_count(), dfa.table().transition_count()), (4, 7));
    assert!(accepts("login add browse pay logout"));
    assert!(!accepts("login add logout") && !accepts("login pay logout") && !accepts("login"));
}

#[test]
fn a_budget_stops_each_learner() {
    let (log, monitor) = (Target::new(Kind::Mealy, 20, 3, 0).log(200, 5..9), Monitor::default());
    monitor.interrupt();
    let budgets = [
        (Budget::new().max_states(3), Stop::States(3)),
        (Budget::new().max_time(std::time::Duration::ZERO), Stop::Time),
        (Budget::new().monitored_by(monitor), Stop::Interrupted),
    ];
    for learner in [&Rpni::new() as &dyn PassiveLearner, &Edsm::new(), &Alergia::new()] {
        for (budget, expected) in &budgets {
            let mut merger = merger(&log, Kind::Mealy);
            let result = learner.learn(&mut merger, budget);
            assert!(matches!(result, Err(Error::Stopped(stop)) if stop == *expected));
            assert!(merger.to_machine().unwrap().state_count() <= 4);
        }
    }
}

#[test]
fn empty_words_and_one_very_long_trace_are_learned() {
    let mut log = Traces::new();
    log.add_word([""; 0], true).unwrap();
    assert!(learn(&Edsm::new(), &log, Kind::Dfa).to_dfa().unwrap().accepts(&[]));

    let mut log = Traces::new();
    let outputs = ["a", "b", "c"].into_iter().cycle().take(100_000);
    log.add_run(vec!["tick"; 100_000], outputs).unwrap();
    assert_eq!(learn(&Edsm::new(), &log, Kind::Mealy).reds().len(), 3);
}
