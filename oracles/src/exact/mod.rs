//! The equivalence oracle that compares with a known machine.

use learn_core::{Alphabet, EquivalenceOracle, Error, Input, Machine, Result, Symbol};
use learn_core::{Table, Teacher};

/// Compares each hypothesis with a machine that is known to be right, over the teacher's inputs,
/// and returns a shortest counterexample. It asks no query.
pub struct Exact<I, O> {
    machine: Machine<I, O>,
    recoded: Option<Recoded<I, O>>,
}

/// The machine in a teacher's ids, with the alphabets that gave them.
struct Recoded<I, O> {
    table: Table,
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
        let table = teacher.table_of(machine);
        Self { table, inputs: teacher.inputs().clone(), outputs: teacher.outputs().clone() }
    }

    fn suits(&self, teacher: &Teacher<I, O>) -> bool {
        self.inputs == *teacher.inputs() && self.outputs == *teacher.outputs()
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
            let cause = format!("the reference is a {known} machine, but the system a {learned}");
            return Err(Error::Invalid(cause));
        }
        self.recoded.take_if(|recoded| !recoded.suits(teacher));
        let recoded = self.recoded.get_or_insert_with(|| Recoded::new(&self.machine, teacher));
        Ok(hypothesis.shortest_difference(&recoded.table))
    }

    fn is_exact(&self) -> bool {
        true
    }
}
