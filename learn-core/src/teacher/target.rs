//! The three things that can stand behind a teacher, and how each answers a run.

use super::names::Names;
use super::run::Run;
use crate::monitor::Meter;
use crate::{Alphabet, Input, Kind, Machine, MembershipOracle, Output, State};
use crate::{Symbol, System, SystemError};

pub(super) enum Target<I, O> {
    Reactive(Box<dyn System<I, O>>),
    Words(Box<dyn MembershipOracle<I, Vec<O>>>),
    Model(Box<Simulation<I, O>>),
}

impl<I: Symbol, O: Symbol> Target<I, O> {
    pub(super) fn is_adaptive(&self) -> bool {
        match self {
            Target::Reactive(_) => true,
            Target::Words(_) => false,
            Target::Model(simulation) => simulation.machine.kind() != Kind::Dfa,
        }
    }

    /// Runs one query. After a failure, the run's cursor is past the input that failed.
    pub(super) fn answer(
        &mut self,
        run: &mut Run,
        names: &mut Names<I, O>,
        meter: &Meter,
    ) -> Result<(), SystemError> {
        run.rewind();
        match self {
            Target::Reactive(system) => {
                let Names { kind, inputs, outputs } = names;
                converse(system.as_mut(), run, *kind, inputs, meter, |o| outputs.insert(o))
            }
            Target::Words(oracle) => {
                run.cursor = run.trace.word.len();
                meter.count_symbols(run.cursor);
                feed_answer(run, oracle.answer(&names.symbols(&run.trace.word))?, names)
            }
            Target::Model(simulation) => {
                let symbols = simulation.answer(run, names);
                meter.count_symbols(*symbols.as_ref().unwrap_or(&run.cursor));
                symbols.map(drop)
            }
        }
    }
}

/// One query to a reactive system: the only place that knows its life cycle.
pub(super) fn converse<I, O>(
    system: &mut dyn System<I, O>,
    run: &mut Run,
    kind: Kind,
    inputs: &Alphabet<I>,
    meter: &Meter,
    mut intern: impl FnMut(O) -> usize,
) -> Result<(), SystemError> {
    let mut steps = || {
        let mut output = match system.reset()? {
            _ if !kind.has_state_outputs() => Output::NONE,
            Some(initial) => Output::new(intern(initial)),
            None => return Err(format!("a {kind} system must give an output on reset").into()),
        };
        while let Some(input) = run.feed(output) {
            meter.check()?;
            meter.count_symbols(1);
            output = Output::new(intern(system.step(&inputs[input])?));
        }
        Ok(())
    };
    let outcome = steps();
    outcome.and(system.tear_down())
}

/// Feeds what a [`Target::Words`] said: every output of a Mealy machine, or else the last.
pub(super) fn feed_answer<I: Symbol, O: Symbol>(
    run: &mut Run,
    mut answer: Vec<O>,
    names: &mut Names<I, O>,
) -> Result<(), SystemError> {
    if names.kind.has_state_outputs() {
        run.feed_last(names.id(answer.pop()));
        return Ok(());
    }
    let (outputs, inputs) = (answer.len(), run.trace.word.len());
    if outputs != inputs {
        run.cursor = inputs;
        let cause = "a Mealy system gives one output for each input";
        return Err(format!("{outputs} outputs came back for {inputs} inputs, but {cause}").into());
    }
    run.rewind();
    let mut outputs = std::iter::once(None).chain(answer.into_iter().map(Some));
    while outputs.next().is_some_and(|output| run.feed(names.id(output)).is_some()) {}
    Ok(())
}

/// Gives an oracle of single answers the shape of a [`Target::Words`].
pub(super) struct LastOnly<M>(pub(super) M);

impl<I, O, M: MembershipOracle<I, O>> MembershipOracle<I, Vec<O>> for LastOnly<M> {
    fn answer(&mut self, word: &[I]) -> Result<Vec<O>, SystemError> {
        Ok(vec![self.0.answer(word)?])
    }

    fn batch_size(&self) -> usize {
        self.0.batch_size()
    }

    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<Vec<O>>, SystemError> {
        Ok(self.0.answer_batch(words)?.into_iter().map(|answer| vec![answer]).collect())
    }
}

/// A machine run as a black box, id to id, so that a query hashes and allocates nothing.
pub(super) struct Simulation<I, O> {
    machine: Machine<I, O>,
    /// The machine's id for each of the teacher's inputs.
    columns: Vec<Input>,
    /// The teacher's id for each of the machine's outputs, given out only once it is seen.
    shown: Vec<Output>,
}

impl<I: Symbol, O: Symbol> Simulation<I, O> {
    pub(super) fn new(machine: Machine<I, O>) -> Self {
        Self { columns: Vec::new(), shown: vec![Output::NONE; machine.outputs().len()], machine }
    }

    /// Returns the number of symbols read.
    fn answer(&mut self, run: &mut Run, names: &mut Names<I, O>) -> Result<usize, SystemError> {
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
            output = show(table.advance(&mut at, self.columns[input.index()]))
                .ok_or("the model has no transition for the last input")?;
        }
        Ok(run.cursor)
    }
}
