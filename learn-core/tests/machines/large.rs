//! Sizes at which a full product exhausts memory, and recursion the stack.

use learn_core::format::{Diagram, ReadOptions};
use learn_core::{Dfa, Error, Input, Kind, Output, State, Table};

/// A path of states on one input, which closes into a cycle if asked to.
fn path(states: usize, is_cycle: bool, accepts: impl Fn(usize) -> bool) -> Dfa<String> {
    let mut table = Table::new(Kind::Dfa, 1);
    for index in 0..states {
        let next = if index + 1 < states { Some(table.add_state()) } else { None };
        table.set_state_output(State::new(index), Output::from(accepts(index)));
        if let Some(next) = next.or(is_cycle.then_some(State::INITIAL)) {
            table.set_target(State::new(index), Input::new(0), next);
        }
    }
    Dfa::dfa(["a".to_owned()].into_iter().collect(), table).unwrap()
}

#[test]
fn comparing_70_000_states_builds_no_product() {
    // The cycles' lengths are coprime, so all 4.9 billion pairs of states are reachable.
    let (left, right) = (path(70_000, true, |_| true), path(70_001, true, |_| true));
    assert_eq!(left.shortest_difference(&right), None);
    let flawed = path(70_001, true, |state| state != 70_000);
    assert_eq!(left.shortest_difference(&flawed).map(|word| word.len()), Some(70_000));
    assert_eq!(left.differences(&right).unwrap(), []);
    assert_eq!(flawed.differences(&left).unwrap()[0].word.len(), 70_000);
    assert!(matches!(left.union(&right, 100_000), Err(Error::TooManyStates { .. })));
}

#[test]
fn a_chain_of_100_000_states_needs_no_deep_stack() {
    const STATES: usize = 100_000;
    let work = || {
        let chain = path(STATES, false, |state| state == STATES - 1);
        assert_eq!(chain.minimized().state_count(), STATES);
        assert_eq!(chain.complement().state_count(), STATES + 1);
        assert_eq!(chain.shortest_accepted().map(|word| word.len()), Some(STATES - 1));
        assert_eq!(Dfa::dfa_from_graph(&chain.to_graph()).unwrap(), chain);
        let one_statement = (0..STATES).map(|state| format!("s{state}")).collect::<Vec<_>>();
        let (edges, last) = (one_statement.join(" -> "), STATES - 1);
        let chained = format!("digraph {{ {edges} [label=a]; s{last} [peripheries=2] }}");
        for text in [chain.to_dot(), chain.to_json(), chained] {
            let diagram = Diagram::parse(&text, &ReadOptions::new()).unwrap().value;
            assert!(diagram.to_dfa().unwrap() == chain);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
