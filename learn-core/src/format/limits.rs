//! The limits on files, which docs/limits.md states. Below them, reading takes time and memory
//! in step with the file and its table.

use std::time::Duration;

pub(super) const FILE_BYTES: u64 = 1 << 30;

/// Subgraphs within subgraphs.
pub(super) const NESTING: usize = 100;

/// States times inputs: a machine's table has a cell for each, however few the transitions.
pub(super) const TABLE_CELLS: usize = 100_000_000;

/// States, and merged edges, in a picture. Beyond it, waiting for Graphviz is in vain.
pub(super) const PICTURE_EDGES: usize = 2_000;

pub(super) const PICTURE_TIME: Duration = Duration::from_secs(60);

/// The transitions that a DOT text of this size may stand for. Only `{a b} -> {c d}` and lists in
/// shared labels can give more than one for each byte.
pub(super) fn transitions(bytes: usize) -> usize {
    bytes.max(1_000_000)
}

/// The bytes of symbols that a DOT text may stand for, for each transition that it may.
pub(super) const TEXT_PER_TRANSITION: usize = 64;
