//! Keeping tests within what a partial model defines.

use std::sync::Arc;

use learn_core::{Input, Machine, State, Symbol, System, SystemError, Work};

/// A system that is sent only what a partial Mealy or Moore machine defines. From a missing
/// transition on, it answers `undefined` itself, as the [completed](Machine::completed) machine
/// does. So any oracle can test it against that. A teacher counts the withheld inputs too.
#[derive(Debug)]
pub struct Confined<S, I, O> {
    system: S,
    model: Arc<Machine<I, O>>,
    undefined: O,
    /// Where the query has led the model; none once it has left it.
    at: Option<State>,
}

impl<S, I, O> Confined<S, I, O> {
    /// Wraps a system or a pool. `undefined` must be no output of the model.
    pub fn new(system: S, model: Machine<I, O>, undefined: O) -> Self {
        Self { system, model: Arc::new(model), undefined, at: None }
    }
}

impl<S: System<I, O>, I: Symbol, O: Symbol> System<I, O> for Confined<S, I, O> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.at = Some(State::INITIAL);
        self.system.reset()
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        let step = self.at.zip(self.model.inputs().index_of(input).map(Input::new));
        self.at = step.and_then(|(state, input)| self.model.table().target(state, input));
        if self.at.is_some() { self.system.step(input) } else { Ok(self.undefined.clone()) }
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.system.tear_down()
    }

    fn workers(&self) -> usize {
        self.system.workers()
    }

    fn on_each_worker(&mut self, work: &Work<'_, I, O>) {
        let Self { system, model, undefined, .. } = self;
        system.on_each_worker(&|copy| {
            let (model, undefined) = (model.clone(), undefined.clone());
            work(&mut Confined { system: Borrowed(copy), model, undefined, at: None });
        });
    }
}

struct Borrowed<'a, I, O>(&'a mut dyn System<I, O>);

impl<I, O> System<I, O> for Borrowed<'_, I, O> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.0.reset()
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        self.0.step(input)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.0.tear_down()
    }
}
