//! What a run tells its listener.

/// Something that happened during a run. See [`Experiment::on_event`](crate::Experiment::on_event).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A hypothesis is put to the equivalence oracle.
    #[non_exhaustive]
    Round {
        /// Counted from 1.
        number: usize,
        /// The size of the hypothesis.
        states: usize,
    },
    /// The hypothesis is wrong on this word. Sent only in a traced run.
    Counterexample(String),
    /// What a learner or adapter is doing, in words. Sent only in a traced run.
    Detail(String),
    /// The hypothesis has passed a quarter of the limit on states, or is as deep as a counter's.
    /// Sent at most once.
    #[non_exhaustive]
    KeepsGrowing {
        /// The size of the hypothesis.
        states: usize,
        /// The size at which the run will stop.
        limit: usize,
    },
    /// The system failed or contradicted itself, as described, and was asked again. The slips of a
    /// [`noisy`](crate::Teacher::noisy) system are only counted.
    Retried(String),
    /// The system could not be asked whether the stored answers still hold, and the run goes on.
    #[non_exhaustive]
    StoreUnchecked {
        /// The store's name.
        store: String,
        /// Why not: the system failed, or the budget of queries is spent.
        cause: String,
    },
}

impl Event {
    /// An [`Event::Round`], for a learning loop in another crate.
    pub fn round(number: usize, states: usize) -> Self {
        Self::Round { number, states }
    }
}

#[derive(Default)]
pub(crate) struct Listener {
    pub(crate) callback: Option<Box<dyn FnMut(Event)>>,
    pub(crate) traced: bool,
}

impl Listener {
    pub(crate) fn send(&mut self, event: Event) {
        if let Some(callback) = &mut self.callback {
            callback(event);
        }
    }
}
