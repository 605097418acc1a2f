//! Real systems: a child process or a TCP server behind the [`LineProtocol`], a [`Pool`] of copies
//! of any system, and the values that a system has [`Issued`].

mod issued;
mod line;
mod pool;

pub use issued::Issued;
pub use line::{Greeting, LineError, LineProtocol, LineSystem};
pub use pool::Pool;
