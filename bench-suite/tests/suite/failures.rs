use std::time::Duration;

use bench_suite::registry::Registry;
use bench_suite::{Grid, Results, Targets, Verdict};
use learn_core::{EquivalenceOracle, Error, Input, Model, Queries, Result, TeacherOf};
use learn_regular::DiscriminationTree;
use tempfile::tempdir;

/// Claims to have proved every hypothesis right.
struct Liar;

impl<M: Model> EquivalenceOracle<M> for Liar {
    fn find_counterexample(
        &mut self,
        _: &M::Hypothesis,
        _: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>> {
        Ok(None)
    }

    fn is_exact(&self) -> bool {
        true
    }
}

/// Runs a learner that does this in place of learning, and then a sound one, on one thread.
fn with_learner(
    fault: fn(&mut dyn Queries) -> Result<DiscriminationTree>,
    max_time: Duration,
) -> Results {
    let mut registry = Registry::standard();
    registry.add_learner("broken", fault);
    let grid = Grid::new(registry, Targets::find(["gen:mealy:3"]).unwrap()).threads(1).seeds(1);
    let folder = tempdir().unwrap();
    grid.learners(["broken", "dt"]).oracles(["exact"]).max_time(max_time).run(&folder).unwrap();
    let results = Results::read([&folder]).unwrap();
    assert_eq!(results.rows()[1].outcome, Verdict::Equivalent);
    results
}

#[test]
fn a_panic_is_a_row_with_its_message_and_its_cost() {
    let fault = |queries: &mut dyn Queries| {
        let output = queries.output(&[Input::new(0); 3], &[])?;
        panic!("first line\nand {output:?}")
    };
    let results = with_learner(fault, Duration::MAX);
    let row = &results.rows()[0];
    assert_eq!((row.outcome, row.cost, row.states), (Verdict::Panic, 4, None));
    assert!(row.detail.starts_with(r"first line\nand Output"));
}

#[test]
fn an_error_is_a_row() {
    let results = with_learner(|_| Err(Error::Invalid("no".repeat(1000))), Duration::MAX);
    assert_eq!(results.rows()[0].outcome, Verdict::Error);
    assert!(results.rows()[0].detail.ends_with("nono…"));
}

#[test]
fn a_learner_that_asks_for_ever_times_out() {
    let fault = |queries: &mut dyn Queries| loop {
        queries.output(&[Input::new(0)], &[])?;
    };
    let results = with_learner(fault, Duration::from_secs(1));
    assert_eq!(results.rows()[0].outcome, Verdict::Timeout);
}

#[test]
fn a_learner_that_hangs_without_asking_is_left_behind() {
    let fault = |_: &mut dyn Queries| loop {
        std::thread::park();
    };
    let results = with_learner(fault, Duration::from_secs(1));
    assert_eq!(results.rows()[0].outcome, Verdict::Timeout);
    assert!(results.rows()[0].detail.contains("abandoned"));
}

#[test]
fn a_spent_budget_is_a_row() {
    for row in crate::small_grid().max_queries(5).run(tempdir().unwrap()).unwrap().rows() {
        assert_eq!((row.outcome, row.learning_queries + row.testing_queries), (Verdict::Budget, 5));
    }
}

#[test]
fn a_wrong_model_is_caught_whatever_the_run_claims() {
    let mut registry = Registry::standard();
    registry.add_oracle("liar", |_| Liar).add_session_oracle("liar", |_| Liar);
    let targets =
        Targets::find(["gen:combination:4", "gen:dfa:20", "gen:moore:20", "gen:lock:2"]).unwrap();
    let grid = Grid::new(registry, targets).learners(["dt"]).oracles(["liar"]).seeds(1);
    let results = grid.run(tempdir().unwrap()).unwrap();
    assert_eq!(
        results.rows().iter().map(|row| row.outcome).collect::<Vec<_>>(),
        [Verdict::Wrong; 4]
    );
}
