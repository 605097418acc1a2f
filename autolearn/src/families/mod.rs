//! The families that ship with autolearn, a folder each.

mod any_model;
mod machines;
#[cfg(feature = "register")]
mod register;
mod sessions;
#[cfg(feature = "stochastic")]
mod stochastic;

pub(crate) use machines::{MEALY, Machines};
#[cfg(feature = "register")]
pub(crate) use register::Registers;
pub(crate) use sessions::{SESSION, Sessions};
#[cfg(feature = "stochastic")]
pub(crate) use stochastic::Stochastic;
