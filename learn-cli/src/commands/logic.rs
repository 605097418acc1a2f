//! The commands that take or give formulas.

use std::path::PathBuf;

use autolearn::report::{steps, witness};
use autolearn::{Inputs, Replies};
use clap::Args;
use learn_session::files::AnyModel;
use learn_session::logic::{Sentence, Specification, Violation};
use learn_session::{SessionAutomaton, Signature};
use serde_json::json;

use super::operands::One;
use crate::console::{Console, Result, Status, warn};
use crate::options::{Bounds, Destination, disclosed, load_sentence};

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
    /// A sentence, a formula of temporal logic (.ltl), or an automaton that describes a bug (.dot)
    #[arg(help_heading = None)]
    formula_file: PathBuf,
}

impl Check {
    pub(super) fn run(&self, console: &Console) -> Result {
        let model = self.model.load()?;
        let property = disclosed(&self.formula_file, Specification::load(&self.formula_file)?);
        let checked = model.check(&property, self.model.bounds.get())?;
        let warnings: Vec<_> = checked.unknown_symbols.iter().map(ToString::to_string).collect();
        warnings.iter().for_each(|warning| warn(format_args!("{warning}")));

        let (violation, has_outputs) =
            (checked.violation.as_ref(), model.kind().replies() != Replies::Verdicts);
        let noun = if has_outputs { "run" } else { "word" };
        let text = match violation {
            None => format!("yes: every {noun} of the model satisfies the property\n"),
            Some(run) => format!("no: a {noun} of the model violates the property\n{}", shown(run)),
        };
        let (holds, word) = (violation.is_none(), violation.map(Violation::word));
        let mut json = json!({ "holds": holds, "witness": word, "warnings": warnings });
        if has_outputs {
            json["outputs"] = json!(violation.map(Violation::outputs));
        }
        console.result(text, json)?;
        Ok(if holds { Status::Done } else { Status::No })
    }
}

/// The witness as `run` takes it, and then a line for each step that has an output.
fn shown(run: &Violation) -> String {
    format!("witness: {}\n{}", witness(&run.word()), steps(run.inputs(), run.outputs()))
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
