//! Reads a sentence by precedence climbing, and checks its variables on the way.
//!
//! Neither the parser's recursion nor the tree that it returns is deeper than a small multiple of
//! [`Sentence::MAX_DEPTH`], so every other pass over a sentence may recurse.

use super::cursor::{Cursor, Mentions, Parsed, Role};
use super::lexer::{Token, is_variable};
use super::{FormulaError, printer::Binding};
use crate::logic::formula::is_set;
use crate::logic::{Formula, Sentence};

/// A formula, with the number of operators on its longest branch.
type Tree = (Box<Formula>, usize);

/// Makes an atom of its two names.
type Atom = fn(String, String) -> Formula;

/// A sentence, and the symbols that it names.
pub(crate) fn parse(source: &str) -> Result<(Formula, Mentions), FormulaError> {
    let mut parser = Parser { at: Cursor::new(source)?, scope: Vec::new() };
    let (formula, _) = parser.formula(Binding::Iff, 0).map_err(|error| *error)?;
    match parser.at.peek(0) {
        Token::End => Ok((*formula, parser.at.mentions)),
        _ => Err(*parser.at.expected("`and`, `or`, `->`, `<->` or the end of the formula")),
    }
}

struct Parser<'a> {
    at: Cursor<'a>,
    scope: Vec<&'a str>,
}

impl<'a> Parser<'a> {
    /// A formula under `depth` operators, whose own bind at least as tightly as `loosest`.
    fn formula(&mut self, loosest: Binding, depth: usize) -> Parsed<Tree> {
        let mut left = self.operand(depth)?;
        while let Some(binding) = self.connective().filter(|&binding| binding >= loosest) {
            left = self.chain(left, binding, depth)?;
        }
        Ok(left)
    }

    /// The connective that comes next, applied to `first` and to what follows.
    fn chain(&mut self, (first, mut height): Tree, binding: Binding, depth: usize) -> Parsed<Tree> {
        let (start, mut rest) = (self.at.next, Vec::new());
        while self.connective() == Some(binding) {
            self.at.next += 1;
            let (operand, its_height) = self.formula(binding.of_last_operand(), depth + 1)?;
            height = height.max(its_height);
            rest.push(*operand);
        }
        self.at.within_limit(height + 1, start)?;
        Ok((joined(binding, first, rest), height + 1))
    }

    fn operand(&mut self, depth: usize) -> Parsed<Tree> {
        let start = self.at.next;
        self.at.within_limit(depth, start)?;
        let tree = match self.at.peek(0) {
            _ if self.at_label() => self.atom()?,
            Token::Sign("(") => self.parenthesised(depth)?,
            Token::Word("not") => self.negation(depth)?,
            Token::Word("exists") => self.quantified(Formula::Exists, depth)?,
            Token::Word("forall") => self.quantified(Formula::Forall, depth)?,
            _ => self.atom()?,
        };
        self.at.within_limit(tree.1, start)?;
        Ok(tree)
    }

    fn parenthesised(&mut self, depth: usize) -> Parsed<Tree> {
        self.at.open_parenthesis()?;
        let tree = self.formula(Binding::Iff, depth)?;
        self.at.close_parenthesis()?;
        Ok(tree)
    }

    fn negation(&mut self, depth: usize) -> Parsed<Tree> {
        self.at.next += 1;
        let (body, height) = self.operand(depth + 1)?;
        Ok((Box::new(Formula::Not(body)), height + 1))
    }

    fn quantified(
        &mut self,
        quantifier: fn(Vec<String>, Box<Formula>) -> Formula,
        depth: usize,
    ) -> Parsed<Tree> {
        let outer = self.scope.len();
        self.at.next += 1;
        self.declare()?;
        while self.at.eat(",") {
            self.declare()?;
        }
        self.at.expect(":")?;
        let (body, height) = self.formula(Binding::Iff, depth + 1)?;
        let names = self.scope.drain(outer..).map(String::from).collect();
        Ok((Box::new(quantifier(names, body)), height + 1))
    }

    fn declare(&mut self) -> Parsed<()> {
        let limit = Sentence::MAX_VARIABLES;
        if self.scope.len() == limit {
            let cause = format!("quantifiers are nested past the limit of {limit} variables");
            return Err(self.at.error(self.at.next, cause));
        }
        let name = self.name()?;
        self.scope.push(name);
        Ok(())
    }

    /// Whether `a(x)` comes next. No formula looks like `(x)`, so `a` may even be a keyword.
    fn at_label(&self) -> bool {
        match (self.at.peek(0), self.at.peek(1), self.at.peek(2), self.at.peek(3)) {
            (Token::Quoted(_), ..) => true,
            (Token::Word("not" | "exists" | "forall"), Token::Sign("("), inner, closing) => {
                matches!(inner, Token::Word(x) if is_variable(x)) && *closing == Token::Sign(")")
            }
            (Token::Word(_), Token::Sign("("), ..) => true,
            _ => false,
        }
    }

