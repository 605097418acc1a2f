//! Reading the notation of DOT and JSON into a machine.

use learn_core::format::{FileError, cite};

use super::notation::{OTHERWISE, is_numeral};
use super::tokens::{Name, Tokens};
use super::{MAX_REGISTERS, Result, order_guard};
use crate::interface::{MAX_ARITY, Type};
use crate::letter::UNDEFINED_TEXT;
use crate::machine::{Atom, Effect, Guard, NO_EFFECT, Term, Transition};
use crate::{Interface, RegisterMachine};

/// A machine in the making. Labels, constants and registers that the header lacks join on first use.
pub(super) struct Parser(RegisterMachine);

impl Parser {
    pub(super) fn new(locations: usize, registers: usize, bound: Option<usize>) -> Result<Self> {
        if registers > MAX_REGISTERS {
            return Err(FileError::new(format!("the limit is {MAX_REGISTERS} registers")));
        }
        Ok(Self(RegisterMachine {
            interface: Interface::new(),
            registers: vec![None; registers],
            locations: vec![Vec::new(); locations],
            initial: 0,
            bound,
        }))
    }

    pub(super) fn inputs(&mut self, text: &str) -> Result<()> {
        for (label, types) in Tokens::whole(text, |tokens| tokens.list(action))? {
            self.0.interface.add_input(&label, types).map_err(FileError::new)?;
        }
        Ok(())
    }

    pub(super) fn outputs(&mut self, text: &str) -> Result<()> {
        for (label, types) in Tokens::whole(text, |tokens| tokens.list(action))? {
            let output = self.0.interface.add_output(&label, types.len());
            self.0.interface.outputs[output].types = types;
        }
        Ok(())
    }

    pub(super) fn constants(&mut self, text: &str) -> Result<()> {
        let constant = |tokens: &mut Tokens| {
            let value = tokens.name("a constant")?.text;
            let of_type = if tokens.eat(":") { type_name(tokens)? } else { None };
            self.0.interface.add_constant(&value, of_type).map_err(FileError::new)
        };
        Tokens::whole(text, |tokens| tokens.list(constant)).map(drop)
    }

    pub(super) fn initial_values(&mut self, text: &str) -> Result<()> {
        for (register, term) in Tokens::whole(text, |tokens| self.assignments(tokens, &[]))? {
            let Term::Constant(constant) = term else {
                return Err(FileError::new(format!(
                    "r{} must start with a constant",
                    register + 1
                )));
            };
            self.0.registers[register] = Some(constant);
        }
        Ok(())
    }

    /// Adds a transition. One that has an output and no target is beyond the bound.
    pub(super) fn transition(
        &mut self,
        from: usize,
        label: &str,
        target: Option<usize>,
    ) -> Result<()> {
        let transition = Tokens::whole(label, |tokens| {
            let label = tokens.name("an input")?.text;
            let parameters = tokens.arguments(|own| Ok(own.name("a parameter")?.text))?;
            let types = vec![None; parameters.len()];
            let input = self.0.interface.add_input(&label, types).map_err(FileError::new)?;
            if let Some(twice) =
                (0..parameters.len()).find(|&own| parameters[..own].contains(&parameters[own]))
            {
                let name = cite(&parameters[twice]);
                return Err(FileError::new(format!(
                    "two parameters are called {name}; a guard says that they are equal"
                )));
            }
            let guard =
                if tokens.eat("[") { self.guard(tokens, &parameters)? } else { Guard::always() };
            tokens.expect("/")?;
            Ok(Transition { input, guard, effect: self.effect(tokens, &parameters, target)? })
        })?;
        if transition.effect.is_beyond_bound() && self.0.bound.is_none() {
            return Err(FileError::new(
                "this step is beyond the bound, but the file gives no `max_registers`",
            ));
        }
        self.0.locations[from].push(transition);
        Ok(())
    }

    pub(super) fn finish(self, initial: usize) -> Result<RegisterMachine> {
        let machine = RegisterMachine { initial, ..self.0 };
        match machine
            .unwritten_registers()
            .into_iter()
            .find(|&own| machine.registers[own].is_none())
        {
            Some(register) => Err(FileError::new(format!(
                "r{0} may be read before it is written; give it a value in `initial_values`, as in `r{0} := 0`",
                register + 1
            ))),
            None => Ok(machine),
        }
    }

