//! Real systems: a child process or a TCP server behind the [`LineProtocol`], and a [`Pool`] of
//! copies of any system.

mod line;
mod pool;

pub use line::{LineProtocol, LineSystem};
pub use pool::Pool;
