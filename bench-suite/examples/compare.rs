//! Adds a learner and an oracle to the registry, and compares them with those that ship.
//!
//!     cargo run --release -p bench-suite --features report --example compare -- FOLDER [MODEL…]

use autolearn::Result;
use autolearn::prelude::*;
use bench_suite::{Grid, Targets};

/// A tree learner that first drops each input that a counterexample can do without.
struct Trimming(DiscriminationTree);

impl Learner for Trimming {
    fn hypothesis(&self) -> &Table {
        self.0.hypothesis()
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let mut word = counterexample.to_vec();
        for position in (0..word.len().saturating_sub(1)).rev() {
            let shorter = [&word[..position], &word[position + 1..]].concat();
            if queries.output(&shorter, &[])? != self.hypothesis().output(&shorter) {
                word = shorter;
            }
        }
        self.0.refine(&word, queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)
    }
}

fn main() -> Result<()> {
    let mut registry = Registry::standard();
    registry.add_learner("trimming", |queries: &mut dyn Queries| {
        DiscriminationTree::start(queries).map(Trimming)
    });
    registry.add_oracle("long-wp", |settings| RandomWp::new(settings.seed).mean_length(20));

    let mut arguments = std::env::args_os().skip(1);
    let folder = arguments.next().unwrap_or_else(|| "bench-results".into());
    let targets =
        if arguments.len() == 0 { Targets::built_in() } else { Targets::find(arguments)? };
    let grid = Grid::new(registry, targets).learners(["dt", "trimming"]);
    let results = grid.oracles(["random-wp", "long-wp"]).run(&folder)?;

    for omission in results.skipped().chain(results.left_out()) {
        eprintln!("not run: {omission}");
    }
    for place in results.ranking() {
        let (name, ratio, models, failures) =
            (place.name(), place.ratio, place.models, place.failures);
        println!("{name:22} {ratio:.2}× the best on {models} models, with {failures} failures");
    }
    Ok(())
}
