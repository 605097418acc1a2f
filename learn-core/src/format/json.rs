//! The JSON form of a model. States are numbered by their place in `states`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::diagram::{Diagram, Transition};
use super::error::{FileError, Result, cite};
use super::json_text::{FORMAT_VERSION, Writer, at_key, check_version, lines_of};
use super::json_text::{listed_state, named_state, parse};
use super::options::{ModelKind, ReadOptions};
use crate::{Input, Output, State};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a model")]
pub(super) struct JsonModel<'a> {
    format_version: u64,
    kind: String,
    /// For data words, the labels with their arities.
    inputs: Vec<String>,
    initial: usize,
    /// The other initial states of an NFA.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    also_initial: Vec<usize>,
    #[serde(borrow)]
    states: Vec<StateEntry<'a>>,
    #[serde(borrow)]
    transitions: Vec<TransitionEntry<'a>>,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state")]
struct StateEntry<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    accepting: Option<bool>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    output: Option<Text<'a>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a transition")]
struct TransitionEntry<'a> {
    from: usize,
    #[serde(borrow)]
    input: Text<'a>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    output: Option<Text<'a>>,
    to: usize,
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Diagram> {
    let mut model: JsonModel = parse(text)?;
    if let Some(name) = &options.initial {
        model.initial = named_state(name, model.states.len())?;
        model.also_initial.clear();
    }
    let mut diagram = model.into_diagram(text)?;
    diagram.kind = options.kind_for(diagram.kind)?;
    Ok(diagram)
}

pub(super) fn write(diagram: &Diagram) -> String {
    let JsonModel { kind, inputs, initial, also_initial, states, transitions, .. } =
        JsonModel::of(diagram);
    let mut writer = Writer::new(&kind).field("inputs", &inputs).field("initial", &initial);
    if !also_initial.is_empty() {
        writer = writer.field("also_initial", &also_initial);
    }
    writer.list("states", states).list("transitions", transitions).finish()
}

impl<'a> JsonModel<'a> {
    pub(super) fn of(diagram: &'a Diagram) -> Self {
        let acceptor = diagram.kind.is_acceptor();
        let text = |id: Output| diagram.outputs.get(id.index()).map(|o| Text(o.into()));
        let state = |&output: &Output| StateEntry {
            accepting: acceptor.then_some(output == Output::ACCEPT),
            output: text(output).filter(|_| !acceptor),
        };
        let transition = |t: &Transition| TransitionEntry {
            from: t.from.index(),
            input: Text(diagram.inputs[t.input].as_str().into()),
            output: text(t.output),
            to: t.to.index(),
        };
        Self {
            format_version: FORMAT_VERSION,
            kind: diagram.kind.to_string(),
            inputs: match diagram.kind.has_data() {
                true => diagram.labels.clone(),
                false => diagram.inputs.iter().cloned().collect(),
            },
            initial: 0,
            also_initial: diagram.other_initials.iter().map(|state| state.index()).collect(),
            states: diagram.states.iter().map(state).collect(),
            transitions: diagram.transitions.iter().map(transition).collect(),
        }
    }

    /// `source` is the text that the model was read from, if any, and gives errors a line.
    pub(super) fn into_diagram(self, source: &str) -> Result<Diagram> {
        let at = |key, error| at_key(source, key, error);
        check_version(source, self.format_version)?;
        let kind: ModelKind = self.kind.parse().map_err(|error| at("kind", error))?;
        let mut diagram = Diagram::empty(kind);
        match kind.has_data() {
            true => diagram.labels = self.inputs,
            false => diagram.inputs = self.inputs.into_iter().collect(),
        }
        for (index, entry) in self.states.iter().enumerate() {
            let output = entry.output_in(&mut diagram).map_err(|wants| {
                at("states", FileError::new(format!("state {index}: a {kind} state has {wants}")))
            })?;
            diagram.states.push(output);
        }
        if kind != ModelKind::Nfa && !self.also_initial.is_empty() {
            return Err(at("also_initial", FileError::new("only an nfa has `also_initial`")));
        }
        let initials = [&[self.initial], &self.also_initial[..]].concat();
        for &initial in &initials {
            state_in(&diagram, initial).map_err(|error| at("initial", error))?;
        }
        let mut lines = lines_of(source, "from");
        for entry in &self.transitions {
            let line = lines.next().unwrap_or(0);
            let transition = entry.resolve(&mut diagram, line).map_err(|e| e.on_line(line))?;
            diagram.transitions.push(transition);
        }
        diagram.start_at(&initials);
        Ok(diagram)
    }
}

impl StateEntry<'_> {
    /// The state's output, or what it should have had.
    fn output_in(&self, diagram: &mut Diagram) -> Result<Output, &'static str> {
        match (diagram.kind, self.accepting, &self.output) {
            (ModelKind::Mealy, None, None) => Ok(Output::NONE),
            (ModelKind::Mealy, ..) => Err("no fields"),
            (ModelKind::Moore, None, Some(Text(o))) => {
                Ok(Output::new(diagram.outputs.intern(&**o)))
            }
            (ModelKind::Moore, ..) => Err("an `output` and nothing else"),
            (_, Some(accepting), None) => Ok(accepting.into()),
            _ => Err("`accepting` and nothing else"),
        }
    }
}

impl TransitionEntry<'_> {
    fn resolve(&self, diagram: &mut Diagram, line: usize) -> Result<Transition> {
        let (from, to) = (state_in(diagram, self.from)?, state_in(diagram, self.to)?);
        let symbol = &*self.input.0;
        let input = match diagram.inputs.index_of(symbol) {
            Some(index) => index,
            None if diagram.kind.has_data() => diagram.inputs.intern(symbol),
            None => return Err(FileError::new(format!("{} is not in `inputs`", cite(symbol)))),
        };
        let output = match (&self.output, diagram.kind == ModelKind::Mealy) {
            (Some(Text(output)), true) => Output::new(diagram.outputs.intern(&**output)),
            (None, false) => Output::NONE,
            (None, true) => return Err(FileError::new("a mealy transition needs an `output`")),
            (Some(_), false) => {
                return Err(FileError::new("only a mealy transition has an `output`"));
            }
        };
        Ok(Transition { from, input: Input::new(input), output, to, line: line as u32 })
    }
}

fn state_in(diagram: &Diagram, number: usize) -> Result<State> {
    listed_state(number, diagram.states.len()).map(State::new)
}
