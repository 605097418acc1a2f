#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use learn_core::format::{join_word, split_word};
use learn_session::{DataWord, Signature, SymbolicWord, bound, concretize, renumber, snf};

/// The value of the text, if it has one, which must print as text of the same value.
fn parsed<T: FromStr + Display + Debug + PartialEq>(text: &str) -> Option<T> {
    let value: T = text.parse().ok()?;
    assert_eq!(value.to_string().parse::<T>().ok().as_ref(), Some(&value));
    Some(value)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(symbols) = split_word(text) {
        assert_eq!(split_word(&join_word(&symbols)).unwrap(), symbols);
    }
    assert_eq!(split_word(&join_word([text, text])).unwrap(), [text, text]);
    parsed::<Signature>(text);
    if let Some(word) = parsed::<DataWord<String>>(text) {
        let normal = snf(&word);
        assert_eq!(concretize(&normal), Some(renumber(&word)));
        assert_eq!(normal.iter().map(|letter| letter.registers()).max().unwrap_or(0), bound(&word));
    }
    if let Some(word) = parsed::<SymbolicWord>(text) {
        concretize(&word);
    }
});
