//! Encodings, input lists and words.

use learn_core::format::{decode_text, join_word, read_inputs, read_text, split_word};

use crate::round_trip::ODD;

#[test]
fn every_encoding_and_line_end_reads_the_same() {
    let text = "café €\n\nthé\n";
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}", "\u{feff}\u{feff}"] {
            let saved = mark.to_owned() + &text.replace('\n', line_end);
            let utf16 = |bytes: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(bytes).collect();
            for bytes in [saved.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                let loaded = decode_text(bytes).unwrap();
                assert_eq!((&*loaded.value, loaded.assumptions.len()), (text, 0));
            }
        }
    }
    let legacy = decode_text(b"caf\xe9 \x80\r\n\r\nth\xe9\r\n".to_vec()).unwrap();
    assert_eq!(legacy.value, text);
    assert!(legacy.assumptions[0].contains("Windows-1252"));
}

#[test]
fn what_is_not_text_is_refused() {
    for (bytes, cause) in [
        (&b"\xc3\xa9\xc3\xa9\n\xe9"[..], "line 2, column 1: the file is in UTF-8"),
        (b"\xff\xfea\0b", "UTF-16LE"),
        (b"\xff\xfe\0\0a\0\0\0", "NUL"),
        (b"digraph { some -> text }\n\0\0", "line 2, column 1: a NUL"),
    ] {
        let message = decode_text(bytes.to_vec()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path(), &folder.path().join("absent.dot")] {
        let message = read_text(path).unwrap_err().to_string();
        assert!(message.starts_with(&format!("{}: cannot be read", path.display())));
    }
}

#[test]
fn an_input_list() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "\u{feff}coin\r\n\r\n  a b \r\ncoin\n\" x \"\n\"\n#\nf(1,2)").unwrap();
    let inputs = read_inputs(&file).unwrap().value;
    assert!(inputs.iter().eq(["coin", "a b", " x ", "\"", "#", "f(1,2)"]));
    std::fs::write(&file, "\n").unwrap();
    assert!(read_inputs(&file).unwrap_err().to_string().contains("no inputs"));
}

#[test]
fn words_split_as_they_were_joined() {
    for first in ODD {
        for second in ODD {
            assert_eq!(split_word(&join_word([first, second])).unwrap(), [first, second]);
        }
    }
}

#[test]
fn words_as_people_type_them() {
    assert_eq!(split_word(" a\t'b c'  \\ d\"e ").unwrap(), ["a", "b c", "\\", "d\"e"]);
    assert_eq!(split_word("a \" b").unwrap(), ["a", "\"", "b"]);
    for unclosed in ["a \"b c", "a \"b\"c"] {
        assert!(split_word(unclosed).unwrap_err().to_string().contains("symbol 2"));
    }
}
