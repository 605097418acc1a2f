//! Equivalence oracles for session automata.
