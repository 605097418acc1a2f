//! The roles that the driver brings together, for any kind of model.

use crate::{Input, Machine, Result, State, Symbol, Table, Teacher};

/// A kind of result: [`Machine`], or a session automaton.
pub trait Model: Sized + 'static {
    /// The system's input symbols.
    type Input: Symbol;
    /// The system's output symbols.
    type Output: Symbol;
    /// What an equivalence oracle is handed: for a machine, its [`Table`].
    type Hypothesis;
    /// What counterexamples are made of: for a machine, [`Input`] ids.
    type Letter: Clone;

    /// The size of a hypothesis.
    fn state_count(hypothesis: &Self::Hypothesis) -> usize;

    /// Where a state's transitions lead, from which the driver tells a counter by its
    /// [depth](crate::Stop::Depth). By default nowhere, so only the limit on states ends such a run.
    fn successors(_hypothesis: &Self::Hypothesis, _state: State) -> impl Iterator<Item = State> {
        std::iter::empty()
    }

    /// The states that a word in the teacher's ids passes, from the initial one on. Stored words are
    /// chosen by them to be asked again. By default none, so that only their replies count.
    fn states_along(
        _hypothesis: &Self::Hypothesis,
        _word: &[Input],
        _teacher: &TeacherOf<Self>,
    ) -> Vec<State> {
        Vec::new()
    }

    /// A counterexample in the teacher's ids, as the system is asked it.
    fn encode(word: &[Self::Letter], teacher: &mut TeacherOf<Self>) -> Result<Vec<Input>>;
}

/// The [`Teacher`] for a kind of [`Model`].
pub type TeacherOf<M> = Teacher<<M as Model>::Input, <M as Model>::Output>;

impl<I: Symbol, O: Symbol> Model for Machine<I, O> {
    type Input = I;
    type Output = O;
    type Hypothesis = Table;
    type Letter = Input;

    fn state_count(hypothesis: &Table) -> usize {
        hypothesis.state_count()
    }

    fn successors(hypothesis: &Table, state: State) -> impl Iterator<Item = State> {
        hypothesis.transitions(state).map(|(_, target)| target)
    }

    fn states_along(hypothesis: &Table, word: &[Input], _: &Teacher<I, O>) -> Vec<State> {
        let mut inputs = word.iter().take_while(|input| input.index() < hypothesis.input_count());
        let next = |&state: &State| hypothesis.target(state, *inputs.next()?);
        std::iter::successors(Some(State::INITIAL), next).collect()
    }

    fn encode(word: &[Input], teacher: &mut Teacher<I, O>) -> Result<Vec<Input>> {
        match word.iter().find(|input| input.index() >= teacher.inputs().len()) {
            Some(input) => Err(crate::Error::Invalid(format!("{input:?} is not in the alphabet"))),
            None => Ok(word.to_vec()),
        }
    }
}

/// Looks for a word on which a hypothesis and the system differ.
///
/// ```
/// use learn_core::{EquivalenceOracle, Input, Machine, Result, Symbol, Table, Teacher};
///
/// /// Tries each input ten times in a row.
/// struct Stutter;
///
/// impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Stutter {
///     fn find_counterexample(
///         &mut self,
///         hypothesis: &Table,
///         teacher: &mut Teacher<I, O>,
///     ) -> Result<Option<Vec<Input>>> {
///         for word in hypothesis.inputs().map(|input| vec![input; 10]) {
///             if teacher.test(&word, hypothesis.trace(&word))?.is_some() {
///                 return Ok(Some(word));
///             }
///         }
///         Ok(None)
///     }
/// }
/// ```
pub trait EquivalenceOracle<M: Model> {
    /// A counterexample, or none if the hypothesis passes. It may go on past its first wrong output.
    fn find_counterexample(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>>;

    /// Whether passing proves the hypothesis right.
    fn is_exact(&self) -> bool {
        false
    }

    /// For an exact oracle: the output that its model gives on a word. With it, the driver can tell
    /// that the system is not that model.
    fn expected_output(&self, _word: &[M::Letter], _teacher: &TeacherOf<M>) -> Option<M::Output> {
        None
    }

    /// Drops the oracle's own stopping rule. The driver calls this when it has a reference, and
    /// from then on hands over only hypotheses that are wrong.
    fn test_until_found(&mut self) {}
}

impl<M: Model, E: EquivalenceOracle<M> + ?Sized> EquivalenceOracle<M> for Box<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>> {
        (**self).find_counterexample(hypothesis, teacher)
    }

    fn is_exact(&self) -> bool {
        (**self).is_exact()
    }

    fn expected_output(&self, word: &[M::Letter], teacher: &TeacherOf<M>) -> Option<M::Output> {
        (**self).expected_output(word, teacher)
    }

    fn test_until_found(&mut self) {
        (**self).test_until_found();
    }
}

/// Stands between the driver and a [`Learner`](crate::Learner), and turns its tables into a
/// [`Model`]. Machines need none of their own; session automata have the session adapter.
pub trait Adapter<M: Model> {
    /// Makes a hypothesis ready for the oracle: starts the learner if none is running, and does
    /// whatever else needs no counterexample from outside.
    fn prepare(&mut self, teacher: &mut TeacherOf<M>) -> Result<()>;

    /// The hypothesis, which is there once [`prepare`](Self::prepare) has succeeded.
    fn hypothesis(&self) -> Option<&M::Hypothesis>;

    /// A word on which the hypothesis contradicts the cache. It costs no query.
    fn contradiction(&self, teacher: &TeacherOf<M>) -> Option<Vec<M::Letter>>;

    /// Like [`contradiction`](Self::contradiction), but it may overlook one to stay cheap. The
    /// driver calls this in each round, and the other only before a hypothesis passes.
    fn quick_contradiction(&mut self, teacher: &TeacherOf<M>) -> Option<Vec<M::Letter>> {
        self.contradiction(teacher)
    }

    /// Asks the system a word, and returns the length of a prefix, the shortest that it sees, on
    /// which the learner is now wrong.
    fn refutation(
        &mut self,
        word: &[M::Letter],
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<usize>>;

    /// Hands the learner a word on which it is wrong.
    fn refine(&mut self, counterexample: &[M::Letter], teacher: &mut TeacherOf<M>) -> Result<()>;

    /// Drops the learner, which an error has cut short or misled.
    fn forget(&mut self);

    /// The best model so far, in canonical form, also after an error or before any hypothesis.
    /// None if there can be no model yet.
    fn model(&self, teacher: &TeacherOf<M>) -> Result<Option<M>>;
}
