//! Testing two claims on one state, within a limit on the tests that find nothing.

use learn_core::{Input, Queries, Result, Symbol, Teacher};

use super::Matching;

/// The share of a run's cost that may go to tests which find nothing.
const MAX_WASTE: f64 = 0.1;
/// A credible claim is tested whatever the waste, until its model has lost this many such tests,
/// and this many more for each old state that shows all its outputs.
const GRACE: usize = 4;
const GRACE_PER_FIT: usize = 2;

/// The cost of the suggested tests that found nothing.
#[derive(Default)]
pub(crate) struct Waste(u64);

impl Matching<'_> {
    /// Tests the suffix that separates two old states, after the word of each that the hypothesis
    /// contradicts. Returns a counterexample, or else decides between the two claims.
    pub(super) fn contest<I: Symbol, O: Symbol>(
        &mut self,
        index: usize,
        holder: usize,
        waste: &mut Waste,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let (claim, rival) = (self.claims[index], self.claims[holder].old);
        let Some(suffix) = self.old.separator(claim.old, rival, claim.losses) else {
            if !claim.is_check {
                self.stand(index);
            }
            return Ok(None);
        };
        let has_grace = self.old.losses < GRACE + GRACE_PER_FIT * self.fits;
        let is_due = claim.is_credible && claim.losses == 0 && has_grace;
        let expected = self.hypothesis.trace_from(claim.state, &suffix).last();
        let agrees = |old| self.old.table.trace_from(old, &suffix).last() == expected;
        let sides = [(index, agrees(claim.old)), (holder, agrees(rival))];
        for (side, _) in sides.into_iter().filter(|&(_, agrees)| !agrees) {
            let (word, before) = ([&self.word(side)[..], &suffix].concat(), teacher.asked().cost());
            let is_affordable = waste.0 as f64 <= MAX_WASTE * before as f64;
            if !is_due && !is_affordable && teacher.known(&word, &[]).is_none() {
                return Ok(None);
            } else if teacher.test(&word, self.hypothesis.trace(&word))?.is_some() {
                return Ok(Some(word));
            }
            waste.0 += teacher.asked().cost() - before;
            self.old.losses += usize::from(is_due && teacher.asked().cost() > before);
        }
        // The initial state stays where it is for as long as it fits.
        let is_anchored = holder == 0 && self.changes(holder) == 0;
        match (sides[0].1, is_anchored) {
            _ if claim.is_check => {}
            (true, false) => self.replace(holder, index),
            (true, true) => self.stand(index),
            (false, _) => self.lose(index),
        }
        Ok(None)
    }
}
