//! Whether a node can be a location, with some of its values in that location's registers.
//!
//! Two nodes are *apart* under such a renaming if the tree has the same inputs after both, with
//! other outputs. Inputs that hold a value outside the renaming say nothing, and are passed over.

use super::tree::{NodeId, ROOT, Tree};
use crate::Interface;
use crate::interface::fits;
use crate::letter::{Letter, Step, Value};

/// The image of a value that has none.
const UNMAPPED: Value = Value::MAX;

/// How many renamings are tried for one location, for each of its registers squared.
const ATTEMPTS: usize = 4;

/// The claim that a node behaves as a location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Link {
    pub(super) location: NodeId,
    /// The node's value for each of the location's registers. No two are equal.
    pub(super) sources: Vec<Value>,
}

/// The end of a transition, which the tree may not have yet.
pub(super) struct Frontier {
    pub(super) node: Option<NodeId>,
    /// The run to here. Without a node, its last output is blank.
    pub(super) access: Vec<Step>,
    pub(super) unused: Value,
    /// What the transition can store, oldest first: its location's registers and its own values.
    available: Vec<Value>,
}

impl Frontier {
    pub(super) fn new(tree: &Tree, location: NodeId, input: &Letter) -> Self {
        let node = tree.child(location, input);
        let blank = || Step { input: input.clone(), ..Step::default() };
        let step = node.map_or_else(blank, |node| tree[node].step.clone());
        let mut available: Vec<_> = step.values().filter(|&own| !tree.is_constant(own)).collect();
        available.extend(&tree[location].memorable);
        available.sort_unstable();
        available.dedup();
        let (unused, mut access) =
            (step.unused_after(tree[location].unused), tree.steps(ROOT, location));
        access.push(step);
        Self { node, access, unused, available }
    }

    /// A renaming under which it is not apart from a location. Older values are tried first.
    pub(super) fn find_link(
        &self,
        tree: &Tree,
        interface: &Interface,
        location: NodeId,
    ) -> Option<Link> {
        let registers = &tree[location].memorable;
        let needed = self.node.map_or(&[][..], |node| &tree[node].memorable);
        if registers.len() > self.available.len() || registers.len() < needed.len() {
            return None;
        }
        let mut types = None;
        let mut open = vec![Renaming::new(tree, self.unused, tree[location].unused)];
        for _ in 0..ATTEMPTS * (registers.len() + 1).pow(2) {
            let mut renaming = open.pop()?;
            if self.node.is_some_and(|node| renaming.is_apart(tree, node, location)) {
                continue;
            }
            let free =
                Vec::from_iter(registers.iter().filter(|own| !renaming.images.contains(own)));
            let is_unmapped = |value: &&Value| renaming.images[**value as usize] == UNMAPPED;
            let missing = needed.iter().filter(is_unmapped).count();
            if missing > free.len() {
                continue;
            }
            let Some(&&register) = free.first() else {
                let source = |register| renaming.images.iter().position(|own| own == register);
                let sources = registers.iter().filter_map(source).map(|own| own as Value).collect();
                let link = Link { location, sources };
                if self.node.is_none_or(|node| link.holds(tree, node)) {
                    return Some(link);
                }
                continue;
            };
            let (ours, theirs) = types.get_or_insert_with(|| {
                (interface.types_in(&self.access), interface.types_in(&tree.steps(ROOT, location)))
            });
            let choices = if missing == free.len() { needed } else { &self.available };
            for &value in choices.iter().filter(is_unmapped).rev() {
                if fits(ours[value as usize], theirs[register as usize]) {
                    let mut wider = renaming.clone();
                    wider.images[value as usize] = register;
                    open.push(wider);
                }
            }
        }
        None
    }

    /// The steps from a link's location down to `end`, as a test to be run from here.
    pub(super) fn test(&self, tree: &Tree, link: &Link, end: NodeId) -> Vec<Step> {
        let location = &tree[link.location];
        let pairs = location.memorable.iter().copied().zip(link.sources.iter().copied());
        let renaming = Renaming::new(tree, location.unused, self.unused).with(pairs);
        let suffix = tree.steps(link.location, end).into_iter();
        let suffix = suffix.map(|step| step.map(|value| renaming.image(value)));
        self.access.iter().cloned().chain(suffix).collect()
    }
}

