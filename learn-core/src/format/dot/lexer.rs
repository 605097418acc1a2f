//! The tokens of DOT, after <https://graphviz.org/doc/info/lang.html>.

use std::borrow::Cow;

use crate::format::error::{FileError, Result, cite};
use crate::format::text::{CURLY_CAUSE, CURLY_QUOTES};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A bare name, number or keyword.
    Word(&'a str),
    /// What stands between quotes, with its escapes still in it.
    Quoted(Cow<'a, str>),
    /// What stands between `<` and its `>`.
    Html(&'a str),
    Arrow,
    UndirectedEdge,
    /// One of `{}[]=;,:`.
    Mark(u8),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    /// Where the latest token starts.
    start: usize,
    /// The number of the line that holds the byte at `counted`.
    line: u32,
    counted: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, start: 0, line: 1, counted: 0 }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>> {
        self.skip_blanks()?;
        self.start = self.offset;
        let (token, length) = match *self.rest().as_bytes() {
            [] => (Token::End, 0),
            [b'"', ..] => return self.concatenation(),
            [b'<', ..] => return self.html(),
            [b'-', b'>', ..] => (Token::Arrow, 2),
            [b'-', b'-', ..] => (Token::UndirectedEdge, 2),
            [mark @ (b'{' | b'}' | b'[' | b']' | b'=' | b';' | b',' | b':'), ..] => {
                (Token::Mark(mark), 1)
            }
            [b'-', b'0'..=b'9' | b'.', ..] => self.word(1),
            _ if self.rest().starts_with(CURLY_QUOTES) => return Err(self.error(CURLY_CAUSE)),
            [first, ..] if is_in_word(first.into()) || !first.is_ascii() => self.word(0),
            _ => {
                let found = self.rest().chars().next().unwrap_or_default();
                return Err(self.error(format!("in DOT, {found:?} may stand only inside quotes")));
            }
        };
        self.offset += length;
        Ok(token)
    }

    /// The line of the latest token.
    pub(super) fn line(&mut self) -> u32 {
        let passed = &self.text.as_bytes()[self.counted..self.start];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count() as u32;
        self.counted = self.start;
        self.line
    }

    /// An error at the latest token, or at the last text if the file has ended.
    pub(super) fn error(&self, cause: impl std::fmt::Display) -> FileError {
        FileError::new(cause).at(self.text, self.start.min(self.text.trim_end().len()))
    }

    /// The error for a token that the grammar does not allow here.
    pub(super) fn unexpected(&self, expected: &str) -> FileError {
        let token = &self.text[self.start..self.offset];
        let found = if token.is_empty() { "the end of the file".to_owned() } else { cite(token) };
        self.error(format!("expected {expected}, but found {found}"))
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            let rest = self.rest().trim_start_matches(is_blank);
            self.offset = self.text.len() - rest.len();
            self.offset += match rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
                [b'/', b'*', ..] => match rest[2..].find("*/") {
                    Some(end) => end + 4,
                    None => return Err(self.unclosed("comment")),
                },
                _ => return Ok(()),
            };
        }
    }

    fn word(&self, sign: usize) -> (Token<'a>, usize) {
        let rest = self.rest();
        let length = rest[sign..].find(|c| !is_in_word(c)).map_or(rest.len(), |end| sign + end);
        (Token::Word(&rest[..length]), length)
    }

    /// Quoted strings joined by `+`.
    fn concatenation(&mut self) -> Result<Token<'a>> {
        let mut whole = Cow::Borrowed(self.quoted()?);
        loop {
            let end = self.offset;
            self.skip_blanks()?;
            if !self.rest().starts_with('+') {
                self.offset = end;
                return Ok(Token::Quoted(whole));
            }
            self.offset += 1;
            self.skip_blanks()?;
            if !self.rest().starts_with('"') {
                return Err(self.error("`+` must be followed by a quoted string"));
            }
            whole.to_mut().push_str(self.quoted()?);
        }
    }

    fn quoted(&mut self) -> Result<&'a str> {
        let (rest, mut end) = (self.rest(), 1);
        loop {
            end += match rest.as_bytes().get(end) {
                None if rest.contains('”') => {
                    return Err(self.unclosed("quote (a curly quote cannot close it)"));
                }
                None => return Err(self.unclosed("quote")),
                Some(b'"') => break,
                Some(b'\\') => 2,
                Some(_) => 1,
            };
        }
        self.offset += end + 1;
        Ok(&rest[1..end])
    }

    fn html(&mut self) -> Result<Token<'a>> {
        let (rest, mut depth) = (self.rest(), 0usize);
        let closes = |byte: u8| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        };
        let end = rest.bytes().position(closes).ok_or_else(|| self.unclosed("`<`"))?;
        self.offset += end + 1;
        Ok(Token::Html(&rest[1..end]))
    }

    fn unclosed(&self, what: &str) -> FileError {
        FileError::new(format!("this {what} is never closed")).at(self.text, self.offset)
    }
}

/// Text pasted from a page brings no-break spaces, and joined files bring byte-order marks.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || c == '_'
        || c == '.'
        || (!c.is_ascii() && !is_blank(c) && !matches!(c, '“' | '”'))
}
