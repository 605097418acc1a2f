//! The answer store: resuming, refusing, and reading what an earlier release wrote.

use std::fs;
use std::path::{Path, PathBuf};

use learn_core::{AnswerStore, Error, Experiment, Kind, Teacher};
use learn_regular::DiscriminationTree;
use oracles::store::{Identity, Store};
use oracles::testing::RandomWp;
use rusqlite::Connection;
use tempfile::TempDir;

use crate::mock::{Mock, Slip, assert_right, learners, machine, thorough};

type Entry = (Vec<String>, Vec<Option<String>>);

fn scratch() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("answers ?#%.db");
    (folder, path)
}

fn mealy(system: &str) -> Identity {
    Identity::machine(Kind::Mealy, system)
}

fn session(labels: &str) -> Identity {
    Identity::session(&labels.parse().unwrap(), "one")
}

fn stored(system: &Mock, workers: usize, path: &Path) -> Teacher<u8, u8> {
    system.teacher(workers).store(Store::open(path, &mealy("mock")).unwrap()).unwrap()
}

/// The entries of `sample-1.db`.
fn sample() -> Vec<Entry> {
    let entry = |word: &[&str], outputs: &[&str]| {
        let outputs = outputs.iter().map(|output| Some(output.to_string()));
        (word.iter().map(|i| i.to_string()).collect(), [None].into_iter().chain(outputs).collect())
    };
    vec![entry(&["a b", "é"], &["", "null"]), entry(&["'); --\"", "a b"], &["a b", "1"])]
}

fn fill(path: &Path, identity: &Identity) {
    let mut store = Store::open(path, identity).unwrap();
    sample().iter().for_each(|(word, outputs)| store.record(word, outputs).unwrap());
}

fn entries(path: &Path, identity: &Identity) -> Result<Vec<Entry>, learn_core::SystemError> {
    let mut entries = Vec::new();
    Store::open(path, identity)?
        .load(&mut |word, seen| entries.push((word.into(), seen.into())))?;
    Ok(entries)
}

#[track_caller]
fn assert_refused(path: &Path, identity: &Identity, reason: &str) {
    let before = fs::read(path).ok();
    let error = Store::open(path, identity).unwrap_err().to_string();
    assert!(error.contains(reason) && error.contains(path.to_str().unwrap()), "{error}");
    assert!(fs::read(path).ok() == before, "the file has changed");
}

#[test]
fn a_run_cut_short_again_and_again_repeats_no_query() {
    let truth = machine(Kind::Mealy, 6);
    for (learner, workers) in learners().into_iter().zip([1, 4, 1, 1, 4, 1]) {
        let (system, (_folder, path)) = (Mock::new(&truth), scratch());
        let run = |teacher: Teacher<u8, u8>| {
            let oracle = RandomWp::new(0).tests(300);
            Experiment::new(teacher.recheck_store_with(0), learner.clone(), oracle)
        };
        for budget in [1, 7, 30, 100] {
            run(stored(&system, workers, &path)).max_queries(budget).run().unwrap();
        }
        let (resumed, plain) =
            (run(stored(&system, workers, &path)).run().unwrap(), Mock::new(&truth));
        assert_eq!(resumed.model, run(plain.teacher(1)).run().unwrap().model);
        let runs = system.runs();
        assert!(workers > 1 || runs == plain.runs());
        run(stored(&system, 1, &path)).run().unwrap();
        assert_eq!(system.runs(), runs);
        let kept = Store::open(&path, &mealy("mock")).unwrap().answer_count().unwrap();
        assert_eq!(kept as usize, runs.len());
    }
}

#[test]
fn a_stored_lie_is_corrected_for_good_by_a_run_with_retries() {
    let (truth, (_folder, path)) = (machine(Kind::Mealy, 6), scratch());
    let system = Mock::slipping_once(&truth, 0, Slip::Lie);
    let run = |retries| {
        let teacher = stored(&system, 1, &path).retries(retries);
        Experiment::new(teacher, DiscriminationTree::start, thorough()).run()
    };
    assert!(matches!(run(0), Err(Error::Conflict { .. })));
    assert_right(&run(1).unwrap(), &truth);
    assert_right(&run(0).unwrap(), &truth);
}

#[test]
fn inputs_may_be_added_dropped_and_reordered() {
    let (system, (_folder, path)) = (Mock::new(&machine(Kind::Mealy, 6)), scratch());
    for inputs in [&[0, 1][..], &[2, 1, 0], &[1]] {
        let store = Store::open(&path, &mealy("mock")).unwrap();
        let teacher = Teacher::reactive_mealy(inputs.to_vec(), system.clone());
        let teacher = teacher.recheck_store_with(0).store(store).unwrap();
        let learned = Experiment::new(teacher, DiscriminationTree::start, thorough()).run();
        assert!(learned.unwrap().model.inputs().iter().eq(inputs));
    }
    let runs = system.runs();
    assert_eq!(std::collections::HashSet::<_>::from_iter(&runs).len(), runs.len());
}

