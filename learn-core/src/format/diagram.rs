//! The form between files and models: states and transitions with text on them.
//!
//! Invariant: there is at least one state, state 0 is the initial one, and every id is in range.

use std::path::Path;

use super::{FileError, Loaded, ModelKind, ReadOptions, Result, dot, json, read_text};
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
    /// Reads a DOT or JSON file. Its content decides which, not its name.
    pub fn load(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Loaded<Self>> {
        let text = read_text(&path)?;
        let mut loaded = Self::parse(&text.value, options).map_err(|e| e.in_file(path))?;
        loaded.assumptions.splice(..0, text.assumptions);
        Ok(loaded)
    }

    /// Reads DOT or JSON text.
    pub fn parse(text: &str, options: &ReadOptions) -> Result<Loaded<Self>> {
        match text.trim_start().chars().next() {
            None => Err(FileError::new("the file is empty").on_line(1)),
            Some('{') => Ok(Loaded { value: json::read(text, options)?, assumptions: Vec::new() }),
            Some(_) => dot::read(text, options),
        }
    }

    pub(super) fn empty(kind: ModelKind) -> Self {
        let (inputs, outputs) = (Alphabet::new(), Alphabet::new());
        let (states, transitions, labels) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind, inputs, outputs, states, transitions, labels }
    }

    /// What the diagram stands for.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// DOT as Graphviz, LearnLib and AALpy read it. Inputs that no transition uses are left out.
    pub fn to_dot(&self) -> String {
        dot::write(&self.ordered())
    }

    /// JSON, which holds everything.
    pub fn to_json(&self) -> String {
        json::write(&self.ordered())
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

/// For each state, where its transitions lead.
pub(super) struct Successors(Vec<Vec<u32>>);

impl Successors {
    pub(super) fn new(states: usize, steps: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut lists = vec![Vec::new(); states];
        steps.for_each(|(from, to)| lists[from].push(to as u32));
        Self(lists)
    }

    /// What each root reaches that no earlier root does, breadth-first.
    pub(super) fn breadth_first(&self, roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut seen = vec![false; self.0.len()];
        let mut is_new = |state: &usize| !std::mem::replace(&mut seen[*state], true);
        let (mut order, mut done) = (Vec::new(), 0);
        for root in roots {
            order.extend(Some(root).filter(&mut is_new));
            while let Some(&state) = order.get(done) {
                done += 1;
                order.extend(self.0[state].iter().map(|&to| to as usize).filter(&mut is_new));
            }
        }
        order
    }
}
