//! The meaning of a formula on one data word, straight from the paper's table 1.

use super::formula::is_set;
use super::{Formula, Sentence};
use crate::DataLetter;

impl Sentence {
    /// Whether a data word satisfies the sentence.
    ///
    /// This tries every valuation, so a set variable costs 2<sup>n</sup> on a word of n letters:
    /// for long words, [`compile`](Self::compile) first.
    pub fn holds<V: Eq>(&self, word: &[DataLetter<V>]) -> bool {
        Valuation { word, scope: Vec::new() }.satisfies(self.formula())
    }
}

struct Valuation<'a, V> {
    word: &'a [DataLetter<V>],
    scope: Vec<Variable<'a>>,
}

struct Variable<'a> {
    name: &'a str,
    /// The value of a position variable.
    position: usize,
    /// The value of a set variable.
    members: Vec<bool>,
}

impl<'a, V: Eq> Valuation<'a, V> {
    fn satisfies(&mut self, formula: &'a Formula) -> bool {
        let at = |name: &str| self.variable(name).position;
        let value = |(x, number): &(String, usize)| self.word[at(x)].values().get(number - 1);
        match formula {
            Formula::Constant(truth) => *truth,
            Formula::Label(x, label) | Formula::Input(x, label) => {
                self.word[at(x)].label() == label
            }
            Formula::Output(..) => false,
            Formula::Equal(x, y) => at(x) == at(y),
            Formula::Less(x, y) => at(x) < at(y),
            Formula::LessOrEqual(x, y) => at(x) <= at(y),
            Formula::Successor(y, x) => at(y) == at(x) + 1,
            Formula::SameValue(x, y) => value(x).is_some() && value(x) == value(y),
            Formula::In(x, set) => self.variable(set).members[at(x)],
            Formula::Not(body) => !self.satisfies(body),
            Formula::And(operands) => operands.iter().all(|operand| self.satisfies(operand)),
            Formula::Or(operands) => operands.iter().any(|operand| self.satisfies(operand)),
            Formula::Implies(left, right) => !self.satisfies(left) || self.satisfies(right),
            Formula::Iff(left, right) => self.satisfies(left) == self.satisfies(right),
            Formula::Exists(names, body) => self.can_make(names, body, true),
            Formula::Forall(names, body) => !self.can_make(names, body, false),
        }
    }

    /// Whether some values of `names` give `body` this truth value.
    fn can_make(&mut self, names: &'a [String], body: &'a Formula, truth: bool) -> bool {
        let (outer, length) = (self.scope.len(), self.word.len());
        if length == 0 && !names.iter().all(|name| is_set(name)) {
            return false;
        }
        self.scope.extend(names.iter().map(|name| Variable {
            name,
            position: 0,
            members: vec![false; if is_set(name) { length } else { 0 }],
        }));
        let mut found = self.satisfies(body) == truth;
        while !found && self.scope[outer..].iter_mut().any(|variable| variable.advance(length)) {
            found = self.satisfies(body) == truth;
        }
        self.scope.truncate(outer);
        found
    }

    fn variable(&self, name: &str) -> &Variable<'a> {
        self.scope.iter().rfind(|variable| variable.name == name).expect("a sentence is closed")
    }
}

impl Variable<'_> {
    /// Takes the next value like a digit of an odometer, and returns false on wrapping round.
    fn advance(&mut self, length: usize) -> bool {
        if is_set(self.name) {
            return self.members.iter_mut().any(|member| {
                *member = !*member;
                *member
            });
        }
        self.position = (self.position + 1) % length;
        self.position > 0
    }
}
