//! What is known of two machines after a symbolic word.
//!
//! Invariant: two values with different numbers may still turn out equal, unless both are constants
//! or the pair is listed as distinct. Nothing is decided until a guard or an output asks, so one
//! situation stands for every arrangement of values that the machines do not look at.

use super::{Effect, Guard, RegisterMachine, Term};
use crate::letter::{Letter, Step, Value};

/// What a register holds that will not be read again.
const DEAD: Value = Value::MAX;

#[derive(Clone)]
pub(super) struct Situation {
    pub(super) locations: [usize; 2],
    registers: [Vec<Value>; 2],
    /// Sorted, with the smaller value of each pair first.
    distinct: Vec<(Value, Value)>,
    /// Fresh values that have not been sent, so that no input can have them.
    secrets: Vec<Value>,
    constants: Value,
    unused: Value,
    /// The last input, and each machine's output.
    input: Letter,
    pub(super) outputs: [Letter; 2],
    /// The values that the last step found equal to others, and so replaced.
    pub(super) merges: Vec<(Value, Value)>,
}

/// Whether a guard holds.
pub(super) enum Verdict {
    Decided(bool),
    /// That depends on whether these two are equal.
    Open(Value, Value),
}

impl Situation {
    pub(super) fn start(machines: [&RegisterMachine; 2], constants: Value) -> Self {
        let initial = |constant: &Option<usize>| constant.map_or(DEAD, |c| c as Value);
        Self {
            locations: machines.map(|machine| machine.initial),
            registers: machines.map(|machine| machine.registers.iter().map(initial).collect()),
            distinct: Vec::new(),
            secrets: Vec::new(),
            constants,
            unused: constants,
            input: Letter::default(),
            outputs: Default::default(),
            merges: Vec::new(),
        }
    }

    /// The last step, with the first machine's output.
    pub(super) fn step(&self) -> Step {
        Step { input: self.input.clone(), output: self.outputs[0].clone() }
    }

    /// The situation on an input whose values may be any that can be known.
    pub(super) fn on_input(&self, label: usize, arity: usize) -> Self {
        let unused = self.unused + arity as Value;
        let input = Letter::new(label, self.unused..unused);
        let outputs = Default::default();
        let mut next = Self { input, outputs, unused, merges: Vec::new(), ..self.clone() };
        for &secret in &self.secrets {
            (self.unused..unused).for_each(|value| next.separate(secret, value));
        }
        next
    }

    fn value(&self, side: usize, term: Term) -> Value {
        match term {
            Term::Parameter(index) => self.input.values[index],
            Term::Register(index) => self.registers[side][index],
            Term::Constant(index) => index as Value,
            Term::Fresh(index) => self.unused + index as Value,
        }
    }

    fn are_distinct(&self, a: Value, b: Value) -> bool {
        a != b
            && (a.max(b) < self.constants
                || self.distinct.binary_search(&(a.min(b), a.max(b))).is_ok())
    }

    pub(super) fn separate(&mut self, a: Value, b: Value) {
        let pair = (a.min(b), a.max(b));
        if let Err(place) = self.distinct.binary_search(&pair) {
            self.distinct.insert(place, pair);
        }
    }

    pub(super) fn merge(&mut self, a: Value, b: Value) {
        let (kept, gone) = (a.min(b), a.max(b));
        let letters = self.outputs.iter_mut().chain([&mut self.input]).map(|own| &mut own.values);
        for value in self.registers.iter_mut().chain(letters).flatten() {
            *value = if *value == gone { kept } else { *value };
        }
        for pair in &mut self.distinct {
            let [x, y] = [pair.0, pair.1].map(|value| if value == gone { kept } else { value });
            *pair = (x.min(y), x.max(y));
        }
        self.distinct.retain(|(x, y)| x != y);
        self.distinct.sort_unstable();
        self.distinct.dedup();
        self.merges.push((gone, kept));
    }

