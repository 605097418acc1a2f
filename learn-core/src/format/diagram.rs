//! The form between files and models: states and transitions with text on them.
//!
//! Invariant: there is at least one state, state 0 is the initial one, and every id is in range.

use super::options::ModelKind;
use super::successors::Successors;
use crate::{Alphabet, Input, Output, State};

/// A model as a file gives it: neither completed nor minimised, and possibly nondeterministic.
///
/// [`to_dfa`](Self::to_dfa) and [`to_machine`](Self::to_machine) make it a machine, and
/// `Diagram::from(&machine)` goes back. The automata over data words of `learn-session` are
/// diagrams whose inputs are symbolic letters.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub(super) kind: ModelKind,
    pub(super) inputs: Alphabet<String>,
    pub(super) outputs: Alphabet<String>,
    /// Each state's verdict or output; [`Output::NONE`] in a Mealy machine.
    pub(super) states: Vec<Output>,
    pub(super) transitions: Vec<Transition>,
    /// For data words, labels such as `forw/2`, which may include some that no edge uses.
    pub(super) labels: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Transition {
    pub from: State,
    pub input: Input,
    /// [`Output::NONE`] except in a Mealy machine.
    pub output: Output,
    pub to: State,
    /// Where the file gives it; 0 if there is no file.
    pub line: u32,
}

impl Diagram {
    pub(super) fn empty(kind: ModelKind) -> Self {
        let (inputs, outputs) = (Alphabet::new(), Alphabet::new());
        let (states, transitions, labels) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind, inputs, outputs, states, transitions, labels }
    }

    /// What the diagram stands for.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// Makes `initial` state 0, and keeps the order of the others.
    pub(super) fn start_at(&mut self, initial: usize) {
        self.states[..=initial].rotate_right(1);
        let moved = |state: State| match state.index() {
            index if index == initial => State::INITIAL,
            index => State::new(index + usize::from(index < initial)),
        };
        for transition in &mut self.transitions {
            (transition.from, transition.to) = (moved(transition.from), moved(transition.to));
        }
    }

    /// The diagram as it is written: inputs sorted, states breadth-first, and then those that
    /// cannot be reached. So the order in which a machine was built does not show.
    pub(super) fn ordered(&self) -> Self {
        let mut inputs: Vec<_> = self.inputs.iter().cloned().collect();
        inputs.sort();
        let inputs: Alphabet<_> = inputs.into_iter().collect();
        let rank: Vec<_> = self.inputs.iter().filter_map(|input| inputs.index_of(input)).collect();
        let mut transitions = self.transitions.clone();
        transitions.iter_mut().for_each(|t| t.input = Input::new(rank[t.input.index()]));
        let key = |t: &Transition| (t.from, t.input, t.to, t.output);
        transitions.sort_unstable_by_key(key);
        transitions.dedup_by_key(|t| key(t));

        let steps = transitions.iter().map(|t| (t.from.index(), t.to.index()));
        let order = Successors::new(self.states.len(), steps).breadth_first(0..self.states.len());
        let mut number = vec![State::INITIAL; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| number[old] = State::new(new));
        for t in &mut transitions {
            (t.from, t.to) = (number[t.from.index()], number[t.to.index()]);
        }
        transitions.sort_unstable_by_key(key);
        let states = order.iter().map(|&old| self.states[old]).collect();
        let (outputs, mut labels) = (self.outputs.clone(), self.labels.clone());
        labels.sort();
        Self { kind: self.kind, inputs, outputs, states, transitions, labels }
    }
}
