//! Model checking against a search through all short words.

use learn_core::{Dfa, Input, Kind, Output, State, Table};
use learn_session::{DataWord, Limits, Signature, bound};
use rand::Rng;

use crate::random::Formulas;
use crate::support::{all_words, automaton, flower, random_automaton};
use crate::{sentence, within};

/// The witness violates the sentence, and no shorter word does. Returns whether there is one.
fn is_shortest(
    witness: Option<DataWord>,
    words: &[DataWord],
    violates: impl Fn(&DataWord) -> bool,
) -> bool {
    let length = witness.as_ref().map_or(usize::MAX, |word| word.len());
    assert_eq!(words.iter().find(|word| word.len() < length && violates(word)), None);
    witness.inspect(|word| assert!(violates(word), "{word}")).is_some_and(|word| !word.is_empty())
}

#[test]
fn random_automata_of_every_class() {
    let labels: Signature = "a,f/2,c/0".parse().unwrap();
    let (words, mut formulas) = (all_words(&labels, 3), Formulas::new(2, &labels, 2));
    let mut violated = 0;
    for round in 0..600 {
        let (local, most) = (round % 3 == 0, 1 + round % 2);
        let model = random_automaton(&mut formulas.rng, &labels, 2, local);
        let limits = if local || most == 1 { within(most) } else { Limits::new() };
        let sentence = formulas.sentence(4);
        let witness = sentence.violation(&model, limits).unwrap();
        violated += usize::from(is_shortest(witness, &words, |word| {
            model.accepts(word) && bound(word) <= most && !sentence.holds(word)
        }));
    }
    assert!(violated > 50, "only {violated} witnesses with letters");
}

#[test]
fn random_partial_dfas() {
    let labels: Signature = "c/0,a/0,b/0".parse().unwrap();
    let (words, mut formulas) = (all_words(&labels, 4), Formulas::new(3, &labels, 1));
    let mut violated = 0;
    for _ in 0..300 {
        let (mut table, rng) = (Table::new(Kind::Dfa, 3), &mut formulas.rng);
        let states = [State::INITIAL, table.add_state(), table.add_state(), table.add_state()];
        for state in states {
            table.set_state_output(state, rng.random_bool(0.4).into());
            for input in table.inputs() {
                if let Some(&target) = states.get(rng.random_range(0..6)) {
                    table.set_target(state, input, target);
                }
            }
        }
        let dfa = Dfa::dfa(["c", "a", "b"].map(String::from).into_iter().collect(), table).unwrap();
        let sentence = formulas.sentence(4);
        let witness = sentence.dfa_violation(&dfa, Limits::new()).unwrap();
        let witness = witness.map(|word| word.join(" ").parse().unwrap());
        violated += usize::from(is_shortest(witness, &words, |word| {
            let symbols: Vec<_> = word.iter().map(|letter| letter.label().to_owned()).collect();
            dfa.accepts(&symbols) && !sentence.holds(word)
        }));
    }
    assert!(violated > 30, "only {violated} witnesses with letters");
}

#[test]
fn a_dfa_symbol_may_be_any_text() {
    let symbols = ["SYN/ACK", "a \"b\"", "not", "é", ""];
    let mut table = Table::new(Kind::Dfa, symbols.len());
    table.set_state_output(State::INITIAL, Output::ACCEPT);
    (0..5).for_each(|input| table.set_target(State::INITIAL, Input::new(input), State::INITIAL));
    let dfa = Dfa::dfa(symbols.into_iter().collect(), table).unwrap();
    let text = r#"not exists v, w, x, y, z: v < w and w < x and x < y and y < z and ""(v)
        and é(w) and not(x) and label(y) = "a \"b\"" and "SYN/ACK"(z)"#;
    let witness = sentence(text).dfa_violation(&dfa, Limits::new()).unwrap();
    assert_eq!(witness.unwrap(), ["", "é", "not", "a \"b\"", "SYN/ACK"]);
}

#[test]
fn a_path_that_reads_an_empty_register_is_no_word() {
    let model = automaton(&[1], &[(0, "ack(r1)", 1), (0, "req(new r1)", 0)]);
    let requested = sentence("forall x: ack(x) -> exists y: y < x and req(y) and x ~ y");
    assert_eq!(requested.violation(&model, Limits::new()).unwrap(), None);
}

#[test]
fn a_local_edge_needs_a_bound() {
    let model = automaton(&[0], &[(0, "a(local r1)", 0)]);
    let distinct = sentence("forall x, y: x ~ y -> x = y");
    assert!(distinct.violation(&model, Limits::new()).unwrap_err().to_string().contains("bound"));
    assert_eq!(distinct.violation(&model, within(1)).unwrap(), None);
    let witness = distinct.violation(&model, within(2)).unwrap().unwrap();
    assert_eq!(witness.to_string(), "a(1) a(2) a(1)");
}

#[test]
fn an_unknown_label_is_an_error_at_its_place() {
    let misspelt = sentence("forall x:\n  open(x) or clse(x)");
    let error = misspelt.violation(&flower(2, "open", "close"), Limits::new()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 2, column 14: unknown label `clse`: the labels are open, close\n    open(x) or \
         clse(x)\n               ^"
    );
}
