//! Huge and deep formulas: handled within a test thread's stack, or refused by a named limit.

use learn_core::Error;
use learn_session::Limits;
use learn_session::logic::{Formula, Sentence};

use crate::support::{flower, word};
use crate::{compiled, sentence, within};

/// Each repeats an opening and a closing around `true`.
const NESTINGS: [(&str, &str); 8] = [
    ("(", ")"),
    ("not ", ""),
    ("not (", ")"),
    ("true -> ", ""),
    ("true <-> ", ""),
    ("(", " and true)"),
    ("false or (", ")"),
    ("(exists x: ", ")"),
];

fn nested((opening, closing): (&str, &str), times: usize) -> String {
    opening.repeat(times) + "true" + &closing.repeat(times)
}

fn goes_through_every_pass(text: &str) {
    let parsed = sentence(text);
    assert_eq!(sentence(&parsed.to_string()), parsed.clone());
    assert!(parsed.holds(&word("a(1)")));
    assert!(compiled(text, "a", within(1)).unwrap().accepts(&word("a(1)")));
    let witness = parsed.violation(&flower(1, "a", "a"), Limits::new()).unwrap();
    assert!(witness.is_none_or(|word| word.is_empty()));
}

#[test]
fn nesting_up_to_the_limit_works() {
    for nesting in NESTINGS {
        goes_through_every_pass(&nested(nesting, Sentence::MAX_DEPTH));
    }
    let names: Vec<_> = (0..Sentence::MAX_VARIABLES).map(|index| format!("x{index}")).collect();
    let chain: Vec<_> = names.windows(2).map(|pair| pair.join(" = ")).collect();
    let body = format!("{}{}", "true -> ".repeat(250), chain.join(" and "));
    goes_through_every_pass(&format!("exists {}: {body}", names.join(", ")));
}

#[test]
fn deeper_nesting_is_refused_in_a_short_message() {
    for nesting in NESTINGS {
        for times in [Sentence::MAX_DEPTH + 1, 20_000] {
            let error = nested(nesting, times).parse::<Sentence>().unwrap_err().to_string();
            assert!(error.contains("limit of 256") && error.len() < 600, "{error}");
        }
    }
    let many = format!("exists {}x: true", "x, ".repeat(1000));
    assert!(many.parse::<Sentence>().unwrap_err().cause().contains("limit of 256 variables"));
}

#[test]
fn a_long_chain_is_one_level() {
    for connective in ["and", "or"] {
        goes_through_every_pass(&format!("true{}", format!(" {connective} true").repeat(20_000)));
    }
}

#[test]
fn a_deep_tree_built_by_hand_is_refused_and_dropped() {
    let deep = (0..200_000).fold(Formula::Constant(true), |formula, _| !formula);
    assert!(Sentence::new(deep).unwrap_err().to_string().contains("limit of 256"));
}

/// There is an `a` with exactly `distance` letters after it: 2^(distance + 1) states.
fn far_from_the_end(distance: usize) -> String {
    let steps: String =
        (0..distance).map(|i| format!("exists x{0}: x{0} = x{i} + 1 and ", i + 1)).collect();
    format!("exists x0: a(x0) and {steps}not exists y: x{distance} < y")
}

#[test]
fn an_explosion_names_the_limit_on_states() {
    let limits = Limits::new().max_states(1000);
    assert_eq!(compiled(&far_from_the_end(7), "a/0,b/0", limits).unwrap().state_count(), 256);
    let error = compiled(&far_from_the_end(40), "a/0,b/0", limits).unwrap_err();
    assert!(matches!(error, Error::TooManyStates { limit: 1000 }), "{error}");
}

#[test]
fn checking_guesses_the_outermost_variable_and_so_does_not_explode() {
    let never = sentence(&format!("not {}", far_from_the_end(40)));
    let witness = never.violation(&flower(1, "a", "b"), Limits::new().max_states(1000)).unwrap();
    assert_eq!(witness.unwrap().len(), 41);
}

#[test]
fn an_explosion_of_diagrams_in_few_states_names_its_limit() {
    let sets = |letter| (0..40).map(|i| format!("{letter}{i}")).collect::<Vec<_>>().join(", ");
    let equal: Vec<_> = (0..40).map(|i| format!("(forall x: x in X{i} <-> x in Y{i})")).collect();
    let text = format!("exists {}, {}: {}", sets('X'), sets('Y'), equal.join(" and "));
    let error = compiled(&text, "a/0", Limits::new().max_states(1000)).unwrap_err();
    assert!(error.to_string().contains("limit of 1048576 decision-diagram nodes"), "{error}");
}
