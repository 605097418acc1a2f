//! An alphabet as a list on a command line.

use learn_core::format::{Loaded, cite};
use learn_core::{Error, Result};

use crate::Inputs;

impl Inputs {
    /// Reads plain inputs apart by commas. A comma within brackets is part of an input, unless the
    /// opening bracket stands alone. A list with no input is an error.
    ///
    /// ```
    /// use autolearn::Inputs;
    ///
    /// assert_eq!(Inputs::parse_list("SYN(V,0), RST")?.value.names(), ["SYN(V,0)", "RST"]);
    /// assert_eq!(Inputs::parse_list("(,),a")?.value.names(), ["(", ")", "a"]);
    /// assert!(Inputs::parse_list("").is_err());
    /// # Ok::<(), autolearn::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn parse_list(list: &str) -> Result<Loaded<Self>> {
        let entries = entries(list);
        let symbols = Vec::from_iter(entries.iter().map(|e| e.trim()).filter(|e| !e.is_empty()));
        if symbols.is_empty() {
            return Err(Error::Invalid("the list of inputs is empty".into()));
        }
        let advice = "a file with one input a line leaves no doubt";
        let mut doubts = Vec::new();
        if symbols.len() < entries.len() {
            doubts.push(format!("an empty entry is left out; {advice}"));
        }
        for symbol in symbols.iter().filter(|symbol| looks_like_several(symbol)) {
            doubts.push(format!("{} is taken for one input; {advice}", cite(symbol)));
        }
        let mut loaded = Loaded::new(Self::symbols(symbols));
        loaded.assumptions = doubts;
        Ok(loaded)
    }
}

/// The stretches between the commas that no pair of brackets encloses.
fn entries(list: &str) -> Vec<&str> {
    let (mut commas, mut open) = (Vec::new(), Vec::new());
    for (at, character) in list.char_indices() {
        match character {
            ',' => commas.push(at),
            '(' | '[' if !stands_alone(list, at) => open.push(at),
            ')' | ']' => {
                let start = open.pop().unwrap_or(at);
                commas.truncate(commas.partition_point(|&comma| comma < start));
            }
            _ => {}
        }
    }
    let starts = [0].into_iter().chain(commas.iter().map(|comma| comma + 1));
    let ends = commas.iter().copied().chain([list.len()]);
    starts.zip(ends).map(|(start, end)| &list[start..end]).collect()
}

fn stands_alone(list: &str, bracket: usize) -> bool {
    let (before, after) = (list[..bracket].trim_end(), list[bracket + 1..].trim_start());
    (before.is_empty() || before.ends_with(',')) && after.starts_with(',')
}

/// As `:(,:)` does, unlike a call or a tuple with all its arguments.
fn looks_like_several(symbol: &str) -> bool {
    let symbol = symbol.replace(' ', "");
    ["(,", "[,", ",)", ",]"].iter().any(|seam| symbol.contains(seam))
}
