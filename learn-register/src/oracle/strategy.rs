//! How `auto` makes one test: a way to some location, inputs that may lead astray, and a check.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::guide::{Guide, Pattern};
use crate::letter::{Letter, Step, Value};
use crate::machine::Transition;

pub(crate) fn knob(name: &str, default: f64) -> f64 {
    thread_local!(static K: FxHashMap<String, f64> = std::env::vars().filter_map(|(k, v)| Some((k.strip_prefix("K_")?.to_owned(), v.parse().ok()?))).collect());
    K.with(|k| k.get(name).copied().unwrap_or(default))
}

#[derive(Clone, Copy)]
enum Strategy {
    /// Tries the patterns that have been tried least.
    Cover,
    /// Takes random inputs, whose values are new, reused or mixed.
    Wander,
    /// Repeats a few inputs with new values, and then another with the old ones.
    Repeat,
}

#[derive(Clone, Copy)]
enum Values {
    New,
    /// Those of one earlier step, in their order.
    Echo,
    /// Each on its own: new, held, old, constant or from the same input.
    Mixed,
    /// As one of the location's guards demands.
    Guarded,
}

/// What `auto` carries from test to test.
#[derive(Clone, Debug)]
pub(super) struct Source {
    pub(super) rng: ChaCha8Rng,
    /// How often each pattern has been tried at each location.
    pub(super) tries: FxHashMap<(usize, Pattern), u32>,
    /// How many tests the current hypothesis has had.
    pub(super) drawn: u64,
}

impl Source {
    pub(super) fn draw(&mut self, guide: &Guide) -> Vec<Step> {
        self.drawn += 1;
        let mut writer = Writer { draft: Draft::new(guide.machine), guide, source: self };
        let strategies = [
            (Strategy::Cover, knob("COVER", 3.0)),
            (Strategy::Wander, knob("WANDER", 4.0)),
            (Strategy::Repeat, knob("REPEAT", 1.5)),
        ];
        let length =
            knob("LEN", 4.0) + (writer.source.drawn as f64).sqrt().min(knob("MAXLEN", 30.0));
        let (strategy, mut start) = (writer.weighted(&strategies), None);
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
            if is_stuck || start.is_none_or(|start| (now - start) as f64 >= length) {
                return writer.draft.steps;
            }
        }
    }
}

struct Writer<'a> {
    draft: Draft<'a>,
    guide: &'a Guide<'a>,
    source: &'a mut Source,
}

