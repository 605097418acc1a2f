//! What the targets for DOT and JSON both check.

use learn_core::format::decode_text;
use learn_session::files::{AnyModel, EdgeLabels, ModelKind, ReadOptions};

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
    let (dot, json) = (model.value.to_dot(), model.value.to_json());
    assert_eq!(read_back(&dot).to_dot(), dot);
    assert_eq!(read_back(&json).to_json(), json);
    assert_eq!(read_back(&json).to_dot(), dot);
}
