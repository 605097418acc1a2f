//! Graphs of other families of models, which would otherwise pass for DFAs with odd inputs.

use crate::format::dot::LabelledGraph;
use crate::format::dot::escapes::{offsets_of, slash_in};
use crate::format::dot::syntax::Node;
use crate::format::error::{FileError, Result, cite};

/// Fails, naming the kind, if the labels hold probabilities or guards.
pub(super) fn refuse(graph: &LabelledGraph) -> Result<()> {
    let Some((kind, (text, line))) = with_probabilities(graph).or_else(|| with_guards(graph))
    else {
        return Ok(());
    };
    Err(FileError::new(format!(
        "labels like {} make this {kind}, which cannot be used here; if they are plain symbols, \
         give --kind dfa, mealy or moore",
        cite(text)
    ))
    .on_line(line))
}

/// A kind, and the label and line that show it.
type Evidence<'g> = (&'static str, (&'g str, usize));

fn with_probabilities(graph: &LabelledGraph) -> Option<Evidence<'_>> {
    let rows = || graph.edge_texts().flat_map(|(text, _)| text.lines());
    let probability = |row: &str| {
        let start = offsets_of(row, ':').last().map_or(0, |colon| colon + 1);
        row[start..].trim().parse().ok().filter(|number| (0.0..=1.0).contains(number))
    };
    let numbers: Vec<f64> = rows().map(probability).collect::<Option<_>>()?;
    // Symbols end in 0 and 1 often enough. An acceptor's may even all end in 1.
    let has_fraction = numbers.iter().any(|number| number.fract() != 0.0);
    let is_certain = !numbers.contains(&0.0) && !graph.states.iter().any(Node::accepts);
    let kind = match rows().all(|row| row.contains(':')) {
        true if !has_fraction && !is_certain => return None,
        true if rows().all(|row| slash_in(row).is_some()) => "a stochastic Mealy machine",
        true => "an MDP (a Markov decision process)",
        false if has_fraction && !graph.states.iter().any(Node::accepts) => "a Markov chain",
        false => return None,
    };
    Some((kind, graph.edge_texts().find(|(text, _)| !text.is_empty())?))
}

fn with_guards(graph: &LabelledGraph) -> Option<Evidence<'_>> {
    // RALib writes every action with its direction and its types, as in `?put[int]`.
    let is_action = |text: &str| text.starts_with(['?', '!']) && text.contains('[');
    let example = match graph.edge_texts().all(|(text, _)| is_action(text)) {
        true => graph.edge_texts().next(),
        false => graph.edge_texts().find(|(text, _)| relates_variables(text)),
    };
    Some(("a register machine as RALib draws them (its XML is the form to use)", example?))
}

/// Whether the text compares or assigns parameters, registers or constants, as in `r1==p1`.
fn relates_variables(text: &str) -> bool {
    let is_variable = |name: Option<&str>| {
        let number = name.and_then(|name| name.strip_prefix(['p', 'r', 'c']));
        number.is_some_and(|number| number.bytes().all(|digit| digit.is_ascii_digit()))
    };
    let ends_name = |c: char| !c.is_alphanumeric() && c != '_';
    ["==", "!=", ":=", "&lt;", "&gt;"].iter().flat_map(|sign| text.match_indices(sign)).any(
        |(offset, sign)| {
            let (before, after) = (&text[..offset], &text[offset + sign.len()..]);
            is_variable(before.trim_end_matches([' ', '\'']).rsplit(ends_name).next())
                && is_variable(after.trim_start_matches([' ', '\'']).split(ends_name).next())
        },
    )
}
