//! Formats that are known by name but not read, so that a refusal can say what a file is.

use super::error::FileError;

/// How much of a text shows its format.
const SAMPLE: usize = 8192;

/// First bytes.
const BINARY: [(&[u8], &str); 13] = [
    (b"SAFD\0", "a DFA in AutomataLib's binary SAF"),
    (b"SAFN\0", "an NFA in AutomataLib's binary SAF"),
    (b"SAFM\0", "a Mealy machine in AutomataLib's binary SAF"),
    (b"SQLite format 3\0", "an SQLite database, such as an answer store"),
    (b"\xd6\xfd\xb2\x7e", "a binary OpenFst file"),
    (b"\x80\x03c", "a Python pickle"),
    (b"\x80\x04\x95", "a Python pickle"),
    (b"\x80\x05\x95", "a Python pickle"),
    (b"\xac\xed\0\x05", "a serialised Java object"),
    (b"\x1f\x8b", "compressed with gzip"),
    (b"PK\x03\x04", "a zip archive"),
    (b"\x89PNG", "a PNG picture"),
    (b"%PDF-", "a PDF document"),
];

/// Elements of XML. The first that is present decides.
const XML: [(&str, &str); 9] = [
    ("<register-automaton", "a register machine in RALib's XML"),
    ("<svg", "an SVG picture"),
    ("<html", "an HTML page"),
    ("<structure", "JFLAP's XML"),
    ("<scxml", "an SCXML state chart"),
    ("<graphml", "GraphML"),
    ("<nta", "a timed automaton in UPPAAL's XML"),
    ("<pnml", "a Petri net in PNML"),
    ("<", "XML"),
];

/// Keys of JSON, which must all be present.
const JSON: [(&[&str], &str); 6] = [
    (&["nodes", "alphabet"], "FlexFringe's JSON"),
    (&["nodes", "final_counts"], "FlexFringe's JSON"),
    (&["jani-version"], "a JANI model"),
    (&["states", "on"], "an XState machine"),
    (&["inputs", "outputs"], "a file of traces in JSON lines"),
    (&["inputs", "accept"], "a file of traces in JSON lines"),
];

/// Starts of lines, which must all be present.
const LINES: [(&[&str], &str); 22] = [
    (&["HOA:"], "an automaton in the Hanoi format (HOA)"),
    (&["Ops", "Automaton"], "a tree automaton in the Timbuk format"),
    (&["@NFA"], "an automaton in the Mata, VTF or FAdo format"),
    (&["@DFA"], "an automaton in the Mata, VTF or FAdo format"),
    (&["@type", "@model"], "a model in Storm's DRN format"),
    (&["begin state"], "LTSmin's ETF"),
    (&[".i ", ".o "], "a machine in KISS2"),
    (&["module ", "endmodule"], "a model in PRISM's language"),
    (&["mdp", "module "], "a model in PRISM's language"),
    (&["dtmc", "module "], "a model in PRISM's language"),
    (&["MODULE "], "a NuSMV model"),
    (&["never"], "a Promela never claim"),
    (&["act", "proc"], "an mCRL2 specification"),
    (&["@startuml"], "a PlantUML diagram"),
    (&["stateDiagram"], "a Mermaid diagram"),
    (&["flowchart "], "a Mermaid diagram"),
    (&["graph", "node", "id "], "a graph in GML"),
    (&["DFA for formula"], "MONA's output"),
    (&["(START)"], "an automaton in the Grail format"),
    (&[r"\begin{tikzpicture}"], "a TikZ picture"),
    (&["trace,input"], "a file of traces in CSV"),
    (&["---", "1 "], "the FSM format of mCRL2 and LTSmin"),
];

const RALIB_DOT: &str = "a register machine in RALib's DOT (its XML is the form to use)";

/// The error for a file of this description.
pub(super) fn refusal(name: &str) -> FileError {
    FileError::new(format!(
        "this is {name}; models are read from DOT, autolearn's JSON, Aldebaran .aut, and \
         AutomataLib's .taf and .ba"
    ))
}

pub(super) fn binary_format(start: &[u8]) -> Option<&'static str> {
    BINARY.iter().find(|(magic, _)| start.starts_with(magic)).map(|&(_, name)| name)
}

/// The name of the format of a text that none of our readers takes.
pub(super) fn text_format(text: &str) -> Option<&'static str> {
    let text = text[..text.floor_char_boundary(SAMPLE)].trim_start();
    let has_key = |key: &&str| text.contains(&format!("\"{key}\""));
    let has_line = |start: &&str| text.lines().any(|line| line.trim_start().starts_with(start));
    match text.chars().next()? {
        '<' => XML.iter().find(|(tag, _)| text.contains(tag)).map(|entry| entry.1),
        '{' if has_key(&"format_version") || has_key(&"transitions") => None,
        '{' => JSON.iter().find(|(keys, _)| keys.iter().all(has_key)).map(|entry| entry.1),
        _ if text.starts_with("digraph") => (text.starts_with("digraph RA {")
            && has_line(&r#""" [shape=none"#))
        .then_some(RALIB_DOT),
        _ => {
            let named = LINES.iter().find(|(starts, _)| starts.iter().all(has_line));
            named.map(|entry| entry.1).or_else(|| table_of_numbers(text))
        }
    }
}

/// Formats that have no keyword, and start with a line of numbers.
fn table_of_numbers(text: &str) -> Option<&'static str> {
    let mut rows = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let (first, second) = (rows.next()?, rows.next()?);
    let number = |row: &[&str], place: usize| row.get(place)?.parse::<usize>().ok();
    number(&first, 0).and(number(&first, 1))?;
    Some(match first.len() {
        2 if number(&second, 1) == second.len().checked_sub(2) => {
            "a file of traces in the Abbadingo format"
        }
        2 => "an automaton in the format of LearnLib 2",
        _ => "an automaton in the AT&T format of OpenFst",
    })
}
