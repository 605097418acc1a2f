//! Reads a sentence by precedence climbing, and checks its variables on the way.
//!
//! Neither the parser's recursion nor the tree that it returns is deeper than a small multiple of
//! [`Sentence::MAX_DEPTH`], so every other pass over a sentence may recurse.

use indexmap::IndexMap;

use super::lexer::{Token, is_variable, tokens};
use super::{FormulaError, printer::Binding};
use crate::logic::formula::is_set;
use crate::logic::{Formula, Sentence};

type Parsed<T> = Result<T, Box<FormulaError>>;

/// A formula, with the number of operators on its longest branch.
type Tree = (Box<Formula>, usize);

/// A sentence, and the byte offset at which each of its labels is first named.
pub(crate) fn parse(source: &str) -> Result<(Formula, IndexMap<String, usize>), FormulaError> {
    let (tokens, scope, labels) = (tokens(source)?, Vec::new(), IndexMap::new());
    let mut parser = Parser { source, tokens, next: 0, scope, labels, parentheses: 0 };
    let (formula, _) = parser.formula(Binding::Iff, 0).map_err(|error| *error)?;
    match parser.peek(0) {
        Token::End => Ok((*formula, parser.labels)),
        _ => Err(*parser.expected("`and`, `or`, `->`, `<->` or the end of the formula")),
    }
}

pub(crate) fn too_deep() -> String {
    format!("the formula is nested deeper than the limit of {} levels", Sentence::MAX_DEPTH)
}

