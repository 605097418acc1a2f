//! From data words to symbolic words and back (the paper's section 3.1).
//!
//! A value's *session* runs from its first use to its last. The normal form keeps each value, for
//! its session, in the lowest register that was free when the session began.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{DataLetter, DataWord, Op, Register, SymbolicLetter, SymbolicWord};

/// One parameter of a data word, and its place in its session.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    /// Sessions are numbered from 0, as they begin.
    pub(crate) session: usize,
    pub(crate) first: bool,
    pub(crate) last: bool,
}

/// The parameters of all letters, from left to right.
pub(crate) fn occurrences<V: Eq + Hash>(word: &[DataLetter<V>]) -> Vec<Occurrence> {
    let mut latest = FxHashMap::default();
    let mut all: Vec<Occurrence> = Vec::with_capacity(word.len());
    for value in word.iter().flat_map(DataLetter::values) {
        let fresh = latest.len();
        let before = latest.insert(value, all.len());
        let session = before.map_or(fresh, |before| {
            all[before].last = false;
            all[before].session
        });
        all.push(Occurrence { session, first: before.is_none(), last: true });
    }
    all
}

/// The symbolic normal form of a data word. Two words have the same one exactly if they differ
/// only in the names of their values.
///
/// ```
/// use learn_session::{DataWord, bound, concretize, snf};
///
/// let word: DataWord = "a(8) b(4) a(8) c(3,4)".parse()?;
/// assert_eq!(snf(&word).to_string(), "a(new r1) b(new r2) a(r1) c(new r1, r2)");
/// assert_eq!(bound(&word), 2);
/// assert_eq!(concretize(&snf(&word)), Some("a(1) b(2) a(1) c(3,2)".parse()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn snf<V: Eq + Hash>(word: &[DataLetter<V>]) -> SymbolicWord {
    let uses = occurrences(word);
    let mut ops = normal_ops(&uses);
    let symbolic = |letter: &DataLetter<V>| {
        SymbolicLetter::new(letter.label.clone(), ops.by_ref().take(letter.values().len()))
    };
    word.iter().map(symbolic).collect()
}

pub(crate) fn normal_ops(uses: &[Occurrence]) -> impl Iterator<Item = Op> {
    let (mut homes, mut freed, mut used) = (Vec::new(), BinaryHeap::new(), 0);
    uses.iter().map(move |&Occurrence { session, first, last }| {
        if first {
            let lowest = freed.pop().map_or(used, |Reverse(index)| index);
            used = used.max(lowest + 1);
            homes.push(Register::at(lowest));
        }
        let home = homes[session];
        if last {
            freed.push(Reverse(home.index()));
        }
        if first { Op::New(home) } else { Op::Read(home) }
    })
}

/// The most sessions that overlap in a word: the registers that it takes to accept it.
pub fn bound<V: Eq + Hash>(word: &[DataLetter<V>]) -> usize {
    overlap(&occurrences(word))
}

pub(crate) fn overlap(uses: &[Occurrence]) -> usize {
    let (mut open, mut most) = (0, 0);
    for &Occurrence { first, last, .. } in uses {
        open += usize::from(first);
        most = most.max(open);
        open -= usize::from(last);
    }
    most
}

/// The data word that a symbolic word stands for, with values 1, 2, 3… in order of first use, or
/// none if it reads a register before writing it. A `local` write gets a value never seen before.
pub fn concretize(word: &[SymbolicLetter]) -> Option<DataWord> {
    let (mut held, mut issued) = (FxHashMap::default(), 0);
    let mut value = |op: &Op| {
        if !matches!(op, Op::Read(_)) {
            issued += 1;
            held.insert(op.register(), issued);
        }
        held.get(&op.register()).copied()
    };
    let concrete = |letter: &SymbolicLetter| {
        let values: Vec<_> = letter.ops().iter().map(&mut value).collect::<Option<_>>()?;
        Some(DataLetter::new(letter.label.clone(), values))
    };
    word.iter().map(concrete).collect()
}
