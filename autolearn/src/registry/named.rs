//! Parts under names, in the order of their adding.

use std::collections::HashSet;

use learn_core::Error;

#[derive(Clone)]
pub(crate) struct Named<T>(Vec<(String, T)>);

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Named<T> {
    /// A name that is taken keeps its place, and gets the new part.
    pub(crate) fn put(&mut self, name: &str, part: T) {
        match self.get_mut(name) {
            Some(old) => *old = part,
            None => self.0.push((name.to_owned(), part)),
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&T> {
        self.iter().find(|&(taken, _)| taken == name).map(|(_, part)| part)
    }

    pub(crate) fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.0.iter_mut().find(|(taken, _)| taken == name).map(|(_, part)| part)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.0.iter().map(|(name, part)| (name.as_str(), part))
    }

    pub(crate) fn names(&self) -> Vec<&str> {
        self.iter().map(|(name, _)| name).collect()
    }
}

pub(crate) fn unknown(what: &str, name: &str, known: &[&str]) -> Error {
    let known = if known.is_empty() { "none".into() } else { known.join(", ") };
    Error::Invalid(format!("no {what} is called `{name}`; there are {known}"))
}

/// Each name once, where it first comes.
pub(crate) fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.filter(|&name| seen.insert(name)).collect()
}
