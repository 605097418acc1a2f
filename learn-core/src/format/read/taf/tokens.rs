//! The tokens of TAF: names, quoted strings and marks, between spaces and C's comments.

use crate::format::error::{FileError, Result, cite};
use crate::format::text::{CURLY_CAUSE, CURLY_QUOTES};

pub(super) struct Tokens<'t> {
    text: &'t str,
    /// The text from the next token on.
    rest: &'t str,
    line: u32,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let mut tokens = Self { text, rest: text, line: 1 };
        tokens.advance(0);
        tokens
    }

    /// The line of the next token.
    pub(super) fn line(&self) -> u32 {
        self.line
    }

    pub(super) fn rest(&self) -> &'t str {
        self.rest
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        let is_next = self.rest.starts_with(mark);
        if is_next {
            self.advance(mark.len());
        }
        is_next
    }

    pub(super) fn expect(&mut self, mark: &str) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    pub(super) fn name(&mut self, expected: &str) -> Result<&'t str> {
        let end = self.rest.find(|c: char| !c.is_alphanumeric() && c != '_');
        match &self.rest[..end.unwrap_or(self.rest.len())] {
            "" => Err(self.unexpected(expected)),
            name => {
                self.advance(name.len());
                Ok(name)
            }
        }
    }

    /// A name, or a string in which `\"` and `\\` stand for `"` and `\`.
    pub(super) fn symbol(&mut self) -> Result<String> {
        let Some(inside) = self.rest.strip_prefix('"') else {
            return self.name("a symbol").map(str::to_owned);
        };
        let (mut symbol, mut chars) = (String::new(), inside.chars());
        loop {
            match chars.next().ok_or_else(|| self.error("this quote is never closed"))? {
                '"' => break,
                '\\' if chars.as_str().starts_with(['"', '\\']) => symbol.extend(chars.next()),
                c => symbol.push(c),
            }
        }
        self.advance(self.rest.len() - chars.as_str().len());
        Ok(symbol)
    }

    pub(super) fn unexpected(&self, expected: &str) -> FileError {
        match self.rest.split_whitespace().next() {
            Some(found) if found.starts_with(CURLY_QUOTES) => self.error(CURLY_CAUSE),
            Some(found) => self.error(format!("expected {expected}, but found {}", cite(found))),
            None => self.error(format!("expected {expected}, but found the end of the file")),
        }
    }

    pub(super) fn error(&self, cause: impl std::fmt::Display) -> FileError {
        let offset = (self.text.len() - self.rest.len()).min(self.text.trim_end().len());
        FileError::new(cause).at(self.text, offset)
    }

    /// Passes this many bytes, and the spaces and comments after them.
    fn advance(&mut self, length: usize) {
        let mut rest = self.rest[length..].trim_start();
        loop {
            rest = if rest.starts_with("//") {
                rest.split_once('\n').map_or("", |(_, after)| after)
            } else if let Some((_, after)) =
                rest.strip_prefix("/*").and_then(|r| r.split_once("*/"))
            {
                after
            } else {
                break;
            }
            .trim_start();
        }
        self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count() as u32;
        self.rest = rest;
    }
}
