//! The learners on published models, whose sizes are known from elsewhere.

use std::path::PathBuf;

use learn_core::format::{Diagram, ModelKind, ReadOptions};
use learn_core::{Algorithm, Machine, Symbol, Teacher};
use learn_regular::{Adt, DiscriminationTree, KearnsVazirani, LSharp, LStar, RivestSchapire, Ttt};

/// Learns every model in a folder of the corpus, and checks its number of states.
fn learn_all(folder: &str, algorithms: &[Algorithm]) {
    let corpus = PathBuf::from(std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS"));
    let sources = std::fs::read_to_string(corpus.join("SOURCES.tsv")).unwrap();
    let rows: Vec<_> = sources.lines().filter(|row| row.starts_with(folder)).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let fields: Vec<_> = row.split('\t').collect();
        let diagram = Diagram::load(corpus.join(fields[0]), &ReadOptions::new()).unwrap().value;
        for algorithm in algorithms {
            let states = match diagram.kind() {
                ModelKind::Dfa => learn(diagram.to_dfa().unwrap(), algorithm),
                _ => learn(diagram.to_machine().unwrap(), algorithm),
            };
            assert_eq!(states.to_string(), fields[2], "{}", fields[0]);
        }
    }
}

/// The states of the last hypothesis, which is not minimised.
fn learn<O: Symbol>(machine: Machine<String, O>, algorithm: &Algorithm) -> usize {
    let mut teacher = Teacher::simulating(machine.inputs().iter().cloned(), machine.clone());
    let truth = teacher.table_of(&machine);
    let mut learner = algorithm.start(&mut teacher).unwrap();
    while let Some(word) = learner.hypothesis().shortest_difference(&truth) {
        learner.refine(&word, &mut teacher).unwrap();
    }
    learner.hypothesis().state_count()
}

fn tree_learners() -> [Algorithm; 4] {
    [DiscriminationTree::start.into(), Ttt::start.into(), Adt::start.into(), LSharp::start.into()]
}

#[test]
#[ignore = "needs the corpus"]
fn all_learn_the_protocols() {
    learn_all("models/protocols/", &[LStar::start.into(), RivestSchapire::start.into()]);
    learn_all("models/protocols/", &[KearnsVazirani::start.into()]);
    learn_all("models/protocols/", &tree_learners());
}

#[test]
#[ignore = "needs the corpus"]
fn tree_learners_learn_the_industrial_models() {
    learn_all("models/industrial/", &tree_learners());
}

#[test]
#[ignore = "needs the corpus"]
fn tree_learners_learn_the_dfas() {
    learn_all("models/dfa/", &tree_learners());
}
