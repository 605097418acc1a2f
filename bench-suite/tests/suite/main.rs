//! The benchmark suite through its public items.

mod failures;
mod family;
mod generators;
mod grid;
mod passive;
mod ranking;
mod resuming;
mod shards;
mod stale;
mod stored;
mod systems;
mod targets;

use std::path::Path;

use bench_suite::registry::Registry;
use bench_suite::{Grid, Results, Row, Targets};

/// Two learners, two oracles and two seeds on a machine and a session automaton: 16 runs.
fn small_grid() -> Grid {
    grid_on(Targets::find(["gen:mealy:8", "gen:fifo:2"]).unwrap())
}

fn grid_on(targets: Targets) -> Grid {
    let grid = Grid::new(Registry::standard(), targets);
    grid.learners(["dt", "rs"]).oracles(["exact", "random-wp"]).seeds(2)
}

fn timeless(results: &Results) -> Vec<Row> {
    let mut rows = results.rows().to_vec();
    rows.iter_mut().for_each(|row| row.seconds = 0.0);
    rows
}

fn csv_of(folder: impl AsRef<Path>) -> String {
    std::fs::read_to_string(folder.as_ref().join("results.csv")).unwrap()
}
