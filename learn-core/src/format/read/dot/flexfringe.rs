//! FlexFringe's DOT, whose states show counts: `3 #10 fin: 1:6 , 0:1 , path: 0:3`. After `fin:` come
//! the labels of the traces that end there, each with its count. Label 1 means accepted.

use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::unescape;
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::Assumptions;
use crate::{Input, Output, State};

/// Whether each state accepts, if every state shows FlexFringe's counts.
pub(super) fn verdicts(
    graph: &LabelledGraph,
    assumptions: &mut Assumptions,
) -> Option<Vec<Output>> {
    let endings: Vec<_> = graph
        .states
        .iter()
        .map(|state| endings(&graph.state_text(state)))
        .collect::<Option<_>>()?;
    let mut reading =
        "FlexFringe's states were read as accepting where `fin:` counts label 1".to_owned();
    if let Some(mixed) = endings.iter().position(|ends| ends.accepted && ends.other) {
        reading += &format!(", though {} counts other labels too", cite(&graph.states[mixed].name));
    } else if !endings.iter().any(|ends| ends.accepted) {
        reading += ", which none does";
    }
    assumptions.push(reading);
    Some(endings.iter().map(|ends| ends.accepted.into()).collect())
}

/// Which traces end in a state.
#[derive(Default)]
struct Endings {
    accepted: bool,
    other: bool,
}

fn endings(text: &str) -> Option<Endings> {
    let (size, counts) = text.split_once('#')?.1.split_once("fin")?;
    size.split_whitespace().next()?.parse::<u64>().ok()?;
    let mut endings = Endings::default();
    // Older versions write `fin(1):6`, and count what passes through after a `#`.
    let counts = counts.split("path").next()?.split('#').next()?;
    for item in counts.split([',', ' ', '\n']) {
        let Some((label, count)) = item.rsplit_once(':') else { continue };
        if count.parse::<f64>().is_ok_and(|count| count > 0.0) {
            match label.trim_start_matches("fin").trim_matches(['(', ')', ':']) {
                "1" => endings.accepted = true,
                _ => endings.other = true,
            }
        }
    }
    Some(endings)
}

/// An edge shows its input, and perhaps counts after it.
pub(super) fn read_edges(graph: &LabelledGraph, diagram: &mut Diagram) -> Result<()> {
    let mut inputs = vec![Input::new(0); graph.texts.len()];
    for &(label, line) in &graph.edge_labels {
        let mut words = graph.text(label).split_whitespace();
        let input = words.next().filter(|_| !words.any(|word| word.contains(['<', '>'])));
        let input = input.ok_or_else(|| {
            let cause = "this edge of FlexFringe's has a guard or no input, so the model is no DFA";
            FileError::new(cause).on_line(line as usize)
        })?;
        inputs[label as usize] = Input::new(diagram.inputs.insert(unescape(input)));
    }
    diagram.transitions.extend(graph.edges.iter().map(|edge| Transition {
        from: State::new(edge.from as usize),
        input: inputs[edge.label as usize],
        output: Output::NONE,
        to: State::new(edge.to as usize),
        line: edge.line,
    }));
    Ok(())
}
