//! Writing RALib's XML. Each transition becomes an input and an output transition.
//!
//! An output there sends what registers hold *after* the step, so a value that none keeps goes
//! through a further register.

use learn_core::Alphabet;
use learn_core::format::{FileError, cite};

use super::Result;
use super::notation::joined;
use super::xml::{BEYOND, BOUND, FRESH, ROOT};
use crate::RegisterMachine;
use crate::interface::Action;
use crate::machine::{Atom, Term, Transition, Types};

/// RALib needs a type for every value.
const DEFAULT_TYPE: &str = "int";

pub(super) fn write(machine: &RegisterMachine) -> Result<String> {
    check_labels(&machine.interface.outputs)?;
    let mut untyped = machine.clone();
    untyped.interface.forget_types();
    let types = machine.inferred_types().or_else(|| untyped.inferred_types());
    let types = types.ok_or_else(|| FileError::new("the machine's types are at odds"))?;
    let declared = machine.interface.constants.iter().enumerate();
    let constants =
        declared.filter_map(|(index, own)| Some((index, own.of_type.as_deref()?))).collect();
    let mut writer = Writer { machine, types, constants, carriers: Alphabet::new() };
    let mut transitions = String::new();
    for (number, (from, transition)) in machine.transitions().enumerate() {
        transitions += &writer.transition(from, number, transition)?;
    }
    Ok(writer.document(&transitions))
}

struct Writer<'m> {
    machine: &'m RegisterMachine,
    types: Types<'m>,
    /// A constant is declared once for each type with which it is used.
    constants: Alphabet<(usize, &'m str)>,
    /// The further registers, by the place in an output and the type.
    carriers: Alphabet<(usize, &'m str)>,
}

impl<'m> Writer<'m> {
    fn name(&mut self, term: Term, of_type: Option<&'m str>) -> String {
        match term {
            Term::Parameter(index) => format!("p{}", index + 1),
            Term::Register(index) => format!("r{}", index + 1),
            Term::Constant(index) => {
                format!("c{}", self.constants.insert((index, of_type.unwrap_or(DEFAULT_TYPE))) + 1)
            }
            Term::Fresh(_) => FRESH.to_owned(),
        }
    }

    fn transition(
        &mut self,
        from: usize,
        number: usize,
        Transition { input, guard, effect }: &Transition,
    ) -> Result<String> {
        let mut atom = |&Atom { left, right, equal }: &Atom| {
            let of_type = self.types.of(*input, left).or(self.types.of(*input, right));
            format!(
                "{}{}{}",
                self.name(left, of_type),
                if equal { "==" } else { "!=" },
                self.name(right, of_type)
            )
        };
        let clauses =
            joined(guard.0.iter().map(|own| joined(own.iter().map(&mut atom), " && ")), " || ");
        let mut stored = Vec::from_iter(
            effect
                .assignments
                .iter()
                .map(|&(to, term)| (format!("r{}", to + 1), term, self.types.registers[to])),
        );
        let mut sent = Vec::new();
        for (place, &term) in effect.sent.iter().enumerate() {
            let of_type = self.types.outputs[effect.output][place];
            let holder = stored.iter().find(|own| own.1 == term).map(|own| own.0.clone());
            sent.push(match (term, holder) {
                (Term::Constant(_), _) => self.name(term, of_type),
                (Term::Register(own), _) if effect.source_of(own) == term => {
                    self.name(term, of_type)
                }
                (_, Some(holder)) => holder,
                (_, None) => {
                    let carrier = format!(
                        "out{}",
                        self.carriers.insert((place, of_type.unwrap_or(DEFAULT_TYPE))) + 1
                    );
                    stored.push((carrier.clone(), term, of_type));
                    carrier
                }
            });
        }
        let (made, copied): (Vec<_>, Vec<_>) =
            stored.into_iter().partition(|own| matches!(own.1, Term::Fresh(_)));
        if (0..made.len()).any(|index| made[..index].iter().any(|own| own.1 == made[index].1)) {
            return Err(FileError::new(
                "RALib's XML cannot put one fresh value into two registers",
            ));
        }
        let [copied, made] = [copied, made].map(|all| {
            joined(
                all.into_iter().map(|(to, term, of_type)| {
                    format!("<assign to=\"{to}\">{}</assign>", self.name(term, of_type))
                }),
                "",
            )
        });
        let (action, middle) = (&self.machine.interface.inputs[*input], format!("m{number}"));
        let parameters = Vec::from_iter((1..=action.types.len()).map(|index| format!("p{index}")));
        let guard = if guard.is_always() { String::new() } else { escaped(&clauses) };
        let mut text =
            edge([&format!("s{from}"), &middle], &action.name, &parameters, &guard, &copied);
        if let Some(output) = self.machine.interface.outputs.get(effect.output) {
            let to = effect.target.map_or(BEYOND.to_owned(), |to| format!("s{to}"));
            text += &edge([&middle, &to], &output.name, &sent, "", &made);
        }
        Ok(text)
    }

    fn document(mut self, transitions: &str) -> String {
        let RegisterMachine { interface, registers, locations, initial, bound } = self.machine;
        for index in 0..interface.constants.len() {
            if self.constants.iter().all(|own| own.0 != index) {
                self.constants.insert((index, DEFAULT_TYPE));
            }
        }
        let value =
            |constant: Option<usize>| constant.map_or("0", |own| &interface.constants[own].text);
        let declare = |tag: &str, name: String, of_type: &str, value: &str| {
            format!("    <{tag} type=\"{}\" name=\"{name}\">{value}</{tag}>\n", escaped(of_type))
        };
        let constants = self
            .constants
            .iter()
            .zip(1..)
            .map(|(own, n)| declare("constant", format!("c{n}"), own.1, value(Some(own.0))));
        let registers = registers.iter().zip(&self.types.registers).zip(1..);
        let registers = registers.map(|((&first, own), n)| {
            declare("variable", format!("r{n}"), own.unwrap_or(DEFAULT_TYPE), value(first))
        });
        let carriers = self
            .carriers
            .iter()
            .zip(1..)
            .map(|(own, n)| declare("variable", format!("out{n}"), own.1, value(None)));
        let names = (0..locations.len()).map(|own| {
            format!("s{own}\"{}", if own == *initial { " initial=\"true\"" } else { "" })
        });
        let names =
            names.chain((0..self.machine.transitions().count()).map(|own| format!("m{own}\"")));
        let names = names.chain(bound.map(|_| format!("{BEYOND}\"")));
        let alphabet = symbols("inputs", &interface.inputs, &self.types.inputs)
            + &symbols("outputs", &interface.outputs, &self.types.outputs);
        let sections = [
            ("alphabet", alphabet),
            ("constants", constants.collect()),
            ("globals", registers.chain(carriers).collect()),
            ("locations", names.map(|name| format!("    <location name=\"{name}/>\n")).collect()),
            ("transitions", transitions.to_owned()),
        ];
        let body = String::from_iter(
            sections.map(|(tag, content)| format!("  <{tag}>\n{content}  </{tag}>\n")),
        );
        let bound = bound.map(|bound| format!(" {BOUND}=\"{bound}\"")).unwrap_or_default();
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{ROOT}{bound}>\n{body}</{ROOT}>\n")
    }
}

fn check_labels(outputs: &[Action]) -> Result<()> {
    for (index, Action { name, .. }) in outputs.iter().enumerate() {
        let cause = if outputs[..index].iter().any(|own| own.name == *name) {
            "has two arities"
        } else if name.contains(is_beyond_xml) {
            "holds a control character"
        } else {
            continue;
        };
        return Err(FileError::new(format!(
            "the output {} {cause}, which RALib's XML does not allow",
            cite(name)
        )));
    }
    Ok(())
}

fn is_beyond_xml(c: char) -> bool {
    c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}')
}

