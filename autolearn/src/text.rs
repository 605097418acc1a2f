//! Numbers as messages show them.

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
