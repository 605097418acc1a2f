//! DFAs, Mealy and Moore machines, and NFAs, which stand for their DFAs.

mod diff;
mod learn;
mod operations;
mod partial;
mod regression;

use std::borrow::Cow;
use std::path::Path;

use learn_core::format::{Document, FileError, Loaded, ReadOptions, Saved};
use learn_core::{Dfa, Error, Learned, Machine, Result};
use learn_session::files::AnyModel;
use learn_session::logic::Specification;
pub(super) use partial::without_marks;

use super::any_model;
use crate::checking::{Checked, check};
use crate::family::no_language;
use crate::regression::{Cases, Deviation, SuitePlan};
use crate::{Answer, Bounds, Choices, Difference, Doubt, DynKind, DynModel, Family, Inputs};
use crate::{Operation, Options, Registry, Replies, Role, Subject, Summary, Task, Wanted};
#[cfg(feature = "passive")]
use crate::{base::Traces, infer};

pub(crate) struct Machines;

const DFA: DynKind = DynKind::new(&Machines, "dfa", "a DFA", Replies::Verdicts);
const NFA: DynKind = DynKind::new(&Machines, "nfa", "an NFA", Replies::Verdicts);
pub(crate) const MEALY: DynKind =
    DynKind::new(&Machines, "mealy", "a Mealy machine", Replies::StepOutputs);
const MOORE: DynKind = DynKind::new(&Machines, "moore", "a Moore machine", Replies::StateOutputs);

/// A Mealy or Moore machine.
type Transducer = Machine<String, String>;

/// A model of this family by the type of its outputs.
enum View<'a> {
    Acceptor(Cow<'a, Dfa<String>>),
    Transducer(&'a Transducer),
}

impl<'a> View<'a> {
    fn of(model: &'a DynModel) -> Result<Self> {
        match model.value::<AnyModel>()? {
            AnyModel::Dfa(dfa) => Ok(Self::Acceptor(Cow::Borrowed(dfa))),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => Ok(Self::Transducer(machine)),
            other => match other.clone().determinized()? {
                AnyModel::Dfa(dfa) => Ok(Self::Acceptor(Cow::Owned(dfa))),
                _ => Err(no_machine(model)),
            },
        }
    }
}

fn dfa(model: &DynModel) -> Result<Cow<'_, Dfa<String>>> {
    match View::of(model)? {
        View::Acceptor(dfa) => Ok(dfa),
        View::Transducer(_) => Err(no_language(model)),
    }
}

fn transducer(model: &DynModel) -> Result<&Transducer> {
    match View::of(model)? {
        View::Transducer(machine) => Ok(machine),
        View::Acceptor(_) => Err(no_machine(model)),
    }
}

fn no_machine(model: &DynModel) -> Error {
    Error::Invalid(format!("{} is not the machine that was expected", model.kind().noun()))
}

fn of_dfa(dfa: Dfa<String>) -> DynModel {
    AnyModel::Dfa(dfa).into()
}

fn of_transducer(machine: Transducer) -> DynModel {
    match machine.kind().has_state_outputs() {
        true => AnyModel::Moore(machine).into(),
        false => AnyModel::Mealy(machine).into(),
    }
}

impl Family for Machines {
    fn kinds(&self) -> &[DynKind] {
        &[DFA, NFA, MEALY, MOORE]
    }

    fn learned_kind(&self, kind: DynKind) -> DynKind {
        if kind == NFA { DFA } else { kind }
    }

    fn read(
        &self,
        document: &Document,
        kind: Option<DynKind>,
        options: &ReadOptions,
    ) -> Result<Loaded<DynModel>, FileError> {
        any_model::read(document, kind, options)
    }

    fn formats(&self, kind: DynKind) -> &[&str] {
        any_model::formats(kind)
    }

    fn extensions(&self) -> Vec<&str> {
        vec!["dot", "gv", "json", "aut", "taf", "ba"]
    }

    fn write(&self, model: &DynModel, format: &str) -> Result<String, FileError> {
        any_model::write(model, format)
    }

    fn save(&self, model: &DynModel, path: &Path) -> Result<Saved, FileError> {
        model.value::<AnyModel>()?.save(path)
    }

