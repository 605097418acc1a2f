//! A labelled graph as a diagram, by the conventions in which tools and people draw automata.
//!
//! | module | decides |
//! |---|---|
//! | `kind` | DFA, NFA, Mealy, Moore or data words |
//! | `outputs` | a Moore state's output |
//! | `layout`, `lists`, `labels` | the transitions that an edge stands for |
//! | `special` | whether `ε` or `Other` is an input |
//! | `flexfringe` | what FlexFringe's counts mean |
//! | `other_kinds` | whether to refuse the model as another family's |

mod flexfringe;
mod kind;
mod labels;
mod layout;
mod lists;
mod other_kinds;
mod outputs;
mod special;

use crate::Output;
use crate::format::diagram::Diagram;
use crate::format::dot::LabelledGraph;
use crate::format::dot::initial::{self, Looks};
use crate::format::error::Result;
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
    let limit = limits::transitions(bytes);
    let mut assumptions = Assumptions::new();
    let declared = kind::declared(graph, &mut assumptions);
    if declared.is_none() && options.kind.is_none() {
        other_kinds::refuse(graph)?;
    }
    let may_count = declared.is_none() && options.kind.is_none_or(ModelKind::is_acceptor);
    let verdicts = may_count.then(|| flexfringe::verdicts(graph, &mut assumptions)).flatten();
    let kind = match verdicts {
        Some(_) => options.kind.unwrap_or(ModelKind::Dfa),
        None => kind::decide(graph, declared, options, &mut assumptions)?,
    };
    let may_branch =
        kind == ModelKind::Nfa || (kind == ModelKind::Dfa && declared.or(options.kind).is_none());
    let initials = initials(graph, kind, may_branch, options, &mut assumptions)?;

    let mut diagram = Diagram::empty(kind);
    diagram.states = match (kind, &verdicts) {
        (_, Some(verdicts)) => verdicts.clone(),
        (ModelKind::Mealy, _) => vec![Output::NONE; graph.states.len()],
        (ModelKind::Moore, _) => outputs::read(graph, &mut diagram.outputs, &mut assumptions)?,
        _ => graph.states.iter().map(|state| state.accepts().into()).collect(),
    };
    // A machine that declares its kind is in our own dialect, with one edge for each transition.
    let own_dialect = declared.filter(|kind| !kind.has_data()).map(|_| EdgeLabels::Whole);
    let style = options.edge_labels.or(own_dialect);
    if declared.is_none() {
        assumptions.extend(initial::stranded(graph, &initials));
    }
    match verdicts {
        Some(_) => flexfringe::read_edges(graph, &mut diagram)?,
        None => labels::read(graph, style, limit, &mut diagram, &mut assumptions)?,
    }
    diagram.start_at(&initials);
    if declared.is_none() {
        diagram.settle_branching(options, &mut assumptions)?;
    }
    if style != Some(EdgeLabels::Whole) && verdicts.is_none() {
        special::empty_moves(&mut diagram, may_branch, &mut assumptions)?;
        if declared.is_none() && !kind.has_data() && !options.literal_other {
            special::other_inputs(&mut diagram, limit, &mut assumptions)?;
        }
    } else if declared != Some(ModelKind::Nfa) {
        diagram.refuse_epsilon_symbol()?;
    }
    diagram.check_text_size(limit)?;
    Ok(Loaded { value: diagram, assumptions })
}

/// The initial states, of which there are several only if the model `may_branch`.
fn initials(
    graph: &LabelledGraph,
    kind: ModelKind,
    may_branch: bool,
    options: &ReadOptions,
    assumptions: &mut Assumptions,
) -> Result<Vec<usize>> {
    let marks = initial::marks(graph);
    if may_branch && options.initial.is_none() && marks.len() > 1 {
        return Ok(marks.into_iter().map(|(state, _)| state).collect());
    }
    let looks = match kind {
        ModelKind::Mealy => Looks::RedMarks,
        ModelKind::Moore => Looks::Hint,
        _ => Looks::MayAccept,
    };
    initial::find(graph, options.get_initial(), looks, assumptions).map(|state| vec![state])
}
