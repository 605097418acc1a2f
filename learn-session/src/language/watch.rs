//! Letting an interrupt or a deadline end a construction.
//!
//! [`Limits`](crate::Limits) is a plain value that cannot hold a [`Monitor`], so the monitor is set
//! for the thread while some work runs. Constructions look at it as they count their own work.

use std::cell::RefCell;

use learn_core::{Error, Monitor, Result, Stop};

/// Units of work between two looks at the monitor: about a millisecond.
const WORK_PER_LOOK: usize = 1 << 14;

thread_local! {
    static WATCHER: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

/// Runs `work`. Each operation on automata or formulas in it fails with [`Error::Stopped`] soon
/// after the monitor's run is interrupted or out of time.
///
/// The adapter and the oracles do this themselves.
///
/// ```
/// use learn_core::{Error, Monitor, Stop};
/// use learn_session::{Limits, SessionAutomaton, watched_by};
///
/// let (monitor, labels) = (Monitor::default(), "a".parse()?);
/// monitor.interrupt();
/// let huge = watched_by(&monitor, || SessionAutomaton::normal_forms(&labels, 16, Limits::new()));
/// assert!(matches!(huge, Err(Error::Stopped(Stop::Interrupted))));
/// # Ok::<(), Error>(())
/// ```
pub fn watched_by<T>(monitor: &Monitor, work: impl FnOnce() -> T) -> T {
    /// Puts the outer monitor back, also after a panic.
    struct Outer(Option<Monitor>);

    impl Drop for Outer {
        fn drop(&mut self) {
            WATCHER.set(self.0.take());
        }
    }

    let _outer = Outer(WATCHER.replace(Some(monitor.clone())));
    work()
}

/// Looks at the monitor now and then, as a count of work goes from one figure to another.
#[inline]
pub(crate) fn look_between(before: usize, after: usize) -> Result<()> {
    if before / WORK_PER_LOOK == after / WORK_PER_LOOK { Ok(()) } else { look() }
}

/// Fails if the run that watches this thread should stop.
pub(crate) fn look() -> Result<()> {
    WATCHER.with_borrow(|watcher| match watcher {
        Some(monitor) if monitor.is_interrupted() => Err(Error::Stopped(Stop::Interrupted)),
        Some(monitor) if monitor.should_stop() => Err(Error::Stopped(Stop::Time)),
        _ => Ok(()),
    })
}
