//! Pictures for people: parallel edges merged, long labels wrapped, laid out by Graphviz.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use super::diagram::Transition;
use super::dot::escape;
use super::{Diagram, ModelKind, limits};
use crate::{Output, State};

/// Characters in a line of a label.
const WIDTH: usize = 36;

const STYLE: &str = r##"digraph model {
node [fontname="Helvetica", fontsize=12, style=filled, fillcolor="#eef3fa"];
edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
start [shape=point, style=invis];
start -> s0;
"##;

/// The SVG of an ordered diagram, or why there is none.
pub(super) fn draw(diagram: &Diagram) -> Result<Vec<u8>, String> {
    let mut edges: BTreeMap<(State, State), Vec<&Transition>> = BTreeMap::new();
    for transition in &diagram.transitions {
        edges.entry((transition.from, transition.to)).or_default().push(transition);
    }
    let (count, limit) = (edges.len().max(diagram.states.len()), limits::PICTURE_EDGES);
    if count > limit {
        return Err(format!("{count} edges are over the limit of {limit}"));
    }
    let mut source = String::from(STYLE);
    for (state, &output) in diagram.states.iter().enumerate() {
        let look = match diagram.kind {
            ModelKind::Moore => {
                let output = wrapped([diagram.outputs[output].clone()], r"\n");
                format!(r#"shape=box, style="rounded,filled", label="s{state}\n{output}""#)
            }
            _ if output == Output::ACCEPT => "shape=doublecircle".to_owned(),
            _ => "shape=circle".to_owned(),
        };
        source += &format!("s{state} [{look}];\n");
    }
    for ((from, to), transitions) in &edges {
        let (from, to, label) = (from.index(), to.index(), label(diagram, transitions));
        source += &format!("s{from} -> s{to} [label=\"{label}\"];\n");
    }
    lay_out(&(source + "}\n")).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => "Graphviz's `dot` is not installed".to_owned(),
        _ => format!("Graphviz's `dot` failed: {error}"),
    })
}

/// The inputs of parallel transitions, those with the same output together.
fn label(diagram: &Diagram, transitions: &[&Transition]) -> String {
    let mut groups: BTreeMap<Option<&String>, Vec<String>> = BTreeMap::new();
    for t in transitions {
        let output = diagram.outputs.get(t.output.index());
        groups.entry(output).or_default().push(diagram.inputs[t.input].clone());
    }
    let group = |(output, mut parts): (Option<&String>, Vec<String>)| {
        parts.iter_mut().rev().skip(1).for_each(|input| input.push(','));
        parts.extend(output.map(|output| format!("/ {output}")));
        wrapped(parts, r"\l") + r"\l"
    };
    groups.into_iter().map(group).collect()
}

/// The parts, escaped, on as few lines as fit.
fn wrapped(parts: impl IntoIterator<Item = String>, line_end: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for part in parts {
        match lines.last_mut() {
            Some(line) if line.chars().count() + part.chars().count() < WIDTH => {
                *line += &format!(" {part}");
            }
            _ => lines.push(part),
        }
    }
    lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join(line_end)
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
