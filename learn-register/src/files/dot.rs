//! DOT: a node for each location, and one more where steps are beyond the bound.

use std::collections::BTreeMap;

use learn_core::format::{DotWriter, FileError, Label, LabelledGraph, Loaded, cite};

use super::Result;
use super::notation::joined;
use super::parser::Parser;
use crate::RegisterMachine;
use crate::machine::Transition;

const BEYOND: &str = "beyond the bound";

pub(super) fn read(
    graph: &LabelledGraph,
    initial: Option<&str>,
) -> Result<Loaded<RegisterMachine>> {
    let text = |name| graph.attribute(name).map(|value| value.text()).unwrap_or_default();
    let number = |name| {
        let misfit =
            |_| FileError::new(format!("`{name}` must be a number, not {}", cite(&text(name))));
        graph.attribute(name).map(|value| value.text().parse::<usize>().map_err(misfit)).transpose()
    };
    let mut count = 0..;
    let locations = Vec::from_iter(
        graph.states().map(|own| (own.label().text() != BEYOND).then(|| count.next()).flatten()),
    );
    let location = |node: usize| {
        locations[node].ok_or_else(|| FileError::new(format!("the node `{BEYOND}` is no location")))
    };
    let mut parser =
        Parser::new(count.start, number("registers")?.unwrap_or(0), number("max_registers")?)?;
    parser.inputs(&text("inputs"))?;
    parser.outputs(&text("outputs"))?;
    parser.constants(&text("constants"))?;
    parser.initial_values(&text("initial_values"))?;
    for edge in graph.edges() {
        let added = location(edge.from)
            .and_then(|from| parser.transition(from, &edge.label.text(), locations[edge.to]));
        added.map_err(|error| error.on_line(edge.line))?;
    }
    graph.initial(initial)?.try_map(|node| parser.finish(location(node)?))
}

pub(super) fn write(machine: &RegisterMachine) -> String {
    let (mut dot, header) = (DotWriter::new(), machine.header());
    dot.attribute("kind", RegisterMachine::KIND);
    let lists = [
        ("inputs", header.inputs),
        ("outputs", header.outputs),
        ("constants", header.constants),
        ("registers", vec![machine.register_count().to_string()]),
        ("initial_values", header.initial_values),
        ("max_registers", Vec::from_iter(machine.bound.map(|bound| bound.to_string()))),
    ];
    for (name, entries) in lists.iter().filter(|(_, entries)| !entries.is_empty()) {
        dot.attribute(name, &entries.join(", "));
    }
    for location in 0..machine.location_count() {
        dot.state(location, &Label::of(&format!("s{location}")), &[("shape", "circle")]);
    }
    let edges = machine
        .spelled()
        .map(|(from, own, text)| (ends(machine, from, own), Label::of(&text.label())));
    finish(machine, dot, edges)
}

/// The transitions that stay at a location are listed in its box, where no edge runs through them.
/// Each note has a location, and the lines of a red box beside it.
pub(super) fn draw(machine: &RegisterMachine, notes: &[(usize, Vec<String>)]) -> String {
    let (mut dot, mut lines) = (DotWriter::new(), BTreeMap::<_, Vec<String>>::new());
    dot.attribute("label", &caption(machine));
    dot.attribute("nodesep", "0.8");
    for (from, own, text) in machine.spelled() {
        lines.entry(ends(machine, from, own)).or_default().push(text.label());
    }
    for (location, live) in machine.live_registers().iter().enumerate() {
        let held =
            joined((1..=live.len()).filter(|own| live[own - 1]).map(|own| format!("r{own}")), ", ");
        let title = format!("s{location}{}{held}", if held.is_empty() { "" } else { ", holding " });
        let loops = lines.remove(&(location, location)).unwrap_or_default();
        let look = [("shape", "box"), ("style", "rounded,filled"), ("fillcolor", "gray95")];
        dot.state(location, &stacked(&[vec![title], loops].concat()), &look);
    }
    for ((location, lines), node) in notes.iter().zip(machine.location_count() + 1..) {
        dot.state(
            node,
            &stacked(lines),
            &[("shape", "box"), ("color", "red"), ("fontcolor", "red")],
        );
        dot.edge(*location, node, &Label::default(), &[("color", "red")]);
    }
    finish(machine, dot, lines.into_iter().map(|(ends, lines)| (ends, stacked(&lines))))
}

fn stacked(lines: &[String]) -> Label<'static> {
    lines
        .iter()
        .map(|line| Label::of(line))
        .reduce(|all, line| all.then("\n", &line))
        .unwrap_or_default()
}

fn caption(machine: &RegisterMachine) -> String {
    let (mut caption, initial_values) =
        ("Steps in a box stay there.".to_owned(), machine.header().initial_values);
    if let Some(bound) = machine.bound {
        let plural = if bound == 1 { "" } else { "s" };
        caption +=
            &format!(" Dashed steps need over {bound} register{plural}, and were not explored.");
    }
    if !initial_values.is_empty() {
        caption += &format!(" At the start, {}.", initial_values.join(", "));
    }
    caption
}

fn ends(
    machine: &RegisterMachine,
    from: usize,
    Transition { effect, .. }: &Transition,
) -> (usize, usize) {
    (
        from,
        effect.target.unwrap_or(if effect.is_beyond_bound() {
            machine.location_count()
        } else {
            from
        }),
    )
}

fn finish(
    machine: &RegisterMachine,
    mut dot: DotWriter,
    edges: impl Iterator<Item = ((usize, usize), Label<'static>)>,
) -> String {
    let beyond = machine.location_count();
    if machine.beyond_bound_count() > 0 {
        dot.state(beyond, &Label::of(BEYOND), &[("shape", "box"), ("style", "dashed")]);
    }
    for ((from, to), label) in edges {
        dot.edge(from, to, &label, if to == beyond { &[("style", "dashed")] } else { &[] });
    }
    dot.finish(machine.initial)
}
