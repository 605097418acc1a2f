//! A new equivalence oracle, which looks for counters: it repeats each input many times in a row.

use learn_core::{EquivalenceOracle, Experiment, Input, Machine, Result, Symbol, Table, Teacher};
use learn_regular::Ttt;
use oracles::testing::{Chain, Conformance};

struct Repeat {
    times: usize,
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Repeat {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        for word in hypothesis.inputs().map(|input| vec![input; self.times]) {
            if teacher.test(&word, hypothesis.trace(&word))?.is_some() {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

/// A login that is locked for good after 25 wrong passwords in a row.
fn login(word: &[&str]) -> Vec<&'static str> {
    let mut misses = 0;
    let reply = |&password: &&str| {
        misses = if password == "right" && misses < 25 { 0 } else { misses + 1 };
        if misses > 25 {
            "locked"
        } else if misses > 0 {
            "denied"
        } else {
            "welcome"
        }
    };
    word.iter().map(reply).collect()
}

fn main() -> Result<()> {
    let oracle = Chain::new(Repeat { times: 100 }, Conformance::hsi(1));
    let teacher = Teacher::mealy(["right", "wrong"], login);
    let learned = Experiment::new(teacher, Ttt::start, oracle).run()?;
    println!("{} states", learned.model.state_count());
    assert_eq!(learned.model.state_count(), 26);
    Ok(())
}
