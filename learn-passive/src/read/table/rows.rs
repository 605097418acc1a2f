//! The rows of a table as events, in the order of their traces and times.

use learn_core::format::{FileError, cite};
use learn_core::{Alphabet, Input, Output};

use super::columns::Role;
use super::header::{Header, reader};
use super::time::{Clock, Convention, Instant};
use crate::engine::verdict_of;
use crate::read::{Result, on_line};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Row {
    pub(super) trace: u32,
    pub(super) line: u32,
    /// None in a row that gives the output before any input.
    pub(super) input: Option<Input>,
    pub(super) output: Output,
    pub(super) accept: Option<bool>,
}

#[derive(Default)]
pub(super) struct Rows {
    pub(super) rows: Vec<Row>,
    pub(super) inputs: Alphabet<String>,
    pub(super) outputs: Alphabet<String>,
    traces: Alphabet<String>,
    /// One for each row, if there is a column for them.
    times: Vec<Instant>,
}

impl Rows {
    /// Where times can be read in two ways, both must give one order.
    pub(super) fn read(text: &str, header: &Header) -> Result<Self> {
        let mut clock = Clock::new(Convention::European);
        let european = Self::read_by(text, header, &mut clock);
        if !clock.has_guessed {
            return european;
        }
        match (european, Self::read_by(text, header, &mut Clock::new(Convention::American))) {
            (Ok(one), Ok(other)) => match one.rows.iter().zip(&other.rows).find(|(a, b)| a != b) {
                Some((a, b)) => Err(on_line(
                    a.line.min(b.line),
                    format!(
                        "whether this row comes before line {} depends on how a time such as 01/02/2024 \
                     or 1,234 is read; write 2024-02-01 or 1234, or keep the order of the rows \
                     with --columns time=",
                        a.line.max(b.line)
                    ),
                )),
                None => Ok(one),
            },
            (Ok(rows), Err(_)) | (Err(_), Ok(rows)) => Ok(rows),
            (Err(one), Err(other)) => Err(std::cmp::max_by_key(one, other, FileError::line)),
        }
    }

    fn read_by(text: &str, header: &Header, clock: &mut Clock) -> Result<Self> {
        let (body, mut all) = (&text[header.end..], Self::default());
        let (mut table, mut record) = (reader(body, header.separator), csv::StringRecord::new());
        let (mut start, mut line) = (0, header.line + 1);
        let breaks = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count() as u32;
        while table.read_record(&mut record).map_err(|error| on_line(line, error))? {
            let end = table.position().byte() as usize;
            let raw = &body.as_bytes()[start..end];
            let first = line + breaks(&raw[..raw.len() - raw.trim_ascii_start().len()]);
            let is_open = || raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
            if record.as_slice().contains('\n') && is_open() {
                return Err(on_line(first, "a quote is opened, but never closed"));
            }
            all.add(&record, header, first, clock).map_err(|cause| on_line(first, cause))?;
            (start, line) = (end, line + breaks(raw));
        }
        Ok(all.ordered())
    }

    fn add(
        &mut self,
        record: &csv::StringRecord,
        header: &Header,
        line: u32,
        clock: &mut Clock,
    ) -> Result<(), String> {
        let mut cells = record.iter().map(tidy);
        let is_remark = record.len() < header.cells.len() && record[0].starts_with('#');
        if is_remark || cells.clone().all(str::is_empty) || cells.clone().eq(&header.cells) {
            return Ok(());
        }
        if cells.nth(header.cells.len() - 1).is_some() && cells.any(|cell| !cell.is_empty()) {
            let separator = cite(&char::from(header.separator).to_string());
            return Err(format!(
                "the row has more cells than the header; a cell that holds {separator} needs quotes"
            ));
        }
        let cell = |role: Role| {
            let Some(at) = header.position(role) else { return Ok(None) };
            let name = || cite(&header.cells[at]);
            match record.get(at).map(tidy) {
                Some("") if matches!(role, Role::Trace | Role::Time) => {
                    Err(format!("the row has nothing under {}", name()))
                }
                None => Err(format!("the row ends before the column {}", name())),
                text => Ok(text),
            }
        };
        let trace = self.traces.intern(cell(Role::Trace)?.unwrap_or_default()) as u32;
        let input = cell(Role::Input)?.filter(|text| !text.is_empty());
        let input = input.map(|text| Input::new(self.inputs.intern(text)));
        let output =
            cell(Role::Output)?.map_or(Output::NONE, |text| Output::new(self.outputs.intern(text)));
        let verdict = |text| {
            verdict_of(text)
                .ok_or_else(|| format!("{} is no verdict such as `accept` or `reject`", cite(text)))
        };
        let accept =
            cell(Role::Accept)?.filter(|text| !text.is_empty()).map(verdict).transpose()?;
        if let Some(text) = cell(Role::Time)? {
            self.times.push(clock.read(text).ok_or_else(|| format!(
                "{} is no time: write a number or a time such as 2024-02-01 13:05:07, or keep the \
                 order of the rows with --columns time=",
                cite(text)
            ))?);
        }
        self.rows.push(Row { trace, line, input, output, accept });
        Ok(())
    }

    /// Rows of one trace and time keep their order.
    fn ordered(mut self) -> Self {
        let times = std::mem::take(&mut self.times);
        let mut order: Vec<_> = (0..self.rows.len() as u32).collect();
        order.sort_by_key(|&row| self.rows[row as usize].trace);
        let same_trace =
            |&a: &u32, &b: &u32| self.rows[a as usize].trace == self.rows[b as usize].trace;
        for trace in order.chunk_by_mut(same_trace) {
            trace.sort_by_key(|&row| times.get(row as usize));
        }
        self.rows = order.iter().map(|&row| self.rows[row as usize]).collect();
        self
    }
}

/// A cell without white space around it, nor the quotes that a space before them has kept.
fn tidy(cell: &str) -> &str {
    let trimmed = cell.trim();
    let inside = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|_| cell.starts_with(' ')).unwrap_or(trimmed)
}
