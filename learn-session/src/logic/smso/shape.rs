//! Recognises session MSO, up to the order of conjuncts and of the sides of `<->`, and up to where
//! its quantifiers stand among the conjuncts.

use crate::logic::Formula;
use crate::logic::engine::{FIRST_VARIABLE, Track};
use crate::logic::formula::is_set;
use crate::logic::term::{Scope, Term};

/// The set variables that a part of the sentence sees.
type Sets<'a> = Vec<(&'a str, Track)>;

/// A sentence of session MSO, taken apart.
pub(super) struct Shape<'a> {
    /// The lowest track that is none of the guessed sets.
    pub(super) spare: Track,
    /// The conjuncts of α that stand under no `forall` with a link.
    constraints: Vec<(&'a Formula, Sets<'a>)>,
    links: Vec<Link<'a>>,
}

/// `forall x, y: x[i] ~ y[j] <-> definition`.
struct Link<'a> {
    /// The positions, and their parameters counted from 0.
    sides: [(&'a str, usize); 2],
    definition: &'a Formula,
    sets: Sets<'a>,
}

impl<'a> Shape<'a> {
    /// The parts of a sentence, or the reason why it is not in the fragment.
    pub(super) fn of(sentence: &'a Formula) -> Result<Self, &'static str> {
        let mut shape = Self { spare: FIRST_VARIABLE, constraints: Vec::new(), links: Vec::new() };
        shape.add(sentence, &Sets::new(), &[])?;
        if shape.links.is_empty() {
            Err("it leaves open which values are equal")
        } else {
            Ok(shape)
        }
    }

    /// Takes in a conjunct that stands under `forall` for the positions in `universal`.
    fn add(
        &mut self,
        part: &'a Formula,
        sets: &Sets<'a>,
        universal: &[&'a str],
    ) -> Result<(), &'static str> {
        match part {
            _ if !part.compares_values() => {
                self.constraints.extend(universal.is_empty().then(|| (part, sets.clone())));
                Ok(())
            }
            Formula::And(parts) => {
                parts.iter().try_for_each(|part| self.add(part, sets, universal))
            }
            Formula::Exists(names, body)
                if universal.is_empty() && names.iter().all(|n| is_set(n)) =>
            {
                let guessed = names.iter().map(String::as_str).zip(self.spare..);
                self.spare += names.len() as Track;
                self.add(body, &sets.iter().copied().chain(guessed).collect(), universal)
            }
            Formula::Forall(names, body) if !names.iter().any(|name| is_set(name)) => {
                self.add(body, sets, &[universal, &part.variables()].concat())
            }
            Formula::Iff(left, right) => {
                let (atom, definition) =
                    if left.compares_values() { (left, right) } else { (right, left) };
                match &**atom {
                    _ if definition.compares_values() => Err("`~` stands on both sides of a `<->`"),
                    Formula::SameValue((x, i), (y, j)) if x != y && universal.len() == 2 => {
                        let sides = [(x.as_str(), i - 1), (y.as_str(), j - 1)];
                        self.links.push(Link { sides, definition, sets: sets.clone() });
                        Ok(())
                    }
                    _ => Err(MISPLACED),
                }
            }
            _ => Err(MISPLACED),
        }
    }

    /// What the sentence asks of its sets, or a part of that. Its quantifiers start at `next`.
    pub(super) fn constraint(&self, next: Track) -> Term<'a> {
        Term::all(
            self.constraints.iter().map(|(part, sets)| Scope::with(sets.clone(), next).term(part)),
        )
    }

    /// The term that says when two parameters of two positions are equal, if there is a link for them.
    pub(super) fn definition(&self, sides: [(Track, usize); 2], next: Track) -> Option<Term<'a>> {
        self.links.iter().find_map(|link| {
            let [(x, i), (y, j)] = link.sides;
            let [left, right] = [sides, [sides[1], sides[0]]]
                .into_iter()
                .find(|[left, right]| (left.1, right.1) == (i, j))?;
            let variables = [&link.sets[..], &[(x, left.0), (y, right.0)]].concat();
            Some(Scope::with(variables, next).term(link.definition))
        })
    }
}

const MISPLACED: &str = "it uses `~` other than in `forall x, y: x ~ y <-> …`";
