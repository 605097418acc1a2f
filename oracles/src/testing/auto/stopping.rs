//! When a hypothesis has passed.
//!
//! All is counted in cost: queries plus their symbols. Invariant: the rule reads only what tests
//! have [`asked`](learn_core::Teacher::asked), so workers and resuming do not change it.

use learn_core::{Input, Monitor, Tally};
use rand_chacha::ChaCha8Rng;

use super::cycles;
use super::flights::Flights;
use super::guide::Guide;
use super::history::History;
use super::mix::Strategy;
use crate::testing::Effort;

/// The mix of strategies may cost this much, and so many transition covers, and so many times what
/// the hardest counterexample did.
const BASE_COST: f64 = 5000.0;
const COVERS: f64 = 8.0;
const PATIENCE: f64 = 8.0;
/// What a test of one transition costs beyond its access word.
const COVER_OVERHEAD: usize = 4;
/// How many times the base and the covers count where a sink answers as live states do, so that a
/// dead system looks like one that is waiting.
const IF_SILENT: f64 = 3.0;
/// The same where a test shows only its last output.
const IF_LAST_OUTPUT_ONLY: f64 = 3.0;
/// What the check for counters may cost.
const CYCLE_COST: f64 = 3500.0;
/// What the check for flights may cost for each ordered triple of twins. Where a sink is silent,
/// inputs that never move count as well.
const TRIPLE_COST: f64 = 50.0;
/// What it may cost on top, times the suspicion and the number of twins to the power of 1.5.
const FLIGHT_COST: f64 = 18000.0;
/// More twins than this do not make the check longer, since it could not be finished anyway.
const MAX_TWINS: usize = 12;
/// How the efforts scale all those costs.
const QUICK: f64 = 0.17;
const THOROUGH: f64 = 6.0;
/// The mix also ends once the cache has answered one test for each so much of the budget, as it may
/// hold all that there is to ask.
const COST_PER_FREE_TEST: u64 = 2;

/// What one hypothesis must pass.
pub(super) struct Plan {
    /// About what it costs to test each transition once, but for those within sinks.
    pub(super) cover: f64,
    /// From 0, if no two inputs are twins, to 1, if all are alike.
    pub(super) suspicion: f64,
    mix_cost: u64,
    cycle_cost: u64,
    flight_cost: u64,
}

impl Plan {
    pub(super) fn new(guide: &Guide, history: &History, effort: Effort) -> Self {
        let (table, inputs) = (guide.table(), guide.table().input_count());
        let live = table.states().filter(|&state| !guide.is_sink(state));
        let depths: usize = live.map(|s| guide.words.access(s).len() + COVER_OVERHEAD).sum();
        let cover = (depths * inputs) as f64;
        let factor = |applies, factor| if applies { factor } else { 1.0 };
        let is_silent = guide.precedents.has_silent_sink(table);
        let blindness = factor(is_silent, IF_SILENT)
            .max(factor(guide.shows_last_output_only, IF_LAST_OUTPUT_ONLY));
        let mix = (BASE_COST + COVERS * cover) * blindness + PATIENCE * history.hardest as f64;

        let sizes = table.inputs().map(|input| guide.precedents.twins(input));
        let alike = sizes.clone().max().unwrap_or(0) as f64 / (inputs - 1).max(1) as f64;
        let suspicion = alike * alike * alike;
        let twins = sizes.filter(|&twins| twins > 0).count().min(MAX_TWINS) as f64;
        let is_suspect = |&input: &Input| {
            guide.precedents.twins(input) > 0 || (is_silent && !guide.precedents.ever_moves(input))
        };
        let suspects = table.inputs().filter(is_suspect).count().min(MAX_TWINS) as f64;
        let triples = suspects * (suspects - 1.0) * (suspects - 2.0);
        let flights = TRIPLE_COST * triples + FLIGHT_COST * suspicion * twins * twins.sqrt();

        let scale = match effort {
            Effort::Quick => QUICK,
            Effort::Normal => 1.0,
            Effort::Thorough => THOROUGH,
        };
        let [mix_cost, cycle_cost, flight_cost] =
            [mix, CYCLE_COST, flights].map(|cost| (scale * cost) as u64);
        Self { cover, suspicion, mix_cost, cycle_cost, flight_cost }
    }

    /// The fixed checks for counters and flights. Those that the mix has asked are in the cache.
    pub(super) fn checks(
        &self,
        guide: &Guide,
        rng: ChaCha8Rng,
    ) -> impl Iterator<Item = (Strategy, Vec<Input>)> {
        let cycles = up_to(self.cycle_cost, Strategy::Cycle, cycles::repeated(guide, rng));
        cycles.chain(up_to(self.flight_cost, Strategy::Flight, Flights::new(guide)))
    }
}

/// The first tests, as many as can be had for this cost.
fn up_to(
    cost: u64,
    strategy: Strategy,
    tests: impl Iterator<Item = Vec<Input>>,
) -> impl Iterator<Item = (Strategy, Vec<Input>)> {
    tests.scan(cost, move |left, word| {
        *left = left.checked_sub(1 + word.len() as u64)?;
        Some((strategy, word))
    })
}

/// How far a round has got, which it also tells the monitor.
pub(super) struct Countdown {
    /// What the mix may cost; none if it goes on until it finds a fault.
    budget: Option<u64>,
    check_cost: u64,
    checks_left: u64,
    asked: Tally,
    free_tests: u64,
    monitor: Monitor,
}

impl Countdown {
    pub(super) fn new(plan: &Plan, until_found: bool, monitor: Monitor) -> Self {
        let budget = (!until_found).then_some(plan.mix_cost);
        let (check_cost, asked) = (plan.cycle_cost + plan.flight_cost, Tally::default());
        Self { budget, check_cost, checks_left: 0, asked, free_tests: 0, monitor }
    }

    /// Counts a test of the mix, and says about how many more are needed.
    pub(super) fn count(&mut self, asked: Tally) -> u64 {
        self.asked = self.asked + asked;
        self.free_tests += u64::from(asked.queries == 0);
        let (done, spent) = (self.asked.queries, self.asked.queries + self.asked.symbols);
        let Some(budget) = self.budget else {
            self.monitor.report_tests(done, u64::MAX);
            return u64::MAX;
        };
        let tests_for = |cost: u64| cost.div_ceil((spent / done.max(1)).max(1));
        let left = tests_for(budget.saturating_sub(spent));
        self.monitor.report_tests(done, done + left + tests_for(self.check_cost));
        if self.free_tests * COST_PER_FREE_TEST >= budget { 0 } else { left }
    }

    pub(super) fn start_checks(&mut self, count: usize) {
        self.checks_left = count as u64;
    }

    /// Counts a fixed check, and says how many more there are.
    pub(super) fn count_check(&mut self, asked: Tally) -> u64 {
        (self.asked, self.checks_left) = (self.asked + asked, self.checks_left.saturating_sub(1));
        self.monitor.report_tests(self.asked.queries, self.asked.queries + self.checks_left);
        self.checks_left
    }
}
