//! The tree of the choices that a search has tried, and the merger's walk through it.
//!
//! Invariant: the merger has applied exactly the choices on one path from the root. Going to
//! another path undoes and applies only those in which the two differ.

use crate::{Blue, Choice, Merger};

/// A sequence of choices, by its last one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Path {
    last: Option<usize>,
    pub(super) length: usize,
    /// The sum of its choices' scores.
    pub(super) worth: f64,
    /// How many traces are expected to take a transition that it has merged wrongly.
    pub(super) doubt: f64,
}

impl Path {
    pub(super) const EMPTY: Self = Self { last: None, length: 0, worth: 0.0, doubt: 0.0 };
}

/// One choice more than a path, and what they are worth together.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extension {
    pub(super) before: Path,
    pub(super) blue: Blue,
    pub(super) choice: Choice,
    pub(super) worth: f64,
    pub(super) doubt: f64,
}

pub(super) struct Trail<'a> {
    pub(super) merger: &'a mut Merger,
    extensions: Vec<Extension>,
    applied: Vec<usize>,
    /// The transitions that were looked at on the way.
    scanned: u64,
}

impl<'a> Trail<'a> {
    /// With more choices than this on record, it is time to forget the failed ones.
    const MAX_RECORDS: usize = 100_000;

    /// Looking at this many transitions takes about as long as comparing two states.
    const SCANS_PER_PAIR: u64 = 2;

    pub(super) fn new(merger: &'a mut Merger) -> Self {
        Self { merger, extensions: Vec::new(), applied: Vec::new(), scanned: 0 }
    }

    /// A measure of the time so far that is the same on every machine.
    pub(super) fn work(&self) -> u64 {
        self.merger.work() + self.scanned / Self::SCANS_PER_PAIR
    }

    pub(super) fn record(&mut self, extension: Extension) -> Path {
        self.extensions.push(extension);
        let (last, length) = (Some(self.extensions.len() - 1), extension.before.length + 1);
        Path { last, length, worth: extension.worth, doubt: extension.doubt }
    }

    pub(super) fn go_to(&mut self, mut path: Path) {
        self.scanned += (self.merger.reds().len() * self.merger.inputs().len()) as u64;
        let mut missing = Vec::new();
        while let Some(last) = path.last.filter(|id| self.applied.get(path.length - 1) != Some(id))
        {
            missing.push(last);
            path = self.extensions[last].before;
        }
        self.applied.drain(path.length..).for_each(|_| self.merger.undo());
        for id in missing.into_iter().rev() {
            self.merger.apply(self.extensions[id].blue, self.extensions[id].choice);
            self.applied.push(id);
        }
    }

    /// The first choices of a path.
    pub(super) fn prefix(&self, mut path: Path, length: usize) -> Path {
        while let Some(last) = path.last.filter(|_| path.length > length) {
            path = self.extensions[last].before;
        }
        path
    }

    /// Frees memory if much is in use. Only the path that it returns, equal to `kept`, stays valid.
    pub(super) fn tidy(&mut self, kept: Path) -> Path {
        if self.extensions.len() < Self::MAX_RECORDS + kept.length {
            return kept;
        }
        self.go_to(kept);
        let old = std::mem::take(&mut self.extensions);
        let ids = std::mem::replace(&mut self.applied, (0..kept.length).collect());
        ids.into_iter().fold(Path::EMPTY, |before, id| self.record(Extension { before, ..old[id] }))
    }
}
