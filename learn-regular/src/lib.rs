//! Active learners for DFAs, Mealy and Moore machines.
