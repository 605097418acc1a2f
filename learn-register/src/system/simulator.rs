//! Running a machine on letters as text.

use learn_core::{Alphabet, Result, System, SystemError};

use crate::letter::{Letter, Step, UNDEFINED, UNDEFINED_TEXT, Value, join_letter, split_letter};
use crate::machine::Run;
use crate::{Interface, RegisterMachine};

/// Issued values are called this, with their number.
pub(super) const FRESH: &str = "fresh";

/// A witness's own values count on from here, so that a new server has not issued them.
const BELOW_INVENTED: usize = 1000;

/// The text of each value of a canonical run.
#[derive(Clone, Debug)]
pub(crate) struct Names {
    texts: Alphabet<String>,
    /// The numbers in the last name given to an input's value, and to a fresh one.
    invented: usize,
    issued: usize,
}

impl Names {
    pub(crate) fn new(interface: &Interface) -> Self {
        Self {
            texts: interface.constants().map(String::from).collect(),
            invented: BELOW_INVENTED,
            issued: 0,
        }
    }

    /// The inputs of a canonical run, and its last output.
    pub(crate) fn spell_run(interface: &Interface, run: &[Step]) -> (Vec<String>, String) {
        let (mut names, mut last) = (Self::new(interface), String::new());
        let spell = |Step { input, output }: &Step| {
            let text = names.spell_input(interface, input);
            last = names.spell_output(interface, output);
            text
        };
        (run.iter().map(spell).collect(), last)
    }

    fn spell_input(&mut self, interface: &Interface, input: &Letter) -> String {
        while self.texts.len() < input.unused_after(0) as usize {
            self.invented += 1;
            self.texts.insert(self.invented.to_string());
        }
        self.spell(&interface.inputs[input.label].name, input)
    }

    fn spell_output(&mut self, interface: &Interface, output: &Letter) -> String {
        while self.texts.len() < output.unused_after(0) as usize {
            self.issued += 1;
            self.texts.insert(format!("{FRESH}{}", self.issued));
        }
        self.spell(
            interface.outputs.get(output.label).map_or(UNDEFINED_TEXT, |own| &own.name),
            output,
        )
    }

    fn spell(&self, label: &str, letter: &Letter) -> String {
        join_letter(label, letter.values.iter().filter_map(|&value| self.texts.get(value as usize)))
    }
}

/// A machine run as a black box. It names its fresh values `fresh1`, `fresh2`…, and says `?` where
/// it is undefined or beyond its bound.
#[derive(Clone, Debug)]
pub struct Simulator {
    machine: RegisterMachine,
    state: TextRun,
}

impl Simulator {
    /// The machine in its initial location.
    pub fn new(machine: RegisterMachine) -> Self {
        Self { state: TextRun::start(&machine), machine }
    }
}

impl System<String, String> for Simulator {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.state = TextRun::start(&self.machine);
        Ok(None)
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let step = self.state.step(&self.machine, input)?;
        Ok(step.1.unwrap_or_else(|| UNDEFINED_TEXT.into()))
    }
}

#[derive(Clone, Debug)]
struct TextRun {
    run: Run,
    names: Names,
}

impl TextRun {
    fn start(machine: &RegisterMachine) -> Self {
        Self { run: Run::start(machine), names: Names::new(&machine.interface) }
    }

    /// The canonical step, and the text of its output if that is defined.
    fn step(&mut self, machine: &RegisterMachine, input: &str) -> Result<(Step, Option<String>)> {
        let (label, values) = split_letter(input);
        let label = machine.interface.input_with(label, values.len())?;
        let values = values.into_iter().map(|text| self.names.texts.intern(text) as Value);
        let input = Letter::new(label, values);
        let output = self.run.step(machine, &input);
        let text = (output.label != UNDEFINED)
            .then(|| self.names.spell_output(&machine.interface, &output));
        Ok((Step { input, output }, text))
    }
}

impl RegisterMachine {
    /// The outputs on letters such as `put(k7,42)`. Fresh values are called `fresh1`, `fresh2`…,
    /// and later inputs may send them back.
    ///
    /// The outputs end early where the machine is undefined, or after a step beyond its bound.
    pub fn run(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<String>> {
        let mut state = TextRun::start(self);
        let outputs = word.into_iter().map(|input| Ok(state.step(self, input.as_ref())?.1));
        outputs.filter_map(Result::transpose).collect()
    }

    /// Whether a word takes a step that is beyond the [bound](Self::bound).
    pub fn exceeds_bound(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> Result<bool> {
        let mut state = TextRun::start(self);
        for input in word {
            if state.step(self, input.as_ref())?.1.is_some() && state.run.location.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The output of a word's last step, and whether that step is beyond the bound.
    pub(crate) fn last_output(&self, word: &[String]) -> Result<(Option<String>, bool)> {
        Ok((
            self.run(word)?.into_iter().nth(word.len().saturating_sub(1)),
            self.exceeds_bound(word)?,
        ))
    }

    /// The canonical run on a word as [`run`](Self::run) takes it, as far as the machine goes.
    pub(crate) fn canonical_run(&self, word: &[String]) -> Result<Vec<Step>> {
        let (mut state, mut steps) = (TextRun::start(self), Vec::new());
        for input in word {
            if state.run.location.is_some() {
                steps.push(state.step(self, input)?.0);
            }
        }
        Ok(steps)
    }
}
