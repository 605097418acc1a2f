//! The table as aligned text, for a trace.

use learn_core::Queries;

use super::{ObservationTable, Row};
use crate::text::{MAX_STATES, spell, spell_outputs};

const MAX_ROWS: usize = 200;

impl ObservationTable {
    /// The suffixes, the upper rows and the lower rows, with a rule between each two parts. None if
    /// the table is too large to read.
    pub fn describe(&self, queries: &dyn Queries) -> Option<String> {
        if self.state_count() > MAX_STATES || self.rows.len() > MAX_ROWS {
            return None;
        }
        let texts = |row: &Row| -> Vec<String> {
            let outcomes = row.cells.iter().filter_map(|&cell| self.outcomes.get(cell as usize));
            let cells = outcomes.map(|outcome| spell_outputs(outcome, queries));
            std::iter::once(spell(&row.prefix, queries)).chain(cells).collect()
        };
        let suffixes = self.suffixes.iter().map(|suffix| spell(suffix, queries));
        let parts: [Vec<Vec<String>>; 3] = [
            vec![std::iter::once(String::new()).chain(suffixes).collect()],
            self.upper.iter().map(|&row| texts(&self.rows[row])).collect(),
            self.rows.iter().filter(|row| row.successors.is_none()).map(texts).collect(),
        ];
        let width = |column: usize| {
            parts.iter().flatten().map(|texts| texts[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..=self.suffixes.len()).map(width).collect();
        let line = |texts: &Vec<String>| {
            let padded = texts.iter().zip(&widths).map(|(text, &width)| format!("{text:width$}"));
            padded.collect::<Vec<_>>().join(" | ").trim_end().to_owned()
        };
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect::<Vec<_>>().join("-+-");
        let parts = parts.map(|part| part.iter().map(line).collect::<Vec<_>>().join("\n"));
        Some(parts.join(&format!("\n{rule}\n")))
    }
}
