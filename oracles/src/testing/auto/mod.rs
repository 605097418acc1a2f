//! The default oracle for a black box.
//!
//! | file | decides |
//! |---|---|
//! | `guide`, `precedents` | which transitions of the hypothesis are likeliest to be wrong |
//! | `walks`, `analogies`, `cycles`, `flights` | the tests, each for its own sort of fault |
//! | `coverage` | which of several drafts for a test adds the most |
//! | `mix` | which strategy has the next turn |
//! | `stopping` | when the hypothesis has passed |

mod analogies;
mod chance;
mod coverage;
mod cycles;
mod draft;
mod flights;
mod guide;
mod history;
mod mix;
mod precedents;
mod stopping;
mod walks;

use coverage::Coverage;
use guide::Guide;
use history::{History, Spending};
use learn_core::{EquivalenceOracle, Input, Machine, Queries, Result, Symbol, Table, Teacher};
use mix::Mix;
use stopping::{Countdown, Plan};

use super::run::{Seeds, first_failure, run_while_wanted, testable};
use super::{Conformance, Effort, StateWords};

/// Tests that go where the hypothesis is suspicious: unusual transitions in new combinations, short
/// cycles that a counter may be counting, and inputs that never seem to matter.
///
/// How long it tests depends on the size of the hypothesis, on how much of it is silent or idle, on
/// how hard earlier counterexamples were to find, and on the [`Effort`]. Passing proves nothing.
#[derive(Clone, Debug)]
pub struct Auto {
    seeds: Seeds,
    effort: Effort,
    finish: Option<Conformance>,
    until_found: bool,
    history: History,
}

impl Auto {
    /// The oracle with [`Effort::Normal`].
    pub fn new(seed: u64) -> Self {
        let (seeds, history) = (Seeds::new(seed), History::default());
        Self { seeds, effort: Effort::Normal, finish: None, until_found: false, history }
    }

    /// How long to test a hypothesis before it passes.
    pub fn effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    /// Ends with a suite that is complete for this many extra states: see [`Conformance::hsi`].
    pub fn extra_states(mut self, extra_states: usize) -> Self {
        self.finish = Some(Conformance::hsi(extra_states));
        self
    }

    /// Tests a complete table that has inputs: first by all strategies in turn, and then by what is
    /// left of the fixed checks.
    fn search<I: Symbol, O: Symbol>(
        &mut self,
        table: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let words = StateWords::new(table);
        let (coverage, visits) = Coverage::of(teacher.cache(), words.table());
        let newest = self.history.meet(&words);
        let shows_last_output_only = table.kind().has_state_outputs() && !teacher.is_adaptive();
        let guide = Guide::new(words, &visits, newest, shows_last_output_only);
        let (plan, rng) = (Plan::new(&guide, &self.history, self.effort), self.seeds.generator());

        let mix = Mix::new(&guide, coverage, &self.history, &plan, rng.clone());
        let mut countdown = Countdown::new(&plan, self.until_found, teacher.monitor());
        let mut spending = Spending::default();
        let mut found = run_while_wanted(table, teacher, mix, |strategy, asked| {
            spending.add(strategy, asked);
            countdown.count(asked)
        })?;
        if found.is_none() {
            countdown.start_checks(plan.checks(&guide, rng.clone()).count());
            found =
                run_while_wanted(table, teacher, plan.checks(&guide, rng), |strategy, asked| {
                    spending.add(strategy, asked);
                    countdown.count_check(asked)
                })?;
        }
        if let Some(word) = &found {
            self.history.record(word, &spending);
        }
        Ok(found)
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let table = testable(hypothesis, teacher)?;
        // No strategy gives the empty word.
        let empty = table.kind().has_state_outputs().then(Vec::new);
        let mut found = first_failure(&table, teacher, empty)?;
        if found.is_none() && table.input_count() > 0 {
            found = self.search(&table, teacher)?;
        }
        match (found, &mut self.finish) {
            (None, Some(suite)) => suite.find_counterexample(hypothesis, teacher),
            (found, _) => Ok(found),
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}
