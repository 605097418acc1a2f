//! DOT: a node for each location, and one more where steps are beyond the bound.

use std::collections::BTreeMap;

use learn_core::format::{DotWriter, FileError, Label, LabelledGraph, Loaded, cite};

use super::Result;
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
    let edges = machine
        .spelled()
        .map(|(from, own, text)| (ends(machine, from, own), Label::of(&text.label())));
    finish(machine, dot, edges)
}

/// Each note has a location, and the lines of a red box beside it.
pub(super) fn draw(machine: &RegisterMachine, notes: &[(usize, Vec<String>)]) -> String {
    let mut labels = BTreeMap::<_, Label>::new();
    for (from, own, text) in machine.spelled() {
        let line = Label::of(&text.label());
        labels
            .entry(ends(machine, from, own))
            .and_modify(|all| *all = all.then("\n", &line))
            .or_insert(line);
    }
    let (mut dot, initial_values) = (DotWriter::new(), machine.header().initial_values);
    let mut caption = Vec::from_iter(machine.bound.map(|bound| {
        format!("Learned with at most {bound} register{}. Dashed steps need more, and were not explored.", if bound == 1 { "" } else { "s" })
    }));
    caption.extend(
        (!initial_values.is_empty())
            .then(|| format!("At the start, {}.", initial_values.join(", "))),
    );
    if !caption.is_empty() {
        dot.attribute("label", &caption.join(" "));
    }
    for ((location, lines), node) in notes.iter().zip(machine.location_count() + 1..) {
        let lines =
            lines.iter().map(|line| Label::of(line)).reduce(|all, line| all.then("\n", &line));
        dot.state(
            node,
            &lines.unwrap_or_default(),
            &[("shape", "box"), ("color", "red"), ("fontcolor", "red")],
        );
        dot.edge(*location, node, &Label::default(), &[("color", "red")]);
    }
    finish(machine, dot, labels.into_iter())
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
    for location in 0..beyond {
        dot.state(location, &Label::of(&format!("s{location}")), &[("shape", "circle")]);
    }
    if machine.beyond_bound_count() > 0 {
        dot.state(beyond, &Label::of(BEYOND), &[("shape", "box"), ("style", "dashed")]);
    }
    for ((from, to), label) in edges {
        dot.edge(from, to, &label, if to == beyond { &[("style", "dashed")] } else { &[] });
    }
    dot.finish(machine.initial)
}
