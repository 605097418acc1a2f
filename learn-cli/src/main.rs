//! The `autolearn` command.

fn main() {}
