//! A new equivalence oracle, a transition cover: it takes each transition once, and then checks
//! that the system is in the state that the hypothesis expects.

use learn_core::{EquivalenceOracle, Experiment, Input, Machine, Result, Symbol, Table, Teacher};
use learn_regular::Ttt;
use oracles::testing::{Chain, Conformance, StateWords, contract, run_tests};

struct TransitionCover;

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for TransitionCover {
    fn find_counterexample(
        &mut self,
        table: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let words = StateWords::of(table)?;
        let tests = words.transition_cover().flat_map(|word| words.identifying(word));
        run_tests(table, teacher, tests)
    }
}

/// A login that is locked for good after two wrong passwords in a row.
fn login(word: &[&str]) -> Vec<&'static str> {
    let mut misses = 0;
    let reply = |&password: &&str| {
        misses = if password == "right" && misses < 2 { 0 } else { 2.min(misses + 1) };
        ["welcome", "denied", "locked"][misses]
    };
    word.iter().map(reply).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    contract::check(|_seed| TransitionCover)?;

    // A cover does not look for states that the hypothesis lacks, so a deeper suite follows it.
    let oracle = Chain::new(TransitionCover, Conformance::hsi(1));
    let teacher = Teacher::mealy(["right", "wrong"], login);
    let learned = Experiment::new(teacher, Ttt::start, oracle).run()?;
    println!("{} states", learned.model.state_count());
    assert_eq!(learned.model.state_count(), 3);
    Ok(())
}
