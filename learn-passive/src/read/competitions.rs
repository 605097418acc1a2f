//! One word a line, as the Abbadingo, PAutomaC and StaMinA competitions gave them.

use learn_core::format::cite;
use learn_core::{Output, Traces};

use super::{Result, content_lines, on_line};

/// Whether a first line is `STRINGS SYMBOLS`.
pub(super) fn is_abbadingo(first: &str) -> bool {
    let fields = first.split_whitespace();
    fields.clone().count() == 2 && fields.into_iter().all(|field| field.parse::<u64>().is_ok())
}

pub(super) fn is_stamina(first: &str) -> bool {
    matches!(first.split_whitespace().next(), Some("+" | "-" | "?"))
}

/// Reads lines of `LABEL LENGTH SYMBOL…`, or all without the label. Says if the header miscounts.
pub(super) fn read_abbadingo(log: &mut Traces, text: &str) -> Result<Option<String>> {
    let mut lines = content_lines(text);
    let promised = lines.next().and_then(|(_, header)| header.split_whitespace().next());
    let has_length_first = |(_, line): (u32, &str)| {
        let mut fields = line.split_whitespace();
        fields.next().and_then(|length| length.parse().ok()) == Some(fields.count())
    };
    // The labelled empty word `1 0` looks like an unlabelled word too.
    let is_labelled = !lines.clone().all(has_length_first)
        || lines.clone().all(|(_, line)| line.split_whitespace().eq(["1", "0"]));
    let before = log.len();
    for (number, line) in lines {
        let mut fields = line.split_whitespace();
        let verdict = match is_labelled.then(|| fields.next()).flatten() {
            Some("1") => Some(true),
            Some("0") => Some(false),
            Some("-1") | None => None,
            Some(other) => {
                let cause = format!("the label {} is not 1, 0, or -1 for unknown", cite(other));
                return Err(on_line(number, cause));
            }
        };
        let (length, count) = (fields.next().unwrap_or_default(), fields.clone().count());
        if length.parse() != Ok(count) {
            let cause =
                format!("the length is given as {}, but {count} symbols follow", cite(length));
            return Err(on_line(number, cause));
        }
        add_word(log, fields, verdict, number)?;
    }
    let found = log.len() - before;
    let miscounted = promised.filter(|promised| promised.parse() != Ok(found));
    Ok(miscounted.map(|promised| {
        format!("the first line announces {promised} strings, but there are {found}; all were read")
    }))
}

/// Reads lines of `+ SYMBOL…`, `- SYMBOL…`, and `? SYMBOL…` for a word with no verdict.
pub(super) fn read_stamina(log: &mut Traces, text: &str) -> Result<()> {
    content_lines(text).try_for_each(|(number, line)| {
        let mut fields = line.split_whitespace();
        let verdict = match fields.next().unwrap_or_default() {
            "+" => Some(true),
            "-" => Some(false),
            "?" => None,
            other => {
                return Err(on_line(number, format!("{} is not `+`, `-` or `?`", cite(other))));
            }
        };
        add_word(log, fields, verdict, number)
    })
}

fn add_word<'a>(
    log: &mut Traces,
    symbols: impl Iterator<Item = &'a str>,
    verdict: Option<bool>,
    line: u32,
) -> Result<()> {
    let mut steps: Vec<_> = symbols.map(|symbol| (log.input(symbol), Output::NONE, line)).collect();
    let mut initial = Output::NONE;
    if let Some(accepted) = verdict {
        *steps.last_mut().map_or(&mut initial, |step| &mut step.1) = log.verdict(accepted);
    }
    log.push(initial, line, &steps).map_err(|error| on_line(line, error))
}
