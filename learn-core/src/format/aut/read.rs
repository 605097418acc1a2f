//! From a labelled transition system to a Mealy machine or an acceptor.

use super::lines::{self, ACCEPT, HIDDEN, Lts, Step};
use crate::format::diagram::{Diagram, Transition};
use crate::format::dot::Label;
use crate::format::error::{FileError, Result, cite};
use crate::format::loaded::{Assumptions, Loaded};
use crate::format::nondeterminism::EMPTY_MOVE;
use crate::format::options::{EdgeLabels, ModelKind, ReadOptions};
use crate::{Input, Output, State};

pub(in crate::format) fn read(text: &str, options: &ReadOptions) -> Result<Loaded<Diagram>> {
    let mut assumptions = Assumptions::new();
    let mut lts = lines::parse(text, &mut assumptions)?;
    let numbered = |name: &str| name.parse().ok().filter(|&state| state < lts.states);
    lts.initial = options.chosen_initial(numbered)?.unwrap_or(lts.initial);
    let labels: Vec<_> = lts.labels.iter().map(|&written| label(written)).collect();
    let value = match options.kind {
        Some(ModelKind::Mealy) => match slashed(&lts, &labels) {
            Ok(mealy) => mealy,
            Err(step) => alternating(&lts, &labels).ok_or_else(|| {
                let label = cite(&labels[step.label as usize].text());
                let cause = format!(
                    "{label} does not read `input/output`, nor do inputs and outputs take turns"
                );
                FileError::new(cause).on_line(step.line as usize)
            })?,
        },
        None if !labels.is_empty()
            && let Ok(mealy) = slashed(&lts, &labels) =>
        {
            mealy
        }
        None if takes_turns(&lts, &labels)
            && let Some(mealy) = alternating(&lts, &labels) =>
        {
            let reading = "each `?input` and the `!output` after it were read as one transition of a Mealy machine";
            assumptions.push(format!("{reading}; --kind dfa says otherwise"));
            mealy
        }
        _ => acceptor(&lts, &labels, options, &mut assumptions)?,
    };
    Ok(Loaded { value, assumptions })
}

/// A backslash is an ordinary character here.
fn label(written: &str) -> Label<'static> {
    let inside = written.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    Label::escaped(inside.unwrap_or(written).replace('\\', r"\\"))
}

fn transition(step: &Step, (input, output): (Input, Output)) -> Transition {
    let (from, to) = (State::new(step.from as usize), State::new(step.to as usize));
    Transition { from, input, output, to, line: step.line }
}

/// The Mealy machine whose labels read `input/output`, or the first step that does not.
fn slashed(lts: &Lts, labels: &[Label]) -> Result<Diagram, Step> {
    let mut diagram = Diagram::empty(ModelKind::Mealy);
    let intern = |label: &Label| {
        let (input, output) = label.input_output().filter(|(input, _)| !input.is_empty())?;
        let input = Input::new(diagram.inputs.insert(input.text()));
        Some((input, Output::new(diagram.outputs.insert(output.text()))))
    };
    let ids: Vec<_> = labels.iter().map(intern).collect();
    for step in &lts.steps {
        diagram.transitions.push(transition(step, ids[step.label as usize].ok_or(*step)?));
    }
    diagram.states = vec![Output::NONE; lts.states];
    diagram.start_at(&[lts.initial]);
    Ok(diagram)
}

/// The label without its mark of direction, if it has this one.
fn unmarked<'l>(label: &'l Label, mark: char) -> Option<Label<'l>> {
    label.0.strip_prefix(mark).or(label.0.strip_suffix(mark)).map(Label::escaped)
}

