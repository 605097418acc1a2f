//! `format-1` was written by the first release, and `own-system` by a grid on a system with no known
//! model. Neither must ever be changed.

use std::fs;

use bench_suite::registry::Registry;
use bench_suite::{Grid, Results, Targets, Verdict};
use tempfile::{TempDir, tempdir};

use crate::csv_of;

const ROWS: &str = include_str!("format-1/results.csv");
const PLAN: &str = include_str!("format-1/grid.json");

fn folder(rows: &str, plan: &str) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("results.csv"), rows).unwrap();
    fs::write(folder.path().join("grid.json"), plan).unwrap();
    folder
}

fn grid() -> Grid {
    let recipes = ["gen:combination:3", "gen:dfa:4", "gen:fifo:2", "gen:mealy:90", "gen:moore:4"];
    let grid = Grid::new(Registry::standard(), Targets::find(recipes).unwrap());
    grid.learners(["dt"]).oracles(["exact"]).encodings(["age"]).seeds(1).max_queries(200)
}

#[test]
fn the_first_format_opens() {
    let results = Results::read([folder(ROWS, PLAN)]).unwrap();
    let failures: Vec<_> = results.rows().iter().filter(|row| row.failed()).collect();
    assert_eq!((results.rows().len(), results.missing().len(), results.skipped().len()), (5, 0, 1));
    assert_eq!((&*failures[0].model, failures[0].outcome), ("mealy-90", Verdict::Budget));
}

/// This also pins the fingerprints, and through them what the generators make.
#[test]
fn the_first_format_resumes() {
    let folder = folder(ROWS, PLAN);
    assert_eq!(grid().seeds(2).run(&folder).unwrap().rows().len(), 10);
    assert!(ROWS.lines().all(|line| csv_of(&folder).contains(line)));
}

#[test]
fn a_row_that_only_passed_its_tests_opens() {
    let stored =
        folder(include_str!("own-system/results.csv"), include_str!("own-system/grid.json"));
    let results = Results::read([stored]).unwrap();
    let [row] = results.rows() else { panic!("{:?}", results.rows()) };
    assert_eq!((row.outcome, row.target_states, row.failed()), (Verdict::PassedTests, 0, false));
    assert!(results.missing().is_empty());
}

#[test]
fn a_newer_format_is_refused() {
    let rows = "model,learner,oracle,seed,cost,format_version,more\nm,dt,exact,0,1,2,x\n";
    let newer = folder(rows, PLAN);
    for error in [
        grid().run(&newer).unwrap_err(),
        Results::read([&newer]).unwrap_err(),
        grid().run(folder(ROWS, r#"{"format_version": 2}"#)).unwrap_err(),
        Results::read([folder(ROWS, r#"{"format_version": 2}"#)]).unwrap_err(),
    ] {
        assert!(error.to_string().contains("format version 2 is newer"), "{error}");
    }
    assert_eq!(csv_of(&newer), rows);
}
