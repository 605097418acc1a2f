//! Attributes as the file writes them, for a family that gives them a meaning of its own.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::syntax::Id;

/// A position in [`AttributeLists`].
pub(in crate::format) type ListId = u32;

/// The written attributes of all nodes. Lists are joined by reference, so defaults that many
/// nodes share are kept once.
#[derive(Default)]
pub(in crate::format) struct AttributeLists {
    names: IndexSet<Box<str>, FxBuildHasher>,
    values: IndexSet<Id<'static>, FxBuildHasher>,
    lists: Vec<List>,
}

enum List {
    /// Positions in `names` and `values`.
    One(u32, u32),
    /// The first list, with the second for what it does not set.
    Over(ListId, ListId),
}

impl AttributeLists {
    pub(in crate::format) fn one(&mut self, name: &str, value: &Id) -> ListId {
        let name = self.names.insert_full(name.into()).0 as u32;
        let value = self.values.insert_full(value.owned()).0 as u32;
        self.push(List::One(name, value))
    }

    pub(in crate::format) fn over(
        &mut self,
        own: Option<ListId>,
        rest: Option<ListId>,
    ) -> Option<ListId> {
        own.zip(rest).map(|(own, rest)| self.push(List::Over(own, rest))).or(own).or(rest)
    }

    pub(in crate::format) fn get(&self, list: ListId, name: &str) -> Option<&Id<'static>> {
        let (wanted, mut pending) = (self.names.get_index_of(name)? as u32, vec![list]);
        loop {
            match self.lists[pending.pop()? as usize] {
                List::One(name, value) if name == wanted => {
                    return Some(&self.values[value as usize]);
                }
                List::One(..) => {}
                List::Over(own, rest) => pending.extend([rest, own]),
            }
        }
    }

    fn push(&mut self, list: List) -> ListId {
        self.lists.push(list);
        self.lists.len() as ListId - 1
    }
}
