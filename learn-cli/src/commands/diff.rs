//! How two models differ: in one word, or in every way.

use std::path::{Path, PathBuf};

use autolearn::report::witness;
use autolearn::{Difference, DynModel};
use clap::Args;
use learn_core::format::{FileError, Saved, check_writable, join_word, save_svg, write_whole};
use serde_json::json;

use super::operands::Two;
use crate::console::{Console, Result, Status, count, one_line, warn};

const EQUIVALENT: &str = "yes: the models are equivalent\n";

#[derive(Args)]
pub(crate) struct Compared {
    /// Take probabilities that differ by at most this for equal [default: 0.001, plus 4.5 standard
    /// errors of a learned model]
    #[arg(long, value_name = "P")]
    tolerance: Option<f64>,
    #[command(flatten)]
    models: Two,
}

impl Compared {
    fn bounds(&self) -> autolearn::Bounds {
        self.models.bounds.get().tolerance(self.tolerance)
    }
}

pub(super) fn equiv(compared: &Compared, console: &Console) -> Result {
    let (a, b) = compared.models.load()?;
    let Some(found) = a.compare(&b, compared.bounds())? else {
        console
            .result(EQUIVALENT, json!({ "holds": true, "witness": null, "a": null, "b": null }))?;
        return Ok(Status::Done);
    };
    let text = format!("no: the models differ\nwitness: {}", shown(&found));
    console.result(
        text,
        json!({ "holds": false, "witness": found.word, "a": found.a, "b": found.b }),
    )?;
    Ok(Status::No)
}

#[derive(Args)]
pub(crate) struct Diff {
    /// Draw both models as one, with what only one of them has in colour: .svg or .dot
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    compared: Compared,
}

impl Diff {
    pub(super) fn run(&self, console: &Console) -> Result {
        let picture = self.output.as_deref().map(Picture::at).transpose()?;
        let models = &self.compared.models;
        let ((a, b), bounds) = (models.load()?, self.compared.bounds());
        let names = [&models.a, &models.b].map(|path| path.to_string_lossy());
        let differences = a.diff(&b, bounds)?;
        let own_inputs = [inputs_beyond(&a, &b)?, inputs_beyond(&b, &a)?];

        let mut text = match differences.len() {
            0 => EQUIVALENT.to_owned(),
            kinds => format!("no: the models have {} of difference\n", count(kinds, "kind")),
        };
        for ((side, name), inputs) in ["A", "B"].iter().zip(&names).zip(&own_inputs) {
            text += &format!("{side}: {}\n", one_line(name));
            if !inputs.is_empty() {
                text +=
                    &format!("  inputs that only {side} has: {}\n", one_line(join_word(inputs)));
            }
        }
        text.extend(differences.iter().map(|found| format!("\n{}", shown(found))));
        if let Some(picture) = picture {
            let saved = picture.save(&a.draw_diff(&b, [&names[0], &names[1]], bounds)?)?;
            saved.warnings.iter().for_each(warn);
            text += &format!("\nwrote both models as one to {}\n", one_line(saved.path.display()));
        }
        let entry = |found: &Difference| json!({ "word": found.word, "a": found.a, "b": found.b });
        let json = json!({
            "holds": differences.is_empty(),
            "differences": Vec::from_iter(differences.iter().map(entry)),
            "inputs_only_in_a": own_inputs[0],
            "inputs_only_in_b": own_inputs[1],
        });
        console.result(text, json)?;
        Ok(if differences.is_empty() { Status::Done } else { Status::No })
    }
}

/// The word, and below it what each model says at its last step.
fn shown(difference: &Difference) -> String {
    let [a, b] = [&difference.a, &difference.b].map(|output| match output.as_deref() {
        None => "(no transition)".to_owned(),
        Some("") => "(the empty output)".to_owned(),
        Some(output) => one_line(output),
    });
    format!("{}\n  A: {a}\n  B: {b}\n", witness(&difference.word))
}

/// The inputs of a model that the other lacks.
fn inputs_beyond(model: &DynModel, other: &DynModel) -> Result<Vec<String>> {
    let (own, other) = (model.summary()?.inputs, other.summary()?.inputs);
    let shared: std::collections::HashSet<_> = other.names().into_iter().collect();
    Ok(own.names().into_iter().filter(|name| !shared.contains(name)).map(str::to_owned).collect())
}

/// Where the picture goes.
enum Picture<'p> {
    Svg(&'p Path),
    Dot(&'p Path),
}

impl<'p> Picture<'p> {
    /// Fails before any work is done if the picture could not be saved.
    fn at(path: &'p Path) -> Result<Self, FileError> {
        let picture = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("svg") => Self::Svg(path),
            Some("dot" | "gv") => Self::Dot(path),
            _ => return Err(FileError::new("a difference is drawn as .svg or .dot").in_file(path)),
        };
        check_writable(path).map(|()| picture)
    }

    fn save(&self, dot: &str) -> Result<Saved, FileError> {
        match *self {
            Self::Svg(path) => save_svg(path, dot, || dot.to_owned()),
            Self::Dot(path) => write_whole(path, dot).map(|()| Saved::new(path)),
        }
    }
}
