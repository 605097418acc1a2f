//! From a grid's choices to its jobs. Invariant: the outcome does not depend on the order in which
//! anything was named, so that all shards deal out the same list.

use std::collections::BTreeMap;
use std::sync::Arc;

use learn_core::{Error, Result, Stop};
use learn_session::Limits;
use learn_session::files::{AnyModel, ModelKind};

use super::Grid;
use super::job::{Bench, Job};
use crate::registry::{Plan, Subject};
use crate::results::{Manifest, printable};
use crate::targets::Reference;
use crate::{Omission, Run};

/// The runs of the whole grid.
pub(super) struct Layout {
    pub(super) manifest: Manifest,
    pub(super) jobs: BTreeMap<Run, Job>,
}

impl Layout {
    pub(super) fn of(grid: &Grid) -> Result<Self> {
        check(grid)?;
        let mut layout = Self { manifest: Manifest::new(options(grid)), jobs: BTreeMap::new() };
        layout.manifest.skipped.extend(grid.targets.skipped().iter().cloned());
        for (name, target) in grid.targets.named() {
            if grid.monitor.is_interrupted() {
                return Err(Error::Stopped(Stop::Interrupted));
            }
            if let Err(error) = layout.add_target(grid, &name, target) {
                layout.manifest.skipped.insert(Omission::new(name, error));
            }
        }
        layout.manifest.runs = layout.jobs.keys().cloned().collect();
        if layout.jobs.is_empty() {
            let Manifest { skipped, left_out, .. } = &layout.manifest;
            let reasons = skipped.iter().chain(left_out).map(|omission| format!("\n  {omission}"));
            return Err(Error::Invalid(format!(
                "there is nothing to run{}",
                String::from_iter(reasons)
            )));
        }
        Ok(layout)
    }

    fn add_target(&mut self, grid: &Grid, name: &str, target: &Arc<AnyModel>) -> Result<()> {
        let base = Plan::new()
            .extra_states(grid.extra_states)
            .max_registers(grid.max_registers)
            .max_queries(grid.max_queries)
            .max_time(grid.max_time);
        let defaults = grid.registry.choices(&base, &Subject::model(target, None)?)?;
        let limits = defaults.max_registers.into_iter().fold(Limits::new(), Limits::max_registers);
        let reference = Reference::of(target, limits)?;
        self.manifest.fingerprints.insert(name.to_owned(), reference.fingerprint.clone());
        let (registry, options) = (grid.registry.clone(), self.manifest.options.clone());
        let bench = Arc::new(Bench { registry, options, target: target.clone(), reference });
        let encodings: Vec<_> = match defaults.encoding.as_deref() {
            Some(_) if !grid.encodings.is_empty() => {
                grid.encodings.iter().map(|name| Some(&**name)).collect()
            }
            default => vec![default],
        };
        for (learner, oracle) in
            grid.learners.iter().flat_map(|l| grid.oracles.iter().map(move |o| (l, o)))
        {
            let plan = base.clone().learner(&**learner).oracle(&**oracle);
            if let Err(reason) = grid.registry.applies(&plan, target.kind()) {
                let pair = format!("{name}: {learner}, {oracle}");
                self.manifest.left_out.insert(Omission::new(pair, reason));
                continue;
            }
            for (&encoding, seed) in
                encodings.iter().flat_map(|e| (0..grid.seeds).map(move |s| (e, s)))
            {
                let (learner, oracle) = (printable(learner), printable(oracle));
                let model = name.to_owned();
                let run = Run { model, learner, oracle, encoding: encoding.map(printable), seed };
                let plan = plan.clone().encoding(encoding).seed(seed);
                self.jobs.insert(run.clone(), Job { run, plan, bench: bench.clone() });
            }
        }
        Ok(())
    }
}

/// Refuses unknown names and absurd numbers before any work is done.
fn check(grid: &Grid) -> Result<()> {
    let known = |plan: Plan| {
        let applies = |kind| grid.registry.applies(&plan, kind);
        applies(ModelKind::Mealy).or_else(|_| applies(ModelKind::Session))
    };
    grid.learners.iter().try_for_each(|name| known(Plan::new().learner(&**name)))?;
    grid.oracles.iter().try_for_each(|name| known(Plan::new().oracle(&**name)))?;
    grid.encodings.iter().try_for_each(|name| known(Plan::new().encoding(&**name)))?;
    let sides =
        [grid.learners.len(), grid.oracles.len(), grid.encodings.len(), grid.targets.names().len()];
    let runs =
        sides.into_iter().fold(grid.seeds, |runs, side| runs.saturating_mul(side.max(1) as u64));
    if runs > Grid::MAX_RUNS {
        return Err(Error::Invalid(format!("the limit for one grid is {} runs", Grid::MAX_RUNS)));
    }
    Ok(())
}

/// All that bears on a run's result and has no column of its own. Stored results are compared by
/// this text, so a new option must appear in it only when it is set.
fn options(grid: &Grid) -> String {
    let mut text =
        format!("max-queries={} max-time={}", grid.max_queries, grid.max_time.as_secs_f64());
    for (name, value) in
        [("extra-states", grid.extra_states), ("max-registers", grid.max_registers)]
    {
        text.extend(value.map(|value| format!(" {name}={value}")));
    }
    text
}
