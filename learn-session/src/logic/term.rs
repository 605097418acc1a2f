//! Formulas as the engine takes them: over tracks, with few operators, and with each quantifier
//! over a position moved inward as far as it goes, so that automata have few tracks at a time.
//!
//! Invariant: a quantifier's tracks are higher than every other track that is free in its body.

use std::ops::Not;

use bit_set::BitSet;
use learn_core::Result;

use super::Formula;
use super::atoms::{Atom, Letters};
use super::engine::{Automaton, Connective, FIRST_VARIABLE, Limit, Track};
use super::formula::is_set;

pub(super) struct Term<'a> {
    negated: bool,
    shape: Shape<'a>,
    free: BitSet,
}

enum Shape<'a> {
    Atom(Atom<'a>),
    And(Vec<Term<'a>>),
    Iff(Box<[Term<'a>; 2]>),
    /// Binds this track and all higher ones.
    Exists(Track, Box<Term<'a>>),
}

impl<'a> Term<'a> {
    pub(super) fn atom(atom: Atom<'a>) -> Self {
        let free = atom.tracks().into_iter().map(|track| track as usize).collect();
        Self { negated: false, shape: Shape::Atom(atom), free }
    }

    pub(super) fn all(terms: impl IntoIterator<Item = Self>) -> Self {
        let (mut conjuncts, mut free) = (Vec::new(), BitSet::new());
        for term in terms {
            free.union_with(&term.free);
            match term.shape {
                Shape::And(inner) if !term.negated => conjuncts.extend(inner),
                _ => conjuncts.push(term),
            }
        }
        match conjuncts.len() {
            1 => conjuncts.remove(0),
            _ => Self { negated: false, shape: Shape::And(conjuncts), free },
        }
    }

    pub(super) fn any(terms: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(terms.into_iter().map(Not::not))
    }

    pub(super) fn iff(sides: [Self; 2]) -> Self {
        let free = sides[0].free.union(&sides[1].free).collect();
        Self { negated: false, shape: Shape::Iff(Box::new(sides)), free }
    }

    /// The term under `exists x`.
    pub(super) fn for_some_position(self, x: Track) -> Self {
        let uses_x = |term: &Self| term.free.contains(x as usize);
        let conjuncts = match self.shape {
            Shape::And(negated) if self.negated && self.free.contains(x as usize) => {
                return Self::any(negated.into_iter().map(|term| (!term).for_some_position(x)));
            }
            Shape::And(conjuncts) if !self.negated => conjuncts,
            _ => vec![self],
        };
        let (mut inside, mut outside): (Vec<_>, Vec<_>) = conjuncts.into_iter().partition(uses_x);
        outside.push(if inside.len() == 1 && !outside.is_empty() {
            inside.remove(0).for_some_position(x)
        } else {
            Self::all(lift_inner_exists(inside).chain([Self::atom(Atom::Placed(x))])).binding(x)
        });
        Self::all(outside)
    }

    /// The term under `exists` for the tracks from `lowest` up.
    fn binding(self, lowest: Track) -> Self {
        let free = self.free.iter().filter(|&track| track < lowest as usize).collect();
        Self { negated: false, shape: Shape::Exists(lowest, Box::new(self)), free }
    }

    /// The operands of an outermost `or`, or else the term itself.
    pub(super) fn into_disjuncts(self) -> Vec<Self> {
        match self.shape {
            Shape::And(negated) if self.negated => negated.into_iter().map(Not::not).collect(),
            _ => vec![self],
        }
    }

    /// The body of an outermost `exists`, or else the term itself.
    pub(super) fn existential_body(&self) -> &Self {
        match &self.shape {
            Shape::Exists(_, body) if !self.negated => body,
            _ => self,
        }
    }

    pub(super) fn automaton(&self, letters: Letters, limit: Limit) -> Result<Automaton> {
        let automaton = match &self.shape {
            Shape::Atom(atom) => atom.automaton(letters, limit),
            Shape::And(conjuncts) => conjunction(conjuncts, letters, limit),
            Shape::Iff(sides) => equivalence(sides, letters, limit),
            Shape::Exists(lowest, body) => {
                body.automaton(letters, limit).and_then(|body| body.project(*lowest, limit))
            }
        };
        if self.negated { automaton.map(Automaton::complemented) } else { automaton }
    }
}

impl Not for Term<'_> {
    type Output = Self;

    fn not(self) -> Self {
        Self { negated: !self.negated, ..self }
    }
}

/// Strips the quantifier from one conjunct, for the `exists` around them all to take over, if its
/// body has every track that the others have. Erased one by one, `exists x, y:` must remember all
/// that an earlier `y` could be to some `x`. Erased together, the first fitting pair settles it.
fn lift_inner_exists(mut conjuncts: Vec<Term<'_>>) -> impl Iterator<Item = Term<'_>> {
    let free: BitSet = conjuncts.iter().flat_map(|conjunct| &conjunct.free).collect();
    let liftable = |term: &Term<'_>| {
        !term.negated && matches!(term.shape, Shape::Exists(..)) && term.free == free
    };
    if let Some(at) = conjuncts.iter().position(liftable)
        && let Shape::Exists(_, body) = conjuncts.remove(at).shape
    {
        conjuncts.insert(at, *body);
    }
    conjuncts.into_iter()
}

fn conjunction(conjuncts: &[Term<'_>], letters: Letters, limit: Limit) -> Result<Automaton> {
    let Some((first, rest)) = conjuncts.split_first() else { return Ok(Automaton::constant(true)) };
    let mut all = first.automaton(letters, limit)?;
    for conjunct in rest {
        if all.is_empty() {
            break;
        }
        all = all.product(&conjunct.automaton(letters, limit)?, Connective::And, limit)?;
    }
    Ok(all)
}

fn equivalence(sides: &[Term<'_>; 2], letters: Letters, limit: Limit) -> Result<Automaton> {
    let left = sides[0].automaton(letters, limit)?;
    left.product(&sides[1].automaton(letters, limit)?, Connective::Iff, limit)
}

/// The track of each variable in scope. An inner variable hides an outer one of the same name.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    variables: Vec<(&'a str, Track)>,
    /// The lowest track that a quantifier may take.
    next: Track,
}

impl<'a> Scope<'a> {
    pub(super) fn new() -> Self {
        Self::with(Vec::new(), FIRST_VARIABLE)
    }

    pub(super) fn with(variables: Vec<(&'a str, Track)>, next: Track) -> Self {
        Self { variables, next }
    }

    pub(super) fn term(&mut self, formula: &'a Formula) -> Term<'a> {
        match formula {
            Formula::Not(body) => !self.term(body),
            Formula::And(_) => Term::all(self.operands(formula)),
            Formula::Or(_) => Term::any(self.operands(formula)),
            Formula::Implies(left, right) => Term::any([!self.term(left), self.term(right)]),
            Formula::Iff(left, right) => Term::iff([self.term(left), self.term(right)]),
            Formula::Exists(..) | Formula::Forall(..) => self.quantified(formula),
            _ => self.atom(formula),
        }
    }

    fn operands(&mut self, formula: &'a Formula) -> Vec<Term<'a>> {
        let mut terms = Vec::new();
        for operand in formula.operands() {
            terms.push(self.term(operand));
        }
        terms
    }

    /// A run of quantifiers of one kind. Neighbouring sets are bound, and later erased, together.
    fn quantified(&mut self, formula: &'a Formula) -> Term<'a> {
        let (universal, outer) = (matches!(formula, Formula::Forall(..)), self.variables.len());
        let mut body = formula;
        while let (Formula::Exists(names, inner), false) | (Formula::Forall(names, inner), true) =
            (body, universal)
        {
            self.variables.extend(names.iter().map(String::as_str).zip(self.next..));
            self.next += names.len() as Track;
            body = inner;
        }
        let flip = |term: Term<'a>| if universal { !term } else { term };
        let mut term = flip(self.term(body));
        let bound = self.variables.split_off(outer);
        self.next -= bound.len() as Track;
        for block in bound.chunk_by(|a, b| is_set(a.0) && is_set(b.0)).rev() {
            let (name, track) = block[0];
            term = if is_set(name) { term.binding(track) } else { term.for_some_position(track) };
        }
        flip(term)
    }

    fn atom(&self, formula: &'a Formula) -> Term<'a> {
        let track = |name: &str| {
            self.variables
                .iter()
                .rfind(|variable| variable.0 == name)
                .expect("a sentence is closed")
                .1
        };
        match formula {
            Formula::Label(x, label) | Formula::Input(x, label) => {
                Term::atom(Atom::Label(track(x), label))
            }
            Formula::Output(x, output) => Term::atom(Atom::Output(track(x), output)),
            Formula::Equal(x, y) => Term::atom(Atom::Equal(track(x), track(y))),
            Formula::Less(x, y) => Term::atom(Atom::Less(track(x), track(y))),
            Formula::LessOrEqual(x, y) => !Term::atom(Atom::Less(track(y), track(x))),
            Formula::Successor(y, x) => Term::atom(Atom::Followed(track(x), track(y))),
            Formula::SameValue((x, i), (y, j)) => {
                Term::atom(Atom::SameValue([(track(x), i - 1), (track(y), j - 1)]))
            }
            Formula::In(x, set) => Term::atom(Atom::In(track(x), track(set))),
            Formula::Constant(false) => Term::any([]),
            _ => Term::all([]),
        }
    }
}
