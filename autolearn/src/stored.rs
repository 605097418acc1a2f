//! How an answer store knows whose answers it holds.

use learn_core::Result;
use learn_session::files::AnyModel;
use oracles::store::Identity;

use crate::hash::StableHash;
use crate::{Inputs, Subject};

impl Subject {
    /// What a [`Store`](oracles::store::Store) for this subject is opened with. A live system goes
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
