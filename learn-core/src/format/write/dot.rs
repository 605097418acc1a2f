//! Our own dialect of DOT, with one edge for each transition. The `kind` attribute tells our reader
//! that every label is one symbol, whatever it looks like.

use crate::format::diagram::Diagram;
use crate::format::dot::escapes::EMPTY;
use crate::format::dot::{DotWriter, Label};
use crate::format::options::ModelKind;
use crate::{Output, State};

/// The text of an ordered diagram. `mealy_label` joins an input and an output that are escaped.
pub(super) fn write(diagram: &Diagram, mealy_label: fn(&str, &str) -> Label<'static>) -> String {
    let inputs: Vec<_> = diagram.inputs.iter().map(|input| Label::of(input)).collect();
    let outputs: Vec<_> = diagram.outputs.iter().map(|output| Label::of(output)).collect();
    let mut dot = DotWriter::new();
    dot.attribute("kind", &diagram.kind.to_string());
    for (state, &output) in diagram.states.iter().enumerate() {
        if diagram.kind == ModelKind::Moore {
            let (label, shape) = moore_state(state, &outputs[output.index()].0);
            dot.state(state, &label, &[("shape", shape), ("style", "rounded")]);
        } else {
            let shape = if output == Output::ACCEPT { "doublecircle" } else { "circle" };
            dot.state(state, &Label::escaped(format!("s{state}")), &[("shape", shape)]);
        }
    }
    for t in &diagram.transitions {
        let (from, to, input) = (t.from.index(), t.to.index(), &inputs[t.input.index()]);
        match outputs.get(t.output.index()) {
            Some(output) => dot.edge(from, to, &mealy_label(&input.0, &output.0), &[]),
            None => dot.edge(from, to, input, &[]),
        }
    }
    dot.finish_with_all(diagram.initials().map(State::index))
}

/// A Mealy label as the first release wrote it. Stores know a model by a hash of that text.
pub(super) fn stable_mealy_label(input: &str, output: &str) -> Label<'static> {
    Label::escaped(if input.contains('/') || output.contains('/') {
        format!("{} / {output}", input.replace(" /", " &#47;"))
    } else {
        format!("{input}/{}", if output == EMPTY { "" } else { output })
    })
}

/// A record gives `{`, `<` and `|` a meaning, so an output that holds one goes into a box.
fn moore_state(state: usize, output: &str) -> (Label<'static>, &'static str) {
    let is_plain = !output.contains(['{', '}', '<', '>', '|', '\\']);
    // AALpy takes any line that holds an arrow for an edge.
    let output = if output == EMPTY { String::new() } else { output.replace("->", "-&gt;") };
    (Label::escaped(format!("s{state}|{output}")), if is_plain { "record" } else { "box" })
}
