//! Logs and the family of DFAs, Mealy and Moore machines.

use std::collections::HashMap;
use std::path::Path;

use learn_core::format::{Diagram, Saved};
use learn_core::{Alphabet, Error, Input, Kind, Machine, Output, Result, State, Symbol, Table};
use learn_core::{Trace, Traces};
use learn_passive::{PrefixTree, verdict_at};
use learn_session::files::AnyModel;

use super::{InferTask, Mismatch};
use crate::{DynModel, Replies};

pub(crate) fn infer(task: &mut InferTask<'_>) -> Result<DynModel> {
    let (log, kind) = match task.kind().replies() {
        Replies::Verdicts => return infer_dfa(task),
        Replies::StepOutputs => (task.log(), Kind::Mealy),
        Replies::StateOutputs => (task.log(), Kind::Moore),
    };
    let tree = PrefixTree::new(log, kind, task.contradictions())?;
    if !tree.has_outputs() {
        let noun = task.kind().noun();
        return Err(Error::Invalid(format!("the traces have no outputs, which {noun} needs")));
    }
    if kind == Kind::Moore && log.iter().all(|trace| trace.output(0).is_none()) {
        task.warn("no trace gives the output before the first input, so the model's is a guess");
    }
    task.choose_learner("edsm");
    let machine = task.merge(tree)?.to_machine()?;
    Ok(if kind == Kind::Moore { AnyModel::Moore(machine) } else { AnyModel::Mealy(machine) }.into())
}

fn infer_dfa(task: &mut InferTask<'_>) -> Result<DynModel> {
    task.choose_for_verdicts();
    let closed = task.options().prefix_closed.then(|| with_prefixes(task.log())).transpose()?;
    let log = closed.as_ref().unwrap_or(task.log());
    let tree = PrefixTree::new(log, Kind::Dfa, task.contradictions())?;
    Ok(AnyModel::Dfa(task.merge(tree)?.to_dfa()?).into())
}

/// The log in which each prefix of an accepted word is accepted, unless it says otherwise.
fn with_prefixes(log: &Traces) -> Result<Traces> {
    let (mut closed, mut file) = (log.filtered(|_| false), None);
    for trace in log.iter() {
        let (mut is_implied, mut seen) = (log.outputs().is_empty(), Vec::new());
        for step in (0..trace.outputs().len()).rev() {
            let verdict = verdict_at(trace, step)?.or(is_implied.then_some(true));
            is_implied |= verdict == Some(true);
            let line = trace.place(step).line().unwrap_or(0) as u32;
            seen.push((verdict.map_or(Output::NONE, |accepted| closed.verdict(accepted)), line));
        }
        let own = trace.place(0).file().map(Path::to_owned);
        if std::mem::replace(&mut file, own.clone()) != own {
            closed.begin_file(own.unwrap_or_default());
        }
        let (initial, line) = seen.pop().unwrap_or((Output::NONE, 0));
        let steps = trace.inputs().iter().zip(seen.into_iter().rev());
        closed.push(initial, line, &Vec::from_iter(steps.map(|(&i, (o, line))| (i, o, line))))?;
    }
    Ok(closed)
}

pub(crate) fn replay(model: &DynModel, log: &Traces) -> Result<Vec<Option<Mismatch>>> {
    match model.value::<AnyModel>()?.clone().determinized()? {
        AnyModel::Dfa(dfa) => {
            let table = dfa.table().minimized_without_sink();
            let runner = Runner::new(&table, dfa.inputs(), log);
            let verdict = |at: Position| Some(at?.1 == Output::ACCEPT);
            log.iter().map(|t| Mismatch::of_verdicts(log, t, runner.run(t).map(verdict))).collect()
        }
        AnyModel::Mealy(machine) | AnyModel::Moore(machine) => {
            let runner = Runner::new(machine.table(), machine.inputs(), log);
            let ids: Vec<_> = log.outputs().iter().map(|o| machine.outputs().index_of(o)).collect();
            let mismatch = |(step, (at, logged)): (usize, (Position, &Output))| {
                let Some((_, own)) = at else { return Some(Mismatch::new(step, None)) };
                let differs = *ids.get(logged.index())? != Some(own.index());
                differs.then(|| Mismatch::new(step, machine.outputs().get(own.index()).cloned()))
            };
            let replay =
                |t: Trace<'_>| runner.run(t).zip(t.outputs()).enumerate().find_map(mismatch);
            Ok(log.iter().map(replay).collect())
        }
        _ => Err(no_machine(model)),
    }
}

pub(crate) fn save_with_counts(model: &DynModel, log: &Traces, path: &Path) -> Result<Saved> {
    fn save<O: Symbol + std::fmt::Display>(
        machine: &Machine<String, O>,
        log: &Traces,
        path: &Path,
    ) -> Result<Saved> {
        let (runner, mut counts) =
            (Runner::new(machine.table(), machine.inputs(), log), HashMap::new());
        for trace in log.iter() {
            for ((state, _), &input) in runner.run(trace).flatten().zip(trace.inputs()) {
                *counts.entry((state, input)).or_insert(0) += 1;
            }
        }
        let count =
            |state, input: &str| counts.get(&(state, Input::new(log.inputs().index_of(input)?)));
        let count = |state, input: &str, _| count(state, input).copied().unwrap_or(0);
        Ok(Diagram::from(machine).save_with_counts(path, count)?)
    }
    match model.value::<AnyModel>()? {
        AnyModel::Dfa(dfa) => save(dfa, log, path),
        AnyModel::Mealy(machine) | AnyModel::Moore(machine) => save(machine, log, path),
        _ => Err(no_machine(model)),
    }
}

fn no_machine(model: &DynModel) -> Error {
    Error::Invalid(format!("{} is no deterministic machine", model.kind().noun()))
}

/// The state and the output after a prefix; none from a missing transition on.
type Position = Option<(State, Output)>;

/// Runs the traces of one log on a table.
struct Runner<'a> {
    table: &'a Table,
    /// The table's id for each input of the log.
    ids: Vec<Option<Input>>,
}

impl<'a> Runner<'a> {
    fn new(table: &'a Table, inputs: &Alphabet<String>, log: &Traces) -> Self {
        Self {
            table,
            ids: log.inputs().iter().map(|i| inputs.index_of(i).map(Input::new)).collect(),
        }
    }

    /// Where each prefix leads, from the empty one.
    fn run(&self, trace: Trace<'_>) -> impl Iterator<Item = Position> {
        let start = Some((State::INITIAL, self.table.state_output(State::INITIAL)));
        let steps = trace.inputs().iter().scan(start, |at, logged| {
            *at = at.zip(self.ids[logged.index()]).and_then(|((state, _), input)| {
                Some((self.table.target(state, input)?, self.table.step_output(state, input)))
            });
            Some(*at)
        });
        std::iter::once(start).chain(steps)
    }
}
