//! A place in a formula's tokens, and the steps that both parsers take from it.

use indexmap::IndexMap;

use super::FormulaError;
use super::lexer::{Token, tokens};

/// How deep operators may nest, and how deep parentheses may.
pub(crate) const MAX_DEPTH: usize = 256;

/// The error is boxed to keep the parsers' stack frames small.
pub(super) type Parsed<T> = Result<T, Box<FormulaError>>;

/// What a formula names a symbol as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Label,
    Input,
    Output,
}

/// The byte offset at which a formula first names each symbol.
pub(crate) type Mentions = IndexMap<(Role, String), usize>;

pub(super) struct Cursor<'a> {
    source: &'a str,
    tokens: Vec<(Token<'a>, usize)>,
    /// The position of the next token.
    pub(super) next: usize,
    pub(super) mentions: Mentions,
    parentheses: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str) -> Result<Self, FormulaError> {
        let (tokens, mentions) = (tokens(source)?, Mentions::new());
        Ok(Self { source, tokens, next: 0, mentions, parentheses: 0 })
    }

    pub(super) fn peek(&self, ahead: usize) -> &Token<'a> {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |(token, _)| token)
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = matches!(self.peek(0), Token::Word(next) | Token::Sign(next) if *next == text);
        self.next += usize::from(found);
        found
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub(super) fn open_parenthesis(&mut self) -> Parsed<()> {
        self.parentheses += 1;
        self.within_limit(self.parentheses, self.next)?;
        self.expect("(")
    }

    pub(super) fn close_parenthesis(&mut self) -> Parsed<()> {
        self.parentheses -= 1;
        self.expect(")")
    }

    /// The symbol that comes next, bare or in quotes.
    pub(super) fn symbol(&mut self, role: Role) -> Parsed<String> {
        let symbol = self.symbol_at(self.next, role)?;
        self.next += 1;
        Ok(symbol)
    }

    pub(super) fn symbol_at(&mut self, token: usize, role: Role) -> Parsed<String> {
        let (name, offset) = match &self.tokens[token] {
            (Token::Word(name), offset) => (name.to_string(), *offset),
            (Token::Quoted(name), offset) => (name.clone(), *offset),
            _ if role == Role::Label => return Err(self.expected("a label")),
            _ => return Err(self.expected("a symbol, in double quotes unless it is a plain name")),
        };
        self.mentions.entry((role, name.clone())).or_insert(offset);
        Ok(name)
    }

    pub(super) fn within_limit(&self, depth: usize, token: usize) -> Parsed<()> {
        if depth > MAX_DEPTH { Err(self.error(token, too_deep())) } else { Ok(()) }
    }

    pub(super) fn expected(&self, what: &str) -> Box<FormulaError> {
        self.error(self.next, format!("expected {what}, found {}", self.peek(0)))
    }

    pub(super) fn error(&self, token: usize, cause: String) -> Box<FormulaError> {
        Box::new(FormulaError::at(self.source, self.tokens[token].1, cause))
    }
}

pub(crate) fn too_deep() -> String {
    format!("the formula is nested deeper than the limit of {MAX_DEPTH} levels")
}
