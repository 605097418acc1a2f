//! Why a word of a noisy system has no answer.
//!
//! Noise and chance are blind to what came before a query, and an incomplete reset is not. So the
//! word is asked many times in a row, and then after each of a few other words.

use std::cmp::Reverse;

use super::Teacher;
use super::target::{Access, converse, replies};
use super::voting::DEEP;
use crate::{Error, Input, Instability, Output, Result, Symbol};

/// How often the word is asked in a row.
const REPEATS: usize = 32;
/// The longest cycle of answers that is looked for.
const MAX_PERIOD: usize = 8;
/// How many recent words are tried before it, and how often each.
const PREDECESSORS: usize = 5;
const ROUNDS: usize = 8;
/// A pattern must explain all but one in so many of the answers that are not the commonest.
const ANSWERS_PER_EXCEPTION: usize = 4;
/// Fewer such answers than this share could be plain noise.
const NOISE_SHARE: f64 = 0.12;
/// Where this share of all replies slip, chance cannot be told from noise.
const HOPELESS_RATE: f64 = 0.15;

/// How many of the commonest kinds of slip are looked into before a model passes.
const HOT_SPOTS: usize = 2;
/// Wald's sequential test on each: a wrong reply adds so much to a score, and a right one takes 2
/// off. That weighs one wrong reply in eight against one in three.
const SCORE_OF_SLIP: i32 = 7;
const SCORE_OF_NOISE: i32 = -28;
const SCORE_OF_NO_NOISE: i32 = 66;

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Fails if one of the commonest slips comes far too often for noise when its query is repeated.
    /// A majority can win each vote on such a word, and still be no model of the system.
    pub(crate) fn examine_slips(&mut self) -> Result<()> {
        if !self.evidence.standard.noisy {
            return Ok(());
        }
        for spot in self.evidence.hot_spots.hottest(HOT_SPOTS) {
            let mut score = 0;
            while spot.word.len() < DEEP && score > SCORE_OF_NOISE {
                self.last_reply(&spot.predecessor)?;
                score += if [spot.right, Output::NONE].contains(&self.last_reply(&spot.word)?) {
                    -2
                } else {
                    SCORE_OF_SLIP
                };
                if score >= SCORE_OF_NO_NOISE {
                    return Err(self.diagnose(&spot.word, &spot.predecessor)?);
                }
            }
        }
        Ok(())
    }

    /// The error for a word with no one answer. `suspect` is a query that may disturb it.
    pub(super) fn diagnose(&mut self, word: &[Input], suspect: &[Input]) -> Result<Error> {
        let in_a_row = (0..REPEATS).map(|_| self.last_reply(word)).collect::<Result<Vec<_>>>()?;
        let mut predecessors = vec![Vec::new(), suspect.to_vec()];
        predecessors.extend(self.evidence.tree.latest_words().take(PREDECESSORS));
        let mut after_each = vec![Vec::new(); predecessors.len()];
        for _ in 0..ROUNDS {
            for (predecessor, replies) in predecessors.iter().zip(&mut after_each) {
                self.last_reply(predecessor)?;
                replies.push(self.last_reply(word)?);
            }
        }
        let (names, all) = (&self.evidence.names, [in_a_row.clone(), after_each.concat()].concat());
        let (counts, rate) = (frequencies(&all), self.meter.monitor.slips().rate());
        let is_steady = (exceptions(&all) as f64) < NOISE_SHARE * all.len() as f64;
        let earlier = self.evidence.tree.answer(word).filter(|&old| old != counts[0].0);
        let cause = match earlier {
            Some(earlier) if is_steady => {
                if let Some(store) = self.evidence.store_holding(word) {
                    let (stored, now) = (names.output(earlier), names.output(counts[0].0));
                    return Ok(Error::StaleStore { store, word: names.word(word), stored, now });
                }
                Instability::Changed { before: names.output(earlier) }
            }
            _ if 2 * counts.len() > all.len() => Instability::EverNew,
            _ if has_period(&in_a_row) || depends_on_predecessor(&in_a_row, &after_each) => {
                Instability::IncompleteReset
            }
            _ if is_steady && rate < HOPELESS_RATE => Instability::IncompleteReset,
            _ if rate >= HOPELESS_RATE => Instability::TooNoisy,
            _ => Instability::Random,
        };
        let replies = counts.into_iter().map(|(reply, n)| (names.output(reply), n)).collect();
        Ok(Error::Unstable { word: names.word(word), replies, cause })
    }

    /// One run, of which nothing is kept. The ids are the evidence's, and a failure is no reply.
    fn last_reply(&mut self, word: &[Input]) -> Result<Output> {
        let (Self { target, meter, evidence, .. }, mut last) = (self, None);
        let (kind, symbols) = (evidence.names.kind, evidence.names.symbols(word));
        meter.admit_query()?;
        let outcome = match target.access() {
            Access::Steps(system) => {
                let mut inputs = symbols.iter();
                converse(system, kind, meter, |reply| {
                    last = reply;
                    inputs.next()
                })
            }
            Access::Words(oracle) => {
                meter.count_symbols(word.len());
                let heard = oracle.answer(&symbols).and_then(|all| replies(kind, word.len(), all));
                heard.map(|mut heard| last = heard.pop().flatten())
            }
        };
        meter.check()?;
        Ok(evidence.names.id(last.filter(|_| outcome.is_ok())))
    }
}

/// Each reply with its count, commonest first.
fn frequencies(replies: &[Output]) -> Vec<(Output, usize)> {
    let mut sorted = replies.to_vec();
    sorted.sort_unstable();
    let mut counts: Vec<_> =
        sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

/// How many replies are not the commonest.
fn exceptions(replies: &[Output]) -> usize {
    replies.len() - frequencies(replies).first().map_or(0, |&(_, count)| count)
}

/// Whether splitting the replies into these groups explains why they differ.
fn is_explained_by(groups: &[Vec<Output>]) -> bool {
    let unexplained: usize = groups.iter().map(|group| exceptions(group)).sum();
    ANSWERS_PER_EXCEPTION * (unexplained + 1) <= exceptions(&groups.concat())
}

fn has_period(replies: &[Output]) -> bool {
    (2..=MAX_PERIOD).any(|period| {
        let phase = |first| replies.iter().skip(first).step_by(period).copied().collect();
        is_explained_by(&Vec::from_iter((0..period).map(phase)))
    })
}

fn depends_on_predecessor(in_a_row: &[Output], after_each: &[Vec<Output>]) -> bool {
    is_explained_by(&[after_each, &[in_a_row.to_vec()]].concat())
}
