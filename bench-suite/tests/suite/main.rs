//! The benchmark suite through its public items.

mod generators;
