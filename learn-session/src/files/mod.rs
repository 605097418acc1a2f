//! Model files of every kind.
