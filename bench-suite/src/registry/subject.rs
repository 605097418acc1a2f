//! What is to be learned: a system of any kind, and what is known or asked about it.

use learn_core::{Alphabet, AnswerStore, Error, Event, Result, System, Teacher};
use learn_session::files::{AnyModel, ModelKind};
use learn_session::logic::Sentence;
use learn_session::{DataLetter, FreshRegisterAutomaton, Signature};

use super::partial;

/// What a system can be sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inputs {
    /// The alphabet of a DFA, Mealy or Moore system.
    Symbols(Alphabet<String>),
    /// The labels of a system over data words.
    Labels(Signature),
}

impl Inputs {
    /// A model's own alphabet or labels.
    pub fn of(model: &AnyModel) -> Self {
        match model {
            AnyModel::Dfa(dfa) => Self::Symbols(dfa.inputs().clone()),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => {
                Self::Symbols(machine.inputs().clone())
            }
            other => {
                Self::Labels(other.automaton().map(|a| a.signature().clone()).unwrap_or_default())
            }
        }
    }

    /// The symbols, or the labels without their arities.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Symbols(symbols) => symbols.iter().map(String::as_str).collect(),
            Self::Labels(labels) => labels.iter().map(|(label, _)| label).collect(),
        }
    }

    /// Fails unless the model says what happens on each of these.
    fn check_against(&self, model: &AnyModel, role: &str) -> Result<()> {
        match (self, Inputs::of(model)) {
            (Self::Labels(labels), Self::Labels(own)) => labels.union(&own).map(drop),
            (Self::Symbols(_), Self::Symbols(_)) if model.kind() == ModelKind::Dfa => Ok(()),
            (Self::Symbols(symbols), Self::Symbols(own)) => {
                let unknown = symbols.iter().find(|&symbol| own.index_of(symbol).is_none());
                unknown.map_or(Ok(()), |s| {
                    Err(Error::Invalid(format!("the {role} has no input `{s}`")))
                })
            }
            _ => Err(wrong_inputs(model.kind())),
        }
    }
}

pub(super) enum AnyTeacher {
    Dfa(Teacher<String, bool>),
    Transducer(Teacher<String, String>),
    Session(Teacher<DataLetter, bool>),
}

/// A system for [`Registry::learn`](super::Registry::learn).
pub struct Subject {
    pub(super) kind: ModelKind,
    pub(super) inputs: Inputs,
    pub(super) teacher: AnyTeacher,
    /// The model that stands in for the system, if one does.
    pub(super) model: Option<AnyModel>,
    pub(super) reference: Option<AnyModel>,
    pub(super) property: Option<Sentence>,
    pub(super) listener: Option<Box<dyn FnMut(Event)>>,
    pub(super) traced: bool,
}

impl Subject {
    /// A model run as a black box, over its own inputs or the given ones. A DFA or an automaton
    /// over data words answers one bit for each word.
    pub fn model(model: &AnyModel, inputs: Option<Inputs>) -> Result<Self> {
        let inputs = inputs.unwrap_or_else(|| Inputs::of(model));
        inputs.check_against(model, "model")?;
        let teacher = match (model, &inputs, model.automaton()) {
            (AnyModel::Dfa(dfa), Inputs::Symbols(symbols), _) => {
                AnyTeacher::Dfa(Teacher::simulating(symbols.iter().cloned(), dfa.clone()))
            }
            (AnyModel::Mealy(machine) | AnyModel::Moore(machine), Inputs::Symbols(symbols), _) => {
                AnyTeacher::Transducer(Teacher::simulating(
                    symbols.iter().cloned(),
                    partial::marked(machine),
                ))
            }
            (_, _, Some(automaton)) => {
                let automaton = FreshRegisterAutomaton::clone(automaton);
                AnyTeacher::Session(Teacher::dfa([], move |word: &[DataLetter]| {
                    automaton.accepts(word)
                }))
            }
            _ => return Err(wrong_inputs(model.kind())),
        };
        Ok(Self { model: Some(model.clone()), ..Self::new(model.kind(), inputs, teacher) })
    }

