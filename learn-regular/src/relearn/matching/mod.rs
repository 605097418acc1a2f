//! Looking for the states of an old model in a hypothesis.
//!
//! A claim says that a word reaches an old state. The first is that the empty word reaches the
//! initial one, and each claim that stands leads to claims for its successors. Each state of the
//! hypothesis is held by one claim. When a second old state claims it, the word that separates the
//! two is tested. Either that is a counterexample, or one of the claims loses, and its old state is
//! looked for along its other transitions. States that nothing holds well are matched by outputs.

mod contest;
mod outputs;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) use contest::Waste;
use learn_core::{Input, Result, State, Symbol, Table, Teacher};
use rustc_hash::FxHashMap;

use super::old::Old;

/// The share of its outputs in which a state may have changed, and its successors be beyond doubt.
const MAX_CHANGE: f64 = 0.25;
/// How many separating words a claim is tested by.
const RANKS: usize = 3;
/// How many claims for one old state lead on to its successors; one more, if it has lost no test.
const CHANCES: u8 = 2;

#[derive(Clone, Copy)]
struct Claim {
    old: State,
    /// Where its word leads in the hypothesis.
    state: State,
    /// The claim that it follows from, and the input between them. With none, its word is a
    /// shortest one to the state.
    after: Option<(usize, Input)>,
    /// How many signs of change lie on its way.
    doubt: usize,
    /// How many tests it has lost.
    losses: usize,
    /// Whether every claim before it has most of its old outputs.
    is_credible: bool,
    /// Whether its old state is already found elsewhere, so that it is only tested.
    is_check: bool,
    length: usize,
}

impl Claim {
    /// A claim that follows from no other.
    fn first(old: State, state: State, doubt: usize, length: usize) -> Self {
        Self {
            old,
            state,
            after: None,
            doubt,
            losses: 0,
            is_credible: true,
            is_check: false,
            length,
        }
    }
}

/// What has become of an old state.
#[derive(Clone, Default)]
struct Fate {
    holds: Option<State>,
    /// The claims that came while it held a state.
    spare: Vec<usize>,
    stood: u8,
}

pub(super) struct Matching<'a> {
    old: &'a mut Old,
    hypothesis: &'a Table,
    claims: Vec<Claim>,
    /// The open claims: the least doubtful first, then those that fit, then the short.
    queue: BinaryHeap<Reverse<(usize, bool, usize, usize)>>,
    holders: Vec<Option<usize>>,
    fates: Vec<Fate>,
    /// On how many inputs an old state and a state differ.
    changes: FxHashMap<(State, State), usize>,
    /// For how many old states the first claim to stand showed no such change.
    fits: usize,
    has_matched_outputs: bool,
    /// From then on, the last transition of a shortest word to each state.
    ways: Vec<Option<(State, Input)>>,
}

impl<'a> Matching<'a> {
    pub(super) fn new(old: &'a mut Old, hypothesis: &'a Table) -> Self {
        let mut this = Self {
            holders: vec![None; hypothesis.state_count()],
            fates: vec![Fate::default(); old.table.state_count()],
            old,
            hypothesis,
            claims: Vec::new(),
            queue: BinaryHeap::new(),
            changes: FxHashMap::default(),
            fits: 0,
            has_matched_outputs: false,
            ways: vec![None; hypothesis.state_count()],
        };
        this.claims.push(Claim::first(State::INITIAL, State::INITIAL, 0, 0));
        this.open(0);
        this
    }

    /// How doubtful the next claim is, unless none is left.
    pub(super) fn doubt(&self) -> Option<usize> {
        let last_resort = (!self.has_matched_outputs).then_some(1);
        self.queue.peek().map(|next| next.0.0).or(last_resort)
    }

    /// Settles one claim, which may bring a counterexample.
    pub(super) fn step<I: Symbol, O: Symbol>(
        &mut self,
        waste: &mut Waste,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        if self.doubt() > Some(0) && !std::mem::replace(&mut self.has_matched_outputs, true) {
            self.match_outputs();
        }
        let Some(Reverse((.., index))) = self.queue.pop() else { return Ok(None) };
        let claim = self.claims[index];
        // Only a match by outputs gives an old state a second place.
        let is_found = self.fates[claim.old.index()].holds.is_some() && claim.after.is_some();
        match self.holders[claim.state.index()] {
            Some(holder) if claim.is_check || !is_found => {
                return self.contest(index, holder, waste, teacher);
            }
            _ if claim.is_check => {}
            _ if is_found => self.set_aside(index),
            _ => self.hold(index),
        }
        Ok(None)
    }

