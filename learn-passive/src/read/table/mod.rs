//! CSV as spreadsheets save it: a row for each event, under a header.

mod columns;
mod header;
mod rows;
mod time;

pub use columns::Columns;
use header::Header;
use learn_core::{Output, Traces};
use rows::{Row, Rows};

use super::{Result, on_line};
use crate::engine::verdict_of;

/// Returns what it had to assume.
pub(super) fn read(log: &mut Traces, text: &str, columns: &Columns) -> Result<Vec<String>> {
    let header = Header::find(text, columns)?;
    let Rows { rows, inputs, outputs, .. } = Rows::read(text, &header)?;

    // A column of nothing but verdicts is an acceptor's, and there an empty cell is no output. A
    // firewall's `ACCEPT` on every row stays an output.
    let empty = outputs.index_of("").map(Output::new);
    let has_verdicts = outputs.iter().all(|text| {
        let spelled = if empty.is_some() { text.to_lowercase() } else { text.clone() };
        ["accept", "reject", ""].contains(&spelled.as_str())
    });
    let inputs: Vec<_> = inputs.iter().map(|text| log.input(text)).collect();
    let id = |text: &String| match has_verdicts {
        true => verdict_of(text).map_or(Output::NONE, |accepted| log.verdict(accepted)),
        false => log.output(text),
    };
    let outputs: Vec<_> = outputs.iter().map(id).collect();
    let output = |row: &Row| outputs.get(row.output.index()).copied().unwrap_or(Output::NONE);

    for trace in rows.chunk_by(|a, b| a.trace == b.trace) {
        let start = trace.first().filter(|row| row.input.is_none());
        let mut initial =
            start.filter(|row| Some(row.output) != empty).map_or(Output::NONE, output);
        let step = |row: &Row| match row.input {
            Some(input) => Ok((inputs[input.index()], output(row), row.line)),
            None => Err(on_line(
                row.line,
                "the row has no input, which only a trace's first row may lack",
            )),
        };
        let events = trace.iter().skip(usize::from(start.is_some()));
        let mut steps = events.map(step).collect::<Result<Vec<_>>>()?;
        if let Some((accepted, line)) = verdict_on(trace)? {
            let last = steps.last_mut().map_or(&mut initial, |step| &mut step.1);
            if *last != Output::NONE {
                let cause = "the trace has outputs and a verdict; leave one out with --columns \
                             accept= or --columns output=";
                return Err(on_line(line, cause));
            }
            *last = log.verdict(accepted);
        }
        log.push(initial, trace[0].line, &steps).map_err(|error| on_line(trace[0].line, error))?;
    }
    Ok(header.assumptions(columns))
}

/// The verdict on a whole trace, which any of its rows may give, and the line of the first.
fn verdict_on(trace: &[Row]) -> Result<Option<(bool, u32)>> {
    let mut verdicts = trace.iter().filter_map(|row| Some((row.accept?, row.line)));
    let Some((accepted, first)) = verdicts.next() else { return Ok(None) };
    match verdicts.find(|&(other, _)| other != accepted) {
        Some((_, line)) => Err(on_line(
            line,
            format!(
                "line {first} gives this trace the other verdict; for a verdict on each step, name the \
             column with --columns output=NAME"
            ),
        )),
        None => Ok(Some((accepted, first))),
    }
}
