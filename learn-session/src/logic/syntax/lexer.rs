//! Splits a formula's text into words, quoted labels and signs.

use std::fmt;

use super::FormulaError;

const KEYWORDS: [&str; 8] = ["and", "or", "not", "in", "exists", "forall", "true", "false"];

/// Each sign comes before those that are its prefixes.
const SIGNS: [&str; 16] =
    ["<->", "->", "<=", ">=", "!=", "<", ">", "=", "~", "+", "(", ")", "[", "]", ",", ":"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A keyword, variable, label or number: which one depends on what surrounds it.
    Word(&'a str),
    Quoted(String),
    Sign(&'static str),
    End,
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Word(text) | Token::Sign(text) => write!(f, "`{text:.60}`"),
            Token::Quoted(_) => write!(f, "a quoted label"),
            Token::End => write!(f, "the end of the formula"),
        }
    }
}

/// The tokens with their byte offsets. [`Token::End`] stands directly after the last of them.
pub(super) fn tokens(source: &str) -> Result<Vec<(Token<'_>, usize)>, FormulaError> {
    let (mut tokens, mut rest, mut end) = (Vec::new(), source.trim_start(), 0);
    while let Some(first) = rest.chars().next() {
        let offset = source.len() - rest.len();
        if first == '#' {
            rest = rest.trim_start_matches(|c| c != '\n').trim_start();
            continue;
        }
        let (token, length) = match (first, word_length(rest)) {
            ('"', _) => quoted(source, offset)?,
            (_, 0) => match SIGNS.into_iter().find(|sign| rest.starts_with(sign)) {
                Some(sign) => (Token::Sign(sign), sign.len()),
                None => return Err(FormulaError::at(source, offset, stray(first))),
            },
            (_, length) => (Token::Word(&rest[..length]), length),
        };
        tokens.push((token, offset));
        end = offset + length;
        rest = source[end..].trim_start();
    }
    tokens.push((Token::End, end));
    Ok(tokens)
}

/// The length of the word that `text` starts with. A `-` belongs to it unless it starts `->`.
pub(super) fn word_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| match c {
        '_' | '.' => false,
        '-' => text[at..].starts_with("->"),
        _ => !c.is_alphanumeric(),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// Whether a word can name a variable.
pub(crate) fn is_variable(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
        && word.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !KEYWORDS.contains(&word)
}

/// The label whose opening quote is at `start`, and its length in the source.
fn quoted(source: &str, start: usize) -> Result<(Token<'static>, usize), FormulaError> {
    let (mut label, mut chars) = (String::new(), source[start..].char_indices().skip(1));
    while let Some((at, c)) = chars.next() {
        label.push(match c {
            '"' => return Ok((Token::Quoted(label), at + 1)),
            '\n' => break,
            '\\' => match chars.next() {
                Some((_, 'n')) => '\n',
                Some((_, 'r')) => '\r',
                Some((_, c @ ('"' | '\\'))) => c,
                _ => {
                    let cause = r#"unknown escape: a label can hold \", \\, \n and \r"#;
                    return Err(FormulaError::at(source, start + at, cause));
                }
            },
            _ => c,
        });
    }
    Err(FormulaError::at(source, start, "this quote is never closed"))
}

fn stray(c: char) -> String {
    let advice = match c {
        '&' | '∧' => ": write `and`",
        '|' | '∨' => ": write `or`",
        '!' | '¬' => ": write `not`",
        _ => "",
    };
    format!("unexpected character {c:?}{advice}")
}
