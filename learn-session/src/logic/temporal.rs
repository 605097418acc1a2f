//! The tree of linear temporal logic with past operators, and its translation into first-order
//! logic over positions (Kamp, *Tense Logic and the Theory of Linear Order*, 1968).

use std::ops::Not;

use super::atoms::Atom;
use super::engine::{FIRST_VARIABLE, Track};
use super::term::Term;

/// Each operator about the future has a mirror image about the past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Future,
    Past,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Temporal {
    Constant(bool),
    Input(String),
    Output(String),
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    Iff(Box<[Self; 2]>),
    /// `X` and `Y`.
    Step(Direction, Box<Self>),
    /// `F` and `O`. `G` and `H` are their duals.
    Sometime(Direction, Box<Self>),
    /// `U` and `S`.
    Until(Direction, Box<[Self; 2]>),
}

impl Temporal {
    /// That the formula holds at the first position, of a word that has one.
    pub(super) fn at_start(&self) -> Term<'_> {
        let (x, y) = (FIRST_VARIABLE, FIRST_VARIABLE + 1);
        match self {
            // These need not name the first position, which lets a check take them one by one.
            Self::Not(body) => !body.at_start(),
            Self::And(operands) => Term::all(operands.iter().map(Self::at_start)),
            Self::Or(operands) => Term::any(operands.iter().map(Self::at_start)),
            Self::Sometime(Direction::Future, body) => body.at(x).for_some_position(x),
            _ => {
                let is_first = !Term::atom(Atom::Less(y, x)).for_some_position(y);
                Term::all([is_first, self.at(x)]).for_some_position(x)
            }
        }
    }

    /// That the formula holds at position `x`. Quantifiers take the tracks above it.
    fn at(&self, x: Track) -> Term<'_> {
        let y = x + 1;
        match self {
            Self::Constant(true) => Term::all([]),
            Self::Constant(false) => Term::any([]),
            Self::Input(symbol) => Term::atom(Atom::Label(x, symbol)),
            Self::Output(symbol) => Term::atom(Atom::Output(x, symbol)),
            Self::Not(body) => !body.at(x),
            Self::And(operands) => Term::all(Self::each_at(operands, x)),
            Self::Or(operands) => Term::any(Self::each_at(operands, x)),
            Self::Iff(sides) => Term::iff([sides[0].at(x), sides[1].at(x)]),
            Self::Step(direction, body) => direction.step(x, body.at(y)),
            Self::Sometime(direction, body) => direction.sometime(x, body.at(y)),
            Self::Until(direction, sides) => direction.until(x, sides[0].at(y + 1), sides[1].at(y)),
        }
    }

    fn each_at(operands: &[Self], x: Track) -> Vec<Term<'_>> {
        operands.iter().map(|operand| operand.at(x)).collect()
    }
}

/// Each operator at position `x`. Its `goal` is about `y = x + 1`, and `meanwhile` about `z = x + 2`.
impl Direction {
    fn step(self, x: Track, goal: Term<'_>) -> Term<'_> {
        Term::all([self.ordered(Atom::Followed, x, x + 1), goal]).for_some_position(x + 1)
    }

    fn sometime(self, x: Track, goal: Term<'_>) -> Term<'_> {
        Term::all([!self.ordered(Atom::Less, x + 1, x), goal]).for_some_position(x + 1)
    }

    fn until<'a>(self, x: Track, meanwhile: Term<'a>, goal: Term<'a>) -> Term<'a> {
        let (y, z) = (x + 1, x + 2);
        let lapse = [!self.ordered(Atom::Less, z, x), self.ordered(Atom::Less, z, y), !meanwhile];
        self.sometime(x, Term::all([goal, !Term::all(lapse).for_some_position(z)]))
    }

    /// A relation between a nearer and a farther position, as seen in this direction.
    fn ordered<'a>(
        self,
        relation: fn(Track, Track) -> Atom<'a>,
        near: Track,
        far: Track,
    ) -> Term<'a> {
        Term::atom(if self == Self::Future { relation(near, far) } else { relation(far, near) })
    }
}

impl Not for Temporal {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}
