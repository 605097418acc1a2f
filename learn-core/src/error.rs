//! What can end a query, a construction or a run early.

use std::fmt;

use crate::format::FileError;

/// The result of anything that asks a system or builds a machine.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any failure of a system or a store. `?` converts other errors and strings into it.
pub type SystemError = Box<dyn std::error::Error + Send + Sync>;

/// Why something could not be done. Learners and oracles pass each of these on with `?`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system failed, and no retry was left.
    #[error("the system failed on the query `{query}`: {cause}")]
    #[non_exhaustive]
    System {
        /// The inputs sent since the reset, the last of which got no good reply.
        query: String,
        /// What went wrong.
        #[source]
        cause: SystemError,
    },
    /// The system answered one word in two ways, and no majority settled it.
    #[error(
        "the system gave two answers to the same inputs; it is not deterministic, or its reset \
         is incomplete\n  before: {before}\n  now:    {now}{}",
        store.as_ref().map(|store| stored_conflict(store)).unwrap_or_default()
    )]
    #[non_exhaustive]
    Conflict {
        /// The earlier trace.
        before: String,
        /// The later trace.
        now: String,
        /// The name of the store, if the earlier answer is from there.
        store: Option<String>,
    },
    /// A word of a [`noisy`](crate::Teacher::noisy) system has no one answer.
    #[error("the system has no one answer to `{word}`: {cause}\n  asked again: {}", list(replies))]
    #[non_exhaustive]
    Unstable {
        /// The inputs, the last of which gets the varying reply.
        word: String,
        /// The replies to further runs, with their counts, commonest first.
        replies: Vec<(String, usize)>,
        /// What those runs point to.
        cause: Instability,
    },
    /// The system no longer gives an answer that is in the store.
    #[error(
        "the system has changed since the store {store} was made: on `{word}` it said {stored}, and \
         now says {now}\n  Delete the store or use a new one, to learn the system as it is now."
    )]
    #[non_exhaustive]
    StaleStore {
        /// The store's name.
        store: String,
        /// The inputs, the last of which gets another reply.
        word: String,
        /// The stored reply.
        stored: String,
        /// The live one.
        now: String,
    },
    /// The system and the model that was given as right differ.
    #[error(
        "the system contradicts the reference on `{word}`: the reference says {expected}, and the \
         system {actual}"
    )]
    #[non_exhaustive]
    ContradictsReference {
        /// The inputs, on the last of which they differ.
        word: String,
        /// The reference's output.
        expected: String,
        /// The system's.
        actual: String,
    },
    /// A system promised to be prefix-closed is not.
    #[error("the system is not prefix-closed: it rejects `{rejected}` but accepts `{accepted}`")]
    #[non_exhaustive]
    NotPrefixClosed {
        /// The rejected word.
        rejected: String,
        /// Its accepted extension.
        accepted: String,
    },
    /// The hypothesis and the system agree on this supposed counterexample.
    #[error("`{0}` is no counterexample: the hypothesis and the system agree on it")]
    NotACounterexample(String),
    /// A cached answer to this word lost a vote, so whatever was built on it is void.
    /// An [`Experiment`](crate::Experiment) catches this and restarts its learner. Outside one, ask again.
    #[error("the earlier answer to `{0}` was wrong and has been corrected")]
    Corrected(String),
    /// A budget ended the run. The driver catches this, and returns the last hypothesis.
    #[error("{0}")]
    Stopped(Stop),
    /// The answer store could not be read or written.
    #[error("{0}")]
    Store(#[source] SystemError),
    /// A file could not be read or written, or its content is wrong.
    #[error("{0}")]
    File(#[from] FileError),
    /// The operating system refused. Where a file is to blame, prefer a [`FileError`] that names it.
    #[error("{0}")]
    Io(#[from] std::io::Error),
    /// Another crate's own error, such as that of a family of models. See [`Error::external`].
    #[error("{0}")]
    External(#[source] SystemError),
    /// A construction outgrew its limit on states.
    #[error("the construction outgrew the limit of {limit} states")]
    TooManyStates {
        /// The limit in force.
        limit: usize,
    },
    /// This can be done only within a bound on registers, for the reason given.
    #[error("{0}")]
    NeedsBound(String),
    /// An argument makes no sense, for the reason given.
    #[error("{0}")]
    Invalid(String),
}

impl Error {
    /// Wraps another crate's error. Its message stays as it is, and
    /// [`source`](std::error::Error::source) gives it back for `downcast_ref`.
    pub fn external(error: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::External(Box::new(error))
    }
}

fn stored_conflict(store: &str) -> String {
    format!(
        "\n  The earlier answer is from the store {store}. If the system has changed since, delete \
         the store or use a new one."
    )
}

fn list(replies: &[(String, usize)]) -> String {
    const SHOWN: usize = 4;
    let shown = replies.iter().take(SHOWN).map(|(reply, count)| format!("{count} × {reply}"));
    let more =
        (replies.len() > SHOWN).then(|| format!("and {} other replies", replies.len() - SHOWN));
    shown.chain(more).collect::<Vec<_>>().join(", ")
}

/// What an [`Error::Unstable`] looks like.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instability {
    /// The reply varies with no pattern, and far more than others do.
    Random,
    /// The reply depends on the queries before it.
    IncompleteReset,
    /// The reply was steady, and is now steadily another.
    #[non_exhaustive]
    Changed {
        /// The earlier reply.
        before: String,
    },
    /// Hardly any reply comes twice.
    EverNew,
    /// So many replies vary that chance cannot be told from noise.
    TooNoisy,
}

impl fmt::Display for Instability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Random => {
                "it varies far more than other replies, and not with earlier queries, so the \
                 system looks random by design, not noisy"
            }
            Self::IncompleteReset => {
                "it depends on earlier queries, which noise does not, so the reset looks incomplete"
            }
            Self::Changed { before } => {
                return write!(
                    f,
                    "it was steadily {before} and is now steadily another, which noise does not \
                     do, so the reset is incomplete or the system has changed"
                );
            }
            Self::EverNew => {
                "nearly every reply is new, so it holds a random token, a time, or a count that \
                 survives the reset; map it to a fixed reply"
            }
            Self::TooNoisy => {
                "so many replies vary that the system is random by design, or the link too noisy \
                 to learn through"
            }
        })
    }
}

/// Why a run stopped before its hypothesis had passed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// This many queries were allowed, and are spent.
    Queries(u64),
    /// The time allowed is over.
    Time,
    /// The hypothesis outgrew this many states.
    States(usize),
    /// Under the default limit on states: a hypothesis with a state this many inputs from the start
    /// was followed by a deeper one, as a counter's is.
    Depth(usize),
    /// [`Monitor::interrupt`](crate::Monitor::interrupt) was called.
    Interrupted,
    /// An oracle found that the system accepts this word, which violates a property.
    Violation(String),
    /// This many hypotheses were allowed, and each of them failed.
    Rounds(usize),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Queries(limit) => write!(f, "the budget of {limit} queries is spent"),
            Stop::Rounds(1) => write!(f, "the budget of 1 round is spent"),
            Stop::Rounds(limit) => write!(f, "the budget of {limit} rounds is spent"),
            Stop::Time => write!(f, "the time budget is spent"),
            Stop::States(limit) => write!(f, "the hypothesis outgrew the limit of {limit} states"),
            Stop::Depth(limit) => write!(
                f,
                "the hypothesis is over {limit} inputs deep and still growing, which ends a run under the default limit on states"
            ),
            Stop::Interrupted => write!(f, "the run was interrupted"),
            Stop::Violation(word) => write!(f, "the system violates the property on `{word}`"),
        }
    }
}
