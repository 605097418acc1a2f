//! What every testing oracle promises, with no learner.

use learn_core::{EquivalenceOracle, Error};
use learn_session::{DataWord, SessionAutomaton, bound, renumber};
use oracles::session::{Auto, RandomWords};
use oracles::testing::{Effort, Words};

use crate::support::{BlackBox, automaton, oracles, protocol};

/// Has each oracle search until it finds the two apart, and returns their words.
fn counterexamples(
    hypothesis: &SessionAutomaton,
    system: &SessionAutomaton,
    registers: usize,
) -> Vec<DataWord> {
    let mut all = Vec::new();
    for reactive in [false, true] {
        for (name, mut oracle) in oracles(0, registers) {
            let black_box = BlackBox::new(system);
            oracle.test_until_found();
            let found = oracle.find_counterexample(hypothesis, &mut black_box.teacher(reactive));
            let (word, log) = (DataWord::from(found.unwrap().unwrap()), black_box.log());
            assert_ne!(hypothesis.accepts(&word), system.accepts(&word), "{name}: {word}");
            assert_eq!(log.last(), Some(&word), "{name} went on after a wrong verdict");
            for test in log {
                assert!(bound(&test) <= registers && renumber(&test) == test, "{name}: {test}");
            }
            all.push(word);
        }
    }
    all
}

#[test]
fn more_sessions_than_the_hypothesis_has_registers_are_found() {
    let edges = [(0, "a(new r1)", 0), (0, "b(r1)", 0), (0, "a(new r2)", 0), (0, "b(r2)", 0)];
    let more = [&edges[..], &[(0, "a(new r3)", 0), (0, "b(r3)", 0)]].concat();
    let found = counterexamples(&automaton("", &[0], &edges), &automaton("", &[0], &more), 3);
    assert!(found.iter().all(|word| bound(word) == 3));
}

#[test]
fn a_value_used_again_after_its_session_is_found() {
    let once = [(0, "open(new r1)", 1), (1, "close(r1)", 2), (2, "open(new r1)", 1)];
    let again = [&once[..], &[(2, "open(r1)", 1)]].concat();
    counterexamples(&automaton("", &[0, 1, 2], &once), &automaton("", &[0, 1, 2], &again), 1);
}

#[test]
fn a_detour_deep_in_a_protocol_is_found() {
    let chain = ["a(new r1)", "b(r1, new r2)", "c", "a(r2)", "b(r2, r1)", "a(r1)", "c"];
    let direct: Vec<_> = chain.iter().enumerate().map(|(at, &edge)| (at, edge, at + 1)).collect();
    let detour = [&direct[..], &[(6, "a(r2)", 6)]].concat();
    counterexamples(&automaton("", &[7], &direct), &automaton("", &[7], &detour), 2);
}

#[test]
fn a_difference_on_the_empty_word_alone_is_found() {
    for labels in ["", "a,b/0"] {
        let found = counterexamples(&automaton(labels, &[], &[]), &automaton(labels, &[0], &[]), 1);
        assert!(found.iter().all(|word| word.is_empty()));
    }
}

#[test]
fn testing_ends_where_the_cache_answers_every_test() {
    let nothing = automaton("a/0", &[], &[]);
    for (name, mut oracle) in oracles(0, 1) {
        let black_box = BlackBox::new(&nothing);
        let mut teacher = black_box.teacher(false).prefix_closed(true);
        assert_eq!(oracle.find_counterexample(&nothing, &mut teacher).unwrap(), None, "{name}");
        assert_eq!(black_box.log(), [DataWord::default()], "{name}");
    }
}

