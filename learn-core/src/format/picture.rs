//! Pictures for people: parallel edges merged, long labels wrapped, laid out by Graphviz.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use super::diagram::Transition;
use super::dot::{escape, in_pieces};
use super::{Diagram, ModelKind, limits};
use crate::Output;

/// Characters in a line of a label.
const WIDTH: usize = 36;

/// With more edges than this, Graphviz is told to settle for a rougher layout.
const CROWDED: usize = 150;

/// An edge and its label share the colour of their source, which tells them apart in a crowd.
/// The line is fainter, so that text stays readable where one crosses it.
const COLOURS: [&str; 6] = ["#1a1a1a", "#0b4f9e", "#9e2f0b", "#0b6b3a", "#6b2a8f", "#7a5a00"];

const STYLE: &str = r##"digraph model {
nodesep=0.3; ranksep=0.4; pad=0.15;
node [fontname="Helvetica", fontsize=11, style=filled, fillcolor="#eef3fa"];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
start [shape=point, style=invis];
start -> s0;
"##;

/// The transitions between each two states.
type Bundles<'d> = BTreeMap<(usize, usize), Vec<&'d Transition>>;

/// The SVG of an ordered diagram, or why there is none.
pub(super) fn draw(diagram: &Diagram) -> Result<Vec<u8>, String> {
    let mut bundles = Bundles::new();
    for t in &diagram.transitions {
        bundles.entry((t.from.index(), t.to.index())).or_default().push(t);
    }
    let (states, edges, limit) = (diagram.states.len(), bundles.len(), limits::PICTURE_EDGES);
    if states.max(edges) > limit {
        return Err(format!("it has {states} states and {edges} edges, and the limit is {limit}"));
    }
    lay_out(&source(diagram, &bundles)).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => "Graphviz's `dot` is not installed".to_owned(),
        _ => format!("Graphviz's `dot` failed: {error}"),
    })
}

fn source(diagram: &Diagram, bundles: &Bundles) -> String {
    let mut labels: BTreeMap<_, _> =
        bundles.iter().map(|(&ends, bundle)| (ends, label_lines(diagram, bundle))).collect();
    let left_aligned =
        |lines: &[String]| lines.iter().map(|l| format!(r" {l} \l")).collect::<String>();
    let mut source = String::from(STYLE);
    if bundles.len() > CROWDED {
        source += "nslimit=2; nslimit1=2; mclimit=0.3;\n";
    }
    // Graphviz leads edges through the label of a loop. So if one is tall, loops go inside their
    // states, as internal transitions do in UML.
    let has_tall_loop = labels.iter().any(|((from, to), lines)| from == to && lines.len() > 1);
    for (state, &output) in diagram.states.iter().enumerate() {
        let boxed = |text: String| {
            let label = in_pieces(format!(r"s{state}\n{text}"));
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
        let (label, colour) = (in_pieces(left_aligned(&lines)), COLOURS[from % COLOURS.len()]);
        let look = format!(r#"color="{colour}90", fontcolor="{colour}""#);
        source += &format!("s{from} -> s{to} [label=\"{label}\", {look}];\n");
    }
    source + "}\n"
}

/// The inputs of parallel transitions, those with the same output together, escaped and wrapped.
fn label_lines(diagram: &Diagram, bundle: &[&Transition]) -> Vec<String> {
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

/// A symbol in a label. Control characters are spelled out, as XML cannot hold them.
fn shown(symbol: &str) -> String {
    let spelled = |c: char| match c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') {
        true => c.escape_default().to_string(),
        false => c.to_string(),
    };
    escape(&symbol.chars().map(spelled).collect::<String>())
}

/// Runs `dot` between temporary files, so that no pipe can fill while it is watched.
fn lay_out(source: &str) -> io::Result<Vec<u8>> {
    let scratch = || tempfile::tempfile().map_err(io::Error::other);
    let (mut input, mut output, mut errors) = (scratch()?, scratch()?, scratch()?);
    input.write_all(source.as_bytes())?;
    input.rewind()?;
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(input).stdout(output.try_clone()?).stderr(errors.try_clone()?);
    let (mut child, start) = (command.spawn()?, Instant::now());
    let status = loop {
        match child.try_wait()? {
            Some(status) => break status,
            None if start.elapsed() > limits::PICTURE_TIME => {
                child.kill().and_then(|()| child.wait())?;
                let seconds = limits::PICTURE_TIME.as_secs();
                return Err(io::Error::other(format!("it took over {seconds} seconds")));
            }
            None => std::thread::sleep(Duration::from_millis(10)),
        }
    };
    let (file, mut bytes) = (if status.success() { &mut output } else { &mut errors }, Vec::new());
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    if status.success() && !bytes.is_empty() {
        return Ok(bytes);
    }
    let message = String::from_utf8_lossy(&bytes);
    Err(io::Error::other(message.lines().next().map_or(status.to_string(), str::to_owned)))
}
