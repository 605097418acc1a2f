//! The automata of atomic formulas.
//!
//! A set is the places where its track has a 1, and a position is the first such place. An atom's
//! verdict matters only if its positions exist, which their quantifiers see to with `Placed`.

use learn_core::Result;

use super::engine::{Automaton, Limit, Track};
use crate::{Op, Register, SymbolicLetter};

/// The letters that automata read, each by its index.
#[derive(Clone, Copy)]
pub(super) struct Letters<'a> {
    symbolic: &'a [SymbolicLetter],
    /// One for each letter where letters are the steps of a machine, and else none.
    outputs: &'a [&'a str],
}

impl<'a> Letters<'a> {
    pub(super) fn new(symbolic: &'a [SymbolicLetter]) -> Self {
        Self::with_outputs(symbolic, &[])
    }

    pub(super) fn with_outputs(symbolic: &'a [SymbolicLetter], outputs: &'a [&'a str]) -> Self {
        Self { symbolic, outputs }
    }
}

/// Parameters are counted from 0.
#[derive(Clone, Copy)]
pub(super) enum Atom<'a> {
    Placed(Track),
    Label(Track, &'a str),
    Output(Track, &'a str),
    HasParameter(Track, usize),
    In(Track, Track),
    Equal(Track, Track),
    Less(Track, Track),
    /// The first position is directly before the second.
    Followed(Track, Track),
    SameValue([(Track, usize); 2]),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Waiting,
    /// The first position is behind, and the second is not.
    Between,
    /// One side of `~` is behind, and its value is in `register`. The other side is `awaited`.
    Holding {
        register: Register,
        awaited: usize,
    },
    Decided(bool),
}

use Progress::{Between, Decided, Holding, Waiting};

impl Atom<'_> {
    pub(super) fn tracks(self) -> Vec<Track> {
        match self {
            Self::Placed(x) | Self::Label(x, _) | Self::Output(x, _) | Self::HasParameter(x, _) => {
                vec![x]
            }
            Self::In(x, y)
            | Self::Equal(x, y)
            | Self::Less(x, y)
            | Self::Followed(x, y)
            | Self::SameValue([(x, _), (y, _)]) => vec![x, y],
        }
    }

    pub(super) fn automaton(self, letters: Letters, limit: Limit) -> Result<Automaton> {
        let reads_letters = matches!(
            self,
            Self::Label(..) | Self::Output(..) | Self::HasParameter(..) | Self::SameValue(_)
        );
        let alphabet =
            (&*self.tracks(), if reads_letters { letters.symbolic.len().max(1) } else { 1 });
        let step = |progress, here: &[bool], letter| self.step(progress, here, letters, letter);
        Automaton::tabulate(alphabet, Waiting, step, |progress| progress == Decided(true), limit)
    }

    /// `here` says for each of the atom's tracks whether it has a 1.
    fn step(self, progress: Progress, here: &[bool], letters: Letters, index: usize) -> Progress {
        let (letter, output) = (letters.symbolic.get(index), letters.outputs.get(index));
        let ops = letter.map_or(&[][..], SymbolicLetter::ops);
        match (self, progress) {
            (_, Decided(_)) => progress,
            (Self::SameValue([(_, i), (_, j)]), _) => compare_values(progress, here, [i, j], ops),
            (Self::Equal(..) | Self::Less(..) | Self::Followed(..), Waiting) if here[1] => {
                Decided(here[0] && matches!(self, Self::Equal(..)))
            }
            (_, Between) => Decided(here[1]),
            _ if !here[0] => progress,
            (Self::Placed(_) | Self::Less(..), _) => Decided(true),
            (Self::Label(_, label), _) => Decided(letter.is_some_and(|l| l.label() == label)),
            (Self::Output(_, wanted), _) => Decided(output == Some(&wanted)),
            (Self::HasParameter(_, index), _) => Decided(index < ops.len()),
            (Self::In(..) | Self::Equal(..), _) => Decided(here[1]),
            (Self::Followed(..), _) => Between,
        }
    }
}

/// Two parameters have one value if they use one register, which is not written between them.
fn compare_values(
    mut progress: Progress,
    here: &[bool],
    sides: [usize; 2],
    ops: &[Op],
) -> Progress {
    for (index, &op) in ops.iter().enumerate() {
        let at = |side: usize| here[side] && sides[side] == index;
        progress = match progress {
            Waiting if at(0) && at(1) => Decided(true),
            Waiting if at(0) || at(1) => Holding { register: op.register(), awaited: at(0).into() },
            Holding { register, awaited } if at(awaited) => Decided(op == Op::Read(register)),
            Holding { register, .. } if op == Op::New(register) => Decided(false),
            _ => progress,
        };
    }
    // A side that is here and still awaited lacks its parameter.
    match progress {
        Waiting if here[0] || here[1] => Decided(false),
        Holding { awaited, .. } if here[awaited] => Decided(false),
        _ => progress,
    }
}
