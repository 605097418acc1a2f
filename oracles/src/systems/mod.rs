//! Systems behind a process or a socket, and pools of them.
