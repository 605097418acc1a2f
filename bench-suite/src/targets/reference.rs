//! A target in canonical form: its true size, its identity, and the judge of what was learned.

use autolearn::{Bounds, DynModel, Subject, Summary};
use learn_core::Result;

use crate::Verdict;

pub(crate) struct Reference {
    /// None for a system of which no model is known.
    canonical: Option<DynModel>,
    pub(crate) size: Summary,
    pub(crate) fingerprint: String,
}

impl Reference {
    pub(crate) fn of(known: Option<&DynModel>, subject: &Subject, bounds: Bounds) -> Result<Self> {
        let Some(known) = known else {
            let size = Summary::new(subject.kind(), subject.inputs().clone(), 0, 0);
            return Ok(Self { canonical: None, size, fingerprint: "unknown".into() });
        };
        let canonical = known.canonical(bounds)?;
        let (size, fingerprint) = (canonical.summary()?, canonical.fingerprint()?);
        Ok(Self { canonical: Some(canonical), size, fingerprint })
    }

    /// Whether a learned model is right, and if not, where.
    pub(crate) fn judge(&self, learned: &DynModel) -> Result<(Verdict, String)> {
        let Some(right) = &self.canonical else { return Ok((Verdict::PassedTests, String::new())) };
        Ok(match right.compare(learned, Bounds::new())? {
            None => (Verdict::Equivalent, String::new()),
            Some(wrong) => (Verdict::Wrong, format!("the model is wrong on `{}`", wrong.word)),
        })
    }
}
