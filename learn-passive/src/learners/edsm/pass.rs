//! One pass from a beginning to a whole model, which keeps the best few alternatives at each step.

use std::hash::BuildHasher;

use learn_core::Result;
use rustc_hash::FxBuildHasher;

use super::trail::{Extension, Path, Trail};
use crate::{Blue, Budget, Choice, Merger, Score};

/// A node that fewer traces reach becomes a state only if it can join none: so few would never
/// show whether that was right.
const WELL_KNOWN: u32 = 8;

/// A shuffled pass takes a node for up to 2 to this power times as heavy as it is.
const SHUFFLE: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Pass {
    pub(super) from: Path,
    /// How many alternatives it keeps. With 1 it is greedy, and merges whenever it can.
    pub(super) width: usize,
    /// The seed by which it departs from taking the heaviest node first.
    pub(super) shuffle: Option<u64>,
    /// It drops the alternatives that outgrow this.
    pub(super) max_states: usize,
    /// It gives up when the merger's work reaches this.
    pub(super) max_work: u64,
}

impl Pass {
    pub(super) const GREEDY: Self = Self {
        from: Path::EMPTY,
        width: 1,
        shuffle: None,
        max_states: usize::MAX,
        max_work: u64::MAX,
    };

    /// The best whole model that it reaches, if any.
    pub(super) fn run(
        self,
        trail: &mut Trail<'_>,
        score: &impl Score,
        budget: &Budget,
    ) -> Result<Option<Path>> {
        let (mut beam, mut best) = (vec![self.from], None::<Path>);
        while !beam.is_empty() && trail.work() < self.max_work {
            let mut extensions = Vec::new();
            for path in beam {
                trail.go_to(path);
                if trail.merger.reds().len() > self.max_states {
                    continue;
                }
                budget.check(trail.merger)?;
                match self.next_blue(trail.merger) {
                    Some(blue) => self.extend(path, blue, trail.merger, score, &mut extensions),
                    None => best = best.filter(|best| best.worth >= path.worth).or(Some(path)),
                }
            }
            beam = worthiest(&extensions, self.width).map(|kept| trail.record(kept)).collect();
        }
        Ok(best)
    }

    fn next_blue(self, merger: &Merger) -> Option<Blue> {
        let Some(seed) = self.shuffle else { return merger.heaviest_blue() };
        let weight = |blue: Blue| {
            f64::from(merger.edge_to(blue).taken) * (SHUFFLE * fraction((seed, blue))).exp2()
        };
        let weighed = merger.blues().iter().map(|&blue| (weight(blue), blue));
        weighed.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, blue)| blue)
    }

    /// Lists the choices for a blue node that no trace forbids.
    fn extend(
        self,
        before: Path,
        blue: Blue,
        merger: &mut Merger,
        score: &impl Score,
        extensions: &mut Vec<Extension>,
    ) {
        let (mut priors, earlier) = (vec![0.0; merger.reds().len() + 1], extensions.len());
        score.priors(merger, blue, &mut priors);
        let extension = |choice, gain| Extension {
            before,
            blue,
            choice,
            worth: before.worth + gain,
            doubt: before.doubt,
        };
        for (red, prior) in merger.reds().zip(&priors) {
            let evidence = merger.weigh(blue, red, score);
            extensions.extend(evidence.map(|sum| extension(Choice::Merge(red), prior + sum)));
        }
        let taken = merger.edge_to(blue).taken;
        add_doubt(&mut extensions[earlier..], taken);
        let may_doubt = self.width > 1 && taken >= WELL_KNOWN;
        if may_doubt || extensions.len() == earlier {
            extensions.push(extension(Choice::Promote, priors[priors.len() - 1]));
        }
    }
}

/// Takes worth for the logarithm of the odds among rival merges of a node that traces reach so often.
fn add_doubt(rivals: &mut [Extension], taken: u32) {
    let top = rivals.iter().map(|rival| rival.worth).fold(f64::MIN, f64::max);
    let odds = |rival: &Extension| (rival.worth - top).exp2();
    let total: f64 = rivals.iter().map(odds).sum();
    for rival in rivals {
        rival.doubt += f64::from(taken) * (1.0 - odds(rival) / total);
    }
}

/// The best few, in their old order, in which neighbours share most of their choices.
fn worthiest(all: &[Extension], count: usize) -> impl Iterator<Item = Extension> {
    let mut order: Vec<_> = (0..all.len()).collect();
    if count < all.len() {
        let better_first =
            |&a: &usize, &b: &usize| all[b].worth.total_cmp(&all[a].worth).then(a.cmp(&b));
        order.select_nth_unstable_by(count, better_first);
        order.truncate(count);
        order.sort_unstable();
    }
    order.into_iter().map(|index| all[index])
}

/// A number from 0 to 1 that looks random, and depends on the key alone.
pub(super) fn fraction(key: impl std::hash::Hash) -> f64 {
    let mixed = FxBuildHasher.hash_one(FxBuildHasher.hash_one(key));
    f64::from(mixed as u32) / f64::from(u32::MAX)
}
