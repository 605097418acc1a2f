//! Symbols inside labels.
//!
//! A label is cut at its separators first and unescaped last, so an escaped character never
//! separates. We escape with character references such as `&#47;`: Graphviz shows them as the
//! character, and they do not derail tools that read DOT line by line.

use std::borrow::Cow;

use super::entities::referenced;

/// The empty symbol: a zero-width space, in a spelling that [`escape`] never gives to a real one.
pub(in crate::format) const EMPTY: &str = "&#8203;";

/// Graphviz before 2.46 refuses a quoted string of 16 KiB.
const LONGEST_STRING: usize = 16_000;

/// A symbol as it stands between the quotes of a label. [`unescape`] reads it back.
pub(in crate::format) fn escape(symbol: &str) -> String {
    if symbol.is_empty() {
        return EMPTY.to_owned();
    }
    let mut text = String::with_capacity(symbol.len());
    for (offset, c) in symbol.char_indices() {
        let after = &symbol[offset + c.len_utf8()..];
        let is_outer = offset == 0 || after.is_empty();
        match c {
            '"' => text += "&quot;",
            '\\' => text += r"\\",
            '&' if reference_name(after).is_some() => text += "&amp;",
            _ if c.is_control() || c == '\u{feff}' || (c.is_whitespace() && is_outer) => {
                text += &format!("&#{};", u32::from(c));
            }
            _ => text.push(c),
        }
    }
    text
}

/// The symbol that a part of a label stands for. Space around it does not count.
pub(in crate::format) fn unescape(part: &str) -> String {
    let mut chars = Some(part.trim()).filter(|&part| part != EMPTY).unwrap_or_default().chars();
    let mut symbol = String::new();
    while let Some(c) = chars.next() {
        let after = chars.as_str();
        match c {
            '\\' if after.starts_with(|c: char| c.is_ascii_punctuation() || c == ' ') => {
                symbol.extend(chars.next());
            }
            '&' if let Some(name) = reference_name(after)
                && let Some(meant) = referenced(name) =>
            {
                symbol.push(meant);
                chars = after[name.len() + 1..].chars();
            }
            _ => symbol.push(c),
        }
    }
    symbol
}

/// A quoted string with its line breaks (`\n`, `\l`, `\r`) made real, and continued lines joined.
pub(in crate::format) fn break_lines(quoted: &str) -> String {
    let (mut text, mut chars) = (String::with_capacity(quoted.len()), quoted.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            None => text.push(c),
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some('\n') => {}
            Some(escaped) => text.extend([c, escaped]),
        }
    }
    text
}

/// The characters of a label that are no part of an escape, with their offsets.
pub(in crate::format) fn plain_chars(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
    let mut escape_end = 0;
    text.char_indices().filter(move |&(offset, c)| {
        if offset >= escape_end {
            escape_end = match c {
                '\\' => offset + 2,
                '&' => reference_name(&text[offset + 1..]).map_or(0, |n| offset + n.len() + 2),
                _ => 0,
            };
        }
        offset >= escape_end
    })
}

/// The offsets at which a character stands unescaped.
pub(in crate::format) fn offsets_of(text: &str, wanted: char) -> impl Iterator<Item = usize> + '_ {
    plain_chars(text).filter(move |&(_, c)| c == wanted).map(|(offset, _)| offset)
}

/// The `name` of `name;`, if the text after an `&` starts so.
fn reference_name(after: &str) -> Option<&str> {
    let end = after.bytes().take(12).position(|b| !b.is_ascii_alphanumeric() && b != b'#')?;
    (end > 0 && after[end..].starts_with(';')).then(|| &after[..end])
}

/// AALpy takes any line that holds the marker's name for the marker's.
pub(in crate::format) fn hide_marker(symbol: String) -> String {
    symbol.replace("__start0", "&#95;_start0")
}

/// A label of any length, as strings joined by `+`.
pub(in crate::format) fn in_pieces(label: &str) -> Cow<'_, str> {
    if label.len() <= LONGEST_STRING {
        return label.into();
    }
    let (mut text, mut length, mut in_escape) = (String::new(), 0, false);
    for c in label.chars() {
        if length >= LONGEST_STRING && !in_escape {
            text += "\" + \"";
            length = 0;
        }
        in_escape = c == '\\' && !in_escape;
        length += c.len_utf8();
        text.push(c);
    }
    text.into()
}

/// The slash of `input/output`: the first with space on both sides, or else the first.
pub(in crate::format) fn slash_in(text: &str) -> Option<usize> {
    spaced_slashes(text).next().or_else(|| offsets_of(text, '/').next())
}

pub(in crate::format) fn spaced_slashes(text: &str) -> impl Iterator<Item = usize> + '_ {
    offsets_of(text, '/').filter(|&at| {
        text[..at].ends_with(' ') && text[at + 1..].chars().next().is_none_or(|c| c == ' ')
    })
}

/// Whether the text is one of these words, in any case.
pub(in crate::format) fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
