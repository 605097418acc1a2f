//! One model for all three kinds. In each, an input and its output decide the next state.

use learn_core::{Alphabet, Input, Output};

/// How a machine chooses among its outputs, and where it shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branching {
    /// A Mealy machine that says only which outputs can occur.
    Nondeterministic,
    /// A Mealy machine whose outputs have probabilities.
    Stochastic,
    /// A Markov decision process: states have outputs, and transitions probabilities.
    Mdp,
}

impl Branching {
    /// Its name in files and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Nondeterministic => "nondeterministic",
            Self::Stochastic => "stochastic",
            Self::Mdp => "mdp",
        }
    }

    /// The kind with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Nondeterministic, Self::Stochastic, Self::Mdp];
        all.into_iter().find(|kind| kind.name() == name)
    }

    /// Whether its transitions have probabilities.
    pub fn has_probabilities(self) -> bool {
        self != Self::Nondeterministic
    }
}

/// One way in which a state answers an input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transition {
    /// The state that it leaves.
    pub from: usize,
    /// Its input.
    pub input: Input,
    /// Its output; in an MDP, that of the state that it enters.
    pub output: Output,
    /// The state that it enters.
    pub to: usize,
    /// Its chance, given the state and input. A nondeterministic machine's are equally likely.
    pub probability: f64,
    /// How often a learner saw it; 0 if the machine was not learned.
    pub count: u64,
}

/// A nondeterministic or stochastic Mealy machine, or an MDP. It may be partial.
#[derive(Clone, Debug, PartialEq)]
pub struct BranchingMachine {
    pub(crate) kind: Branching,
    pub(crate) inputs: Alphabet<String>,
    pub(crate) outputs: Alphabet<String>,
    pub(crate) states: usize,
    pub(crate) initial: usize,
    /// Empty unless it is an MDP.
    pub(crate) state_outputs: Vec<Output>,
    /// Sorted by state, input and output, which no two share.
    pub(crate) transitions: Vec<Transition>,
    /// Where each state's transitions start, and where the last end.
    pub(crate) starts: Vec<usize>,
}

impl BranchingMachine {
    pub(crate) fn blank(
        kind: Branching,
        inputs: Alphabet<String>,
        outputs: Alphabet<String>,
    ) -> Self {
        let (state_outputs, transitions, starts) = (Vec::new(), Vec::new(), vec![0, 0]);
        Self { kind, inputs, outputs, states: 1, initial: 0, state_outputs, transitions, starts }
    }

    /// Replaces the states and transitions.
    pub(crate) fn with(mut self, states: usize, mut transitions: Vec<Transition>) -> Self {
        transitions.sort_by_key(|t| (t.from, t.input, t.output));
        if !self.kind.has_probabilities() {
            for row in transitions.chunk_by_mut(same_row) {
                let share = 1.0 / row.len() as f64;
                row.iter_mut().for_each(|t| t.probability = share);
            }
        }
        self.starts = (0..=states).map(|s| transitions.partition_point(|t| t.from < s)).collect();
        Self { states, transitions, ..self }
    }

    /// Which of the three kinds it is.
    pub fn kind(&self) -> Branching {
        self.kind
    }

    /// Its inputs.
    pub fn inputs(&self) -> &Alphabet<String> {
        &self.inputs
    }

    /// Its outputs.
    pub fn outputs(&self) -> &Alphabet<String> {
        &self.outputs
    }

    /// How many states it has. They are numbered from 0.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The state after a reset.
    pub fn initial(&self) -> usize {
        self.initial
    }

    /// What a state of an MDP shows.
    pub fn state_output(&self, state: usize) -> Option<&str> {
        self.state_outputs.get(state).map(|&output| self.outputs[output].as_str())
    }

    /// All transitions, by state and then by input.
    pub fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The ways in which a state answers an input.
    pub fn answers(&self, state: usize, input: Input) -> &[Transition] {
        let all = self.leaving(state);
        let rest = &all[all.partition_point(|t| t.input < input)..];
        &rest[..rest.iter().take_while(|t| t.input == input).count()]
    }

    /// The transition with this input and output, by their names.
    pub fn follow(&self, state: usize, input: &str, output: &str) -> Option<&Transition> {
        self.answers_to(state, input).iter().find(|t| self.outputs[t.output] == output)
    }

    /// As [`answers`](Self::answers), by the input's name.
    pub fn answers_to(&self, state: usize, input: &str) -> &[Transition] {
        self.inputs.index_of(input).map_or(&[], |input| self.answers(state, Input::new(input)))
    }

    /// How often a learner gave this state this input.
    pub fn samples(&self, state: usize, input: Input) -> u64 {
        samples(self.answers(state, input))
    }

    /// The standard error of a learned transition's probability. It is above 0 even where only one
    /// output was seen.
    pub fn standard_error(&self, transition: &Transition) -> Option<f64> {
        let samples = self.samples(transition.from, transition.input) as f64;
        let smoothed = (transition.count as f64 + 1.0) / (samples + 2.0);
        (samples > 0.0).then(|| (smoothed * (1.0 - smoothed) / samples).sqrt())
    }

    pub(crate) fn leaving(&self, state: usize) -> &[Transition] {
        match self.starts.get(state..) {
            Some(&[start, end, ..]) => &self.transitions[start..end],
            _ => &[],
        }
    }

    /// The answers of each state to each input that it has any for.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Transition]> {
        self.transitions.chunk_by(same_row)
    }

    pub(crate) fn input_ids(&self) -> impl Iterator<Item = Input> + use<> {
        (0..self.inputs.len()).map(Input::new)
    }
}

pub(crate) fn same_row(a: &Transition, b: &Transition) -> bool {
    (a.from, a.input) == (b.from, b.input)
}

pub(crate) fn samples(row: &[Transition]) -> u64 {
    row.iter().fold(0, |sum, t| sum.saturating_add(t.count))
}
