//! What machines and session automata share: both are kept, read and written as an [`AnyModel`].

use learn_core::Error;
use learn_core::format::{Document, FileError, Loaded, ReadOptions};
use learn_session::files::{AnyModel, ModelKind};

use super::{Machines, Sessions};
use crate::{DynKind, DynModel, Family, Inputs, Reply};

impl TryFrom<ModelKind> for DynKind {
    type Error = Error;

    fn try_from(kind: ModelKind) -> Result<Self, Error> {
        let (name, kinds) = (kind.to_string(), Machines.kinds().iter().chain(Sessions.kinds()));
        let found = kinds.copied().find(|known| known.name() == name);
        found.ok_or_else(|| Error::Invalid(format!("no family has the kind `{name}`")))
    }
}

impl From<AnyModel> for DynModel {
    fn from(model: AnyModel) -> Self {
        let kind = model.kind().try_into().expect("each kind of `AnyModel` has a family");
        Self::new(kind, model)
    }
}

pub(super) fn read(
    document: &Document,
    kind: Option<DynKind>,
    options: &ReadOptions,
) -> Result<Loaded<DynModel>, FileError> {
    let kind = kind.map(|kind| kind.name().parse()).transpose()?;
    let options = kind.into_iter().fold(options.clone(), ReadOptions::kind);
    Ok(AnyModel::read(document, &options)?.map(DynModel::from))
}

pub(super) fn formats(kind: DynKind) -> &'static [&'static str] {
    kind.name().parse().map(ModelKind::extensions).unwrap_or_default()
}

pub(super) fn write(model: &DynModel, format: &str) -> Result<String, FileError> {
    String::from_utf8(model.value::<AnyModel>()?.to_bytes(format)?).map_err(FileError::new)
}

pub(super) fn verdict(accepted: bool) -> Option<String> {
    Some(if accepted { "accept" } else { "reject" }.into())
}

/// A word with an unknown input is rightly rejected, but more often than not it is a slip of the pen.
pub(super) fn acceptance<'a>(
    accepted: bool,
    mut word: impl Iterator<Item = &'a str>,
    model: &AnyModel,
) -> crate::Answer {
    let (inputs, mut answer) = (Inputs::of(model), crate::Answer::from(Reply::Verdict(accepted)));
    let known = inputs.names();
    let unknown = word.find(|name| !known.contains(name));
    answer.warnings.extend(unknown.map(|name| format!("the model has no input `{name}`")));
    answer
}
