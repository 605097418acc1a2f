//! The syntax that letters and signatures share: names, and parameters in brackets.

use learn_core::{Error, Result};

use super::MAX_ARITY;

/// Labels and values are runs of these.
pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '.' | '-')
}

/// Text for a message, cut short so that a huge input gives no huge error.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown: String = text.chars().take(60).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown.replace(char::is_control, " ")
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    /// Reads all of `text` as one item.
    pub(super) fn whole<T>(text: &'a str, item: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut scanner = Self { text, rest: text };
        let result = item(&mut scanner)?;
        if scanner.at_end() { Ok(result) } else { Err(scanner.expected("nothing more")) }
    }

    /// Reads all of `text` as a sequence of items.
    pub(super) fn sequence<T, C: FromIterator<T>>(
        text: &'a str,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<C> {
        let mut scanner = Self { text, rest: text };
        std::iter::from_fn(|| (!scanner.at_end()).then(|| item(&mut scanner))).collect()
    }

    pub(super) fn at_end(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty()
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    /// The next name, if `convert` takes it for `what` is wanted.
    pub(super) fn name<T>(
        &mut self,
        what: &str,
        convert: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T> {
        self.rest = self.rest.trim_start();
        let end = self.rest.find(|c| !is_name_char(c)).unwrap_or(self.rest.len());
        let (name, rest) = self.rest.split_at(end);
        let converted = Some(name).filter(|name| !name.is_empty()).and_then(convert);
        let converted = converted.ok_or_else(|| self.expected(what))?;
        self.rest = rest;
        Ok(converted)
    }

    /// `label` or `label(parameter, …)`, perhaps in quotes.
    pub(super) fn letter<T>(
        &mut self,
        parameter: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<(&'a str, Vec<T>)> {
        let quote = ['"', '\''].into_iter().find(|&quote| self.eat(quote));
        let label = self.name("a label", Some)?;
        let mut parameters = Vec::new();
        if self.eat('(') && !self.eat(')') {
            parameters.push(parameter(self)?);
            while !self.eat(')') {
                if parameters.len() == MAX_ARITY {
                    return Err(self.expected(&format!("`)`: the limit is {MAX_ARITY} parameters")));
                } else if !self.eat(',') {
                    return Err(self.expected("`,` or `)`"));
                }
                parameters.push(parameter(self)?);
            }
        }
        match quote {
            Some(quote) if !self.eat(quote) => Err(self.expected("a closing quote")),
            _ => Ok((label, parameters)),
        }
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        let found = match self.rest {
            "" => "the end".to_owned(),
            rest => format!("`{}`", excerpt(rest)),
        };
        let text = excerpt(self.text);
        Error::Invalid(format!("expected {what} at character {column} of `{text}`, found {found}"))
    }
}
