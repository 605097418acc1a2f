//! The words and signs of the notation.

use learn_core::format::{FileError, cite};

use super::Result;
use crate::interface::is_name_char;

/// A run of name characters, or any text between single quotes, in which `''` is a quote.
pub(super) struct Name {
    pub(super) text: String,
    pub(super) is_quoted: bool,
}

pub(super) struct Tokens<'t> {
    pub(super) text: &'t str,
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    /// Reads all of `text` as one item.
    pub(super) fn whole<T>(text: &'t str, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut tokens = Self { text, rest: text.trim_start() };
        let value = item(&mut tokens)?;
        if tokens.rest.is_empty() { Ok(value) } else { Err(tokens.expected("nothing more")) }
    }

    /// Items apart by commas, up to the end of the text or a closing bracket.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !(self.rest.is_empty() || self.rest.starts_with(')')) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list in brackets, if one comes next.
    pub(super) fn arguments<T>(
        &mut self,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        if !self.eat("(") {
            return Ok(Vec::new());
        }
        let items = self.list(item)?;
        self.expect(")").map(|()| items)
    }

    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let is_part_of_name =
            |rest: &&str| sign.starts_with(is_name_char) && rest.starts_with(is_name_char);
        let rest = self.rest.strip_prefix(sign).filter(|rest| !is_part_of_name(rest));
        rest.map(|rest| self.rest = rest.trim_start()).is_some()
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn name(&mut self, what: &str) -> Result<Name> {
        let (is_quoted, mut parts, mut rest) = (self.rest.starts_with('\''), Vec::new(), self.rest);
        while let Some(inside) = rest.strip_prefix('\'') {
            let (part, after) =
                inside.split_once('\'').ok_or_else(|| self.expected("a quote that closes"))?;
            parts.push(part);
            rest = after;
        }
        if !is_quoted {
            let (word, after) =
                rest.split_at(rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()));
            parts.push(
                Some(word).filter(|word| !word.is_empty()).ok_or_else(|| self.expected(what))?,
            );
            rest = after;
        }
        self.rest = rest.trim_start();
        Ok(Name { text: parts.join("'"), is_quoted })
    }

    pub(super) fn expected(&self, what: &str) -> FileError {
        let found = if self.rest.is_empty() { "the end".to_owned() } else { cite(self.rest) };
        FileError::new(format!("expected {what} in {}, found {found}", cite(self.text)))
    }
}
