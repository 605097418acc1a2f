//! Chains, budgets and fixed lists.

use learn_core::{EquivalenceOracle, Kind};
use oracles::testing::{Chain, Conformance, Words};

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
