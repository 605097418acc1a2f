//! Looking at one model or one word.

use autolearn::{Inputs, Summary};
use clap::Args;
use learn_core::format::join_word;
use learn_session::{DataWord, Signature, bound, snf};
use serde_json::json;

use super::operands::One;
use crate::console::{Console, Result, Status, one_line};

pub(super) fn info(arguments: &One, console: &Console) -> Result {
    let model = arguments.load()?;
    let summary = model.summary()?;
    let Summary { kind, states, transitions, registers, inputs, .. } = &summary;
    let mut json = summary.to_json();
    let mut text = format!("kind: {kind}\nstates: {states}\ntransitions: {transitions}\n");
    text += &match inputs {
        Inputs::Labels(labels) => format!("labels: {}\nregisters: {registers}\n", one_line(labels)),
        _ => {
            format!("inputs ({}): {}\n", inputs.names().len(), one_line(join_word(inputs.names())))
        }
    };
    for fact in model.facts()? {
        if !fact.text.is_empty() {
            text += &format!("{}: {}\n", fact.name, one_line(&fact.text));
        }
        json[fact.key()] = fact.json.clone();
    }
    console.result(text, json)?;
    Ok(Status::Done)
}

#[derive(Args)]
pub(crate) struct Snf {
    /// Data letters such as `join(145) forw(145,978) commit`
    #[arg(required = true)]
    word: Vec<String>,
}

impl Snf {
    pub(super) fn run(&self, console: &Console) -> Result {
        let word: DataWord<String> = self.word.join(" ").parse()?;
        Signature::of(&word)?;
        let (form, bound) = (snf(&word).to_string(), bound(&word));
        console
            .result(format_args!("{form}\n{bound}\n"), json!({ "snf": form, "bound": bound }))?;
        Ok(Status::Done)
    }
}
