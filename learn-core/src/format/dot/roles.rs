//! Which nodes are states. DOT has no arrow from nowhere, so people draw one from a node that
//! they hide, in many ways. What gives such a node away is its edges first, and its look second.

use super::escapes::is_one_of;
use super::syntax::{LabelId, Node, Shape, Syntax};
use crate::format::error::cite;
use crate::format::loaded::Assumptions;

pub(super) const START_WORDS: [&str; 5] = ["start", "init", "initial", "begin", "entry"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    State,
    /// The tail of a start arrow.
    Entry,
    /// The head of an arrow that leaves an accepting state.
    Exit,
    Caption,
}

/// The edges that enter a node, or those that leave it.
#[derive(Clone, Copy, Default)]
struct Side {
    count: usize,
    labelled: usize,
    /// The other end and the label of the last of them.
    last: (usize, LabelId),
}

/// The role of each node. `texts` holds the text of each label.
pub(super) fn assign(graph: &Syntax, texts: &[String], assumptions: &mut Assumptions) -> Vec<Role> {
    let nodes = &graph.nodes;
    let is_blank = |label: LabelId| texts[label as usize].is_empty();
    let is_faint =
        |node: &Node| has_no_outline(node) || node.attributes.label.is_some_and(is_blank);
    let mut sides = vec![[Side::default(); 2]; nodes.len()];
    let hidden_arrows = graph.invisible_edges.iter().filter(|e| is_faint(&nodes[e.from as usize]));
    for edge in graph.edges.iter().chain(hidden_arrows) {
        for (side, here, there) in [(0, edge.to, edge.from), (1, edge.from, edge.to)] {
            let side = &mut sides[here as usize][side];
            side.count += 1;
            side.labelled += usize::from(!is_blank(edge.label));
            side.last = (there as usize, edge.label);
        }
    }
    // Where states too are drawn without outlines, that look says nothing about a node.
    let outlines_tell = !nodes.iter().zip(&sides).any(|(node, [incoming, outgoing])| {
        incoming.labelled > 0 && outgoing.count > 0 && has_no_outline(node)
    });
    let mut doubt = None;
    let role = |(node, &[incoming, outgoing]): (&Node, &[Side; 2])| {
        let stands_out = outlines_tell && has_no_outline(node);
        let is_tools_marker = node.name.starts_with("__start");
        let name = node.name.trim_matches(['_', ' ']);
        let (target, label) = (&nodes[outgoing.last.0], &texts[outgoing.last.1 as usize]);
        let mut doubtful_entry = || {
            doubt.get_or_insert_with(|| {
                let (name, target) = (cite(&node.name), cite(&target.name));
                format!("{name} was taken for no state, and its edge for a start arrow to {target}")
            });
            Role::Entry
        };
        match (incoming.count, outgoing.count, outgoing.labelled) {
            (0, 0, _) if is_tools_marker || stands_out => Role::Caption,
            (0, 1.., _) if is_tools_marker => Role::Entry,
            (0, 1.., 0) if is_faint(node) || name.is_empty() || is_one_of(name, &START_WORDS) => {
                Role::Entry
            }
            // FlexFringe calls it so.
            (0, 1, 0) if name == "I" && !node.accepts() => Role::Entry,
            (0, 1, 0) if !node.accepts() => doubtful_entry(),
            (0, 1, 1) if is_faint(node) && is_one_of(label, &START_WORDS) && !is_faint(target) => {
                Role::Entry
            }
            (0, 1, 1) if stands_out && !has_no_outline(target) => doubtful_entry(),
            (1.., 0, _) if incoming.labelled == 0 && has_no_outline(node) => Role::Exit,
            _ => Role::State,
        }
    };
    let roles = nodes.iter().zip(&sides).map(role).collect();
    assumptions.extend(doubt);
    roles
}

fn has_no_outline(node: &Node) -> bool {
    let attributes = &node.attributes;
    matches!(attributes.shape, Some(Shape::Point | Shape::Bare | Shape::Note))
        || attributes.style().is_invisible
        || attributes.outlines == Some(0)
}
