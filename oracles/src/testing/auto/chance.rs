//! Weighted choice.

use rand::Rng;

/// Draws indices in proportion to their positive weights.
pub(super) struct Lottery {
    /// The sum of the weights up to and including each index.
    sums: Vec<f64>,
}

impl Lottery {
    /// There must be at least one weight.
    pub(super) fn draw(&self, rng: &mut impl Rng) -> usize {
        let last = self.sums.len() - 1;
        let ticket = rng.random::<f64>() * self.sums[last];
        self.sums[..last].partition_point(|&sum| sum <= ticket)
    }
}

impl FromIterator<f32> for Lottery {
    fn from_iter<W: IntoIterator<Item = f32>>(weights: W) -> Self {
        let add = |sum: &mut f64, weight| {
            *sum += f64::from(weight);
            Some(*sum)
        };
        Self { sums: weights.into_iter().scan(0.0, add).collect() }
    }
}
