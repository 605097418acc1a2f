//! The two notions of determinism (the paper's section 3.2).

use super::FreshRegisterAutomaton;
use crate::{Op, Register, SymbolicLetter};

impl FreshRegisterAutomaton {
    /// Whether no state has two edges with the same symbolic letter.
    pub fn is_symbolically_deterministic(&self) -> bool {
        self.states().all(|state| self.edges(state).windows(2).all(|pair| pair[0].0 != pair[1].0))
    }

    /// Whether no state has two edges that can take the same data letter, whatever its registers
    /// hold. Then a data word has at most one run.
    pub fn is_data_deterministic(&self) -> bool {
        self.states().all(|state| {
            let letters: Vec<_> = self.transitions(state).map(|(letter, _)| letter).collect();
            letters.chunk_by(|a, b| a.label() == b.label()).all(|rivals| {
                (0..rivals.len()).all(|i| rivals[..i].iter().all(|a| !overlap(a, rivals[i])))
            })
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    /// What this register held before the action.
    Old(Register),
    /// A value that first came as this parameter.
    Parameter(usize),
}

/// The registers during an action, as the list of its writes so far.
#[derive(Default)]
struct Writes(Vec<(Register, Value)>);

impl Writes {
    fn get(&self, register: Register) -> Value {
        self.0.iter().rfind(|write| write.0 == register).map_or(Value::Old(register), |w| w.1)
    }

    fn holds(&self, value: Value) -> bool {
        matches!(value, Value::Old(home) if self.get(home) == value)
            || self.0.iter().any(|&(register, _)| self.get(register) == value)
    }

    fn take(&mut self, op: Op, value: Value, fresh: bool) -> bool {
        let fires = match op {
            Op::Read(register) => return self.get(register) == value,
            Op::New(_) => fresh,
            Op::Local(_) => !self.holds(value),
        };
        self.0.push((op.register(), value));
        fires
    }
}

/// Whether some values fit both letters. A read dictates its value, and else a fresh one serves.
fn overlap(a: &SymbolicLetter, b: &SymbolicLetter) -> bool {
    let (mut left, mut right) = (Writes::default(), Writes::default());
    a.ops().iter().zip(b.ops()).enumerate().all(|(position, (&a, &b))| {
        let (value, fresh) = match (a, b) {
            (Op::Read(register), _) => (left.get(register), false),
            (_, Op::Read(register)) => (right.get(register), false),
            _ => (Value::Parameter(position), true),
        };
        left.take(a, value, fresh) && right.take(b, value, fresh)
    })
}
