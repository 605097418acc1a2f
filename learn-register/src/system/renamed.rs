//! The mapper between canonical letters and a system's own values.
//!
//! Invariant: within a query, two values have the same canonical name exactly if they are equal.

use std::fmt;
use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use learn_core::{System, SystemError, Teacher, Work};
use rustc_hash::FxBuildHasher;

use super::RegisterTeacher;
use super::evidence::{Evidence, Exchange, History, Origin};
use crate::Interface;
use crate::letter::{UNDEFINED_TEXT, canonical_place, join_letter, split_letter};

/// Where invented values come from: far above a server's counter, and within a 32-bit integer.
const INVENTED: Range<u64> = 100_000_000..1_000_000_000;

/// A system that takes and gives letters as on the line protocol, seen with its values numbered by
/// first use. A value in a reply that the query has not had, and that is no constant, counts as
/// issued, and is sent back as it came.
///
/// The values that it invents change from query to query. A system that looks at more than their
/// equality therefore contradicts itself, and the [`Evidence`] says how.
pub struct Renamed<S> {
    system: S,
    renaming: Renaming,
}

impl<S: System<String, String> + 'static> Renamed<S> {
    /// Wraps a system, which may be a pool of workers.
    pub fn new(system: S, interface: &Interface) -> Self {
        let constants = interface.constants().map(String::from).collect();
        Self { system, renaming: Renaming::new(constants, Evidence::default()) }
    }

    /// What it notes of the system's values, for explaining a failed run.
    pub fn evidence(&self) -> Evidence {
        self.renaming.evidence.clone()
    }

    /// The teacher for this system. Its alphabets grow with the letters that are asked.
    pub fn teacher(self) -> RegisterTeacher {
        Teacher::reactive_mealy([], self)
    }
}

impl<S: System<String, String>> System<String, String> for Renamed<S> {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.renaming.restart();
        self.system.reset().map(|_| None)
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let sent = self.renaming.concrete(input);
        let reply = self.system.step(&sent)?;
        self.renaming.canonical(input, &sent, &reply)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.system.tear_down()
    }

    fn workers(&self) -> usize {
        self.system.workers()
    }

    fn on_each_worker(&mut self, work: &Work<'_, String, String>) {
        let Renaming { constants, evidence, .. } = &self.renaming;
        self.system.on_each_worker(&|worker| {
            let renaming = Renaming::new(constants.clone(), evidence.clone());
            work(&mut Renamed { system: Borrowed(worker), renaming })
        });
    }
}

impl<S> fmt::Debug for Renamed<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renamed").field("values", &self.renaming.values).finish_non_exhaustive()
    }
}

/// One worker of a pool.
struct Borrowed<'w>(&'w mut dyn System<String, String>);

impl System<String, String> for Borrowed<'_> {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.0.reset()
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        self.0.step(input)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.0.tear_down()
    }
}

/// The values of one query.
struct Renaming {
    constants: Arc<[String]>,
    evidence: Evidence,
    /// The text of `#1`, `#2`…, and where each came from.
    values: Vec<(String, Origin)>,
    history: History,
}

impl Renaming {
    fn new(constants: Arc<[String]>, evidence: Evidence) -> Self {
        Self { constants, evidence, values: Vec::new(), history: History::default() }
    }

    fn restart(&mut self) {
        self.values.clear();
        self.history = self.evidence.start_query();
    }

    fn place_of(&self, text: &str) -> Option<usize> {
        self.values.iter().position(|(own, _)| own == text)
    }

    fn is_constant(&self, text: &str) -> bool {
        self.constants.iter().any(|constant| constant == text)
    }

    /// The next value of this query's series. Every other series mirrors the one before it, so
    /// that any two values come in both orders.
    fn invent(&self) -> String {
        let (series, span) = (self.history.series(), INVENTED.end - INVENTED.start);
        let draw = |attempt: u64| {
            let offset =
                FxBuildHasher.hash_one((series / 2 + 1, self.values.len(), attempt, span)) % span;
            if series % 2 == 0 { INVENTED.start + offset } else { INVENTED.end - 1 - offset }
        };
        let mut draws = (0..).map(|attempt| draw(attempt).to_string());
        draws
            .find(|text| !self.is_constant(text) && self.place_of(text).is_none())
            .unwrap_or_default()
    }

    fn concrete(&mut self, input: &str) -> String {
        let (label, values) = split_letter(input);
        let needed = values.iter().filter_map(|text| canonical_place(text)).max();
        while needed.is_some_and(|place| place >= self.values.len()) {
            self.values.push((self.invent(), Origin::Invented));
        }
        let text = |&own| canonical_place(own).map_or(own, |place| &self.values[place].0);
        join_letter(label, values.iter().map(text))
    }

    fn canonical(&mut self, input: &str, sent: &str, reply: &str) -> Result<String, SystemError> {
        if reply == UNDEFINED_TEXT {
            return Ok(reply.to_owned());
        }
        let ((label, values), known) = (split_letter(reply), self.values.len());
        let mut origins = Vec::new();
        let names = values.into_iter().map(|text| {
            if self.is_constant(text) {
                origins.push(Origin::Constant);
                return text.to_owned();
            }
            let place = self.place_of(text).unwrap_or_else(|| {
                self.values.push((text.to_owned(), Origin::Issued));
                self.values.len() - 1
            });
            origins.push(if place < known { self.values[place].1 } else { Origin::New });
            format!("#{}", place + 1)
        });
        let output = join_letter(label, names);
        let has_invented = self.values.iter().any(|(_, origin)| *origin == Origin::Invented);
        let exchange = Exchange { input, output: &output, sent, reply, origins, has_invented };
        self.evidence.note(&mut self.history, exchange)?;
        Ok(output)
    }
}
