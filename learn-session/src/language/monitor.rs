//! Whether an automaton accepts only normal forms, in polynomial time.
//!
//! The automaton of all normal forms is exponential in the bound, but it is the product of one
//! small monitor for each register. So a search goes against one monitor at a time.

use learn_core::State;

use crate::{FreshRegisterAutomaton, Op, Register, SymbolicLetter, SymbolicWord};

#[derive(Clone, Copy, PartialEq)]
enum Monitor {
    Unset,
    Set,
    /// A higher register was written, so this one's value must come again.
    Promised,
    Broken,
}

impl Monitor {
    const STATES: usize = 4;

    fn after(self, watched: Register, letter: &SymbolicLetter) -> Self {
        letter.ops().iter().fold(self, |monitor, &op| match (monitor, op) {
            (Self::Broken, _) | (_, Op::Local(_)) => Self::Broken,
            (Self::Unset, Op::Read(register)) if register == watched => Self::Broken,
            (Self::Promised, Op::New(register)) if register == watched => Self::Broken,
            _ if op.register() == watched => Self::Set,
            (Self::Unset, Op::New(register)) if register > watched => Self::Broken,
            (_, Op::New(register)) if register > watched => Self::Promised,
            _ => monitor,
        })
    }

    fn objects(self) -> bool {
        matches!(self, Self::Promised | Self::Broken)
    }
}

impl FreshRegisterAutomaton {
    /// Accepted symbolic words that are not in normal form: for each register, a shortest one that
    /// misuses it. There is none exactly if the automaton accepts only normal forms.
    pub(crate) fn abnormal_words(&self) -> impl Iterator<Item = SymbolicWord> {
        (0..self.registers()).filter_map(|index| self.misuse(Register::at(index)))
    }

    fn misuse(&self, watched: Register) -> Option<SymbolicWord> {
        let mut seen = vec![[false; Monitor::STATES]; self.state_count()];
        seen[State::INITIAL.index()][Monitor::Unset as usize] = true;
        let mut visits = vec![(State::INITIAL, Monitor::Unset, None)];
        let mut visit = 0;
        loop {
            let &(state, monitor, step) = visits.get(visit)?;
            if self.is_accepting(state) && monitor.objects() {
                let steps =
                    std::iter::successors(step, |&(parent, _): &(usize, _)| visits[parent].2);
                let backwards: Vec<&SymbolicLetter> = steps.map(|(_, letter)| letter).collect();
                return Some(backwards.into_iter().rev().cloned().collect());
            }
            for (letter, target) in self.transitions(state) {
                let next = monitor.after(watched, letter);
                if !std::mem::replace(&mut seen[target.index()][next as usize], true) {
                    visits.push((target, next, Some((visit, letter))));
                }
            }
            visit += 1;
        }
    }
}
