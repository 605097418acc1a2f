//! The paper's automata and the growing families, against an independent implementation's figures.

use std::path::PathBuf;

use learn_core::{Algorithm, Learned};
use learn_regular::{DiscriminationTree, RivestSchapire};
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::{Class, Encoding, FreshRegisterAutomaton, Limits, SessionAutomaton};

use crate::{black_box, experiment, setups};

struct Row {
    file: String,
    target: FreshRegisterAutomaton,
    bound: usize,
    /// States, transitions and registers.
    sizes: [usize; 3],
    papers_queries: Option<u64>,
}

fn rows() -> Vec<Row> {
    let corpus = std::env::var_os("AUTOLEARN_CORPUS").expect("AUTOLEARN_CORPUS names the corpus");
    let folder = PathBuf::from(corpus).join("session");
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let number = |column: usize| cells[column].parse().unwrap();
        let target =
            match AnyModel::load(folder.join(cells[0]), &ReadOptions::default()).unwrap().value {
                AnyModel::Session(automaton) => automaton.into(),
                AnyModel::FreshRegister(automaton) => automaton,
                other => panic!("{} holds a {}", cells[0], other.kind()),
            };
        let (file, papers_queries) = (cells[0].into(), cells[5].parse().ok());
        Row { file, target, bound: number(1), sizes: [2, 3, 4].map(number), papers_queries }
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<_> = table.lines().skip(1).map(row).collect();
    assert!(rows.len() >= 24);
    rows
}

impl Row {
    /// The adapter is told the bound only where the target has none of its own.
    fn learn(
        &self,
        setup: (&Algorithm, Encoding),
        prefix_closed: bool,
    ) -> Learned<SessionAutomaton> {
        let bound = (self.target.class() != Class::Session).then_some(self.bound);
        let teacher = black_box(&self.target).prefix_closed(prefix_closed);
        let (mut run, canonical) = experiment(teacher, &self.target, bound, setup);
        let learned = run.run().unwrap();
        assert_eq!(learned.model, canonical, "{}", self.file);
        learned
    }
}

#[test]
#[ignore = "needs the corpus"]
fn canonical_sizes_are_the_expected_ones() {
    for Row { file, target, bound, sizes, .. } in rows() {
        let a = target.canonical(Limits::new().max_registers(bound)).unwrap();
        assert_eq!([a.state_count(), a.transition_count(), a.registers()], sizes, "{file}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_learner_reaches_every_row_but_the_largest_under_snf() {
    for row in rows() {
        for (_, learner, encoding) in setups() {
            if encoding != Encoding::Snf || row.sizes[0] <= 110 {
                row.learn((&learner, encoding), false);
            }
        }
    }
}

/// The paper's theorem gives O(k|Σ|N² + N log M) membership and O(N) equivalence queries. Here N
/// counts the sink, and k|Σ| stands for half the alphabet, which is more where a label has several
/// parameters. The constant is 2 for both.
#[test]
#[ignore = "needs the corpus"]
fn rs_stays_within_the_papers_bound() {
    for row in rows().iter().filter(|row| row.sizes[0] <= 110) {
        let statistics =
            row.learn((&RivestSchapire::start.into(), Encoding::Snf), false).statistics;
        let (n, k) = (row.sizes[0] + 1, row.sizes[2]);
        let letters: usize = row.target.signature().iter().map(|l| (2 * k).pow(l.1 as u32)).sum();
        // Two automata of at most N states differ on a word shorter than 2N.
        let log_m = (2 * n).ilog2() as usize + 1;
        let allowed = 2 * (letters / 2 * n * n + n * log_m);
        assert!(statistics.total().queries <= allowed as u64, "{}", row.file);
        assert!(statistics.rounds <= 2 * n, "{}", row.file);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_default_encoding_asks_a_small_part_of_the_papers_queries() {
    let mut rows = rows();
    rows.retain(|row| ["fifo-4", "logins-4", "lock-3"].iter().any(|name| row.file.contains(name)));
    assert_eq!(rows.len(), 3);
    for (prefix_closed, factor) in [(false, 60.0), (true, 120.0)] {
        let saving = |row: &Row| {
            let learned =
                row.learn((&DiscriminationTree::start.into(), Encoding::default()), prefix_closed);
            row.papers_queries.unwrap() as f64 / learned.statistics.total().queries as f64
        };
        let mean = rows.iter().map(saving).product::<f64>().cbrt();
        assert!(mean >= factor, "{mean}");
    }
}