#[test]
fn another_kind_system_or_arity_is_refused_with_the_reason() {
    let (_folder, path) = scratch();
    fill(&path, &session("req/1"));
    Store::open(&path, &session("ack/2")).unwrap();
    assert_refused(&path, &mealy("one").moved(true), "another kind: session, not mealy");
    assert_refused(&path, &session("req/2").moved(true), "req/1, not req/2");
    assert_refused(&path, &session("new/0,ack/1"), "ack/2, not ack/1");
    let elsewhere = Identity::session(&"req".parse().unwrap(), "two");
    assert_refused(&path, &elsewhere, "another system: `one`, not `two`");
    assert!(Store::open(&path, &elsewhere).unwrap_err().is_other_system());
    assert_eq!(entries(&path, &elsewhere.clone().moved(true)).unwrap(), sample());
    assert_eq!(entries(&path, &elsewhere).unwrap(), sample());
}

#[test]
fn an_empty_file_or_a_store_with_no_answers_suits_any_system() {
    let (_folder, path) = scratch();
    fs::write(&path, "").unwrap();
    for identity in [session("req/1"), session("req/2"), mealy("two")] {
        assert_eq!(entries(&path, &identity).unwrap(), []);
    }
}

#[test]
fn other_files_and_newer_stores_are_left_untouched() {
    let (folder, path) = scratch();
    fs::write(&path, "digraph {}").unwrap();
    assert_refused(&path, &mealy("one"), "not an answer store");
    assert_refused(folder.path(), &mealy("one"), "not an answer store");
    assert_refused(&folder.path().join("no/such"), &mealy("one"), "cannot be opened");
    let [other, newer] = ["other", "newer"].map(|name| folder.path().join(name));
    Connection::open(&other).unwrap().execute_batch("CREATE TABLE answers (x)").unwrap();
    assert_refused(&other, &mealy("one"), "not an answer store");
    fill(&newer, &mealy("one"));
    Connection::open(&newer).unwrap().pragma_update(None, "user_version", 2).unwrap();
    assert_refused(&newer, &mealy("one"), "format version 2, but this release reads only up to 1");
}

#[test]
fn a_store_serves_one_run_at_a_time() {
    let (_folder, path) = scratch();
    let first = Store::open(&path, &mealy("one")).unwrap();
    assert_refused(&path, &mealy("one"), "in use by another run");
    drop(first);
    fill(&path, &mealy("one"));
}

#[test]
fn damage_is_an_error() {
    for damage in ["UPDATE answers SET outputs = '[null]'", "DELETE FROM symbols", "VACUUM"] {
        let (_folder, path) = scratch();
        fill(&path, &mealy("one"));
        Connection::open(&path).unwrap().execute_batch(damage).unwrap();
        if damage == "VACUUM" {
            fs::File::options().write(true).open(&path).unwrap().set_len(2000).unwrap();
        }
        assert!(entries(&path, &mealy("one")).unwrap_err().to_string().contains("is damaged"));
    }
}

#[test]
fn a_store_of_format_1_is_still_read() {
    let (_folder, path) = scratch();
    fs::write(&path, include_bytes!("sample-1.db")).unwrap();
    assert_eq!(entries(&path, &mealy("sample")).unwrap(), sample());
}

#[test]
fn a_store_of_any_kind_gives_back_repeated_runs_in_order_and_can_be_read_untouched() {
    let (folder, path) = scratch();
    let identity = Identity::new("stochastic", "coin").with_labels(&"toss/2".parse().unwrap());
    let toss = |side: &str| (vec!["toss".to_owned()], vec![None, Some(side.to_owned())]);
    let tosses: Vec<Entry> = ["heads", "tails", "tails", "heads"].map(toss).into();
    let mut store = Store::open(&path, &identity).unwrap();
    tosses.iter().for_each(|(word, outputs)| store.record(word, outputs).unwrap());
    assert!(Store::open_read_only(&path).unwrap_err().to_string().contains("in use"));
    // What `kill -9` leaves: the newest answers are only in the log.
    let killed = tempfile::tempdir().unwrap();
    for file in fs::read_dir(folder.path()).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), killed.path().join(file.file_name())).unwrap();
    }
    drop(store);
    for path in [path.clone(), killed.path().join(path.file_name().unwrap())] {
        let (before, mut read) = (fs::read(&path).unwrap(), Vec::<Entry>::new());
        let mut store = Store::open_read_only(&path).unwrap();
        store.load(&mut |word, seen| read.push((word.into(), seen.into()))).unwrap();
        assert_eq!((read, store.identity().kind()), (tosses.clone(), "stochastic"));
        assert_eq!(store.identity().labels().arity("toss"), Some(2));
        assert!(store.record(&tosses[0].0, &tosses[0].1).is_err());
        drop(store);
        assert!(Store::is_store(&path) && fs::read(&path).unwrap() == before);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    let missing = folder.path().join("missing");
    assert!(Store::open_read_only(&missing).is_err() && !missing.exists());
    assert!(!Store::is_store(folder.path()));
}
