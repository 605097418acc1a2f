//! Machines against brute force on small random ones, and at sizes that punish a naive method.

mod large;
mod properties;