fn symbols(tag: &str, actions: &[Action], types: &[Vec<Option<&str>>]) -> String {
    let symbol = |(action, types): (&Action, &Vec<Option<&str>>)| {
        let parameter = |(own, n): (&Option<&str>, _)| {
            format!("<param type=\"{}\" name=\"p{n}\"/>", escaped(own.unwrap_or(DEFAULT_TYPE)))
        };
        let parameters = String::from_iter(types.iter().zip(1..).map(parameter));
        format!("      <symbol name=\"{}\">{parameters}</symbol>\n", escaped(&action.name))
    };
    format!(
        "    <{tag}>\n{}    </{tag}>\n",
        String::from_iter(actions.iter().zip(types).map(symbol))
    )
}

fn edge(
    [from, to]: [&str; 2],
    symbol: &str,
    parameters: &[String],
    guard: &str,
    assignments: &str,
) -> String {
    let around = |before: &str, text: &str, after: &str| {
        if text.is_empty() { String::new() } else { [before, text, after].concat() }
    };
    let parameters = around(" params=\"", &parameters.join(","), "\"");
    let body = around("<guard>", guard, "</guard>")
        + &around("<assignments>", assignments, "</assignments>");
    format!(
        "    <transition from=\"{from}\" to=\"{to}\" symbol=\"{}\"{parameters}>{body}</transition>\n",
        escaped(symbol)
    )
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace(is_beyond_xml, "\u{fffd}")
}
