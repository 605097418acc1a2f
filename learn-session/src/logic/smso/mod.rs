//! Session MSO, the fragment that has exactly the power of session automata (the paper's section
//! 4.2): `exists X1, …, Xm: α and forall x, y: x ~ y <-> β`, with no `~` in α or β.
//!
//! With several parameters there is one such *link* for each pair of them: `x[1] ~ y[2] <-> β`.

mod bound;
mod describe;
mod shape;
