//! `samples/` holds a file of each kind and format, as release 0.1 wrote it. Every later release
//! must read them with the same meaning, so they are never edited.

use learn_session::DataWord;
use learn_session::files::{AnyModel, ReadOptions};

fn samples(kind: &str) -> [AnyModel; 2] {
    ["dot", "json"].map(|extension| {
        let path = format!("{}/tests/files/samples/{kind}.{extension}", env!("CARGO_MANIFEST_DIR"));
        let loaded = AnyModel::load(path, &ReadOptions::new()).unwrap();
        assert_eq!((&*loaded.value.kind().to_string(), loaded.assumptions.len()), (kind, 0));
        loaded.value
    })
}

fn word<const N: usize>(symbols: [&str; N]) -> [String; N] {
    symbols.map(String::from)
}

#[test]
fn dfa() {
    for model in samples("dfa") {
        let AnyModel::Dfa(dfa) = model else { unreachable!() };
        assert!(dfa.accepts(&word(["a,b", "\"", "", "a,b"])));
        assert!(!dfa.accepts(&word(["a,b", ""])) && !dfa.accepts(&word(["\""])));
    }
}

#[test]
fn mealy_and_moore() {
    for model in samples("mealy") {
        let AnyModel::Mealy(mealy) = model else { unreachable!() };
        assert_eq!(mealy.run(&word(["SYN/ACK", "a / b", "\\"])).unwrap(), ["é", " x", ""]);
    }
    for model in samples("moore") {
        let AnyModel::Moore(moore) = model else { unreachable!() };
        assert_eq!(moore.run(&word(["go", "go"])).unwrap(), ["idle", "{a|b}->c", "idle"]);
    }
}

#[test]
fn automata_over_data_words() {
    let word = |text: &str| text.parse::<DataWord>().unwrap();
    for model in samples("session") {
        let AnyModel::Session(automaton) = model else { unreachable!() };
        assert!(automaton.accepts(&word("join(1) forw(1,2) commit")));
        assert!(!automaton.accepts(&word("join(1) forw(1,1) commit")));
    }
    for model in samples("fresh-register") {
        let AnyModel::FreshRegister(automaton) = model else { unreachable!() };
        assert!(
            automaton.accepts(&word("a(1) a(2) a(1)")) && !automaton.accepts(&word("a(1) a(1)"))
        );
    }
}

/// Stores and benchmark folders know a model by a hash of this text.
#[test]
fn the_stable_text_is_that_of_release_0_1() {
    for name in ["dfa", "mealy", "moore", "session", "fresh-register", "odd-mealy", "odd-moore"] {
        let path = format!("{}/tests/files/samples/{name}.dot", env!("CARGO_MANIFEST_DIR"));
        let text = std::fs::read_to_string(path).unwrap();
        let loaded = AnyModel::parse(&text, &ReadOptions::new()).unwrap();
        assert_eq!((loaded.value.to_stable_dot(), loaded.assumptions.len()), (text, 0));
    }
}

#[test]
fn symbols_that_other_dialects_give_a_meaning() {
    let text = include_str!("samples/odd-mealy.dot");
    let AnyModel::Mealy(mealy) = AnyModel::parse(text, &ReadOptions::new()).unwrap().value else {
        unreachable!()
    };
    let outputs = mealy.run(&word(["Other", "&eacute;", "go:0.5", "*"])).unwrap();
    assert_eq!(outputs, ["HTTP/1.1 200", "", "&rarr;", "a / b"]);
}
