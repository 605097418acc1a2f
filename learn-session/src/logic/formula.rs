//! The syntax tree of data MSO.

use std::mem;

/// A formula of data MSO. [`Sentence::new`](super::Sentence::new) checks one and makes it usable.
///
/// A variable whose name starts with a capital is a set, and any other is a position.
///
/// ```
/// use learn_session::logic::{Formula, Sentence};
///
/// let request = Formula::Label("x".into(), "req".into());
/// let none = Formula::Forall(vec!["x".into()], Box::new(!request));
/// assert_eq!(Sentence::new(none)?.to_string(), "forall x: not req(x)");
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// `true` or `false`.
    Constant(bool),
    /// `label(x) = a`, also written `a(x)`: a position, then its label.
    Label(String, String),
    /// `x = y`.
    Equal(String, String),
    /// `x < y`.
    Less(String, String),
    /// `x <= y`.
    LessOrEqual(String, String),
    /// `y = x + 1`: a position, then the one before it.
    Successor(String, String),
    /// `x[i] ~ y[j]`: two parameters, counted from 1, both exist and hold the same value.
    SameValue((String, usize), (String, usize)),
    /// `x in X`.
    In(String, String),
    /// `not`.
    Not(Box<Formula>),
    /// `and`, of any number of operands.
    And(Vec<Formula>),
    /// `or`, of any number of operands.
    Or(Vec<Formula>),
    /// `->`.
    Implies(Box<Formula>, Box<Formula>),
    /// `<->`.
    Iff(Box<Formula>, Box<Formula>),
    /// `exists x, Y:`.
    Exists(Vec<String>, Box<Formula>),
    /// `forall x, Y:`.
    Forall(Vec<String>, Box<Formula>),
    /// `input(x) = a`: a step, then its input. In a data word that is the label.
    Input(String, String),
    /// `output(x) = a`: a step of a Mealy or Moore machine, then its output.
    Output(String, String),
}

impl Formula {
    /// The direct subformulas, from left to right.
    pub fn operands(&self) -> Vec<&Formula> {
        match self {
            Self::Not(body) | Self::Exists(_, body) | Self::Forall(_, body) => vec![body],
            Self::And(operands) | Self::Or(operands) => operands.iter().collect(),
            Self::Implies(left, right) | Self::Iff(left, right) => vec![left, right],
            _ => Vec::new(),
        }
    }

    /// The variables that an atom uses or a quantifier binds.
    pub(super) fn variables(&self) -> Vec<&str> {
        match self {
            Self::Label(x, _) | Self::Input(x, _) | Self::Output(x, _) => vec![x],
            Self::Equal(x, y)
            | Self::Less(x, y)
            | Self::LessOrEqual(x, y)
            | Self::Successor(x, y)
            | Self::SameValue((x, _), (y, _))
            | Self::In(x, y) => vec![x, y],
            Self::Exists(names, _) | Self::Forall(names, _) => names.iter().map(|n| &**n).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether `~` occurs, without which this is a formula of classical MSO.
    pub(super) fn compares_values(&self) -> bool {
        matches!(self, Self::SameValue(..))
            || self.operands().into_iter().any(Self::compares_values)
    }

    fn detach_operands(&mut self, into: &mut Vec<Formula>) {
        let mut detach =
            |operand: &mut Self| into.push(mem::replace(operand, Self::Constant(true)));
        match self {
            Self::Not(body) | Self::Exists(_, body) | Self::Forall(_, body) => detach(body),
            Self::Implies(left, right) | Self::Iff(left, right) => {
                detach(left);
                detach(right);
            }
            Self::And(operands) | Self::Or(operands) => into.append(operands),
            _ => {}
        }
    }
}

impl std::ops::Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}

/// Iterative, as a tree built by hand may be deeper than the stack.
impl Drop for Formula {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.detach_operands(&mut pending);
        while let Some(mut formula) = pending.pop() {
            formula.detach_operands(&mut pending);
        }
    }
}

/// Whether a variable ranges over sets of positions.
pub(super) fn is_set(variable: &str) -> bool {
    variable.starts_with(char::is_uppercase)
}
