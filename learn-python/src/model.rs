//! A model of any kind.

use std::path::PathBuf;

use autolearn::format::{Loaded, ReadOptions};
use autolearn::session::files::AnyModel;
use autolearn::session::logic::{Ltl, Sentence, Specification};
use autolearn::{Bounds, Difference, DynModel, Error, Reading, Registry, Result};
use pyo3::prelude::*;
use serde_json::json;

use crate::errors::engine;

/// A value, and the warnings that came with it.
type Warned<T> = (T, Vec<String>);

/// A word, and what each of two models says to it.
type Differing = (String, Option<String>, Option<String>);

#[pyclass(frozen, module = "autolearn._native")]
pub(crate) struct Model(pub(crate) DynModel);

#[derive(FromPyObject)]
pub(crate) struct Limits {
    max_registers: Option<usize>,
    max_states: Option<usize>,
    tolerance: Option<f64>,
}

impl Limits {
    pub(crate) fn bounds(&self) -> Bounds {
        let bounds = Bounds::new().max_registers(self.max_registers).tolerance(self.tolerance);
        self.max_states.into_iter().fold(bounds, Bounds::max_states)
    }
}

/// A property in one of three forms.
#[derive(FromPyObject)]
pub(crate) struct Property {
    formula: Option<String>,
    path: Option<PathBuf>,
    bug: Option<Py<Model>>,
}

impl Property {
    pub(crate) fn specification(&self) -> Result<Specification> {
        match self {
            Self { path: Some(path), .. } => Ok(Specification::load(path)?.value),
            Self { bug: Some(bug), .. } => {
                match bug.get().0.value::<AnyModel>()?.clone().determinized()? {
                    AnyModel::Dfa(dfa) => Ok(Specification::bug(dfa)),
                    _ => Err(invalid("a model that describes a bug must be a DFA")),
                }
            }
            Self { formula, .. } => {
                let formula = formula.as_deref().unwrap_or_default();
                match formula
                    .split(|c: char| !c.is_alphabetic())
                    .any(|w| w == "forall" || w == "exists")
                {
                    true => Ok(formula.parse::<Sentence>().map_err(invalid)?.into()),
                    false => Ok(formula.parse::<Ltl>().map_err(invalid)?.into()),
                }
            }
        }
    }
}

fn invalid(cause: impl ToString) -> Error {
    Error::Invalid(cause.to_string())
}

fn warned(loaded: Loaded<DynModel>) -> Warned<Model> {
    (Model(loaded.value), loaded.assumptions)
}

fn differing(difference: Difference) -> Differing {
    (difference.word, difference.a, difference.b)
}

#[pymethods]
impl Model {
    #[staticmethod]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        kind: Option<&str>,
        initial: Option<&str>,
        edge_labels: Option<&str>,
    ) -> PyResult<Warned<Self>> {
        engine(py, || {
            let registry = Registry::standard();
            let options = initial.into_iter().fold(ReadOptions::new(), ReadOptions::initial);
            let labels = edge_labels.map(str::parse).transpose()?;
            let reading = Reading::from(labels.into_iter().fold(options, ReadOptions::edge_labels));
            let kind = kind.map(|name| registry.kind(name)).transpose()?;
            Ok(warned(registry.load(path, &reading.kind(kind))?))
        })
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: &str) -> PyResult<Warned<Self>> {
        engine(py, || Ok(warned(Registry::standard().parse(text, &Reading::new())?)))
    }

    fn summary(&self, py: Python<'_>) -> PyResult<String> {
        engine(py, || {
            let summary = self.0.summary()?;
            let mut json = summary.to_json();
            json["text"] = summary.to_string().into();
            json["labels"] = summary.inputs.labels().ok().map(ToString::to_string).into();
            Ok(json.to_string())
        })
    }

    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        engine(py, || Ok(self.0.write(format)?))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<Vec<String>> {
        engine(py, || Ok(self.0.save(path)?.warnings))
    }

    fn run(&self, py: Python<'_>, word: &str, limits: Limits) -> PyResult<Warned<String>> {
        let answer = engine(py, || self.0.run(word, limits.bounds()))?;
        Ok((answer.reply.to_json().to_string(), answer.warnings))
    }

    fn canonical(&self, py: Python<'_>, limits: Limits) -> PyResult<Self> {
        engine(py, || self.0.canonical(limits.bounds()).map(Self))
    }

    fn is_like(&self, other: &Self) -> bool {
        self.0.kind().is_like(other.0.kind())
    }

    fn compare(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Option<Differing>> {
        engine(py, || Ok(self.0.compare(&other.0, limits.bounds())?.map(differing)))
    }

    fn diff(&self, py: Python<'_>, other: &Self, limits: Limits) -> PyResult<Vec<Differing>> {
        engine(py, || {
            Ok(self.0.diff(&other.0, limits.bounds())?.into_iter().map(differing).collect())
        })
    }

    fn reach(&self, py: Python<'_>, output: &str, steps: usize) -> PyResult<String> {
        engine(py, || Ok(self.0.reach(output, steps)?.json.to_string()))
    }

    fn check(
        &self,
        py: Python<'_>,
        property: Property,
        limits: Limits,
    ) -> PyResult<Warned<String>> {
        let checked = engine(py, || self.0.check(&property.specification()?, limits.bounds()))?;
        let violation =
            checked.violation.map(|v| json!({ "word": v.word(), "outputs": v.outputs() }));
        let warnings = checked.unknown_symbols.iter().map(ToString::to_string).collect();
        Ok((json!(violation).to_string(), warnings))
    }
}
