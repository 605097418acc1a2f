//! Sending a typed word to a system whose identifiers nobody knows in advance.

use learn_core::{Alphabet, System, SystemError};

use super::simulator::FRESH;
use crate::letter::{join_letter, split_letter};

/// A system to which `fresh1`, `fresh2`… in an input stand for the values that it has issued, as in
/// [`RegisterMachine::run`](crate::RegisterMachine::run). Its replies stay as they are.
///
/// It knows no constants, so one that first comes in a reply counts as issued.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Aliased<S> {
    system: S,
    seen: Alphabet<String>,
    issued: Vec<String>,
}

impl<S> Aliased<S> {
    /// Wraps a system that takes and gives letters as on the line protocol.
    pub fn new(system: S) -> Self {
        Self { system, seen: Alphabet::new(), issued: Vec::new() }
    }
}

impl<S: System<String, String>> System<String, String> for Aliased<S> {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        (self.seen, self.issued) = (Alphabet::new(), Vec::new());
        self.system.reset()
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let (label, values) = split_letter(input);
        let issued = |name: &str| {
            self.issued.get(name.strip_prefix(FRESH)?.parse::<usize>().ok()?.checked_sub(1)?)
        };
        let values =
            Vec::from_iter(values.into_iter().map(|own| issued(own).map_or(own, String::as_str)));
        let reply = self.system.step(&join_letter(label, &values))?;
        values.into_iter().for_each(|value| _ = self.seen.intern(value));
        for value in split_letter(&reply).1 {
            let known = self.seen.len();
            self.issued.extend((self.seen.intern(value) == known).then(|| value.to_owned()));
        }
        Ok(reply)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.system.tear_down()
    }
}
