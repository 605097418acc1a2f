//! DOT, in two layers. `lexer` and `parser` follow the grammar and know nothing of automata.
//! The rest follows the conventions by which tools and people draw automata in it:
//!
//! | module | decides |
//! |---|---|
//! | `roles`, `drawing` | which nodes are states, and which only hold an arrow |
//! | `kind` | DFA, Mealy, Moore or data words |
//! | `initial` | the initial state |
//! | `outputs` | a Moore state's output |
//! | `labels`, `lists` | the transitions that an edge stands for |

mod drawing;
mod escapes;
mod graph;
mod html;
mod initial;
mod kind;
mod labels;
mod lexer;
mod lists;
mod outputs;
mod parser;
mod roles;
mod writer;

pub(super) use escapes::escape;
pub(super) use writer::{in_pieces, write};

use super::{Diagram, EdgeLabels, FileError, Loaded, ModelKind, ReadOptions, Result, limits};
use crate::Output;
use drawing::Drawing;

/// The guesses made so far, each a sentence for the user.
type Assumptions = Vec<String>;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Loaded<Diagram>> {
    let mut assumptions = Assumptions::new();
    let drawing = Drawing::of(parser::parse(text)?, &mut assumptions)?;
    let declared = kind::declared(&drawing, &mut assumptions);
    let kind = kind::decide(&drawing, declared, options, &mut assumptions)?;
    let initial = initial::find(&drawing, kind, options, &mut assumptions)?;

    let mut diagram = Diagram::empty(kind);
    diagram.states = match kind {
        ModelKind::Mealy => vec![Output::NONE; drawing.states.len()],
        ModelKind::Moore => outputs::read(&drawing, &mut diagram.outputs, &mut assumptions)?,
        _ => drawing.states.iter().map(|state| state.accepts().into()).collect(),
    };
    // A machine that declares its kind is in our own dialect, with one edge for each transition.
    let own_dialect = declared.filter(|kind| !kind.has_data()).map(|_| EdgeLabels::Whole);
    let style = options.edge_labels.or(own_dialect);
    if declared.is_none() {
        assumptions.extend(initial::stranded(&drawing, initial));
    }
    let limit = limits::transitions(text.len());
    labels::read(&drawing, style, limit, &mut diagram, &mut assumptions)?;
    check_text_size(&diagram, limit.saturating_mul(limits::TEXT_PER_TRANSITION))?;
    diagram.start_at(initial);
    Ok(Loaded { value: diagram, assumptions })
}

/// One long label can serve every edge, and would be written out for each.
fn check_text_size(diagram: &Diagram, limit: usize) -> Result<()> {
    let length = |output: Output| diagram.outputs.get(output.index()).map_or(0, String::len);
    let on_edges =
        diagram.transitions.iter().map(|t| diagram.inputs[t.input].len() + length(t.output));
    let on_states = diagram.states.iter().map(|&output| length(output));
    match on_edges.chain(on_states).fold(0, usize::saturating_add) <= limit {
        true => Ok(()),
        false => {
            Err(FileError::new(format!("shared labels multiply past the limit of {limit} bytes")))
        }
    }
}
