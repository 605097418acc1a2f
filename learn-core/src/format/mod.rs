//! Models as DOT, JSON and SVG, and the plain text of words and input lists.
//!
//! Every format is read into a [`Diagram`] and written from one. Reading never guesses in
//! silence: what a file leaves open is either an error, or is listed in [`Loaded::assumptions`].
//!
//! ```
//! use learn_core::format::{Diagram, ReadOptions};
//!
//! let text = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
//! let loaded = Diagram::parse(text, &ReadOptions::new().initial("off"))?;
//! assert!(loaded.assumptions.is_empty());
//! let switch = loaded.value.to_machine()?;
//! assert!(switch.to_dot().contains(r#"s0 -> s1 [label="press/click"];"#));
//! # Ok::<(), learn_core::format::FileError>(())
//! ```

mod acceptor;
mod diagram;
mod dot;
mod json;
mod limits;
mod machine;
mod options;
mod outcome;
mod picture;
mod save;
mod text;
mod word;

pub use diagram::Diagram;
pub use options::{EdgeLabels, ModelKind, ReadOptions};
pub use outcome::{FileError, Loaded};
pub use save::{Saved, check_destination, write_whole};
pub use text::{decode_text, read_inputs, read_text};
pub use word::{join_word, split_word};

type Result<T, E = FileError> = std::result::Result<T, E>;
