//! Model files, and the plain text of words and input lists.
//!
//! Reading goes one way. A file becomes a [`Document`], which holds its text and, for DOT, a
//! [`LabelledGraph`]. Neither knows a kind of model. A family of models then reads its own kinds
//! from the document; those of this crate become a [`Diagram`], and are written from one.
//!
//! Reading never guesses in silence: what a file leaves open is either an error, or is listed in
//! [`Loaded::assumptions`].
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

// Each group uses only itself and the groups above it.

// Text and files.
mod error;
mod foreign;
#[doc(hidden)]
pub mod json_text;
mod limits;
mod loaded;
mod save;
mod successors;
mod text;
mod word;

// Graphs, which know no kind of model.
mod document;
mod dot;
mod graphviz;

// This crate's models.
mod acceptor;
mod aut;
mod diagram;
mod json;
mod machine;
mod nfa;
mod nondeterminism;
mod options;

// From documents to those models, and from them to files.
mod read;
mod write;

pub use diagram::Diagram;
pub use document::Document;
pub use dot::{DotWriter, GraphEdge, GraphState, Label, LabelledGraph};
pub use error::{FileError, cite};
pub use graphviz::{interrupt_layouts, lay_out_svg, save_svg};
pub use loaded::Loaded;
pub use nfa::Nfa;
pub use options::{EdgeLabels, ModelKind, ReadOptions};
pub use save::{Saved, check_writable, write_whole, write_whole_with};
pub use text::{decode_text, read_inputs, read_text};
pub use word::{join_word, split_word};
pub use write::check_destination;
