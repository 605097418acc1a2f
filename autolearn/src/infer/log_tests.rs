//! A log as a source of tests for active learning.
//!
//! Invariant: the log only picks words. The system answers each, so a wrong log cannot bring a
//! wrong counterexample.

use std::sync::Arc;

use learn_core::{EquivalenceOracle, Input, Kind, Machine, Result, Symbol, Table, Teacher, Traces};
use learn_passive::verdict_at;

/// A log is given up once this many more of its words have failed to refute than have refuted.
const PATIENCE: usize = 10;

/// An oracle that first tests the traces that the hypothesis contradicts, the shortest first.
pub(crate) struct LogTests<E> {
    log: Arc<Traces>,
    /// The traces that the system has answered otherwise.
    refuted: Vec<bool>,
    patience: usize,
    oracle: E,
}

impl<E> LogTests<E> {
    pub(crate) fn new(log: Arc<Traces>, oracle: E) -> Self {
        Self { refuted: vec![false; log.len()], log, patience: PATIENCE, oracle }
    }

    /// Each trace that the hypothesis contradicts, with its inputs up to there. The last is shortest.
    fn suspects<O: Symbol + ToString>(
        &self,
        hypothesis: &Table,
        teacher: &Teacher<String, O>,
    ) -> Vec<(usize, Vec<Input>)> {
        let id = |input: &String| teacher.inputs().index_of(input).map(Input::new);
        let inputs: Vec<_> = self.log.inputs().iter().map(id).collect();
        let outputs: Vec<_> = teacher.outputs().iter().map(O::to_string).collect();
        let open = self.log.iter().filter(|trace| !self.refuted[trace.number()]);
        let suspects = open.filter_map(|trace| {
            let mut word: Vec<_> = trace.inputs().iter().map_while(|i| inputs[i.index()]).collect();
            let step =
                hypothesis.trace(&word).enumerate().position(|(step, own)| {
                    match hypothesis.kind() {
                        Kind::Dfa => {
                            let is_implied =
                                self.log.outputs().is_empty() && step == trace.inputs().len();
                            let logged = verdict_at(trace, step)
                                .ok()
                                .flatten()
                                .or(is_implied.then_some(true));
                            logged.is_some_and(|accepted| own != accepted.into())
                        }
                        _ => trace
                            .output(step)
                            .zip(outputs.get(own.index()))
                            .is_some_and(|(logged, own)| logged != own),
                    }
                })?;
            word.truncate(step);
            Some((trace.number(), word))
        });
        let mut suspects: Vec<_> = suspects.collect();
        suspects.sort_by_key(|(_, word)| std::cmp::Reverse(word.len()));
        suspects
    }
}

impl<O, E> EquivalenceOracle<Machine<String, O>> for LogTests<E>
where
    O: Symbol + ToString,
    E: EquivalenceOracle<Machine<String, O>>,
{
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<String, O>,
    ) -> Result<Option<Vec<Input>>> {
        let is_useful = self.patience > 0 && !self.oracle.is_exact();
        let mut suspects = if is_useful { self.suspects(hypothesis, teacher) } else { Vec::new() };
        while let Some((trace, word)) = suspects.pop().filter(|_| self.patience > 0) {
            let asked = teacher.asked();
            if let Some(length) = teacher.test(&word, hypothesis.trace(&word))? {
                self.patience += 1;
                return Ok(Some(word[..length].to_vec()));
            }
            self.refuted[trace] = true;
            // What the cache refutes has cost nothing.
            self.patience -= usize::from(teacher.asked() != asked);
        }
        self.oracle.find_counterexample(hypothesis, teacher)
    }

    fn is_exact(&self) -> bool {
        self.oracle.is_exact()
    }

    fn test_until_found(&mut self) {
        self.oracle.test_until_found();
    }
}
