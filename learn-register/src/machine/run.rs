//! Canonical runs of a machine.

use learn_core::{Input, Node, Queries, Result};
use rustc_hash::FxHashMap;

use super::{Effect, Guard, NO_EFFECT, RegisterMachine, Term};
use crate::RegisterTeacher;
use crate::letter::{Letter, Step, Value};

/// A fresh value gets its number when it is first sent. Until then it has one from here upwards.
const FIRST_SECRET: Value = 1 << 31;

/// A machine's location and values in the course of a canonical run.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// None after a step that is undefined or beyond the bound.
    pub(crate) location: Option<usize>,
    pub(crate) registers: Vec<Value>,
    /// The first value that the run has not had.
    pub(crate) unused: Value,
    next_secret: Value,
}

impl Run {
    pub(crate) fn start(machine: &RegisterMachine) -> Self {
        let initial = |constant: &Option<usize>| constant.map_or(FIRST_SECRET, |c| c as Value);
        Self {
            location: Some(machine.initial),
            registers: machine.registers.iter().map(initial).collect(),
            unused: machine.interface.first_value(),
            next_secret: FIRST_SECRET + 1,
        }
    }

    pub(crate) fn value(&self, term: Term, input: &[Value]) -> Value {
        match term {
            Term::Parameter(index) => input[index],
            Term::Register(index) => self.registers[index],
            Term::Constant(index) => index as Value,
            Term::Fresh(index) => self.next_secret + index as Value,
        }
    }

    pub(crate) fn satisfies(&self, guard: &Guard, input: &[Value]) -> bool {
        let value = |term| self.value(term, input);
        guard.0.iter().any(|all| all.iter().all(|c| (value(c.left) == value(c.right)) == c.equal))
    }

    /// The place among the location's transitions of the one that an input takes.
    pub(crate) fn choice(&self, machine: &RegisterMachine, input: &Letter) -> Option<usize> {
        let mut transitions = machine.locations[self.location?].iter();
        transitions.position(|t| t.input == input.label && self.satisfies(&t.guard, &input.values))
    }

    /// Takes an input, and gives the output.
    pub(crate) fn step(&mut self, machine: &RegisterMachine, input: &Letter) -> Letter {
        let taken = self.location.zip(self.choice(machine, input));
        let effect: &Effect =
            taken.map_or(&NO_EFFECT, |(at, own)| &machine.locations[at][own].effect);
        let values: Vec<_> = effect.terms().map(|term| self.value(term, &input.values)).collect();
        let (sent, assigned) = values.split_at(effect.sent.len());
        for (&(register, _), &value) in effect.assignments.iter().zip(assigned) {
            self.registers[register] = value;
        }
        let mut output = Letter::new(effect.output, sent.iter().copied());
        self.location = effect.target;
        self.unused = input.unused_after(self.unused);
        self.next_secret += effect.fresh_count() as Value;
        while let Some(&secret) = output.values.iter().find(|&&value| value >= FIRST_SECRET) {
            let holders = output.values.iter_mut().chain(&mut self.registers);
            holders.filter(|value| **value == secret).for_each(|value| *value = self.unused);
            self.unused += 1;
        }
        output
    }
}

impl RegisterMachine {
    /// The run on a word in the teacher's ids, as far as the machine goes and the word is canonical.
    pub(crate) fn run_on(&self, word: &[Input], teacher: &RegisterTeacher) -> Result<Vec<Step>> {
        let (mut run, mut steps) = (Run::start(self), Vec::new());
        for &input in word {
            let input = self.interface.read_input(&teacher.inputs()[input])?;
            if run.location.is_none() || !input.is_canonical(run.unused) {
                break;
            }
            steps.push(Step { output: run.step(self, &input), input });
        }
        Ok(steps)
    }

    /// A word in the teacher's cache whose output is not the machine's.
    pub(crate) fn contradiction(&self, teacher: &RegisterTeacher) -> Option<Vec<Input>> {
        let (cache, mut open) = (teacher.cache()?, vec![(Node::ROOT, Run::start(self))]);
        let inputs =
            Vec::from_iter(teacher.inputs().iter().map(|own| self.interface.read_input(own).ok()));
        while let Some((node, run)) = open.pop() {
            for (input, child) in cache.children(node) {
                let input =
                    inputs[input.index()].as_ref().filter(|own| own.is_canonical(run.unused));
                let Some((input, seen)) =
                    input.zip(teacher.outputs().get(cache.output(child).index()))
                else {
                    continue;
                };
                let mut run = run.clone();
                if self.interface.spell_output(&run.step(self, input)) != *seen {
                    return Some(cache.word(child));
                }
                open.extend(run.location.map(|_| (child, run)));
            }
        }
        None
    }

    /// The canonical run on the inputs of `template`, as far as the machine goes.
    ///
    /// The template may number its values in any way. Its outputs only say what it calls the
    /// values that are issued.
    pub(crate) fn replay(&self, template: &[Step]) -> Vec<Step> {
        let (mut run, mut steps) = (Run::start(self), Vec::new());
        let mut names: FxHashMap<Value, Value> = (0..run.unused).map(|c| (c, c)).collect();
        for step in template {
            if run.location.is_none() {
                break;
            }
            let mut unused = run.unused;
            let input = step.input.map(|value| {
                *names.entry(value).or_insert_with(|| {
                    unused += 1;
                    unused - 1
                })
            });
            let output = run.step(self, &input);
            for (&name, &value) in step.output.values.iter().zip(&output.values) {
                if value >= unused {
                    names.entry(name).or_insert(value);
                }
            }
            steps.push(Step { input, output });
        }
        steps
    }
}
