//! Alergia (Carrasco and Oncina, 1994): states are one if what follows them is about as frequent.

use learn_core::{Error, Result};

use crate::{Budget, Choice, Merger, Pair, PassiveLearner, Score, StateView};

/// The learner for logs that show only what a system did, with no outputs and no rejected words.
///
/// Of the states that pass Hoeffding's test, a node joins the one that makes its traces likeliest.
/// The paper takes the first, which sends every rare node to the initial state.
#[derive(Clone, Copy, Debug, Default)]
pub struct Alergia {
    alpha: Option<f64>,
}

impl Alergia {
    /// With a significance that shrinks as the log grows, since a longer log means more tests.
    pub fn new() -> Self {
        Self::default()
    }

    /// With this chance, between 0 and 1, that one test parts two states that are the same.
    /// A higher one gives more states.
    pub fn with_alpha(alpha: f64) -> Result<Self> {
        match alpha > 0.0 && alpha < 1.0 {
            true => Ok(Self { alpha: Some(alpha) }),
            false => Err(Error::Invalid(format!("alpha must be between 0 and 1, not {alpha}"))),
        }
    }
}

const USUAL_ALPHA: f64 = 0.05;

/// Up to this many traces, the usual significance holds.
const FEW_TRACES: f64 = 200.0;

impl PassiveLearner for Alergia {
    fn learn(&self, merger: &mut Merger, budget: &Budget) -> Result<()> {
        let traces = merger.trace_count() as f64;
        let alpha = self.alpha.unwrap_or(USUAL_ALPHA * (FEW_TRACES / traces).min(1.0));
        let score = Frequencies {
            margin: ((2.0 / alpha).ln() / 2.0).sqrt(),
            events: merger.inputs().len() as f64 + 1.0,
        };
        while let Some(blue) = merger.heaviest_blue() {
            budget.check(merger)?;
            let fits =
                merger.reds().filter_map(|red| Some((merger.weigh(blue, red, &score)?, red)));
            let best = fits.min_by(|a, b| b.0.total_cmp(&a.0));
            merger.apply(blue, best.map_or(Choice::Promote, |(_, red)| Choice::Merge(red)));
        }
        Ok(())
    }
}

struct Frequencies {
    /// Hoeffding's bound for one visit.
    margin: f64,
    /// What can happen in a state: each input, or the end of the trace.
    events: f64,
}

impl Score for Frequencies {
    fn evidence(&self, pair: &Pair<'_>) -> Option<f64> {
        let (kept, folded) = (pair.kept(), pair.folded());
        let (m, n) = (f64::from(kept.visits()), f64::from(folded.visits()));
        if m == 0.0 {
            return Some(0.0);
        }
        let bound = self.margin * (m.sqrt().recip() + n.sqrt().recip());
        counts(kept, folded).try_fold(0.0, |evidence, (in_kept, in_folded)| {
            let (in_kept, in_folded) = (f64::from(in_kept), f64::from(in_folded));
            let above_chance = (in_kept * self.events + 1.0) / (m + 1.0);
            ((in_kept / m - in_folded / n).abs() < bound)
                .then(|| evidence + in_folded * above_chance.ln())
        })
    }
}

/// How often each event that either state has seen happens in the one and in the other.
fn counts<'a>(a: StateView<'a>, b: StateView<'a>) -> impl Iterator<Item = (u32, u32)> + 'a {
    let of_a = a.edges().map(move |edge| (edge.taken, b.taken(edge.input)));
    let of_b = b.edges().filter(move |edge| a.taken(edge.input) == 0).map(|edge| (0, edge.taken));
    of_a.filter(|&(taken, _)| taken > 0).chain(of_b).chain([(a.ends(), b.ends())])
}
