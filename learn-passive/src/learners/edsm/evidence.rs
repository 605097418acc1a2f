//! The standard score: the bits that a choice saves in a description of the log.
//!
//! An output that two merged states share need be written only once, which saves its surprise.
//! Naming the target of the transition costs bits, and few if the model has a habit of such
//! transitions: protocols ignore most inputs, or answer them by closing the connection.

use learn_core::{Kind, Output, State};

use crate::{Blue, Merger, Pair, Score};

/// The score of [`Edsm`](crate::Edsm). A rare output that two states share counts for more than a
/// common one, and a transition is expected to lead where similar ones do.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Evidence;

struct Weights {
    /// What a bit of the model counts for against a bit of evidence.
    model: f64,
    /// The bits that a new state costs.
    new_state: f64,
    /// How many transitions to one target it takes to outweigh the doubt that they are a habit.
    doubt: f64,
}

/// Each word brings one verdict, so its evidence is independent of the others'.
const FOR_VERDICTS: Weights = Weights { model: 1.0, new_state: 1.0, doubt: 8.0 };

/// States that differ in little share long runs of outputs, so their evidence counts for less.
const FOR_OUTPUTS: Weights = Weights { model: 2.5, new_state: 8.0, doubt: 2.0 };

impl Score for Evidence {
    #[inline]
    fn evidence(&self, pair: &Pair<'_>) -> Option<f64> {
        Some(pair.surprise())
    }

    fn priors(&self, merger: &Merger, blue: Blue, priors: &mut [f64]) {
        let weights = if merger.kind() == Kind::Dfa { FOR_VERDICTS } else { FOR_OUTPUTS };
        let Some((new_state, chances)) = priors.split_last_mut() else { return };
        chances.fill(1.0 / chances.len() as f64);
        for habit in habits(merger, blue) {
            habit.blend_into(chances, blue.source(), weights.doubt);
        }
        chances.iter_mut().for_each(|chance| *chance = weights.model * chance.log2());
        *new_state = -weights.model * weights.new_state;
    }
}

/// The habits of ever more similar transitions: all, those with the blue node's output, those of
/// them that leave its source, and those with its input and output.
fn habits(merger: &Merger, blue: Blue) -> [Habit; 4] {
    let own = merger.edge_to(blue);
    let mut habits = [(); 4].map(|()| Habit { targets: vec![0; merger.reds().len()], loops: 0 });
    for from in merger.reds() {
        merger.state(from).edges().for_each(|edge| {
            let Some(target) = edge.target else { return };
            let same_output = own.output != Output::NONE && edge.output == own.output;
            let same_step = edge.input == own.input && (same_output || own.output == Output::NONE);
            let is_like = [true, same_output, same_output && from == blue.source(), same_step];
            for (habit, is_like) in habits.iter_mut().zip(is_like) {
                let count = if from == target {
                    &mut habit.loops
                } else {
                    &mut habit.targets[target.index()]
                };
                *count += u32::from(is_like);
            }
        });
    }
    habits
}

/// Where the transitions of one sort lead.
struct Habit {
    /// To each red state, from another one.
    targets: Vec<u32>,
    loops: u32,
}

impl Habit {
    /// The more varied the habit, the more of the old chances is kept.
    fn blend_into(&self, chances: &mut [f64], source: State, doubt: f64) {
        let counts = self.targets.iter().chain([&self.loops]);
        let old = 1.0 + doubt * counts.clone().filter(|&&count| count > 0).count() as f64;
        let share = 1.0 / (f64::from(counts.sum::<u32>()) + old);
        for (chance, &count) in chances.iter_mut().zip(&self.targets) {
            *chance = (f64::from(count) + old * *chance) * share;
        }
        chances[source.index()] += f64::from(self.loops) * share;
    }
}