impl Writer<'_> {
    fn weighted<T: Copy>(&mut self, choices: &[(T, f64)]) -> T {
        choices.choose_weighted(&mut self.source.rng, |own| own.1).unwrap_or(&choices[0]).0
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.source.rng.random_bool(probability)
    }

    /// At least 1.
    fn count_with_mean(&mut self, mean: f64) -> usize {
        1 + std::iter::repeat_with(|| self.chance(1.0 - 1.0 / mean))
            .take_while(|&more| more)
            .count()
    }

    fn any_label(&mut self) -> usize {
        self.source.rng.random_range(0..self.guide.machine.interface.inputs.len())
    }

    fn any_location(&mut self) -> usize {
        self.source.rng.random_range(0..self.guide.machine.location_count())
    }

    fn cover(&mut self, start: &mut Option<usize>) {
        let Some(here) = self.draft.location() else { return };
        let (guide, Source { rng, tries, .. }) = (self.guide, &mut *self.source);
        let all =
            guide.patterns.iter().enumerate().filter(|&(at, _)| start.is_none() || at == here);
        let all = all.flat_map(|(at, patterns)| patterns.iter().map(move |own| (at, own)));
        let all: Vec<_> = all.collect();
        let sample = all
            .choose_multiple(rng, knob("SAMPLE", 32.0) as usize)
            .map(|&(at, own)| (at, own.clone()));
        let Some(least) = sample.min_by_key(|own| tries.get(own).copied().unwrap_or(0)) else {
            return;
        };
        let is_first = !tries.contains_key(&least);
        *tries.entry(least.clone()).or_default() += 1;
        self.go_to(least.0);
        start.get_or_insert(self.draft.steps.len());
        self.draft.push(self.draft.satisfying(least.1.label, &least.1.atoms));
        if self.chance(if is_first { knob("FIRSTCHECK", 0.3) } else { knob("CHECK", 0.8) }) {
            self.check();
        }
    }

    fn wander(&mut self, start: &mut Option<usize>) {
        if start.is_none() || self.chance(knob("MOVE", 0.3)) {
            let location = self.any_location();
            self.go_to(location);
        }
        start.get_or_insert(self.draft.steps.len());
        for _ in 0..self.count_with_mean(knob("MIDDLE", 3.0)) {
            let input = self.any_input();
            self.draft.push(input);
        }
        self.check();
    }

    fn repeat(&mut self) {
        let location = self.any_location();
        self.go_to(location);
        let length = self.count_with_mean(knob("CYCLE", 1.4));
        let cycle = Vec::from_iter((0..length).map(|_| (self.any_label(), self.chance(0.7))));
        let times = 1 + self.count_with_mean(knob("TIMES", 2.5));
        for &(label, is_plain) in cycle.iter().cycle().take(times * length) {
            let input = self.input(label, if is_plain { Values::New } else { Values::Echo });
            self.draft.push(input);
        }
        self.drain(times);
        self.check();
    }

    /// Inputs whose outputs tell where the system is, and what it holds.
    fn check(&mut self) {
        let Some(here) = self.draft.location() else { return };
        let holds_values = self.draft.unused() > self.guide.machine.interface.first_value();
        if holds_values
            && self.chance(if self.guide.registers[here].is_empty() {
                knob("DRAIN0", 0.1)
            } else {
                knob("DRAIN", 0.3)
            })
        {
            return self.drain(1);
        }
        // Inputs that suit another location show whether the system is there instead.
        let from = if self.guide.is_sink(here) || self.chance(knob("PRETEND", 0.15)) {
            self.any_location()
        } else {
            here
        };
        let guide = self.guide;
        let worth = |&(at, _, rarity): &(usize, _, f64)| {
            guide
                .distance(from, at)
                .map_or(0.0, |distance| rarity / f64::from(distance + 1).powf(knob("NEAR", 1.0)))
        };
        if let Ok(&(at, landmark, _)) = guide.landmarks.choose_weighted(&mut self.source.rng, worth)
        {
            self.follow(from, at);
            self.take(landmark);
        }
    }

    /// Repeats one label, with the values of each step that brought some, or until all are read.
    fn drain(&mut self, extra: usize) {
        let Some(here) = self.draft.location() else { return };
        let (label, times) = (self.any_label(), self.guide.registers[here].len() + extra);
        let (mut unused, mut bringers) = (self.guide.machine.interface.first_value(), Vec::new());
        for (index, step) in self.draft.steps.iter().enumerate() {
            let before = std::mem::replace(&mut unused, 0);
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

    fn held(&self) -> Vec<Value> {
        let registers = self.draft.location().map_or(&[][..], |here| &self.guide.registers[here]);
        registers.iter().filter_map(|&register| self.draft.held(register)).collect()
    }

    fn go_to(&mut self, location: usize) {
        self.draft.location().into_iter().for_each(|here| self.follow(here, location));
    }

    /// The inputs of a shortest way between two locations, wherever the test really is.
    fn follow(&mut self, mut from: usize, to: usize) {
        while let Some(&next) = self.guide.toward(from, to).choose(&mut self.source.rng) {
            self.take(next);
            from = next.effect.target.unwrap_or(to);
        }
    }

    fn take(&mut self, transition: &Transition) {
        let input = self.guarded(transition);
        self.draft.push(input);
    }

    fn guarded(&mut self, transition: &Transition) -> Letter {
        let clause = transition.guard.0.choose(&mut self.source.rng).map_or(&[][..], Vec::as_slice);
        self.draft.satisfying(transition.input, clause)
    }

    /// A random input, which seldom ends the test or leads to a sink.
    fn any_input(&mut self) -> Letter {
        let values = [
            (Values::New, knob("NEW", 2.0)),
            (Values::Echo, knob("ECHO", 2.0)),
            (Values::Mixed, knob("MIXED", 3.0)),
            (Values::Guarded, knob("GUARDED", 3.0)),
        ];
        loop {
            let (label, values) = (self.any_label(), self.weighted(&values));
            let input = self.input(label, values);
            if self.draft.target(&input).is_some_and(|to| !self.guide.is_sink(to))
                || self.chance(knob("SINK", 0.15))
            {
                return input;
            }
        }
    }

    fn input(&mut self, label: usize, values: Values) -> Letter {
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
            _ => self.draft.plain(label),
        }
    }

    fn recent_or_any<T: Copy>(&mut self, all: &[T]) -> Option<T> {
        let recent = if self.chance(0.5) { self.count_with_mean(2.0) } else { all.len() };
        all[all.len().saturating_sub(recent)..].choose(&mut self.source.rng).copied()
    }

    /// An input with values of an earlier step, mostly in their order.
    fn echo(&mut self, label: usize, step: usize) -> Letter {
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
                (vec![input.values[index]], 1.0),
                (self.held(), 2.0),
                ((first..self.draft.unused()).collect(), 2.0),
                ((0..first).collect(), 2.0),
                (input.values[..index].to_vec(), 0.7),
            ];
            let pools =
                pools.map(|(pool, weight)| (self.draft.fitting(&input, index, pool), weight));
            let weights = Vec::from_iter(
                pools.iter().filter(|own| !own.0.is_empty()).map(|(pool, weight)| (pool, *weight)),
            );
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
