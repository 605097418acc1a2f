//! A known machine, run as a black box.

use super::names::Names;
use super::run::Run;
use crate::{Input, Kind, Machine, MembershipOracle, Output, State, Symbol, System, SystemError};

const NO_TRANSITION: &str = "the model has no transition for the last input";

/// It answers a [`Run`] id to id, so that a query hashes and allocates nothing.
pub(super) struct Simulation<I, O> {
    machine: Machine<I, O>,
    /// The machine's id for each of the teacher's inputs.
    columns: Vec<Input>,
    /// The teacher's id for each of the machine's outputs, given out only once it is seen.
    shown: Vec<Output>,
    /// Where it is when run as a [`System`].
    at: Option<State>,
}

impl<I: Symbol, O: Symbol> Simulation<I, O> {
    pub(super) fn new(machine: Machine<I, O>) -> Self {
        let shown = vec![Output::NONE; machine.outputs().len()];
        Self { machine, columns: Vec::new(), shown, at: None }
    }

    pub(super) fn kind(&self) -> Kind {
        self.machine.kind()
    }

    pub(super) fn output(&self, word: &[I]) -> Option<O> {
        self.machine.output(word).cloned()
    }

    fn symbol(&self, output: Output) -> Option<O> {
        self.machine.outputs().get(output.index()).cloned()
    }

    /// Returns the number of symbols read.
    pub(super) fn answer(
        &mut self,
        run: &mut Run,
        names: &mut Names<I, O>,
    ) -> Result<usize, SystemError> {
        let (own, table) = (self.machine.inputs(), self.machine.table());
        for symbol in (self.columns.len()..names.inputs.len()).map(|i| &names.inputs[Input::new(i)])
        {
            self.columns.push(Input::new(own.index_of(symbol).unwrap_or(own.len())));
        }
        if table.kind() == Kind::Dfa {
            let symbols = run.trace.word.len();
            let end = run.trace.word.iter().try_fold(State::INITIAL, |state, input| {
                let column = Some(self.columns[input.index()]).filter(|c| c.index() < own.len());
                table.target(state, column?)
            });
            run.feed_last(end.map_or(Output::REJECT, |state| table.state_output(state)));
            return Ok(symbols);
        }
        let mut show = |output: Output| {
            let id = self.shown.get_mut(output.index())?;
            if *id == Output::NONE {
                *id = Output::new(names.outputs.intern(&self.machine.outputs()[output]));
            }
            Some(*id)
        };
        let mut at = Some(State::INITIAL);
        let mut output = show(table.state_output(State::INITIAL)).unwrap_or(Output::NONE);
        while let Some(input) = run.feed(output) {
            output =
                show(table.advance(&mut at, self.columns[input.index()])).ok_or(NO_TRANSITION)?;
        }
        Ok(run.cursor)
    }
}

impl<I: Symbol, O: Symbol> System<I, O> for Simulation<I, O> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.at = Some(State::INITIAL);
        Ok(self.symbol(self.machine.table().state_output(State::INITIAL)))
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        let column = Input::new(self.machine.inputs().index_of(input).ok_or(NO_TRANSITION)?);
        let output = self.machine.table().advance(&mut self.at, column);
        Ok(self.symbol(output).ok_or(NO_TRANSITION)?)
    }
}

impl<I: Symbol, O: Symbol> MembershipOracle<I, Vec<O>> for Simulation<I, O> {
    fn answer(&mut self, word: &[I]) -> Result<Vec<O>, SystemError> {
        Ok(vec![self.output(word).ok_or(NO_TRANSITION)?])
    }
}
