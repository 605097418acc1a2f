//! JSON. Locations are numbered by their place in `states`.

use learn_core::format::json_text::{Writer, at_key, check_version, lines_of};
use learn_core::format::json_text::{listed_state, named_state, parse};
use serde::{Deserialize, Serialize};

use super::Result;
use super::notation::{Header, Spelled};
use super::parser::Parser;
use crate::RegisterMachine;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a model")]
struct Model {
    format_version: u64,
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
    let model: Model = parse(text)?;
    check_version(text, model.format_version)?;
    let count = model.states.len();
    let location = |number| listed_state(number, count);
    let at = |key| move |error| at_key(text, key, error);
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
    let initial = match initial {
        Some(name) => named_state(name, count)?,
        None => location(model.initial).map_err(at("initial"))?,
    };
    parser.finish(initial)
}

pub(super) fn write(machine: &RegisterMachine) -> String {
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
    Writer::new(RegisterMachine::KIND)
        .field("inputs", &inputs)
        .field("outputs", &outputs)
        .field("constants", &constants)
        .field("registers", &machine.register_count())
        .field("initial_values", &initial_values)
        .field("max_registers", &machine.bound)
        .field("initial", &machine.initial)
        .list("states", machine.locations.iter().map(|_| Location {}))
        .list("transitions", edges)
        .finish()
}
