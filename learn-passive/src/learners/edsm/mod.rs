//! Evidence-driven state merging (Lang, Pearlmutter and Price, 1998), with a search over merges.
//!
//! A greedy pass gives the heaviest blue node the merge with the most evidence. One wrong merge
//! early on spoils all the later ones, which shows in merges that had close rivals, and in
//! transitions that only one trace takes. While many traces meet those, two kinds of pass share the work, and the model of most worth is kept:
//! ever wider beams find the merges that won by luck, and passes in a shuffled order find those
//! that were made before the traces that forbid them had come together.

mod evidence;
mod pass;
mod trail;

pub use evidence::Evidence;
use learn_core::Result;
use pass::{Pass, fraction};
use trail::{Path, Trail};

use crate::{Budget, Merger, PassiveLearner, Score};

/// The default learner, which makes the merges that its [`Score`] values most.
///
/// ```
/// use learn_core::{Kind, Traces};
/// use learn_passive::{Budget, Contradictions, Edsm, Merger, Pair, PassiveLearner, PrefixTree};
///
/// let mut log = Traces::new();
/// for length in 0..6 {
///     log.add_word(vec!["a"; length], length % 2 == 0)?;
/// }
/// // The paper's score: one point for each verdict that two merged states share.
/// let points = |pair: &Pair| Some(if pair.shared_output().is_some() { 1.0 } else { 0.0 });
/// let mut merger = Merger::new(PrefixTree::new(&log, Kind::Dfa, Contradictions::Refuse)?);
/// Edsm::with_score(points).learn(&mut merger, &Budget::new())?;
/// assert_eq!(merger.to_dfa()?.state_count(), 2);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Edsm<S = Evidence> {
    score: S,
    effort: f64,
    seed: u64,
}

/// The [work](Merger::work) of a search from a poor model, at an effort of 1.
const FULL_SEARCH: f64 = 150e6;

/// A model is poor if this share of new traces is expected to fail on it. Work is in step with it.
const POOR: f64 = 0.05;

/// Below this share, the model is as good as the log allows.
const SETTLED: f64 = 0.002;

/// A search gets at most this many times the work of the greedy pass, as a small log has few models.
const MAX_PASSES: f64 = 2_000.0;

const FIRST_WIDTH: usize = 4;
const WIDENING: usize = 3;
const MAX_WIDTH: usize = 1 << 14;

impl Edsm {
    /// With the standard score, [`Evidence`].
    pub fn new() -> Self {
        Self::with_score(Evidence)
    }
}

impl Default for Edsm {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Score> Edsm<S> {
    /// With a score of your own.
    pub fn with_score(score: S) -> Self {
        Self { score, effort: 1.0, seed: 0 }
    }

    /// How long it searches on from a poor model. At the default of 1 that is a few seconds, counted
    /// in steps so that the result is the same on every machine. At 0 it is greedy, and at
    /// [`f64::INFINITY`] it goes on until the model is good or the [`Budget`] ends.
    pub fn effort(self, effort: f64) -> Self {
        Self { effort, ..self }
    }

    /// Where the search's shuffles come from.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Improves on the greedy model until the work is done or the budget ends.
    fn search(&self, trail: &mut Trail<'_>, best: &mut Best, budget: &Budget) -> Result<()> {
        let greedy_work = trail.work() as f64;
        let (mut width, mut beam_work) = (FIRST_WIDTH, 0);
        for round in 0u64.. {
            let need =
                (FULL_SEARCH * (best.miss_rate / POOR).min(1.0)).min(MAX_PASSES * greedy_work);
            let (work, max_work) = (trail.work(), (self.effort * need) as u64);
            if best.miss_rate < SETTLED || work >= max_work {
                break;
            }
            let max_states = best.states + best.states / 4 + 1;
            let mut pass = Pass { max_states, max_work, ..Pass::GREEDY };
            if beam_work <= work / 2 && width <= MAX_WIDTH {
                (pass.width, width) = (width, width * WIDENING);
            } else {
                // Early choices matter most, so it mostly keeps few.
                let kept = best.path.length as f64 * fraction((self.seed, round)).powi(3);
                pass.from = trail.prefix(best.path, kept as usize);
                pass.shuffle = Some(self.seed ^ round.rotate_left(32));
            }
            let found = pass.run(trail, &self.score, budget)?;
            beam_work += if pass.width > 1 { trail.work() - work } else { 0 };
            if let Some(path) = found.filter(|path| path.worth > best.path.worth) {
                *best = Best::of(trail, path);
            }
            best.path = trail.tidy(best.path);
        }
        Ok(())
    }
}

impl<S: Score> PassiveLearner for Edsm<S> {
    fn learn(&self, merger: &mut Merger, budget: &Budget) -> Result<()> {
        let mut trail = Trail::new(merger);
        let greedy = Pass::GREEDY.run(&mut trail, &self.score, budget)?;
        let mut best = Best::of(&mut trail, greedy.unwrap_or(Path::EMPTY));
        // A budget that ends now ends only the search: there is a whole model.
        let _ = self.search(&mut trail, &mut best, budget);
        trail.go_to(best.path);
        Ok(())
    }
}

struct Best {
    path: Path,
    states: usize,
    /// The share of new traces that will take a wrong transition or a missing one. The missing ones
    /// are estimated as Good (1953) does, by those that were taken once.
    miss_rate: f64,
}

impl Best {
    fn of(trail: &mut Trail<'_>, path: Path) -> Self {
        trail.go_to(path);
        let merger = &*trail.merger;
        let edges = merger.reds().flat_map(|red| merger.state(red).edges());
        let taken_once = edges.filter(|edge| edge.taken == 1).count();
        let traces = merger.trace_count().max(1);
        Self {
            path,
            states: merger.reds().len(),
            miss_rate: (taken_once as f64 + path.doubt) / traces as f64,
        }
    }
}
