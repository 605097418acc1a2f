//! Letters, as numbers and as text.
//!
//! Invariant: in a *canonical* run the constants are the first values, and all others are numbered
//! in order of first use, by inputs and outputs alike. Runs that differ only in which values were
//! drawn are then equal, so this is the form in which the teacher caches and stores them:
//! `put(#1)/key(#2) get(#2)/value(#1)`.

use std::fmt::{Display, Write};

use learn_core::format::cite;
use learn_core::{Error, Input, Output, Result};

use crate::interface::{Action, Interface};
use crate::system::RegisterTeacher;

/// A constant's place in the interface, or a larger number for any other value.
pub(crate) type Value = u32;

/// The label of the output where a machine has no transition.
pub(crate) const UNDEFINED: usize = usize::MAX;
pub(crate) const UNDEFINED_TEXT: &str = "?";

/// In a model that a system is tested against, this takes its place: such an input is not sent.
pub(crate) const NOT_SENT: usize = usize::MAX - 1;

/// The place of a label among the inputs or outputs, and its values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Letter {
    pub(crate) label: usize,
    pub(crate) values: Vec<Value>,
}

impl Letter {
    pub(crate) fn new(label: usize, values: impl IntoIterator<Item = Value>) -> Self {
        Self { label, values: values.into_iter().collect() }
    }

    pub(crate) fn map(&self, rename: impl FnMut(Value) -> Value) -> Self {
        Self::new(self.label, self.values.iter().copied().map(rename))
    }

    /// The first unused value after this letter of a canonical run.
    pub(crate) fn unused_after(&self, unused: Value) -> Value {
        self.values.iter().fold(unused, |unused, &value| unused.max(value + 1))
    }

    /// Whether its new values are numbered in order from `unused`.
    pub(crate) fn is_canonical(&self, mut unused: Value) -> bool {
        self.values.iter().all(|&value| {
            unused += Value::from(value == unused);
            value < unused
        })
    }
}

/// An input and its output.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) input: Letter,
    pub(crate) output: Letter,
}

impl Step {
    pub(crate) fn map(&self, mut rename: impl FnMut(Value) -> Value) -> Self {
        Self { input: self.input.map(&mut rename), output: self.output.map(rename) }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value> + '_ {
        self.input.values.iter().chain(&self.output.values).copied()
    }

    pub(crate) fn unused_after(&self, unused: Value) -> Value {
        self.output.unused_after(self.input.unused_after(unused))
    }
}

/// The label and values of `label(a,b)`. Any other text is a label with no values.
pub(crate) fn split_letter(text: &str) -> (&str, Vec<&str>) {
    match text.strip_suffix(')').and_then(|text| text.rsplit_once('(')) {
        Some((label, values)) if values.trim().is_empty() => (label.trim_end(), Vec::new()),
        Some((label, values)) => (label.trim_end(), values.split(',').map(str::trim).collect()),
        None => (text, Vec::new()),
    }
}

/// The text that [`split_letter`] takes apart.
pub(crate) fn join_letter(label: &str, values: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = label.to_owned();
    for value in values {
        let _ = write!(text, "{}{value}", if text.len() == label.len() { '(' } else { ',' });
    }
    match (text.len() > label.len(), label.ends_with(')')) {
        (true, _) => text + ")",
        (false, true) => text + "()",
        (false, false) => text,
    }
}

/// The place, from 0, of a canonical value such as `#3` among those that are no constants.
pub(crate) fn canonical_place(text: &str) -> Option<usize> {
    usize::from(text.strip_prefix('#')?.parse::<u16>().ok()?).checked_sub(1)
}

impl Interface {
    /// The first value that is no constant.
    pub(crate) fn first_value(&self) -> Value {
        self.constants.len() as Value
    }

    pub(crate) fn spell_input(&self, letter: &Letter) -> String {
        self.spell(&self.inputs, letter)
    }

    pub(crate) fn spell_output(&self, letter: &Letter) -> String {
        self.spell(&self.outputs, letter)
    }

    fn spell(&self, actions: &[Action], letter: &Letter) -> String {
        let value = |&value: &Value| match self.constants.get(value as usize) {
            Some(constant) => constant.text.clone(),
            None => format!("#{}", value - self.first_value() + 1),
        };
        let label = actions.get(letter.label).map_or(UNDEFINED_TEXT, |action| &action.name);
        join_letter(label, letter.values.iter().map(value))
    }

    pub(crate) fn input_id(&self, letter: &Letter, teacher: &mut RegisterTeacher) -> Input {
        teacher.add_input(&self.spell_input(letter))
    }

    pub(crate) fn output_id(&self, letter: &Letter, teacher: &mut RegisterTeacher) -> Output {
        teacher.add_output(&self.spell_output(letter))
    }

    /// Reads an input of a canonical run.
    pub(crate) fn read_input(&self, text: &str) -> Result<Letter> {
        let (label, values) = split_letter(text);
        Ok(Letter { label: self.input_with(label, values.len())?, values: self.read(&values)? })
    }

    /// Reads an output of a canonical run, whose label joins the outputs if it is new.
    pub(crate) fn read_output(&mut self, text: &str) -> Result<Letter> {
        if text == UNDEFINED_TEXT {
            return Ok(Letter::new(UNDEFINED, []));
        }
        let (label, values) = split_letter(text);
        Ok(Letter { label: self.add_output(label, values.len()), values: self.read(&values)? })
    }

    /// The input of this label, which must have this arity.
    pub(crate) fn input_with(&self, label: &str, arity: usize) -> Result<usize> {
        let input = self.known_input(label)?;
        match self.inputs[input].types.len() {
            own if own == arity => Ok(input),
            own => Err(Error::Invalid(format!("{} has arity {own}, not {arity}", cite(label)))),
        }
    }

    fn read(&self, values: &[&str]) -> Result<Vec<Value>> {
        let value = |text: &&str| {
            let place = canonical_place(text).map(|place| place + self.constants.len());
            place.or_else(|| self.find_constant(text)).map(|value| value as Value).ok_or_else(
                || Error::Invalid(format!("{} is not among the stated constants", cite(text))),
            )
        };
        values.iter().map(value).collect()
    }

    /// The type of each value of a canonical run: that of the parameter where it first stands.
    pub(crate) fn types_in<'s>(
        &self,
        run: impl IntoIterator<Item = &'s Step>,
    ) -> Vec<Option<&str>> {
        let mut types: Vec<_> = self.constants.iter().map(|c| c.of_type.as_deref()).collect();
        run.into_iter().for_each(|step| self.extend_types(&mut types, step));
        types
    }

    pub(crate) fn extend_types<'i>(&'i self, types: &mut Vec<Option<&'i str>>, step: &Step) {
        for (actions, letter) in [(&self.inputs, &step.input), (&self.outputs, &step.output)] {
            for (place, &value) in letter.values.iter().enumerate() {
                if value as usize == types.len() {
                    types.push(actions[letter.label].types[place].as_deref());
                }
            }
        }
    }
}
