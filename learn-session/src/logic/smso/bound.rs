//! The bound of a session MSO sentence.
//!
//! Cut a model at one parameter of one letter. A value other than that parameter's is *live* if it
//! occurs on both sides of the cut. The links say this without `~`, so classical MSO can mark the
//! last occurrence of each live value, and the bound is one more than the most marks that a word
//! can have. Two marks never take β's automaton to the same state at the cut, or the earlier would
//! not be a last occurrence. So this is at most the paper's bound, and for the sentence of a session
//! automaton it is exact.

use learn_core::{Error, Result};

use super::shape::Shape;
use crate::logic::Sentence;
use crate::logic::atoms::{Atom, Letters};
use crate::logic::engine::{Automaton, Connective, Limit, Track};
use crate::logic::term::Term;
use crate::{Limits, MAX_REGISTERS, Op, Register, Signature};

/// A position, and one of its parameters counted from 0.
type Place = (Track, usize);

impl Sentence {
    /// A number of registers that suffices for every word over `labels` that satisfies the sentence.
    ///
    /// The sentence must be in session MSO, `exists X1, …, Xm: α and forall x, y: x ~ y <-> β` with
    /// no `~` in α or β, unless no label has a parameter. Labels with several need such a clause
    /// for each pair of parameters. Otherwise the error says what is amiss.
    pub fn bound(&self, labels: &Signature, limits: Limits) -> Result<usize> {
        self.check_labels(labels.iter().map(|(label, _)| label))?;
        let Some(widest @ (_, 1..)) = labels.iter().max_by_key(|&(_, arity)| arity) else {
            return Ok(1);
        };
        let (arity, limit) = (widest.1, Limit::new(limits.state_limit()));
        let marking = Marking::new(self, widest)?;

        // No term here has `~`, so one letter for each label will do.
        let letter =
            |(index, (_, arity))| labels.symbolic(index, vec![Op::New(Register::at(0)); arity]);
        let letters: Vec<_> = labels.iter().enumerate().map(letter).collect();
        let allowed =
            marking.shape.constraint(marking.next).automaton(Letters::new(&letters), limit)?;
        let mut bound = 1;
        for parameter in 0..arity {
            let marked = marking.at_cut(parameter).automaton(Letters::new(&letters), limit)?;
            let marked = allowed.product(&marked, Connective::And, limit)?;
            while !marked
                .product(&marking.at_least(bound, limit)?, Connective::And, limit)?
                .is_empty()
            {
                bound += 1;
                if bound > MAX_REGISTERS {
                    let cause =
                        format!("the sentence outgrew the limit of {MAX_REGISTERS} registers");
                    return Err(Error::Invalid(cause));
                }
            }
        }
        Ok(bound)
    }
}

struct Marking<'a> {
    shape: Shape<'a>,
    /// For each parameter, the set of positions where it is marked.
    marks: Vec<Track>,
    /// The cut, a marked position, a later occurrence of its value, and one in between.
    positions: [Track; 4],
    next: Track,
}

impl<'a> Marking<'a> {
    fn new(sentence: &'a Sentence, (label, arity): (&str, usize)) -> Result<Self> {
        let shape = Shape::of(sentence.formula()).map_err(needs_bound)?;
        let cut = shape.spare + arity as Track;
        let (marks, next) = ((shape.spare..cut).collect(), cut + 4);
        let mut pairs = (0..arity).flat_map(|j| (0..=j).map(move |i| (i, j)));
        match pairs.find(|&(i, j)| shape.definition([(cut, i), (cut + 1, j)], next).is_none()) {
            None => Ok(Self { shape, marks, positions: [cut, cut + 1, cut + 2, cut + 3], next }),
            Some((i, j)) => Err(needs_bound(&format!(
                "it has no `forall x, y: x[{}] ~ y[{}] <-> …`, which the label `{label}/{arity}` calls for",
                i + 1,
                j + 1
            ))),
        }
    }

    /// There is a cut at this parameter, and each mark is the last occurrence of a live value.
    fn at_cut(&self, parameter: usize) -> Term<'a> {
        let [cut, x, y, z] = self.positions;
        let (cut, parameters) = ((cut, parameter), 0..self.marks.len());
        let last_before_cut = |marked: Place, later: Place| {
            let closer = parameters.clone().map(|l| (z, l)).map(|between| {
                Term::all([
                    before(marked, between),
                    !before(cut, between),
                    self.same(between, later),
                ])
            });
            let closer = Term::any(closer).for_some_position(z);
            Term::all([before(cut, later), self.same(marked, later), !closer])
        };
        let wrong_marks = self.marks.iter().enumerate().map(|(i, &marks)| {
            let recurs = Term::any(parameters.clone().map(|j| last_before_cut((x, i), (y, j))));
            let live = Term::all([before((x, i), cut), recurs.for_some_position(y)]);
            Term::all([Term::atom(Atom::In(x, marks)), !live]).for_some_position(x)
        });
        Term::all([Term::atom(Atom::HasParameter(cut.0, cut.1)), !Term::any(wrong_marks)])
    }

    fn same(&self, left: Place, right: Place) -> Term<'a> {
        let exist = [left, right].map(|(x, index)| Term::atom(Atom::HasParameter(x, index)));
        Term::all(exist.into_iter().chain(self.shape.definition([left, right], self.next)))
    }

    /// The words with this many marks or more.
    fn at_least(&self, count: usize, limit: Limit) -> Result<Automaton> {
        let step =
            |seen: usize, here: &[bool], _| count.min(seen + here.iter().filter(|&&h| h).count());
        Automaton::tabulate((&self.marks, 1), 0, step, |seen| seen == count, limit)
    }
}

/// The order of parameters in a word: by position, then from left to right.
fn before<'a>((x, i): Place, (y, j): Place) -> Term<'a> {
    if i < j { !Term::atom(Atom::Less(y, x)) } else { Term::atom(Atom::Less(x, y)) }
}

fn needs_bound(reason: &str) -> Error {
    Error::NeedsBound(format!(
        "the sentence needs a bound on registers: an automaton keeps only so many sessions open, \
         and a bound can be derived only in session MSO. This sentence is outside it, as {reason}"
    ))
}
