//! Answers kept on disk.