    fn guard(&mut self, tokens: &mut Tokens, parameters: &[String]) -> Result<Guard> {
        let mut clauses = vec![Vec::new()];
        let mut goes_on = !tokens.eat(OTHERWISE) || tokens.eat(",");
        while goes_on {
            let left = self.term(tokens, parameters)?;
            let equal = tokens.eat("==") || tokens.eat("=");
            if tokens.eat("<") || tokens.eat(">") || tokens.eat("≤") || tokens.eat("≥") {
                return Err(order_guard(tokens.text));
            } else if !(equal || tokens.eat("≠") || tokens.eat("!=")) {
                return Err(tokens.expected("`=` or `≠`"));
            }
            let right = self.term(tokens, parameters)?;
            if matches!((left, right), (Term::Fresh(_), _) | (_, Term::Fresh(_))) {
                return Err(FileError::new(format!(
                    "the guard in {} looks at a fresh value",
                    cite(tokens.text)
                )));
            }
            clauses
                .last_mut()
                .into_iter()
                .for_each(|clause| clause.push(Atom { left, right, equal }));
            let is_or = tokens.eat("or");
            clauses.extend(is_or.then(Vec::new));
            goes_on = is_or || tokens.eat("and");
        }
        tokens.expect("]").map(|()| Guard(clauses))
    }

    fn effect(
        &mut self,
        tokens: &mut Tokens,
        parameters: &[String],
        target: Option<usize>,
    ) -> Result<Effect> {
        if tokens.eat(UNDEFINED_TEXT) {
            return Ok(NO_EFFECT.clone());
        }
        let label = tokens.name("an output")?.text;
        let sent = tokens.arguments(|tokens| self.term(tokens, parameters))?;
        let assignments =
            if tokens.eat(";") { self.assignments(tokens, parameters)? } else { Vec::new() };
        Ok(Effect {
            output: self.0.interface.add_output(&label, sent.len()),
            sent,
            assignments,
            target,
        })
    }

    fn assignments(
        &mut self,
        tokens: &mut Tokens,
        parameters: &[String],
    ) -> Result<Vec<(usize, Term)>> {
        let mut assigned = Vec::new();
        tokens.list(|tokens| {
            let target = self.term(tokens, &[])?;
            tokens.expect(":=")?;
            match target {
                Term::Register(register) if !assigned.contains(&register) => {
                    assigned.push(register);
                    Ok((register, self.term(tokens, parameters)?))
                }
                _ => Err(FileError::new(format!(
                    "{} must assign registers, each once",
                    cite(tokens.text)
                ))),
            }
        })
    }

    fn term(&mut self, tokens: &mut Tokens, parameters: &[String]) -> Result<Term> {
        let Name { text, is_quoted } = tokens.name("a parameter, register or constant")?;
        let place = |stem: &str, limit: usize| {
            text.strip_prefix(stem)?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&own| own < limit)
        };
        if is_quoted || is_numeral(&text) {
            let known = self.0.interface.find_constant(&text);
            let constant = known.map_or_else(|| self.0.interface.add_constant(&text, None), Ok);
            constant.map(Term::Constant).map_err(FileError::new)
        } else if let Some(index) = parameters.iter().position(|own| *own == text) {
            Ok(Term::Parameter(index))
        } else if let Some(register) = place("r", MAX_REGISTERS) {
            self.0.registers.resize(self.0.registers.len().max(register + 1), None);
            Ok(Term::Register(register))
        } else {
            place("new", MAX_ARITY).or((text == "new").then_some(0)).map(Term::Fresh).ok_or_else(|| {
                FileError::new(format!(
                    "{} in {} is no parameter, register (r1 to r{MAX_REGISTERS}), `new` or constant (a number, or in single quotes)",
                    cite(&text),
                    cite(tokens.text)
                ))
            })
        }
    }
}

/// `put/2`, or with types `put(key, _)`.
fn action(tokens: &mut Tokens) -> Result<(String, Vec<Type>)> {
    let label = tokens.name("a label")?.text;
    if !tokens.eat("/") {
        return Ok((label, tokens.arguments(type_name)?));
    }
    let misfit = tokens.expected(&format!("an arity of at most {MAX_ARITY}"));
    let arity = tokens.name("an arity")?.text.parse().ok().filter(|&arity| arity <= MAX_ARITY);
    Ok((label, vec![None; arity.ok_or(misfit)?]))
}

fn type_name(tokens: &mut Tokens) -> Result<Type> {
    let Name { text, is_quoted } = tokens.name("a type")?;
    Ok(Some(text).filter(|text| is_quoted || text != "_"))
}
