//! Finding the states of an old model before any other transition is explored: the rebuilding rule
//! of Kruger, Junges and Rot.
//!
//! Each transition is then identified once, among all the states, and not again after every new one.
//! A state joins the basis only when the system's own answers set it apart, as always.

use std::collections::VecDeque;

use learn_core::{Output, Queries, Result, State, Table};
use rustc_hash::FxHashMap;

use super::Rules;
use super::frontier::Edge;
use crate::hypothesis::Transition;
use crate::relearn::Old;

/// It gives up once the old states that it has missed outnumber those found by this many. One that
/// is found behind a changed output counts neither way.
const PATIENCE: usize = 3;

/// The output and the target that a model gives a transition between two states that were found.
pub(super) type Forecasts = FxHashMap<Transition, (Output, State)>;

impl Rules {
    pub(super) fn rebuild(
        &mut self,
        table: &Table,
        queries: &mut dyn Queries,
    ) -> Result<Forecasts> {
        let mut old = Old::new(table.clone());
        // The state that each old one is, and the reverse.
        let mut places = vec![None; table.state_count()];
        places[State::INITIAL.index()] = Some(State::INITIAL);
        let mut origins = vec![Some(State::INITIAL)];
        let (mut queue, mut patience) =
            (VecDeque::from([(State::INITIAL, State::INITIAL)]), PATIENCE);
        'search: while let Some((origin, source)) = queue.pop_front() {
            for (input, sought) in table.transitions(origin) {
                if places[sought.index()].is_some() {
                    continue;
                }
                origins.resize(self.seen.basis.len(), None);
                match self.find(
                    Transition { source, input },
                    sought,
                    &origins,
                    &mut old,
                    queries,
                )? {
                    Some(state) => {
                        origins.resize(self.seen.basis.len(), None);
                        (places[sought.index()], origins[state.index()]) =
                            (Some(state), Some(sought));
                        queue.push_back((sought, state));
                        let output = self.seen.hypothesis.table.step_output(source, input);
                        patience += usize::from(output == table.step_output(origin, input));
                    }
                    None if patience == 0 => break 'search,
                    None => patience -= 1,
                }
            }
        }
        // What the old model says of the other transitions is the first bet on them.
        let mut forecasts = Forecasts::default();
        for (origin, source) in
            table.states().filter_map(|origin| Some((origin, places[origin.index()]?)))
        {
            for (input, next) in table.transitions(origin) {
                let transition = Transition { source, input };
                let (output, target) = (table.step_output(origin, input), places[next.index()]);
                if let Edge::Unexplored = self.seen.edge(transition) {
                    self.seen.hypothesis.set_target(transition, target.unwrap_or(source));
                    self.seen.hypothesis.set_output(transition, output);
                }
                forecasts.extend(target.map(|target| (transition, (output, target))));
            }
        }
        Ok(forecasts)
    }

    /// The state at the end of a transition, if the words that set an old state apart show it to be
    /// none that is already accounted for.
    fn find(
        &mut self,
        transition: Transition,
        sought: State,
        origins: &[Option<State>],
        old: &mut Old,
        queries: &mut dyn Queries,
    ) -> Result<Option<State>> {
        let mut is_tested = false;
        loop {
            let rival = match self.seen.edge(transition) {
                Edge::Basis => self.seen.hypothesis.target(transition),
                Edge::Frontier(frontier) if frontier.candidates.is_empty() => {
                    self.promote(transition, queries)?;
                    return Ok(Some(self.seen.hypothesis.target(transition)));
                }
                Edge::Frontier(frontier) if frontier.candidates.len() == 1 => {
                    frontier.candidates[0]
                }
                _ => {
                    self.identify(&[transition], queries)?;
                    continue;
                }
            };
            let Some(origin) = origins[rival.index()] else { return Ok(Some(rival)) };
            let Some(suffix) = old.separator(sought, origin, 0).filter(|_| !is_tested) else {
                return Ok(None);
            };
            let hypothesis = &self.seen.hypothesis;
            let prefixes = [hypothesis.word(transition), hypothesis.access(rival).to_vec()];
            self.observe(&prefixes.map(|prefix| (prefix, suffix.clone())), queries)?;
            is_tested = true;
        }
    }
}
