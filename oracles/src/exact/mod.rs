//! The equivalence oracle that compares with a known machine.
