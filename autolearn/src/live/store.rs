//! A subject's answers in a file.

use std::path::Path;

use learn_core::{Error, Result};
use oracles::store::Store;

use crate::{Plan, Subject};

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
}
