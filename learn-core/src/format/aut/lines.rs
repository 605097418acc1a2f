//! The header and the transitions of a file, with their labels as text.

use crate::Alphabet;
use crate::format::error::{FileError, Result, cite};
use crate::format::limits;
use crate::format::loaded::Assumptions;
use crate::format::text::{CURLY_CAUSE, CURLY_QUOTES};

/// The label of a hidden step.
pub(super) const HIDDEN: &str = "tau";

/// The label of the loop on an accepting state.
pub(super) const ACCEPT: &str = "__accept";

/// A labelled transition system.
pub(super) struct Lts<'t> {
    pub initial: usize,
    pub states: usize,
    /// As the file spells them, quotes included.
    pub labels: Alphabet<&'t str>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub from: u32,
    pub label: u32,
    pub to: u32,
    pub line: u32,
}

pub(in crate::format) fn recognises(text: &str) -> bool {
    after_keyword(text).is_some_and(|rest| rest.starts_with('('))
}

fn after_keyword(text: &str) -> Option<&str> {
    text.trim_start().strip_prefix("des").map(str::trim_start)
}

pub(super) fn parse<'t>(text: &'t str, assumptions: &mut Assumptions) -> Result<Lts<'t>> {
    let mut rows = text.lines().map(str::trim).zip(1..).filter(|(row, _)| !row.is_empty());
    let (row, line) = rows.next().unwrap_or_default();
    let [initial, promised, states] =
        header(row, text.len()).map_err(|e| e.on_line(line as usize))?;
    let mut lts = Lts { initial, states, labels: Alphabet::new(), steps: Vec::new() };
    for (row, line) in rows {
        lts.add(row, line).map_err(|error| error.on_line(line as usize))?;
    }
    let counts =
        format!("the header promises {promised} transitions, but the file has {}", lts.steps.len());
    if lts.steps.len() < promised {
        return Err(
            FileError::new(format!("{counts}; it may have been cut short")).on_line(line as usize)
        );
    }
    assumptions
        .extend((lts.steps.len() > promised).then(|| format!("{counts}, and all were read")));
    Ok(lts)
}

fn header(row: &str, bytes: usize) -> Result<[usize; 3]> {
    let expected = || {
        FileError::new(format!(
            "expected `des (initial, transitions, states)`, but found {}",
            cite(row)
        ))
    };
    let [initial, transitions, states] =
        after_keyword(row).and_then(fields).ok_or_else(expected)?;
    let [transitions, states] =
        [transitions, states].map(|count| count.parse().map_err(|_| expected()));
    match (states?, limits::transitions(bytes)) {
        (states, limit) if states <= limit => Ok([state(initial, states)?, transitions?, states]),
        (states, limit) => Err(FileError::new(format!(
            "{states} states are over the limit of {limit} for a file of this size"
        ))),
    }
}

impl<'t> Lts<'t> {
    fn add(&mut self, row: &'t str, line: u32) -> Result<()> {
        let [from, label, to] =
            fields(row).filter(|fields| !fields[1].is_empty()).ok_or_else(|| {
                FileError::new(format!("expected `(from, \"label\", to)`, but found {}", cite(row)))
            })?;
        if label.starts_with(CURLY_QUOTES) {
            return Err(FileError::new(CURLY_CAUSE));
        }
        if label.strip_prefix('"').is_some_and(|rest| !rest.ends_with('"')) {
            return Err(FileError::new(format!("the quote of {} is never closed", cite(label))));
        }
        let (from, to) = (state(from, self.states)? as u32, state(to, self.states)? as u32);
        self.steps.push(Step { from, label: self.labels.insert(label) as u32, to, line });
        Ok(())
    }
}

/// The three parts of `(a, b, c)`. The middle one may hold commas.
fn fields(row: &str) -> Option<[&str; 3]> {
    let (first, rest) = row.strip_prefix('(')?.strip_suffix(')')?.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some([first, middle, last].map(str::trim))
}

fn state(text: &str, states: usize) -> Result<usize> {
    let cause = match text.parse() {
        Ok(number) if number < states => return Ok(number),
        Ok(number) => {
            format!("there is no state {number}: the header has {states}, numbered from 0")
        }
        Err(_) if text.contains('/') => format!(
            "{} makes this a probabilistic system of mCRL2's, which cannot be used here",
            cite(text)
        ),
        Err(_) => format!("expected a state's number, but found {}", cite(text)),
    };
    Err(FileError::new(cause))
}
