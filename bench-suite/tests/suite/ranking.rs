use std::fs;

use bench_suite::{Results, Standing};
use tempfile::tempdir;

use crate::{csv_of, small_grid};

/// The ranking of `dt` and `rs` with these costs and outcomes, by model, learner and seed.
fn ranking(figures: [(u64, &str); 8]) -> Vec<Standing> {
    let folder = tempdir().unwrap();
    small_grid().oracles(["exact"]).run(&folder).unwrap();
    let mut lines: Vec<_> = csv_of(&folder).lines().map(String::from).collect();
    for (line, (cost, outcome)) in lines[1..].iter_mut().zip(figures) {
        let mut cells: Vec<_> = line.split(',').map(String::from).collect();
        (cells[4], cells[6]) = (cost.to_string(), outcome.into());
        *line = cells.join(",");
    }
    fs::write(folder.path().join("results.csv"), lines.join("\n")).unwrap();
    Results::read([&folder]).unwrap().ranking()
}

fn figures(place: &Standing) -> String {
    format!(
        "{} {:.3} {:.3} {:.3} {}",
        place.learner, place.ratio, place.lowest, place.highest, place.failures
    )
}

#[test]
fn places_are_geometric_means_against_the_best_on_each_model() {
    // Means over seeds: dt 40 and rs 10 on one model, dt 100 and rs 1600 on the other.
    let places = ranking([20, 80, 10, 10, 100, 100, 1600, 1600].map(|cost| (cost, "equivalent")));
    assert_eq!(figures(&places[0]), "dt 2.000 1.414 2.828 0");
    assert_eq!(figures(&places[1]), "rs 4.000 4.000 4.000 0");
}

#[test]
fn failing_early_wins_nothing() {
    let (fine, failed) = ((100, "equivalent"), (1, "panic"));
    let places = ranking([failed, failed, fine, fine, fine, fine, fine, fine]);
    assert_eq!(figures(&places[0]), "rs 1.000 1.000 1.000 0");
    assert_eq!(figures(&places[1]), "dt 1.414 1.414 1.414 2");
}

#[test]
fn runs_that_cost_nothing_leave_the_figures_finite() {
    for place in ranking([(0, "timeout"); 8]) {
        assert!(figures(&place).ends_with(" 1.000 1.000 1.000 4"));
    }
}
