//! The exact oracle for session automata.

use learn_core::{EquivalenceOracle, State, Teacher};
use learn_session::FreshRegisterAutomaton;
use learn_session::{AutomatonBuilder, DataLetter, DataWord, Limits, SessionAutomaton};
use oracles::session::Exact;

/// One accepting state with these loops.
fn loops(labels: &str, letters: &[&str]) -> FreshRegisterAutomaton {
    let mut builder = AutomatonBuilder::with_signature(labels.parse().unwrap());
    builder.set_accepting(State::INITIAL, true).unwrap();
    for letter in letters {
        builder.add_transition(State::INITIAL, letter.parse().unwrap(), State::INITIAL).unwrap();
    }
    builder.build()
}

fn counterexample(exact: &mut Exact, hypothesis: FreshRegisterAutomaton) -> Option<String> {
    let mut teacher = Teacher::dfa([], |_: &[DataLetter]| -> bool { panic!("it asks no query") });
    let hypothesis = SessionAutomaton::try_from(hypothesis).unwrap();
    let found = exact.find_counterexample(&hypothesis, &mut teacher).unwrap();
    found.map(|word| DataWord::from(word).to_string())
}

#[test]
fn it_compares_data_words_and_not_registers() {
    let target = loops("a,b", &["a(new r1)", "b(r1)", "a(new r2)", "b(r2)"]);
    let mut exact = Exact::new(&target, Limits::new()).unwrap();
    let renamed = loops("a,b", &["a(new r3)", "b(r3)", "a(new r5)", "b(r5)"]);
    assert_eq!(counterexample(&mut exact, renamed), None);
    let smaller = loops("a,b", &["a(new r1)", "b(r1)"]);
    assert_eq!(counterexample(&mut exact, smaller).unwrap(), "a(1) a(2) b(1)");
    let larger = loops("a,b", &["a(new r1)", "b(new r1)"]);
    assert_eq!(counterexample(&mut exact, larger).unwrap(), "b(1)");
}

#[test]
fn it_keeps_to_the_bound_and_to_the_labels_of_the_hypothesis() {
    let target = loops("a,z/0", &["a(local r1)", "a(r1)", "z"]);
    assert!(Exact::new(&target, Limits::new()).is_err());
    let within = |bound| Exact::new(&target, Limits::new().max_registers(bound)).unwrap();
    let one_session = |labels| loops(labels, &["a(new r1)", "a(r1)"]);
    assert_eq!(counterexample(&mut within(1), one_session("a")), None);
    assert_eq!(counterexample(&mut within(1), one_session("a,z/0")).unwrap(), "z");
    assert_eq!(counterexample(&mut within(2), one_session("a")).unwrap(), "a(1) a(2) a(1)");
}
