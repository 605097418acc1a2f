//! A subject's answers in a file, and how the file knows whose they are.

use std::path::Path;

use learn_core::{Error, Result};
use learn_session::files::AnyModel;
use oracles::store::{Identity, Store};

use crate::hash::StableHash;
use crate::{Inputs, Plan, Subject};

impl Subject {
    /// Keeps the answers in a file, and tells how many it holds already. A live system goes by
    /// `name`, and `has_moved` accepts a file that was made under another.
    pub fn store_in(
        self,
        path: &Path,
        plan: &Plan,
        name: &str,
        has_moved: bool,
    ) -> Result<(Self, u64)> {
        // Stored values are renamed unless they are constants, so other constants make other answers.
        let constants = plan.options().constants.join(",");
        let name = match constants.is_empty() || plan.idle_options(&self).contains(&"constants") {
            true => name.to_owned(),
            false => format!("{name}, with the constants {constants}"),
        };
        let identity = self.identity(&name)?.moved(has_moved);
        let store = Store::open(path, &identity).map_err(|error| Error::Store(error.into()))?;
        let answers = store.answer_count().map_err(|error| Error::Store(error.into()))?;
        Ok((self.store(store), answers))
    }

    /// What a [`Store`] for this subject is opened with. A live system goes
    /// by `name`, such as its command or address, and a simulated one by its model.
    pub fn identity(&self, name: &str) -> Result<Identity> {
        let name = match self.simulated() {
            None => name.to_owned(),
            Some(model) => {
                let text =
                    model.value().map(AnyModel::to_stable_dot).or_else(|_| model.to_text())?;
                format!("the model {}", StableHash::of_bytes(text.bytes()).digits())
            }
        };
        let identity = Identity::new(self.kind().name(), name);
        Ok(match self.inputs() {
            Inputs::Labels(labels) => identity.with_labels(labels),
            Inputs::Symbols(_) => identity,
        })
    }
}
