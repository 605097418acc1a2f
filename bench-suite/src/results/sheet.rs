//! The bytes of `results.csv`.
//!
//! Invariant: a row is one line, so a writer that is killed can spoil only the last one.

use csv::{ByteRecord, ReaderBuilder, WriterBuilder};

use super::{FORMAT_VERSION, Row, check_version};

pub(super) const HEADER: &str = "model,learner,oracle,seed,cost,encoding,outcome,states,\
    target_states,target_transitions,inputs,registers,rounds,learning_queries,learning_symbols,\
    testing_queries,testing_symbols,seconds,detail,fingerprint,options,release,format_version\n";

pub(super) fn lines<'a>(rows: impl IntoIterator<Item = &'a Row>) -> std::io::Result<Vec<u8>> {
    let mut writer = WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    for row in rows {
        writer.serialize(row)?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

/// The rows, without a last one that was cut short. Any other fault is an error.
pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Row>, String> {
    if HEADER.as_bytes().starts_with(bytes) {
        return Ok(Vec::new());
    }
    let last_line = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let mut reader = ReaderBuilder::new().flexible(true).from_reader(bytes);
    let header = reader.byte_headers().map_err(|error| error.to_string())?.clone();
    let records: Vec<_> =
        reader.byte_records().collect::<Result<_, _>>().map_err(|e| e.to_string())?;
    // A newer format may have other columns, so its version is looked for first.
    let column = header.iter().position(|name| name == b"format_version");
    let version = |record: &ByteRecord| str::from_utf8(record.get(column?)?).ok()?.parse().ok();
    check_version(records.iter().filter_map(version).max().unwrap_or(FORMAT_VERSION))?;
    if !header.iter().eq(HEADER.trim_end().split(',').map(str::as_bytes)) {
        return Err("line 1: these are not the columns of a results file".into());
    }
    let mut rows = Vec::new();
    for record in records {
        let (line, start) = record.position().map_or((0, 0), |at| (at.line(), at.byte()));
        let row = match record.len() {
            cells if cells == header.len() => record.deserialize(Some(&header)).map_err(describe),
            cells => Err(format!("{cells} cells where {} belong", header.len())),
        };
        match row {
            Ok(row) => rows.push(row),
            Err(_) if start >= last_line as u64 => {}
            Err(cause) => return Err(format!("line {line}: {cause}")),
        }
    }
    Ok(rows)
}

fn describe(error: csv::Error) -> String {
    let csv::ErrorKind::Deserialize { err, .. } = error.kind() else { return error.to_string() };
    match err.field().and_then(|field| HEADER.trim_end().split(',').nth(field as usize)) {
        Some(column) => format!("column {column}: {}", err.kind()),
        None => err.kind().to_string(),
    }
}
