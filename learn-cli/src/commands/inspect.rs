//! Looking at one model or one word.

use bench_suite::registry::Inputs;
use clap::Args;
use learn_core::format::{join_word, split_word};
use learn_session::files::AnyModel;
use learn_session::{DataWord, Signature, bound, snf};
use serde_json::{Map, json};

use super::operands::{Acceptor, One};
use crate::console::{Console, Result, Status, warn};
use crate::summary::Summary;

pub(super) fn info(arguments: &One, console: &Console) -> Result {
    let model = arguments.load()?;
    let summary = Summary::of(&model);
    let Summary { kind, states, transitions, registers, inputs } = &summary;
    let mut json = summary.json();
    let mut text = format!("kind: {kind}\nstates: {states}\ntransitions: {transitions}\n");
    if let Some(automaton) = model.automaton() {
        let (labels, class) = (automaton.signature(), automaton.class());
        let (symbolically, data) =
            (automaton.is_symbolically_deterministic(), automaton.is_data_deterministic());
        let arities = labels.iter().map(|(label, arity)| (label.to_owned(), arity.into()));
        json["arities"] = arities.collect::<Map<_, _>>().into();
        json["class"] = class.to_string().into();
        json["symbolically_deterministic"] = symbolically.into();
        json["data_deterministic"] = data.into();
        let [symbolically, data] = [symbolically, data].map(|is| if is { "yes" } else { "no" });
        text += &format!("labels: {labels}\nregisters: {registers}\nclass: {class}\n");
        text +=
            &format!("symbolically deterministic: {symbolically}\ndata deterministic: {data}\n");
    } else {
        text += &format!("inputs ({}): {}\n", inputs.names().len(), join_word(inputs.names()));
    }
    console.result(text, json)?;
    Ok(Status::Done)
}

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    model: One,
    /// Symbols apart by spaces, or data letters such as `join(145) forw(145,978)`; '' is the
    /// empty word
    #[arg(required = true, help_heading = None)]
    word: Vec<String>,
}

impl Run {
    pub(super) fn run(&self, console: &Console) -> Result {
        let (model, text) = (self.model.load()?, self.word.join(" "));
        if let AnyModel::Mealy(machine) | AnyModel::Moore(machine) = &model {
            let outputs = machine.run(&split_word(&text)?)?;
            let lines: String = outputs.iter().map(|output| format!("{output}\n")).collect();
            console.result(lines, json!({ "outputs": outputs }))?;
            return Ok(Status::Done);
        }
        let known = Inputs::of(&model);
        let accepted = match self.model.acceptor_of(model)? {
            Acceptor::Dfa(dfa) => {
                let word = split_word(&text)?;
                warn_of_unknown(word.iter().map(String::as_str), &known);
                dfa.accepts(&word)
            }
            Acceptor::Data(automaton) => {
                let word: DataWord<String> = text.parse()?;
                automaton.signature().union(&Signature::of(&word)?)?;
                warn_of_unknown(word.iter().map(|letter| letter.label()), &known);
                let in_bound =
                    self.model.bounds.max_registers.is_none_or(|most| bound(&word) <= most);
                in_bound && automaton.accepts(&word)
            }
        };
        console.result(
            if accepted { "accept\n" } else { "reject\n" },
            json!({ "accepted": accepted }),
        )?;
        Ok(Status::Done)
    }
}

/// Such a word is rightly rejected, but more often than not it is a slip of the pen.
fn warn_of_unknown<'a>(mut word: impl Iterator<Item = &'a str>, known: &Inputs) {
    let known = known.names();
    if let Some(unknown) = word.find(|name| !known.contains(name)) {
        warn(format_args!("the model has no input `{unknown}`"));
    }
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
