use bench_suite::generate::Recipe;
use bench_suite::registry::{Plan, Registry, Subject};
use bench_suite::{Grid, Progress, Targets, Verdict};
use oracles::testing::RandomWp;
use tempfile::tempdir;

use crate::{csv_of, grid_on, small_grid, timeless};

#[test]
fn a_row_has_the_counts_of_the_same_run_made_alone() {
    let results = small_grid().run(tempdir().unwrap()).unwrap();
    assert_eq!(results.rows().len(), 16);
    for row in results.rows() {
        let target = row.model.replace('-', ":").parse::<Recipe>().unwrap().model().unwrap();
        let subject = Subject::model(&target, None).unwrap().reference(&target).unwrap();
        let plan = Plan::new().learner(&*row.learner).oracle(&*row.oracle).seed(row.seed);
        let alone = Registry::standard().learn(&plan, subject).unwrap().statistics;
        let (learning, testing) = (alone.learning, alone.testing);
        let counts = [learning.queries, learning.symbols, testing.queries, testing.symbols];
        assert_eq!(
            [row.learning_queries, row.learning_symbols, row.testing_queries, row.testing_symbols],
            counts
        );
        assert_eq!((row.cost, row.rounds), (counts.iter().sum(), alone.rounds));
        assert_eq!((row.outcome, row.states), (Verdict::Equivalent, Some(row.target_states)));
    }
}

#[test]
fn rows_depend_neither_on_threads_nor_on_the_order_of_naming() {
    let one = small_grid().threads(1).run(tempdir().unwrap()).unwrap();
    let turned = grid_on(Targets::find(["gen:fifo:2", "gen:mealy:8"]).unwrap());
    let many = turned.learners(["rs", "dt", "rs"]).threads(7).run(tempdir().unwrap()).unwrap();
    assert_eq!(timeless(&one), timeless(&many));
}

#[test]
fn each_row_is_in_the_file_when_its_run_is_announced() {
    let folder = tempdir().unwrap();
    let (path, mut ended) = (folder.path().to_owned(), 0);
    let check = move |progress: Progress<'_>| {
        ended += usize::from(matches!(progress, Progress::Ended(_)));
        assert_eq!(csv_of(&path).lines().count(), 1 + ended);
    };
    small_grid().on_progress(check).run(&folder).unwrap();
    assert!(csv_of(&folder).starts_with("model,learner,oracle,seed,cost,encoding,outcome,"));
}

#[test]
fn an_oracle_for_machines_is_left_out_on_sessions_with_the_reason() {
    let mut registry = Registry::standard();
    registry.add_oracle("mine", |settings| RandomWp::new(settings.seed));
    let targets = Targets::find(["gen:dfa:5", "gen:fifo:2"]).unwrap();
    let grid = Grid::new(registry, targets).learners(["dt"]).oracles(["mine"]).seeds(1);
    let results = grid.run(tempdir().unwrap()).unwrap();
    assert_eq!(results.rows().iter().map(|row| &*row.model).collect::<Vec<_>>(), ["dfa-5"]);
    let reasons: Vec<_> = results.left_out().map(ToString::to_string).collect();
    assert_eq!(reasons, ["fifo-2: dt, mine: the oracle `mine` does not test session systems"]);
}

#[test]
fn encodings_multiply_only_the_session_targets() {
    let grid = small_grid().learners(["dt"]).oracles(["exact"]).seeds(1);
    let results = grid.encodings(["snf", "age"]).run(tempdir().unwrap()).unwrap();
    let encodings: Vec<_> = results.rows().iter().map(|row| &*row.encoding).collect();
    assert_eq!(encodings, ["age", "snf", ""]);
    let places: Vec<_> =
        results.ranking().iter().map(|place| (place.name(), place.models)).collect();
    assert_eq!(places, [("dt + exact (age)".into(), 2), ("dt + exact (snf)".into(), 2)]);
}

#[test]
fn a_bound_on_registers_cuts_the_target_down() {
    let grid = grid_on(Targets::find(["gen:bounded:3"]).unwrap()).max_registers(2);
    for row in grid.run(tempdir().unwrap()).unwrap().rows() {
        assert_eq!((row.outcome, row.target_states, row.registers), (Verdict::Equivalent, 4, 2));
    }
}

#[test]
fn a_grid_that_makes_no_sense_is_refused_before_it_writes() {
    let parent = tempdir().unwrap();
    let folder = parent.path().join("out");
    for (grid, cause) in [
        (small_grid().learners(["nope"]), "no learner is called `nope`"),
        (small_grid().oracles(["nope"]), "no oracle is called `nope`"),
        (small_grid().encodings(["nope"]), "no encoding is called `nope`"),
        (small_grid().seeds(u64::MAX), "limit"),
        (grid_on(Targets::find(["absent.dot"]).unwrap()), "absent.dot"),
    ] {
        let error = grid.run(&folder).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(!folder.exists());
}
