//! What a run has found out about wrong replies.

/// The replies that lost a vote. Where a slip spoils the rest of its run, as a lost input does,
/// only the first wrong reply counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slips {
    /// How many replies were wrong.
    pub count: u64,
    /// How many replies could be judged, by other runs or by the hypothesis.
    pub replies: u64,
    /// What was said in place of what, commonest first.
    pub confusions: Vec<Confusion>,
}

/// One wrong reply in place of one right reply.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Confusion {
    /// The reply that lost the vote, as a person reads it.
    pub wrong: String,
    /// The reply that won.
    pub right: String,
    /// How often that happened.
    pub count: u64,
}

impl Slips {
    /// Fewer slips than this show no pattern.
    const PATTERN: u64 = 3;
    /// Garbled replies are all different, so only so many kinds are kept.
    const MAX_CONFUSIONS: usize = 1000;

    /// The share of replies that were wrong, from 0 to 1.
    pub fn rate(&self) -> f64 {
        self.count as f64 / self.replies.max(self.count).max(1) as f64
    }

    /// The wrong reply of most slips, if there is one. Where it stands for silence, the system
    /// needs more time to answer.
    #[doc(hidden)]
    pub fn usual_loser(&self) -> Option<&str> {
        let losses = |reply: &str| -> u64 {
            self.confusions.iter().filter(|c| c.wrong == reply).map(|c| c.count).sum()
        };
        let mut replies = self.confusions.iter().map(|confusion| confusion.wrong.as_str());
        replies.find(|reply| losses(reply) >= Self::PATTERN && 3 * losses(reply) >= 2 * self.count)
    }

    pub(crate) fn add(&mut self, wrong: String, right: String) {
        self.count += 1;
        let has_room = self.confusions.len() < Self::MAX_CONFUSIONS;
        match self.confusions.iter_mut().find(|c| c.wrong == wrong && c.right == right) {
            Some(confusion) => confusion.count += 1,
            None if has_room => self.confusions.push(Confusion { wrong, right, count: 1 }),
            None => {}
        }
        self.confusions.sort_by_key(|confusion| std::cmp::Reverse(confusion.count));
    }
}
