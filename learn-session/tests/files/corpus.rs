//! Published models, against the kind and size that the corpus lists for each.

use std::path::{Path, PathBuf};

use learn_session::files::{AnyModel, ReadOptions};

fn corpus() -> PathBuf {
    std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS names the corpus").into()
}

/// Loads a model, and checks that it survives both formats.
fn load(path: &Path) -> AnyModel {
    let model = AnyModel::load(path, &ReadOptions::new()).unwrap().value;
    let json = model.to_json();
    for text in [&model.to_dot(), &json] {
        let back = AnyModel::parse(text, &ReadOptions::new()).unwrap();
        assert!(back.assumptions.is_empty() && back.value.to_json() == json, "{path:?}");
    }
    model
}

#[test]
#[ignore = "needs the corpus"]
fn every_listed_model_has_its_kind_states_and_inputs() {
    let list = std::fs::read_to_string(corpus().join("SOURCES.tsv")).unwrap();
    assert!(list.lines().count() > 1);
    for row in list.lines().skip(1) {
        let fields: Vec<_> = row.split('\t').collect();
        let model = load(&corpus().join(fields[0]));
        let table = match &model {
            AnyModel::Dfa(dfa) => dfa.table(),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => machine.table(),
            other => panic!("{other:?}"),
        };
        let found = format!("{} {} {}", model.kind(), table.state_count(), table.input_count());
        assert_eq!(found, fields[1..4].join(" "), "{}", fields[0]);
        // A wrong initial state would leave some behind.
        assert_eq!(table.breadth_first().len(), table.state_count(), "{}", fields[0]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_automaton_over_data_words_survives() {
    for folder in ["session/paper", "session/families"] {
        let files: Vec<_> = std::fs::read_dir(corpus().join(folder)).unwrap().collect();
        assert!(!files.is_empty());
        for file in files {
            assert!(load(&file.unwrap().path()).kind().has_data());
        }
    }
}
