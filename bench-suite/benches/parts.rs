//! The CPU time of the parts that a run spends it in: `cargo bench -p bench-suite`.

use std::hint::black_box;

use bench_suite::generate::{Family, random_mealy};
use bench_suite::registry::{Plan, Registry, Subject};
use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};
use learn_core::{Input, Queries, Teacher};
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::{DataLetter, Limits};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

const INPUTS: usize = 10;

fn mealy(states: usize) -> learn_core::Machine<String, String> {
    random_mealy(states, INPUTS, 4, 0).unwrap()
}

/// Through a teacher, which is the only way in. A miss includes simulating the machine.
fn cache(criterion: &mut Criterion) {
    let (machine, mut rng) = (mealy(100), ChaCha8Rng::seed_from_u64(0));
    let mut word = |_| [(); 20].map(|()| Input::new(rng.next_u32() as usize % INPUTS));
    let words: Vec<_> = (0..10_000).map(&mut word).collect();
    let empty = || Teacher::simulating(machine.inputs().iter().cloned(), machine.clone());
    let ask = |teacher: &mut Teacher<String, String>| {
        for word in &words {
            black_box(teacher.output(word, &[]).unwrap());
        }
    };
    let mut group = criterion.benchmark_group("cache");
    group.throughput(Throughput::Elements(words.as_flattened().len() as u64));
    group.bench_function("miss", |b| b.iter_batched_ref(empty, ask, BatchSize::PerIteration));
    let mut full = empty();
    ask(&mut full);
    group.bench_function("hit", |b| b.iter(|| ask(&mut full)));
}

fn learners(criterion: &mut Criterion) {
    let registry = Registry::standard();
    for (name, target) in [
        ("learn mealy-200", AnyModel::Mealy(mealy(200))),
        ("learn logins-3", AnyModel::Session(Family::Logins.automaton(3).unwrap())),
    ] {
        let mut group = criterion.benchmark_group(name);
        for learner in registry.learners() {
            let plan = Plan::new().learner(learner).oracle("exact");
            let subject = || Subject::model(&target, None).unwrap();
            let learn = |subject| registry.learn(&plan, subject).unwrap();
            group.bench_function(learner, |b| {
                b.iter_batched(subject, learn, BatchSize::PerIteration)
            });
        }
    }
}

fn snf(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("snf");
    for length in [100, 10_000] {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        // Values come from a sliding window, so that sessions keep opening and closing.
        let letter = |position: u32| DataLetter::new("a", [position / 4 + rng.next_u32() % 8]);
        let word: Vec<_> = (0..length).map(letter).collect();
        group.throughput(Throughput::Elements(length.into()));
        group.bench_function(BenchmarkId::from_parameter(length), |b| {
            b.iter(|| learn_session::snf(black_box(&word)));
        });
    }
}

fn canonical(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("canonical");
    for family in Family::ALL {
        let automaton = family.automaton(4).unwrap();
        group.bench_function(format!("{family}-4"), |b| {
            b.iter(|| automaton.canonical(Limits::new()).unwrap());
        });
    }
}

fn read_dot(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("read DOT");
    for states in [100, 10_000] {
        let text = mealy(states).to_dot();
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(format!("mealy-{states}"), |b| {
            b.iter(|| AnyModel::parse(black_box(&text), &ReadOptions::new()).unwrap());
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for group in [cache, learners, snf, canonical, read_dot] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
