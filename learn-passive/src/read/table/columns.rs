//! Which column of a table holds what.

use std::str::FromStr;

use learn_core::Error;
use learn_core::format::cite;

/// What a column can hold, in the order in which a plain list names them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Trace,
    Input,
    Output,
    Time,
    Accept,
}

impl Role {
    pub(super) const ALL: [Self; 5] =
        [Self::Trace, Self::Input, Self::Output, Self::Time, Self::Accept];

    /// Its own name, and then the other headers that are taken for it, the likeliest first.
    pub(super) fn headers(self) -> &'static [&'static str] {
        match self {
            Self::Trace => &["trace", "traceid", "case", "caseid", "session", "sessionid", "run"],
            Self::Input => &["input", "inputs", "event", "action", "activity", "request"],
            Self::Output => &["output", "outputs", "response", "reply"],
            Self::Time => &["time", "timestamp", "datetime", "ts", "step", "seq"],
            Self::Accept => &["accept", "accepted", "verdict"],
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.headers()[0]
    }
}

/// The headers of a CSV log, where they are not `trace`, `input`, `output` and `time`.
///
/// It is read from a list in that order, as in `case,request,reply`, or from pairs, as in
/// `input=request,time=sent at`. `accept=` names a column with the verdict on the whole trace.
/// An empty name says that there is no such column: `time=` keeps the order of the rows, and
/// `trace=` makes the file one trace. Letter case, spaces, `_` and `-` do not count.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns([Option<String>; Role::ALL.len()]);

impl Columns {
    pub(super) fn named(&self, role: Role) -> Option<&str> {
        self.0[role as usize].as_deref()
    }

    /// Where each role is in a row, if the row is taken for the header.
    pub(super) fn locate(&self, row: &[String]) -> [Option<usize>; Role::ALL.len()] {
        let row: Vec<_> = row.iter().map(|cell| plain(cell)).collect();
        let find = |name: &str| row.iter().position(|cell| cell == name && !name.is_empty());
        let given = Role::ALL.map(|role| find(&plain(self.named(role)?)));
        Role::ALL.map(|role| match self.named(role) {
            Some(_) => given[role as usize],
            None => role
                .headers()
                .iter()
                .map(|name| find(name))
                .find(|at| at.is_some() && !given.contains(at))?,
        })
    }
}

pub(super) fn plain(header: &str) -> String {
    let counts = |c: &char| !c.is_whitespace() && !"_-#\"\u{feff}".contains(*c);
    header.chars().filter(counts).flat_map(char::to_lowercase).collect()
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut columns = Self::default();
        for (position, part) in text.split(',').enumerate() {
            let (role, name) = match part.split_once('=') {
                Some((key, name)) => (
                    Role::ALL.into_iter().find(|role| role.headers()[..2].contains(&&*plain(key))),
                    name,
                ),
                None => (Role::ALL.get(position).copied(), part),
            };
            let Some(role) = role.filter(|&role| columns.named(role).is_none()) else {
                let roles = Role::ALL.map(Role::name).join(", ");
                let cause = format!("{} names no further column; there are {roles}", cite(part));
                return Err(Error::Invalid(cause));
            };
            columns.0[role as usize] = Some(name.trim().to_owned());
        }
        match columns.named(Role::Input) == Some("") || text.trim().is_empty() {
            true => Err(Error::Invalid("the column of inputs needs a name".into())),
            false => Ok(columns),
        }
    }
}
