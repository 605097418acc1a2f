//! Breadth-first order: the numbering of states that depends only on a machine's shape.

use crate::{Input, State, Table};

impl Table {
    /// The reachable states in breadth-first order, inputs tried in order.
    pub fn breadth_first(&self) -> Vec<State> {
        let mut seen = vec![false; self.state_count()];
        seen[State::INITIAL.index()] = true;
        let (mut order, mut done) = (vec![State::INITIAL], 0);
        while let Some(&state) = order.get(done) {
            done += 1;
            for (_, target) in self.transitions(state) {
                if !std::mem::replace(&mut seen[target.index()], true) {
                    order.push(target);
                }
            }
        }
        order
    }

    /// The reachable part, numbered breadth-first. Tables of the same shape come out equal.
    pub fn renumbered(&self) -> Table {
        self.quotient(|state| Some(state.index()))
    }

    /// One state for each reachable class, numbered breadth-first. Classes are below the number
    /// of states; transitions into a state with no class are dropped.
    pub(super) fn quotient(&self, class_of: impl Fn(State) -> Option<usize>) -> Table {
        let mut result = Table::new(self.kind(), self.input_count());
        let mut number = vec![None; self.state_count()];
        if let Some(class) = class_of(State::INITIAL) {
            number[class] = Some(State::INITIAL);
        }
        let (mut members, mut done) = (vec![State::INITIAL], 0);
        while let Some(&old) = members.get(done) {
            let new = State::new(done);
            done += 1;
            result.set_state_output(new, self.state_output(old));
            for (input, target) in self.transitions(old) {
                let Some(class) = class_of(target) else { continue };
                let renamed = *number[class].get_or_insert_with(|| {
                    members.push(target);
                    result.add_state()
                });
                result.set_target(new, input, renamed);
                result.set_transition_output(new, input, self.step_output(old, input));
            }
        }
        result
    }
}

/// The parent links of a breadth-first search, from which the word to each visit is read back.
#[derive(Default)]
pub(super) struct Trail(Vec<(u32, Input)>);

impl Trail {
    /// Records the next visit. Visits are numbered from 1, as the start is visit 0.
    pub(super) fn push(&mut self, parent: usize, input: Input) {
        self.0.push((parent as u32, input));
    }

    pub(super) fn word_to(&self, mut visit: usize) -> Vec<Input> {
        let mut word = Vec::new();
        while visit > 0 {
            let (parent, input) = self.0[visit - 1];
            word.push(input);
            visit = parent as usize;
        }
        word.reverse();
        word
    }
}
