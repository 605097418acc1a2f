//! The one place where bytes become text, whatever program saved them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{FileError, Result};
use super::foreign;
use super::limits;
use super::loaded::Loaded;
use super::word::split_word;
use crate::Alphabet;

/// How much of a file shows whether it is text, and in which encoding.
const SAMPLE: usize = 4096;

/// What word processors put in the place of `"` and `'`.
pub(super) const CURLY_QUOTES: [char; 7] = ['“', '”', '„', '‘', '’', '‚', '«'];

pub(super) const CURLY_CAUSE: &str =
    "this is a curly quote, as word processors make them: use straight quotes (\")";

/// Reads a text file of up to 1 GiB, as [`decode_text`] decodes it. The path `-` is standard input.
pub fn read_text(path: impl AsRef<Path>) -> Result<Loaded<String>> {
    let path = path.as_ref();
    read_bytes(path).and_then(decode_text).map_err(|error| error.in_file(shown_name(path)))
}

/// What messages call a file that is read.
pub(super) fn shown_name(path: &Path) -> &Path {
    if is_standard_input(path) { Path::new("standard input") } else { path }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads an alphabet: one symbol a line, trimmed, and quoted if it must keep outer spaces.
/// Blank lines and repeats are skipped, and a file with nothing else is an error.
pub fn read_inputs(path: impl AsRef<Path>) -> Result<Loaded<Alphabet<String>>> {
    let symbol = |line: &str| match split_word(line).as_deref() {
        Ok([quoted]) if line.starts_with('"') => quoted.clone(),
        _ => line.to_owned(),
    };
    read_text(&path)?.try_map(|text| {
        if text.trim().is_empty() {
            return Err(
                FileError::new("the file lists no inputs").in_file(shown_name(path.as_ref()))
            );
        }
        Ok(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(symbol).collect())
    })
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and otherwise assumes
/// Windows-1252. Every line of the result ends in `\n` alone.
///
/// ```
/// use learn_core::format::decode_text;
///
/// assert_eq!(decode_text(b"\xff\xfea\0\r\0\n\0".to_vec())?.value, "a\n");
/// assert_eq!(decode_text(b"caf\xe9".to_vec())?.value, "café");
/// # Ok::<(), learn_core::format::FileError>(())
/// ```
pub fn decode_text(bytes: Vec<u8>) -> Result<Loaded<String>> {
    refuse_binary(&bytes[..bytes.len().min(SAMPLE)])?;
    let mut assumptions = Vec::new();
    let mut text = match marked_encoding(&bytes) {
        Some((encoding, mark)) => decode_strictly(encoding, &bytes[mark..])?,
        None => String::from_utf8(bytes).or_else(|error| {
            let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
            if bytes.utf8_chunks().map(|chunk| wide_characters(chunk.valid())).sum::<usize>()
                >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
            {
                // Mostly UTF-8, so a code page would garble what is intact.
                return decode_strictly(UTF_8, bytes);
            }
            let line = bytes[..valid].iter().filter(|&&byte| byte == b'\n').count() + 1;
            assumptions.push(format!(
                "line {line} is not UTF-8, so the file was read as Windows-1252; if that is \
                 wrong, save it as UTF-8"
            ));
            decode_strictly(WINDOWS_1252, bytes)
        })?,
    };
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    // A tool that adds a mark to a file that has one leaves two.
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    match text.find('\0') {
        Some(offset) => Err(not_text().at(&text, offset)),
        None => Ok(Loaded { value: text, assumptions }),
    }
}

fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failed =
        |error: io::Error| FileError::new(format!("cannot be read: {error}")).caused_by(error);
    let too_large = || {
        FileError::new(format!("the file is over the limit of {} GiB", limits::FILE_BYTES >> 30))
    };
    let (size, mut file): (u64, Box<dyn Read>) = if is_standard_input(path) {
        (0, Box::new(io::stdin().lock()))
    } else {
        let file = File::open(path).map_err(failed)?;
        (file.metadata().map_err(failed)?.len(), Box::new(file))
    };
    if size > limits::FILE_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize);
    file.by_ref().take(SAMPLE as u64).read_to_end(&mut bytes).map_err(failed)?;
    refuse_binary(&bytes)?;
    if bytes.is_empty() && is_standard_input(path) {
        return Err(FileError::new("there is nothing to read; `-` can be given only once"));
    }
    if bytes.windows(4).any(|run| run == [0; 4]) {
        return Err(not_text());
    }
    // A pipe has no size to check beforehand.
    file.take(limits::FILE_BYTES).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

fn refuse_binary(start: &[u8]) -> Result<()> {
    foreign::binary_format(start)
        .map_or(Ok(()), |name| Err(FileError::new(format!("this is {name}, not text"))))
}

fn not_text() -> FileError {
    FileError::new("a NUL character: this is not text in UTF-8, UTF-16 or Windows-1252")
}

fn wide_characters(text: &str) -> usize {
    text.chars().filter(|c| !c.is_ascii()).count()
}

/// The encoding that the first bytes give away, and the length of its mark. Without a mark,
/// UTF-16 shows in the zero half of each ASCII character.
fn marked_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or_else(|| {
        let units = bytes[..bytes.len().min(SAMPLE)].chunks_exact(2);
        let zeros = |half: usize| units.clone().filter(|unit| unit[half] == 0).count();
        let shows =
            |half: usize| zeros(half) * 8 >= units.len() && zeros(half) > 2 * zeros(1 - half);
        [(UTF_16BE, 0), (UTF_16LE, 1)].into_iter().find(|e| shows(e.1)).map(|e| (e.0, 0))
    })
}

fn decode_strictly(encoding: &'static Encoding, bytes: &[u8]) -> Result<String> {
    match encoding.decode_without_bom_handling(bytes) {
        (text, false) => Ok(text.into_owned()),
        (text, true) => {
            let cause = format!("the file is in {}, but this character is broken", encoding.name());
            Err(FileError::new(cause).at(&text, text.find('\u{fffd}').unwrap_or(0)))
        }
    }
}
