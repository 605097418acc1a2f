//! The models that a grid learns, and their names.

mod naming;
mod reference;
mod search;

use std::path::Path;
use std::sync::Arc;

use learn_core::Result;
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
    models: Vec<(Vec<String>, Arc<AnyModel>)>,
    skipped: Vec<Omission>,
    assumptions: Vec<String>,
}

impl Targets {
    /// No targets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Generated machines of each kind, combination locks and session families, all small.
    pub fn built_in() -> Self {
        Self::find(BUILT_IN).expect("the built-in recipes are valid")
    }

    /// The models in files, in folders at any depth (`.dot`, `.gv` and `.json`, unless hidden),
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
        let (mut targets, mut search, mut recipes) =
            (Self::new(), search::Search::default(), vec![]);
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
            for file in search.files(source, &mut targets.skipped) {
                targets.load(&file, options);
            }
        }
        Ok(targets)
    }

    /// Adds a model of your own.
    pub fn add(&mut self, name: &str, model: AnyModel) {
        self.models.push((vec![name.to_owned()], Arc::new(model)));
    }

    fn load(&mut self, file: &Path, options: &ReadOptions) {
        let place = format!("{}: ", file.display());
        match AnyModel::load(file, options) {
            Ok(loaded) => {
                let located = |assumption| printable(&format!("{place}{assumption}"));
                self.assumptions.extend(loaded.assumptions.iter().map(located));
                self.models.push((naming::candidates(file), Arc::new(loaded.value)));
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

    pub(crate) fn named(&self) -> impl Iterator<Item = (String, &Arc<AnyModel>)> {
        self.names().into_iter().zip(self.models.iter().map(|(_, model)| model))
    }
}
