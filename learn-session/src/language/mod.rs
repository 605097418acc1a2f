//! The canonical automaton, and the Boolean operations and decisions that it makes possible (the
//! paper's sections 3.3 and 3.4).
//!
//! Data words and normal forms match one to one. So each operation turns its automata into
//! deterministic ones that accept only normal forms, on the fly, and then does what one does with
//! DFAs.

pub(crate) mod classical;
pub(crate) mod lazy;
pub(crate) mod limits;
mod monitor;
mod renaming;
pub(crate) mod useful;
pub(crate) mod watch;

use classical::{Product, Subsets};
use lazy::{Lazy, Workspace};
use learn_core::{Error, Result};
pub use limits::Limits;
use renaming::{NormalForms, Renamed};
use useful::{Verbatim, WellFormed};

use crate::{
    Class, DataWord, FreshRegisterAutomaton, SessionAutomaton, Signature, bound, concretize,
};

/// Every operation covers the words within the bound of its [`Limits`], and fails if it outgrows
/// them. Two automata may differ in labels and registers, but not in the arity of a label. A
/// witness has the values 1, 2, 3… in order of first use.
impl FreshRegisterAutomaton {
    /// The canonical automaton: the minimal symbolically deterministic one that accepts the
    /// normal forms of this one's words. It has no sink, and is numbered breadth-first, so that
    /// automata with the same words and labels have equal canonical forms.
    ///
    /// ```
    /// use learn_core::State;
    /// use learn_session::{AutomatonBuilder, Limits};
    ///
    /// let mut builder = AutomatonBuilder::new();
    /// builder.set_accepting(State::INITIAL, true)?;
    /// for letter in ["a(new r1)", "b(r1)", "a(new r2)", "b(r2)"] {
    ///     builder.add_transition(State::INITIAL, letter.parse()?, State::INITIAL)?;
    /// }
    /// let canonical = builder.build().canonical(Limits::new())?;
    /// assert_eq!((canonical.state_count(), canonical.transition_count()), (4, 11));
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn canonical(&self, limits: Limits) -> Result<SessionAutomaton> {
        Workspace::new(limits).minimal(self.normalized(limits)?, self.signature().clone())
    }

    /// The canonical automaton of the words in either language.
    pub fn union(&self, other: &Self, limits: Limits) -> Result<SessionAutomaton> {
        self.combine(other, limits, |left, right| left || right)
    }

    /// The canonical automaton of the words in both languages.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Result<SessionAutomaton> {
        self.combine(other, limits, |left, right| left && right)
    }

    /// The canonical automaton of the words in just one of the two languages.
    pub fn symmetric_difference(&self, other: &Self, limits: Limits) -> Result<SessionAutomaton> {
        self.combine(other, limits, |left, right| left != right)
    }

    /// The canonical automaton of all other words over these labels, within the bound. That is by
    /// default the automaton's own number of registers.
    pub fn complement(&self, limits: Limits) -> Result<SessionAutomaton> {
        Workspace::new(limits).minimal(self.rejected(limits)?, self.signature().clone())
    }

    /// A shortest word of `other` that this automaton rejects: none if it includes `other`.
    pub fn shortest_missing(&self, other: &Self, limits: Limits) -> Result<Option<DataWord>> {
        self.compare(other, limits, |left, right| right && !left)
    }

    /// A shortest word that just one of the two accepts: none if they are equivalent.
    pub fn shortest_difference(&self, other: &Self, limits: Limits) -> Result<Option<DataWord>> {
        self.compare(other, limits, |left, right| left != right)
    }

    /// A shortest accepted word: none if the language is empty. This needs no bound.
    pub fn shortest_accepted(&self, limits: Limits) -> Result<Option<DataWord>> {
        match (limits.checked_bound()?, witness(WellFormed::new(self), limits)?) {
            (Some(most), Some(word)) if bound(&word) > most => {
                witness(Renamed::new(self, most), limits)
            }
            (_, word) => Ok(word),
        }
    }

    /// A shortest word of the [`complement`](Self::complement): none if the language is universal
    /// within the bound.
    pub fn shortest_rejected(&self, limits: Limits) -> Result<Option<DataWord>> {
        witness(self.rejected(limits)?, limits)
    }

    /// The canonical automaton of just those of its symbolic words that are normal forms.
    pub(crate) fn own_normal_forms(&self, limits: Limits) -> Result<SessionAutomaton> {
        let (bound, space) = (self.bound_under(limits)?, Workspace::new(limits));
        let own = Subsets::new(Verbatim::new(self, bound));
        if self.abnormal_words().next().is_none() {
            return space.minimal(own, self.signature().clone());
        }
        let all = Subsets::new(NormalForms::new(self.signature(), bound.min(self.registers())));
        space.minimal(Product::new(own, all, |own, any| own && any), self.signature().clone())
    }

    fn bound_under(&self, limits: Limits) -> Result<usize> {
        match limits.checked_bound()? {
            Some(bound) => Ok(bound),
            None if self.class() == Class::Session => Ok(self.registers().max(1)),
            None => Err(Error::NeedsBound(
                "an automaton with a `local` edge can keep any number of sessions open, so this \
                 needs a bound on registers"
                    .into(),
            )),
        }
    }

    fn normalized(&self, limits: Limits) -> Result<Subsets> {
        let bound = self.bound_under(limits)?;
        // Renaming would give the same words, but can explode where there is nothing to rename.
        Ok(match self.abnormal_words().next() {
            None => Subsets::new(Verbatim::new(self, bound)),
            Some(_) => Subsets::new(Renamed::new(self, bound)),
        })
    }

    fn rejected(&self, limits: Limits) -> Result<Product> {
        let all = Subsets::new(NormalForms::new(self.signature(), self.bound_under(limits)?));
        Ok(Product::new(all, self.normalized(limits)?, |any, own| any && !own))
    }

    pub(crate) fn combine(
        &self,
        other: &Self,
        limits: Limits,
        keep: Keep,
    ) -> Result<SessionAutomaton> {
        let signature = self.signature().union(other.signature())?;
        let product = Product::new(self.normalized(limits)?, other.normalized(limits)?, keep);
        Workspace::new(limits).minimal(product, signature)
    }

    fn compare(&self, other: &Self, limits: Limits, keep: Keep) -> Result<Option<DataWord>> {
        self.signature().union(other.signature())?;
        let (left, right) = (self.normalized(limits)?, other.normalized(limits)?);
        if self == other { Ok(None) } else { witness(Product::new(left, right, keep), limits) }
    }
}

type Keep = fn(bool, bool) -> bool;

fn witness(words: impl Lazy, limits: Limits) -> Result<Option<DataWord>> {
    Ok(Workspace::new(limits).first_accepted(words)?.and_then(|word| concretize(&word)))
}

impl SessionAutomaton {
    /// The automaton of all normal forms with at most `registers` registers, which is the
    /// canonical automaton of all words within that bound. It has 2<sup>`registers`</sup> states.
    pub fn normal_forms(signature: &Signature, registers: usize, limits: Limits) -> Result<Self> {
        limits.max_registers(registers).checked_bound()?;
        Workspace::new(limits).minimal(NormalForms::new(signature, registers), signature.clone())
    }
}
