//! Breadth-first search over states that are only numbers.

/// For each state, where its transitions lead.
pub(super) struct Successors(Vec<Vec<u32>>);

impl Successors {
    pub(super) fn new(states: usize, steps: impl Iterator<Item = (usize, usize)>) -> Self {
        let mut lists = vec![Vec::new(); states];
        steps.for_each(|(from, to)| lists[from].push(to as u32));
        Self(lists)
    }

    /// What each root reaches that no earlier root does, breadth-first.
    pub(super) fn breadth_first(&self, roots: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut seen = vec![false; self.0.len()];
        let mut is_new = |state: &usize| !std::mem::replace(&mut seen[*state], true);
        let (mut order, mut done) = (Vec::new(), 0);
        for root in roots {
            order.extend(Some(root).filter(&mut is_new));
            while let Some(&state) = order.get(done) {
                done += 1;
                order.extend(self.0[state].iter().map(|&to| to as usize).filter(&mut is_new));
            }
        }
        order
    }
}
