//! The black box, in its two shapes: one that answers whole words, and one that runs step by step.

use crate::SystemError;

/// A black box that answers whole words. Any closure `FnMut(&[I]) -> A` is one.
///
/// The answer `A` is a `bool` for a DFA, the last output for a Moore machine, and a `Vec` with
/// one output for each input for a Mealy machine.
pub trait MembershipOracle<I, A> {
    /// Answers one word.
    fn answer(&mut self, word: &[I]) -> Result<A, SystemError>;

    /// How many words [`answer_batch`](Self::answer_batch) likes at once. Above 1, words are asked
    /// ahead of need, so a few may turn out to be wasted.
    fn batch_size(&self) -> usize {
        1
    }

    /// Answers several words, in order.
    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<A>, SystemError> {
        words.iter().map(|word| self.answer(word)).collect()
    }
}

impl<I, A, F: FnMut(&[I]) -> A> MembershipOracle<I, A> for F {
    fn answer(&mut self, word: &[I]) -> Result<A, SystemError> {
        Ok(self(word))
    }
}

impl<I, A> MembershipOracle<I, A> for Box<dyn MembershipOracle<I, A>> {
    fn answer(&mut self, word: &[I]) -> Result<A, SystemError> {
        (**self).answer(word)
    }

    fn batch_size(&self) -> usize {
        (**self).batch_size()
    }

    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<A>, SystemError> {
        (**self).answer_batch(words)
    }
}

/// Makes a [`MembershipOracle`] of a closure that can fail.
pub fn fallible<I, A>(
    answer: impl FnMut(&[I]) -> Result<A, SystemError>,
) -> impl MembershipOracle<I, A> {
    struct Fallible<F>(F);
    impl<I, A, F: FnMut(&[I]) -> Result<A, SystemError>> MembershipOracle<I, A> for Fallible<F> {
        fn answer(&mut self, word: &[I]) -> Result<A, SystemError> {
            self.0(word)
        }
    }
    Fallible(answer)
}

/// A reactive black box. One run reveals the output after every prefix, and the next input may
/// depend on the last output.
///
/// Each query is one `reset`, any number of `step`s and one `tear_down`, also where one of them
/// fails. A query that the cache answers calls none.
///
/// ```
/// use learn_core::{System, SystemError};
///
/// struct Turnstile { paid: bool }
///
/// impl System<&'static str, bool> for Turnstile {
///     fn reset(&mut self) -> Result<Option<bool>, SystemError> {
///         self.paid = false;
///         Ok(None)
///     }
///     fn step(&mut self, input: &&'static str) -> Result<bool, SystemError> {
///         Ok(std::mem::replace(&mut self.paid, *input == "coin") && *input == "push")
///     }
/// }
/// ```
pub trait System<I, O> {
    /// Returns to the initial state, and gives its output. A Mealy system gives none.
    fn reset(&mut self) -> Result<Option<O>, SystemError>;

    /// Takes one input, and gives the output of the transition or of the state reached.
    fn step(&mut self, input: &I) -> Result<O, SystemError>;

    /// Ends a query.
    fn tear_down(&mut self) -> Result<(), SystemError> {
        Ok(())
    }

    /// How many copies of the system can run at once. Only a pool has more than one.
    fn workers(&self) -> usize {
        1
    }

    /// For a pool: calls `work` on every copy, at the same time, and waits for them all.
    fn on_each_worker(&mut self, work: &Work<'_, I, O>) {
        let _ = work;
    }

    /// What runs a whole query. Python's systems take the interpreter lock there, not at each step.
    #[doc(hidden)]
    fn around_query(&self) -> fn(&mut dyn FnMut()) {
        |query| query()
    }
}

impl<I, O> System<I, O> for Box<dyn System<I, O>> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        (**self).reset()
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        (**self).step(input)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        (**self).tear_down()
    }

    fn workers(&self) -> usize {
        (**self).workers()
    }

    fn on_each_worker(&mut self, work: &Work<'_, I, O>) {
        (**self).on_each_worker(work);
    }

    fn around_query(&self) -> fn(&mut dyn FnMut()) {
        (**self).around_query()
    }
}

/// What each copy in a pool is given to do.
pub type Work<'a, I, O> = dyn Fn(&mut dyn System<I, O>) + Sync + 'a;

/// Keeps answers beyond the life of a run, so that a later one need not ask them again.
///
/// An entry is a word and the output after each of its prefixes, from the empty one; an output
/// that the system did not show is `None`. Where two entries disagree, the later one holds.
pub trait AnswerStore<I, O>: Send {
    /// Hands over every entry, oldest first.
    fn load(&mut self, each: &mut EntrySink<'_, I, O>) -> Result<(), SystemError>;

    /// Adds an entry.
    fn record(&mut self, word: &[I], outputs: &[Option<O>]) -> Result<(), SystemError>;

    /// What follows "the store" in a message, such as the name of its file.
    fn name(&self) -> String {
        "of answers".into()
    }
}

impl<I, O> AnswerStore<I, O> for Box<dyn AnswerStore<I, O>> {
    fn load(&mut self, each: &mut EntrySink<'_, I, O>) -> Result<(), SystemError> {
        (**self).load(each)
    }

    fn record(&mut self, word: &[I], outputs: &[Option<O>]) -> Result<(), SystemError> {
        (**self).record(word, outputs)
    }

    fn name(&self) -> String {
        (**self).name()
    }
}

/// What receives the entries of an [`AnswerStore`].
pub type EntrySink<'a, I, O> = dyn FnMut(&[I], &[Option<O>]) + 'a;
