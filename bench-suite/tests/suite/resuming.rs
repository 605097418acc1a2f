use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use bench_suite::generate::random_mealy;
use bench_suite::registry::Registry;
use bench_suite::{Grid, Progress, Results, Targets};
use learn_core::{Input, Monitor, Queries, Result};
use learn_regular::DiscriminationTree;
use learn_session::files::AnyModel;
use tempfile::tempdir;

use crate::{csv_of, grid_on, small_grid, timeless};

/// The results, and how many runs were made for them.
pub(crate) fn counted(grid: Grid, folder: impl AsRef<Path>) -> (Results, usize) {
    let made = Rc::new(Cell::new(0));
    let counter = made.clone();
    let count = move |progress: Progress<'_>| {
        counter.update(|n| n + usize::from(matches!(progress, Progress::Ended(_))))
    };
    (grid.on_progress(count).run(folder).unwrap(), made.get())
}

fn named(names: &[&str], seed: u64) -> Grid {
    let mut targets = Targets::new();
    for name in names {
        targets.add(name, AnyModel::Mealy(random_mealy(3, 2, 2, seed).unwrap()));
    }
    grid_on(targets).learners(["dt"]).oracles(["exact"]).seeds(1)
}

#[test]
fn a_torn_file_resumes_with_just_the_rows_it_lost() {
    let (folder, grid) = (tempdir().unwrap(), || named(&["a", "é,\"b\""], 0));
    let whole = grid().run(&folder).unwrap();
    let text = csv_of(&folder);
    let ends: Vec<_> = text.match_indices('\n').skip(1).map(|(end, _)| end).collect();
    let header = text.find('\n').unwrap();
    // Around each line's end, and through a quoted name with a letter of two bytes.
    let cuts = [0..2, header - 1..header + 3, ends[0] - 3..ends[0] + 16, ends[1] - 3..ends[1] + 2];
    for cut in cuts.into_iter().flatten() {
        fs::write(folder.path().join("results.csv"), &text.as_bytes()[..cut]).unwrap();
        let (resumed, made) = counted(grid(), &folder);
        assert_eq!(made, ends.iter().filter(|&&end| cut < end).count(), "cut at {cut}");
        assert_eq!(timeless(&resumed), timeless(&whole));
    }
}

#[test]
fn an_interrupt_keeps_finished_rows_and_records_no_run_that_it_cut_off() {
    let (folder, monitor) = (tempdir().unwrap(), Monitor::default());
    let (mut registry, handle) = (Registry::standard(), monitor.clone());
    registry.add_learner("rs", move |queries: &mut dyn Queries| -> Result<DiscriminationTree> {
        handle.interrupt();
        loop {
            queries.output(&[Input::new(0)], &[])?;
        }
    });
    let grid = |registry| {
        let grid = Grid::new(registry, Targets::find(["gen:mealy:8"]).unwrap());
        grid.learners(["dt", "rs"]).oracles(["exact"]).seeds(2).threads(1)
    };
    let stopped = grid(registry).interrupted_by(monitor).run(&folder).unwrap();
    assert_eq!((stopped.rows().len(), stopped.missing().len()), (2, 2));
    let (resumed, made) = counted(grid(Registry::standard()), &folder);
    assert_eq!((made, &resumed.rows()[..2]), (2, stopped.rows()));
    assert!(resumed.rows().iter().all(|row| !row.failed()));
}

#[test]
fn a_larger_grid_adds_runs_and_a_smaller_one_loses_none() {
    let folder = tempdir().unwrap();
    small_grid().run(&folder).unwrap();
    assert_eq!(counted(small_grid().seeds(3), &folder).1, 8);
    let (smaller, made) = counted(small_grid().learners(["dt"]), &folder);
    assert_eq!((made, smaller.rows().len(), smaller.unplanned().len()), (0, 8, 16));
    assert_eq!(counted(small_grid().seeds(3), &folder).1, 0);
}

#[test]
fn other_options_or_a_changed_model_are_refused_and_change_nothing() {
    let folder = tempdir().unwrap();
    named(&["m"], 0).run(&folder).unwrap();
    let before = csv_of(&folder);
    for (grid, cause) in [
        (named(&["m"], 0).max_queries(77), "max-queries=77"),
        (named(&["m"], 0).extra_states(2), "extra-states=2"),
        (named(&["m"], 1), "`m` were made on a different model"),
    ] {
        let error = grid.run(&folder).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(csv_of(&folder), before);
}

#[test]
fn a_damaged_or_foreign_file_is_named_and_left_alone() {
    let folder = tempdir().unwrap();
    small_grid().run(&folder).unwrap();
    let damaged = csv_of(&folder).replacen("exact,1,", "exact,one,", 1);
    for (text, cause) in [(&*damaged, "results.csv: line 3: column seed"), ("my,notes", "line 1")] {
        fs::write(folder.path().join("results.csv"), text).unwrap();
        let error = small_grid().run(&folder).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(csv_of(&folder), text);
    }
}

#[test]
fn two_grids_cannot_write_to_one_folder_at_once() {
    let folder = tempdir().unwrap();
    let path = folder.path().to_owned();
    let intrude = move |_: Progress<'_>| {
        assert!(named(&["m"], 0).run(&path).unwrap_err().to_string().contains("another grid"));
    };
    named(&["m"], 0).on_progress(intrude).run(&folder).unwrap();
}

#[test]
fn names_are_no_formulas_in_the_file_and_come_back_as_they_were() {
    let names = ["=1+1", "+a", "-a", "@a", " =a", "'a", "''=a", "a,\"b\"", "\t=a", "two\nlines"];
    let folder = tempdir().unwrap();
    let first = named(&names, 0).run(&folder).unwrap();
    let text = csv_of(&folder);
    assert_eq!(text.lines().count(), 1 + names.len());
    for record in csv::Reader::from_reader(text.as_bytes()).records() {
        for cell in &record.unwrap() {
            assert!(!cell.trim_start().starts_with(['=', '+', '-', '@']), "{cell}");
        }
    }
    let (again, made) = counted(named(&names, 0), &folder);
    assert_eq!((made, again.rows()), (0, first.rows()));
    assert!(names[..8].iter().all(|name| again.rows().iter().any(|row| row.model == *name)));
}
