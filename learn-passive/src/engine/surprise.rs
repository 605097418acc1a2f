//! How unexpected each output of a tree is, to someone who knows only the last steps.
//!
//! Two states that agree on an output that nearly every state gives are hardly shown to be one.
//! So outputs are predicted from ever longer contexts, blended as Witten and Bell (1991) do, and
//! each is left out of its own prediction.

use learn_core::{Input, Output};
use rustc_hash::FxHashMap;

use super::tree::{Node, children};

/// A step, after the step before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Event {
    input_before: Input,
    output_before: Output,
    input: Input,
    output: Output,
}

/// What is known of an event before its output.
type Context = (Option<Input>, Option<Output>, Option<Input>);

impl Event {
    fn of(parent: &Node, node: &Node) -> Self {
        let (input_before, output_before) = (parent.input, parent.output);
        Self { input_before, output_before, input: node.input, output: node.output }
    }

    /// From the shortest to the longest.
    fn contexts(self) -> [Context; 4] {
        let (input, before) = (Some(self.input), Some(self.output_before));
        [
            (None, None, None),
            (input, None, None),
            (input, before, None),
            (input, before, Some(self.input_before)),
        ]
    }
}

#[derive(Default)]
struct Counts {
    outputs: FxHashMap<(Context, Output), f32>,
    /// The events in a context, and their distinct outputs.
    totals: FxHashMap<Context, (f32, f32)>,
}

impl Counts {
    fn add(&mut self, event: Event, times: f32) {
        for context in event.contexts() {
            let (count, total) = (
                self.outputs.entry((context, event.output)).or_default(),
                self.totals.entry(context).or_default(),
            );
            *total = (total.0 + times, total.1 + f32::from(*count == 0.0));
            *count += times;
        }
    }

    fn surprise(&self, event: Event) -> f32 {
        let blend = |shorter: f32, context: Context| {
            let (events, distinct) = self.totals[&context];
            let others = self.outputs[&(context, event.output)] - 1.0;
            (others + distinct * shorter) / (events - 1.0 + distinct)
        };
        let blind = 1.0 / (self.totals[&(None, None, None)].1 + 1.0);
        -event.contexts().into_iter().fold(blind, blend).log2()
    }
}

pub(super) fn measure(nodes: &mut [Node]) {
    let mut occurrences: FxHashMap<Event, u32> = FxHashMap::default();
    for (parent, before) in nodes.iter().enumerate() {
        for node in children(nodes, parent as u32).map(|child| &nodes[child as usize]) {
            if node.output != Output::NONE {
                *occurrences.entry(Event::of(before, node)).or_default() += 1;
            }
        }
    }
    let mut counts = Counts::default();
    occurrences.iter().for_each(|(&event, &times)| counts.add(event, times as f32));
    let surprises: FxHashMap<_, _> =
        occurrences.into_keys().map(|event| (event, counts.surprise(event))).collect();
    for parent in 0..nodes.len() {
        let (before, mut child) = (nodes[parent], nodes[parent].child);
        while let Some(node) = nodes.get_mut(child as usize) {
            if node.output != Output::NONE {
                node.surprise = surprises[&Event::of(&before, node)];
            }
            child = node.sibling;
        }
    }
}
