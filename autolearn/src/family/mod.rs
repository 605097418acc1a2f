//! What a family of models tells the registry. The command, the benchmark grid and the Python
//! package know models only through this.

mod kind;
mod model;
mod questions;
mod summary;

use std::path::Path;

pub use kind::{DynKind, Replies};
use learn_core::format::{Document, FileError, Loaded, ReadOptions, Saved};
use learn_core::{Error, Learned, Result};
use learn_session::logic::Specification;
pub use model::DynModel;
pub use questions::{Answer, Bounds, Difference, Operation, Reply, Wanted};
pub use summary::{Doubt, Fact, Summary};

use crate::checking::{Checked, cannot_check};
use crate::hash::StableHash;
use crate::regression::{Cases, Deviation, SuitePlan};
use crate::report::Report;
use crate::{Choices, Options, Registry, Role, Subject, Task};
#[cfg(feature = "passive")]
use crate::{
    base::Traces,
    infer::{InferTask, Mismatch},
};

/// Kinds of model that share their files, operations and learners. Add yours with
/// [`Registry::add_family`].
///
/// Each method gets only models of the family's own kinds, so [`DynModel::value`] finds in them
/// what the family put there. Where it gets two, they are of [like](DynKind::is_like) kinds.
pub trait Family: Send + Sync + 'static {
    /// Its kinds.
    fn kinds(&self) -> &[DynKind];

    /// The kind of model that learning a system of this kind returns.
    fn learned_kind(&self, kind: DynKind) -> DynKind {
        kind
    }

    /// Whether a file holds a model of this family. By default, if it declares one of its kinds.
    fn recognizes(&self, document: &Document) -> bool {
        self.kinds().iter().any(|kind| document.declared_kind() == Some(kind.name()))
    }

    /// Reads a file that it has recognised, or that the user says is of this kind.
    fn read(
        &self,
        document: &Document,
        kind: Option<DynKind>,
        options: &ReadOptions,
    ) -> Result<Loaded<DynModel>, FileError>;

    /// The extensions of the text files that it writes, the usual one first. With `dot` among
    /// them, it gets `svg` too.
    fn formats(&self, kind: DynKind) -> &[&str];

    /// The extensions by which a search through a folder knows its files. By default its formats.
    fn extensions(&self) -> Vec<&str> {
        let formats = self.kinds().iter().flat_map(|&kind| self.formats(kind));
        formats.copied().filter(|&format| format != "svg").collect()
    }

    /// The model in one of its [`formats`](Self::formats).
    fn write(&self, model: &DynModel, format: &str) -> Result<String, FileError>;

    /// Writes a file whose extension is one of its formats, or a picture, whole or not at all.
    fn save(&self, model: &DynModel, path: &Path) -> Result<Saved, FileError> {
        model.save_as_written(path)
    }

    /// The model's size.
    fn summary(&self, model: &DynModel) -> Result<Summary>;

    /// What else `info` says of the model.
    fn facts(&self, _model: &DynModel) -> Result<Vec<Fact>> {
        Ok(Vec::new())
    }

    /// Why a model that has passed its tests looks unfinished.
    fn doubts(&self, _model: &DynModel) -> Result<Vec<Doubt>> {
        Ok(Vec::new())
    }

    /// Runs a word, which is text as the user typed it.
    fn run(&self, model: &DynModel, word: &str, bounds: Bounds) -> Result<Answer>;

    /// A shortest word on which two models differ: none if they are equivalent.
    fn compare(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Option<Difference>>;

    /// A shortest word for each last input and pair of outputs with which two models can first
    /// differ, shorter ones first. By default only the word that [`compare`](Self::compare) finds.
    fn diff(&self, a: &DynModel, b: &DynModel, bounds: Bounds) -> Result<Vec<Difference>> {
        Ok(self.compare(a, b, bounds)?.into_iter().collect())
    }

    /// DOT that shows two models as one, with a legend that has their names.
    fn draw_diff(
        &self,
        a: &DynModel,
        _b: &DynModel,
        _names: [&str; 2],
        _: Bounds,
    ) -> Result<String> {
        Err(Error::Invalid(format!(
            "no picture shows how {} differs from another",
            a.kind().noun()
        )))
    }

    /// The smallest equivalent model that the family can find. By default the model itself.
    fn canonical(&self, model: &DynModel, _bounds: Bounds) -> Result<DynModel> {
        Ok(model.clone())
    }

    /// A short text by which stored results know a canonical model. It must never change.
    fn fingerprint(&self, model: &DynModel) -> Result<String> {
        Ok(StableHash::of([model.to_text()?]).to_string())
    }

    /// The canonical model of a language that is built from this model's.
    fn build(&self, model: &DynModel, _how: Operation<'_>, _bounds: Bounds) -> Result<DynModel> {
        Err(no_language(model))
    }

    /// A shortest word that is as wanted.
    fn find(&self, model: &DynModel, _word: Wanted<'_>, _bounds: Bounds) -> Result<Option<String>> {
        Err(no_language(model))
    }

    /// The highest probability of seeing an output within so many steps, with the inputs that reach
    /// it. The report's JSON has `holds`, `probability` and `witness`.
    fn reach(&self, model: &DynModel, _output: &str, _steps: usize) -> Result<Report> {
        let noun = model.kind().noun();
        Err(Error::Invalid(format!(
            "the model is {noun}, but this takes one of kind nondeterministic, stochastic or mdp"
        )))
    }

    /// Whether it can [`check`](Self::check) models of this kind, and their hypotheses in a run.
    fn checks_properties(&self, _kind: DynKind) -> bool {
        false
    }

    /// Whether the model satisfies a property.
    fn check(&self, model: &DynModel, _: &Specification, _bounds: Bounds) -> Result<Checked> {
        Err(cannot_check(model.kind()))
    }

    /// The names of the learners, oracles or encodings that serve it, its own among them.
    fn parts<'r>(&self, role: Role, registry: &'r Registry) -> Vec<&'r str>;

    /// Adds its own oracles to a registry that it joins.
    fn install(&self, _registry: &mut Registry) {}

    /// Those of [`Options::SPECIAL`] that it heeds, and `from` if it takes a
    /// [head start](Subject::head_start). The user is warned of the others.
    fn heeds(&self, _kind: DynKind) -> &[&str] {
        &[]
    }

    /// Fails for a reference that the subject could never be found equal to.
    fn check_reference(&self, _reference: &DynModel, _subject: &Subject) -> Result<()> {
        Ok(())
    }

    /// The options with the family's defaults filled in.
    fn choose(&self, options: &Options, subject: &Subject) -> Choices;

    /// Learns the task's subject.
    fn learn(&self, task: Task<'_>) -> Result<Learned<DynModel>>;

    /// Tests the task's subject against a model: none if it passes, else a shrunk word.
    fn test(&self, model: &DynModel, _task: Task<'_>) -> Result<Option<Deviation>> {
        Err(Error::Invalid(format!("no system can be tested against {}", model.kind().noun())))
    }

    /// A complete test suite, with the replies that the model expects.
    fn suite(&self, model: &DynModel, _plan: &SuitePlan) -> Result<Cases> {
        Err(Error::Invalid(format!("no test suite can be made for {}", model.kind().noun())))
    }

    /// Learns a model of the task's kind from a log alone.
    #[cfg(feature = "passive")]
    fn infer(&self, task: &mut InferTask<'_>) -> Result<DynModel> {
        Err(Error::Invalid(format!("{} cannot be learned from a log", task.kind().noun())))
    }

    /// For each trace of a log, the first step that the model does not allow. By default the
    /// trace's prefixes are [`run`](Self::run), and their outputs compared as text.
    #[cfg(feature = "passive")]
    fn replay(
        &self,
        model: &DynModel,
        log: &Traces,
        bounds: Bounds,
    ) -> Result<Vec<Option<Mismatch>>> {
        crate::infer::by_running(model, log, bounds)
    }

    /// Draws the model as an SVG file that shows how often a log takes each transition.
    #[cfg(feature = "passive")]
    fn save_with_counts(&self, model: &DynModel, _log: &Traces, _path: &Path) -> Result<Saved> {
        Err(Error::Invalid(format!("a picture of {} cannot show counts", model.kind().noun())))
    }
}

pub(crate) fn no_language(model: &DynModel) -> Error {
    let kind = model.kind().noun();
    Error::Invalid(format!(
        "the model is {kind}, but this takes a DFA or an automaton over data words"
    ))
}
