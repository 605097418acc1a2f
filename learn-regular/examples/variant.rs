//! A learner that differs from a built-in one in a single decision, made of the public parts.
//!
//! `rs` adds one column for each counterexample. This variant adds that suffix's own suffixes too,
//! which keeps the columns closed under suffixes. It then joins the contract and a comparison.

use learn_core::{Algorithm, Input, Learner, Queries, Result, Table, Teacher};
use learn_regular::parts::{Hypothesis, ObservationTable, breakpoint};
use learn_regular::{Closing, RivestSchapire, Search, contract};

struct SuffixClosed(ObservationTable, Hypothesis);

impl Learner for SuffixClosed {
    fn hypothesis(&self) -> &Table {
        self.1.table()
    }
    fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let suffix = breakpoint(&self.1, word, &Search::Binary, queries)?.suffix;
        self.0.add_suffixes((0..suffix.len()).map(|start| suffix[start..].to_vec()), queries)?;
        self.add_inputs(queries)
    }
    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)?;
        self.0.conjecture(&Closing::First, queries).map(|new| self.1 = new)
    }
}
fn start(queries: &mut dyn Queries) -> Result<SuffixClosed> {
    let mut table = ObservationTable::start(queries)?;
    table.conjecture(&Closing::First, queries).map(|first| SuffixClosed(table, first))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    contract::check(start)?;
    for (name, algorithm) in
        [("rs", RivestSchapire::start.into()), ("variant", Algorithm::from(start))]
    {
        let mut teacher = Teacher::dfa(['a', 'b'], |word: &[char]| word.ends_with(&['a'; 6]));
        let (mut learner, word) = (algorithm.start(&mut teacher)?, [Input::new(0); 6]);
        learner.refine(&word, &mut teacher)?;
        let (states, cost) = (learner.hypothesis().state_count(), teacher.asked().cost());
        println!("{name}: {states} states from one counterexample, at a cost of {cost}");
    }
    Ok(())
}
