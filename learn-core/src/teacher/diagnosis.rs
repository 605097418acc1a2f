//! Why a word of a noisy system has no answer.
//!
//! Noise and chance are blind to what came before a query, and an incomplete reset is not. So the
//! word is asked many times in a row, and then after each of a few other words.

use std::cmp::Reverse;

use super::Teacher;
use super::target::{Access, converse, replies};
use super::voting::DEEP;
use crate::{Error, Input, Instability, Output, Queries, Result, Symbol};

/// How often the word is asked in a row.
const REPEATS: usize = 32;
/// The longest cycle of answers that is looked for.
const MAX_PERIOD: usize = 8;
/// How many recent words are tried before it, and how often each.
const PREDECESSORS: usize = 5;
const ROUNDS: usize = 8;
/// How many single inputs are asked for comparison.
const CONTROLS: usize = 2;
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
            if spot.word.len() >= DEEP {
                continue;
            }
            // The reply that won at the time may have had only the hypothesis to speak for it.
            let word = self.names.word_from(&self.evidence.names, &spot.word);
            self.ask_afresh(&word)?;
            let (right, mut score) = (self.evidence.tree.answer(&spot.word), 0);
            while right.is_some() && score > SCORE_OF_NOISE {
                self.last_reply(&spot.predecessor)?;
                let reply = self.last_reply(&spot.word)?;
                score +=
                    if reply == Output::NONE || Some(reply) == right { -2 } else { SCORE_OF_SLIP };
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
        let is_noisy_elsewhere = self.is_noisy_elsewhere(word)?;
        let (names, all) = (&self.evidence.names, [in_a_row.clone(), after_each.concat()].concat());
        let counts = frequencies(&all);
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
            _ if is_noisy_elsewhere => Instability::TooNoisy,
            // It varied in the course of the run, and does not when it is asked alone.
            _ if is_steady => Instability::IncompleteReset,
            _ => Instability::Random,
        };
        let replies = counts.into_iter().map(|(reply, n)| (names.output(reply), n)).collect();
        Ok(Error::Unstable { word: names.word(word), replies, cause })
    }

    /// Whether many of all replies slip, and those to a few other short words too.
    fn is_noisy_elsewhere(&mut self, word: &[Input]) -> Result<bool> {
        if self.meter.monitor.slips().rate() < HOPELESS_RATE {
            return Ok(false);
        }
        let inputs = (0..self.input_count()).map(Input::new).take(CONTROLS + 1);
        let inputs = self.evidence.names.word_from(&self.names, &Vec::from_iter(inputs));
        let (mut asked, mut odd) = (0, 0);
        for input in inputs.into_iter().filter(|&input| word != [input]).take(CONTROLS) {
            let replies = (0..REPEATS).map(|_| self.last_reply(&[input]));
            odd += exceptions(&replies.collect::<Result<Vec<_>>>()?);
            asked += REPEATS;
        }
        Ok(odd as f64 >= NOISE_SHARE * asked as f64)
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
