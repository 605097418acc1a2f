//! Nondeterministic and stochastic machines, and their learners.