    /// A reactive system that can be of any kind, such as one behind the line protocol.
    pub fn black_box<S>(kind: ModelKind, inputs: Inputs, system: S) -> Result<Self>
    where
        S: System<String, bool> + System<String, String> + System<DataLetter, bool> + 'static,
    {
        let teacher = match (&inputs, kind) {
            (Inputs::Labels(_), _) if kind.has_data() => {
                AnyTeacher::Session(Teacher::reactive_dfa([], system))
            }
            (Inputs::Symbols(symbols), ModelKind::Dfa) => {
                AnyTeacher::Dfa(Teacher::reactive_dfa(symbols.iter().cloned(), system))
            }
            (Inputs::Symbols(symbols), ModelKind::Mealy) => {
                AnyTeacher::Transducer(Teacher::reactive_mealy(symbols.iter().cloned(), system))
            }
            (Inputs::Symbols(symbols), ModelKind::Moore) => {
                AnyTeacher::Transducer(Teacher::reactive_moore(symbols.iter().cloned(), system))
            }
            _ => return Err(wrong_inputs(kind)),
        };
        Ok(Self::new(kind, inputs, teacher))
    }

    fn new(kind: ModelKind, inputs: Inputs, teacher: AnyTeacher) -> Self {
        let (model, reference, property, listener) = (None, None, None, None);
        Self {
            kind: learned_kind(kind),
            inputs,
            teacher,
            model,
            reference,
            property,
            listener,
            traced: false,
        }
    }

    /// A model known to be right. `exact` compares with it. A testing oracle never sees it, but
    /// tests on until the hypothesis equals it, so a wrong reference needs a budget to end the run.
    pub fn reference(mut self, model: &AnyModel) -> Result<Self> {
        if learned_kind(model.kind()) != self.kind {
            let (theirs, ours) = (model.kind(), self.kind);
            return Err(Error::Invalid(format!(
                "the reference is of kind {theirs}, but the system of kind {ours}"
            )));
        }
        self.inputs.check_against(model, "reference")?;
        if let (AnyModel::Mealy(machine) | AnyModel::Moore(machine), Inputs::Symbols(symbols)) =
            (model, &self.inputs)
            && self.model.is_none()
            && !machine.with_inputs(symbols.clone()).table().renumbered().is_complete()
        {
            let cause = "the reference lacks transitions, so no real system can be equal to it";
            return Err(Error::Invalid(cause.into()));
        }
        self.reference = Some(model.clone());
        Ok(self)
    }

    /// Checks each hypothesis against a property, and tries each violation on the system. One that
    /// the system accepts ends the run with [`Stop::Violation`](learn_core::Stop::Violation).
    pub fn property(mut self, property: Sentence) -> Result<Self> {
        if matches!(self.teacher, AnyTeacher::Transducer(_)) {
            let cause =
                format!("a property is about accepted words, and a {} machine has none", self.kind);
            return Err(Error::Invalid(cause));
        }
        property.check_labels(self.inputs.names())?;
        self.property = Some(property);
        Ok(self)
    }

    /// As [`Teacher::store`], for a store that serves any kind.
    pub fn store<S>(mut self, store: S) -> Result<Self>
    where
        S: AnswerStore<String, bool>
            + AnswerStore<String, String>
            + AnswerStore<DataLetter, bool>
            + 'static,
    {
        self.teacher = match self.teacher {
            AnyTeacher::Dfa(teacher) => AnyTeacher::Dfa(teacher.store(store)?),
            AnyTeacher::Transducer(teacher) => AnyTeacher::Transducer(teacher.store(store)?),
            AnyTeacher::Session(teacher) => AnyTeacher::Session(teacher.store(store)?),
        };
        Ok(self)
    }

    /// As [`Experiment::on_event`](learn_core::Experiment::on_event).
    pub fn on_event(self, listener: impl FnMut(Event) + 'static) -> Self {
        Self { listener: Some(Box::new(listener)), ..self }
    }

    /// As [`Experiment::traced`](learn_core::Experiment::traced).
    pub fn traced(self, traced: bool) -> Self {
        Self { traced, ..self }
    }

    /// The kind of model that learning returns.
    pub fn kind(&self) -> ModelKind {
        self.kind
    }

    /// What the system is sent.
    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }
}

fn learned_kind(kind: ModelKind) -> ModelKind {
    if kind.has_data() { ModelKind::Session } else { kind }
}

fn wrong_inputs(kind: ModelKind) -> Error {
    Error::Invalid(match kind.has_data() {
        true => format!("a {kind} system takes labels with arities, not plain inputs"),
        false => format!("a {kind} system takes plain inputs, not labels"),
    })
}
