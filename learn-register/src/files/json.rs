//! JSON. Locations are numbered by their place in `states`.

use learn_core::format::{FileError, cite};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Result;
use super::notation::{Header, Spelled, joined};
use super::parser::Parser;
use crate::RegisterMachine;

const FORMAT_VERSION: u64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a model")]
struct Model {
    #[serde(rename = "format_version")]
    _format_version: u64,
    #[serde(rename = "kind")]
    _kind: String,
    inputs: Vec<String>,
    #[serde(default)]
    outputs: Vec<String>,
    #[serde(default)]
    constants: Vec<String>,
    #[serde(default)]
    registers: usize,
    #[serde(default)]
    initial_values: Vec<String>,
    max_registers: Option<usize>,
    initial: usize,
    states: Vec<Location>,
    transitions: Vec<Edge>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a state")]
struct Location {}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a transition")]
struct Edge {
    from: usize,
    input: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    guard: String,
    output: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    assignments: String,
    /// Null beyond the bound, and where the output is undefined. It may not be left out.
    #[serde(deserialize_with = "Option::deserialize")]
    to: Option<usize>,
}

pub(super) fn read(text: &str, initial: Option<&str>) -> Result<RegisterMachine> {
    check_version(text)?;
    let model: Model = serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let cause: String = cause.replace(char::is_control, " ").chars().take(300).collect();
        let located = FileError::new(format!("not a JSON model: {cause}")).on_line(error.line());
        located.in_column(error.column()).caused_by(error)
    })?;
    let count = model.states.len();
    let location = |number: usize| match number < count {
        true => Ok(number),
        false => Err(FileError::new(format!(
            "there is no state {number}: `states` lists {count}, numbered from 0"
        ))),
    };
    let at = |key: &'static str| {
        move |error: FileError| error.on_line(lines_of(text, key).next().unwrap_or(0))
    };
    let mut parser =
        Parser::new(count, model.registers, model.max_registers).map_err(at("registers"))?;
    parser.inputs(&model.inputs.join(", ")).map_err(at("inputs"))?;
    parser.outputs(&model.outputs.join(", ")).map_err(at("outputs"))?;
    parser.constants(&model.constants.join(", ")).map_err(at("constants"))?;
    parser.initial_values(&model.initial_values.join(", ")).map_err(at("initial_values"))?;
    let mut lines = lines_of(text, "from");
    for Edge { from, input, guard, output, assignments, to } in model.transitions {
        let (label, line) = (Spelled { input, guard, output, assignments }.label(), lines.next());
        let mut add = || parser.transition(location(from)?, &label, to.map(location).transpose()?);
        add().map_err(|error| error.on_line(line.unwrap_or(0)))?;
    }
    let named = initial.map(|name| {
        let unknown = |_| {
            FileError::new(format!("--initial names {}, which is no state's number", cite(name)))
        };
        name.strip_prefix('s').unwrap_or(name).parse().map_err(unknown)
    });
    parser.finish(location(named.transpose()?.unwrap_or(model.initial)).map_err(at("initial"))?)
}

/// A newer format may differ in any way, so its version is looked at first.
fn check_version(text: &str) -> Result<()> {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: u64,
    }
    let cause = match serde_json::from_str(text).map(|own: Versioned| own.format_version) {
        Ok(FORMAT_VERSION) | Err(_) => return Ok(()),
        Ok(0) => "format_version 0 does not exist".to_owned(),
        Ok(newer) => format!(
            "format_version {newer} is newer than this release reads ({FORMAT_VERSION}); upgrade autolearn"
        ),
    };
    Err(FileError::new(cause).on_line(lines_of(text, "format_version").next().unwrap_or(0)))
}

/// The line of each place where a key stands.
fn lines_of<'t>(text: &'t str, key: &str) -> impl Iterator<Item = usize> + use<'t> {
    let key = format!("\"{key}\"");
    text.lines()
        .zip(1..)
        .flat_map(move |(line, number)| std::iter::repeat_n(number, line.matches(&key).count()))
}

/// One state or transition a line, so that files compare well.
pub(super) fn write(machine: &RegisterMachine) -> String {
    fn rows(entries: impl Iterator<Item = impl Serialize>) -> String {
        let rows = joined(
            entries.map(|own| format!("\n    {}", serde_json::to_string(&own).unwrap_or_default())),
            ",",
        );
        format!("[{rows}{}]", if rows.is_empty() { "" } else { "\n  " })
    }
    let Header { inputs, outputs, constants, initial_values } = machine.header();
    let edges =
        machine.spelled().map(|(from, own, Spelled { input, guard, output, assignments })| Edge {
            from,
            input,
            guard,
            output,
            assignments,
            to: own.effect.target,
        });
    let fields: [(_, Value); _] = [
        ("format_version", FORMAT_VERSION.into()),
        ("kind", RegisterMachine::KIND.into()),
        ("inputs", inputs.into()),
        ("outputs", outputs.into()),
        ("constants", constants.into()),
        ("registers", machine.register_count().into()),
        ("initial_values", initial_values.into()),
        ("max_registers", machine.bound.into()),
        ("initial", machine.initial.into()),
    ];
    let lists = [
        ("states", rows(machine.locations.iter().map(|_| Location {}))),
        ("transitions", rows(edges)),
    ];
    let fields = fields.into_iter().map(|(name, value)| (name, value.to_string())).chain(lists);
    format!(
        "{{\n{}\n}}\n",
        joined(fields.map(|(name, value)| format!("  \"{name}\": {value}")), ",\n")
    )
}
