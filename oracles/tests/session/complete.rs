//! The guarantee of the complete methods, by mutation.

use learn_core::{EquivalenceOracle, State};
use learn_session::{AutomatonBuilder, SessionAutomaton, bound};
use oracles::session::{Auto, Conformance};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{BlackBox, automaton, limits, protocol};

const METHODS: [fn(usize) -> Conformance; 3] = [Conformance::w, Conformance::wp, Conformance::hsi];

/// A copy with a state split in two, and then an edge added, dropped or moved, or a verdict flipped.
fn mutant(original: &SessionAutomaton, registers: usize, rng: &mut ChaCha8Rng) -> SessionAutomaton {
    let all = SessionAutomaton::normal_forms(original.signature(), registers, limits(registers));
    let mut accepting: Vec<_> = original.states().map(|s| original.is_accepting(s)).collect();
    let edges_of = |s: State, from| original.transitions(s).map(move |(l, t)| (from, l.clone(), t));
    let mut edges: Vec<_> = original.states().flat_map(|s| edges_of(s, s)).collect();
    let mut faulty = State::new(rng.random_range(0..accepting.len()));
    if rng.random() && !edges.is_empty() {
        let (edge, copy) = (rng.random_range(0..edges.len()), State::new(accepting.len()));
        let split = std::mem::replace(&mut edges[edge].2, copy);
        accepting.push(original.is_accepting(split));
        edges.extend(edges_of(split, copy));
        faulty = copy;
    }
    let letter = all.unwrap().letters().choose(rng).unwrap().clone();
    let target = State::new(rng.random_range(0..accepting.len()));
    match (rng.random_range(0..6), edges.iter().rposition(|edge| edge.0 == faulty)) {
        (0, _) => accepting[faulty.index()] ^= true,
        (1, Some(edge)) => drop(edges.remove(edge)),
        (2, Some(edge)) => edges[edge].2 = target,
        _ => edges.push((faulty, letter, target)),
    }
    let mut builder = AutomatonBuilder::with_signature(original.signature().clone());
    for (index, &verdict) in accepting.iter().enumerate() {
        let state = if index == 0 { State::INITIAL } else { builder.add_state() };
        builder.set_accepting(state, verdict).unwrap();
    }
    for (from, letter, to) in edges {
        builder.add_transition(from, letter, to).unwrap();
    }
    builder.build().canonical(limits(registers)).unwrap()
}

#[test]
fn every_mutant_within_the_extra_states_is_caught() {
    let hypotheses = [
        protocol("stack", 2),
        protocol("stack", 1),
        protocol("lending", 2),
        protocol("drained-queue", 2),
        automaton("a,stop/0", &[], &[]),
        automaton("a,b/0", &[0], &[(0, "a(new r1)", 0), (0, "b", 0)]),
        automaton("a/0,b/0", &[0], &[(0, "a", 0), (0, "b", 0)]),
    ];
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let (mut by_extra_states, mut with_more_registers) = ([0; 3], 0);
    for hypothesis in &hypotheses {
        for round in 0..60 {
            let system = mutant(hypothesis, 2, &mut rng);
            let extra = system.state_count().saturating_sub(hypothesis.state_count());
            if extra > 2 || system == *hypothesis {
                continue;
            }
            for method in METHODS {
                let mut teacher = BlackBox::new(&system).teacher(round % 2 == 0);
                let found =
                    method(extra).max_registers(2).find_counterexample(hypothesis, &mut teacher);
                let word = found.unwrap().unwrap_or_else(|| panic!("missed {}", system.to_dot()));
                assert_ne!(hypothesis.accepts(&word), system.accepts(&word));
                assert!(bound(&word) <= 2);
            }
            by_extra_states[extra] += 1;
            with_more_registers += usize::from(system.registers() > hypothesis.registers());
        }
    }
    assert!(by_extra_states.iter().all(|&caught| caught >= 10), "{by_extra_states:?}");
    assert!(with_more_registers >= 3, "{with_more_registers}");
}

#[test]
fn a_fault_that_takes_more_states_can_pass() {
    let hypothesis = automaton("a", &[], &[]);
    let edges = [(0, "a(new r1)", 1), (1, "a(r1)", 2), (2, "a(r1)", 3), (3, "a(r1)", 4)];
    let system = automaton("a", &[4], &edges);
    for method in METHODS {
        let caught = |extra| {
            let mut teacher = BlackBox::new(&system).teacher(false);
            method(extra).find_counterexample(&hypothesis, &mut teacher).unwrap().is_some()
        };
        assert!(caught(4) && !caught(1));
    }
}

#[test]
fn auto_finishes_with_the_complete_suite() {
    let model = automaton("", &[0, 1], &[(0, "a(new r1)", 1), (1, "b(r1)", 0)]);
    let (with_auto, alone) = (BlackBox::new(&model), BlackBox::new(&model));
    let mut auto = Auto::new(0).max_registers(2).extra_states(1);
    assert_eq!(auto.find_counterexample(&model, &mut with_auto.teacher(false)).unwrap(), None);
    let mut suite = Conformance::hsi(1).max_registers(2);
    assert_eq!(suite.find_counterexample(&model, &mut alone.teacher(false)).unwrap(), None);
    let asked: std::collections::HashSet<_> = with_auto.log().into_iter().collect();
    assert!(alone.log().len() > 20 && alone.log().iter().all(|word| asked.contains(word)));
}