    fn summary(&self, model: &DynModel) -> Result<Summary> {
        let own = model.value::<AnyModel>()?;
        let (states, transitions) = match own {
            AnyModel::Dfa(dfa) => (dfa.state_count(), dfa.table().transition_count()),
            AnyModel::Nfa(nfa) => (nfa.state_count(), nfa.transition_count()),
            _ => transducer(model).map(|m| (m.state_count(), m.table().transition_count()))?,
        };
        Ok(Summary::new(model.kind(), Inputs::of(own), states, transitions))
    }

    fn doubts(&self, model: &DynModel) -> Result<Vec<Doubt>> {
        operations::doubts(model)
    }

    fn run(&self, model: &DynModel, word: &str, _: Bounds) -> Result<Answer> {
        operations::run(model, word)
    }

    fn compare(&self, a: &DynModel, b: &DynModel, _: Bounds) -> Result<Option<Difference>> {
        operations::compare(a, b)
    }

    fn diff(&self, a: &DynModel, b: &DynModel, _: Bounds) -> Result<Vec<Difference>> {
        diff::list(a, b)
    }

    fn draw_diff(&self, a: &DynModel, b: &DynModel, names: [&str; 2], _: Bounds) -> Result<String> {
        diff::draw(a, b, names)
    }

    fn canonical(&self, model: &DynModel, _: Bounds) -> Result<DynModel> {
        Ok(match View::of(model)? {
            View::Acceptor(dfa) => of_dfa(dfa.canonical()),
            View::Transducer(machine) => of_transducer(machine.canonical()),
        })
    }

    fn fingerprint(&self, model: &DynModel) -> Result<String> {
        Ok(match View::of(model)? {
            View::Acceptor(dfa) => operations::fingerprint(&dfa),
            View::Transducer(machine) => operations::fingerprint(machine),
        })
    }

    fn build(&self, model: &DynModel, how: Operation<'_>, bounds: Bounds) -> Result<DynModel> {
        operations::build(&*dfa(model)?, how, bounds.limits().state_limit()).map(of_dfa)
    }

    fn find(&self, model: &DynModel, word: Wanted<'_>, bounds: Bounds) -> Result<Option<String>> {
        operations::find(&*dfa(model)?, word, bounds.limits().state_limit())
    }

    fn checks_properties(&self, _: DynKind) -> bool {
        true
    }

    fn check(&self, model: &DynModel, property: &Specification, bounds: Bounds) -> Result<Checked> {
        check(model, property, bounds)
    }

    fn parts<'r>(&self, role: Role, registry: &'r Registry) -> Vec<&'r str> {
        match role {
            Role::Learner => registry.learners(),
            Role::Oracle => registry.oracles_for::<Transducer>(),
            Role::Encoding => Vec::new(),
        }
    }

    fn heeds(&self, kind: DynKind) -> &[&str] {
        if kind == DFA { &["noisy", "from", "prefix_closed"] } else { &["noisy", "from"] }
    }

    fn check_reference(&self, reference: &DynModel, subject: &Subject) -> Result<()> {
        learn::check_reference(reference, subject)
    }

    fn choose(&self, options: &Options, subject: &Subject) -> Choices {
        learn::choose(options, subject)
    }

    fn test(&self, model: &DynModel, task: Task<'_>) -> Result<Option<Deviation>> {
        regression::test(model, task)
    }

    fn suite(&self, model: &DynModel, plan: &SuitePlan) -> Result<Cases> {
        regression::suite(model, plan)
    }

    fn learn(&self, task: Task<'_>) -> Result<Learned<DynModel>> {
        if task.subject().kind() == DFA { learn::acceptor(task) } else { learn::machine(task) }
    }

    #[cfg(feature = "passive")]
    fn infer(&self, task: &mut infer::InferTask<'_>) -> Result<DynModel> {
        infer::machines::infer(task)
    }

    #[cfg(feature = "passive")]
    fn replay(
        &self,
        model: &DynModel,
        log: &Traces,
        _: Bounds,
    ) -> Result<Vec<Option<infer::Mismatch>>> {
        infer::machines::replay(model, log)
    }

    #[cfg(feature = "passive")]
    fn save_with_counts(&self, model: &DynModel, log: &Traces, path: &Path) -> Result<Saved> {
        infer::machines::save_with_counts(model, log, path)
    }
}
