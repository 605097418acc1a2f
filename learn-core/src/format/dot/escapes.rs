//! Symbols inside labels.
//!
//! A label is cut at its separators first and unescaped last, so an escaped character never
//! separates. We escape with character references such as `&#47;`: Graphviz shows them as the
//! character, and they do not derail tools that read DOT line by line.

/// The empty symbol: a zero-width space, in a spelling that [`escape`] never gives to a real one.
pub(super) const EMPTY: &str = "&#8203;";

const NAMED: [(&str, char); 8] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("epsilon", 'ε'),
    ("lambda", 'λ'),
    ("sol", '/'),
];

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
pub(super) fn unescape(part: &str) -> String {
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
pub(super) fn break_lines(quoted: &str) -> String {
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
pub(super) fn plain_chars(text: &str) -> impl Iterator<Item = (usize, char)> + '_ {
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
pub(super) fn offsets_of(text: &str, wanted: char) -> impl Iterator<Item = usize> + '_ {
    plain_chars(text).filter(move |&(_, c)| c == wanted).map(|(offset, _)| offset)
}

/// The `name` of `name;`, if the text after an `&` starts so.
fn reference_name(after: &str) -> Option<&str> {
    let end = after.bytes().take(12).position(|b| !b.is_ascii_alphanumeric() && b != b'#')?;
    (end > 0 && after[end..].starts_with(';')).then(|| &after[..end])
}

fn referenced(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return NAMED.iter().find(|(known, _)| *known == name).map(|&(_, c)| c);
    };
    char::from_u32(match number.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16).ok()?,
        None => number.parse().ok()?,
    })
}
