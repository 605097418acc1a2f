//! Nondeterministic and stochastic Mealy machines, and MDPs.

mod learn;
mod operations;

use learn_core::format::{Document, FileError, Loaded, ReadOptions};
use learn_core::{Learned, Result, Traces};
use learn_stochastic::{Branching, BranchingMachine};

use super::Machines;
use crate::infer::{InferTask, Mismatch};
use crate::report::Report;
use crate::{Answer, Bounds, Choices, Difference, Doubt, DynKind, DynModel, EXACT, Fact, Family};
use crate::{Inputs, Options, Registry, Replies, Reply, Role, Subject, Summary, Task};

pub(crate) struct Stochastic;

const fn kind(own: Branching, noun: &'static str, replies: Replies) -> DynKind {
    DynKind::new(&Stochastic, own.name(), noun, replies)
}

const NONDETERMINISTIC: DynKind =
    kind(Branching::Nondeterministic, "a nondeterministic Mealy machine", Replies::StepOutputs);
const STOCHASTIC: DynKind =
    kind(Branching::Stochastic, "a stochastic Mealy machine", Replies::StepOutputs);
const MDP: DynKind = kind(Branching::Mdp, "an MDP", Replies::StateOutputs);

/// The one learner, whose samples are its tests too.
const LEARNER: &str = "sampling";
const ORACLE: &str = "auto";

fn machine(model: &DynModel) -> Result<&BranchingMachine, FileError> {
    model.value()
}

fn branching(kind: DynKind) -> Branching {
    Branching::named(kind.name()).unwrap_or(Branching::Stochastic)
}

impl From<BranchingMachine> for DynModel {
    fn from(machine: BranchingMachine) -> Self {
        let kind = match machine.kind() {
            Branching::Nondeterministic => NONDETERMINISTIC,
            Branching::Mdp => MDP,
            _ => STOCHASTIC,
        };
        Self::new(kind, machine)
    }
}

impl Family for Stochastic {
    fn kinds(&self) -> &[DynKind] {
        &[NONDETERMINISTIC, STOCHASTIC, MDP]
    }

    fn recognizes(&self, document: &Document) -> bool {
        BranchingMachine::recognizes(document)
    }

    fn read(
        &self,
        document: &Document,
        kind: Option<DynKind>,
        options: &ReadOptions,
    ) -> Result<Loaded<DynModel>, FileError> {
        let read = |document: &Document, initial| {
            Ok(BranchingMachine::read(document, kind.map(branching), initial)?.map(DynModel::from))
        };
        // A deterministic machine, in any of its formats, is one that never branches.
        let plain =
            (!self.recognizes(document)).then(|| Machines.read(document, None, options).ok());
        match plain.flatten().filter(|plain| plain.value.kind().replies() != Replies::Verdicts) {
            Some(plain) => {
                plain.and_then(|plain| read(&Document::parse(plain.write("json")?)?.value, None))
            }
            None => read(document, options.get_initial()),
        }
    }

    fn formats(&self, _: DynKind) -> &[&str] {
        &["dot", "json", "prism"]
    }

    fn extensions(&self) -> Vec<&str> {
        vec!["dot", "json"]
    }

    fn write(&self, model: &DynModel, format: &str) -> Result<String, FileError> {
        let machine = machine(model)?;
        Ok(match format {
            "json" => machine.to_json(),
            "prism" => machine.to_prism(),
            _ => machine.to_dot(),
        })
    }

    fn summary(&self, model: &DynModel) -> Result<Summary> {
        let own = machine(model)?;
        let inputs = Inputs::Symbols(own.inputs().clone());
        Ok(Summary::new(model.kind(), inputs, own.state_count(), own.transitions().len()))
    }

    fn facts(&self, model: &DynModel) -> Result<Vec<Fact>> {
        Ok(Vec::from_iter(operations::least_certain(machine(model)?)))
    }

    fn doubts(&self, model: &DynModel) -> Result<Vec<Doubt>> {
        Ok(operations::doubts(machine(model)?))
    }

    fn run(&self, model: &DynModel, word: &str, _: Bounds) -> Result<Answer> {
        let all = machine(model)?.run(&learn_core::format::split_word(word)?)?;
        Ok(Reply::Alternatives(all.into_iter().map(|one| (one.outputs, one.probability)).collect())
            .into())
    }

    fn compare(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Option<Difference>> {
        Ok(self.diff(a, b, bounds)?.into_iter().next())
    }

    fn diff(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Vec<Difference>> {
        operations::diff(machine(a)?, machine(b)?, bounds.given_tolerance())
    }

    fn canonical(&self, model: &DynModel, _: Bounds) -> Result<DynModel> {
        Ok(machine(model)?.canonical().into())
    }

    fn reach(&self, model: &DynModel, output: &str, steps: usize) -> Result<Report> {
        operations::reach(machine(model)?, output, steps)
    }

    fn parts<'r>(&self, role: Role, _: &'r Registry) -> Vec<&'r str> {
        match role {
            Role::Learner => vec![LEARNER],
            Role::Oracle => vec![EXACT, ORACLE],
            Role::Encoding => Vec::new(),
        }
    }

    fn heeds(&self, _: DynKind) -> &[&str] {
        &["confidence"]
    }

    fn choose(&self, options: &Options, _: &Subject) -> Choices {
        Choices::new(options, LEARNER, ORACLE)
    }

    fn learn(&self, task: Task<'_>) -> Result<Learned<DynModel>> {
        learn::learn(task)
    }

    fn infer(&self, task: &mut InferTask<'_>) -> Result<DynModel> {
        learn::infer(task)
    }

    fn replay(&self, model: &DynModel, log: &Traces, _: Bounds) -> Result<Vec<Option<Mismatch>>> {
        let machine = machine(model)?;
        Ok(log.iter().map(|trace| operations::replay(machine, trace)).collect())
    }
}
