//! Pictures for people: parallel edges merged, long labels wrapped.

use std::collections::BTreeMap;

use crate::Output;
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::escapes::{escape, in_pieces};
use crate::format::error::{Result, spelled_out};
use crate::format::graphviz::check_size;
use crate::format::options::ModelKind;

/// Characters in a line of a label.
const WIDTH: usize = 36;

/// With more edges than this, Graphviz is told to settle for a rougher layout.
pub(super) const CROWDED: usize = 150;
pub(super) const ROUGH_LAYOUT: &str = "nslimit=2; nslimit1=2; mclimit=0.3;\n";

/// An edge and its label share the colour of their source, which tells them apart in a crowd.
/// The line is fainter, so that text stays readable where one crosses it.
const COLOURS: [&str; 6] = ["#1a1a1a", "#0b4f9e", "#9e2f0b", "#0b6b3a", "#6b2a8f", "#7a5a00"];

const STYLE: &str = r##"digraph model {
nodesep=0.3; ranksep=0.4; pad=0.15;
node [fontname="Helvetica", fontsize=11, style=filled, fillcolor="#eef3fa"];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
"##;

/// The transitions between each two states.
type Bundles<'d> = BTreeMap<(usize, usize), Vec<&'d Transition>>;

/// The DOT of an ordered diagram's picture, unless it is too large to lay out.
pub(super) fn source(diagram: &Diagram) -> Result<String> {
    let mut bundles = Bundles::new();
    for t in &diagram.transitions {
        bundles.entry((t.from.index(), t.to.index())).or_default().push(t);
    }
    check_size(diagram.states.len(), bundles.len())?;
    let mut labels: BTreeMap<_, _> =
        bundles.iter().map(|(&ends, bundle)| (ends, label_lines(diagram, bundle))).collect();
    let mut source = String::from(STYLE);
    for state in diagram.initials().map(|state| state.index()) {
        source += &format!("start{state} [shape=point, style=invis];\nstart{state} -> s{state};\n");
    }
    if bundles.len() > CROWDED {
        source += ROUGH_LAYOUT;
    }
    // Graphviz leads edges through the label of a loop. So if one is tall, loops go inside their
    // states, as internal transitions do in UML.
    let has_tall_loop = labels.iter().any(|((from, to), lines)| from == to && lines.len() > 1);
    for (state, &output) in diagram.states.iter().enumerate() {
        let boxed = |text: String| {
            let label = format!(r"s{state}\n{text}");
            let label = in_pieces(&label);
            format!(r#"shape=box, style="rounded,filled", label="{label}""#)
        };
        let look = match diagram.kind {
            ModelKind::Moore => boxed(shown(&diagram.outputs[output])),
            ModelKind::Mealy if has_tall_loop => {
                boxed(left_aligned(&labels.remove(&(state, state)).unwrap_or_default()))
            }
            _ if output == Output::ACCEPT => "shape=doublecircle".to_owned(),
            _ => "shape=circle".to_owned(),
        };
        source += &format!("s{state} [{look}];\n");
    }
    for ((from, to), lines) in labels {
        let (label, colour) = (left_aligned(&lines), COLOURS[from % COLOURS.len()]);
        let label = in_pieces(&label);
        let look = format!(r#"color="{colour}90", fontcolor="{colour}""#);
        source += &format!("s{from} -> s{to} [label=\"{label}\", {look}];\n");
    }
    Ok(source + "}\n")
}

/// The inputs of parallel transitions, those with the same output together, escaped and wrapped.
pub(super) fn label_lines(diagram: &Diagram, bundle: &[&Transition]) -> Vec<String> {
    let mut groups: BTreeMap<Option<&String>, Vec<String>> = BTreeMap::new();
    for t in bundle {
        let output = diagram.outputs.get(t.output.index());
        groups.entry(output).or_default().push(shown(&diagram.inputs[t.input]));
    }
    let mut lines = Vec::new();
    for (output, mut parts) in groups {
        parts.iter_mut().rev().skip(1).for_each(|input| input.push(','));
        parts.extend(output.map(|output| format!("/ {}", shown(output))));
        let mut line = parts.remove(0);
        for part in parts {
            if line.chars().count() + part.chars().count() >= WIDTH {
                lines.push(std::mem::replace(&mut line, "  ".to_owned()));
            }
            line = line + " " + &part;
        }
        lines.push(line);
    }
    lines
}

pub(super) fn left_aligned(lines: &[String]) -> String {
    lines.iter().map(|line| format!(r" {line} \l")).collect()
}

/// A symbol in a label. Control characters are spelled out, as XML cannot hold them.
pub(super) fn shown(symbol: &str) -> String {
    escape(&spelled_out(symbol))
}
