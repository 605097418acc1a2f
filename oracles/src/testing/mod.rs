//! Equivalence oracles that test a DFA, Mealy or Moore system.