    pub(super) fn judge(&self, side: usize, guard: &Guard) -> Verdict {
        let mut verdict = Verdict::Decided(false);
        'clauses: for clause in &guard.0 {
            let mut open = None;
            for atom in clause {
                let [a, b] = [atom.left, atom.right].map(|term| self.value(side, term));
                if a != b && !self.are_distinct(a, b) {
                    open = open.or(Some((a, b)));
                } else if (a == b) != atom.equal {
                    continue 'clauses;
                }
            }
            match (open, &verdict) {
                (None, _) => return Verdict::Decided(true),
                (Some((a, b)), Verdict::Decided(_)) => verdict = Verdict::Open(a, b),
                _ => {}
            }
        }
        verdict
    }

    /// Lets one machine make its output and its assignments.
    pub(super) fn apply(&mut self, side: usize, effect: &Effect) {
        let values: Vec<_> = effect.terms().map(|term| self.value(side, term)).collect();
        for fresh in self.unused..self.unused + effect.fresh_count() as Value {
            let sent = self.outputs.iter().flat_map(|output| &output.values);
            let held = self.registers.iter().flatten().chain(&self.input.values).chain(sent);
            let held = held.chain(&self.secrets).copied().filter(|&value| value != DEAD);
            for other in Vec::from_iter(held.chain(0..self.constants)) {
                self.separate(other, fresh);
            }
            self.secrets.push(fresh);
            self.unused += 1;
        }
        let (sent, assigned) = values.split_at(effect.sent.len());
        for (&(register, _), &value) in effect.assignments.iter().zip(assigned) {
            self.registers[side][register] = value;
        }
        self.outputs[side] = Letter::new(effect.output, sent.iter().copied());
    }

    /// Narrows the situation to where the two outputs are equal. Gives whether they can differ, and
    /// whether they can be equal.
    pub(super) fn equate_outputs(&mut self) -> (bool, bool) {
        if self.outputs[0].label != self.outputs[1].label {
            return (true, false);
        }
        let mut can_differ = false;
        for place in 0..self.outputs[0].values.len() {
            let [a, b] = [0, 1].map(|side| self.outputs[side].values[place]);
            if self.secrets.contains(&a) && self.secrets.contains(&b) {
                self.secrets.retain(|&secret| secret != a && secret != b);
            } else if a == b {
                continue;
            } else if self.are_distinct(a, b) {
                return (true, false);
            } else {
                can_differ = true;
            }
            self.merge(a, b);
        }
        (can_differ, true)
    }

    /// Moves on to these locations, and forgets all about values that neither machine reads again.
    pub(super) fn enter(&mut self, locations: [usize; 2], live: &[Vec<Vec<bool>>; 2]) {
        self.locations = locations;
        for side in 0..2 {
            let registers = self.registers[side].iter_mut().zip(&live[side][locations[side]]);
            registers.filter(|(_, is_live)| !**is_live).for_each(|(value, _)| *value = DEAD);
        }
        let (registers, constants) = (&self.registers, self.constants);
        let is_held = |value: &Value| registers.iter().any(|own| own.contains(value));
        self.secrets.retain(is_held);
        self.distinct.retain(|(a, b)| (*a < constants || is_held(a)) && is_held(b));
    }

    /// Whether this stands for all that `other` does, at the same locations.
    pub(super) fn covers(&self, other: &Self, images: &mut Vec<(Value, Value)>) -> bool {
        let image = |images: &[(Value, Value)], value: Value| match value < self.constants {
            true => Some(value),
            false => images.iter().find(|(own, _)| *own == value).map(|&(_, image)| image),
        };
        images.clear();
        for (&own, &theirs) in self.registers.iter().flatten().zip(other.registers.iter().flatten())
        {
            match image(images, own) {
                Some(known) if known != theirs => return false,
                Some(_) => {}
                None if self.secrets.contains(&own) != other.secrets.contains(&theirs) => {
                    return false;
                }
                None => images.push((own, theirs)),
            }
        }
        self.distinct.iter().all(|&(a, b)| {
            image(images, a).zip(image(images, b)).is_some_and(|(a, b)| other.are_distinct(a, b))
        })
    }
}
