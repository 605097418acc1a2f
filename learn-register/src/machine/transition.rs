//! Transitions, and the terms and guards in them.

use crate::letter::UNDEFINED;

/// Where a transition finds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Term {
    /// A value of the input.
    Parameter(usize),
    /// What a register holds before the step.
    Register(usize),
    Constant(usize),
    /// A value that this step makes, and that nobody has seen. It stands in no guard.
    Fresh(usize),
}

/// `left = right`, or `left ≠ right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) equal: bool,
}

/// Atoms that must all hold.
pub(crate) type Clause = Vec<Atom>;

/// Clauses of which one must hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Guard(pub(crate) Vec<Clause>);

impl Guard {
    pub(crate) fn always() -> Self {
        Self(vec![Vec::new()])
    }

    pub(crate) fn is_always(&self) -> bool {
        self.0.iter().any(Vec::is_empty)
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        let with_other = |own: &'_ Clause| {
            Vec::from_iter(other.0.iter().map(|theirs| [&own[..], theirs].concat()))
        };
        Self(self.0.iter().flat_map(with_other).collect())
    }

    /// Also holds where `other` does. Clauses that demand more than one of `other`'s are dropped.
    pub(crate) fn widen(&mut self, other: &Self) {
        self.0.retain(|own| !other.0.iter().any(|theirs| theirs.iter().all(|c| own.contains(c))));
        self.0.extend_from_slice(&other.0);
    }

    pub(crate) fn map(&self, replace: impl Fn(Term) -> Term) -> Self {
        let atom = |c: &Atom| Atom { left: replace(c.left), right: replace(c.right), ..*c };
        Self(self.0.iter().map(|clause| clause.iter().map(atom).collect()).collect())
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.0.iter().flatten()
    }
}

/// One of a location's transitions. A step takes the first whose input and guard fit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Transition {
    pub(crate) input: usize,
    pub(crate) guard: Guard,
    pub(crate) effect: Effect,
}

/// What a transition does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Effect {
    pub(crate) output: usize,
    pub(crate) sent: Vec<Term>,
    /// They happen at once, and other registers keep their values.
    pub(crate) assignments: Vec<(usize, Term)>,
    /// None if the output is undefined, or else if the step is beyond the bound on registers.
    pub(crate) target: Option<usize>,
}

/// The effect where a machine has no transition.
pub(crate) static NO_EFFECT: Effect =
    Effect { output: UNDEFINED, sent: Vec::new(), assignments: Vec::new(), target: None };

impl Effect {
    pub(crate) fn is_beyond_bound(&self) -> bool {
        self.target.is_none() && self.output != UNDEFINED
    }

    /// The term whose value a register holds after the step.
    pub(crate) fn source_of(&self, register: usize) -> Term {
        let assignment = self.assignments.iter().find(|&&(assigned, _)| assigned == register);
        assignment.map_or(Term::Register(register), |&(_, term)| term)
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = Term> + '_ {
        self.sent.iter().copied().chain(self.assignments.iter().map(|&(_, term)| term))
    }

    /// How many fresh values the step makes.
    pub(crate) fn fresh_count(&self) -> usize {
        let needed = |term| if let Term::Fresh(index) = term { index + 1 } else { 0 };
        self.terms().map(needed).max().unwrap_or(0)
    }

    pub(crate) fn map(&self, replace: impl Fn(Term) -> Term) -> Self {
        let sent = self.sent.iter().map(|&term| replace(term)).collect();
        let assignments = self.assignments.iter().map(|&(to, term)| (to, replace(term))).collect();
        Self { sent, assignments, ..*self }
    }
}
