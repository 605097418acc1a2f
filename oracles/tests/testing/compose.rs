//! Chains, budgets and fixed lists.

use learn_core::{EquivalenceOracle, Kind};
use oracles::testing::{Budget, Chain, Conformance, Words};

use crate::support::*;

#[test]
fn a_chain_asks_in_order_and_stops_at_the_first_counterexample() {
    let (mut teacher, log) = system(&lock(Kind::Dfa, 2, &[1, 1]), Shape::WholeWords);
    let mut chain =
        Chain::new(Words::new([vec![0], vec![1]]), Words::new([vec![1, 1], vec![0, 0]]))
            .then(Words::new([vec![0, 1]]));
    assert!(chain.find_counterexample(&silent(Kind::Dfa, 2), &mut teacher).unwrap().is_some());
    assert_eq!(*log.lock().unwrap(), [vec![0], vec![1], vec![1, 1]]);
}

#[test]
fn only_the_last_of_a_chain_tests_until_it_finds() {
    let (mut teacher, log) = system(&lock(Kind::Dfa, 2, &[1, 1, 1]), Shape::WholeWords);
    let mut chain: Oracle =
        Box::new(Chain::new(Conformance::w(0), Words::new([vec![0; 9]])).then(Conformance::w(0)));
    chain.test_until_found();
    assert!(chain.find_counterexample(&silent(Kind::Dfa, 2), &mut teacher).unwrap().is_some());
    assert_eq!(log.lock().unwrap()[3], [0; 9]);
}

#[test]
fn a_listed_word_with_an_unknown_input_is_named() {
    let (mut teacher, log) = system(&silent(Kind::Dfa, 2), Shape::WholeWords);
    let mut words = Words::new([vec![0], vec![1, 7]]);
    let error = words.find_counterexample(&silent(Kind::Dfa, 2), &mut teacher).unwrap_err();
    assert_eq!(error.to_string(), "7 in the test word [1, 7] is not an input");
    assert!(log.lock().unwrap().is_empty());
}

#[test]
fn a_budget_cuts_its_oracle_short_for_each_hypothesis_anew() {
    for workers in [1, 8] {
        let (mut teacher, log) = system(&silent(Kind::Dfa, 2), Shape::Reactive { workers });
        let mut oracle = Budget::new(Budget::new(Conformance::w(40), 1000), 25);
        for spent in [25, 50] {
            let found = oracle.find_counterexample(&silent(Kind::Dfa, 2), &mut teacher).unwrap();
            assert_eq!((found, teacher.asked().queries), (None, spent));
            assert!(log.lock().unwrap().len() <= spent as usize);
        }
    }
}

#[test]
fn a_chain_goes_on_after_a_spent_budget() {
    let (hypothesis, target) = (silent(Kind::Dfa, 2), lock(Kind::Dfa, 2, &[1; 6]));
    let brief = || Budget::new(Conformance::w(9), 5);
    assert!(!refutes(brief(), &hypothesis, &target, Shape::WholeWords));
    let chain = Chain::new(brief(), Words::new([vec![1; 6]]));
    assert!(refutes(chain, &hypothesis, &target, Shape::WholeWords));
    let mut lifted: Oracle = Box::new(brief());
    lifted.test_until_found();
    assert!(refutes(lifted, &hypothesis, &target, Shape::WholeWords));
}
