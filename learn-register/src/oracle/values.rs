//! How `auto` chooses one input and its values.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::strategy::Writer;
use crate::letter::Letter;
use crate::machine::Transition;

const VALUES: [(Values, f64); 5] = [
    (Values::New, 1.5),
    (Values::Echo, 2.0),
    (Values::Mixed, 2.0),
    (Values::Guarded, 2.0),
    (Values::Listed, 2.5),
];

/// For one mixed value: new, in a register, from earlier, constant, or from the same input.
const POOL_WEIGHTS: [f64; 5] = [1.0, 2.0, 2.0, 2.0, 0.7];

/// The share of old values and steps that are drawn among the latest, and about how many those are.
const RECENT_SHARE: f64 = 0.5;
const MEAN_RECENT: f64 = 2.0;

/// The share of inputs that are chosen by where they lead.
const BY_TARGET_SHARE: f64 = 0.25;

/// How often an input is kept that ends the test or leads to a sink.
const SINK_SHARE: f64 = 0.2;

#[derive(Clone, Copy)]
pub(super) enum Values {
    New,
    /// Those of one earlier step, in their order.
    Echo,
    /// Each on its own: new, held, old, constant or from the same input.
    Mixed,
    /// As one of the location's guards demands.
    Guarded,
    /// As any one of the location's patterns does.
    Listed,
}

impl Writer<'_> {
    /// A random input, which seldom ends the test or leads to a sink.
    pub(super) fn any_input(&mut self) -> Letter {
        loop {
            let (label, values) = (self.any_label(), self.weighted(&VALUES));
            let input = match self.chance(BY_TARGET_SHARE) {
                true => self.by_target().unwrap_or_else(|| self.draft.plain(label)),
                false => self.input(label, values),
            };
            if self.draft.target(&input).is_some_and(|to| !self.guide.is_sink(to))
                || self.chance(SINK_SHARE)
            {
                return input;
            }
        }
    }

    pub(super) fn input(&mut self, label: usize, values: Values) -> Letter {
        match (values, self.draft.location()) {
            (Values::Echo, _) if !self.draft.steps.is_empty() => {
                let has_values = |&index: &usize| self.draft.steps[index].values().next().is_some();
                let steps = Vec::from_iter((0..self.draft.steps.len()).filter(has_values));
                let step = self.recent_or_any(&steps);
                step.map_or(self.draft.plain(label), |step| self.echo(label, step))
            }
            (Values::Mixed, _) => self.mixed(label),
            (Values::Guarded, Some(here)) => {
                let all = &self.guide.machine.locations[here];
                let guarded = Vec::from_iter(all.iter().filter(|own| !own.guard.is_always()));
                match guarded.choose(&mut self.source.rng) {
                    Some(transition) => self.guarded(transition),
                    None => self.mixed(label),
                }
            }
            (Values::Listed, Some(here)) => self.listed(here),
            _ => self.draft.plain(label),
        }
    }

    /// An input by one of a location's patterns, wherever the test really is.
    pub(super) fn listed(&mut self, location: usize) -> Letter {
        let pattern = self.guide.patterns[location].choose(&mut self.source.rng);
        pattern.map_or(self.draft.plain(0), |own| self.draft.satisfying(own.label, &own.atoms))
    }

    /// An input that makes each next location equally likely, however few inputs lead there.
    fn by_target(&mut self) -> Option<Letter> {
        let all = &self.guide.machine.locations[self.draft.location()?];
        let rarity = |own: &Transition| {
            1.0 / all.iter().filter(|other| other.effect.target == own.effect.target).count() as f64
        };
        let transition = all.choose_weighted(&mut self.source.rng, rarity).ok()?;
        Some(self.guarded(transition))
    }

    fn recent_or_any<T: Copy>(&mut self, all: &[T]) -> Option<T> {
        let recent =
            if self.chance(RECENT_SHARE) { self.count_with_mean(MEAN_RECENT) } else { all.len() };
        all[all.len().saturating_sub(recent)..].choose(&mut self.source.rng).copied()
    }

    /// An input with values of an earlier step, mostly in their order.
    pub(super) fn echo(&mut self, label: usize, step: usize) -> Letter {
        let (mut input, mut left) =
            (self.draft.plain(label), Vec::from_iter(self.draft.steps[step].values()));
        while left.len() > input.values.len() {
            left.remove(self.source.rng.random_range(0..left.len()));
        }
        for index in 0..input.values.len() {
            let (spare, fitting) =
                (input.values.len() - index, self.draft.fitting(&input, index, left.clone()));
            if let Some(&value) =
                fitting.first().filter(|_| self.source.rng.random_range(0..spare) < left.len())
            {
                input.values[index] = value;
                left.retain(|&own| own != value);
            }
        }
        input
    }

    fn mixed(&mut self, label: usize) -> Letter {
        let (mut input, first) =
            (self.draft.plain(label), self.guide.machine.interface.first_value());
        for index in 0..input.values.len() {
            let pools = [
                vec![input.values[index]],
                self.held(),
                (first..self.draft.unused()).collect(),
                (0..first).collect(),
                input.values[..index].to_vec(),
            ];
            let pools = pools.map(|pool| self.draft.fitting(&input, index, pool));
            let weights =
                Vec::from_iter(pools.iter().zip(POOL_WEIGHTS).filter(|own| !own.0.is_empty()));
            let pool = self.weighted(&weights);
            let value = if pool[0] < first {
                pool.choose(&mut self.source.rng).copied()
            } else {
                self.recent_or_any(pool)
            };
            input.values[index] = value.unwrap_or(input.values[index]);
        }
        input
    }
}
