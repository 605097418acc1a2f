//! Diagrams with accepting states, for automata that another crate defines.

use std::fmt::Display;

use super::diagram::{Diagram, Transition};
use super::error::{FileError, Result};
use super::options::ModelKind;
use super::successors::Successors;
use crate::{Alphabet, Input, Output, State};

impl Diagram {
    /// The diagram of an automaton over data words.
    ///
    /// `labels` have their arities, as in `forw/2`. `states` gives, from the initial one on,
    /// whether each accepts and its transitions. It fails if there is no state, if a transition
    /// leads to none, or if `kind` has no data.
    pub fn over_data<L: Display>(
        kind: ModelKind,
        labels: Vec<String>,
        states: impl IntoIterator<Item = (bool, impl IntoIterator<Item = (L, State)>)>,
    ) -> Result<Self> {
        let mut diagram = Self { labels, ..Self::empty(kind) };
        for (accepting, transitions) in states {
            let from = State::new(diagram.states.len());
            diagram.states.push(accepting.into());
            for (letter, to) in transitions {
                let input = Input::new(diagram.inputs.insert(letter.to_string()));
                let output = Output::NONE;
                diagram.transitions.push(Transition { from, input, output, to, line: 0 });
            }
        }
        let last = diagram.transitions.iter().map(|t| t.to).max().unwrap_or(State::INITIAL);
        match kind.has_data() && last.index() < diagram.states.len() {
            true => Ok(diagram),
            false => Err(FileError::new("these parts make no automaton over data words")),
        }
    }

    /// The labels, with their arities, that a file over data words lists apart from its edges.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.labels.iter().map(String::as_str)
    }

    /// Whether each state accepts, from the initial one on. In a Mealy or Moore machine none does.
    pub fn accepting(&self) -> impl ExactSizeIterator<Item = bool> {
        self.states.iter().map(|&output| self.kind.is_acceptor() && output == Output::ACCEPT)
    }

    /// An acceptor without the states from which nothing is accepted, ordered. Initial states stay.
    pub(super) fn without_dead_states(&self) -> Self {
        let backwards = self.transitions.iter().map(|t| (t.to.index(), t.from.index()));
        let accepting =
            (0..self.states.len()).filter(|&state| self.states[state] == Output::ACCEPT);
        let live = Successors::new(self.states.len(), backwards).breadth_first(accepting);
        let mut is_live = vec![false; self.states.len()];
        live.into_iter().for_each(|state| is_live[state] = true);
        let is_kept = |state: &State| is_live[state.index()];
        let others = (0..self.states.len()).map(State::new).filter(is_kept);
        let kept: Alphabet<_> = self.initials().chain(others).collect();
        let number = |state: State| kept.index_of(&state).map(State::new);
        let renumbered =
            |t: &Transition| Some(Transition { from: number(t.from)?, to: number(t.to)?, ..*t });
        let live = Self {
            states: kept.iter().map(|state| self.states[state.index()]).collect(),
            transitions: self
                .transitions
                .iter()
                .filter(|t| is_kept(&t.to))
                .filter_map(renumbered)
                .collect(),
            other_initials: self.other_initials.iter().copied().filter_map(number).collect(),
            ..self.clone()
        };
        live.ordered()
    }

    /// Hands each transition's source, input and target to `visit`. Its first error ends the
    /// walk, and is given the transition's line.
    pub fn try_for_each_transition<E: Display>(
        &self,
        mut visit: impl FnMut(State, &str, State) -> Result<(), E>,
    ) -> Result<()> {
        self.transitions.iter().try_for_each(|t| {
            let visited = visit(t.from, &self.inputs[t.input], t.to);
            visited.map_err(|cause| FileError::new(cause).on_line(t.line as usize))
        })
    }
}
