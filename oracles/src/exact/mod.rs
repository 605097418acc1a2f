//! The equivalence oracle that compares with a known machine.

mod sweep;
#[cfg(test)]
mod tests;

use learn_core::{Alphabet, EquivalenceOracle, Error, Input, Machine, Result, Symbol};
use learn_core::{Table, Teacher};
use sweep::Sweep;

/// From this many transitions on, a search from the start in each round would outweigh learning.
const LARGE: usize = 20_000;

/// Compares each hypothesis with a machine that is known to be right, over the teacher's inputs.
/// It asks no query.
///
/// While the hypothesis has fewer than 20,000 transitions, the counterexample is a shortest one.
/// From there on it is a shortest word to a state that the hypothesis confuses with another,
/// followed by a shortest suffix between the two. The search for these resumes from round to round.
pub struct Exact<I, O> {
    machine: Machine<I, O>,
    recoded: Option<Recoded<I, O>>,
}

impl<I, O> std::fmt::Debug for Exact<I, O> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Exact").finish_non_exhaustive()
    }
}

/// The machine in a teacher's ids, with the alphabets that gave them.
struct Recoded<I, O> {
    truth: Table,
    sweep: Option<Sweep>,
    inputs: Alphabet<I>,
    outputs: Alphabet<O>,
}

impl<I: Symbol, O: Symbol> Exact<I, O> {
    /// An oracle for which `machine` is the truth.
    pub fn new(machine: Machine<I, O>) -> Self {
        Self { machine, recoded: None }
    }
}

impl<I: Symbol, O: Symbol> Recoded<I, O> {
    fn new(machine: &Machine<I, O>, teacher: &mut Teacher<I, O>) -> Self {
        let truth = teacher.table_of(machine);
        let (inputs, outputs) = (teacher.inputs().clone(), teacher.outputs().clone());
        Self { truth, sweep: None, inputs, outputs }
    }

    fn suits(&self, teacher: &Teacher<I, O>) -> bool {
        self.inputs == *teacher.inputs() && self.outputs == *teacher.outputs()
    }

    fn difference(&mut self, hypothesis: &Table) -> Option<Vec<Input>> {
        let inputs = hypothesis.input_count();
        if hypothesis.state_count() * inputs >= LARGE
            && inputs == self.truth.input_count()
            && let Some(word) =
                self.sweep.get_or_insert_with(|| Sweep::new(&self.truth)).next(hypothesis)
        {
            return Some(word);
        }
        hypothesis.shortest_difference(&self.truth)
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Exact<I, O> {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let (known, learned) = (self.machine.kind(), hypothesis.kind());
        if known != learned {
            let cause = format!("the reference's kind is {known}, but the system's is {learned}");
            return Err(Error::Invalid(cause));
        }
        self.recoded.take_if(|recoded| !recoded.suits(teacher));
        let recoded = self.recoded.get_or_insert_with(|| Recoded::new(&self.machine, teacher));
        Ok(recoded.difference(hypothesis))
    }

    fn expected_output(&self, word: &[Input], teacher: &Teacher<I, O>) -> Option<O> {
        let word: Vec<_> = word.iter().map(|&input| teacher.inputs()[input].clone()).collect();
        self.machine.output(&word).cloned()
    }

    fn is_exact(&self) -> bool {
        true
    }
}
