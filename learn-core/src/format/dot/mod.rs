//! DOT, with no knowledge of any kind of model.
//!
//! | module | does |
//! |---|---|
//! | `lexer`, `cursor`, `parser`, `syntax`, `attribute_lists` | follow the grammar |
//! | `escapes`, `entities`, `html`, `label` | turn labels into symbols, and back |
//! | `roles`, `graph` | tell states from nodes that only hold an arrow or a caption |
//! | `initial` | finds the initial state |
//! | `writer` | writes a graph, one statement a line |

mod attribute_lists;
mod cursor;
mod entities;
pub(super) mod escapes;
mod graph;
mod html;
pub(super) mod initial;
mod label;
mod lexer;
mod parser;
mod roles;
pub(super) mod syntax;
mod writer;

pub(super) use cursor::{is_undirected_graph, starts_digraph};
pub use graph::{GraphEdge, GraphState, LabelledGraph};
pub use label::Label;
pub use writer::DotWriter;
