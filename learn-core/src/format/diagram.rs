//! The form between files and models: states and transitions with text on them.
//!
//! Invariant: there is at least one state, state 0 is initial, and every id is in range.

use super::error::{FileError, Result};
use super::limits;
use super::options::ModelKind;
use super::successors::Successors;
use crate::{Alphabet, Input, Output, State};

/// A model as a file gives it: neither completed nor minimised, and possibly nondeterministic.
///
/// [`to_dfa`](Self::to_dfa), [`to_nfa`](Self::to_nfa) and [`to_machine`](Self::to_machine) make it a machine, and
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
    /// The initial states of an NFA besides state 0, sorted.
    pub(super) other_initials: Vec<State>,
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
        Self { kind, inputs, outputs, states, transitions, other_initials: Vec::new(), labels }
    }

    /// What the diagram stands for.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// The initial states, from state 0 on.
    pub(super) fn initials(&self) -> impl Iterator<Item = State> {
        std::iter::once(State::INITIAL).chain(self.other_initials.iter().copied())
    }

    /// Gives each input another name, which may be that of another. One with no name is dropped,
    /// with its transitions.
    pub(super) fn rename_inputs(&mut self, rename: impl Fn(&str) -> Option<&str>) {
        let mut inputs = Alphabet::new();
        let id = |old: &String| rename(old).map(|new| Input::new(inputs.intern(new)));
        let ids: Vec<_> = self.inputs.iter().map(id).collect();
        self.transitions.retain_mut(|t| ids[t.input.index()].map(|new| t.input = new).is_some());
        self.inputs = inputs;
    }

    /// One long label can serve every transition, and would be written out for each. `limit` is
    /// that on transitions.
    pub(super) fn check_text_size(&self, limit: usize) -> Result<()> {
        let limit = limit.saturating_mul(limits::TEXT_PER_TRANSITION);
        let length = |output: Output| self.outputs.get(output.index()).map_or(0, String::len);
        let on_edges =
            self.transitions.iter().map(|t| self.inputs[t.input].len() + length(t.output));
        let on_states = self.states.iter().map(|&output| length(output));
        match on_edges.chain(on_states).fold(0, usize::saturating_add) <= limit {
            true => Ok(()),
            false => Err(FileError::new(format!(
                "shared labels multiply past the limit of {limit} bytes"
            ))),
        }
    }

    /// Makes the first of `initials` state 0, and keeps the order of the other states.
    pub(super) fn start_at(&mut self, initials: &[usize]) {
        let initial = initials[0];
        self.states[..=initial].rotate_right(1);
        let moved = |state: State| match state.index() {
            index if index == initial => State::INITIAL,
            index => State::new(index + usize::from(index < initial)),
        };
        for transition in &mut self.transitions {
            (transition.from, transition.to) = (moved(transition.from), moved(transition.to));
        }
        let others = initials.iter().filter(|&&other| other != initial);
        self.other_initials = others.map(|&other| moved(State::new(other))).collect();
        self.other_initials.sort_unstable();
        self.other_initials.dedup();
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
        let roots = self.initials().map(State::index).chain(0..self.states.len());
        let order = Successors::new(self.states.len(), steps).breadth_first(roots);
        let mut number = vec![State::INITIAL; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| number[old] = State::new(new));
        for t in &mut transitions {
            (t.from, t.to) = (number[t.from.index()], number[t.to.index()]);
        }
        transitions.sort_unstable_by_key(key);
        let states = order.iter().map(|&old| self.states[old]).collect();
        let (outputs, mut labels) = (self.outputs.clone(), self.labels.clone());
        labels.sort();
        let mut other_initials: Vec<_> =
            self.other_initials.iter().map(|s| number[s.index()]).collect();
        other_initials.sort_unstable();
        Self { kind: self.kind, inputs, outputs, states, transitions, other_initials, labels }
    }
}
