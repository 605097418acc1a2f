//! A grid never reports the rows of code that has changed since.

use std::fs;

use autolearn::Registry;
use bench_suite::{Grid, Targets};
use learn_core::Algorithm;
use learn_regular::{DiscriminationTree, LStar};
use tempfile::tempdir;

use crate::resuming::counted;
use crate::{csv_of, timeless};

/// Two runs each of `dt` and of a user's variant.
fn with_variant(variant: impl Into<Algorithm>) -> Grid {
    let mut registry = Registry::standard();
    registry.add_learner("mine", variant);
    let grid = Grid::new(registry, Targets::find(["gen:mealy:8"]).unwrap());
    grid.learners(["dt", "mine"]).oracles(["exact"]).seeds(2)
}

#[test]
fn a_new_build_makes_a_variants_rows_again_and_keeps_the_old_ones_aside() {
    let (folder, grid) = (tempdir().unwrap(), || with_variant(DiscriminationTree::start));
    assert_eq!(counted(grid().build("one"), &folder).1, 4);
    assert_eq!(counted(grid().build("one"), &folder).1, 0);
    // A grid without the variant must not pass its rows off as this build's.
    assert_eq!(counted(grid().build("two").learners(["dt"]), &folder).1, 0);
    assert_eq!(counted(grid().build("two"), &folder).1, 2);
    let superseded = fs::read_to_string(folder.path().join("superseded.csv")).unwrap();
    assert_eq!(superseded.lines().filter(|line| line.contains(",mine,")).count(), 2);
}

#[test]
fn a_variant_that_changes_within_one_build_is_caught_by_its_cost() {
    let folder = tempdir().unwrap();
    with_variant(DiscriminationTree::start).run(&folder).unwrap();
    let (resumed, made) = counted(with_variant(LStar::start), &folder);
    let afresh = with_variant(LStar::start).run(tempdir().unwrap()).unwrap();
    assert_eq!((made, timeless(&resumed)), (2, timeless(&afresh)));
}

#[test]
fn a_built_in_learner_that_was_edited_is_caught_by_its_cost() {
    let (folder, grid) = (tempdir().unwrap(), || with_variant(LStar::start).learners(["dt"]));
    let first = grid().build("one").run(&folder).unwrap();
    // As if the first build's `dt` had cost ten times as much.
    let cost = first.rows()[0].cost;
    let edited = csv_of(&folder).replace(&format!(",{cost},,"), &format!(",{cost}0,,"));
    fs::write(folder.path().join("results.csv"), edited).unwrap();
    let (resumed, made) = counted(grid().build("two"), &folder);
    assert_eq!((made, timeless(&resumed)), (2, timeless(&first)));
}
