//! Compares automata learners and equivalence oracles on benchmark models.
//!
//! A [`Grid`] runs parts from a [`Registry`](autolearn::Registry) on [`Targets`], checks every
//! learned model, and keeps its [`Results`] in a folder from which it can resume.
//!
//! ```
//! use autolearn::Registry;
//! use bench_suite::{Grid, Targets};
//!
//! let folder = tempfile::tempdir()?;
//! let targets = Targets::find(["gen:mealy:30", "gen:fifo:2"])?;
//! let grid = Grid::new(Registry::standard(), targets).learners(["lstar", "dt"]).oracles(["exact"]);
//! let ranking = grid.run(&folder)?.ranking();
//! assert_eq!(ranking[0].name(), "dt + exact");
//! assert!(folder.path().join("results.csv").exists());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the feature `report`, the folder also gets `report.html` and `ranking.svg`.

pub mod generate;
mod grid;
#[cfg(doctest)]
mod manual;
pub mod passive;
pub mod registry;
#[cfg(feature = "report")]
mod report;
mod results;
mod targets;

pub use grid::{Grid, Progress, Shard};
pub use results::{Omission, Results, Row, Run, Standing, Verdict};
pub use targets::Targets;
