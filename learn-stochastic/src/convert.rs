//! From one kind to another, and to the minimal machine.

use learn_core::{Alphabet, Output};

use crate::{Branching, BranchingMachine, Transition};

/// Probabilities that agree to this many parts are equal.
const RESOLUTION: f64 = 1e9;

impl BranchingMachine {
    /// The minimal machine with the same traces and probabilities, numbered breadth-first. Of
    /// states that become one, the first keeps its counts.
    pub fn canonical(&self) -> Self {
        let classes = self.classes();
        let mut first = vec![0; self.states];
        (0..self.states).rev().for_each(|state| first[classes[state]] = state);
        let (mut machine, states) =
            self.unfold(first[classes[self.initial]], |&state| state, |t| first[classes[t.to]]);
        machine.state_outputs =
            states.iter().filter_map(|&state| self.state_outputs.get(state).copied()).collect();
        machine
    }

    /// The same behaviour as a Mealy machine of this kind. An MDP loses its first output.
    pub(crate) fn into_mealy(mut self, kind: Branching) -> Self {
        let (states, transitions) = (self.states, std::mem::take(&mut self.transitions));
        Self { kind, state_outputs: Vec::new(), ..self }.with(states, transitions)
    }

    /// The MDP with a state for each state and output that enters it.
    pub(crate) fn to_mdp(&self, first: Output) -> Self {
        let (machine, states) =
            self.unfold((self.initial, first), |&(state, _)| state, |t| (t.to, t.output));
        let state_outputs = states.iter().map(|&(_, output)| output).collect();
        Self { kind: Branching::Mdp, state_outputs, ..machine }
    }

    /// Builds the machine whose states are keys, each of which behaves as one of this machine's.
    fn unfold<K: Eq + std::hash::Hash>(
        &self,
        start: K,
        state_of: impl Fn(&K) -> usize,
        target: impl Fn(&Transition) -> K,
    ) -> (Self, Alphabet<K>) {
        let (mut keys, mut transitions, mut from) = (Alphabet::from_iter([start]), Vec::new(), 0);
        while let Some(state) = keys.get(from).map(&state_of) {
            let mut leaving = self.leaving(state).to_vec();
            leaving.sort_by_key(|t| (t.input, &self.outputs[t.output]));
            transitions.extend(leaving.iter().map(|t| Transition {
                from,
                to: keys.insert(target(t)),
                ..*t
            }));
            from += 1;
        }
        let blank = Self::blank(self.kind, self.inputs.clone(), self.outputs.clone());
        (blank.with(keys.len(), transitions), keys)
    }

    /// A number for each state, which equivalent states share.
    pub(crate) fn classes(&self) -> Vec<usize> {
        let (mut classes, mut count) = (vec![0; self.states], 1);
        loop {
            let mut signatures = Alphabet::new();
            let step = |t: &Transition| {
                (t.input, t.output, (t.probability * RESOLUTION).round() as u64, classes[t.to])
            };
            let refined = (0..self.states).map(|state| {
                let steps = Vec::from_iter(self.leaving(state).iter().map(step));
                signatures.insert((self.state_outputs.get(state), steps))
            });
            classes = refined.collect();
            if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
                return classes;
            }
        }
    }
}
