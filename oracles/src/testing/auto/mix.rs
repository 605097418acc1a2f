//! The strategies, and how they share the cost of testing.
//!
//! Those that have found more get more, as in Kruger, Junges and Rot's *Small Test Suites for Active
//! Automata Learning* (2024). None is dropped, since the last fault is often unlike the others.

use learn_core::Input;
use rand_chacha::ChaCha8Rng;

use super::coverage::{Coverage, Valuation};
use super::flights::Flights;
use super::guide::Guide;
use super::history::History;
use super::stopping::Plan;
use super::walks::Walk;
use super::{analogies, cycles};

/// The least part of its share that a strategy keeps, however little it finds.
const LEAST_SUCCESS: f64 = 0.6;
/// The cost of a usual test, for which a strategy waits before its first turn.
const FIRST_TURN: f64 = 28.0;
/// The last three strategies join in when a round has cost this part of what a transition cover does, or
/// else this much. Most rounds end sooner.
const CHECKS_JOIN: f64 = 0.3;
const CHECKS_JOIN_AT_LATEST: f64 = 30000.0;
/// The share that flights get on top, if every input is a twin.
const FLIGHT_SHARE_IF_SUSPECTED: f64 = 0.6;

/// A way to make tests. Each is explained at the function that it calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Strategy {
    Guided,
    Lingering,
    Blind,
    Graft,
    Precedent,
    Early,
    Leftover,
    Astray,
    Borrowed,
    Cycle,
    Flight,
}

/// Each strategy with its share of the cost, and the number of drafts that compete for a test.
const STRATEGIES: [(Strategy, f64, usize); Strategy::COUNT] = [
    (Strategy::Guided, 0.85, 24),
    (Strategy::Lingering, 0.75, 9),
    (Strategy::Blind, 0.15, 8),
    (Strategy::Graft, 0.5, 9),
    (Strategy::Precedent, 0.06, 1),
    (Strategy::Early, 0.2, 1),
    (Strategy::Leftover, 0.06, 1),
    (Strategy::Astray, 0.1, 1),
    (Strategy::Borrowed, 0.4, 1),
    (Strategy::Cycle, 0.12, 1),
    (Strategy::Flight, 0.3, 1),
];

impl Strategy {
    pub(super) const COUNT: usize = 11;
}

/// An endless stream of tests, each with its strategy.
pub(super) struct Mix<'a> {
    guide: &'a Guide,
    coverage: Coverage,
    counterexamples: &'a [Vec<Input>],
    cycles: Box<dyn Iterator<Item = Vec<Input>> + 'a>,
    flights: Option<Flights>,
    shares: [f64; Strategy::COUNT],
    /// When each strategy is next due. A test puts that off by its cost over the share.
    due: [f64; Strategy::COUNT],
    rng: ChaCha8Rng,
}

impl<'a> Mix<'a> {
    pub(super) fn new(
        guide: &'a Guide,
        coverage: Coverage,
        history: &'a History,
        plan: &Plan,
        rng: ChaCha8Rng,
    ) -> Self {
        let shares = STRATEGIES.map(|(strategy, share, _)| match strategy {
            Strategy::Flight => {
                share * history.success(strategy).max(LEAST_SUCCESS)
                    + FLIGHT_SHARE_IF_SUSPECTED * plan.suspicion
            }
            _ => share * history.success(strategy).max(LEAST_SUCCESS),
        });
        let due = STRATEGIES.map(|(strategy, ..)| {
            let delay = match strategy {
                Strategy::Graft if history.counterexamples.is_empty() => f64::INFINITY,
                Strategy::Borrowed | Strategy::Cycle | Strategy::Flight => {
                    CHECKS_JOIN_AT_LATEST.min(CHECKS_JOIN * plan.cover)
                }
                _ => 0.0,
            };
            delay + FIRST_TURN / shares[strategy as usize]
        });
        let cycles = Box::new(cycles::repeated(guide, rng.clone()));
        let counterexamples = &history.counterexamples;
        Self { guide, coverage, counterexamples, cycles, flights: None, shares, due, rng }
    }

    fn draft(&mut self, strategy: Strategy, walk: Walk) -> Vec<Input> {
        let (guide, rng) = (self.guide, &mut self.rng);
        match strategy {
            Strategy::Guided => walk.guided(guide, rng),
            Strategy::Lingering => walk.lingering(guide, rng),
            Strategy::Blind => walk.blind(guide, rng),
            Strategy::Graft => analogies::graft(guide, self.counterexamples, rng),
            Strategy::Precedent => analogies::precedent(guide, rng),
            Strategy::Early => analogies::early(guide, rng),
            Strategy::Leftover => analogies::leftover(guide, rng),
            Strategy::Astray => analogies::astray(guide, rng),
            Strategy::Borrowed => analogies::borrowed(guide, rng),
            Strategy::Cycle => self.cycles.next().unwrap_or_default(),
            Strategy::Flight => {
                self.flights.get_or_insert_with(|| Flights::new(guide)).next().unwrap_or_default()
            }
        }
    }
}

impl Iterator for Mix<'_> {
    type Item = (Strategy, Vec<Input>);

    fn next(&mut self) -> Option<Self::Item> {
        let turn = (0..Strategy::COUNT).min_by(|&a, &b| self.due[a].total_cmp(&self.due[b]))?;
        let (strategy, _, drafts) = STRATEGIES[turn];
        let valuation =
            if strategy == Strategy::Blind { Valuation::Even } else { Valuation::ByInterest };
        // All drafts have the same mean length, or else only short ones would be chosen.
        let walk = Walk::draw(self.due[turn], &mut self.rng);
        let (mut best, mut top) = (Vec::new(), f32::MIN);
        for _ in 0..drafts {
            let word = self.draft(strategy, walk);
            let worth =
                if drafts > 1 { self.coverage.worth(&word, self.guide, valuation) } else { 0.0 };
            if worth > top {
                (best, top) = (word, worth);
            }
        }
        self.coverage.record(&best, self.guide);
        self.due[turn] += (1 + best.len()) as f64 / self.shares[turn];
        Some((strategy, best))
    }
}
