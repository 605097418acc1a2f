//! What the learner takes for a DFA's teacher. An invalid word is rejected without asking the
//! system; any other becomes one data word, which is what the cache keeps.

use learn_core::{Input, Kind, Output, Queries, Query, Result, Teacher};

use crate::{Codebook, DataLetter};

pub(super) struct Bridge<'a> {
    pub(super) book: &'a Codebook,
    pub(super) bound: usize,
    pub(super) teacher: &'a mut Teacher<DataLetter, bool>,
}

impl Bridge<'_> {
    fn translate(&mut self, prefix: &[Input], suffix: &[Input]) -> Option<Vec<Input>> {
        let word = self.book.decode_within(prefix, suffix, self.bound)?;
        Some(word.iter().map(|letter| self.teacher.add_input(letter)).collect())
    }
}

impl Queries for Bridge<'_> {
    fn kind(&self) -> Kind {
        Kind::Dfa
    }

    fn input_count(&self) -> usize {
        self.book.len()
    }

    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]> {
        let Some(word) = self.translate(prefix, suffix) else {
            // Invalid words never reach the teacher, so a learner can go far without its checks.
            self.teacher.check_budget()?;
            return Ok(&[Output::REJECT]);
        };
        // A learner tries many suffixes after one prefix, and if that is rejected all are free.
        // A reactive system shows the prefix's answer in any case.
        let teacher = &mut *self.teacher;
        if teacher.is_prefix_closed()
            && !teacher.is_adaptive()
            && teacher.known(&word, &[]).is_none()
        {
            teacher.output(&word[..prefix.len()], &[])?;
        }
        let accepted = teacher.output(&word, &[])? == Output::ACCEPT;
        Ok(if accepted { &[Output::ACCEPT] } else { &[Output::REJECT] })
    }

    fn prefetch<'a>(&mut self, batch: &mut dyn Iterator<Item = Query<'a>>) -> Result<()> {
        if self.teacher.workers() == 1 {
            return Ok(());
        }
        let words: Vec<_> = batch.filter_map(|query| self.translate(query.inputs(), &[])).collect();
        self.teacher.prefetch(&mut words.iter().map(|word| Query::word(word, &[])))
    }

    fn known(&self, prefix: &[Input], suffix: &[Input]) -> Option<Output> {
        let Some(word) = self.book.decode_within(prefix, suffix, self.bound) else {
            return Some(Output::REJECT);
        };
        // A letter that was never sent is in no cached word, but may follow a rejected one.
        let sent = self.teacher.inputs();
        let id = |letter| Input::new(sent.index_of(letter).unwrap_or(sent.len()));
        self.teacher.known(&word.iter().map(id).collect::<Vec<_>>(), &[])
    }

    fn report_states(&mut self, count: usize) -> Result<()> {
        self.teacher.report_states(count)
    }

    fn check_budget(&self) -> Result<()> {
        self.teacher.check_budget()
    }

    fn spell(&self, word: &[Input]) -> String {
        self.book.spell(word)
    }

    fn spell_output(&self, output: Output) -> String {
        self.teacher.spell_output(output)
    }
}
