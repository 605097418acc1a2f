//! Which named parts serve which kinds.

use std::fmt;

use learn_core::{Error, Result};
use learn_session::files::ModelKind;

use super::{Registry, distinct, unknown};
use crate::{DynKind, Plan};

/// What a named part does in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It builds hypotheses.
    Learner,
    /// It tests them.
    Oracle,
    /// It shows data words to a learner.
    Encoding,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Learner => "learner",
            Self::Oracle => "oracle",
            Self::Encoding => "encoding",
        })
    }
}

impl Registry {
    /// The names of all parts that have this role for any family.
    pub fn names(&self, role: Role) -> Vec<&str> {
        distinct(self.families.iter().flat_map(|family| family.parts(role, self)))
    }

    /// Fails, with the reason, if the plan names a part or a setting that there is not.
    pub fn knows(&self, plan: &Plan) -> Result<()> {
        for (role, name) in plan.options().named_parts() {
            let (base, known) = (self.split_settings(name).0, self.names(role));
            if !known.contains(&base) {
                return Err(unknown(&role.to_string(), base, &known));
            }
            match (role, &self.split_settings(name).1[..]) {
                (Role::Learner, _) if self.learners.get(base).is_some() => {
                    drop(self.learner(name)?)
                }
                (Role::Oracle, settings) => drop(plan.options().for_oracle(settings)?),
                (_, []) => {}
                (_, [(key, _), ..]) => {
                    return Err(unknown(&format!("setting of `{base}`"), key, &[]));
                }
            }
        }
        Ok(())
    }

    /// Fails, with the reason, if a name in the plan is unknown or does not serve this kind.
    pub fn serves(&self, plan: &Plan, kind: DynKind) -> Result<()> {
        self.knows(plan)?;
        for (role, name) in plan.options().named_parts() {
            let verb = match role {
                Role::Learner => "learn",
                Role::Oracle => "test",
                // It is idle where it does not serve, as any other special option is.
                Role::Encoding => continue,
            };
            if !kind.family().parts(role, self).contains(&self.split_settings(name).0) {
                let cause = format!("the {role} `{name}` does not {verb} {kind} systems");
                return Err(Error::Invalid(cause));
            }
        }
        Ok(())
    }

    /// As [`serves`](Self::serves), for the kinds of machines and session automata.
    pub fn applies(&self, plan: &Plan, kind: ModelKind) -> Result<()> {
        self.serves(plan, kind.try_into()?)
    }
}
