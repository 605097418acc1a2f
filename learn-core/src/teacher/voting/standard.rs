//! How many votes an answer needs.

/// The chance of a wrong answer that is accepted for each reply that the learner gets. Such an
/// answer is overturned later, at the price of a restart.
const RISK: f64 = 2e-4;
/// After so many checked replies with no slip, one run is believed until a slip is seen.
const REPLIES_TO_TRUST: u64 = 500;
/// The rate is estimated as if these replies, with one slip among them, had come first.
const ASSUMED_REPLIES: f64 = 30.0;
/// Where inputs are lost, a reply is taken to depend on one in so many of those before it.
const INPUTS_PER_CAUSE: f64 = 4.0;
/// Above this chance of a wrong reply, more votes are not worth their price.
const WORST_CHANCE: f64 = 0.25;
/// A margin that overturned answers have driven beyond this shows that there is no one answer.
const MAX_MARGIN: u32 = 9;
/// The most that past runs count for, so that new ones can still overturn them.
pub(super) const MAX_LEAD: u32 = 16;
/// The votes on one reply after which a noisy system is taken to have no majority.
const MAX_VOTES: u32 = 60;
/// Until so many replies have closely followed a slip, a slip is taken to spoil the rest of its run.
const REPLIES_AFTER_SLIPS: u64 = 40;
/// How much likelier than others, beyond twice, those replies may be wrong if slips stand alone.
const SPREAD_ALLOWANCE: f64 = 0.03;
/// A test is always pursued to this depth, however many inputs are lost.
const MIN_REACH: usize = 30;
/// How often a noisy system may fail at one step, as a lost input can leave it silent.
const NOISY_RETRIES: u32 = 4;

/// Replies that could be checked, and how many of them were wrong.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sample {
    pub(super) replies: u64,
    pub(super) wrong: u64,
}

impl Sample {
    pub(super) fn add(&mut self, is_wrong: bool) {
        self.replies += 1;
        self.wrong += u64::from(is_wrong);
    }
}

/// The standard of proof. By default one run is believed, and a second that differs is an error.
/// With retries, a reply that is contradicted or fails a test goes to a vote. For a noisy system,
/// the margin that a reply needs follows the rate of slips.
#[derive(Clone, Debug, Default)]
pub(in crate::teacher) struct Standard {
    pub(in crate::teacher) retries: u32,
    pub(in crate::teacher) noisy: bool,
    /// Stored answers were accepted once, so they are trusted until the system is seen to slip.
    pub(super) is_resumed: bool,
    /// Each run's replies up to its first slip.
    pub(super) before_slips: Sample,
    /// The few replies after that, which tell lost inputs from wrong replies.
    pub(super) after_slips: Sample,
    /// Answers that had won a vote, and then lost one.
    pub(super) reversals: u32,
}

impl Standard {
    /// Whether two answers are settled by a vote.
    pub(in crate::teacher) fn allows_votes(&self) -> bool {
        self.noisy || self.retries > 0
    }

    /// Whether a new answer is believed after one run.
    pub(in crate::teacher) fn trusts_one_run(&self) -> bool {
        let Sample { replies, wrong } = self.before_slips;
        !self.noisy || wrong == 0 && (self.is_resumed || replies >= REPLIES_TO_TRUST)
    }

    /// The lead that a reply needs, so many inputs into a word, before a learner gets it.
    pub(super) fn margin(&self, depth: usize) -> u32 {
        if self.trusts_one_run() {
            return 1;
        }
        let causes = if self.slips_spread() { 1.0 + depth as f64 / INPUTS_PER_CAUSE } else { 1.0 };
        let chance = (self.rate() * causes).min(WORST_CHANCE);
        let votes = (RISK.ln() / chance.ln()).ceil() as u32;
        (votes.max(2) + self.reversals / 2).min(MAX_MARGIN)
    }

    /// The lead that a reply needs to fail a test, and so to become a state. Tests have far more
    /// replies than a learner's queries, and so more chances of a freak.
    pub(super) fn strong_margin(&self, depth: usize) -> u32 {
        if self.allows_votes() { (2 * self.margin(depth)).min(MAX_LEAD) } else { 1 }
    }

    /// The most that earlier queries count for in a vote.
    pub(super) fn max_prior(&self) -> u32 {
        if self.noisy { MAX_LEAD } else { 1 + self.retries.min(1) }
    }

    /// The votes on one reply after which no more are taken.
    pub(super) fn max_votes(&self) -> u32 {
        if self.noisy { MAX_VOTES } else { self.retries.saturating_add(2) }
    }

    /// How often in a row a query may be repeated after the system has failed.
    pub(super) fn max_failures(&self) -> u32 {
        if self.noisy { self.retries.max(NOISY_RETRIES) } else { self.retries }
    }

    /// Whether raising the margin has not stopped settled answers from being overturned.
    pub(super) fn is_exhausted(&self) -> bool {
        self.reversals / 2 >= MAX_MARGIN
    }

    /// Whether a slip spoils the rest of its run, as a lost input does.
    pub(super) fn slips_spread(&self) -> bool {
        let Sample { replies, wrong } = self.after_slips;
        replies < REPLIES_AFTER_SLIPS
            || wrong as f64 / replies as f64 > 2.0 * self.rate() + SPREAD_ALLOWANCE
    }

    /// The depth beyond which most runs have lost an input, so that a vote would favour the loss.
    pub(super) fn reach(&self) -> usize {
        match self.noisy && self.slips_spread() {
            true => MIN_REACH.max(self.rate().recip() as usize),
            false => usize::MAX,
        }
    }

    fn rate(&self) -> f64 {
        (self.before_slips.wrong + 1) as f64 / (self.before_slips.replies as f64 + ASSUMED_REPLIES)
    }
}
