//! Logs in files of any format, answer stores among them.

use std::path::Path;

use learn_core::format::Loaded;
use learn_core::{Result, Traces};
use learn_passive::read::{self, Columns};

/// Reads files into one log: JSON lines, CSV, Abbadingo, StaMinA, or with the feature `store` an
/// answer store. The path `-` is standard input. Each assumption names its file.
pub fn read_traces(
    paths: impl IntoIterator<Item = impl AsRef<Path>>,
    columns: &Columns,
) -> Result<Loaded<Traces>> {
    let mut log = Loaded::new(Traces::new());
    for path in paths {
        let path = path.as_ref();
        #[cfg(feature = "store")]
        if oracles::store::Store::is_store(path) {
            super::store::load(&mut log.value, path)?;
            continue;
        }
        let assumptions = read::load(&mut log.value, path, columns)?.assumptions;
        log.assumptions
            .extend(assumptions.iter().map(|text| format!("{}: {text}", path.display())));
    }
    Ok(log)
}
