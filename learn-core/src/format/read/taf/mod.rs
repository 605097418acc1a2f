//! AutomataLib's textual automaton format, for DFAs and Mealy machines:
//!
//! ```text
//! mealy {coin, push} {
//!     locked [initial] { coin / click -> open   * / stuck -> locked }
//!     open { [a..c] / no -> open   {coin, push} / turn -> locked }
//! }
//! ```
//!
//! `*` stands for the inputs that a state has no transition on so far. Where a file contradicts
//! itself the first statement holds, as in AutomataLib, and an assumption says so.

mod tokens;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use tokens::Tokens;

use crate::format::diagram::{Diagram, Transition};
use crate::format::error::{Result, cite};
use crate::format::limits;
use crate::format::loaded::Loaded;
use crate::format::options::{ModelKind, ReadOptions};
use crate::{Alphabet, Input, Output, State};

/// Whether the text has a kind, an alphabet and a brace.
pub(super) fn recognises(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    kind(&mut tokens).is_some()
        && (tokens.eat("{") || tokens.eat("[") || (tokens.symbol().is_ok() && tokens.eat("{")))
}

fn kind(tokens: &mut Tokens) -> Option<ModelKind> {
    let kind = tokens.name("a kind").ok()?.parse().ok()?;
    matches!(kind, ModelKind::Dfa | ModelKind::Mealy).then_some(kind)
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Loaded<Diagram>> {
    let mut tokens = Tokens::new(text);
    let kind = kind(&mut tokens).ok_or_else(|| tokens.unexpected("`dfa` or `mealy`"))?;
    let mut reader = Reader {
        tokens,
        diagram: Diagram::empty(options.kind_for(kind)?),
        names: Alphabet::new(),
        declared: FxHashSet::default(),
        initial: None,
        steps: FxHashMap::default(),
        steps_left: limits::transitions(text.len()),
        ignored: BTreeMap::new(),
    };
    reader.machine()?;
    let Reader { mut diagram, names, initial, ignored, .. } = reader;
    let mut assumptions: Vec<_> = ignored.into_values().collect();
    let initial = options.chosen_initial(|name| names.index_of(name))?.or(initial);
    if initial.is_none() {
        let first = cite(names.get(0).unwrap_or(&""));
        assumptions.push(format!(
            "no state is `[initial]`; assumed {first}, the first; --initial STATE says otherwise"
        ));
    }
    diagram.start_at(&[initial.unwrap_or(0)]);
    diagram.check_text_size(limits::transitions(text.len()))?;
    Ok(Loaded { value: diagram, assumptions })
}

struct Reader<'t> {
    tokens: Tokens<'t>,
    diagram: Diagram,
    names: Alphabet<&'t str>,
    declared: FxHashSet<State>,
    initial: Option<usize>,
    steps: FxHashMap<(State, Input), (State, Output)>,
    steps_left: usize,
    /// For each reason to ignore something, the sentence about its first case.
    ignored: BTreeMap<&'static str, String>,
}

impl Reader<'_> {
    fn machine(&mut self) -> Result<()> {
        self.diagram.inputs = self.symbols()?.into_iter().collect();
        self.tokens.expect("{")?;
        while self.names.is_empty() || !self.tokens.eat("}") {
            let from = self.declaration()?;
            self.tokens.expect("{")?;
            while !self.tokens.eat("}") {
                self.transition(from)?;
            }
        }
        match self.tokens.rest() {
            "" => Ok(()),
            _ => Err(self.tokens.unexpected("the file to end after its one machine")),
        }
    }

    /// A state's name and its options.
    fn declaration(&mut self) -> Result<State> {
        let (line, state) = (self.tokens.line(), self.state()?);
        let is_first = self.declared.insert(state);
        if !self.tokens.eat("[") {
            return Ok(state);
        }
        loop {
            match self.tokens.name("an option")? {
                option if !is_first => self.ignore(option, line, "its state was declared before"),
                "initial" | "init" if self.initial.is_none() => self.initial = Some(state.index()),
                option @ ("initial" | "init") => {
                    self.ignore(option, line, "another state is initial")
                }
                "accepting" | "acc" if self.diagram.kind.is_acceptor() => {
                    self.diagram.states[state.index()] = Output::ACCEPT;
                }
                option => self.ignore(option, line, "this kind has no such option"),
            }
            if !self.tokens.eat(",") {
                return self.tokens.expect("]").map(|()| state);
            }
        }
    }

    fn transition(&mut self, from: State) -> Result<()> {
        let (line, is_wildcard) = (self.tokens.line(), self.tokens.eat("*"));
        let mut inputs = Vec::new();
        if is_wildcard {
            inputs.extend(0..self.diagram.inputs.len());
        } else {
            for symbol in self.symbols()? {
                match self.diagram.inputs.index_of(&symbol) {
                    Some(input) => inputs.push(input),
                    None => self.ignore(&symbol, line, "it is not in the alphabet"),
                }
            }
        }
        let output = match self.diagram.kind {
            ModelKind::Mealy => {
                let output =
                    if self.tokens.eat("/") { self.tokens.symbol()? } else { String::new() };
                Output::new(self.diagram.outputs.insert(output))
            }
            _ => Output::NONE,
        };
        self.tokens.expect("->")?;
        let to = self.state()?;
        let too_many =
            || self.tokens.error("`*` and ranges multiply past the limit on transitions");
        self.steps_left = self.steps_left.checked_sub(inputs.len()).ok_or_else(too_many)?;
        for input in inputs.into_iter().map(Input::new) {
            match self.steps.get(&(from, input)) {
                None => {
                    self.steps.insert((from, input), (to, output));
                    self.diagram.transitions.push(Transition { from, input, output, to, line });
                }
                Some(&earlier) if is_wildcard || earlier == (to, output) => {}
                Some(_) => {
                    let symbol = self.diagram.inputs[input].clone();
                    self.ignore(&symbol, line, "its state has a transition on it already");
                }
            }
        }
        Ok(())
    }

    fn state(&mut self) -> Result<State> {
        let index = self.names.insert(self.tokens.name("a state")?);
        let output = if self.diagram.kind.is_acceptor() { Output::REJECT } else { Output::NONE };
        self.diagram.states.resize(self.names.len(), output);
        Ok(State::new(index))
    }

    /// One symbol, a set `{a, b}`, or a range `[a..d]`.
    fn symbols(&mut self) -> Result<Vec<String>> {
        if self.tokens.eat("[") {
            let first = self.letter()?;
            self.tokens.expect("..")?;
            let range = first..=self.letter()?;
            if range.is_empty() {
                return Err(self.tokens.error("this range ends before it starts"));
            }
            return self.tokens.expect("]").map(|()| range.map(String::from).collect());
        }
        if !self.tokens.eat("{") {
            return Ok(vec![self.tokens.symbol()?]);
        }
        let mut symbols = Vec::new();
        while !self.tokens.eat("}") {
            if !symbols.is_empty() {
                self.tokens.expect(",")?;
            }
            symbols.push(self.tokens.symbol()?);
        }
        Ok(symbols)
    }

    fn letter(&mut self) -> Result<char> {
        match self.tokens.rest().chars().next() {
            Some(letter)
                if letter.is_ascii_alphanumeric() && self.tokens.eat(&letter.to_string()) =>
            {
                Ok(letter)
            }
            _ => Err(self.tokens.unexpected("a letter")),
        }
    }

    fn ignore(&mut self, text: &str, line: u32, reason: &'static str) {
        let sentence = || format!("{} on line {line} was ignored, since {reason}", cite(text));
        self.ignored.entry(reason).or_insert_with(sentence);
    }
}
