//! How often the author of a test makes each choice. A plain number is a probability.
//!
//! These were set by measurement, with `benchmarks/session_testing.py`.

/// The methods of a draft that make a near miss.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Insert,
    Graft,
    Cross,
    Nest,
    Interleave,
    Twin,
    Rename,
    Repeat,
    Reorder,
    Delete,
    Append,
    Pump,
}

pub(super) const EDITS: [(Edit, u32); 12] = [
    (Edit::Insert, 6),
    (Edit::Graft, 4),
    (Edit::Cross, 3),
    (Edit::Nest, 3),
    (Edit::Interleave, 2),
    (Edit::Twin, 2),
    (Edit::Rename, 2),
    (Edit::Repeat, 2),
    (Edit::Reorder, 1),
    (Edit::Delete, 1),
    (Edit::Append, 1),
    (Edit::Pump, 1),
];
pub(super) const ANOTHER_EDIT: f64 = 0.3;
pub(super) const INSERT_REPLACES: f64 = 0.25;
/// Inserted letters get one more among them, with any label.
pub(super) const EXTRA_LABEL: f64 = 0.25;

/// The random steps of an accepted word on each side of its chosen state.
pub(super) const LONG_DETOUR: usize = 7;
pub(super) const NEAR_MISS_DETOUR: usize = 2;
/// The accepted words that show whether the hypothesis is prefix-closed.
pub(super) const SAMPLED_WORDS: usize = 100;

// What follows inserted letters. Each is tried if those before it were not taken.
pub(super) const END_A_SESSION: f64 = 0.2;
pub(super) const CUT_WHERE_IT_COULD_END: f64 = 0.7;
pub(super) const CUT: f64 = 0.2;
pub(super) const OTHER_ENDING: f64 = 0.4;
pub(super) const EXCHANGE_VALUES: f64 = 0.25;

/// Rows of unused labels are many, so the word around them is mostly a shortest one.
pub(super) const DETOURS_AROUND_UNUSED: [([usize; 2], u32); 3] =
    [([0, 0], 2), ([1, 0], 2), ([2, 2], 1)];
/// An unused label takes the place of a known one.
pub(super) const RELABEL: f64 = 0.1;
/// A count, such as three failures, may be what enables the unused labels.
pub(super) const REPEAT_BEFORE_UNUSED: f64 = 0.2;
pub(super) const END_WITH_UNUSED: f64 = 0.33;
/// People tend to declare labels in the order in which they are used.
pub(super) const DECLARED_ORDER: f64 = 0.25;
pub(super) const UNUSED_LABEL_TWICE: f64 = 0.1;

// A short word of any letters.
pub(super) const SHORT_STARTS_EARLIER: f64 = 0.33;
pub(super) const SHORT_GETS_ENDING: f64 = 0.25;
