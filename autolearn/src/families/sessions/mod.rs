//! Session automata, and fresh-register automata, which within a bound are session automata.

mod diff;
mod learn;
mod operations;
mod regression;

use std::path::Path;

pub(super) use learn::checking;
use learn_core::format::{Document, FileError, Loaded, ReadOptions, Saved};
use learn_core::{Learned, Result};
use learn_session::files::AnyModel;
use learn_session::logic::Specification;
use learn_session::{FreshRegisterAutomaton, SessionAutomaton};

use super::any_model;
use crate::checking::{Checked, check};
use crate::family::no_language;
use crate::regression::{Cases, Deviation, SuitePlan};
use crate::{Answer, Bounds, Choices, Difference, Doubt, DynKind, DynModel, Fact, Family, Inputs};
use crate::{Operation, Options, Registry, Replies, Role, Subject, Summary, Task, Wanted};
#[cfg(feature = "passive")]
use crate::{base::Traces, infer};

pub(crate) struct Sessions;

pub(crate) const SESSION: DynKind =
    DynKind::new(&Sessions, "session", "a session automaton", Replies::Verdicts).over_labels();
const FRESH_REGISTER: DynKind =
    DynKind::new(&Sessions, "fresh-register", "a fresh-register automaton", Replies::Verdicts)
        .over_labels();

fn automaton(model: &DynModel) -> Result<&FreshRegisterAutomaton> {
    model.value::<AnyModel>()?.automaton().ok_or_else(|| no_language(model))
}

fn of_automaton(automaton: SessionAutomaton) -> DynModel {
    AnyModel::Session(automaton).into()
}

impl Family for Sessions {
    fn kinds(&self) -> &[DynKind] {
        &[SESSION, FRESH_REGISTER]
    }

    fn learned_kind(&self, _: DynKind) -> DynKind {
        SESSION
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

    fn write(&self, model: &DynModel, format: &str) -> Result<String, FileError> {
        any_model::write(model, format)
    }

    fn save(&self, model: &DynModel, path: &Path) -> Result<Saved, FileError> {
        model.value::<AnyModel>()?.save(path)
    }

    fn summary(&self, model: &DynModel) -> Result<Summary> {
        let own = automaton(model)?;
        let labels = Inputs::Labels(own.signature().clone());
        let summary = Summary::new(model.kind(), labels, own.state_count(), own.transition_count());
        Ok(summary.with_registers(own.registers()))
    }

    fn facts(&self, model: &DynModel) -> Result<Vec<Fact>> {
        Ok(operations::facts(automaton(model)?))
    }

    fn doubts(&self, model: &DynModel) -> Result<Vec<Doubt>> {
        operations::doubts(model)
    }

    fn run(&self, model: &DynModel, word: &str, bounds: Bounds) -> Result<Answer> {
        operations::run(model, word, bounds.limits())
    }

    fn compare(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Option<Difference>> {
        operations::compare(automaton(a)?, automaton(b)?, bounds.limits())
    }

    fn diff(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Vec<Difference>> {
        diff::list(a, b, bounds.limits())
    }

    fn draw_diff(
        &self,
        a: &DynModel,
        b: &DynModel,
        names: [&str; 2],
        bounds: Bounds,
    ) -> Result<String> {
        diff::draw(a, b, names, bounds.limits())
    }

    fn canonical(&self, model: &DynModel, bounds: Bounds) -> Result<DynModel> {
        automaton(model)?.canonical(bounds.limits()).map(of_automaton)
    }

    fn fingerprint(&self, model: &DynModel) -> Result<String> {
        Ok(operations::fingerprint(automaton(model)?))
    }

    fn build(&self, model: &DynModel, how: Operation<'_>, bounds: Bounds) -> Result<DynModel> {
        operations::build(automaton(model)?, how, bounds.limits()).map(of_automaton)
    }

    fn find(&self, model: &DynModel, word: Wanted<'_>, bounds: Bounds) -> Result<Option<String>> {
        operations::find(automaton(model)?, word, bounds.limits())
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
            Role::Oracle => registry.oracles_for::<SessionAutomaton>(),
            Role::Encoding => registry.encodings(),
        }
    }

    fn heeds(&self, _: DynKind) -> &[&str] {
        &["encoding", "from", "max_registers", "noisy", "prefix_closed"]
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
        learn::learn(task)
    }

    #[cfg(feature = "passive")]
    fn infer(&self, task: &mut infer::InferTask<'_>) -> Result<DynModel> {
        infer::sessions::infer(task)
    }

    #[cfg(feature = "passive")]
    fn replay(
        &self,
        model: &DynModel,
        log: &Traces,
        bounds: Bounds,
    ) -> Result<Vec<Option<infer::Mismatch>>> {
        infer::sessions::replay(model, log, bounds)
    }

    #[cfg(feature = "passive")]
    fn save_with_counts(&self, model: &DynModel, log: &Traces, path: &Path) -> Result<Saved> {
        infer::sessions::save_with_counts(model, log, path)
    }
}
