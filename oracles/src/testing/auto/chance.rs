//! Random choices.

use rand::Rng;

/// Up to this many weights, comparing them all is faster than bisection.
const FEW: usize = 24;

/// Draws indices in proportion to their positive weights.
pub(super) struct WeightedChoice {
    /// The sum of the weights up to and including each index.
    sums: Vec<f64>,
}

impl WeightedChoice {
    /// There must be at least one weight.
    #[inline]
    pub(super) fn draw(&self, rng: &mut impl Rng) -> usize {
        let last = self.sums.len() - 1;
        let point = rng.random::<f64>() * self.sums[last];
        match &self.sums[..last] {
            few if few.len() <= FEW => few.iter().filter(|&&sum| sum <= point).count(),
            many => many.partition_point(|&sum| sum <= point),
        }
    }
}

impl FromIterator<f32> for WeightedChoice {
    fn from_iter<W: IntoIterator<Item = f32>>(weights: W) -> Self {
        let add = |sum: &mut f64, weight| {
            *sum += f64::from(weight);
            Some(*sum)
        };
        Self { sums: weights.into_iter().scan(0.0, add).collect() }
    }
}

/// How often in a row something of this chance happens.
pub(super) fn streak(chance: f64, rng: &mut impl Rng) -> usize {
    (0..).take_while(|_| rng.random_bool(chance)).count()
}

/// An item at or near a position. Each doubling of the distance is about as likely as the last.
pub(super) fn near<T: Copy>(items: &[T], position: usize, rng: &mut impl Rng) -> Option<T> {
    let reach = 2 << rng.random_range(0..=items.len().checked_ilog2()?);
    let range = position.saturating_sub(reach)..items.len().min(position + reach);
    Some(items[rng.random_range(range)])
}
