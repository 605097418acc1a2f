//! Writing the notation of DOT and JSON, as in `get(p) [p = r2] / value(r1); r1 := r3`.

use crate::RegisterMachine;
use crate::interface::{Action, is_name};
use crate::letter::UNDEFINED_TEXT;
use crate::machine::{Atom, Clause, Term, Transition};

/// Marks a guard that counts only where those before it fail.
pub(super) const OTHERWISE: &str = "otherwise";

/// A transition in its parts. Those that it lacks are empty.
pub(super) struct Spelled {
    pub(super) input: String,
    pub(super) guard: String,
    pub(super) output: String,
    pub(super) assignments: String,
}

impl Spelled {
    pub(super) fn label(&self) -> String {
        let Self { input, guard, output, assignments } = self;
        let guard = if guard.is_empty() { String::new() } else { format!(" [{guard}]") };
        format!(
            "{input}{guard} / {output}{}{assignments}",
            if assignments.is_empty() { "" } else { "; " }
        )
    }
}

/// What a file says before its transitions, each a list of entries.
pub(super) struct Header {
    pub(super) inputs: Vec<String>,
    pub(super) outputs: Vec<String>,
    pub(super) constants: Vec<String>,
    pub(super) initial_values: Vec<String>,
}

impl RegisterMachine {
    pub(super) fn header(&self) -> Header {
        let constants = self.interface.constants.iter().map(|own| match &own.of_type {
            Some(of_type) => format!("{}:{}", own.text, name(of_type)),
            None => own.text.clone(),
        });
        let initial_values =
            self.registers.iter().enumerate().filter_map(|(register, &constant)| {
                Some(format!("r{} := {}", register + 1, self.spell_constant(constant?)))
            });
        Header {
            inputs: self.interface.inputs.iter().map(action).collect(),
            outputs: self.interface.outputs.iter().map(action).collect(),
            constants: constants.collect(),
            initial_values: initial_values.collect(),
        }
    }

    /// Each transition, with the location that it leaves.
    pub(super) fn spelled(&self) -> impl Iterator<Item = (usize, &Transition, Spelled)> {
        self.locations.iter().enumerate().flat_map(move |(from, all)| {
            all.iter()
                .enumerate()
                .map(move |(index, own)| (from, own, self.spell(own, &all[..index])))
        })
    }

    fn spell(&self, transition: &Transition, earlier: &[Transition]) -> Spelled {
        let Transition { input, guard, effect } = transition;
        let (action, fresh) = (&self.interface.inputs[*input], effect.fresh_count());
        let numbered = |stem: &str, index: usize, count: usize| match count {
            1 => stem.to_owned(),
            _ => format!("{stem}{}", index + 1),
        };
        let term = |term: Term| match term {
            Term::Parameter(index) => numbered("p", index, action.types.len()),
            Term::Register(index) => format!("r{}", index + 1),
            Term::Constant(index) => self.spell_constant(index),
            Term::Fresh(index) => numbered("new", index, fresh),
        };
        let atom = |own: &Atom| {
            format!("{} {} {}", term(own.left), if own.equal { '=' } else { '≠' }, term(own.right))
        };
        let clause = |own: &Clause| joined(own.iter().map(atom), " and ");
        let clauses = joined(guard.0.iter().map(clause), " or ");
        let mut rivals =
            earlier.iter().filter(|own| own.input == *input).flat_map(|own| &own.guard.0);
        let is_overruled = rivals
            .any(|theirs| guard.0.iter().any(|ours| ours.iter().all(|own| theirs.contains(own))));
        let output = self.interface.outputs.get(effect.output);
        Spelled {
            input: letter(&action.name, (0..action.types.len()).map(Term::Parameter).map(term)),
            guard: match (is_overruled, guard.is_always()) {
                (true, true) => OTHERWISE.to_owned(),
                (true, false) => format!("{OTHERWISE}, {clauses}"),
                (false, true) => String::new(),
                (false, false) => clauses,
            },
            output: output.map_or(UNDEFINED_TEXT.to_owned(), |own| {
                letter(&own.name, effect.sent.iter().copied().map(term))
            }),
            assignments: joined(
                effect.assignments.iter().map(|&(to, own)| format!("r{} := {}", to + 1, term(own))),
                ", ",
            ),
        }
    }

    fn spell_constant(&self, constant: usize) -> String {
        let text = &self.interface.constants[constant].text;
        if is_numeral(text) { text.clone() } else { quoted(text) }
    }
}

/// Whether a constant needs no quotes to be told from a parameter or a register.
pub(super) fn is_numeral(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
}

/// `put/2`, or with types `put(key, _)`.
fn action(Action { name: label, types }: &Action) -> String {
    match types.iter().all(Option::is_none) {
        true => format!("{}/{}", name(label), types.len()),
        false => letter(label, types.iter().map(|own| own.as_deref().map_or("_".to_owned(), name))),
    }
}

fn letter(label: &str, values: impl ExactSizeIterator<Item = String>) -> String {
    match values.len() {
        0 => name(label),
        _ => format!("{}({})", name(label), joined(values, ", ")),
    }
}

fn name(text: &str) -> String {
    if is_name(text) && text != "_" { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

pub(super) fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}
