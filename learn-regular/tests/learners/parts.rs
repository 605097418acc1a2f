//! Learners of the public parts alone, as another crate would write them.

use learn_core::{Algorithm, Error, Input, Kind, Learner, Queries, Result, State, Table, Teacher};
use learn_regular::parts::{Breakpoint, Classifier, Hypothesis, ObservationTable, Transition};
use learn_regular::parts::{breakpoint, confirm};
use learn_regular::{Closing, DiscriminationTree, LStar, Search, Tunable, contract};

use crate::rig::shapes;
use crate::settings::asked;
use crate::traits::queries_at_a_dead_end;

struct Tree(Classifier, Search);

impl Learner for Tree {
    fn hypothesis(&self) -> &Table {
        self.0.hypothesis().table()
    }
    fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let found = breakpoint(self.0.hypothesis(), word, &self.1, queries)?;
        self.0.split(&found, queries)?;
        self.0.close(queries)
    }
    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)
    }
}

fn tree(search: Search) -> Algorithm {
    (move |queries: &mut dyn Queries| Ok(Tree(Classifier::start(queries)?, search.clone()))).into()
}

/// L*, unless it is told to forget its counterexamples.
struct Rows(ObservationTable, Hypothesis, bool);

impl Learner for Rows {
    fn hypothesis(&self) -> &Table {
        self.1.table()
    }
    fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let word = confirm(&self.1, word, queries)?;
        self.0.add_prefixes(if self.2 { &[] } else { word }, queries)?;
        self.add_inputs(queries)
    }
    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)?;
        self.0.conjecture(&Closing::First, queries).map(|new| self.1 = new)
    }
}

fn rows(forgets: bool) -> Algorithm {
    Algorithm::from(move |queries: &mut dyn Queries| {
        let mut table = ObservationTable::start(queries)?;
        table.conjecture(&Closing::First, queries).map(|first| Rows(table, first, forgets))
    })
}

#[test]
fn a_variant_that_decides_the_same_asks_the_same_words() {
    let halves = Search::custom(|span| (span.low + span.high) / 2);
    let pairs = [
        (tree(halves), DiscriminationTree::start.into()),
        (tree(Search::Forward), DiscriminationTree::settings().search(Search::Forward).into()),
        (rows(false), LStar::start.into()),
    ];
    for shape in shapes() {
        for (outside, built_in) in &pairs {
            assert_eq!(asked(outside, shape), asked(built_in, shape), "{shape}");
        }
    }
}

#[test]
fn the_contract_takes_an_outside_learner_and_refuses_a_faulty_one() {
    // This search always points outside its span.
    contract::check(Tunable::new(tree(Search::custom(|_| usize::MAX))).dead_ends(true)).unwrap();
    let breach = contract::check(rows(true)).unwrap_err();
    assert!(breach.to_string().ends_with("it makes no progress"), "{breach}");
}

#[test]
fn an_outside_learner_gets_the_dead_end_filter_by_name() {
    let mut learner = Tunable::new(tree(Search::Binary));
    let plain = queries_at_a_dead_end(learner.algorithm(), true);
    learner.set("dead-ends", "on").unwrap();
    assert!(queries_at_a_dead_end(learner.algorithm(), true) * 3 < plain);
}

#[test]
fn the_parts_refuse_ids_that_they_do_not_have() {
    let mut teacher = Teacher::mealy(['a'], |word: &[char]| word.to_vec());
    assert_eq!(teacher.kind(), Kind::Mealy);
    let (own, foreign) = (Input::new(0), Input::new(1));
    let mut table = ObservationTable::start(&mut teacher).unwrap();
    let mut tree = Classifier::start(&mut teacher).unwrap();
    let at = |source, input, suffix| {
        Breakpoint::new(Transition { source: State::new(source), input }, vec![suffix])
    };
    let outcomes = [
        table.add_prefixes(&[foreign], &mut teacher),
        table.add_suffixes([vec![foreign]], &mut teacher),
        tree.split(&at(1, own, own), &mut teacher),
        tree.split(&at(0, foreign, own), &mut teacher),
        tree.split(&at(0, own, foreign), &mut teacher),
        tree.split_off(&[foreign], &[own], &mut teacher),
        // This suffix tells nothing apart.
        tree.split(&at(0, own, own), &mut teacher),
    ];
    assert!(outcomes.iter().all(|outcome| matches!(outcome, Err(Error::Invalid(_)))));
}
