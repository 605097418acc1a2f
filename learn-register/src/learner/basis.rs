//! The locations found so far, and where their transitions lead.
//!
//! A location is a node of the tree. Its registers are its memorable values, and its transitions are
//! its cases. Invariant: the parent of a location is a location, and no location can be linked to an
//! earlier one.

use learn_core::{Error, Queries, Result};
use rustc_hash::FxHashMap;

use super::cases::Cases;
use super::matching::{Frontier, Link};
use super::observations::Observations;
use super::tree::{NodeId, ROOT, Tree};
use crate::RegisterTeacher;
use crate::letter::{Letter, UNDEFINED};

/// What to do about a step that needs more registers than some number.
#[derive(Clone, Copy, Debug)]
pub(super) enum Limit {
    /// Mark it as beyond the bound.
    Bound(usize),
    /// End the run.
    GiveUp(usize),
}

#[derive(Debug)]
pub(super) struct Basis {
    /// In the order of discovery.
    pub(super) locations: Vec<Location>,
    pub(super) links: FxHashMap<NodeId, Identified>,
    /// Of each node that is or was a location.
    cases: FxHashMap<NodeId, Cases>,
    pub(super) limit: Limit,
    promotions: usize,
}

#[derive(Debug)]
pub(super) struct Location {
    pub(super) node: NodeId,
    /// How many promotions came before its own.
    pub(super) serial: usize,
    /// How many registers it had when it was last compared with the others.
    registers: usize,
}

/// A link that has been told from its rivals among the first `promotions` locations.
#[derive(Debug)]
pub(super) struct Identified {
    pub(super) link: Link,
    pub(super) promotions: usize,
}

impl Basis {
    pub(super) fn new(observations: &Observations, limit: Limit) -> Self {
        let (locations, links, cases) = Default::default();
        let mut basis = Self { locations, links, cases, limit, promotions: 0 };
        basis.promote(ROOT, observations);
        basis
    }

    pub(super) fn contains(&self, node: NodeId) -> bool {
        self.locations.iter().any(|location| location.node == node)
    }

    pub(super) fn cases(&self, location: NodeId) -> &Cases {
        &self.cases[&location]
    }

    pub(super) fn cases_mut(&mut self, location: NodeId) -> &mut Cases {
        self.cases.entry(location).or_default()
    }

    /// Whether nothing follows a node: its output is undefined, or it is beyond the bound.
    pub(super) fn is_end(&self, tree: &Tree, node: NodeId) -> bool {
        let is_beyond = matches!(self.limit, Limit::Bound(k) if tree[node].memorable.len() > k);
        is_beyond || tree[node].step.output.label == UNDEFINED
    }

    /// Links the end of every case to a location, or makes it one, until the tree allows them all.
    pub(super) fn close(
        &mut self,
        observations: &mut Observations,
        teacher: &mut RegisterTeacher,
    ) -> Result<()> {
        'again: loop {
            self.prune(observations)?;
            let (size, mut index) = (observations.tree.len(), 0);
            let promotions = self.promotions;
            while let Some(location) = self.locations.get(index).map(|own| own.node) {
                teacher.report_states(self.locations.len())?;
                for input in self.cases(location).inputs().to_vec() {
                    let before = observations.tree.len();
                    self.settle(location, &input, observations, teacher)?;
                    let tree = &observations.tree;
                    if tree.len() > before && self.locations.iter().any(|own| own.has_grown(tree)) {
                        continue 'again;
                    }
                }
                index += 1;
            }
            if observations.tree.len() == size && self.promotions == promotions {
                return Ok(());
            }
        }
    }

    fn settle(
        &mut self,
        location: NodeId,
        input: &Letter,
        observations: &mut Observations,
        teacher: &mut RegisterTeacher,
    ) -> Result<()> {
        let tree = &observations.tree;
        let mut standing = None;
        if let Some(node) = tree.child(location, input) {
            if self.contains(node) || self.is_end(tree, node) {
                return Ok(());
            }
            let holds =
                |own: &Identified| self.contains(own.link.location) && own.link.holds(tree, node);
            match self.links.get(&node).filter(|own| holds(own)) {
                Some(own) if own.promotions == self.promotions => return Ok(()),
                Some(_) => standing = self.links.remove(&node),
                None => drop(self.links.remove(&node)),
            }
        }
        match self.identify(location, input, standing, observations, teacher)? {
            (node, _) if self.is_end(&observations.tree, node) => {}
            (node, Some(link)) => {
                drop(self.links.insert(node, Identified { link, promotions: self.promotions }))
            }
            (node, None) => self.promote(node, observations),
        }
        Ok(())
    }

    fn promote(&mut self, node: NodeId, Observations { tree, interface, .. }: &Observations) {
        let (serial, registers, unused) =
            (self.promotions, tree[node].memorable.len(), tree[node].unused);
        self.locations.push(Location { node, serial, registers });
        self.promotions += 1;
        self.cases.entry(node).or_insert_with(|| Cases::plain(interface, unused));
    }

    /// Drops the locations that new registers have put beyond the bound, or made like earlier ones.
    fn prune(&mut self, Observations { tree, interface, .. }: &Observations) -> Result<()> {
        if let Limit::GiveUp(limit) = self.limit
            && self.locations.iter().any(|own| tree[own.node].memorable.len() > limit)
        {
            return Err(Error::NeedsBound(format!(
                "the system remembers over {limit} values at once, and may take any number; \
                 learn it within a bound, as with --max-registers 2"
            )));
        }
        let mut kept: Vec<Location> = Vec::new();
        for location in std::mem::take(&mut self.locations) {
            let node = &tree[location.node];
            let is_redundant = |parent: &Location| {
                let is_changed = location.has_grown(tree) || parent.has_grown(tree);
                kept.iter().filter(|earlier| is_changed || earlier.has_grown(tree)).any(|earlier| {
                    let frontier = Frontier::new(tree, node.parent, &node.step.input);
                    frontier.find_link(tree, interface, earlier.node).is_some()
                })
            };
            let parent = kept.iter().find(|earlier| earlier.node == node.parent);
            if location.node == ROOT
                || !self.is_end(tree, location.node) && parent.is_some_and(|own| !is_redundant(own))
            {
                kept.push(location);
            }
        }
        kept.iter_mut().for_each(|own| own.registers = tree[own.node].memorable.len());
        self.locations = kept;
        Ok(())
    }
}

impl Location {
    fn has_grown(&self, tree: &Tree) -> bool {
        tree[self.node].memorable.len() > self.registers
    }
}
