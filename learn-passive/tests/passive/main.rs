//! The engine, the learners and the readers, on logs of random machines and on small texts.

mod engine;
mod learners;
mod readers;
mod support;
