//! Checking a property on a model, and on each hypothesis of a run.

use learn_core::{Dfa, Error, Kind, Machine, Result, Table};
use learn_session::AutomatonBuilder;
use learn_session::files::AnyModel;
use learn_session::logic::{Specification, UnknownSymbol, Violation};

use crate::{Bounds, DynKind, DynModel, Inputs, Replies, Subject};

/// Whether a model satisfies a [`Specification`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// A shortest word that violates it, if there is one.
    pub violation: Option<Violation>,
    /// The symbols that it names and the model lacks. Show them to the user as warnings.
    pub unknown_symbols: Vec<UnknownSymbol>,
}

impl DynModel {
    /// Checks a property on the words that the model accepts, or on all runs of a machine with outputs.
    ///
    /// ```
    /// use autolearn::session::files::{AnyModel, ReadOptions};
    /// use autolearn::session::logic::{Ltl, Specification};
    /// use autolearn::{Bounds, DynModel};
    ///
    /// let text = r#"digraph { __start0 -> s; s -> s [label="ping/pong"] }"#;
    /// let model = DynModel::from(AnyModel::parse(text, &ReadOptions::new())?.value);
    /// let never = Specification::from("G output != pong".parse::<Ltl>()?);
    /// let violation = model.check(&never, Bounds::default())?.violation;
    /// assert_eq!(violation.map(|run| run.word()).as_deref(), Some("ping"));
    /// # Ok::<(), autolearn::Error>(())
    /// ```
    pub fn check(&self, property: &Specification, bounds: Bounds) -> Result<Checked> {
        self.kind().family().check(self, property, bounds)
    }
}

impl Subject {
    /// Checks each hypothesis against a property, and tries each violation on the system. One that
    /// the system confirms ends the run with [`Stop::Violation`](learn_core::Stop::Violation).
    /// [`DynModel::check`] on the last model then gives it with its outputs.
    pub fn property(mut self, property: impl Into<Specification>) -> Result<Self> {
        let property = property.into();
        if !self.kind().family().checks_properties(self.kind()) {
            return Err(cannot_check(self.kind()));
        }
        property.check_fit(&self.blank_model()?)?;
        self.property = Some(property);
        Ok(self)
    }

    /// The inputs that the [`property`](Self::property) names and the system lacks. Whether it has
    /// an output is known only once it is learned.
    pub(crate) fn unknown_inputs(&self) -> Result<Vec<UnknownSymbol>> {
        let Some(property) = &self.property else { return Ok(Vec::new()) };
        let unknown = property.unknown_symbols(&self.blank_model()?);
        Ok(unknown.into_iter().filter(UnknownSymbol::is_input).collect())
    }

    /// A model with the system's inputs and no transitions.
    fn blank_model(&self) -> Result<AnyModel> {
        if let Inputs::Labels(labels) = self.inputs() {
            let automaton = AutomatonBuilder::with_signature(labels.clone()).build();
            return Ok(AnyModel::Session(automaton.try_into()?));
        }
        let inputs = self.inputs().alphabet()?.clone();
        let [dfa, mealy] = [Kind::Dfa, Kind::Mealy].map(|kind| Table::new(kind, inputs.len()));
        Ok(match self.kind().replies() {
            Replies::Verdicts => AnyModel::Dfa(Dfa::dfa(inputs, dfa)?),
            _ => AnyModel::Mealy(Machine::new(inputs, Default::default(), mealy)?),
        })
    }
}

/// [`Family::check`](crate::Family::check) for the families whose models are an [`AnyModel`].
pub(crate) fn check(model: &DynModel, property: &Specification, bounds: Bounds) -> Result<Checked> {
    let model = model.value::<AnyModel>()?;
    let violation = property.violation(model, bounds.limits())?;
    Ok(Checked { violation, unknown_symbols: property.unknown_symbols(model) })
}

pub(crate) fn cannot_check(kind: DynKind) -> Error {
    Error::Invalid(format!(
        "a property cannot be checked on {}, only on a DFA, a Mealy or Moore machine, or an \
         automaton over data words",
        kind.noun()
    ))
}
