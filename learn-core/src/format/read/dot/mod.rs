//! A labelled graph as a diagram, by the conventions in which tools and people draw automata.
//!
//! | module | decides |
//! |---|---|
//! | `kind` | DFA, NFA, Mealy, Moore or data words |
//! | `outputs` | a Moore state's output |
//! | `layout`, `lists`, `labels` | the transitions that an edge stands for |

mod kind;
mod labels;
mod layout;
mod lists;
mod outputs;

use crate::Output;
use crate::format::diagram::Diagram;
use crate::format::dot::LabelledGraph;
use crate::format::dot::initial::{self, Looks};
use crate::format::error::{FileError, Result};
use crate::format::limits;
use crate::format::loaded::{Assumptions, Loaded};
use crate::format::options::{EdgeLabels, ModelKind, ReadOptions};

/// `bytes` is the size of the graph's text, which bounds what it may stand for.
pub(super) fn read(
    graph: &LabelledGraph,
    bytes: usize,
    options: &ReadOptions,
) -> Result<Loaded<Diagram>> {
    initial::check_has_states(graph)?;
    let mut assumptions = Assumptions::new();
    let declared = kind::declared(graph, &mut assumptions);
    let kind = kind::decide(graph, declared, options, &mut assumptions)?;
    let looks = match kind {
        ModelKind::Mealy => Looks::RedMarks,
        ModelKind::Moore => Looks::Hint,
        _ => Looks::MayAccept,
    };
    let initial = initial::find(graph, options.get_initial(), looks, &mut assumptions)?;

    let mut diagram = Diagram::empty(kind);
    diagram.states = match kind {
        ModelKind::Mealy => vec![Output::NONE; graph.states.len()],
        ModelKind::Moore => outputs::read(graph, &mut diagram.outputs, &mut assumptions)?,
        _ => graph.states.iter().map(|state| state.accepts().into()).collect(),
    };
    // A machine that declares its kind is in our own dialect, with one edge for each transition.
    let own_dialect = declared.filter(|kind| !kind.has_data()).map(|_| EdgeLabels::Whole);
    let style = options.edge_labels.or(own_dialect);
    if declared.is_none() {
        assumptions.extend(initial::stranded(graph, initial));
    }
    let limit = limits::transitions(bytes);
    labels::read(graph, style, limit, &mut diagram, &mut assumptions)?;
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
