//! The families that ship with autolearn, a folder each.

mod any_model;
mod machines;
mod sessions;

pub(crate) use machines::{MEALY, Machines};
pub(crate) use sessions::{SESSION, Sessions};
