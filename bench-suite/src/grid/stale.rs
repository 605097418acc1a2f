//! Finds the stored rows that today's code would not give again.
//!
//! `grid.json` records which build of the program each part last ran in. The rows of a user's own
//! part are stale in any other build. Where code may differ all the same, the cheapest run of each
//! learner and oracle is repeated, and all their rows are stale if that one comes out otherwise.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hasher};
use std::sync::OnceLock;

use learn_core::Result;

use super::job::Job;
use super::{Grid, pool};
use crate::results::{Builds, RELEASE};
use crate::{Row, Run, Verdict};

/// Marks the build of a part that does not ship with autolearn.
const OWN: &str = "own ";

/// A hash of the running program. One that cannot be read counts as new in each process.
pub(super) fn this_build() -> &'static str {
    static BUILD: OnceLock<String> = OnceLock::new();
    BUILD.get_or_init(|| {
        let (mut hasher, program) = (DefaultHasher::new(), std::env::current_exe());
        match program.and_then(std::fs::read) {
            Ok(bytes) => hasher.write(&bytes),
            Err(_) => hasher.write(format!("{:?}", std::time::SystemTime::now()).as_bytes()),
        }
        format!("{:016x}", hasher.finish())
    })
}

/// What [`Builds`] is to say of a part or target in this build.
pub(super) fn stamp(grid: &Grid, is_standard: bool) -> String {
    let build = grid.build.as_deref().unwrap_or_else(|| this_build());
    format!("{}{build}", if is_standard { "" } else { OWN })
}

/// The keys in [`Builds`] of all that a run depends on.
pub(super) fn keys(run: &Run) -> [String; 4] {
    let Run { model, learner, oracle, encoding, .. } = run;
    let encoding = encoding.as_deref().unwrap_or_default();
    [("target", &**model), ("learner", learner), ("oracle", oracle), ("encoding", encoding)]
        .map(|(role, name)| format!("{role} {name}"))
}

/// Takes the stale ones out of `rows`.
pub(super) fn extract(
    rows: &mut Vec<Row>,
    (before, now): (&Builds, &Builds),
    jobs: &BTreeMap<Run, Job>,
    grid: &Grid,
) -> Result<Vec<Row>> {
    let is_own =
        |builds: &Builds, key: &String| builds.get(key).is_some_and(|b| b.starts_with(OWN));
    let is_rebuilt = |key: &String| now.contains_key(key) && before.get(key) != now.get(key);
    let is_outdated = |key: &String| is_rebuilt(key) && (is_own(before, key) || is_own(now, key));
    let mut stale: Vec<_> =
        rows.extract_if(.., |row| keys(&row.run()).iter().any(is_outdated)).collect();

    // A setting read at run time changes an own part too. Other releases' rows are kept as theirs.
    let mut cheapest = BTreeMap::<_, (&Row, &Job)>::new();
    for row in rows.iter().filter(|row| row.release == RELEASE && row.outcome != Verdict::Timeout) {
        let may_differ = keys(&row.run()).iter().any(|key| is_rebuilt(key) || is_own(now, key));
        if let Some(job) = jobs.get(&row.run()).filter(|job| may_differ && job.is_repeatable()) {
            let best = cheapest.entry(pair(row)).or_insert((row, job));
            *best = if row.cost < best.0.cost { (row, job) } else { *best };
        }
    }
    let (mut changed, samples) =
        (BTreeSet::new(), cheapest.values().map(|(_, job)| (*job).clone()));
    pool::run(samples, grid.thread_count(), grid.max_time, &grid.monitor, |again| {
        let (old, _) = cheapest[&pair(&again)];
        let differs =
            (old.cost, old.outcome, old.rounds) != (again.cost, again.outcome, again.rounds);
        changed.extend((differs && again.outcome != Verdict::Timeout).then(|| pair(&again)));
        Ok(())
    })?;
    stale.extend(rows.extract_if(.., |row| row.release == RELEASE && changed.contains(&pair(row))));
    Ok(stale)
}

fn pair(row: &Row) -> (String, String) {
    (row.learner.clone(), row.oracle.clone())
}
