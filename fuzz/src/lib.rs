//! What the targets for model files all check.

use learn_core::format::decode_text;
use learn_register::RegisterMachine;
use learn_session::files::{AnyModel, EdgeLabels, ModelKind, ReadOptions};
use libfuzzer_sys::Corpus;

/// Reads a file as the command does, under options that its length picks. Whatever is read must
/// be written so that it reads back the same, with nothing assumed.
pub fn check_model(bytes: &[u8]) {
    let options = ReadOptions::new();
    let options = match bytes.len() % 12 {
        0 => options.kind(ModelKind::Dfa),
        1 => options.kind(ModelKind::Mealy),
        2 => options.kind(ModelKind::Moore),
        3 => options.kind(ModelKind::Session),
        4 => options.edge_labels(EdgeLabels::Split),
        5 => options.edge_labels(EdgeLabels::Whole),
        6 => options.initial("s1"),
        7 => options.kind(ModelKind::Nfa),
        _ => options,
    };
    let Ok(text) = decode_text(bytes.to_vec()) else { return };
    let Ok(model) = AnyModel::parse(&text.value, &options) else { return };
    let read_back = |written: &str| {
        let text = decode_text(written.into()).expect("what we write is text").value;
        let loaded = AnyModel::parse(&text, &ReadOptions::new());
        let loaded = loaded.unwrap_or_else(|error| panic!("{error}\n{written}"));
        assert_eq!(loaded.assumptions, [""; 0], "{written}");
        loaded.value
    };
    check_aut(&model.value);
    let (dot, json) = (model.value.to_dot(), model.value.to_json());
    assert_eq!(read_back(&dot).to_dot(), dot);
    assert_eq!(read_back(&model.value.to_stable_dot()).to_dot(), dot);
    assert_eq!(read_back(&json).to_json(), json);
    assert_eq!(read_back(&json).to_dot(), dot);
}

/// `.aut` keeps a model's behaviour, though not always its states.
fn check_aut(model: &AnyModel) {
    let Ok(bytes) = model.to_bytes("aut") else { return };
    let text = decode_text(bytes).expect("what we write is text").value;
    let back = AnyModel::parse(&text, &ReadOptions::new());
    let back = back.unwrap_or_else(|error| panic!("{error}\n{text}")).value;
    let as_dfa = |model: &AnyModel| match model {
        AnyModel::Dfa(dfa) => Some(Ok(dfa.clone())),
        AnyModel::Nfa(nfa) => Some(nfa.determinized(1000)),
        _ => None,
    };
    match (model, &back, as_dfa(model).zip(as_dfa(&back))) {
        (AnyModel::Mealy(a), AnyModel::Mealy(b), _) => assert_eq!(a.shortest_difference(b), None),
        (AnyModel::Mealy(a), ..) => assert_eq!(a.table().transition_count(), 0, "{text}"),
        (.., Some((Ok(a), Ok(b)))) => assert_eq!(a.shortest_difference(&b), None, "{text}"),
        (.., dfas) => assert!(dfas.is_some(), "{text}"),
    }
}

/// Like [`check_model`], for a text that starts with one of these keywords.
pub fn check_model_after(keywords: &[&str], bytes: &[u8]) -> Corpus {
    // Anything else goes to another reader, which has its own target.
    if !keywords.iter().any(|keyword| bytes.starts_with(keyword.as_bytes())) {
        return Corpus::Reject;
    }
    check_model(bytes);
    Corpus::Keep
}

/// Whatever is read as a register machine must be written so that it reads back the same.
pub fn check_register_machine(start: &str, bytes: &[u8]) -> Corpus {
    let Some(text) = std::str::from_utf8(bytes).ok().filter(|text| text.starts_with(start)) else {
        return Corpus::Reject;
    };
    let Ok(machine) = text.parse::<RegisterMachine>() else { return Corpus::Keep };
    let read_back = |written: String| -> RegisterMachine {
        written.parse().unwrap_or_else(|error| panic!("{error}\n{written}"))
    };
    assert_eq!(read_back(machine.to_dot()).to_dot(), machine.to_dot());
    assert_eq!(read_back(machine.to_json()).to_json(), machine.to_json());
    if let Ok(xml) = machine.to_xml() {
        let back = read_back(xml);
        let found = machine.comparison(&back).max_situations(1000).first();
        assert_eq!(found.ok().flatten(), None);
    }
    Corpus::Keep
}
