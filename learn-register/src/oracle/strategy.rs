//! How `auto` makes one test: a way to some location, inputs that may lead astray, and a check.

use std::ops::RangeInclusive;

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::guide::{Guide, Pattern};
use super::values::Values;
use crate::letter::{Letter, Step, Value};
use crate::machine::Transition;

const STRATEGIES: [(Strategy, f64); 3] =
    [(Strategy::Cover, 4.0), (Strategy::Wander, 4.0), (Strategy::Repeat, 1.5)];

/// How far a test goes on from where it starts to explore. The first tests of a hypothesis are
/// short, since a short counterexample is cheap to work in.
const LENGTHS: RangeInclusive<usize> = 4..=34;

/// The share of locations that are drawn among the newest, and about how many those are.
const NEWEST_SHARE: f64 = 0.5;
const MEAN_NEWEST: f64 = 4.0;

/// Of this many random patterns, the least tried is taken.
const PATTERN_SAMPLE: usize = 32;

/// How often a check follows a pattern that is new, whose own output may be wrong, and any other.
const CHECK_AFTER_NEW_PATTERN: f64 = 0.3;
const CHECK_AFTER_PATTERN: f64 = 0.9;

/// How often a pattern that has been tried is followed by another, for a location not yet found.
const PAIR_SHARE: f64 = 0.5;

/// How often wandering goes on from another location, and its mean number of random inputs.
const MOVE_SHARE: f64 = 0.3;
const MEAN_WANDERING: f64 = 3.0;

/// The mean length of a cycle, its mean repeats, and the share of its inputs with new values.
const MEAN_CYCLE: f64 = 1.4;
const MEAN_REPEATS: f64 = 2.5;
const NEW_IN_CYCLE: f64 = 0.7;

#[derive(Clone, Copy)]
enum Strategy {
    /// Tries the patterns that have been tried least.
    Cover,
    /// Takes random inputs, whose values are new, reused or mixed.
    Wander,
    /// Repeats a few inputs with new values, and then another with the old ones.
    Repeat,
}

/// What `auto` carries from test to test.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) rng: ChaCha8Rng,
    /// How often each pattern has been tried at each location.
    pub(super) tries: FxHashMap<(usize, Pattern), u32>,
    /// How many tests the current hypothesis has had.
    pub(super) drawn: usize,
}

impl Source {
    pub(super) fn draw(&mut self, guide: &Guide) -> Vec<Step> {
        self.drawn += 1;
        let mut writer = Writer { draft: Draft::new(guide.machine), guide, source: self };
        let length = (LENGTHS.start() + writer.source.drawn.isqrt()).min(*LENGTHS.end());
        let (strategy, mut start) = (writer.weighted(&STRATEGIES), None);
        loop {
            let before = writer.draft.steps.len();
            match strategy {
                Strategy::Cover => writer.cover(&mut start),
                Strategy::Wander => writer.wander(&mut start),
                Strategy::Repeat => writer.repeat(),
            }
            let now = writer.draft.steps.len();
            let is_stuck =
                now == before || writer.draft.location().is_none_or(|own| guide.is_sink(own));
            if is_stuck || start.is_none_or(|start| now - start >= length) {
                return writer.draft.steps;
            }
        }
    }
}

/// Writes one test.
pub(super) struct Writer<'a> {
    pub(super) draft: Draft<'a>,
    pub(super) guide: &'a Guide<'a>,
    pub(super) source: &'a mut Source,
}

