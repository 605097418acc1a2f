//! The JSON form of a model. States are numbered by their place in `states`.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::diagram::{Diagram, Transition};
use super::error::{FileError, Result, cite};
use super::options::{ModelKind, ReadOptions};
use super::text::{CURLY_CAUSE, CURLY_QUOTES};
use crate::{Input, Output, State};

const FORMAT_VERSION: u64 = 1;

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
    let mut model: JsonModel =
        serde_json::from_str(text).map_err(|e| explain(text, &e).caused_by(e))?;
    if let Some(name) = &options.initial {
        let number = name.strip_prefix('s').unwrap_or(name).parse().ok();
        model.initial = number.filter(|&n| n < model.states.len()).ok_or_else(|| {
            FileError::new(format!("--initial names {}, which is no state's number", cite(name)))
        })?;
        model.also_initial.clear();
    }
    let mut diagram = model.into_diagram(text)?;
    diagram.kind = options.kind_for(diagram.kind)?;
    Ok(diagram)
}

/// One state or transition a line, so that files compare well.
pub(super) fn write(diagram: &Diagram) -> String {
    fn compact(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("strings and numbers always serialise")
    }
    fn list(text: &mut String, name: &str, entries: &[impl Serialize]) {
        *text += &format!(",\n  \"{name}\": [");
        for (index, entry) in entries.iter().enumerate() {
            *text += if index == 0 { "\n    " } else { ",\n    " };
            *text += &compact(entry);
        }
        *text += if entries.is_empty() { "]" } else { "\n  ]" };
    }
    let JsonModel { format_version, kind, inputs, initial, also_initial, states, transitions } =
        JsonModel::of(diagram);
    let mut text = format!("{{\n  \"format_version\": {format_version},\n  \"kind\": \"{kind}\"");
    text += &format!(",\n  \"inputs\": {},\n  \"initial\": {initial}", compact(&inputs));
    if !also_initial.is_empty() {
        text += &format!(",\n  \"also_initial\": {}", compact(&also_initial));
    }
    list(&mut text, "states", &states);
    list(&mut text, "transitions", &transitions);
    text + "\n}\n"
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
        let at =
            |key: &str, error: FileError| error.on_line(lines_of(source, key).next().unwrap_or(0));
        check_version(self.format_version).map_err(|error| at("format_version", error))?;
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
    match diagram.states.len() {
        count if number < count => Ok(State::new(number)),
        count => Err(FileError::new(format!(
            "there is no state {number}: `states` lists {count}, numbered from 0"
        ))),
    }
}

fn check_version(version: u64) -> Result<()> {
    match version {
        FORMAT_VERSION => Ok(()),
        0 => Err(FileError::new("format_version 0 does not exist")),
        _ => Err(FileError::new(format!(
            "format_version {version} is newer than this release reads ({FORMAT_VERSION}); \
             upgrade autolearn"
        ))),
    }
}

/// A newer format may differ in any way, so its version is the cause, whatever serde met first.
fn explain(text: &str, error: &serde_json::Error) -> FileError {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: u64,
    }
    if let Ok(Err(newer)) =
        serde_json::from_str(text).map(|v: Versioned| check_version(v.format_version))
    {
        return newer.on_line(lines_of(text, "format_version").next().unwrap_or(0));
    }
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let is_curly = line[line.floor_char_boundary(error.column().saturating_sub(1))..]
        .starts_with(CURLY_QUOTES);
    let message = if is_curly { CURLY_CAUSE.to_owned() } else { error.to_string() };
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = cause.replace("expected usize", "expected a state's number");
    let cause: String = cause.chars().take(200).collect();
    FileError::new(format!("not a JSON model: {cause}"))
        .on_line(error.line())
        .in_column(error.column())
}

/// The lines on which a key stands, which serde does not tell once it has succeeded.
fn lines_of<'t>(source: &'t str, key: &'t str) -> impl Iterator<Item = usize> + 't {
    let (mut line, mut counted) = (1, 0);
    source.match_indices(key).filter_map(move |(offset, _)| {
        let after = source[offset + key.len()..].strip_prefix('"')?;
        line += source[counted..offset].bytes().filter(|&byte| byte == b'\n').count();
        counted = offset;
        after.trim_start().starts_with(':').then_some(line)
    })
}