#[test]
fn auto_stops_as_its_rule_says() {
    let edges = [(0, "a(new r1)", 1), (1, "b(r1, new r1)", 0), (0, "c", 0)];
    let model = automaton("", &[0, 1], &edges);
    let black_box = BlackBox::new(&model);
    let found = Auto::new(0).find_counterexample(&model, &mut black_box.teacher(false));
    assert_eq!((found.unwrap(), black_box.log().len()), (None, 1800 + 5 * 3));

    let quick = BlackBox::new(&model);
    let mut teacher = quick.teacher(false);
    Auto::new(0).effort(Effort::Quick).find_counterexample(&model, &mut teacher).unwrap();
    let progress = teacher.monitor().progress();
    assert_eq!(
        (quick.log().len(), progress.tests_done, progress.tests_planned),
        (453, 453, Some(453))
    );
}

#[test]
fn tests_depend_on_the_seed_and_the_language_alone() {
    let plain = automaton("a,b", &[0], &[(0, "a(new r1)", 1), (1, "b(r1)", 0)]);
    let edges = [(0, "a(new r2)", 2), (2, "b(r2)", 1), (1, "a(new r1)", 3), (3, "b(r1)", 0)];
    let unrolled = automaton("a,b", &[0, 1], &edges);
    let edges = [(0, "a(new r1)", 1), (1, "b(r1)", 0), (1, "a(new r2)", 2), (2, "b(r2)", 1)];
    let system = automaton("a,b", &[0], &edges);
    let logs = |hypothesis: &SessionAutomaton, seed| {
        oracles(seed, 2).map(|(_, mut oracle)| {
            let black_box = BlackBox::new(&system);
            oracle.find_counterexample(hypothesis, &mut black_box.teacher(false)).unwrap();
            black_box.log()
        })
    };
    assert_eq!(logs(&plain, 0), logs(&unrolled, 0));
    let random = logs(&plain, 0).into_iter().zip(logs(&plain, 1)).take(4);
    random.for_each(|(one_seed, another)| assert_ne!(one_seed, another));
}

#[test]
fn workers_change_no_counterexample_in_any_round() {
    let (hypothesis, system) = (protocol("reopen", 1), protocol("reopen", 2));
    let rounds = |workers| {
        oracles(3, 2).map(|(_, mut oracle)| {
            let mut teacher = BlackBox::new(&system).workers(workers).teacher(false);
            oracle.test_until_found();
            [(); 3].map(|()| oracle.find_counterexample(&hypothesis, &mut teacher).unwrap())
        })
    };
    assert_eq!(rounds(1), rounds(8));
}

#[test]
fn an_interrupt_ends_an_endless_search() {
    let model = protocol("stack", 2);
    for (name, mut oracle) in oracles(0, 2) {
        let mut teacher = BlackBox::new(&model).teacher(false);
        teacher.monitor().interrupt();
        oracle.test_until_found();
        let ending = oracle.find_counterexample(&model, &mut teacher);
        assert!(matches!(ending, Err(Error::Stopped(_))), "{name}");
    }
}

#[test]
fn a_list_of_data_words_is_tested_in_order() {
    let (hypothesis, system) = (protocol("stack", 1), protocol("stack", 2));
    let test = |words: &[&str]| {
        let mut list = Words::new(words.iter().map(|word| word.parse::<DataWord>().unwrap()));
        list.find_counterexample(&hypothesis, &mut BlackBox::new(&system).teacher(true))
    };
    let found = test(&["push(9) pop(9)", "push(8) push(5) pop(5) pop(8) pop(8)"]).unwrap();
    assert_eq!(DataWord::from(found.unwrap()).to_string(), "push(1) push(2) pop(2) pop(1)");
    assert!(test(&["push(1,2)"]).unwrap_err().to_string().contains("`push(1,2)`"));
}

#[test]
fn senseless_options_are_errors() {
    let model = protocol("stack", 1);
    let mut teacher = BlackBox::new(&model).teacher(false);
    for (name, mut oracle) in oracles(0, 0) {
        let refusal = oracle.find_counterexample(&model, &mut teacher).unwrap_err();
        assert!(refusal.to_string().contains("0 registers"), "{name}: {refusal}");
    }
    let mut no_length = RandomWords::new(0).lengths(std::ops::RangeInclusive::new(2, 1));
    assert!(no_length.find_counterexample(&model, &mut teacher).is_err());
}
