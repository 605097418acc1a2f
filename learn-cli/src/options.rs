//! Options that several commands share, and the reading and writing of files that they steer.

use std::path::{Path, PathBuf};
use std::time::Duration;

use autolearn::{DynKind, DynModel, Registry};
use clap::Args;
use clap::builder::RangedU64ValueParser;
use learn_core::format::{EdgeLabels, FileError, Loaded, ReadOptions, read_text};
use learn_session::logic::Sentence;
use learn_session::{Limits, MAX_REGISTERS};

use crate::console::{Console, Result, Status, one_line, warn};

#[derive(Args)]
#[command(next_help_heading = "Reading models")]
pub(crate) struct Reading {
    #[arg(long, help = kind_help(), value_parser = |name: &str| Registry::standard().kind(name))]
    pub(crate) kind: Option<DynKind>,
    /// The initial state, for a file that does not mark one
    #[arg(long, value_name = "STATE")]
    initial: Option<String>,
    /// Whether a DOT label such as `a,b` is several inputs (split) or one (whole)
    #[arg(long, value_name = "split|whole")]
    edge_labels: Option<EdgeLabels>,
}

impl Reading {
    pub(crate) fn options(&self) -> autolearn::Reading {
        let mut options = ReadOptions::new();
        if let Some(state) = &self.initial {
            options = options.initial(state);
        }
        if let Some(labels) = self.edge_labels {
            options = options.edge_labels(labels);
        }
        autolearn::Reading::from(options).kind(self.kind)
    }

    pub(crate) fn load(&self, path: &Path) -> Result<DynModel> {
        Ok(disclosed(path, Registry::standard().load(path, &self.options())?))
    }
}

fn kind_help() -> String {
    let kinds: Vec<_> = Registry::standard().kinds().into_iter().map(DynKind::name).collect();
    format!("What a file or system is: {} [default for files: detected]", kinds.join(", "))
}

/// Tells the user what was assumed to read a file.
pub(crate) fn disclosed<T>(path: &Path, loaded: Loaded<T>) -> T {
    for assumption in &loaded.assumptions {
        warn(format_args!("{}: {assumption}", path.display()));
    }
    loaded.value
}

/// Reads a formula that may name only these labels.
pub(crate) fn load_sentence<'a>(
    path: &Path,
    labels: impl IntoIterator<Item = &'a str>,
) -> Result<Sentence> {
    let in_file = |error| FileError::new(error).in_file(path);
    let sentence: Sentence = disclosed(path, read_text(path)?).parse().map_err(in_file)?;
    sentence.check_labels(labels).map_err(in_file)?;
    Ok(sentence)
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Bounds {
    /// Only data words in which at most K sessions overlap [default: a session automaton's own
    /// registers]
    #[arg(long, value_name = "K", value_parser = register_count())]
    pub(crate) max_registers: Option<usize>,
    /// Give up on a construction that outgrows N states
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_MAX_STATES, value_parser = positive())]
    pub(crate) max_states: usize,
}

impl Bounds {
    pub(crate) fn get(&self) -> autolearn::Bounds {
        autolearn::Bounds::new().max_states(self.max_states).max_registers(self.max_registers)
    }
}

#[derive(Args)]
#[command(next_help_heading = None)]
pub(crate) struct Destination {
    /// Write the model to a file, whole or not at all. The extension picks the format: .dot, .json,
    /// .svg, or one of the kind's own
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl Destination {
    /// Fails before any work is done if its result could not be saved.
    pub(crate) fn check(&self, kind: DynKind) -> Result<()> {
        Ok(self.output.iter().try_for_each(|path| kind.check_destination(path))?)
    }

    /// Saves the model if a file is given, and returns where it went.
    pub(crate) fn save(&self, model: &DynModel) -> Result<Option<PathBuf>> {
        let Some(path) = &self.output else { return Ok(None) };
        let saved = model.save(path)?;
        saved.warnings.iter().for_each(warn);
        Ok(Some(saved.path))
    }

    /// Makes a model, and saves it or else prints it.
    pub(crate) fn deliver(
        &self,
        console: &Console,
        kind: DynKind,
        make: impl FnOnce() -> Result<DynModel>,
    ) -> Result {
        self.check(kind)?;
        let model = make()?;
        let summary = model.summary()?;
        let mut json = summary.to_json();
        let text = match self.save(&model)? {
            Some(path) => format!("wrote {summary} to {}\n", one_line(path.display())),
            None if console.wants_json() => {
                json["model"] = model.write("json")?.parse()?;
                String::new()
            }
            None => model.to_text()?,
        };
        console.result(text, json)?;
        Ok(Status::Done)
    }
}

pub(crate) fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

pub(crate) fn register_count() -> impl Fn(&str) -> Result<usize, String> + Clone {
    |text| {
        let registers = text.parse().ok().filter(|number| (1..=MAX_REGISTERS).contains(number));
        registers.ok_or_else(|| {
            format!("the number of registers is from 1 to the limit of {MAX_REGISTERS}")
        })
    }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    seconds
        .filter(|time| !time.is_zero())
        .ok_or_else(|| "expected a number of seconds above 0".into())
}
