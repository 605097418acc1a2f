//! `bench`, `merge` and `generate` as a user runs them.

mod browser;
#[cfg(unix)]
mod cluster;
mod commands;
#[path = "../support/mod.rs"]
mod support;

use support::Desk;

/// 16 runs.
const SMALL: &str = "gen:mealy:8 gen:fifo:2 --learners dt,rs --oracles exact,random-wp --seeds 2";

/// The cells of a folder's `results.csv`, which must hold no quotes, without the seconds.
fn timeless(desk: &Desk, folder: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(desk.path(folder).join("results.csv")).unwrap_or_default();
    let seconds = text.split(',').position(|column| column == "seconds");
    let cells = |line: &str| {
        let cells = line.split(',').enumerate().filter(|&(column, _)| Some(column) != seconds);
        cells.map(|(_, cell)| cell.to_owned()).collect()
    };
    text.lines().skip(1).map(cells).collect()
}