impl Writer<'_> {
    pub(super) fn weighted<T: Copy>(&mut self, choices: &[(T, f64)]) -> T {
        choices.choose_weighted(&mut self.source.rng, |own| own.1).unwrap_or(&choices[0]).0
    }

    pub(super) fn chance(&mut self, probability: f64) -> bool {
        self.source.rng.random_bool(probability)
    }

    /// At least 1.
    pub(super) fn count_with_mean(&mut self, mean: f64) -> usize {
        1 + std::iter::repeat_with(|| self.chance(1.0 - 1.0 / mean))
            .take_while(|&more| more)
            .count()
    }

    pub(super) fn any_label(&mut self) -> usize {
        self.source.rng.random_range(0..self.guide.machine.interface.inputs.len())
    }

    /// Locations that were found late are likelier, as those still missing tend to be near them.
    pub(super) fn any_location(&mut self) -> usize {
        let count = self.guide.machine.location_count();
        let among = if self.chance(NEWEST_SHARE) {
            self.count_with_mean(MEAN_NEWEST).min(count)
        } else {
            count
        };
        self.source.rng.random_range(count - among..count)
    }

    /// `start` is where the test began to explore, if it has.
    fn cover(&mut self, start: &mut Option<usize>) {
        let Some(here) = self.draft.location() else { return };
        let (guide, Source { rng, tries, .. }) = (self.guide, &mut *self.source);
        let sample = (0..PATTERN_SAMPLE).filter_map(|_| {
            let at = if start.is_none() { rng.random_range(0..guide.patterns.len()) } else { here };
            Some((at, guide.patterns[at].choose(rng)?.clone()))
        });
        let Some(least) = sample.min_by_key(|own| tries.get(own).copied().unwrap_or(0)) else {
            return;
        };
        let is_first = !tries.contains_key(&least);
        *tries.entry(least.clone()).or_default() += 1;
        self.go_to(least.0);
        start.get_or_insert(self.draft.steps.len());
        self.draft.push(self.draft.satisfying(least.1.label, &least.1.atoms));
        if let Some(next) = self.draft.location().filter(|_| !is_first && self.chance(PAIR_SHARE)) {
            let input = self.listed(next);
            self.draft.push(input);
        }
        if self.chance(if is_first { CHECK_AFTER_NEW_PATTERN } else { CHECK_AFTER_PATTERN }) {
            self.check();
        }
    }

    fn wander(&mut self, start: &mut Option<usize>) {
        if start.is_none() || self.chance(MOVE_SHARE) {
            let location = self.any_location();
            self.go_to(location);
        }
        start.get_or_insert(self.draft.steps.len());
        for _ in 0..self.count_with_mean(MEAN_WANDERING) {
            let input = self.any_input();
            self.draft.push(input);
        }
        self.check();
    }

    fn repeat(&mut self) {
        let location = self.any_location();
        self.go_to(location);
        let length = self.count_with_mean(MEAN_CYCLE);
        let cycle =
            Vec::from_iter((0..length).map(|_| (self.any_label(), self.chance(NEW_IN_CYCLE))));
        let times = 1 + self.count_with_mean(MEAN_REPEATS);
        for &(label, is_plain) in cycle.iter().cycle().take(times * length) {
            let input = self.input(label, if is_plain { Values::New } else { Values::Echo });
            self.draft.push(input);
        }
        self.drain(times);
        self.check();
    }

    pub(super) fn held(&self) -> Vec<Value> {
        let registers = self.draft.location().map_or(&[][..], |here| &self.guide.registers[here]);
        registers.iter().filter_map(|&register| self.draft.held(register)).collect()
    }

    fn go_to(&mut self, location: usize) {
        self.draft.location().into_iter().for_each(|here| self.follow(here, location));
    }

    /// The inputs of a shortest way between two locations, wherever the test really is.
    pub(super) fn follow(&mut self, mut from: usize, to: usize) {
        while let Some(&next) = self.guide.toward(from, to).choose(&mut self.source.rng) {
            self.take(next);
            from = next.effect.target.unwrap_or(to);
        }
    }

    pub(super) fn take(&mut self, transition: &Transition) {
        let input = self.guarded(transition);
        self.draft.push(input);
    }

    pub(super) fn guarded(&mut self, transition: &Transition) -> Letter {
        let clause = transition.guard.0.choose(&mut self.source.rng).map_or(&[][..], Vec::as_slice);
        self.draft.satisfying(transition.input, clause)
    }
}
