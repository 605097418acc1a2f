//! How strongly two sets of counts speak against having one source.
//!
//! If they have one, each way to deal the pooled outputs into the two sets is equally likely, as in
//! Fisher's exact test. The evidence is the log of a likelihood ratio against that, so it exceeds
//! `x` with a chance of at most `exp(-x)`, and independent pieces add up. An output that only one
//! side shows is evidence after a few samples; a difference in frequency needs many.

use std::sync::LazyLock;

/// How often the two sides gave one output.
pub(super) type Counts = (u32, u32);

/// The evidence from the outputs of one input. Without `frequencies`, two sides that have shown the
/// same outputs give none.
pub(super) fn against_one_source(outputs: &[Counts], frequencies: bool) -> f64 {
    if outputs.len() < 2 || !frequencies && outputs.iter().all(|&(a, b)| a > 0 && b > 0) {
        return 0.0;
    }
    let (m, n) = outputs.iter().fold((0, 0), |(m, n), (a, b)| (m + a, n + b));
    let chance = outputs.iter().map(|&(a, b)| ln_choose(a, b)).sum::<f64>() - ln_choose(m, n);
    // Two bounds on the number of ways in which the counts could have come out.
    let by_size = ln_choose(m.min(n), outputs.len() as u32 - 1);
    let choices = outputs.iter().map(|&(a, b)| ln_choose(a + b, 1));
    let by_output = choices.clone().sum::<f64>() - choices.fold(0.0, f64::max);
    -chance - by_size.min(by_output)
}

/// The log of the number of ways to choose `a` of `a + b` things.
fn ln_choose(a: u32, b: u32) -> f64 {
    ln_factorial(a + b) - ln_factorial(a) - ln_factorial(b)
}

fn ln_factorial(n: u32) -> f64 {
    static SMALL: LazyLock<Vec<f64>> = LazyLock::new(|| {
        let sums = (0..4096).scan(0.0, |sum, n| {
            *sum += f64::from(n.max(1)).ln();
            Some(*sum)
        });
        sums.collect()
    });
    SMALL.get(n as usize).copied().unwrap_or_else(|| {
        let n = f64::from(n);
        (n + 0.5) * n.ln() - n + std::f64::consts::TAU.ln() / 2.0 + 1.0 / (12.0 * n)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_source_gives_a_mean_likelihood_ratio_of_at_most_one() {
        for (m, n, p) in [(1, 1, 0.5_f64), (30, 2, 0.1), (12, 40, 0.3), (25, 25, 0.02)] {
            let chance = |k: u32, of: u32| {
                ln_choose(k, of - k).exp() * p.powi(k as i32) * (1.0 - p).powi((of - k) as i32)
            };
            let mut mean = 0.0;
            for (a, b) in (0..=m).flat_map(|a| (0..=n).map(move |b| (a, b))) {
                let mut outputs = vec![(a, b), (m - a, n - b)];
                outputs.retain(|&counts| counts != (0, 0));
                mean += chance(a, m) * chance(b, n) * against_one_source(&outputs, true).exp();
            }
            assert!(mean <= 1.0 + 1e-9, "{m} and {n} samples: {mean}");
        }
    }

    #[test]
    fn outputs_part_states_sooner_than_frequencies() {
        assert!(against_one_source(&[(100, 0), (0, 4)], false) > 12.0);
        assert!(against_one_source(&[(90, 1), (10, 3)], true) < 12.0);
        assert!(against_one_source(&[(900, 100), (100, 300)], true) > 12.0);
        assert_eq!(against_one_source(&[(900, 100), (100, 300)], false), 0.0);
    }
}
