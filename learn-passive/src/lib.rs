//! Learns state machines from logs alone, by merging states.
