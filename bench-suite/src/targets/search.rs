//! Finds the model files below a path, in an order that does not depend on the file system.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Omission;
use crate::results::is_manifest;

/// Remembers where it has been, so that no file is found twice and no link leads in a circle.
pub(super) struct Search<'a> {
    extensions: Vec<&'a str>,
    visited: HashSet<PathBuf>,
}

impl<'a> Search<'a> {
    pub(super) fn new(extensions: Vec<&'a str>) -> Self {
        Self { extensions, visited: HashSet::new() }
    }

    pub(super) fn files(&mut self, root: &Path, skipped: &mut Vec<Omission>) -> Vec<PathBuf> {
        let (mut files, mut pending, mut barren) = (Vec::new(), vec![root.to_owned()], true);
        while let Some(path) = pending.pop() {
            if !self.visited.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
                barren = false;
            } else if !path.is_dir() {
                files.push(path);
            } else {
                match entries(&path, &self.extensions) {
                    Ok(entries) => pending.extend(entries.into_iter().rev()),
                    Err(error) => {
                        barren = false;
                        skipped.push(Omission::new(path.display(), error));
                    }
                }
            }
        }
        if barren && files.is_empty() {
            let cause = format!("it holds no .{} file", self.extensions.join(", ."));
            skipped.push(Omission::new(root.display(), cause));
        }
        files
    }
}

fn entries(folder: &Path, extensions: &[&str]) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| !is_hidden(path) && (path.is_dir() || is_model(path, extensions)));
    paths.sort();
    Ok(paths)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// A broken link counts, so that it is reported. A pipe does not, as reading it may never end.
fn is_model(path: &Path, extensions: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    extensions.iter().any(|known| extension == *known)
        && (path.is_file() || !path.exists())
        && !is_manifest(path)
}
