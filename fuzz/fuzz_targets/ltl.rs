#![no_main]

use learn_session::Limits;
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::logic::{Ltl, Specification};

const MODEL: &str =
    r#"digraph { p -> q [label="a/x"]; p -> p [label="b/y"]; q -> p [label="a/y"] }"#;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(formula) = text.parse::<Ltl>() else { return };
    let model = AnyModel::parse(MODEL, &ReadOptions::new()).expect("a Mealy machine").value;
    let _ = Specification::from(formula).violation(&model, Limits::new().max_states(2000));
});