/// Whether marks say that the system starts with an input, and that outputs and inputs take turns.
fn takes_turns(lts: &Lts, labels: &[Label]) -> bool {
    let mut awaits_input = vec![None; lts.states];
    awaits_input[lts.initial] = Some(true);
    let fits = |step: &Step| {
        let has = |mark| unmarked(&labels[step.label as usize], mark).is_some();
        let is_input = has('?');
        let mut is = |state: u32, role| *awaits_input[state as usize].get_or_insert(role) == role;
        is_input != has('!') && is(step.from, is_input) && is(step.to, !is_input)
    };
    !lts.steps.is_empty() && lts.steps.iter().all(fits)
}

/// The Mealy machine in which each input leads to a state with just one step, its output.
fn alternating(lts: &Lts, labels: &[Label]) -> Option<Diagram> {
    let mut leaving = vec![Vec::new(); lts.states];
    lts.steps.iter().for_each(|step| leaving[step.from as usize].push(step));
    let symbol = |step: &Step, mark| {
        let label = &labels[step.label as usize];
        unmarked(label, mark).map_or_else(|| label.text(), |bare| bare.text())
    };
    let mut diagram = Diagram::empty(ModelKind::Mealy);
    let (mut inputs, mut outputs) = (vec![None; labels.len()], vec![None; labels.len()]);
    let mut states: crate::Alphabet<usize> = [lts.initial].into_iter().collect();
    while let Some(&old) = states.get(diagram.states.len()) {
        let from = State::new(diagram.states.len());
        diagram.states.push(Output::NONE);
        for &ask in &leaving[old] {
            let &[reply] = &leaving[ask.to as usize][..] else { return None };
            let input = inputs[ask.label as usize]
                .get_or_insert_with(|| diagram.inputs.insert(symbol(ask, '?')));
            let output = outputs[reply.label as usize]
                .get_or_insert_with(|| diagram.outputs.insert(symbol(reply, '!')));
            let (input, output) = (Input::new(*input), Output::new(*output));
            let to = State::new(states.insert(reply.to as usize));
            diagram.transitions.push(Transition { from, input, output, to, line: ask.line });
        }
    }
    Some(diagram)
}

fn acceptor(
    lts: &Lts,
    labels: &[Label],
    options: &ReadOptions,
    assumptions: &mut Assumptions,
) -> Result<Diagram> {
    let mut diagram = Diagram::empty(options.kind_for(ModelKind::Dfa)?);
    let may_hide = matches!(options.kind, None | Some(ModelKind::Nfa))
        && options.edge_labels != Some(EdgeLabels::Whole);
    let is_hidden = |step: &Step| {
        let label = step.label as usize;
        may_hide && (labels[label].0 == HIDDEN || lts.labels.get(label) == Some(&"i"))
    };
    let is_mark = |step: &Step| step.from == step.to && labels[step.label as usize].0 == ACCEPT;
    diagram.states = vec![(!lts.steps.iter().any(is_mark)).into(); lts.states];
    let mut inputs = vec![None; labels.len()];
    for step in lts.steps.iter().filter(|step| !is_hidden(step)) {
        if is_mark(step) {
            diagram.states[step.from as usize] = Output::ACCEPT;
            continue;
        }
        let label = step.label as usize;
        let input =
            *inputs[label].get_or_insert_with(|| diagram.inputs.insert(labels[label].text()));
        diagram.transitions.push(transition(step, (Input::new(input), Output::NONE)));
    }
    if let Some(step) = lts.steps.iter().find(|step| is_hidden(step)) {
        assumptions.push(format!(
            "`{}` on line {} was read as a hidden step, so this is an NFA; --edge-labels whole says otherwise",
            labels[step.label as usize].0, step.line
        ));
        diagram.kind = ModelKind::Nfa;
    }
    diagram.settle_branching(options, assumptions)?;
    diagram.refuse_epsilon_symbol()?;
    for step in lts.steps.iter().filter(|step| is_hidden(step)) {
        let input = Input::new(diagram.inputs.intern(EMPTY_MOVE));
        diagram.transitions.push(transition(step, (input, Output::NONE)));
    }
    diagram.start_at(&[lts.initial]);
    Ok(diagram)
}
