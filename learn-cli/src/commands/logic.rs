//! The commands that take or give formulas.

use std::path::PathBuf;

use autolearn::Inputs;
use clap::Args;
use learn_core::format::join_word;
use learn_session::files::AnyModel;
use learn_session::logic::Sentence;
use learn_session::{SessionAutomaton, Signature};
use serde_json::json;

use super::operands::One;
use crate::console::{Console, Result, Status};
use crate::options::{Bounds, Destination, load_sentence};

#[derive(Args)]
pub(crate) struct Compile {
    /// A file with one sentence. Outside session MSO it needs --max-registers
    formula_file: PathBuf,
    /// The labels and their arities (1 if left out), as in req/1,forw/2,commit/0
    #[arg(long)]
    labels: Signature,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    bounds: Bounds,
}

impl Compile {
    pub(super) fn run(&self, console: &Console) -> Result {
        self.destination.deliver(console, Inputs::Labels(self.labels.clone()).usual_kind(), || {
            let sentence = load_sentence(&self.formula_file, names(&self.labels))?;
            Ok(AnyModel::Session(sentence.compile(&self.labels, self.bounds.get().limits())?)
                .into())
        })
    }
}

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    model: One,
    /// A file with one sentence
    #[arg(help_heading = None)]
    formula_file: PathBuf,
}

impl Check {
    pub(super) fn run(&self, console: &Console) -> Result {
        let (model, limits) = (self.model.acceptor()?, self.model.bounds.get().limits());
        let model = model.value::<AnyModel>()?.clone().determinized()?;
        let sentence = load_sentence(&self.formula_file, Inputs::of(&model).names())?;
        let witness = match (&model, model.automaton()) {
            (AnyModel::Dfa(dfa), _) => sentence.dfa_violation(dfa, limits)?.map(join_word),
            (_, Some(automaton)) => sentence.violation(automaton, limits)?.map(|w| w.to_string()),
            _ => return Err("the model has no language".into()),
        };
        console.answer(
            witness,
            "every word of the model satisfies the sentence",
            "a word of the model violates the sentence",
        )
    }
}

pub(super) fn formula(model: &One, console: &Console) -> Result {
    let loaded = model.acceptor()?;
    let Some(automaton) = loaded.value().ok().and_then(AnyModel::automaton) else {
        let (path, kind) = (model.path().display(), loaded.kind().noun());
        return Err(format!("{path} is {kind}; --kind session reads its inputs as labels").into());
    };
    let automaton = match SessionAutomaton::try_from(automaton.clone()) {
        Ok(as_drawn) if model.bounds.max_registers.is_none() => as_drawn,
        _ => automaton.canonical(model.bounds.get().limits())?,
    };
    let sentence = Sentence::of_automaton(&automaton)?.to_string();
    let labels = automaton.signature().to_string();
    let json = json!({ "formula": sentence, "labels": labels });
    console.result(format_args!("# labels: {labels}\n{sentence}\n"), json)?;
    Ok(Status::Done)
}

fn names(labels: &Signature) -> impl Iterator<Item = &str> {
    labels.iter().map(|(label, _)| label)
}
