//! A target in canonical form: its true size, its identity, and the judge of what was learned.

use learn_core::{Error, Machine, Output, Result, Symbol};
use learn_session::files::AnyModel;
use learn_session::{Limits, SessionAutomaton};

pub(crate) struct Reference {
    canonical: AnyModel,
    pub(crate) states: usize,
    pub(crate) transitions: usize,
    pub(crate) inputs: usize,
    pub(crate) registers: usize,
    /// Changes with the behaviour and the order of the inputs, on which costs depend, and not with
    /// the layout of a file. Stored results hold it, so it must never be computed differently.
    pub(crate) fingerprint: String,
}

impl Reference {
    pub(crate) fn of(target: &AnyModel, limits: Limits) -> Result<Self> {
        match target {
            AnyModel::Dfa(dfa) => Ok(Self::machine(dfa, AnyModel::Dfa)),
            AnyModel::Mealy(machine) => Ok(Self::machine(machine, AnyModel::Mealy)),
            AnyModel::Moore(machine) => Ok(Self::machine(machine, AnyModel::Moore)),
            other => match other.automaton() {
                Some(automaton) => automaton.canonical(limits).map(Self::session),
                None => Err(Error::Invalid(format!("a {} model cannot be a target", other.kind()))),
            },
        }
    }

    fn machine<O: Symbol + ToString>(
        target: &Machine<String, O>,
        wrap: fn(Machine<String, O>) -> AnyModel,
    ) -> Self {
        let canonical = target.canonical();
        let (table, mut hash) = (canonical.table(), Fingerprint::new());
        let name = |id: Output| canonical.outputs().get(id.index()).map(O::to_string);
        canonical.inputs().iter().for_each(|input| hash.add(input));
        for state in table.states() {
            hash.add(&name(table.state_output(state)).unwrap_or_default());
            for (input, next) in table.transitions(state) {
                let output = name(table.step_output(state, input)).unwrap_or_default();
                hash.add(&format!("{} {} {output}", input.index(), next.index()));
            }
        }
        Self {
            states: table.state_count(),
            transitions: table.transition_count(),
            inputs: table.input_count(),
            registers: 0,
            fingerprint: hash.finish(),
            canonical: wrap(canonical),
        }
    }

    fn session(canonical: SessionAutomaton) -> Self {
        let mut hash = Fingerprint::new();
        hash.add(&canonical.signature().to_string());
        for state in canonical.states() {
            hash.add(&canonical.is_accepting(state).to_string());
            for (letter, next) in canonical.transitions(state) {
                hash.add(&format!("{letter} {}", next.index()));
            }
        }
        Self {
            states: canonical.state_count(),
            transitions: canonical.transition_count(),
            inputs: canonical.signature().len(),
            registers: canonical.registers(),
            fingerprint: hash.finish(),
            canonical: AnyModel::Session(canonical),
        }
    }

    /// A shortest word on which a learned model is wrong.
    pub(crate) fn difference(&self, learned: &AnyModel) -> Result<Option<String>> {
        let spell = |word: Option<Vec<String>>| Ok(word.map(|word| word.join(" ")));
        match (&self.canonical, learned) {
            (AnyModel::Dfa(right), AnyModel::Dfa(learned)) => {
                spell(right.shortest_difference(learned))
            }
            (AnyModel::Mealy(right), AnyModel::Mealy(learned))
            | (AnyModel::Moore(right), AnyModel::Moore(learned)) => {
                spell(right.shortest_difference(learned))
            }
            (AnyModel::Session(right), AnyModel::Session(learned)) => {
                Ok(right.shortest_difference(learned, Limits::new())?.map(|word| word.to_string()))
            }
            _ => Err(Error::Invalid(format!("a {} model was learned", learned.kind()))),
        }
    }

    pub(crate) fn state_count(learned: &AnyModel) -> Option<usize> {
        match learned {
            AnyModel::Dfa(dfa) => Some(dfa.state_count()),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => Some(machine.state_count()),
            AnyModel::Session(automaton) => Some(automaton.state_count()),
            _ => None,
        }
    }
}

/// FNV-1a, because the standard library's hash may change between releases.
struct Fingerprint(u64);

impl Fingerprint {
    fn new() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }

    fn add(&mut self, text: &str) {
        // No text holds 0xff, so it keeps texts apart.
        for byte in text.bytes().chain([0xff]) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    /// The letter keeps a spreadsheet from reading it as a number.
    fn finish(self) -> String {
        format!("m{:016x}", self.0)
    }
}
