//! The complete suites catch every system whose states all lie within N inputs of the hypothesis's,
//! however many those are (Vaandrager and Melse's k-A-completeness).

use learn_core::{Input, Kind, Output, State, Table};
use oracles::testing::StateWords;
use rand::Rng;
use rand::seq::IteratorRandom;

use crate::support::*;

/// Whether every reachable state of the system is at most `distance` inputs from an access word.
fn is_near(system: &Table, access: &[Vec<Input>], distance: usize) -> bool {
    let mut near: Vec<_> = access.iter().map(|word| system.reach(State::INITIAL, word)).collect();
    for _ in 0..distance {
        let next = near.iter().flat_map(|&state| system.transitions(state).map(|(_, to)| to));
        near.extend(next.collect::<Vec<_>>());
    }
    system.breadth_first().iter().all(|state| near.contains(state))
}

/// Whether the suite shows a difference, where a DFA or Moore system shows its last output only.
fn fails(suite: &[Vec<Input>], hypothesis: &Table, system: &Table) -> bool {
    suite.iter().any(|word| match system.kind() {
        Kind::Mealy => !hypothesis.trace(word).eq(system.trace(word)),
        _ => hypothesis.output(word) != system.output(word),
    })
}

/// Every table with three states, two inputs and two outputs.
fn all_tables(kind: Kind) -> impl Iterator<Item = Table> {
    let outputs = if kind == Kind::Mealy { 6 } else { 3 };
    (0..3usize.pow(6) << outputs).map(move |code| {
        let mut table = Table::new(kind, 2);
        (1..3).for_each(|_| _ = table.add_state());
        let bit = |place: usize| Output::from(code >> place & 1 == 1);
        for place in 0..6 {
            let (state, input) = (State::new(place / 2), Input::new(place % 2));
            let target = (code >> outputs) / 3usize.pow(place as u32) % 3;
            table.set_target(state, input, State::new(target));
            table.set_transition_output(state, input, bit(place));
            table.set_state_output(state, bit(place / 2));
        }
        table
    })
}

/// The hypothesis with a state of its own for each word within `distance` of an access word, and
/// then a few faults that leave those states in place.
fn unfolded_mutant(words: &StateWords, distance: usize, rng: &mut impl Rng) -> Table {
    let (hypothesis, access) = (words.table(), Vec::from_iter(words.access_words()));
    let (mut table, mut nodes) = (Table::new(hypothesis.kind(), 2), vec![(Vec::new(), 0)]);
    let original = |word: &[Input]| hypothesis.reach(State::INITIAL, word);
    let (mut index, mut loose) = (0, Vec::new());
    while let Some((word, beyond)) = nodes.get(index).cloned() {
        let state = State::new(index);
        copy_state((hypothesis, original(&word)), (&mut table, state), |_| state, |o| o);
        for input in table.inputs() {
            let longer = [&word[..], &[input]].concat();
            let beyond = if access.contains(&longer) { 0 } else { beyond + 1 };
            if beyond <= distance {
                let child = table.add_state();
                table.set_target(state, input, child);
                nodes.push((longer, beyond));
            } else {
                loose.push((state, input, original(&longer)));
            }
        }
        index += 1;
    }
    for &(state, input, target) in &loose {
        let copies = table.states().filter(|copy| original(&nodes[copy.index()].0) == target);
        let is_fault = rng.random_ratio(1, loose.len() as u32);
        let target = if is_fault { table.states().choose(rng) } else { copies.choose(rng) };
        table.set_target(state, input, target.unwrap());
    }
    table
}

#[test]
fn every_small_system_within_the_distance_fails_exactly_if_it_differs() {
    let (mut rng, mut beyond_the_count) = (rng(8), 0);
    for kind in [Kind::Dfa, Kind::Mealy] {
        let systems = Vec::from_iter(all_tables(kind));
        for (states, distance) in [(1, 1), (2, 0), (2, 1), (3, 0)] {
            let mut drawn = std::iter::repeat_with(|| random_table(kind, states, 2, &mut rng));
            let hypothesis = drawn.find(|t| t.minimized().state_count() == states).unwrap();
            let access = Vec::from_iter(StateWords::of(&hypothesis).unwrap().access_words());
            let suites = METHODS.map(|m| Vec::from_iter(m(distance).tests(&hypothesis).unwrap()));
            for system in systems.iter().filter(|system| is_near(system, &access, distance)) {
                let differs = hypothesis.shortest_difference(system).is_some();
                assert!(suites.iter().all(|suite| fails(suite, &hypothesis, system) == differs));
                beyond_the_count += usize::from(system.breadth_first().len() > states + distance);
            }
        }
    }
    assert!(beyond_the_count > 1000, "only {beyond_the_count} systems had more states");
}

#[test]
fn a_mutant_with_many_more_states_within_the_distance_fails_exactly_if_it_differs() {
    let (mut rng, mut beyond_the_count) = (rng(9), 0);
    for round in 0..3000 {
        let (kind, distance) = (KINDS[round % 3], 1 + round / 3 % 2);
        let words = StateWords::of(&random_table(kind, 5, 2, &mut rng)).unwrap();
        let (hypothesis, system) = (words.table(), unfolded_mutant(&words, distance, &mut rng));
        assert!(is_near(&system, &Vec::from_iter(words.access_words()), distance));
        let differs = hypothesis.shortest_difference(&system).is_some();
        for method in METHODS {
            let suite = Vec::from_iter(method(distance).tests(hypothesis).unwrap());
            assert_eq!(fails(&suite, hypothesis, &system), differs, "{hypothesis:?} {system:?}");
        }
        let extra = system.minimized().state_count().saturating_sub(hypothesis.state_count());
        beyond_the_count += usize::from(extra > distance);
    }
    assert!(beyond_the_count > 300, "only {beyond_the_count} mutants had more states");
}
