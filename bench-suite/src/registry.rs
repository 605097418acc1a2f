//! The registry of the crate [`autolearn`], with a [`Subject`] for machines and session automata.
//! New programs are better served by that crate, whose subject can be of any kind.

use std::ops::Deref;

pub use autolearn::{Choices, Inputs, OracleSettings, Plan, Registry};
use autolearn::{DynModel, Learnable};
use learn_core::{AnswerStore, Event, Learned, Result, System};
use learn_session::DataLetter;
use learn_session::files::{AnyModel, ModelKind};
use learn_session::logic::Sentence;

/// An [`autolearn::Subject`] for which [`Registry::learn`] returns an [`AnyModel`].
#[derive(Debug)]
pub struct Subject {
    inner: autolearn::Subject,
    kind: ModelKind,
}

impl Subject {
    /// As [`autolearn::Subject::model`].
    pub fn model(model: &AnyModel, inputs: Option<Inputs>) -> Result<Self> {
        Self::of(autolearn::Subject::model(&model.clone().into(), inputs))
    }

    /// As [`autolearn::Subject::black_box`].
    pub fn black_box<S>(kind: ModelKind, inputs: Inputs, system: S) -> Result<Self>
    where
        S: System<String, bool> + System<String, String> + System<DataLetter, bool> + 'static,
    {
        Self::of(autolearn::Subject::black_box(kind.try_into()?, inputs, system))
    }

    /// As [`autolearn::Subject::reference`].
    pub fn reference(self, model: &AnyModel) -> Result<Self> {
        Self::of(self.inner.reference(&model.clone().into()))
    }

    /// As [`autolearn::Subject::property`].
    pub fn property(self, property: Sentence) -> Result<Self> {
        Self::of(self.inner.property(property))
    }

    /// As [`autolearn::Subject::store`].
    pub fn store<S>(self, store: S) -> Result<Self>
    where
        S: AnswerStore<String, bool>
            + AnswerStore<String, String>
            + AnswerStore<DataLetter, bool>
            + 'static,
    {
        Ok(Self { inner: self.inner.store(store), ..self })
    }

    /// As [`autolearn::Subject::on_event`].
    pub fn on_event(self, listener: impl FnMut(Event) + 'static) -> Self {
        Self { inner: self.inner.on_event(listener), ..self }
    }

    /// As [`autolearn::Subject::traced`].
    pub fn traced(self, traced: bool) -> Self {
        Self { inner: self.inner.traced(traced), ..self }
    }

    /// The kind of model that learning returns.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// What the system is sent.
    pub fn inputs(&self) -> &Inputs {
        self.inner.inputs()
    }

    fn of(inner: Result<autolearn::Subject>) -> Result<Self> {
        let inner = inner?;
        Ok(Self { kind: inner.kind().name().parse()?, inner })
    }
}

impl Deref for Subject {
    type Target = autolearn::Subject;

    fn deref(&self) -> &Self::Target {
        &self.inner
    }
}

impl Learnable for Subject {
    type Model = AnyModel;

    fn learn(self, registry: &Registry, plan: &Plan) -> Result<Learned<AnyModel>> {
        let learned: Learned<DynModel> = registry.learn(plan, self.inner)?;
        let model = learned.model.value::<AnyModel>()?.clone();
        Ok(learned.map(|_| model))
    }
}
