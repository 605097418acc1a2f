//! What the JSON of every kind of model shares: its version, its layout, and the wording of errors.

use serde::{Deserialize, Serialize};

use super::error::{FileError, Result, cite};
use super::text::{CURLY_CAUSE, CURLY_QUOTES};

/// The `format_version` that is written, and the newest that is read.
pub const FORMAT_VERSION: u64 = 1;

/// Reads a model's fields. The caller then calls [`check_version`].
pub fn parse<'t, T: Deserialize<'t>>(text: &'t str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| explain(text, &error).caused_by(error))
}

/// Fails unless this release reads the version that `text` has.
pub fn check_version(text: &str, version: u64) -> Result<()> {
    let cause = match version {
        FORMAT_VERSION => return Ok(()),
        0 => "format_version 0 does not exist".to_owned(),
        _ => format!(
            "format_version {version} is newer than this release reads ({FORMAT_VERSION}); \
             upgrade autolearn"
        ),
    };
    Err(at_key(text, "format_version", FileError::new(cause)))
}

/// A newer format may differ in any way, so its version is the cause, whatever serde met first.
fn explain(text: &str, error: &serde_json::Error) -> FileError {
    #[derive(Deserialize)]
    struct Versioned {
        format_version: u64,
    }
    if let Ok(Err(newer)) =
        serde_json::from_str(text).map(|own: Versioned| check_version(text, own.format_version))
    {
        return newer;
    }
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let is_curly = line[line.floor_char_boundary(error.column().saturating_sub(1))..]
        .starts_with(CURLY_QUOTES);
    let message = if is_curly { CURLY_CAUSE.to_owned() } else { error.to_string() };
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = cause.replace("expected usize", "expected a whole number from 0");
    let cause: String = cause.replace(char::is_control, " ").chars().take(300).collect();
    FileError::new(format!("not a JSON model: {cause}"))
        .on_line(error.line())
        .in_column(error.column())
}

/// The number, if it is that of one of `count` states.
pub fn listed_state(number: usize, count: usize) -> Result<usize> {
    match number < count {
        true => Ok(number),
        false => Err(FileError::new(format!(
            "there is no state {number}: `states` lists {count}, numbered from 0"
        ))),
    }
}

/// The one of `count` states that `--initial` names, as `3` or `s3`.
pub fn named_state(name: &str, count: usize) -> Result<usize> {
    let number = name.strip_prefix('s').unwrap_or(name).parse().ok();
    number.filter(|&number| number < count).ok_or_else(|| {
        FileError::new(format!("--initial names {}, which is no state's number", cite(name)))
    })
}

/// Puts an error on the first line with this key.
pub fn at_key(text: &str, key: &str, error: FileError) -> FileError {
    error.on_line(lines_of(text, key).next().unwrap_or(0))
}

/// The lines on which a key stands, which serde does not tell once it has succeeded.
pub fn lines_of<'t>(text: &'t str, key: &'t str) -> impl Iterator<Item = usize> + 't {
    let (mut line, mut counted) = (1, 0);
    text.match_indices(key).filter_map(move |(offset, _)| {
        let after = text[offset + key.len()..].strip_prefix('"')?;
        line += text[counted..offset].bytes().filter(|&byte| byte == b'\n').count();
        counted = offset;
        (text[..offset].ends_with('"') && after.trim_start().starts_with(':')).then_some(line)
    })
}

/// Writes a model with one field, state or transition a line, so that files compare well.
#[derive(Debug)]
pub struct Writer(String);

impl Writer {
    /// Starts with the version and the kind.
    pub fn new(kind: &str) -> Self {
        Self(format!("{{\n  \"format_version\": {FORMAT_VERSION}")).field("kind", &kind)
    }

    /// Adds a field on one line.
    pub fn field(mut self, name: &str, value: &impl Serialize) -> Self {
        self.0 += &format!(",\n  \"{name}\": {}", compact(value));
        self
    }

    /// Adds a list with a line for each entry.
    pub fn list(mut self, name: &str, entries: impl IntoIterator<Item = impl Serialize>) -> Self {
        self.0 += &format!(",\n  \"{name}\": [");
        let mut is_empty = true;
        for entry in entries {
            self.0 += if std::mem::take(&mut is_empty) { "\n    " } else { ",\n    " };
            self.0 += &compact(&entry);
        }
        self.0 += if is_empty { "]" } else { "\n  ]" };
        self
    }

    /// The whole text.
    pub fn finish(self) -> String {
        self.0 + "\n}\n"
    }
}

fn compact(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("strings and numbers always serialise")
}
