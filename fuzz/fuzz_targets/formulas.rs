#![no_main]

use learn_session::logic::Sentence;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Sentence>() {
        Ok(sentence) => {
            let printed = sentence.to_string();
            let back = printed.parse::<Sentence>().unwrap_or_else(|e| panic!("{e}\n{printed}"));
            assert_eq!(back, sentence);
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
