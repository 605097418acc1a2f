//! A test in the making: a canonical run of the hypothesis, which grows one input at a time.

use crate::RegisterMachine;
use crate::interface::fits;
use crate::letter::{Letter, Step, Value};
use crate::machine::{Atom, Run, Term};

/// No test is longer, however its strategy goes on.
const MAX_LENGTH: usize = 2_000;

pub(super) struct Draft<'m> {
    machine: &'m RegisterMachine,
    run: Run,
    pub(super) steps: Vec<Step>,
    /// Of each value so far.
    types: Vec<Option<&'m str>>,
}

impl<'m> Draft<'m> {
    pub(super) fn new(machine: &'m RegisterMachine) -> Self {
        let types = machine.interface.types_in([]);
        Self { machine, run: Run::start(machine), steps: Vec::new(), types }
    }

    /// None once the test has to end.
    pub(super) fn location(&self) -> Option<usize> {
        self.run.location.filter(|_| self.steps.len() < MAX_LENGTH)
    }

    pub(super) fn is_open(&self) -> bool {
        self.location().is_some()
    }

    pub(super) fn unused(&self) -> Value {
        self.run.unused
    }

    /// What a register holds, if the run has shown that value.
    pub(super) fn held(&self, register: usize) -> Option<Value> {
        Some(self.run.registers[register]).filter(|&value| value < self.unused())
    }

    /// The input of this label whose values are all new.
    pub(super) fn plain(&self, label: usize) -> Letter {
        let arity = self.machine.interface.inputs[label].types.len();
        Letter::new(label, self.unused()..self.unused() + arity as Value)
    }

    /// The input whose values are new but for these equalities.
    pub(super) fn satisfying(&self, label: usize, atoms: &[Atom]) -> Letter {
        let mut input = self.plain(label);
        for atom in atoms.iter().filter(|atom| atom.equal) {
            let [a, b] = [atom.left, atom.right].map(|term| match term {
                Term::Register(register) => self.held(register),
                other => Some(self.run.value(other, &input.values)),
            });
            if let Some((a, b)) = a.zip(b).filter(|&(a, b)| a.max(b) >= self.unused()) {
                input = input.map(|value| if value == a.max(b) { a.min(b) } else { value });
            }
        }
        input
    }

    /// Those of these values whose type fits a parameter. New ones are as in [`plain`](Self::plain).
    pub(super) fn fitting(
        &self,
        input: &Letter,
        index: usize,
        values: impl IntoIterator<Item = Value>,
    ) -> Vec<Value> {
        let wanted = &self.machine.interface.inputs[input.label].types;
        let type_of = |value: Value| match self.types.get(value as usize) {
            Some(&known) => known,
            None => wanted[value as usize - self.types.len()].as_deref(),
        };
        values.into_iter().filter(|&value| fits(type_of(value), wanted[index].as_deref())).collect()
    }

    /// The location to which an input would lead.
    pub(super) fn target(&self, input: &Letter) -> Option<usize> {
        let (location, choice) = self.run.location.zip(self.run.choice(self.machine, input))?;
        self.machine.locations[location][choice].effect.target
    }

    /// Adds an input, whose new values may have any numbers, unless the test has ended.
    pub(super) fn push(&mut self, input: Letter) {
        if !self.is_open() {
            return;
        }
        let (unused, mut new) = (self.unused(), learn_core::Alphabet::new());
        let input = input
            .map(|value| if value < unused { value } else { unused + new.insert(value) as Value });
        let step = Step { output: self.run.step(self.machine, &input), input };
        self.machine.interface.extend_types(&mut self.types, &step);
        self.steps.push(step);
    }
}
