//! Whether two names are one file, and names that no file has.

use std::fs;
use std::path::{Path, PathBuf};

use learn_core::{Error, Result};

use crate::text::one_line;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Fails if a file that is to be written is one of the others, by any link or relative path, and
/// whether or not it exists yet. Each comes with the name of its role, such as `--store`.
#[doc(hidden)]
pub fn check_distinct<'a>(
    (role, written): (&str, &Path),
    others: impl IntoIterator<Item = (&'static str, &'a Path)>,
) -> Result<()> {
    match others.into_iter().find(|(_, other)| is_same_file(written, other)) {
        None => Ok(()),
        Some((other_role, _)) => Err(Error::Invalid(format!(
            "{role} and {other_role} name the same file, {}, which would be overwritten",
            one_line(written.display())
        ))),
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(one), Ok(other)) = (fs::metadata(one), fs::metadata(other)) {
        use std::os::unix::fs::MetadataExt;
        return one.is_file() && (one.dev(), one.ino()) == (other.dev(), other.ino());
    }
    resolved(one) == resolved(other)
}

/// Where a file is, or would be made. Unlike `canonicalize`, this follows a link to a missing file.
fn resolved(path: &Path) -> PathBuf {
    let start = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let path =
        std::iter::successors(Some(start), follow).take(MAX_LINKS).last().unwrap_or_default();
    let in_real_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    in_real_folder().unwrap_or(path)
}

/// `model.MARK.EXTENSION` beside `model.dot`, with a number if that name is taken.
pub(super) fn free_name(beside: &Path, mark: &str, extension: &str) -> PathBuf {
    let (mut name, mut number) = (beside.with_extension(format!("{mark}.{extension}")), 1);
    while name.symlink_metadata().is_ok() {
        number += 1;
        name = beside.with_extension(format!("{mark}-{number}.{extension}"));
    }
    name
}
