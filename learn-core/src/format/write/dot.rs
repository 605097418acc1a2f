//! Our own dialect: one statement a line and one edge for each transition, which is all that
//! AALpy's reader takes. The `kind` attribute tells our reader that no label is a list.

use std::fmt::Write;

use crate::Output;
use crate::format::diagram::Diagram;
use crate::format::dot::escapes::{EMPTY, escape, hide_marker, in_pieces};
use crate::format::options::ModelKind;

/// The text of an ordered diagram.
pub(super) fn write(diagram: &Diagram) -> String {
    let inputs: Vec<_> = diagram.inputs.iter().map(|input| hide_marker(escape(input))).collect();
    let outputs: Vec<_> = diagram.outputs.iter().map(|o| hide_marker(escape(o))).collect();
    let mut text = format!("digraph g {{\n  kind=\"{}\";\n", diagram.kind);
    let mut line = |statement: std::fmt::Arguments| {
        writeln!(text, "  {statement};").expect("a string takes any text");
    };
    for (state, &output) in diagram.states.iter().enumerate() {
        let (label, shape) = match diagram.kind {
            ModelKind::Moore => moore_state(state, &outputs[output.index()]),
            _ if output == Output::ACCEPT => (format!("s{state}"), "doublecircle"),
            _ => (format!("s{state}"), "circle"),
        };
        line(format_args!("s{state} [label=\"{}\", shape={shape}]", in_pieces(label)));
    }
    for t in &diagram.transitions {
        let (from, to, input) = (t.from.index(), t.to.index(), &inputs[t.input.index()]);
        let label = match outputs.get(t.output.index()) {
            Some(output) => mealy_label(input, output),
            None => input.clone(),
        };
        line(format_args!("s{from} -> s{to} [label=\"{}\"]", in_pieces(label)));
    }
    line(format_args!("__start0 [label=\"\", shape=none]"));
    line(format_args!("__start0 -> s0"));
    text + "}\n"
}

fn mealy_label(input: &str, output: &str) -> String {
    if input.contains('/') || output.contains('/') {
        format!("{} / {output}", input.replace(" /", " &#47;"))
    } else {
        format!("{input}/{}", if output == EMPTY { "" } else { output })
    }
}

/// A record gives `{`, `<` and `|` a meaning, so an output that holds one goes into a box.
fn moore_state(state: usize, output: &str) -> (String, &'static str) {
    let is_plain = !output.contains(['{', '}', '<', '>', '|', '\\']);
    // AALpy takes any line that holds an arrow for an edge.
    let output = if output == EMPTY { String::new() } else { output.replace("->", "-&gt;") };
    (
        format!("s{state}|{output}"),
        if is_plain { "record, style=rounded" } else { "box, style=rounded" },
    )
}
