//! A session automaton as a sentence of session MSO (the paper's theorem 4.1).
//!
//! The sets guess a run, with numbers in binary: `S0`, `S1`, … give the state after each letter,
//! `New1` says that the first parameter is written, and `R1_0`, `R1_1`, … give its register. α says
//! that this is an accepting run which reads no register before writing it. β says that two
//! parameters use one register, which is not written between them.

use learn_core::{Result, State};

use crate::logic::{Formula, Sentence};
use crate::{Op, SessionAutomaton, SymbolicLetter};

/// A position, and one of its parameters counted from 1.
type Place = (&'static str, usize);

impl Sentence {
    /// A sentence of session MSO that the automaton's words satisfy, and no others.
    ///
    /// It fails only if the automaton has so many parameters and registers that the sentence would
    /// pass [`MAX_VARIABLES`](Self::MAX_VARIABLES).
    pub fn of_automaton(automaton: &SessionAutomaton) -> Result<Self> {
        let arity = automaton.signature().iter().map(|(_, arity)| arity).max().unwrap_or(0);
        let run = Run { automaton, arity: arity.max(1) };
        let links = (1..=run.arity).flat_map(|i| (i..=run.arity).map(move |j| (i, j)));
        let conjuncts =
            run.ends().into_iter().chain(automaton.states().map(|state| run.step_from(state)));
        let conjuncts = conjuncts.chain(run.parameters().map(|j| run.written_before_read(j)));
        let body = all(conjuncts.chain(links.map(|(i, j)| run.link(("x", i), ("y", j)))));
        Self::new(Formula::Exists(run.sets(), Box::new(body)))
    }
}

struct Run<'a> {
    automaton: &'a SessionAutomaton,
    arity: usize,
}

impl Run<'_> {
    fn parameters(&self) -> impl Iterator<Item = usize> + use<> {
        1..=self.arity
    }

    fn state_bits(&self) -> Vec<String> {
        bits("S", self.automaton.state_count())
    }

    fn register_bits(&self, parameter: usize) -> Vec<String> {
        bits(&format!("R{parameter}_"), self.automaton.registers())
    }

    fn sets(&self) -> Vec<String> {
        let operation = |i| self.register_bits(i).into_iter().chain([format!("New{i}")]);
        self.parameters().flat_map(operation).chain(self.state_bits()).collect()
    }

    /// The run starts in the initial state and ends in an accepting one.
    fn ends(&self) -> Vec<Formula> {
        let automaton = self.automaton;
        let accepting = automaton.states().filter(|&state| automaton.is_accepting(state));
        let accepts = any(accepting.map(|state| spells("x", self.state_bits(), state.index())));
        let first = !exists("y", Formula::Less("y".into(), "x".into()));
        let last = !exists("y", Formula::Less("x".into(), "y".into()));
        let mut ends = vec![
            forall(&["x"], implies(first, self.leaves(State::INITIAL, "x"))),
            forall(&["x"], implies(last, accepts)),
        ];
        if !automaton.is_accepting(State::INITIAL) {
            ends.push(exists("x", Formula::Constant(true)));
        }
        ends
    }

    fn step_from(&self, state: State) -> Formula {
        let next = Formula::Successor("y".into(), "x".into());
        let follows = all([next, spells("x", self.state_bits(), state.index())]);
        forall(&["x", "y"], implies(follows, self.leaves(state, "y")))
    }

    /// The letter at `x` is read by a transition from `state`.
    fn leaves(&self, state: State, x: &'static str) -> Formula {
        any(self.automaton.transitions(state).map(|(letter, target)| {
            all([self.reads(letter, x), spells(x, self.state_bits(), target.index())])
        }))
    }

    fn reads(&self, letter: &SymbolicLetter, x: &'static str) -> Formula {
        let operations = letter.ops().iter().zip(1..).flat_map(|(op, i)| {
            let written = member(x, format!("New{i}"), matches!(op, Op::New(_)));
            [written, spells(x, self.register_bits(i), op.register().index())]
        });
        all([Formula::Label(x.into(), letter.label().into())].into_iter().chain(operations))
    }

    fn written_before_read(&self, parameter: usize) -> Formula {
        let read = ("x", parameter);
        let earlier =
            self.parameters().map(|l| all([before(("z", l), read), self.writes(("z", l), read)]));
        let is_read = all([self.has(read), member("x", format!("New{parameter}"), false)]);
        forall(&["x"], implies(is_read, exists("z", any(earlier))))
    }

    fn link(&self, x: Place, y: Place) -> Formula {
        let written_between = self.parameters().map(|l| {
            // Exactly one of the two is before z: that takes in the later one, and not the earlier.
            let between = !iff(before(x, ("z", l)), before(y, ("z", l)));
            all([between, self.writes(("z", l), x)])
        });
        let kept = !exists("z", any(written_between));
        let same = Formula::SameValue((x.0.into(), x.1), (y.0.into(), y.1));
        forall(
            &[x.0, y.0],
            iff(same, all([self.has(x), self.has(y), self.same_register(x, y), kept])),
        )
    }

    /// `writer` stores a value in the register that `user` names.
    fn writes(&self, writer: Place, user: Place) -> Formula {
        let written = member(writer.0, format!("New{}", writer.1), true);
        all([self.has(writer), written, self.same_register(writer, user)])
    }

    fn same_register(&self, (x, i): Place, (y, j): Place) -> Formula {
        let bits = self.register_bits(i).into_iter().zip(self.register_bits(j));
        all(bits.map(|(left, right)| iff(member(x, left, true), member(y, right, true))))
    }

    fn has(&self, (x, parameter): Place) -> Formula {
        let labels = self.automaton.signature().iter();
        if labels.clone().all(|(_, arity)| arity >= parameter) {
            return Formula::Constant(true);
        }
        let wide = labels.filter(|&(_, arity)| arity >= parameter);
        any(wide.map(|(label, _)| Formula::Label(x.into(), label.into())))
    }
}

