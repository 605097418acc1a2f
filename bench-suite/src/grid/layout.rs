//! From a grid's choices to its jobs. Invariant: the outcome does not depend on the order in which
//! anything was named, so that all shards deal out the same list.

use std::collections::BTreeMap;
use std::sync::Arc;

use autolearn::{Bounds, EXACT, Options, Plan, Role, Subject};
use learn_core::{Error, Result, Stop};

use super::job::{Bench, Job};
use super::{Grid, stale};
use crate::results::{Manifest, NO_REFERENCE, printable};
use crate::targets::{Reference, Target};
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

    fn add_target(&mut self, grid: &Grid, name: &str, target: &Target) -> Result<()> {
        let base = grid.plan.clone().max_time(grid.max_time);
        let subject = target.subject(&grid.registry)?;
        let defaults = grid.registry.choices(&base, &subject)?;
        let bounds = Bounds::new().max_registers(defaults.max_registers);
        let reference = Reference::of(target.known.as_ref(), &subject, bounds)?;
        self.manifest.fingerprints.insert(name.to_owned(), reference.fingerprint.clone());
        let bench = Arc::new(Bench {
            registry: grid.registry.clone(),
            options: self.manifest.options.clone(),
            target: target.clone(),
            reference,
            stops_by_itself: grid.no_reference,
        });
        let encodings: Vec<_> = match defaults.encoding.as_deref() {
            Some(_) if !grid.encodings.is_empty() => {
                grid.encodings.iter().map(|name| Some(&**name)).collect()
            }
            default => vec![default],
        };
        let is_standard =
            target.system.is_none() && grid.registry.is_standard(subject.kind().name());
        for (learner, oracle) in contenders(grid, target, &subject, &defaults.oracle) {
            let plan = base.clone().learner(learner).oracle(oracle);
            let has_model = || match oracle == EXACT && target.known.is_none() {
                true => subject.known_model().map(drop),
                false => Ok(()),
            };
            if let Err(reason) =
                grid.registry.serves(&plan, subject.kind()).and_then(|()| has_model())
            {
                let pair = format!("{name}: {learner}, {oracle}");
                self.manifest.left_out.insert(Omission::new(pair, reason));
                continue;
            }
            for (&encoding, seed) in
                encodings.iter().flat_map(|e| (0..grid.seeds).map(move |s| (e, s)))
            {
                let run = Run {
                    model: name.to_owned(),
                    learner: printable(learner),
                    oracle: printable(oracle),
                    encoding: encoding.map(printable),
                    seed,
                };
                let parts = [learner, oracle, encoding.unwrap_or_default()];
                let standard = parts.into_iter().map(|part| grid.registry.is_standard(part));
                let stamps =
                    [is_standard].into_iter().chain(standard).map(|s| stale::stamp(grid, s));
                self.manifest.builds.extend(stale::keys(&run).into_iter().zip(stamps));
                let plan = plan.clone().encoding(encoding).seed(seed);
                self.jobs.insert(run.clone(), Job { run, plan, bench: bench.clone() });
            }
        }
        Ok(())
    }
}

/// The learners and oracles that are named, or else the usual ones among those that serve a target.
fn contenders<'a>(
    grid: &'a Grid,
    target: &Target,
    subject: &Subject,
    default_oracle: &'a str,
) -> Vec<(&'a str, &'a str)> {
    let serving = |role| subject.kind().family().parts(role, &grid.registry);
    let named = |names: &'a Vec<String>| names.iter().map(String::as_str).collect::<Vec<_>>();
    let learners = grid.learners.as_ref().map_or_else(|| serving(Role::Learner), named);
    let usual_oracles = || {
        let mut usual = match grid.no_reference || target.known.is_none() {
            true => vec!["auto", "random-wp"],
            false => vec![EXACT, "auto"],
        };
        usual.retain(|name| serving(Role::Oracle).contains(name));
        if usual.is_empty() { vec![default_oracle] } else { usual }
    };
    let oracles = grid.oracles.as_ref().map_or_else(usual_oracles, named);
    learners.iter().flat_map(|&l| oracles.iter().map(move |&o| (l, o))).collect()
}

/// Refuses unknown names and absurd numbers before any work is done.
fn check(grid: &Grid) -> Result<()> {
    let known = |plan: Plan| grid.registry.knows(&plan);
    grid.learners.iter().flatten().try_for_each(|name| known(Plan::new().learner(&**name)))?;
    grid.oracles.iter().flatten().try_for_each(|name| known(Plan::new().oracle(&**name)))?;
    grid.encodings.iter().try_for_each(|name| known(Plan::new().encoding(&**name)))?;
    let sides = [
        grid.learners.as_ref().map_or(grid.registry.learners().len(), Vec::len),
        grid.oracles.as_ref().map_or(2, Vec::len),
        grid.encodings.len(),
        grid.targets.names().len(),
    ];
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
    fn shown(name: &str, value: Option<impl ToString>) -> Option<String> {
        value.map(|value| format!("{name}={}", value.to_string()))
    }
    let Options { max_queries, extra_states, max_registers, effort, confidence, .. } =
        *grid.plan.options();
    let options = [
        shown("max-queries", max_queries),
        shown("max-time", Some(grid.max_time.as_secs_f64())),
        shown("extra-states", extra_states),
        shown("max-registers", max_registers),
        shown("effort", effort),
        shown("confidence", confidence),
        grid.no_reference.then(|| NO_REFERENCE.into()),
    ];
    options.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
