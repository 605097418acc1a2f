//! Register Mealy machines, whose inputs and outputs carry values, and their learner.
