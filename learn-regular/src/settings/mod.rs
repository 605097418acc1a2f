//! The decisions that a learner leaves open: in Rust as [`Settings`], and by name as a [`Tunable`].

pub(crate) mod keys;
mod tunable;

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use keys::Key;
use learn_core::{Algorithm, Learner, Queries, Result, Table};
pub use tunable::{Setting, SettingError, Tunable};

use crate::{Adt, Closing, Counterexamples, DiscriminationTree, Extension, KearnsVazirani};
use crate::{LSharp, LStar, RivestSchapire, Search, Separation, Ttt};

/// The settings of all learners. Each reads its own.
#[derive(Clone, Debug)]
pub(crate) struct Choices {
    pub(crate) search: Search,
    pub(crate) counterexamples: Counterexamples,
    pub(crate) closing: Closing,
    pub(crate) extension: Extension,
    pub(crate) separation: Separation,
    pub(crate) mirror: bool,
    pub(crate) lookahead: bool,
    pub(crate) dead_ends: bool,
    /// Models to start from, in the teacher's ids.
    pub(crate) old: Arc<[Table]>,
    /// The same, for those that were inferred from logs of this very system.
    pub(crate) expected: Vec<Table>,
}

impl Default for Choices {
    fn default() -> Self {
        Self {
            search: Search::default(),
            counterexamples: Counterexamples::default(),
            closing: Closing::default(),
            extension: Extension::default(),
            separation: Separation::default(),
            mirror: true,
            lookahead: true,
            dead_ends: false,
            old: Arc::default(),
            expected: Vec::new(),
        }
    }
}

/// The settings of the learner `L`, from its `settings()`. They go wherever its `start` does.
///
/// ```
/// use learn_core::{Algorithm, Teacher};
/// use learn_regular::{Closing, Counterexamples, LStar};
///
/// let settings = LStar::settings().counterexamples(Counterexamples::MalerPnueli);
/// let algorithm = Algorithm::from(settings.closing(Closing::Shortest).dead_ends(true));
/// let learner = algorithm.start(&mut Teacher::dfa(['a'], |word: &[char]| word.len() % 2 == 0))?;
/// assert_eq!(learner.hypothesis().state_count(), 2);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub struct Settings<L>(Tunable, PhantomData<fn() -> L>);

impl<L> Settings<L> {
    pub(crate) fn new<T: Learner + 'static>(
        start: fn(&Choices, &mut dyn Queries) -> Result<T>,
        keys: &'static [Key],
    ) -> Self {
        Self(Tunable::with_keys(start, keys), PhantomData)
    }

    /// Whether to presume [dead ends](crate#dead-ends).
    pub fn dead_ends(self, presumed: bool) -> Self {
        Self(self.0.dead_ends(presumed), PhantomData)
    }
}

/// Gives the settings of each learner a method that sets the field of its name.
macro_rules! setter {
    ($(#[doc = $doc:literal] $field:ident: $type:ty => $($learner:ty),+;)+) => {$($(
        impl Settings<$learner> {
            #[doc = $doc]
            pub fn $field(mut self, $field: $type) -> Self {
                self.0.choices.$field = $field;
                self
            }
        }
    )+)+};
}

setter! {
    /// How a counterexample is searched for the transition that is wrong.
    search: Search => RivestSchapire, KearnsVazirani, DiscriminationTree, Ttt, Adt, LSharp;
    /// What a counterexample adds to the table.
    counterexamples: Counterexamples => LStar;
    /// Which of several equal rows becomes the new state.
    closing: Closing => LStar, RivestSchapire;
    /// What is asked after a transition that is taken for the first time.
    extension: Extension => LSharp;
    /// What is asked after a transition that has several candidates.
    separation: Separation => LSharp;
    /// Whether to ask a state once, where that rules it out for several transitions.
    mirror: bool => LSharp;
    /// Whether a query that has found its state sends one more input, as a test.
    lookahead: bool => LSharp;
}

impl<L> From<Settings<L>> for Tunable {
    fn from(settings: Settings<L>) -> Self {
        settings.0
    }
}

impl<L> From<Settings<L>> for Algorithm {
    fn from(settings: Settings<L>) -> Self {
        settings.0.algorithm()
    }
}

impl<L> Clone for Settings<L> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<L> fmt::Debug for Settings<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Settings").field(&self.0).finish()
    }
}
