//! What noise costs on the corpus's protocol models of up to 20 states, with no reference.
//!
//! This prints the table of docs/benchmarks.md. `NOISE_SEEDS` sets the number of seeds; without it,
//! every fourth model is run once. `NOISE_LEARNER` picks a learner by its place in [`learners`].

use std::path::PathBuf;

use learn_core::format::{Diagram, ReadOptions};
use learn_core::{Experiment, Teacher};
use oracles::testing::Auto;

use crate::link::{Link, Model, Slip, learners};

const MAX_STATES: usize = 20;

/// Each kind and chance of slips, with the most that it may cost against a quiet run.
const LINKS: [(Slip, f64, f64); 8] = [
    (Slip::Wrong, 0.0, 1.3),
    (Slip::Wrong, 0.01, 2.0),
    (Slip::Dropped, 0.01, 2.0),
    (Slip::Late, 0.01, 2.0),
    (Slip::Lost, 0.01, 2.0),
    (Slip::LostUnseen, 0.01, 2.0),
    (Slip::Wrong, 0.05, 4.0),
    (Slip::Dropped, 0.05, 4.0),
];

fn setting(name: &str) -> Option<usize> {
    std::env::var(name).ok().map(|value| value.parse().expect(name))
}

fn models() -> Vec<Model> {
    let corpus = PathBuf::from(std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS"));
    let files = std::fs::read_dir(corpus.join("models/protocols")).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    let load = |path| Diagram::load(path, &ReadOptions::new()).unwrap().value.to_machine().unwrap();
    paths.into_iter().map(load).filter(|model| model.state_count() <= MAX_STATES).collect()
}

/// Whether the run ends right, and its cost.
fn run(model: &Model, seed: u64, noise: Option<(Slip, f64)>) -> (bool, f64) {
    let (slip, chance) = noise.unwrap_or((Slip::Wrong, 0.0));
    let link = Link::new(model, slip, chance, seed);
    let teacher = Teacher::reactive_mealy(model.inputs().iter().cloned(), link);
    let (monitor, learner) = (teacher.monitor(), setting("NOISE_LEARNER").unwrap_or(5));
    let teacher = teacher.noisy(noise.is_some());
    let learned = Experiment::new(teacher, learners()[learner].clone(), Auto::new(seed)).run();
    let learned = learned.inspect_err(|error| println!("{noise:?}, seed {seed}: {error}"));
    let is_right = learned.is_ok_and(|learned| learned.model.shortest_difference(model).is_none());
    (is_right, monitor.statistics().total().cost() as f64)
}

#[test]
#[ignore = "needs the corpus"]
fn noise_costs_little_on_the_protocol_models() {
    let (models, seeds) = match setting("NOISE_SEEDS") {
        Some(seeds) => (models(), seeds),
        None => (models().into_iter().skip(2).step_by(4).collect(), 1),
    };
    // For each model, its right runs and their mean cost.
    let measure = |noise| -> Vec<(usize, f64)> {
        let of_model = |(index, model)| {
            let seed = |seed| (seed * models.len() + index) as u64;
            let runs: Vec<_> = (0..seeds).map(|n| run(model, seed(n), noise)).collect();
            let cost = runs.iter().map(|run| run.1).sum::<f64>() / seeds as f64;
            (runs.iter().filter(|run| run.0).count(), cost)
        };
        models.iter().enumerate().map(of_model).collect()
    };
    let right = |rows: &[(usize, f64)]| rows.iter().map(|row| row.0).sum::<usize>();
    let (quiet, runs, mut is_met) = (measure(None), seeds * models.len(), true);
    println!("quiet: {} of {runs} right", right(&quiet));
    for (slip, chance, limit) in LINKS {
        let noisy = measure(Some((slip, chance)));
        let ratios: Vec<_> = noisy.iter().zip(&quiet).map(|(a, b)| a.1 / b.1).collect();
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let (worst, right) = (ratios.iter().copied().fold(0.0, f64::max), right(&noisy));
        println!("{slip:?} at {chance}: {right} right, cost {mean:.2} times, at worst {worst:.2}");
        is_met &= mean <= limit && runs - right <= runs.div_ceil(20);
    }
    assert!(is_met);
}
