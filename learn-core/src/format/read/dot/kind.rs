//! Which kind of model a graph shows.

use super::layout::Layout;
use super::outputs;
use crate::format::dot::LabelledGraph;
use crate::format::dot::syntax::Node;
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::Assumptions;
use crate::format::options::{ModelKind, ReadOptions};

/// The kind in the graph's `kind` attribute.
pub(super) fn declared(graph: &LabelledGraph, assumptions: &mut Assumptions) -> Option<ModelKind> {
    let parsed = graph.written("kind")?.parse();
    parsed.map_err(|error| assumptions.push(format!("{error}, and was ignored"))).ok()
}

pub(super) fn decide(
    graph: &LabelledGraph,
    declared: Option<ModelKind>,
    options: &ReadOptions,
    assumptions: &mut Assumptions,
) -> Result<ModelKind> {
    let has_parameter = |mode| graph.edge_texts().any(|(text, _)| has_parameter(text, mode));
    Ok(match (declared, options.kind) {
        (Some(declared), _) => options.kind_for(declared)?,
        (None, None | Some(ModelKind::Session)) if has_parameter("local") => {
            ModelKind::FreshRegister
        }
        (None, Some(asked)) => {
            if asked.is_acceptor() && !graph.states.iter().any(Node::accepts) {
                assumptions
                    .push("no state is marked as accepting, so every word is rejected".to_owned());
            }
            asked
        }
        (None, None) if has_parameter("new") => ModelKind::Session,
        (None, None) => detect(graph, assumptions)?,
    })
}

/// Whether a label without outputs has a parameter such as `new r1`.
fn has_parameter(text: &str, mode: &str) -> bool {
    let is_one = |parameter: &str| {
        let register = parameter.trim().strip_prefix(mode).filter(|r| r.starts_with(' '));
        let number = register.and_then(|register| register.trim_start().strip_prefix('r'));
        number.is_some_and(|n| !n.is_empty() && n.bytes().all(|digit| digit.is_ascii_digit()))
    };
    !text.contains('/') && text.split(['(', ',', ')']).skip(1).any(is_one)
}

fn detect(graph: &LabelledGraph, assumptions: &mut Assumptions) -> Result<ModelKind> {
    let accepting = graph.states.iter().filter(|state| state.accepts()).count();
    let labelled = || graph.edge_texts().filter(|(text, _)| !text.is_empty());
    let has_output = |text| Layout::Slash.entries(text).is_some();
    let with_output = labelled().find(|(text, _)| has_output(text));
    let without_output = labelled().find(|(text, _)| !has_output(text));
    let shown = outputs::shown(graph);
    let mut assume = |kind, reading: &str| {
        assumptions.push(format!("{reading}; --kind says otherwise"));
        Ok(kind)
    };
    match (with_output, without_output) {
        (Some(_), None) if shown.is_marked() && accepting == 0 => assume(
            ModelKind::Mealy,
            "both edges and states seem to have outputs, and this was read as a Mealy machine",
        ),
        (Some(_), None) if accepting == 0 => Ok(ModelKind::Mealy),
        (Some(_), None) => assume(
            ModelKind::Mealy,
            "every edge reads `input/output`, so this was read as a Mealy machine, in which a \
             double outline does not mean accepting",
        ),
        _ if shown.is_marked() && accepting == 0 => Ok(ModelKind::Moore),
        _ if shown.is_marked() => assume(
            ModelKind::Moore,
            "every state shows an output, so this was read as a Moore machine, in which a double \
             outline does not mean accepting",
        ),
        (Some((text, line)), _) if accepting > 0 => assume(
            ModelKind::Dfa,
            &format!("this was read as a DFA, so {} on line {line} is one input", cite(text)),
        ),
        _ if accepting > 0 => Ok(ModelKind::Dfa),
        (_, Some(_)) if Layout::Stacked.fits(graph) => assume(
            ModelKind::Mealy,
            "every edge has two lines, which were read as a Mealy machine's inputs and output",
        ),
        (Some((_, other)), Some((text, line))) => Err(FileError::new(format!(
            "{} has no `/output`, unlike the label on line {other}; add one, or give --kind dfa \
             or --kind moore if the slash is part of an input",
            cite(text)
        ))
        .on_line(line)),
        _ => match shown {
            outputs::Shown::OnSome(Node { name, line, .. }) => Err(FileError::new(format!(
                "state {} shows no output, unlike others; add one, or give --kind dfa",
                cite(name)
            ))
            .on_line(*line as usize)),
            outputs::Shown::OnLastLines => assume(
                ModelKind::Moore,
                "every state has several lines, and the last was read as a Moore machine's output",
            ),
            _ => assume(
                ModelKind::Dfa,
                "nothing is marked as accepting or as an output, so this was read as a DFA that \
                 rejects every word",
            ),
        },
    }
}
