//! Runs jobs on threads, and watches over them from the caller's.
//!
//! Each job has a thread of its own rather than a worker of a pool, so that one that hangs without
//! asking a query, where no budget reaches it, can be left behind and hold up nothing.

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use learn_core::{Error, Monitor, Result};

use super::job::Job;
use crate::Row;

/// How long an interrupt or an overdue job can go unnoticed.
const WATCH: Duration = Duration::from_millis(20);

/// What a job gets beyond its time, to wind up and be judged.
const GRACE: Duration = Duration::from_secs(2);

/// As much as a main thread usually has.
const STACK: usize = 8 << 20;

struct Running {
    job: Arc<Job>,
    monitor: Monitor,
    start: Instant,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.monitor.interrupt();
    }
}

/// Hands `record` each job's row as it ends. After an interrupt, jobs under way get no row.
pub(super) fn run(
    jobs: impl Iterator<Item = Job>,
    threads: usize,
    max_time: Duration,
    interrupt: &Monitor,
    mut record: impl FnMut(Row) -> Result<()>,
) -> Result<()> {
    let (sender, receiver) = mpsc::channel();
    let (mut jobs, mut running) = (jobs.map(Arc::new).enumerate(), HashMap::new());
    let patience = max_time.saturating_add(GRACE);
    while !interrupt.is_interrupted() {
        for (id, job) in jobs.by_ref().take(threads - running.len()) {
            let (monitor, sender) = (Monitor::default(), sender.clone());
            let start = Instant::now();
            running.insert(id, Running { job: job.clone(), monitor: monitor.clone(), start });
            thread::Builder::new()
                .name(job.run.to_string())
                .stack_size(STACK)
                .spawn(move || sender.send((id, job.perform(&monitor))).is_ok())
                .map_err(|error| Error::Invalid(format!("no thread could be started: {error}")))?;
        }
        if running.is_empty() {
            break;
        }
        let first = receiver.recv_timeout(WATCH).ok();
        for (id, row) in first.into_iter().chain(receiver.try_iter()) {
            if running.remove(&id).is_some() {
                record(row)?;
            }
        }
        for (_, late) in running.extract_if(|_, one| one.start.elapsed() > patience) {
            record(late.job.abandoned(&late.monitor, late.start.elapsed()))?;
        }
    }
    Ok(())
}