impl Link {
    /// Whether the tree allows the claim for this node.
    pub(super) fn holds(&self, tree: &Tree, node: NodeId) -> bool {
        let location = &tree[self.location];
        let pairs = self.sources.iter().copied().zip(location.memorable.iter().copied());
        self.sources.len() == location.memorable.len()
            && tree[node].memorable.iter().all(|value| self.sources.contains(value))
            && !Renaming::new(tree, tree[node].unused, location.unused).with(pairs).is_apart(
                tree,
                node,
                self.location,
            )
    }

    /// The nodes below this link's location at which it first disagrees with a rival for one node.
    pub(super) fn disagreements(&self, tree: &Tree, rival: &Self) -> Vec<NodeId> {
        let (ours, theirs) = (&tree[self.location], &tree[rival.location]);
        let pairs = ours.memorable.iter().zip(&self.sources).filter_map(|(&register, source)| {
            Some((register, theirs.memorable[rival.sources.iter().position(|own| own == source)?]))
        });
        let mut renaming = Renaming::new(tree, ours.unused, theirs.unused).with(pairs);
        let mut found = Vec::new();
        renaming.walk(tree, [self.location, rival.location], &[], |node| {
            found.push(node);
            true
        });
        found
    }
}

/// Maps the values after one node to those after another. Later values correspond in order.
#[derive(Clone)]
struct Renaming {
    /// For each value up to the first node.
    images: Vec<Value>,
    /// The first unused value at the second node.
    unused: Value,
}

impl Renaming {
    /// It maps only the constants so far.
    fn new(tree: &Tree, ours: Value, theirs: Value) -> Self {
        let image = |value| if tree.is_constant(value) { value } else { UNMAPPED };
        Self { images: (0..ours).map(image).collect(), unused: theirs }
    }

    fn with(mut self, pairs: impl Iterator<Item = (Value, Value)>) -> Self {
        pairs.for_each(|(value, image)| self.images[value as usize] = image);
        self
    }

    fn image(&self, value: Value) -> Value {
        let later = || value - self.images.len() as Value + self.unused;
        self.images.get(value as usize).copied().unwrap_or_else(later)
    }

    /// Also maps the values that outputs show to be in the location's free registers.
    fn is_apart(&mut self, tree: &Tree, node: NodeId, location: NodeId) -> bool {
        !self.walk(tree, [node, location], &tree[location].memorable, |_| false)
    }

    /// Follows the inputs that both nodes have, and gives whether it got through. At each node of
    /// the first whose output differs it asks `go_on`.
    fn walk(
        &mut self,
        tree: &Tree,
        start: [NodeId; 2],
        registers: &[Value],
        mut go_on: impl FnMut(NodeId) -> bool,
    ) -> bool {
        let (mut open, mut input) = (vec![start], Letter::default());
        while let Some([ours, theirs]) = open.pop() {
            for &child in &tree[ours].children {
                let step = &tree[child].step;
                input.label = step.input.label;
                input.values.clear();
                input.values.extend(step.input.values.iter().map(|&value| self.image(value)));
                let Some(twin) = tree.child(theirs, &input) else { continue };
                if self.unify(&step.output, &tree[twin].step.output, registers) {
                    open.push([child, twin]);
                } else if !go_on(child) {
                    return false;
                }
            }
        }
        true
    }

    fn unify(&mut self, ours: &Letter, theirs: &Letter, registers: &[Value]) -> bool {
        ours.label == theirs.label
            && ours.values.iter().zip(&theirs.values).all(|(&value, wanted)| {
                if self.image(value) == UNMAPPED
                    && registers.contains(wanted)
                    && !self.images.contains(wanted)
                {
                    self.images[value as usize] = *wanted;
                }
                self.image(value) == *wanted
            })
    }
}