    fn atom(&mut self) -> Parsed<Tree> {
        let atom = match *self.at.peek(0) {
            _ if self.at_label() => self.label_test()?,
            Token::Word(word @ ("true" | "false")) => {
                self.at.next += 1;
                Formula::Constant(word == "true")
            }
            Token::Word(word) if is_variable(word) => self.relation()?,
            _ => return Err(self.at.expected("a formula")),
        };
        let height = usize::from(matches!(atom, Formula::Not(_)));
        Ok((Box::new(atom), height))
    }

    /// `a(x)`, or one of `label(x)`, `input(x)` and `output(x)` with `= a` or `!= a`.
    fn label_test(&mut self) -> Parsed<Formula> {
        let head = self.at.next;
        let long_form: Option<(Role, Atom)> = match self.at.peek(0) {
            Token::Word("label") => Some((Role::Label, Formula::Label)),
            Token::Word("input") => Some((Role::Input, Formula::Input)),
            Token::Word("output") => Some((Role::Output, Formula::Output)),
            _ => None,
        };
        self.at.next += 1;
        self.at.expect("(")?;
        let x = self.position()?;
        self.at.expect(")")?;
        Ok(match long_form {
            Some((role, test)) if self.at.eat("=") => test(x, self.at.symbol(role)?),
            Some((role, test)) if self.at.eat("!=") => !test(x, self.at.symbol(role)?),
            _ => Formula::Label(x, self.at.symbol_at(head, Role::Label)?),
        })
    }

    fn relation(&mut self) -> Parsed<Formula> {
        let x = self.position()?;
        if matches!(self.at.peek(0), Token::Sign("[" | "~")) {
            let left = (x, self.parameter()?);
            self.at.expect("~")?;
            return Ok(Formula::SameValue(left, (self.position()?, self.parameter()?)));
        }
        let relation: Atom = match self.at.peek(0) {
            Token::Word("in") => Formula::In,
            Token::Sign("=") if *self.at.peek(2) == Token::Sign("+") => Formula::Successor,
            Token::Sign("=") => Formula::Equal,
            Token::Sign("!=") => |x, y| !Formula::Equal(x, y),
            Token::Sign("<") => Formula::Less,
            Token::Sign("<=") => Formula::LessOrEqual,
            Token::Sign(">") => |x, y| Formula::Less(y, x),
            Token::Sign(">=") => |x, y| Formula::LessOrEqual(y, x),
            _ => return Err(self.at.expected("`=`, `!=`, `<`, `<=`, `>`, `>=`, `~` or `in`")),
        };
        let of_set = *self.at.peek(0) == Token::Word("in");
        self.at.next += 1;
        let atom = relation(x, self.variable(of_set)?);
        if matches!(atom, Formula::Successor(..)) {
            self.at.expect("+")?;
            self.at.expect("1")?;
        }
        Ok(atom)
    }

    /// The number in `[2]`, which is 1 if left out.
    fn parameter(&mut self) -> Parsed<usize> {
        if !self.at.eat("[") {
            return Ok(1);
        }
        let number = if let Token::Word(word) = self.at.peek(0) { word.parse().ok() } else { None };
        let Some(number @ 1..) = number else {
            return Err(self.at.expected("the number of a parameter, counted from 1"));
        };
        self.at.next += 1;
        self.at.expect("]")?;
        Ok(number)
    }

    fn position(&mut self) -> Parsed<String> {
        self.variable(false)
    }

    /// A bound variable that is a set or a position, as asked.
    fn variable(&mut self, set: bool) -> Parsed<String> {
        let (token, name) = (self.at.next, self.name()?);
        let cause = match (is_set(name), set) {
            (false, true) => "is a position, but is used as a set: sets start with a capital",
            (true, false) => "is a set, but is used as a position: positions are in lower case",
            _ if self.scope.contains(&name) => return Ok(name.into()),
            _ => "is a free variable: no `exists` or `forall` around it binds it",
        };
        Err(self.at.error(token, format!("`{name:.60}` {cause}")))
    }

    fn name(&mut self) -> Parsed<&'a str> {
        match *self.at.peek(0) {
            Token::Word(name) if is_variable(name) => {
                self.at.next += 1;
                Ok(name)
            }
            _ => Err(self.at.expected("a variable")),
        }
    }

    fn connective(&self) -> Option<Binding> {
        match self.at.peek(0) {
            Token::Word("and") => Some(Binding::And),
            Token::Word("or") => Some(Binding::Or),
            Token::Sign("->") => Some(Binding::Implies),
            Token::Sign("<->") => Some(Binding::Iff),
            _ => None,
        }
    }
}

/// `first` and `rest` under a connective. An arrow's right side takes in the rest of its chain.
fn joined(binding: Binding, first: Box<Formula>, mut rest: Vec<Formula>) -> Box<Formula> {
    Box::new(match binding {
        Binding::Iff => Formula::Iff(first, Box::new(rest.remove(0))),
        Binding::Implies => Formula::Implies(first, Box::new(rest.remove(0))),
        Binding::Or => Formula::Or([*first].into_iter().chain(rest).collect()),
        _ => Formula::And([*first].into_iter().chain(rest).collect()),
    })
}
