//! Symbolic words: actions that carry register operations, as an automaton's edges do.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use learn_core::{Error, Result};

use super::Word;
use super::scanner::Scanner;
use super::word::write_letter;

/// The highest register that an automaton may use, and so the highest bound.
pub const MAX_REGISTERS: usize = 255;

/// One of the registers `r1`, `r2`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(u32);

impl Register {
    /// The register with a number from 1 to [`MAX_REGISTERS`].
    pub fn new(number: usize) -> Result<Self> {
        if (1..=MAX_REGISTERS).contains(&number) {
            return Ok(Self::at(number - 1));
        }
        let cause = format!("there is no register {number}: the limit is r1 to r{MAX_REGISTERS}");
        Err(Error::Invalid(cause))
    }

    /// The register at an index. The normal form of a word may pass the limit on automata.
    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number: 1 for `r1`.
    pub fn number(self) -> usize {
        self.index() + 1
    }

    /// Its place in an array: 0 for `r1`.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an edge demands of one parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Op {
    /// `new r1`: a value never seen before, which is stored in the register.
    New(Register),
    /// `local r1`: a value that no register holds now, which is stored in the register.
    Local(Register),
    /// `r1`: the value in the register.
    Read(Register),
}

impl Op {
    /// The register that is read or written.
    pub fn register(self) -> Register {
        let (Op::New(register) | Op::Local(register) | Op::Read(register)) = self;
        register
    }
}

/// An action with one [`Op`] for each parameter, such as `forw(r1, new r2)` or `commit`. They
/// take effect from left to right.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolicLetter {
    pub(super) label: Arc<str>,
    ops: Arc<[Op]>,
}

/// A sequence of [`SymbolicLetter`]s.
pub type SymbolicWord = Word<SymbolicLetter>;

impl SymbolicLetter {
    /// A label with its operations.
    pub fn new(label: impl Into<Arc<str>>, ops: impl IntoIterator<Item = Op>) -> Self {
        Self { label: label.into(), ops: ops.into_iter().collect() }
    }

    /// The name of the action.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Its operations, from left to right.
    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub(crate) fn with_ops(&self, ops: impl IntoIterator<Item = Op>) -> Self {
        Self::new(self.label.clone(), ops)
    }

    /// The number of its highest register, or 0 if it has no parameter.
    pub fn registers(&self) -> usize {
        self.ops.iter().map(|op| op.register().number()).max().unwrap_or(0)
    }
}

fn register(name: &str) -> Option<Register> {
    Register::new(name.strip_prefix('r')?.parse().ok()?).ok()
}

fn scan_op(scanner: &mut Scanner<'_>) -> Result<Op> {
    enum First {
        Write(fn(Register) -> Op),
        Read(Register),
    }
    let wanted = format!("a register within the limit, r1 to r{MAX_REGISTERS},");
    let first = scanner.name(&format!("`new`, `local` or {wanted}"), |name| match name {
        "new" => Some(First::Write(Op::New)),
        "local" => Some(First::Write(Op::Local)),
        _ => register(name).map(First::Read),
    })?;
    match first {
        First::Write(op) => scanner.name(&wanted, register).map(op),
        First::Read(register) => Ok(Op::Read(register)),
    }
}

fn scan(scanner: &mut Scanner<'_>) -> Result<SymbolicLetter> {
    scanner.letter(scan_op).map(|(label, ops)| SymbolicLetter::new(label, ops))
}

impl FromStr for SymbolicLetter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scanner::whole(text, scan)
    }
}

impl FromStr for SymbolicWord {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scanner::sequence(text, scan)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}", self.number())
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Op::New(register) => write!(f, "new {register}"),
            Op::Local(register) => write!(f, "local {register}"),
            Op::Read(register) => write!(f, "{register}"),
        }
    }
}

impl fmt::Display for SymbolicLetter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_letter(f, &self.label, &self.ops, ", ", Op::fmt)
    }
}

impl fmt::Debug for SymbolicLetter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
