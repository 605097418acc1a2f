//! Register Mealy machines.

mod learn;
mod operations;

use std::path::Path;

use learn_core::format::{Document, FileError, Loaded, ReadOptions, Saved, lay_out_svg, save_svg};
use learn_core::{Learned, Result};
use learn_register::{Auto, RandomWalk, RegisterMachine};

use crate::regression::Deviation;
use crate::{Answer, Bounds, Choices, Difference, DynKind, DynModel, Fact, Family, Options};
use crate::{Registry, Replies, Role, Subject, Summary, Task};

pub(crate) struct Registers;

const KIND: DynKind =
    DynKind::new(&Registers, RegisterMachine::KIND, "a register machine", Replies::StepOutputs)
        .over_labels();

/// The one learner. It builds its own hypotheses, so no ordinary learner can stand in for it.
const LEARNER: &str = "register";

fn machine(model: &DynModel) -> Result<&RegisterMachine, FileError> {
    model.value()
}

impl From<RegisterMachine> for DynModel {
    fn from(machine: RegisterMachine) -> Self {
        Self::new(KIND, machine)
    }
}

impl Family for Registers {
    fn kinds(&self) -> &[DynKind] {
        &[KIND]
    }

    fn recognizes(&self, document: &Document) -> bool {
        RegisterMachine::recognizes(document)
    }

    fn read(
        &self,
        document: &Document,
        _: Option<DynKind>,
        options: &ReadOptions,
    ) -> Result<Loaded<DynModel>, FileError> {
        Ok(RegisterMachine::read(document, options.get_initial())?.map(DynModel::from))
    }

    fn formats(&self, _: DynKind) -> &[&str] {
        &["dot", "json", "xml", "svg"]
    }

    fn write(&self, model: &DynModel, format: &str) -> Result<String, FileError> {
        let machine = machine(model)?;
        match format {
            "json" => Ok(machine.to_json()),
            "xml" => machine.to_xml(),
            "svg" => Ok(String::from_utf8_lossy(&lay_out_svg(&machine.to_picture_dot())?).into()),
            _ => Ok(machine.to_dot()),
        }
    }

    fn save(&self, model: &DynModel, path: &Path) -> Result<Saved, FileError> {
        let machine = machine(model)?;
        match path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
            true => save_svg(path, &machine.to_picture_dot(), || machine.to_dot()),
            false => model.save_as_written(path),
        }
    }

    fn summary(&self, model: &DynModel) -> Result<Summary> {
        operations::summary(machine(model)?)
    }

    fn facts(&self, model: &DynModel) -> Result<Vec<Fact>> {
        Ok(operations::facts(machine(model)?))
    }

    fn run(&self, model: &DynModel, word: &str, _: Bounds) -> Result<Answer> {
        operations::run(machine(model)?, word)
    }

    fn compare(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Option<Difference>> {
        Ok(operations::comparison(a, b, bounds)?.first()?.map(operations::difference))
    }

    fn diff(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Vec<Difference>> {
        Ok(operations::comparison(a, b, bounds)?
            .all()?
            .into_iter()
            .map(operations::difference)
            .collect())
    }

    fn draw_diff(
        &self,
        a: &DynModel,
        b: &DynModel,
        names: [&str; 2],
        bounds: Bounds,
    ) -> Result<String> {
        Ok(machine(a)?.to_difference_dot(&operations::comparison(a, b, bounds)?.all()?, names))
    }

    fn parts<'r>(&self, role: Role, registry: &'r Registry) -> Vec<&'r str> {
        match role {
            Role::Learner => vec![LEARNER],
            Role::Oracle => registry.oracles_for::<RegisterMachine>(),
            Role::Encoding => Vec::new(),
        }
    }

    fn install(&self, registry: &mut Registry) {
        registry
            .add_oracle_for::<RegisterMachine, _>("random-walk", |s| RandomWalk::new(s.seed))
            .add_oracle_for::<RegisterMachine, _>("auto", |s| Auto::new(s.seed).effort(s.effort));
    }

    fn heeds(&self, _: DynKind) -> &[&str] {
        &["constants", "max_registers", "noisy"]
    }

    fn choose(&self, options: &Options, subject: &Subject) -> Choices {
        learn::choose(options, subject)
    }

    #[cfg(feature = "passive")]
    fn replay(
        &self,
        model: &DynModel,
        log: &learn_core::Traces,
        bounds: Bounds,
    ) -> Result<Vec<Option<crate::infer::Mismatch>>> {
        let constants = machine(model)?.interface().constants().collect();
        crate::infer::issued::replay(model, log, &constants, bounds)
    }

    fn learn(&self, task: Task<'_>) -> Result<Learned<DynModel>> {
        learn::learn(task)
    }

    fn test(&self, model: &DynModel, task: Task<'_>) -> Result<Option<Deviation>> {
        learn::test(model, task)
    }
}
