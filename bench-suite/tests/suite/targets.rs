use std::fs;
use std::path::PathBuf;

use bench_suite::Targets;
use bench_suite::generate::{Recipe, random_dfa};
use learn_session::Limits;
use learn_session::files::{AnyModel, ReadOptions};
use tempfile::{TempDir, tempdir};

fn tree(models: &[&str]) -> TempDir {
    let root = tempdir().unwrap();
    for name in models {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, random_dfa(3, 2, 0).unwrap().to_dot()).unwrap();
    }
    root
}

#[test]
fn files_with_one_stem_are_kept_apart_by_the_least_of_their_paths() {
    let root = tree(&["a/m.dot", "b/deep/x.DOT", "b/m.dot", "n.dot", "n.gv", "fifo-2.dot"]);
    let names = Targets::find([root.path(), "gen:fifo:2".as_ref()]).unwrap().names();
    assert_eq!(names, ["a/m", "x", "b/m", "fifo-2.dot", "n.dot", "n.gv", "fifo-2"]);
}

#[test]
fn a_search_passes_over_what_is_no_model_and_finds_nothing_twice() {
    let root = tree(&["m.dot", "notes.txt", ".hidden/h.dot", "out/grid.json", "out/results.csv"]);
    #[cfg(unix)]
    std::os::unix::fs::symlink(root.path(), root.path().join("loop")).unwrap();
    let targets = Targets::find([root.path(), &root.path().join("m.dot"), root.path()]).unwrap();
    assert_eq!((targets.names(), targets.skipped()), (vec!["m".into()], &[][..]));
}

#[test]
fn what_cannot_be_read_is_skipped_with_its_cause() {
    let (root, empty) = (tree(&["good.dot"]), tempdir().unwrap());
    fs::write(root.path().join("bad.dot"), "digraph {\n a -> }").unwrap();
    let targets = Targets::find([root.path(), empty.path(), "absent.dot".as_ref()]).unwrap();
    assert_eq!(targets.names(), ["good"]);
    let [bad, barren, absent] = targets.skipped() else { panic!("{:?}", targets.skipped()) };
    assert!(bad.what.ends_with("bad.dot") && bad.why.starts_with("line 2"), "{bad}");
    assert!(barren.why.contains("no .dot") && absent.what == "absent.dot");
}

#[test]
fn a_faulty_recipe_says_what_would_be_right() {
    for (recipe, cause) in [
        ("gen:nfa:3", "the generators are dfa, mealy"),
        ("gen:mealy", "give a size"),
        ("gen:mealy:3:seed=x", "whole number"),
        ("gen:dfa:3:outputs=2", "settings of dfa are inputs, seed"),
        ("gen:fifo:3:seed=1", "only a size"),
        ("gen:dfa:999999999", "limit"),
    ] {
        let error = Targets::find([recipe]).unwrap_err().to_string();
        assert!(error.contains(recipe) && error.contains(cause), "{error}");
    }
}

#[test]
#[ignore = "needs AUTOLEARN_CORPUS"]
fn generated_families_are_those_of_the_corpus() {
    let corpus = PathBuf::from(std::env::var_os("AUTOLEARN_CORPUS").unwrap());
    let files: Vec<_> = fs::read_dir(corpus.join("session/families")).unwrap().collect();
    assert!(files.len() >= 18);
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let recipe: Recipe =
            path.file_stem().unwrap().to_str().unwrap().replace('-', ":").parse().unwrap();
        let theirs = AnyModel::load(&path, &ReadOptions::new()).unwrap().value;
        let (AnyModel::Session(ours), AnyModel::Session(theirs)) =
            (recipe.model().unwrap(), theirs)
        else {
            panic!("{path:?} is no session automaton")
        };
        assert_eq!(ours.shortest_difference(&theirs, Limits::new()).unwrap(), None, "{path:?}");
    }
}

#[test]
fn targets_can_cross_catch_unwind() {
    let targets = Targets::find(["gen:dfa:4"]).unwrap();
    assert!(std::panic::catch_unwind(|| targets.names()).is_ok());
    assert!(std::panic::catch_unwind(move || drop(targets)).is_ok());
}
