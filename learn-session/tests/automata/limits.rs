use learn_core::{Error, Result, State};
use learn_session::{AutomatonBuilder, Limits, SessionAutomaton};

use crate::support::{automaton, flower, word};

const SMALL: Limits = Limits::new().max_states(2000);

#[track_caller]
fn assert_outgrown<T>(result: Result<T>) {
    assert!(matches!(result, Err(Error::TooManyStates { limit: 2000 })));
}

#[test]
fn a_construction_that_explodes_names_the_limit() {
    assert_outgrown(flower(12, "a", "a").canonical(SMALL));
    assert_outgrown(flower(1, "a", "a").complement(SMALL.max_registers(50)));
    assert_outgrown(automaton(&[0], &[(0, "a(local r1)", 0)]).canonical(SMALL.max_registers(50)));
    // Few states, but more letters than atoms.
    assert_outgrown(SessionAutomaton::normal_forms(&"a/60".parse().unwrap(), 2, SMALL));
}

#[test]
fn decisions_stop_at_the_first_witness() {
    let (huge, small) = (flower(16, "a", "b"), flower(1, "a", "b"));
    assert_eq!(small.shortest_missing(&huge, SMALL.max_states(500_000)).unwrap().unwrap().len(), 3);
    assert_eq!(huge.shortest_rejected(SMALL).unwrap(), Some(word("b(1)")));
    assert_eq!(huge.shortest_accepted(SMALL).unwrap(), Some(word("")));
}

#[test]
fn a_canonical_automaton_is_not_renamed_again() {
    let all = SessionAutomaton::normal_forms(&"a".parse().unwrap(), 8, SMALL).unwrap();
    let just_enough = Limits::new().max_states(all.state_count());
    assert_eq!(all.canonical(just_enough).unwrap(), all);
    let fewer = SessionAutomaton::normal_forms(&"a".parse().unwrap(), 7, SMALL).unwrap();
    assert_eq!(all.shortest_missing(&fewer, just_enough).unwrap(), None);
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let chain: Vec<_> = (0..30_000).map(|at| (at, "a(new r2)", at + 1)).collect();
    let chain = automaton(&[30_000], &chain);
    let witness = chain.shortest_accepted(Limits::new()).unwrap().unwrap();
    assert!(witness.len() == 30_000 && chain.accepts(&witness));
}

#[test]
fn senseless_arguments_are_errors() {
    let (one, two) = (flower(1, "a", "a"), automaton(&[0], &[(0, "a(new r1, r1)", 0)]));
    assert!(one.union(&two, SMALL).unwrap_err().to_string().contains("two arities"));
    assert!(one.shortest_difference(&two, SMALL).is_err());
    for bound in [0, 256, usize::MAX] {
        let error = one.complement(SMALL.max_registers(bound)).unwrap_err();
        assert!(error.to_string().contains("limit of 1 to 255"));
    }
    let mut builder = AutomatonBuilder::new();
    assert!(builder.add_transition(State::INITIAL, "a".parse().unwrap(), State::new(1)).is_err());
    assert!(builder.set_accepting(State::new(1), true).is_err());
}

#[test]
fn a_word_with_many_ways_to_place_its_values_is_rejected_or_names_the_limit() {
    let loops = |r| [(0, format!("a(new r{r})"), 0), (0, format!("b(r{r})"), 0)];
    let ending = |letter: &str| {
        automaton(
            &[1],
            &(1..=10).flat_map(loops).chain([(0, letter.into(), 1)]).collect::<Vec<_>>(),
        )
    };
    let all = |label| (1..=10).map(|value| format!("{label}({value}) ")).collect::<String>();
    let opened_and_closed = all("a") + &all("b");
    // The labels alone rule this one out.
    assert!(!ending("c").try_accepts(&word(&opened_and_closed), SMALL).unwrap());
    assert!(!ending("c").accepts(&word(&opened_and_closed)));
    assert!(ending("c").try_accepts(&word(&format!("{opened_and_closed} c")), SMALL).unwrap());
    assert_outgrown(ending("c(r1)").try_accepts(&word(&(opened_and_closed + "c(11)")), SMALL));
}

#[test]
fn a_word_past_the_bound_is_told_from_one_that_is_wrong() {
    let (two, three) = (word("a(1) a(2) b(1) b(2)"), word("a(1) a(2) a(3) b(1) b(2)"));
    let (model, local) = (flower(2, "a", "b"), automaton(&[0], &[(0, "a(local r1)", 0)]));
    let covered = |found: Option<learn_session::Uncovered>| found.map(|it| it.bound);
    assert_eq!(covered(model.uncovered(&two, SMALL)), None);
    assert_eq!(covered(model.uncovered(&three, SMALL)), Some(2));
    assert_eq!(covered(model.uncovered(&two, SMALL.max_registers(1))), Some(1));
    assert_eq!(covered(local.uncovered(&three, SMALL)), None);
    assert!(!model.try_accepts(&two, SMALL.max_registers(1)).unwrap());
}
