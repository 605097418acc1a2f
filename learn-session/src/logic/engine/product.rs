//! The product of two automata, on the pairs of states that can be reached.

use learn_core::Result;
use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::{Automaton, Diagram, Limit};

/// With complement, these two give every connective.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Iff,
}

impl Automaton {
    pub(crate) fn product(
        &self,
        other: &Self,
        connective: Connective,
        limit: Limit,
    ) -> Result<Self> {
        let dead = [self, other].map(|side| {
            side.sink(false).filter(|_| connective == Connective::And).map(Diagram::leaf)
        });
        let mut product = Product {
            sides: [self, other],
            connective,
            dead,
            sink: None,
            pairs: Vec::new(),
            known: FxHashMap::default(),
            builder: Builder::new(limit),
        };
        product.combine([Diagram::leaf(0); 2])?;
        while let Some(state) = product.builder.unfinished() {
            let [left, right] = product.pairs[state];
            let transitions =
                product.combine([self.roots[left.index()], other.roots[right.index()]])?;
            product.builder.finish_state(transitions);
        }
        product.builder.minimized()
    }
}

struct Product<'a> {
    sides: [&'a Automaton; 2],
    connective: Connective,
    /// On each side, the state that makes the product reject whatever the other side does.
    dead: [Option<Diagram>; 2],
    /// The one state for all pairs with a dead side.
    sink: Option<Diagram>,
    pairs: Vec<[Diagram; 2]>,
    known: FxHashMap<(Diagram, Diagram), Diagram>,
    builder: Builder,
}

impl Product<'_> {
    fn combine(&mut self, [left, right]: [Diagram; 2]) -> Result<Diagram> {
        if self.dead[0] == Some(left) || self.dead[1] == Some(right) {
            return self.sink();
        }
        if let Some(&known) = self.known.get(&(left, right)) {
            return Ok(known);
        }
        let [first, second] = self.sides;
        let combined = match first.top(left).max(second.top(right)) {
            Some(track) => {
                let (left, right) = (first.split(left, track), second.split(right, track));
                let low = self.combine([left[0], right[0]])?;
                let high = self.combine([left[1], right[1]])?;
                self.builder.branch(track, [low, high])
            }
            None => self.add_state([left, right])?,
        };
        self.builder.spend(1)?;
        self.known.insert((left, right), combined);
        Ok(combined)
    }

    #[inline]
    fn sink(&mut self) -> Result<Diagram> {
        if let Some(sink) = self.sink {
            return Ok(sink);
        }
        let sink = self.add_state(self.dead.map(|dead| dead.unwrap_or(Diagram::leaf(0))))?;
        Ok(*self.sink.insert(sink))
    }

    fn add_state(&mut self, pair: [Diagram; 2]) -> Result<Diagram> {
        let [left, right] = [0, 1].map(|side| self.sides[side].accepting[pair[side].index()]);
        self.pairs.push(pair);
        self.builder.add_state(match self.connective {
            Connective::And => left && right,
            Connective::Iff => left == right,
        })
    }
}
