//! Whose answers a store holds.

use learn_core::Kind;
use learn_session::Signature;
use rusqlite::{Connection, OptionalExtension};

use super::Cause;

/// What a [`Store`](super::Store) is for: a kind, a system, and the arities of its labels. Inputs
/// and labels may come and go from run to run, but a label keeps its arity.
#[derive(Clone, Debug)]
pub struct Identity {
    kind: String,
    system: String,
    labels: Signature,
    moved: bool,
}

impl Identity {
    /// A system of any kind, named as `--kind` names it. `system` is any text that tells it from
    /// others, such as its command or address.
    pub fn new(kind: impl Into<String>, system: impl Into<String>) -> Self {
        Self { kind: kind.into(), system: system.into(), labels: Signature::new(), moved: false }
    }

    /// A DFA, Mealy or Moore system.
    pub fn machine(kind: Kind, system: impl Into<String>) -> Self {
        Self::new(kind.to_string(), system)
    }

    /// A session system with these labels.
    pub fn session(labels: &Signature, system: impl Into<String>) -> Self {
        Self::new("session", system).with_labels(labels)
    }

    /// Says that the inputs are data letters with these labels.
    pub fn with_labels(self, labels: &Signature) -> Self {
        Self { labels: labels.clone(), ..self }
    }

    /// The name of the kind, such as `mealy` or `session`.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The text that tells the system from others.
    pub fn system(&self) -> &str {
        &self.system
    }

    /// The labels, where the inputs are data letters.
    pub fn labels(&self) -> &Signature {
        &self.labels
    }

    /// Promises that the store's system is this one under another name, which the store takes on.
    pub fn moved(mut self, promised: bool) -> Self {
        self.moved = promised;
        self
    }

    pub(super) fn read(connection: &Connection) -> Result<Self, Cause> {
        let row =
            connection.query_row("SELECT kind, system FROM identity", [], |row| row.try_into());
        let (kind, system): (String, String) = row.optional()?.ok_or(Cause::Damaged)?;
        let mut identity = Self::new(kind, system);
        let mut labels = connection.prepare("SELECT label, arity FROM labels ORDER BY rowid")?;
        for row in labels.query_map([], |row| <(String, usize)>::try_from(row))? {
            let (label, arity) = row?;
            identity.labels.insert(&label, arity).map_err(|_| Cause::Damaged)?;
        }
        Ok(identity)
    }

    /// Makes this the store's identity, unless its answers belong to another.
    pub(super) fn claim(&self, connection: &mut Connection) -> Result<(), Cause> {
        let change = connection.transaction()?;
        // With no answers there is nothing to mix up, say after a mistyped command.
        if change.prepare("SELECT 1 FROM answers")?.exists([])? {
            self.check(&change)?;
        } else {
            change.execute("DELETE FROM labels", [])?;
        }
        change.execute("DELETE FROM identity", [])?;
        change.execute("INSERT INTO identity VALUES (?, ?)", (&self.kind, &self.system))?;
        for label in self.labels.iter() {
            change.execute("INSERT OR IGNORE INTO labels VALUES (?, ?)", label)?;
        }
        Ok(change.commit()?)
    }

    fn check(&self, connection: &Connection) -> Result<(), Cause> {
        let Self { kind, system, .. } = Self::read(connection)?;
        if kind != self.kind {
            return Err(Cause::OtherKind { stored: kind, given: self.kind.clone() });
        }
        let mut arity_of = connection.prepare("SELECT arity FROM labels WHERE label = ?")?;
        for (label, given) in self.labels.iter() {
            let stored = arity_of.query_row([label], |row| row.get(0)).optional()?;
            if let Some(stored) = stored.filter(|&stored| stored != given) {
                return Err(Cause::OtherArity { label: label.into(), stored, given });
            }
        }
        if system != self.system && !self.moved {
            return Err(Cause::OtherSystem { stored: system, given: self.system.clone() });
        }
        Ok(())
    }
}
