//! Automata over data words in DOT and JSON.

use learn_session::DataWord;
use learn_session::files::{AnyModel, FileError, ModelKind, ReadOptions};

fn read(statements: &str, options: &ReadOptions) -> Result<AnyModel, FileError> {
    let text = format!("digraph {{ __start0 -> p; q [shape=doublecircle];\n{statements} }}");
    let loaded = AnyModel::parse(&text, options)?;
    assert_eq!(loaded.assumptions, [""; 0]);
    Ok(loaded.value)
}

#[test]
fn the_kind_is_declared_asked_for_or_given_away() {
    let (any, session) = (ReadOptions::new(), ReadOptions::new().kind(ModelKind::Session));
    let dfa = ReadOptions::new().kind(ModelKind::Dfa);
    for (statements, options, kind) in [
        (r#"p -> q [label="a(r1, new r2)"]"#, &any, ModelKind::Session),
        (r#"p -> q [label="a(new r1)"]"#, &dfa, ModelKind::Dfa),
        (r#"p -> q [label="a(local r1)"]"#, &any, ModelKind::FreshRegister),
        (r#"p -> q [label="a(local r1)"]"#, &session, ModelKind::FreshRegister),
        (r#"p -> q [label="a(new road)"]"#, &any, ModelKind::Dfa),
        ("p -> q [label=commit]", &any, ModelKind::Dfa),
        ("p -> q [label=commit]", &session, ModelKind::Session),
        ("kind=session; p -> q [label=commit]", &any, ModelKind::Session),
        (r#"kind="fresh-register""#, &session, ModelKind::FreshRegister),
    ] {
        assert_eq!(read(statements, options).unwrap().kind(), kind, "{statements}");
    }
}

#[test]
fn nondeterminism_and_lists_survive_both_formats() {
    let edges = r#"p -> p [label="a(new r1), b(r1, new r2)"]; p -> q [label="a(new  r1)\nstop"]"#;
    let model = read(edges, &ReadOptions::new()).unwrap();
    let AnyModel::Session(automaton) = &model else { panic!("{model:?}") };
    assert_eq!((automaton.state_count(), automaton.transition_count()), (2, 4));
    assert!(automaton.accepts(&"a(1) b(1,2) a(3)".parse::<DataWord>().unwrap()));
    assert!(!automaton.accepts(&"a(1) a(1)".parse::<DataWord>().unwrap()));
    for text in [model.to_dot(), model.to_json(), automaton.to_dot(), automaton.to_json()] {
        assert_eq!(AnyModel::parse(&text, &ReadOptions::new()).unwrap().value, model);
    }
}

#[test]
fn only_json_keeps_a_label_that_no_edge_uses() {
    let json = read(r#"p -> q [label="a(new r1)"]"#, &ReadOptions::new()).unwrap().to_json();
    let json = json.replace(r#"["a/1"]"#, r#"["a/1","spare/2"]"#);
    let model = AnyModel::parse(&json, &ReadOptions::new()).unwrap().value;
    assert_eq!(model.to_json(), json);
    let folder = tempfile::tempdir().unwrap();
    assert!(model.save(folder.path().join("m.dot")).unwrap().warnings[0].contains("`spare/2`"));
}

#[test]
fn a_bad_letter_is_named_with_its_file_and_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let too_many = format!("b({})", ["r1"; 65].join(","));
    for (label, cause) in [
        ("a(fresh r1)", "`new`"),
        ("a(new r0)", "r1 to r255"),
        ("a(new r99999999999999999999)", "r1 to r255"),
        ("a(r1, r1)", "two arities"),
        ("a(local r1)", "fresh-register"),
        (&too_many, "limit is 64"),
    ] {
        let edges = format!("p -> p [label=\"a(new r1)\"]\np -> p [label=\"{label}\"]");
        std::fs::write(&file, format!("digraph {{ kind=session\n{edges} }}")).unwrap();
        let message = AnyModel::load(&file, &ReadOptions::new()).unwrap_err().to_string();
        let place = format!("{}: line 3: ", file.path().display());
        assert!(message.starts_with(&place) && message.contains(cause), "{message}");
    }
}
