//! DFAs, Mealy and Moore machines: a [`Table`] with the alphabets that name its ids.

mod compare;
mod difference;
mod graph;
mod language;
mod minimize;
mod reachable;
mod table;

pub use difference::Difference;
pub use graph::MachineGraph;
pub use table::{Kind, Table};

use crate::{Alphabet, Error, Input, Output, Result, State, Symbol};

/// A deterministic state machine of any [`Kind`], over your own inputs and outputs.
///
/// ```
/// use learn_core::{Input, Kind, Machine, Output, State, Table};
///
/// let mut table = Table::new(Kind::Mealy, 1);
/// table.set_target(State::INITIAL, Input::new(0), State::INITIAL);
/// table.set_transition_output(State::INITIAL, Input::new(0), Output::new(0));
/// let echo = Machine::new(["ping"].into_iter().collect(), ["pong"].into_iter().collect(), table)?;
/// assert_eq!(echo.run(&["ping", "ping"])?, [&"pong", &"pong"]);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine<I, O> {
    inputs: Alphabet<I>,
    outputs: Alphabet<O>,
    table: Table,
}

/// A machine whose states accept or reject.
pub type Dfa<I> = Machine<I, bool>;

impl<I: Symbol, O: Symbol> Machine<I, O> {
    /// A Mealy or Moore machine from its parts. [`Machine::dfa`] makes a DFA.
    pub fn new(inputs: Alphabet<I>, outputs: Alphabet<O>, table: Table) -> Result<Self> {
        if table.kind() == Kind::Dfa {
            return Err(Error::Invalid("a DFA has fixed outputs: use Machine::dfa".into()));
        }
        Self::checked(inputs, outputs, table)
    }

    pub(crate) fn checked(inputs: Alphabet<I>, outputs: Alphabet<O>, table: Table) -> Result<Self> {
        if table.input_count() != inputs.len() {
            let (columns, symbols) = (table.input_count(), inputs.len());
            let cause = format!("the table has {columns} inputs, but the alphabet {symbols}");
            return Err(Error::Invalid(cause));
        }
        let named = |output: Output| output.index() < outputs.len();
        for state in table.states() {
            let sound = |(input, target): (Input, State)| {
                target.index() < table.state_count() && named(table.step_output(state, input))
            };
            let has_output = !table.kind().has_state_outputs() || named(table.state_output(state));
            if !has_output || !table.transitions(state).all(sound) {
                let state = state.index();
                let cause = format!("an output or a target is missing at or after state {state}");
                return Err(Error::Invalid(cause));
            }
        }
        Ok(Self { inputs, outputs, table })
    }

    /// Where the outputs are.
    pub fn kind(&self) -> Kind {
        self.table.kind()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.table.state_count()
    }

    /// The input symbols.
    pub fn inputs(&self) -> &Alphabet<I> {
        &self.inputs
    }

    /// The output symbols.
    pub fn outputs(&self) -> &Alphabet<O> {
        &self.outputs
    }

    /// The transitions and outputs, by id.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The output of a word's last step, or none where the machine does not define one.
    pub fn output(&self, word: &[I]) -> Option<&O> {
        self.outputs.get(self.table.output(&self.ids(word)).index())
    }

    /// One output for each input, after that of the initial state where states have outputs.
    ///
    /// A missing transition rejects in a DFA, and is an error in the other kinds.
    pub fn run(&self, word: &[I]) -> Result<Vec<&O>> {
        let ids = self.ids(word);
        let silent = usize::from(!self.kind().has_state_outputs());
        let named = |(step, output): (usize, Output)| {
            self.outputs.get(output.index()).ok_or_else(|| {
                let input = &word[step - 1];
                Error::Invalid(format!("the machine has no transition on {input:?} at step {step}"))
            })
        };
        self.table.trace(&ids).enumerate().skip(silent).map(named).collect()
    }

    /// The minimal machine, numbered breadth-first. A partial DFA loses its dead states.
    pub fn minimized(&self) -> Self {
        self.with_table(self.table.minimized())
    }

    /// The minimal machine, in which a DFA is complete: its dead states become one rejecting
    /// sink. Equivalent machines over the same alphabets have equal canonical forms.
    pub fn canonical(&self) -> Self {
        match self.outputs.get(self.table.undefined_output().index()) {
            Some(reject) => self.completed(reject.clone()).minimized(),
            None => self.minimized(),
        }
    }

    /// The machine with each missing transition led into a sink that always gives `output`.
    pub fn completed(&self, output: O) -> Self {
        let mut result = self.clone();
        if !self.table.is_complete() {
            let (output, table) = (Output::new(result.outputs.insert(output)), &mut result.table);
            let sink = table.add_state();
            table.set_state_output(sink, output);
            for state in table.states() {
                for input in table.inputs() {
                    if table.target(state, input).is_none() {
                        table.set_target(state, input, sink);
                        table.set_transition_output(state, input, output);
                    }
                }
            }
        }
        result
    }

    /// The machine over exactly these inputs, in this order. New ones have no transitions.
    pub fn with_inputs(&self, inputs: Alphabet<I>) -> Self {
        self.recoded(inputs, self.outputs.clone())
    }

    /// A shortest word on which the two machines differ: none if they are equivalent.
    ///
    /// An input that a machine lacks counts as a missing transition.
    pub fn shortest_difference(&self, other: &Self) -> Option<Vec<I>> {
        let other = other.aligned_with(self);
        Some(other.symbols(&self.table.shortest_difference(&other.table)?))
    }

    /// This machine over alphabets that extend those of `base`, so that their ids agree.
    fn aligned_with(&self, base: &Self) -> Self {
        let inputs = base.inputs.iter().chain(self.inputs.iter()).cloned().collect();
        self.recoded(inputs, base.outputs.clone())
    }

    /// This machine over `inputs`, with its outputs added to `outputs`.
    pub(crate) fn recoded(&self, inputs: Alphabet<I>, mut outputs: Alphabet<O>) -> Self {
        let columns: Vec<_> = self.inputs.iter().map(|symbol| inputs.index_of(symbol)).collect();
        let ids: Vec<_> = self.outputs.iter().map(|o| Output::new(outputs.intern(o))).collect();
        let recode = |output: Output| ids.get(output.index()).copied().unwrap_or(Output::NONE);
        let mut table = Table::new(self.kind(), inputs.len());
        for state in self.table.states() {
            if state != State::INITIAL {
                table.add_state();
            }
            table.set_state_output(state, recode(self.table.state_output(state)));
            for (old, target) in self.table.transitions(state) {
                let Some(new) = columns[old.index()].map(Input::new) else { continue };
                table.set_target(state, new, target);
                table.set_transition_output(state, new, recode(self.table.step_output(state, old)));
            }
        }
        Self { inputs, outputs, table }
    }

    fn with_table(&self, table: Table) -> Self {
        Self { inputs: self.inputs.clone(), outputs: self.outputs.clone(), table }
    }

    /// An unknown symbol gets an id past the alphabet, on which no transition exists.
    fn ids(&self, word: &[I]) -> Vec<Input> {
        let id = |symbol| Input::new(self.inputs.index_of(symbol).unwrap_or(self.inputs.len()));
        word.iter().map(id).collect()
    }

    fn symbols(&self, word: &[Input]) -> Vec<I> {
        word.iter().map(|&input| self.inputs[input].clone()).collect()
    }
}
