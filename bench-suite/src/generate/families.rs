//! Session automata that grow with the number of registers.
//!
//! Each family is a rule for what may happen in a situation. The automaton is all the situations
//! that the rule reaches, where a new value goes into the lowest free register.

use std::collections::HashMap;
use std::fmt;

use learn_core::{Error, Result, State};
use learn_session::{AutomatonBuilder, Op, Register, SessionAutomaton, SymbolicLetter};

use super::MAX_SIZE;

/// A protocol for which there is one session automaton for each number of registers.
///
/// ```
/// use bench_suite::generate::Family;
/// use learn_session::DataWord;
///
/// let queue = Family::Fifo.automaton(2)?;
/// assert!(queue.accepts(&"req(1) req(2) ack(1)".parse::<DataWord>()?));
/// assert!(!queue.accepts(&"req(1) req(2) ack(2)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Open requests (`req`) are acknowledged (`ack`) in order.
    Fifo,
    /// Between its `login` and its `logout`, a session sees any number of `use`s.
    Logins,
    /// Clients `connect` and `quit`. One may `lock`, and then `unlock` or `hand` over to another.
    Lock,
    /// A stack of names with `save`, `release`, `rollback` and `commit`, accepted when empty.
    Savepoints,
    /// All bounded words over the label `a`, which no data-deterministic automaton accepts.
    Bounded,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Situation {
    /// The registers in use: oldest first where their order matters, or else sorted.
    live: Vec<Register>,
    holder: Option<Register>,
}

type Move = (&'static str, Vec<Op>, Situation);

impl Family {
    /// Every family.
    pub const ALL: &[Self] =
        &[Self::Fifo, Self::Logins, Self::Lock, Self::Savepoints, Self::Bounded];

    /// The member that has at most `registers` values in use at once. It is not canonical.
    pub fn automaton(self, registers: usize) -> Result<SessionAutomaton> {
        Register::new(registers)?;
        let registers = (1..=registers).map(Register::new).collect::<Result<Vec<_>>>()?;
        let mut builder = AutomatonBuilder::new();
        let mut states = HashMap::from([(Situation::default(), State::INITIAL)]);
        let (mut pending, mut size) = (vec![Situation::default()], 0);
        while let Some(now) = pending.pop() {
            let from = states[&now];
            builder.set_accepting(from, self != Self::Savepoints || now.live.is_empty())?;
            for (label, ops, next) in self.moves(&now, &registers) {
                size += 1 + next.live.len();
                if size > MAX_SIZE {
                    let cause = format!("{self} with {} registers", registers.len());
                    return Err(Error::Invalid(format!(
                        "{cause} is past the size limit, {MAX_SIZE}"
                    )));
                }
                let to = *states.entry(next).or_insert_with_key(|next| {
                    pending.push(next.clone());
                    builder.add_state()
                });
                builder.add_transition(from, SymbolicLetter::new(label, ops), to)?;
            }
        }
        builder.build().try_into()
    }

    fn moves(self, now: &Situation, registers: &[Register]) -> Vec<Move> {
        let read = |label, register, next| (label, vec![Op::Read(register)], next);
        let holding = |holder| Situation { holder, ..now.clone() };
        let keeping = |count| Situation { live: now.live[..count].to_vec(), holder: None };
        let mut moves = Vec::new();
        match self {
            Self::Fifo => {
                moves.extend(now.open("req", registers));
                moves.extend(now.live.first().map(|&r| read("ack", r, now.without(r))));
            }
            Self::Logins => {
                moves.extend(now.open("login", registers).map(unordered));
                for &r in &now.live {
                    moves.extend([read("use", r, now.clone()), read("logout", r, now.without(r))]);
                }
            }
            Self::Lock => {
                moves.extend(now.open("connect", registers).map(unordered));
                for &r in &now.live {
                    moves.push(read("quit", r, now.without(r)));
                    moves.push(match now.holder {
                        None => read("lock", r, holding(Some(r))),
                        Some(holder) if holder == r => read("unlock", r, holding(None)),
                        Some(holder) => {
                            ("hand", vec![Op::Read(holder), Op::Read(r)], holding(Some(r)))
                        }
                    });
                }
            }
            Self::Savepoints => {
                moves.extend(now.open("save", registers));
                for (depth, &r) in now.live.iter().enumerate() {
                    moves.push(read("release", r, keeping(depth)));
                    moves.push(read("rollback", r, keeping(depth + 1)));
                }
                moves.extend(now.live.first().map(|_| ("commit", Vec::new(), keeping(0))));
            }
            Self::Bounded => {
                for &r in registers {
                    moves.extend([("a", vec![Op::New(r)], now.clone()), read("a", r, now.clone())]);
                }
            }
        }
        moves
    }
}

impl Situation {
    /// The move that takes a new value, if a register is free.
    fn open(&self, label: &'static str, registers: &[Register]) -> Option<Move> {
        let &free = registers.iter().find(|register| !self.live.contains(register))?;
        let mut next = self.clone();
        next.live.push(free);
        Some((label, vec![Op::New(free)], next))
    }

    fn without(&self, gone: Register) -> Self {
        let live = self.live.iter().copied().filter(|&register| register != gone).collect();
        Self { live, holder: self.holder.filter(|&holder| holder != gone) }
    }
}

fn unordered((label, ops, mut next): Move) -> Move {
    next.live.sort_unstable();
    (label, ops, next)
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fifo => "fifo",
            Self::Logins => "logins",
            Self::Lock => "lock",
            Self::Savepoints => "savepoints",
            Self::Bounded => "bounded",
        })
    }
}
