//! Keeping the candidates right as the tree and the basis grow.
//!
//! A new answer can only make a difference below the transitions that it took from the basis: for
//! the frontier node that it passed, and for those with a candidate that it passed. A new state can
//! only be a candidate of the frontier nodes whose home is at or above its block. Only these are
//! compared.

use std::cmp::Reverse;

use learn_core::{Queries, Result};

use super::{Edge, Frontier, Frontiers};
use crate::hypothesis::Transition;
use crate::lsharp::apartness::Apartness;
use crate::lsharp::observations::Observations;
use crate::tree::{Place, Tree};

/// How many transitions are brought up to date between two looks at the clock.
const STRIDE: usize = 256;

impl Observations {
    /// Moves an isolated frontier node that has no [next suffix](Self::next_suffix) to the basis.
    pub(in crate::lsharp) fn promote(
        &mut self,
        isolated: Transition,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let &Edge::Frontier(Frontier { node, home, .. }) = self.edge(isolated) else {
            return Ok(());
        };
        let state = self.hypothesis.add_state(isolated, queries)?;
        self.basis.push(node);
        self.blocks.add(state, self.blocks.sift(&self.tree, node, home).0, &self.tree, node);
        let Frontiers { edges, residents, unidentified, .. } = &mut self.frontiers;
        *edge_mut(edges, isolated) = Edge::Basis;
        edges.push(self.hypothesis.leaving(state).map(|_| Edge::Unexplored).collect());
        unidentified.extend(self.hypothesis.leaving(state));

        let (mut watchers, mut apartness) = (Vec::new(), Apartness::of(&self.tree, self.style));
        for above in self.blocks.tree.ancestors(self.blocks.leaf(state)) {
            let Some(residents) = residents.get_mut(&above) else { continue };
            residents.retain(|&resident| {
                let Edge::Frontier(other) = edge_mut(edges, resident) else { return false };
                if other.home == above && !apartness.holds(other.node, node) {
                    other.candidates.push(state);
                    watchers.push(resident);
                }
                other.home == above
            });
        }
        watchers.iter().for_each(|&watcher| self.file(watcher));
        self.frontiers.watchers.push(watchers);
        Ok(())
    }

    /// Puts a transition that is now in the tree on the frontier. The next update sifts it.
    pub(in crate::lsharp) fn explored(&mut self, transition: Transition) {
        if let (Edge::Unexplored, Some(node)) = (self.edge(transition), self.end(transition)) {
            *edge_mut(&mut self.frontiers.edges, transition) = Edge::Sifting(node, Tree::ROOT);
            self.hypothesis.set_output(transition, self.tree.output(node));
        }
    }

    /// Drops the candidates that the answers since the last update rule out.
    pub(in crate::lsharp) fn update(&mut self, queries: &dyn Queries) -> Result<()> {
        let mut grown = std::mem::take(&mut self.frontiers.grown);
        grown.sort_unstable();
        grown.dedup();
        for passed in grown.chunk_by(|left, right| left.source == right.source) {
            queries.check_budget()?;
            self.review_watchers(passed);
        }
        for some in grown.chunks(STRIDE) {
            queries.check_budget()?;
            some.iter().for_each(|&transition| self.review(transition));
        }
        Ok(())
    }

    /// Acts on new answers below some transitions of one state.
    fn review_watchers(&mut self, passed: &[Transition]) {
        let (state, mut changed) = (passed[0].source, Vec::new());
        let mut apartness = Apartness::of(&self.tree, self.style);
        let Frontiers { edges, watchers, .. } = &mut self.frontiers;
        watchers[state.index()].retain(|&watcher| {
            let Edge::Frontier(frontier) = edge_mut(edges, watcher) else { return false };
            let Ok(position) = frontier.candidates.binary_search(&state) else { return false };
            let is_new = |input| passed.binary_search_by_key(&input, |t| t.input).is_ok();
            let is_apart = self.tree.children(frontier.node).any(|(input, _)| is_new(input))
                && apartness.holds(frontier.node, self.basis[state.index()]);
            if is_apart {
                frontier.candidates.remove(position);
                changed.push(watcher);
            }
            !is_apart
        });
        changed.into_iter().for_each(|transition| self.file(transition));
    }

    /// Acts on new answers below a frontier node.
    fn review(&mut self, transition: Transition) {
        let Frontiers { edges, residents, .. } = &mut self.frontiers;
        match edge_mut(edges, transition) {
            Edge::Unexplored | Edge::Basis => return,
            &mut Edge::Sifting(node, reached) => {
                let edge = match self.blocks.sift(&self.tree, node, reached) {
                    (reached, Place::Open(_)) => Edge::Sifting(node, reached),
                    (home, _) => {
                        residents.entry(home).or_default().push(transition);
                        let candidates = self.candidates(transition, home);
                        for state in &candidates {
                            self.frontiers.watchers[state.index()].push(transition);
                        }
                        Edge::Frontier(Frontier { node, home, candidates })
                    }
                };
                *edge_mut(&mut self.frontiers.edges, transition) = edge;
            }
            Edge::Frontier(Frontier { node, home, candidates }) => {
                let mut apartness = Apartness::of(&self.tree, self.style);
                candidates.retain(|state| !apartness.holds(*node, self.basis[state.index()]));
                let (lower, _) = self.blocks.sift(&self.tree, *node, *home);
                if std::mem::replace(home, lower) != lower {
                    residents.entry(lower).or_default().push(transition);
                }
            }
        }
        self.file(transition);
    }

    /// Acts on a change in a transition's candidates.
    fn file(&mut self, transition: Transition) {
        let Frontiers { edges, isolated, unidentified, .. } = &mut self.frontiers;
        let Edge::Frontier(Frontier { candidates, .. }) = edge_mut(edges, transition) else {
            return;
        };
        let depth = self.hypothesis.access(transition.source).len();
        match candidates[..] {
            [] => isolated.push(Reverse((depth, transition))),
            [target] => {
                candidates.shrink_to_fit();
                self.hypothesis.set_target(transition, target);
            }
            _ => unidentified.push(transition),
        }
    }
}

fn edge_mut(edges: &mut [Vec<Edge>], transition: Transition) -> &mut Edge {
    &mut edges[transition.source.index()][transition.input.index()]
}
