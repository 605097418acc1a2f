//! The promise of prefix closure: finding an answer that breaks it, and telling that from a slip.

use super::Teacher;
use super::run::Trace;
use super::voting::Aim;
use crate::{Error, Input, Node, Output, Result, Symbol};

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Whether the system is promised to be [`prefix_closed`](Self::prefix_closed).
    pub fn is_prefix_closed(&self) -> bool {
        self.evidence.prefix_closed
    }

    /// Fails where a new answer breaks the promise. If one of the two verdicts turns out to be a
    /// slip, it is corrected, in `answer` or in the cache.
    pub(super) fn check_promise(&mut self, answer: &mut Trace) -> Result<()> {
        let Some((rejected, accepted)) = self.breach(answer) else { return Ok(()) };
        // A reactive system showed both verdicts in each run, so the vote has tried them already.
        if self.evidence.standard.allows_votes() && !self.target.is_adaptive() {
            for (word, claimed) in [(&rejected, Output::REJECT), (&accepted, Output::ACCEPT)] {
                let mut inquiry = self.inquiry(word, Aim::Proof);
                self.investigate(&mut inquiry, None)?;
                inquiry.close(&mut self.evidence, &self.meter.monitor)?;
                let mut proved = self.names.trace_from(&self.evidence.names, &inquiry.answer());
                if proved.outputs[word.len()] != claimed {
                    if *word == answer.word {
                        *answer = proved;
                        return Ok(());
                    }
                    return self.adopt(&mut proved, true);
                }
            }
        }
        let (rejected, accepted) = (self.names.word(&rejected), self.names.word(&accepted));
        Err(Error::NotPrefixClosed { rejected, accepted })
    }

    /// A rejected word and an accepted extension, of which the answer shows one or both.
    fn breach(&self, answer: &Trace) -> Option<(Vec<Input>, Vec<Input>)> {
        if !self.is_prefix_closed() {
            return None;
        }
        let word = &answer.word;
        let mut cached = self.cache.outputs_along(word);
        let known = answer.outputs.iter().map(|&output| match (output, cached.next()) {
            (Output::NONE, Some(cached)) => cached,
            _ => output,
        });
        let known: Vec<_> = known.collect();
        if let Some(accepted) = known.iter().rposition(|&output| output == Output::ACCEPT)
            && let Some(rejected) = known[..accepted].iter().position(|&o| o == Output::REJECT)
        {
            return Some((word[..rejected].to_vec(), word[..accepted].to_vec()));
        }
        if self.target.is_adaptive() || known.last() != Some(&Output::REJECT) {
            return None;
        }
        let accepted_child = |&node: &Node| {
            let children = self.cache.children(node).map(|(_, child)| child);
            children.filter(|&child| self.cache.output(child) == Output::ACCEPT).min()
        };
        // The end of a chain of accepted words was really asked.
        let chain = std::iter::successors(self.cache.descend(Node::ROOT, word), accepted_child);
        chain.skip(1).last().map(|end| (word.clone(), self.cache.word(end)))
    }
}
