//! Puts the folders of shards together.

use std::collections::BTreeSet;
use std::path::Path;

use learn_core::{Error, Result};

use super::folder::{at, read_manifest, read_rows};
use super::{Folder, Manifest, Results, Row};

impl Results {
    /// Reads the folders of one grid or shard, or of several as one. Folders that were made with
    /// other options, or with different models of one name, are refused.
    pub fn read(folders: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        let (mut whole, mut rows): (Option<Manifest>, _) = (None, Vec::new());
        for folder in folders {
            let folder = folder.as_ref();
            let misfit = |cause| at(folder)(format!("it does not fit with the others: {cause}"));
            let (manifest, found) = (read_manifest(folder)?, read_rows(folder)?);
            let whole = whole.get_or_insert_with(|| Manifest::new(manifest.options.clone()));
            // The rows that the folder's own grid leaves aside must not fill another's gaps.
            let planned = |row: &Row| manifest.runs.contains(&row.run());
            let found: Vec<_> = found.into_iter().filter(planned).collect();
            whole.absorb(manifest).map_err(misfit)?;
            found.iter().try_for_each(|row| whole.admit(row)).map_err(misfit)?;
            rows.extend(found);
        }
        let whole = whole.ok_or_else(|| Error::Invalid("no folder of results is given".into()))?;
        Ok(Self::new(whole, rows))
    }

    /// Writes a folder as a grid would have: `results.csv`, `grid.json` and, with the feature
    /// `report`, `report.html` and `ranking.svg`. It is refused if the folder would lose a run.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<()> {
        let (path, folder) = (folder.as_ref(), Folder::claim(folder.as_ref())?);
        let own: BTreeSet<_> = self.rows.iter().chain(&self.unplanned).map(Row::run).collect();
        let kept = |row: &&Row| own.contains(&row.run()) && self.manifest.admit(row).is_ok();
        match folder.rows()?.iter().find(|row| !kept(row)) {
            Some(row) => {
                let run = row.run();
                Err(at(path)(format!("it holds other results ({run}); choose another folder")))
            }
            None => folder.publish(self),
        }
    }
}
