//! What is to be learned: a system of any kind, and what is known or asked about it.

use std::any::Any;
use std::fmt;

use learn_core::{AnswerStore, Error, Event, Result, System};
use learn_session::logic::Specification;
use learn_session::{DataLetter, Signature};

use super::black_box::Symbols;
use super::{BlackBox, Inputs};
use crate::families::SESSION;
use crate::{DynKind, DynModel, EXACT, Replies};

/// Gives a run's latest hypothesis, which costs a minimisation.
pub type LatestModel<'a> = dyn Fn() -> Option<DynModel> + 'a;

type HypothesisListener = dyn FnMut(&LatestModel<'_>);

/// Who is told how a run goes.
#[derive(Default)]
pub(super) struct Listeners {
    pub(super) events: Option<Box<dyn FnMut(Event)>>,
    pub(super) hypotheses: Option<Box<HypothesisListener>>,
    pub(super) failure: Option<Box<dyn FnOnce(DynModel)>>,
    pub(super) traced: bool,
}

/// A system for [`Registry::learn`](crate::Registry::learn).
pub struct Subject {
    kind: DynKind,
    inputs: Inputs,
    /// The model that stands in for the system, if one does.
    model: Option<DynModel>,
    /// Else a [`BlackBox`], until the family takes it.
    pub(super) black_box: Option<Box<dyn Any>>,
    /// A boxed [`AnswerStore`], over the same symbols.
    pub(super) store: Option<Box<dyn Any>>,
    reference: Option<DynModel>,
    #[cfg(feature = "passive")]
    pub(crate) logs: Vec<std::sync::Arc<learn_core::Traces>>,
    /// Which of the head starts were inferred from those.
    pub(crate) inferred_head_starts: Vec<usize>,
    head_starts: Vec<DynModel>,
    pub(crate) property: Option<Specification>,
    pub(super) scenarios: Vec<String>,
    pub(crate) max_registers: Option<usize>,
    pub(super) prefix_closed: bool,
    pub(super) listeners: Listeners,
}

impl Subject {
    /// A model run as a black box, over its own inputs or the given ones. A DFA or an automaton
    /// over data words answers one bit for each word.
    pub fn model(model: &DynModel, inputs: Option<Inputs>) -> Result<Self> {
        let inputs = inputs.map_or_else(|| model.summary().map(|own| own.inputs), Ok)?;
        let subject = Self::blank(model.kind(), inputs)?;
        subject.check_inputs_of(model, "model")?;
        Ok(Self { model: Some(model.clone()), ..subject })
    }

    /// A live system, whose symbols must be [those of its kind](BlackBox).
    pub fn new<I: 'static, O: 'static>(
        kind: DynKind,
        inputs: Inputs,
        system: BlackBox<I, O>,
    ) -> Result<Self> {
        Ok(Self { black_box: Some(Box::new(system)), ..Self::blank(kind, inputs)? })
    }

    /// A reactive system that can be of any kind, such as one behind the line protocol.
    pub fn black_box<S>(kind: DynKind, inputs: Inputs, system: S) -> Result<Self>
    where
        S: System<String, bool> + System<String, String> + System<DataLetter, bool> + 'static,
    {
        match Symbols::of(kind) {
            Symbols::TextToVerdict => {
                Self::new::<String, bool>(kind, inputs, BlackBox::stepwise(system))
            }
            Symbols::LetterToVerdict => {
                Self::new::<DataLetter, bool>(kind, inputs, BlackBox::stepwise(system))
            }
            Symbols::TextToText => {
                Self::new::<String, String>(kind, inputs, BlackBox::stepwise(system))
            }
        }
    }

    /// A protocol with identifiers, over labels such as `req/1,commit/0`. Its model covers the words
    /// in which at most `max_registers` sessions overlap, unless a plan sets another bound.
    pub fn sessions(
        labels: &str,
        max_registers: usize,
        system: impl System<DataLetter, bool> + 'static,
    ) -> Result<Self> {
        let inputs = Inputs::Labels(labels.parse::<Signature>()?);
        let subject = Self::new(SESSION, inputs, BlackBox::stepwise(system))?;
        Ok(Self { max_registers: Some(max_registers), ..subject })
    }

    fn blank(kind: DynKind, inputs: Inputs) -> Result<Self> {
        inputs.check_kind(kind)?;
        Ok(Self {
            kind: kind.learned(),
            inputs,
            model: None,
            black_box: None,
            store: None,
            reference: None,
            #[cfg(feature = "passive")]
            logs: Vec::new(),
            inferred_head_starts: Vec::new(),
            head_starts: Vec::new(),
            property: None,
            scenarios: Vec::new(),
            max_registers: None,
            prefix_closed: false,
            listeners: Listeners::default(),
        })
    }

    /// A model known to be right. `exact` compares with it. A testing oracle never sees it, but
    /// tests on until the hypothesis equals it.
    pub fn reference(mut self, model: &DynModel) -> Result<Self> {
        self.check_kind_of(model, "reference")?;
        self.check_inputs_of(model, "reference")?;
        self.kind.family().check_reference(model, &self)?;
        self.reference = Some(model.clone());
        Ok(self)
    }

    /// Starts from the model of a similar system, or from one that was inferred from its logs. It
    /// may be partial or wrong, and there may be several: the system has the last word.
    pub fn head_start(mut self, model: &DynModel) -> Result<Self> {
        self.check_kind_of(model, "old model")?;
        self.head_starts.push(model.clone());
        Ok(self)
    }

    /// Promises that what the system rejects stays rejected, whatever a plan says.
    pub fn prefix_closed(self, promised: bool) -> Self {
        Self { prefix_closed: promised, ..self }
    }

    /// As [`Teacher::store`](learn_core::Teacher::store), for a store that serves any kind.
    pub fn store<S>(self, store: S) -> Self
    where
        S: AnswerStore<String, bool>
            + AnswerStore<String, String>
            + AnswerStore<DataLetter, bool>
            + 'static,
    {
        fn boxed<I: 'static, O: 'static>(store: impl AnswerStore<I, O> + 'static) -> Box<dyn Any> {
            Box::new(Box::new(store) as Box<dyn AnswerStore<I, O>>)
        }
        let store = match Symbols::of(self.kind) {
            Symbols::TextToVerdict => boxed::<String, bool>(store),
            Symbols::LetterToVerdict => boxed::<DataLetter, bool>(store),
            Symbols::TextToText => boxed::<String, String>(store),
        };
        Self { store: Some(store), ..self }
    }

    /// As [`Experiment::on_event`](learn_core::Experiment::on_event).
    pub fn on_event(mut self, listener: impl FnMut(Event) + 'static) -> Self {
        self.listeners.events = Some(Box::new(listener));
        self
    }

    /// Calls `listener` in each round. It may ask for that round's hypothesis.
    pub fn on_hypothesis(mut self, listener: impl FnMut(&LatestModel<'_>) + 'static) -> Self {
        self.listeners.hypotheses = Some(Box::new(listener));
        self
    }

    /// Hands `listener` the last hypothesis of a run that ends in an error, if it had one.
    pub fn on_failure(mut self, listener: impl FnOnce(DynModel) + 'static) -> Self {
        self.listeners.failure = Some(Box::new(listener));
        self
    }

    /// As [`Experiment::traced`](learn_core::Experiment::traced).
    pub fn traced(mut self, traced: bool) -> Self {
        self.listeners.traced = traced;
        self
    }

    /// The kind of model that learning returns.
    pub fn kind(&self) -> DynKind {
        self.kind
    }

    /// What the system is sent.
    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// The model that stands in for the system, if one does.
    pub fn simulated(&self) -> Option<&DynModel> {
        self.model.as_ref()
    }

    /// The [`reference`](Self::reference), if there is one.
    pub fn given_reference(&self) -> Option<&DynModel> {
        self.reference.as_ref()
    }

    /// The [head starts](Self::head_start) that were given.
    pub fn head_starts(&self) -> &[DynModel] {
        &self.head_starts
    }

    /// What an exact oracle compares with: the reference, or else the simulated model.
    pub fn known_model(&self) -> Result<&DynModel> {
        self.given_reference().or(self.simulated()).ok_or_else(|| {
            let advice = "give a reference, or choose one that tests";
            Error::Invalid(format!("the oracle `exact` needs a model to compare with: {advice}"))
        })
    }

    /// The oracle unless a plan names one: `exact` for a model, and `auto` for a live system.
    pub fn usual_oracle(&self) -> &'static str {
        if self.model.is_some() { EXACT } else { "auto" }
    }

    pub(crate) fn check_kind_of(&self, model: &DynModel, role: &str) -> Result<()> {
        let (theirs, ours) = (model.kind(), self.kind);
        let misfit = || format!("the {role} is of kind {theirs}, but the system of kind {ours}");
        theirs.is_like(ours).then_some(()).ok_or_else(|| Error::Invalid(misfit()))
    }

    /// Fails unless the model says what happens on each input. An acceptor rejects those it lacks.
    pub(crate) fn check_inputs_of(&self, model: &DynModel, role: &str) -> Result<()> {
        let own = model.summary()?.inputs;
        if let (Inputs::Labels(labels), Inputs::Labels(own)) = (&self.inputs, &own) {
            labels.union(own)?;
        }
        let own: std::collections::HashSet<_> = own.names().into_iter().collect();
        match self.inputs.names().into_iter().find(|name| !own.contains(name)) {
            Some(name) if self.kind.replies() != Replies::Verdicts => {
                Err(Error::Invalid(format!("the {role} has no input `{name}`")))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Subject");
        fields.field("kind", &self.kind).field("inputs", &self.inputs).finish_non_exhaustive()
    }
}