struct Parser<'a> {
    source: &'a str,
    tokens: Vec<(Token<'a>, usize)>,
    next: usize,
    scope: Vec<&'a str>,
    labels: IndexMap<String, usize>,
    parentheses: usize,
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
        let (start, mut rest) = (self.next, Vec::new());
        while self.connective() == Some(binding) {
            self.next += 1;
            let (operand, its_height) = self.formula(binding.of_last_operand(), depth + 1)?;
            height = height.max(its_height);
            rest.push(*operand);
        }
        self.within_limit(height + 1, start)?;
        Ok((joined(binding, first, rest), height + 1))
    }

    fn operand(&mut self, depth: usize) -> Parsed<Tree> {
        let start = self.next;
        self.within_limit(depth, start)?;
        let tree = match self.peek(0) {
            _ if self.at_label() => self.atom()?,
            Token::Sign("(") => self.parenthesised(depth)?,
            Token::Word("not") => self.negation(depth)?,
            Token::Word("exists") => self.quantified(Formula::Exists, depth)?,
            Token::Word("forall") => self.quantified(Formula::Forall, depth)?,
            _ => self.atom()?,
        };
        self.within_limit(tree.1, start)?;
        Ok(tree)
    }

    fn parenthesised(&mut self, depth: usize) -> Parsed<Tree> {
        self.parentheses += 1;
        self.within_limit(self.parentheses, self.next)?;
        self.next += 1;
        let tree = self.formula(Binding::Iff, depth)?;
        self.expect(")")?;
        self.parentheses -= 1;
        Ok(tree)
    }

    fn negation(&mut self, depth: usize) -> Parsed<Tree> {
        self.next += 1;
        let (body, height) = self.operand(depth + 1)?;
        Ok((Box::new(Formula::Not(body)), height + 1))
    }

    fn quantified(
        &mut self,
        quantifier: fn(Vec<String>, Box<Formula>) -> Formula,
        depth: usize,
    ) -> Parsed<Tree> {
        let outer = self.scope.len();
        self.next += 1;
        self.declare()?;
        while self.eat(",") {
            self.declare()?;
        }
        self.expect(":")?;
        let (body, height) = self.formula(Binding::Iff, depth + 1)?;
        let names = self.scope.drain(outer..).map(String::from).collect();
        Ok((Box::new(quantifier(names, body)), height + 1))
    }

    fn declare(&mut self) -> Parsed<()> {
        let limit = Sentence::MAX_VARIABLES;
        if self.scope.len() == limit {
            let cause = format!("quantifiers are nested past the limit of {limit} variables");
            return Err(self.error(self.next, cause));
        }
        let name = self.name()?;
        self.scope.push(name);
        Ok(())
    }

    /// Whether `a(x)` comes next. No formula looks like `(x)`, so `a` may even be a keyword.
    fn at_label(&self) -> bool {
        match (self.peek(0), self.peek(1), self.peek(2), self.peek(3)) {
            (Token::Quoted(_), ..) => true,
            (Token::Word("not" | "exists" | "forall"), Token::Sign("("), inner, closing) => {
                matches!(inner, Token::Word(x) if is_variable(x)) && *closing == Token::Sign(")")
            }
            (Token::Word(_), Token::Sign("("), ..) => true,
            _ => false,
        }
    }

    fn atom(&mut self) -> Parsed<Tree> {
        let atom = match *self.peek(0) {
            _ if self.at_label() => self.label_test()?,
            Token::Word(word @ ("true" | "false")) => {
                self.next += 1;
                Formula::Constant(word == "true")
            }
            Token::Word(word) if is_variable(word) => self.relation()?,
            _ => return Err(self.expected("a formula")),
        };
        let height = usize::from(matches!(atom, Formula::Not(_)));
        Ok((Box::new(atom), height))
    }

    /// `a(x)`, `label(x) = a` or `label(x) != a`.
    fn label_test(&mut self) -> Parsed<Formula> {
        let mut label = self.next;
        let long_form = *self.peek(0) == Token::Word("label");
        self.next += 1;
        self.expect("(")?;
        let x = self.position()?;
        self.expect(")")?;
        let negated = long_form && self.eat("!=");
        if negated || long_form && self.eat("=") {
            label = self.next;
            if !matches!(self.peek(0), Token::Word(_) | Token::Quoted(_)) {
                return Err(self.expected("a label"));
            }
            self.next += 1;
        }
        let (name, offset) = match &self.tokens[label] {
            (Token::Word(name), offset) => (name.to_string(), *offset),
            (Token::Quoted(name), offset) => (name.clone(), *offset),
            _ => return Err(self.expected("a label")),
        };
        self.labels.entry(name.clone()).or_insert(offset);
        let test = Formula::Label(x, name);
        Ok(if negated { !test } else { test })
    }

    fn relation(&mut self) -> Parsed<Formula> {
        let x = self.position()?;
        if matches!(self.peek(0), Token::Sign("[" | "~")) {
            let left = (x, self.parameter()?);
            self.expect("~")?;
            return Ok(Formula::SameValue(left, (self.position()?, self.parameter()?)));
        }
        let relation: fn(String, String) -> Formula = match self.peek(0) {
            Token::Word("in") => Formula::In,
            Token::Sign("=") if *self.peek(2) == Token::Sign("+") => Formula::Successor,
            Token::Sign("=") => Formula::Equal,
            Token::Sign("!=") => |x, y| !Formula::Equal(x, y),
            Token::Sign("<") => Formula::Less,
            Token::Sign("<=") => Formula::LessOrEqual,
            Token::Sign(">") => |x, y| Formula::Less(y, x),
            Token::Sign(">=") => |x, y| Formula::LessOrEqual(y, x),
            _ => return Err(self.expected("`=`, `!=`, `<`, `<=`, `>`, `>=`, `~` or `in`")),
        };
        let of_set = *self.peek(0) == Token::Word("in");
        self.next += 1;
        let atom = relation(x, self.variable(of_set)?);
        if matches!(atom, Formula::Successor(..)) {
            self.expect("+")?;
            self.expect("1")?;
        }
        Ok(atom)
    }

    /// The number in `[2]`, which is 1 if left out.
    fn parameter(&mut self) -> Parsed<usize> {
        if !self.eat("[") {
            return Ok(1);
        }
        let number = if let Token::Word(word) = self.peek(0) { word.parse().ok() } else { None };
        let Some(number @ 1..) = number else {
            return Err(self.expected("the number of a parameter, counted from 1"));
        };
        self.next += 1;
        self.expect("]")?;
        Ok(number)
    }

    fn position(&mut self) -> Parsed<String> {
        self.variable(false)
    }

    /// A bound variable that is a set or a position, as asked.
    fn variable(&mut self, set: bool) -> Parsed<String> {
        let (token, name) = (self.next, self.name()?);
        let cause = match (is_set(name), set) {
            (false, true) => "is a position, but is used as a set: sets start with a capital",
            (true, false) => "is a set, but is used as a position: positions are in lower case",
            _ if self.scope.contains(&name) => return Ok(name.into()),
            _ => "is a free variable: no `exists` or `forall` around it binds it",
        };
        Err(self.error(token, format!("`{name:.60}` {cause}")))
    }

    fn name(&mut self) -> Parsed<&'a str> {
        match *self.peek(0) {
            Token::Word(name) if is_variable(name) => {
                self.next += 1;
                Ok(name)
            }
            _ => Err(self.expected("a variable")),
        }
    }

    fn connective(&self) -> Option<Binding> {
        match self.peek(0) {
            Token::Word("and") => Some(Binding::And),
            Token::Word("or") => Some(Binding::Or),
            Token::Sign("->") => Some(Binding::Implies),
            Token::Sign("<->") => Some(Binding::Iff),
            _ => None,
        }
    }

    fn peek(&self, ahead: usize) -> &Token<'a> {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |(token, _)| token)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = matches!(self.peek(0), Token::Word(next) | Token::Sign(next) if *next == text);
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn within_limit(&self, depth: usize, token: usize) -> Parsed<()> {
        if depth > Sentence::MAX_DEPTH { Err(self.error(token, too_deep())) } else { Ok(()) }
    }

    fn expected(&self, what: &str) -> Box<FormulaError> {
        self.error(self.next, format!("expected {what}, found {}", self.peek(0)))
    }

    fn error(&self, token: usize, cause: String) -> Box<FormulaError> {
        Box::new(FormulaError::at(self.source, self.tokens[token].1, cause))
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
