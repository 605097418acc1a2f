//! A hypothesis, with the word by which each of its states was found.
//!
//! The table is complete at every moment, because any query may fail: a new state starts as a copy
//! of an old one, and a new input as a loop, until the learner knows better.

use learn_core::{Input, Output, Queries, Result, State, Table};

/// A state and an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The state that it leaves.
    pub source: State,
    /// The input that it takes.
    pub input: Input,
}

/// A complete table, and the access word of each state. Like a [`Table`], it panics on an id that
/// is not its own.
#[derive(Clone, Debug)]
pub struct Hypothesis {
    pub(crate) table: Table,
    access: Vec<Box<[Input]>>,
}

impl Hypothesis {
    /// The initial state alone, over no inputs.
    pub(crate) fn new(queries: &mut dyn Queries) -> Result<Self> {
        let mut table = Table::new(queries.kind(), 0);
        if table.kind().has_state_outputs() {
            table.set_state_output(State::INITIAL, queries.output(&[], &[])?);
        }
        queries.report_states(1)?;
        Ok(Self { table, access: vec![Box::default()] })
    }

    pub(crate) fn from_parts(table: Table, access: Vec<Box<[Input]>>) -> Self {
        Self { table, access }
    }

    /// The transitions and outputs.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The word by which a state was found, and with which its queries start.
    pub fn access(&self, state: State) -> &[Input] {
        &self.access[state.index()]
    }

    /// The word that takes a transition.
    pub fn word(&self, transition: Transition) -> Vec<Input> {
        [self.access(transition.source), &[transition.input]].concat()
    }

    /// Where a transition leads.
    pub fn target(&self, transition: Transition) -> State {
        self.table.next(transition.source, transition.input)
    }

    pub(crate) fn set_target(&mut self, transition: Transition, target: State) {
        self.table.set_target(transition.source, transition.input, target);
    }

    pub(crate) fn set_output(&mut self, transition: Transition, output: Output) {
        self.table.set_transition_output(transition.source, transition.input, output);
    }

    /// The transitions that leave a state.
    pub(crate) fn leaving(&self, source: State) -> impl Iterator<Item = Transition> + use<> {
        self.table.inputs().map(move |input| Transition { source, input })
    }

    /// Gives a transition a target of its own, whose transitions are still to be found.
    pub(crate) fn add_state(
        &mut self,
        transition: Transition,
        queries: &mut dyn Queries,
    ) -> Result<State> {
        let new = self.add_copy(self.target(transition), self.word(transition), queries)?;
        self.set_target(transition, new);
        Ok(new)
    }

    /// Adds the state that `word` reaches, with the transitions of `old` for now.
    pub(crate) fn add_copy(
        &mut self,
        old: State,
        word: Vec<Input>,
        queries: &mut dyn Queries,
    ) -> Result<State> {
        let has_output = self.table.kind().has_state_outputs();
        let output = if has_output { queries.output(&word, &[])? } else { Output::NONE };
        queries.report_states(self.table.state_count() + 1)?;
        let new = self.table.add_state();
        self.table.set_state_output(new, output);
        for input in self.table.inputs() {
            self.table.set_target(new, input, self.table.next(old, input));
            self.table.set_transition_output(new, input, self.table.step_output(old, input));
        }
        self.access.push(word.into());
        Ok(new)
    }

    /// Takes in the inputs that are new, and returns their transitions, still to be found.
    pub(crate) fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<Vec<Transition>> {
        let (old, first) = (self.table.input_count(), Input::new(0));
        let stand_in = match old {
            _ if queries.input_count() <= old => return Ok(Vec::new()),
            _ if self.table.kind().has_state_outputs() => Output::NONE,
            0 => queries.output(&[first], &[])?,
            _ => self.table.step_output(State::INITIAL, first),
        };
        self.table.widen(queries.input_count());
        let added: Vec<_> = self.table.states().flat_map(|s| self.leaving(s).skip(old)).collect();
        for &transition in &added {
            self.set_target(transition, transition.source);
            self.set_output(transition, stand_in);
        }
        Ok(added)
    }

    /// Where `outputs`, as observed of `suffix` after `state`, first differ from the hypothesis:
    /// the length of that prefix of the suffix.
    pub fn disagreement(
        &self,
        state: State,
        suffix: &[Input],
        outputs: &[Output],
    ) -> Option<usize> {
        disagreement(&self.table, state, suffix, outputs)
    }
}

/// [`Hypothesis::disagreement`], for any complete table.
pub(crate) fn disagreement(
    table: &Table,
    state: State,
    suffix: &[Input],
    outputs: &[Output],
) -> Option<usize> {
    let unseen = (suffix.len() + 1).saturating_sub(outputs.len());
    let expected = table.trace_from(state, suffix).skip(unseen);
    Some(unseen + expected.zip(outputs).position(|(expected, &seen)| expected != seen)?)
}
