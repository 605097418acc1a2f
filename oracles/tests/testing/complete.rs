//! The W, Wp and HSI methods catch every mutant within their bound.

use learn_core::{EquivalenceOracle, Input, Kind, State, Table};
use oracles::testing::{Auto, Conformance};
use rand::Rng;

use crate::support::*;

#[test]
fn a_mutant_within_the_bound_is_refuted_exactly_if_it_differs() {
    let (mut rng, mut caught) = (rng(1), 0);
    for round in 0..900 {
        let (kind, extra) = (KINDS[round % 3], round / 3 % 3);
        let (states, inputs) = (rng.random_range(1..=5), rng.random_range(1..=2));
        let hypothesis = random_table(kind, states, inputs, &mut rng);
        let target = mutant(&hypothesis, extra, &mut rng);
        let differs = hypothesis.shortest_difference(&target).is_some();
        caught += usize::from(differs);
        for (method, shape) in METHODS.iter().flat_map(|m| SHAPES.map(|shape| (m, shape))) {
            let refuted = refutes(method(extra), &hypothesis, &target, shape);
            assert_eq!(refuted, differs, "{:?} {hypothesis:?} {target:?}", method(extra));
        }
    }
    assert!(caught > 300, "only {caught} mutants differed");
}

#[test]
fn the_separating_words_tell_every_pair_of_states_apart() {
    let mut rng = rng(2);
    for kind in KINDS.repeat(8) {
        let hypothesis = random_table(kind, 9, 2, &mut rng).minimized();
        let last = State::new(hypothesis.state_count() - 1);
        for (wrong, input) in hypothesis.states().flat_map(|s| [(s, 0), (s, 1)]) {
            let mut target = hypothesis.clone();
            target.set_target(last, Input::new(input), wrong);
            for method in METHODS {
                let refuted = refutes(method(0), &hypothesis, &target, Shape::WholeWords);
                assert_eq!(refuted, target != hypothesis);
            }
        }
    }
}

#[test]
fn one_state_is_refuted_by_a_repeated_input_at_the_right_depth_only() {
    for (kind, method) in KINDS.into_iter().flat_map(|kind| METHODS.map(|m| (kind, m))) {
        let (hypothesis, target) = (silent(kind, 2), lock(kind, 2, &[0, 0, 0]));
        assert!(!refutes(method(1), &hypothesis, &target, Shape::WholeWords));
        assert!(refutes(method(2), &hypothesis, &target, Shape::WholeWords));
        let mut deepening: Oracle = Box::new(method(0));
        deepening.test_until_found();
        assert!(refutes(deepening, &hypothesis, &target, Shape::WholeWords));
    }
}

#[test]
fn a_suite_too_large_for_memory_starts_at_once() {
    let target = lock(Kind::Mealy, 30, &[29, 29]);
    for method in METHODS {
        assert!(refutes(method(usize::MAX), &silent(Kind::Mealy, 30), &target, SHAPES[1]));
    }
}

#[test]
fn auto_finishes_with_a_complete_suite() {
    let key = [1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 0, 0, 1, 1];
    let (hypothesis, target) = (silent(Kind::Dfa, 2), lock(Kind::Dfa, 2, &key));
    assert!(!refutes(Auto::new(0), &hypothesis, &target, Shape::WholeWords));
    assert!(refutes(Auto::new(0).extra_states(15), &hypothesis, &target, Shape::WholeWords));
}

#[test]
fn a_partial_dfa_rejects_where_it_has_no_transition() {
    let (partial, target) = (Table::new(Kind::Dfa, 2), lock(Kind::Dfa, 2, &[1, 1]));
    assert!(refutes(Conformance::hsi(2), &partial, &target, Shape::WholeWords));
    assert!(!refutes(Conformance::hsi(2), &partial, &silent(Kind::Dfa, 2), Shape::WholeWords));
}
