//! Words as text: symbols apart by spaces, in quotes where they hold one.

use std::fmt::Display;

use super::error::cite;
use crate::{Error, Result};

/// The symbols of a word. One that starts with `"` or `'` runs to the matching quote; between
/// double quotes, `\"` and `\\` stand for `"` and `\`.
///
/// ```
/// use learn_core::format::split_word;
///
/// assert_eq!(split_word(r#"SYN/ACK "a b" it's"#)?, ["SYN/ACK", "a b", "it's"]);
/// assert!(split_word("")?.is_empty());
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn split_word(text: &str) -> Result<Vec<String>> {
    let (mut symbols, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let (bare, after) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        let quoted = matches!(first, '"' | '\'').then(|| unquote(&rest[1..], first));
        let (symbol, after) = match quoted {
            Some(Some(found)) => found,
            // A quote that stands alone and opens nothing can only be a symbol.
            Some(None) if bare.len() > 1 || after.contains(first) => {
                let (number, rest) = (symbols.len() + 1, cite(rest));
                return Err(Error::Invalid(format!(
                    "symbol {number} of the word opens a quote that does not close at the end \
                     of a symbol: {rest}"
                )));
            }
            _ => (bare.to_owned(), after),
        };
        symbols.push(symbol);
        rest = after.trim_start();
    }
    Ok(symbols)
}

/// The text of a word, which [`split_word`] reads back.
///
/// ```
/// assert_eq!(learn_core::format::join_word(["coin", "a b", ""]), r#"coin "a b" """#);
/// ```
pub fn join_word(symbols: impl IntoIterator<Item = impl Display>) -> String {
    let special = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\\');
    let quoted = |symbol: String| match symbol.is_empty() || symbol.contains(special) {
        true => format!("\"{}\"", symbol.replace('\\', r"\\").replace('"', "\\\"")),
        false => symbol,
    };
    symbols.into_iter().map(|symbol| quoted(symbol.to_string())).collect::<Vec<_>>().join(" ")
}

/// The symbol before the closing quote, and the text after it.
fn unquote(text: &str, quote: char) -> Option<(String, &str)> {
    let (mut symbol, mut chars) = (String::new(), text.chars());
    loop {
        match chars.next()? {
            c if c == quote => break,
            '\\' if quote == '"' && chars.as_str().starts_with(['"', '\\']) => {
                symbol.extend(chars.next());
            }
            c => symbol.push(c),
        }
    }
    let after = chars.as_str();
    after.chars().next().is_none_or(char::is_whitespace).then_some((symbol, after))
}