    fn hold(&mut self, index: usize) {
        let Claim { old, state, .. } = self.claims[index];
        self.holders[state.index()] = Some(index);
        self.fates[old.index()].holds = Some(state);
        self.stand(index);
    }

    /// Gives a state to another claim, and looks elsewhere for the old state that held it.
    fn replace(&mut self, holder: usize, winner: usize) {
        let fate = &mut self.fates[self.claims[holder].old.index()];
        fate.holds = None;
        std::mem::take(&mut fate.spare).into_iter().for_each(|spare| self.open(spare));
        self.hold(winner);
    }

    /// The old state may be there all the same, and have changed in just this suffix.
    fn lose(&mut self, index: usize) {
        let claim = &mut self.claims[index];
        (claim.losses, claim.doubt) = (claim.losses + 1, claim.doubt + 1);
        if claim.losses == 1 {
            self.stand(index);
        }
        if self.claims[index].losses < RANKS {
            self.open(index);
        }
    }

    /// Opens a claim for each successor.
    fn stand(&mut self, index: usize) {
        let claim = self.claims[index];
        let stood = &mut self.fates[claim.old.index()].stood;
        if *stood >= CHANCES + u8::from(claim.losses == 0) {
            return;
        }
        let is_first = std::mem::replace(stood, *stood + 1) == 0;
        let changes = self.changes(index);
        self.fits += usize::from(is_first && changes == 0);
        let successors = Vec::from_iter(self.old.table.transitions(claim.old));
        let is_familiar = changes as f64 <= MAX_CHANGE * successors.len() as f64;
        let is_credible = claim.is_credible && is_familiar;
        for (input, old) in successors {
            let (state, after) = (self.hypothesis.next(claim.state, input), Some((index, input)));
            let next =
                Claim::first(old, state, claim.doubt + usize::from(!is_familiar), claim.length + 1);
            self.claims.push(Claim { after, is_credible, ..next });
            match self.fates[old.index()].holds {
                Some(_) => self.set_aside(self.claims.len() - 1),
                None => self.open(self.claims.len() - 1),
            }
        }
    }

    /// Keeps a claim for an old state that is found. If it leads elsewhere, the transition has
    /// changed or the hypothesis is wrong, which is worth one test.
    fn set_aside(&mut self, index: usize) {
        let claim = self.claims[index];
        let fate = &mut self.fates[claim.old.index()];
        fate.spare.push(index);
        if claim.is_credible && fate.holds != Some(claim.state) {
            let doubt = claim.doubt + 1;
            self.claims.push(Claim { doubt, is_credible: false, is_check: true, ..claim });
            self.open(self.claims.len() - 1);
        }
    }

    fn open(&mut self, index: usize) {
        let (Claim { doubt, length, .. }, differs) = (self.claims[index], self.changes(index) > 0);
        self.queue.push(Reverse((doubt, differs, length, index)));
    }

    fn changes(&mut self, index: usize) -> usize {
        let Claim { old, state, .. } = self.claims[index];
        let table = &self.old.table;
        let differs = |&(input, _): &(Input, State)| {
            self.hypothesis.step_output(state, input) != table.step_output(old, input)
        };
        *self
            .changes
            .entry((old, state))
            .or_insert_with(|| table.transitions(old).filter(differs).count())
    }

    fn word(&self, index: usize) -> Vec<Input> {
        let (mut word, mut claim) = (Vec::new(), self.claims[index]);
        while let Some((before, input)) = claim.after {
            word.push(input);
            claim = self.claims[before];
        }
        let way =
            std::iter::successors(self.ways[claim.state.index()], |way| self.ways[way.0.index()]);
        word.extend(way.map(|(_, input)| input));
        word.reverse();
        word
    }
}
