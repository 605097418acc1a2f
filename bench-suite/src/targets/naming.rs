//! Short names for files that are distinct, and the same wherever their common folder lies.

use std::collections::{HashMap, HashSet};
use std::path::{self, Component, Path};

use crate::results::printable;

/// For `/a/b/m.dot`: `m`, `m.dot`, `b/m`, `b/m.dot`, `a/b/m`, `a/b/m.dot`.
pub(super) fn candidates(file: &Path) -> Vec<String> {
    let file = path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let folder = file.parent().and_then(|folder| folder.canonicalize().ok()).unwrap_or_default();
    let ends = [file.file_stem(), file.file_name()];
    let mut names = ends.map(|end| end.unwrap_or_default().to_string_lossy().into_owned()).to_vec();
    for part in folder.components().rev().filter(|part| matches!(part, Component::Normal(_))) {
        for _ in ends {
            names.push(format!("{}/{}", part.as_os_str().display(), names[names.len() - 2]));
        }
    }
    names
}

/// One name from each list: all that clash move on to their next, and are numbered at the last.
pub(super) fn distinct<'a>(lists: impl Iterator<Item = &'a [String]>) -> Vec<String> {
    let mut lists: Vec<_> = lists.collect();
    loop {
        let mut uses = HashMap::new();
        lists.iter().for_each(|list| *uses.entry(&list[0]).or_insert(0) += 1);
        let clashing = lists.iter_mut().filter(|list| list.len() > 1 && uses[&list[0]] > 1);
        if clashing.map(|list| *list = &list[1..]).count() == 0 {
            break;
        }
    }
    let mut taken = HashSet::new();
    let numbered = |list: &[String]| {
        let (stem, mut number) = (printable(&list[0]), 1);
        let mut name = stem.clone();
        while !taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem} ({number})");
        }
        name
    };
    lists.into_iter().map(numbered).collect()
}