/// The sets that spell a number below `count`, lowest bit first.
fn bits(prefix: &str, count: usize) -> Vec<String> {
    (0..count.next_power_of_two().ilog2()).map(|bit| format!("{prefix}{bit}")).collect()
}

fn spells(x: &str, bits: Vec<String>, number: usize) -> Formula {
    all(bits.into_iter().enumerate().map(|(bit, set)| member(x, set, number >> bit & 1 == 1)))
}

fn member(x: &str, set: String, is: bool) -> Formula {
    let member = Formula::In(x.into(), set);
    if is { member } else { !member }
}

/// The order of parameters in a word: by position, then from left to right.
fn before((x, i): Place, (y, j): Place) -> Formula {
    if i < j { Formula::LessOrEqual(x.into(), y.into()) } else { Formula::Less(x.into(), y.into()) }
}

/// A flat conjunction, without the operands that are `true`.
fn all(operands: impl IntoIterator<Item = Formula>) -> Formula {
    let mut flat = Vec::new();
    for mut operand in operands {
        match &mut operand {
            Formula::And(inner) => flat.append(inner),
            Formula::Constant(true) => {}
            _ => flat.push(operand),
        }
    }
    if flat.len() == 1 { flat.remove(0) } else { Formula::And(flat) }
}

fn any(operands: impl Iterator<Item = Formula>) -> Formula {
    let mut operands: Vec<_> = operands.collect();
    if operands.len() == 1 { operands.remove(0) } else { Formula::Or(operands) }
}

fn implies(left: Formula, right: Formula) -> Formula {
    Formula::Implies(Box::new(left), Box::new(right))
}

fn iff(left: Formula, right: Formula) -> Formula {
    Formula::Iff(Box::new(left), Box::new(right))
}

fn exists(x: &str, body: Formula) -> Formula {
    Formula::Exists(vec![x.into()], Box::new(body))
}

fn forall(names: &[&str], body: Formula) -> Formula {
    Formula::Forall(names.iter().map(|&name| name.into()).collect(), Box::new(body))
}
