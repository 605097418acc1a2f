//! How `auto` checks that the system is where the hypothesis says, and holds what it says.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::strategy::Writer;

/// How often a check reads values back, where the hypothesis holds some and where it holds none.
const DRAIN_SHARE: f64 = 0.3;
const DRAIN_SHARE_WITHOUT_REGISTERS: f64 = 0.1;

/// The share of the other checks that tell the location from another, and of how many that is the
/// most similar. The rest head for a rare output.
const SEPARATOR_SHARE: f64 = 0.5;
const RIVALS: usize = 3;

/// How often the way to a rare output is one from another location.
const PRETEND_SHARE: f64 = 0.15;

/// How often a sink is checked by random inputs, and their mean number beyond the first.
const PROBE_SHARE: f64 = 0.7;
const MEAN_PROBE: f64 = 3.0;

impl Writer<'_> {
    /// Inputs whose outputs tell where the system is, and what it holds.
    pub(super) fn check(&mut self) {
        let Some(here) = self.draft.location() else { return };
        if self.guide.is_sink(here) && self.chance(PROBE_SHARE) {
            return self.probe();
        }
        let holds_values = self.draft.unused() > self.guide.machine.interface.first_value();
        let share = match self.guide.registers[here].is_empty() {
            true => DRAIN_SHARE_WITHOUT_REGISTERS,
            false => DRAIN_SHARE,
        };
        if holds_values && self.chance(share) {
            return self.drain(1);
        }
        if self.chance(SEPARATOR_SHARE) {
            return self.separate(here);
        }
        // Inputs that suit another location show whether the system is there instead.
        let from = if self.guide.is_sink(here) || self.chance(PRETEND_SHARE) {
            self.any_location()
        } else {
            here
        };
        let guide = self.guide;
        let worth = |&(at, _, rarity): &(usize, _, f64)| {
            guide.distance(from, at).map_or(0.0, |distance| rarity / f64::from(distance + 1))
        };
        if let Ok(&(at, landmark, _)) = guide.landmarks.choose_weighted(&mut self.source.rng, worth)
        {
            self.follow(from, at);
            self.take(landmark);
        }
    }

    /// What looks like a sink may be a location that waits for the right input.
    fn probe(&mut self) {
        let location = self.any_location();
        for _ in 0..=self.count_with_mean(MEAN_PROBE) {
            let input = self.listed(location);
            self.draft.push(input);
        }
    }

    /// Tells a location from the most similar of a few others.
    fn separate(&mut self, here: usize) {
        let (guide, count) = (self.guide, self.guide.machine.location_count());
        let rivals =
            (0..RIVALS).map(|_| guide.separator([here, self.source.rng.random_range(0..count)]));
        for pattern in rivals.max_by_key(|word| word.len()).as_deref().unwrap_or_default() {
            self.draft.push(self.draft.satisfying(pattern.label, &pattern.atoms));
        }
    }

    /// Repeats one label, with the values of each step that brought some, or until all are read.
    pub(super) fn drain(&mut self, extra: usize) {
        let Some(here) = self.draft.location() else { return };
        let (label, times) = (self.any_label(), self.guide.registers[here].len() + extra);
        let (mut unused, mut bringers) = (self.guide.machine.interface.first_value(), Vec::new());
        for (index, step) in self.draft.steps.iter().enumerate() {
            let before = unused;
            unused = step.unused_after(before);
            bringers.extend((unused > before).then_some(index));
        }
        let is_held = |&index: &usize| {
            self.draft.steps[index].values().any(|value| self.held().contains(&value))
        };
        let (mut steps, others): (Vec<_>, Vec<_>) = bringers.into_iter().partition(is_held);
        steps.extend(others.iter().rev().take(extra + 1));
        if self.draft.plain(label).values.is_empty() {
            return (0..times).for_each(|_| self.draft.push(self.draft.plain(label)));
        }
        for step in steps {
            let input = self.echo(label, step);
            self.draft.push(input);
        }
    }
}
