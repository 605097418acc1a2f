//! Model files of every kind.

mod automata;
mod compatibility;
mod corpus;
