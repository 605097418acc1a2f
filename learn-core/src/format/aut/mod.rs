//! The Aldebaran format of CADP and mCRL2: a header `des (initial, transitions, states)`, and a
//! line `(from, "label", to)` for each transition.
//!
//! The format knows no accepting states, no outputs and no escapes. So a file stands for the
//! automaton of its traces, unless its labels have one of these forms:
//!
//! | label | means |
//! |---|---|
//! | `input/output` on every transition | a Mealy machine |
//! | `?input`, each followed by one `!output` | a Mealy machine |
//! | `tau`, or `i` without quotes | a move on the empty word |
//! | `__accept` on a loop | only the states with such a loop accept |
//! | `&quot;`, `&#47;` | that character, as in DOT |

mod lines;
mod read;
mod write;

pub(super) use lines::recognises;
pub(super) use read::read;
pub(super) use write::{write, written_part};
