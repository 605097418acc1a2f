//! The models that a grid learns, and their names.

mod naming;
mod reference;
mod search;

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;

use autolearn::{DynModel, Reading, Registry, Subject};
use learn_core::{Error, Result};
use learn_session::files::{AnyModel, ReadOptions};
pub(crate) use reference::Reference;

use crate::Omission;
use crate::generate::Recipe;
use crate::results::printable;

/// Small enough that every learner is done with them in seconds.
const BUILT_IN: [&str; 16] = [
    "gen:dfa:20",
    "gen:dfa:80",
    "gen:dfa:320",
    "gen:mealy:10",
    "gen:mealy:50",
    "gen:mealy:250",
    "gen:moore:30",
    "gen:moore:120",
    "gen:combination:5",
    "gen:combination:8:inputs=2",
    "gen:fifo:2",
    "gen:fifo:3",
    "gen:logins:3",
    "gen:lock:2",
    "gen:savepoints:3",
    "gen:bounded:3",
];

/// A model that is run as a black box, or a system of the registry.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub(crate) system: Option<String>,
    /// The model, or one of the system that is known to be right.
    pub(crate) known: Option<DynModel>,
}

impl Target {
    fn of(model: DynModel) -> Self {
        Self { system: None, known: Some(model) }
    }

    pub(crate) fn subject(&self, registry: &Registry) -> Result<Subject> {
        match (&self.system, &self.known) {
            (Some(name), _) => registry.system(name),
            (None, Some(model)) => Subject::model(model, None),
            (None, None) => {
                Err(Error::Invalid("the target is neither a model nor a system".into()))
            }
        }
    }
}

/// Named models for a [`Grid`](crate::Grid), from files, generators or your own code.
///
/// ```
/// use bench_suite::Targets;
///
/// let targets = Targets::find(["gen:mealy:50", "gen:fifo:3", "no-such-file.dot"])?;
/// assert_eq!(targets.names(), ["mealy-50", "fifo-3"]);
/// assert_eq!(targets.skipped()[0].what, "no-such-file.dot");
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Targets {
    /// Each with the names that it may go by, the shortest first.
    models: Vec<(Vec<String>, Target)>,
    skipped: Vec<Omission>,
    assumptions: Vec<String>,
}

// A `DynModel` hides its type from these traits, but is only ever read.
impl UnwindSafe for Targets {}
impl RefUnwindSafe for Targets {}

impl Targets {
    /// No targets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Generated machines of each kind, combination locks and session families, all small.
    pub fn built_in() -> Self {
        Self::find(BUILT_IN).expect("the built-in recipes are valid")
    }

    /// The models in files, in folders at any depth (by their extensions, unless hidden),
    /// and from [`Recipe`]s that start with `gen:`.
    ///
    /// What cannot be read is [`skipped`](Self::skipped); only a faulty recipe is an error.
    pub fn find(sources: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        Self::find_with(sources, &ReadOptions::new())
    }

    /// Like [`find`](Self::find), with options that settle what the files leave open.
    pub fn find_with(
        sources: impl IntoIterator<Item = impl AsRef<Path>>,
        options: &ReadOptions,
    ) -> Result<Self> {
        Self::find_in(&Registry::standard(), sources, &options.clone().into())
    }

    /// Like [`find_with`](Self::find_with), for the families and systems of your own registry. A
    /// source that is the name of one of its systems stands for that.
    pub fn find_in(
        registry: &Registry,
        sources: impl IntoIterator<Item = impl AsRef<Path>>,
        reading: &Reading,
    ) -> Result<Self> {
        let (mut targets, mut search, mut recipes) =
            (Self::new(), search::Search::new(registry.extensions()), vec![]);
        for source in sources {
            let source = source.as_ref();
            if let Some(text) = source.to_str().filter(|text| text.starts_with(Recipe::PREFIX)) {
                let recipe: Recipe = text.parse()?;
                if !recipes.contains(&recipe) {
                    let model = recipe.model().map_err(crate::results::at(source))?;
                    targets.add(&recipe.name(), model);
                    recipes.push(recipe);
                }
                continue;
            }
            if let Some(name) = source.to_str().filter(|name| registry.systems().contains(name)) {
                targets.add_system(name, None);
                continue;
            }
            for file in search.files(source, &mut targets.skipped) {
                targets.load(registry, &file, reading);
            }
        }
        Ok(targets)
    }

    /// Adds a machine or session automaton of your own.
    pub fn add(&mut self, name: &str, model: AnyModel) {
        self.add_model(name, model.into());
    }

    /// Adds a model of any family.
    pub fn add_model(&mut self, name: &str, model: DynModel) {
        self.models.push((vec![name.to_owned()], Target::of(model)));
    }

    /// Adds a system that the grid's registry [has](Registry::add_system). With a model that is
    /// known to be right, each run is judged by that. Otherwise it only has to pass its tests.
    pub fn add_system(&mut self, name: &str, known: Option<DynModel>) {
        self.models.push((vec![name.to_owned()], Target { system: Some(name.to_owned()), known }));
    }

    fn load(&mut self, registry: &Registry, file: &Path, reading: &Reading) {
        let place = format!("{}: ", file.display());
        match registry.load(file, reading) {
            Ok(loaded) => {
                let located = |assumption| printable(&format!("{place}{assumption}"));
                self.assumptions.extend(loaded.assumptions.iter().map(located));
                self.models.push((naming::candidates(file), Target::of(loaded.value)));
            }
            Err(error) => {
                let error = error.to_string();
                let cause = error.strip_prefix(&place).unwrap_or(&error);
                self.skipped.push(Omission::new(file.display(), cause));
            }
        }
    }

    /// The distinct names of the models, in the order of their finding. A file goes by its stem,
    /// with as much more of its path as tells it from the others.
    pub fn names(&self) -> Vec<String> {
        naming::distinct(self.models.iter().map(|(candidates, _)| &candidates[..]))
    }

    /// The files and folders that could not be read.
    pub fn skipped(&self) -> &[Omission] {
        &self.skipped
    }

    /// What had to be guessed to read the files. Show these to the user.
    pub fn assumptions(&self) -> &[String] {
        &self.assumptions
    }

    pub(crate) fn named(&self) -> impl Iterator<Item = (String, &Target)> {
        self.names().into_iter().zip(self.models.iter().map(|(_, model)| model))
    }
}
