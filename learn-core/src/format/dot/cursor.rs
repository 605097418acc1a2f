//! The next token of a DOT text, and the ways to take it.

use std::borrow::Cow;

use super::escapes::is_one_of;
use super::lexer::{Lexer, Token};
use super::syntax::Id;
use crate::format::error::Result;

/// Whether the text starts as a directed graph does.
pub(in crate::format) fn starts_digraph(text: &str) -> bool {
    starts_with_keyword(text, "digraph")
}

pub(in crate::format) fn is_undirected_graph(text: &str) -> bool {
    starts_with_keyword(text, "graph")
}

fn starts_with_keyword(text: &str, keyword: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut word = || if let Ok(Token::Word(word)) = lexer.next() { word } else { "" };
    let first = word();
    is_one_of(if is_one_of(first, &["strict"]) { word() } else { first }, &[keyword])
}

pub(super) struct Cursor<'a> {
    pub lexer: Lexer<'a>,
    pub token: Token<'a>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        Ok(Self { token: lexer.next()?, lexer })
    }

    pub(super) fn id(&mut self, expected: &str) -> Result<Id<'a>> {
        let (text, is_html) = match &mut self.token {
            Token::Word(word) => (Cow::Borrowed(*word), false),
            Token::Quoted(text) => (std::mem::take(text), false),
            Token::Html(text) => (Cow::Borrowed(*text), true),
            _ => return Err(self.lexer.unexpected(expected)),
        };
        self.advance()?;
        Ok(Id { text, is_html })
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.token = self.lexer.next()?;
        Ok(())
    }

    pub(super) fn eat(&mut self, mark: u8) -> Result<bool> {
        let found = matches!(self.token, Token::Mark(next) if next == mark);
        if found { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(super) fn expect(&mut self, mark: u8) -> Result<()> {
        match self.eat(mark)? {
            true => Ok(()),
            false => Err(self.lexer.unexpected(&format!("`{}`", char::from(mark)))),
        }
    }

    pub(super) fn is_keyword(&self, keywords: &[&str]) -> bool {
        matches!(self.token, Token::Word(word) if is_one_of(word, keywords))
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> Result<bool> {
        if self.is_keyword(&[keyword]) { self.advance().map(|()| true) } else { Ok(false) }
    }

    pub(super) fn expect_list(&self) -> Result<()> {
        match self.token {
            Token::Mark(b'[') => Ok(()),
            _ => Err(self.lexer.unexpected("`[` after this keyword (quote it to name a state)")),
        }
    }
}
