//! Numbers, times and users' text as messages show them.

use std::fmt::Display;
use std::time::Duration;

/// A number with its thousands apart, such as `12,000`.
pub fn grouped(number: impl TryInto<u64>) -> String {
    let digits = number.try_into().unwrap_or(u64::MAX).to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// A count with its noun.
///
/// ```
/// use autolearn::text::count;
///
/// assert_eq!([count(1, "state"), count(12_000, "query")], ["1 state", "12,000 queries"]);
/// ```
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    match (grouped(number), noun.strip_suffix('y')) {
        (digits, _) if digits == "1" => format!("1 {noun}"),
        (digits, Some(stem)) => format!("{digits} {stem}ies"),
        (digits, None) => format!("{digits} {noun}s"),
    }
}

/// A rough time, such as `42s`, `3m 05s` or `2h 10m`.
pub fn duration(time: Duration) -> String {
    match time.as_secs() {
        seconds @ ..60 => format!("{seconds}s"),
        seconds @ ..3600 => format!("{}m {:02}s", seconds / 60, seconds % 60),
        seconds => format!("{}h {:02}m", grouped(seconds / 3600), seconds / 60 % 60),
    }
}

/// A symbol, word or file name on one line, with all escaped that could steer a terminal.
///
/// ```
/// assert_eq!(autolearn::text::one_line("café\n\x1b[2J"), r"café\n\u{1b}[2J");
/// ```
pub fn one_line(field: impl Display) -> String {
    escaped(&field.to_string(), |c, _| steers_terminal(c))
}

/// A message of several lines, of which all but the first are indented. Any other line break has
/// come in with a symbol or a file name, and is escaped as by [`one_line`].
pub fn message(text: impl Display) -> String {
    escaped(&text.to_string(), |c, rest| match c {
        '\n' => !rest.starts_with("  "),
        _ => c != '\t' && steers_terminal(c),
    })
}

/// Any text with its control characters escaped, but for line breaks and tabs.
pub fn printable(text: impl Display) -> String {
    escaped(&text.to_string(), |c, _| c.is_control() && !matches!(c, '\n' | '\t'))
}

/// Control characters, Unicode's own line breaks, and the marks that reorder text.
fn steers_terminal(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `needs_escape` gets each character, and the text after it.
fn escaped(text: &str, needs_escape: impl Fn(char, &str) -> bool) -> String {
    let (mut shown, mut rest) = (String::with_capacity(text.len()), text.chars());
    while let Some(c) = rest.next() {
        match needs_escape(c, rest.as_str()) {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}
