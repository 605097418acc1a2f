//! Noticing that the lines read have fallen behind the requests sent.
//!
//! After a greeting, or a reply of two lines, each line that is read answers an earlier request.
//! That looks like a deterministic system whose outputs come late, but it shows in two ways. The
//! line read for a reset is really an input's output, so it differs from the first line of the
//! link. And a reply is always under way, so one arrives if we pause.
//!
//! The first sign starts a pause, which lasts longer than the system's slowest reply. Pauses recur
//! for as long as the sign does, so none has to win a race. No request is sent for the purpose, and
//! a system that answers each reset alike waits only once.

use std::time::Duration;

/// A pause lasts this many times the slowest reply so far, and the [`MARGIN`] on top.
const SLOWEST_REPLIES: u32 = 2;
const MARGIN: Duration = Duration::from_millis(50);

/// When to pause and listen. It outlives a link, so that retries cannot hide a greeting.
#[derive(Debug, Default)]
pub(super) struct Lockstep {
    slowest_reply: Duration,
    has_finished_a_query: bool,
    doubtful_resets: u64,
}

impl Lockstep {
    pub(super) fn time_reply(&mut self, time: Duration) {
        self.slowest_reply = self.slowest_reply.max(time);
    }

    /// A Mealy system may answer each reset differently, or not at all, so pauses get ever rarer.
    pub(super) fn after_reset(
        &mut self,
        reply: Option<&str>,
        first: Option<&str>,
    ) -> Option<Duration> {
        if reply.is_some() && reply == first {
            return None;
        }
        self.doubtful_resets += 1;
        self.doubtful_resets.is_power_of_two().then(|| self.pause())
    }

    /// The pause after the first query finds most greetings before any answer is stored.
    pub(super) fn after_query(&mut self) -> Duration {
        match std::mem::replace(&mut self.has_finished_a_query, true) {
            true => Duration::ZERO,
            false => self.pause(),
        }
    }

    /// Starts the checks afresh after a line too many.
    pub(super) fn distrust(&mut self) {
        *self = Self { slowest_reply: self.slowest_reply, ..Self::default() };
    }

    fn pause(&self) -> Duration {
        self.slowest_reply.saturating_mul(SLOWEST_REPLIES).saturating_add(MARGIN)
    }
}
