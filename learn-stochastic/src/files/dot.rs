//! DOT as AALpy writes it: `a/x`, `a/x:0.9`, or in an MDP `a:0.9` with the output on the state.

use std::hash::BuildHasher;

use learn_core::format::{DotWriter, FileError, Label, LabelledGraph, Loaded, cite};
use rustc_hash::FxBuildHasher;

use super::{Draft, Edge, ROUNDING, Result};
use crate::machine::samples;
use crate::{Branching, BranchingMachine};

/// The graph's attribute that lists a learned machine's counts, in the order of the edges.
const COUNTS: &str = "counts";

/// The kind that a graph's labels show, if they are not those of a deterministic machine or an NFA.
pub(super) fn detect(graph: &LabelledGraph) -> Option<Branching> {
    if graph.states().any(|state| state.is_accepting()) {
        return None;
    }
    with_probabilities(graph).or_else(|| branches(graph).then_some(Branching::Nondeterministic))
}

fn with_probabilities(graph: &LabelledGraph) -> Option<Branching> {
    let (mut is_mealy, mut has_point, mut has_other) = (true, false, false);
    let mut has_label = false;
    for edge in graph.edges() {
        for row in edge.label.lines() {
            let (rest, number) = row.rsplit_once(':')?;
            let number = number.text();
            let probability: f64 = number.parse().ok()?;
            is_mealy &= rest.input_output().is_some();
            has_point |= number.contains('.') && (0.0..=1.0).contains(&probability);
            has_other |= probability != 1.0;
            has_label = true;
        }
    }
    // Outputs such as `code:1` or `port:80` are plain symbols.
    match is_mealy {
        true => has_point.then_some(Branching::Stochastic),
        false => (has_point || has_label && !has_other).then_some(Branching::Mdp),
    }
}

/// Whether all labels are `input/output`, and a state gives one input two outputs.
fn branches(graph: &LabelledGraph) -> bool {
    let mut answers = Vec::new();
    for edge in graph.edges() {
        for row in edge.label.lines() {
            let Some((input, output)) = row.input_output() else { return false };
            answers.push((
                edge.from,
                FxBuildHasher.hash_one(input),
                FxBuildHasher.hash_one(output),
            ));
        }
    }
    answers.sort_unstable();
    answers.windows(2).any(|two| (two[0].0, two[0].1) == (two[1].0, two[1].1) && two[0] != two[1])
}

pub(super) fn read(
    graph: &LabelledGraph,
    kind: Branching,
    initial: Option<&str>,
) -> Result<Loaded<BranchingMachine>> {
    let mut draft = Draft::new(kind, graph.states().map(|state| state.name().into()).collect());
    if kind == Branching::Mdp {
        graph.states().for_each(|state| draft.add_state_output(&state.label().text()));
    }
    let counts = graph.attribute(COUNTS).map(|list| list.text()).unwrap_or_default();
    let mut counts = counts.split_whitespace().map(|count| count.parse().unwrap_or(0));
    for edge in graph.edges() {
        let misfit = |label: &Label| {
            let form = match kind {
                Branching::Nondeterministic => "input/output",
                Branching::Stochastic => "input/output:probability",
                Branching::Mdp => "input:probability",
            };
            let cause = format!("the label {} is not of the form {form}", cite(&label.text()));
            FileError::new(cause).on_line(edge.line)
        };
        if edge.label.is_empty() {
            return Err(misfit(&edge.label));
        }
        for row in edge.label.lines() {
            let (input, output, probability) = parts(&row, kind).ok_or_else(|| misfit(&row))?;
            let (from, to, line, count) =
                (edge.from, edge.to, edge.line, counts.next().unwrap_or(0));
            let (input, output) = (input.as_str(), output.as_deref());
            draft.add(Edge { from, input, output, to, probability, count, line })?;
        }
    }
    let has_spare_counts = counts.next().is_some();
    graph.initial(initial)?.try_map(|initial| {
        let mut machine = draft.finish(initial)?;
        if has_spare_counts || !counts_fit(&machine) {
            machine.transitions.iter_mut().for_each(|t| t.count = 0);
        }
        Ok(machine)
    })
}

/// Counts no longer hold once somebody has edited the edges.
fn counts_fit(machine: &BranchingMachine) -> bool {
    machine.rows().all(|row| {
        row.iter().all(|t| {
            let error = (t.count as f64 / samples(row) as f64 - t.probability).abs();
            t.count > 0 && (error < ROUNDING || !machine.kind.has_probabilities())
        })
    })
}

fn parts(label: &Label, kind: Branching) -> Option<(String, Option<String>, f64)> {
    let (rest, probability) = match kind.has_probabilities() {
        true => {
            label.rsplit_once(':').and_then(|(rest, p)| Some((rest, p.text().parse().ok()?)))?
        }
        false => (label.clone(), 1.0),
    };
    if kind == Branching::Mdp {
        return Some((rest.text(), None, probability));
    }
    let (input, output) = rest.input_output()?;
    Some((input.text(), Some(output.text()), probability))
}

impl BranchingMachine {
    /// DOT that AALpy loads. An attribute of the graph holds the counts.
    pub fn to_dot(&self) -> String {
        let mut dot = DotWriter::new();
        dot.attribute("kind", self.kind.name());
        if self.transitions.iter().any(|t| t.count > 0) {
            let counts = Vec::from_iter(self.in_file_order().iter().map(|t| t.count.to_string()));
            dot.attribute(COUNTS, &counts.join(" "));
        }
        for state in 0..self.states {
            let label = self.state_output(state).map_or(format!("s{state}"), String::from);
            dot.state(state, &Label::of(&label), &[]);
        }
        for t in self.in_file_order() {
            let (input, output) = (&self.inputs[t.input], &self.outputs[t.output]);
            let mut label = match self.kind {
                Branching::Mdp => Label::of(input),
                _ => Label::mealy(input, output),
            };
            if self.kind.has_probabilities() {
                label = label.hiding(&[':']).then(":", &Label::of(&format!("{:?}", t.probability)));
            }
            dot.edge(t.from, t.to, &label, &[]);
        }
        dot.finish(self.initial)
    }
}
