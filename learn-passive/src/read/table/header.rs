//! Finding the header of a table, under any title, and with it the separator.

use learn_core::format::{FileError, cite};

use super::columns::{Columns, Role, plain};
use crate::read::{Result, on_line};

/// The header must be among this many first lines.
const TITLE_LINES: usize = 100;

const SEPARATORS: [u8; 4] = *b",;\t|";

pub(super) struct Header {
    pub(super) separator: u8,
    pub(super) cells: Vec<String>,
    pub(super) line: u32,
    /// Where the rows begin in the text.
    pub(super) end: usize,
    positions: [Option<usize>; Role::ALL.len()],
}

impl Header {
    /// The first line that names the columns needed, or else the one that names most.
    pub(super) fn find(text: &str, columns: &Columns) -> Result<Self> {
        let (mut best, mut end) = (None::<Self>, 0);
        for (line, row) in (1..).zip(text.split_inclusive('\n').take(TITLE_LINES)) {
            end += row.len();
            let may_part = |&mark: &u8| mark == SEPARATORS[0] || row.as_bytes().contains(&mark);
            for separator in SEPARATORS.into_iter().filter(may_part) {
                let first = reader(row, separator).into_records().next().and_then(Result::ok);
                let cells: Vec<_> =
                    first.iter().flatten().map(|cell| cell.trim().to_owned()).collect();
                let header =
                    Self { separator, positions: columns.locate(&cells), cells, line, end };
                best = best.filter(|best| best.merit() >= header.merit()).or(Some(header));
            }
            if best.as_ref().is_some_and(|best| best.merit().0 > 1 && best.check(columns).is_ok()) {
                break;
            }
        }
        let header = best.ok_or_else(|| FileError::new("there are no traces"))?;
        header.check(columns)?;
        Ok(header)
    }

    pub(super) fn position(&self, role: Role) -> Option<usize> {
        self.positions[role as usize]
    }

    fn merit(&self) -> (usize, bool) {
        (self.positions.iter().flatten().count(), self.cells.len() > 1)
    }

    fn check(&self, columns: &Columns) -> Result<()> {
        for role in Role::ALL {
            let is_needed = match columns.named(role) {
                Some(name) => !name.is_empty(),
                None => matches!(role, Role::Trace | Role::Input),
            };
            let name = cite(columns.named(role).unwrap_or(role.name()));
            let cause = match self.position(role) {
                Some(at)
                    if self.cells[at + 1..].iter().any(|c| plain(c) == plain(&self.cells[at])) =>
                {
                    format!("two columns are called {}", cite(&self.cells[at]))
                }
                None if is_needed && self.merit() == (0, false) => {
                    return Err(FileError::new(
                        "this is no log: expected JSON lines, CSV with a header such as \
                         `trace,input,output`, or an Abbadingo or StaMinA file",
                    ));
                }
                None if is_needed => format!(
                    "no column is called {name}; there are {}. Name yours, as in --columns \
                     trace=case,input=request,output=reply",
                    listed(self.cells.iter())
                ),
                _ => continue,
            };
            return Err(on_line(self.line, cause));
        }
        Ok(())
    }

    /// What was guessed about the columns.
    pub(super) fn assumptions(&self, columns: &Columns) -> Vec<String> {
        let guess = |role: Role| {
            let (cell, name) = (&self.cells[self.position(role)?], role.name());
            let is_guess = columns.named(role).is_none() && !plain(cell).starts_with(name);
            is_guess.then(|| {
                format!("{} was taken for the {name} column; --columns names another", cite(cell))
            })
        };
        let mut assumptions: Vec<_> = Role::ALL.into_iter().filter_map(guess).collect();
        let is_unused = |&(at, cell): &(usize, &String)| {
            !self.positions.contains(&Some(at)) && !cell.is_empty()
        };
        let mut unused =
            self.cells.iter().enumerate().filter(is_unused).map(|(_, cell)| cell).peekable();
        let is_silent = [Role::Output, Role::Accept]
            .iter()
            .all(|&role| self.position(role).is_none() && columns.named(role).is_none());
        if is_silent && unused.peek().is_some() {
            assumptions.push(format!(
                "no column is called `output`, so the traces have no outputs; if they are in {}, \
                 name it with --columns output=NAME",
                listed(unused)
            ));
        }
        assumptions
    }
}

pub(super) fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

fn listed<'a>(cells: impl Iterator<Item = &'a String>) -> String {
    const SHOWN: usize = 12;
    cells.take(SHOWN).map(|cell| cite(cell)).collect::<Vec<_>>().join(", ")
}
