//! `Auto` stops by itself at the right model, on systems that hide their states.

use learn_core::format::{Diagram, ReadOptions};
use learn_core::{EquivalenceOracle, Experiment, Kind, Learned, Machine, Symbol, Table, Teacher};
use learn_regular::LSharp;
use oracles::testing::{Auto, Effort};

use crate::support::*;

fn learn<I: Symbol, O: Symbol>(teacher: Teacher<I, O>, seed: u64) -> Learned<Machine<I, O>> {
    Experiment::new(teacher, LSharp::start, Auto::new(seed)).run().unwrap()
}

fn assert_nine_of_ten(is_right: impl Fn(u64) -> bool) {
    let misses = Vec::from_iter((0..10).filter(|&seed| !is_right(seed)));
    assert!(misses.len() <= 1, "wrong on the seeds {misses:?}");
}

/// The replies of a handshake of the inputs 7, 2, 9 and 4. Only the first and the last are answered,
/// and a wrong input hangs up in silence.
fn handshake(word: &[u8]) -> Vec<&'static str> {
    let reply = |length: usize| match word[..length] {
        [7] => "hello",
        [7, 2, 9, 4] => "finished",
        [7, 2, 9, 4, .., 0] => "data",
        _ => "timeout",
    };
    (1..=word.len()).map(reply).collect()
}

#[test]
fn a_silent_handshake_is_found() {
    assert_nine_of_ten(|seed| {
        learn(Teacher::mealy(0..12, handshake), seed).model.state_count() == 6
    });
}

#[test]
fn a_silent_handshake_is_found_where_only_the_last_output_shows() {
    let last = |word: &[u8]| handshake(word).pop().unwrap_or("timeout");
    assert_nine_of_ten(|seed| learn(Teacher::moore(0..12, last), seed).model.state_count() == 8);
}

#[test]
fn a_single_word_is_found() {
    for (kind, shape) in KINDS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
        let target = lock(kind, 2, &[0, 1, 1, 0, 1, 0, 1]);
        assert_nine_of_ten(|seed| {
            let learned = learn(system(&target, shape).0, seed);
            learned.model.shortest_difference(&machine(&target)).is_none()
        });
    }
}

#[test]
fn an_ftp_server_that_counts_wrong_passwords_is_found_early() {
    let diagram = Diagram::parse(include_str!("ftp.dot"), &ReadOptions::new()).unwrap();
    let ftp = diagram.value.to_machine().unwrap();
    assert_nine_of_ten(|seed| {
        let learned = learn(Teacher::simulating(ftp.inputs().iter().cloned(), ftp.clone()), seed);
        let total = learned.statistics.total();
        learned.model.shortest_difference(&ftp).is_none()
            && (total - learned.passed).queries < 4000
            && total.queries + total.symbols < 150_000
    });
}

/// What it costs to pass a right hypothesis. By then the monitor must show all tests as done.
fn price(table: &Table, effort: Effort) -> u64 {
    let mut teacher = system(table, SHAPES[1]).0;
    let hypothesis = teacher.table_of(&machine(table));
    let found = Auto::new(0).effort(effort).find_counterexample(&hypothesis, &mut teacher);
    assert_eq!(found.unwrap(), None);
    let progress = teacher.monitor().progress();
    assert_eq!(Some(progress.tests_done), progress.tests_planned);
    teacher.asked().queries + teacher.asked().symbols
}

#[test]
fn each_effort_costs_several_times_the_one_before() {
    let table = random_table(Kind::Mealy, 8, 4, &mut rng(6));
    let [quick, normal, thorough] =
        [Effort::Quick, Effort::Normal, Effort::Thorough].map(|effort| price(&table, effort));
    assert!(4 * quick < normal && 4 * normal < thorough, "{quick}, {normal}, {thorough}");
}

#[test]
fn a_model_whose_inputs_never_matter_is_tested_longer_than_a_larger_one() {
    let varied = random_table(Kind::Mealy, 8, 4, &mut rng(6));
    assert!(price(&silent(Kind::Mealy, 4), Effort::Quick) > 5 * price(&varied, Effort::Quick));
}

#[test]
fn an_effort_is_read_from_its_name() {
    assert!(Effort::ALL.iter().all(|&effort| effort.name().parse().ok() == Some(effort)));
    assert!("fast".parse::<Effort>().unwrap_err().to_string().contains("quick, normal or"));
}
