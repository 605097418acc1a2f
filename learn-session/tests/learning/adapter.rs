use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use learn_core::{
    EquivalenceOracle, Error, Event, Experiment, Input, Kind, Learner, MembershipOracle, Outcome,
    Output, Queries, Result, State, System, SystemError, Table, Teacher,
};
use learn_regular::{DiscriminationTree, RivestSchapire};
use learn_session::{
    DataLetter, DataWord, Encoding, FreshRegisterAutomaton, Limits, SessionAdapter,
    SessionAutomaton, Signature, bound, renumber,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{all_words, automaton, flower, random_automaton, word};
use crate::{DataTeacher, Oracle, black_box, exact, experiment, setups};

/// At most two open requests, acknowledged in order. Every prefix is accepted.
fn queue() -> FreshRegisterAutomaton {
    let edges = [
        (0, "req(new r1)", 1),
        (1, "ack(r1)", 0),
        (1, "req(new r2)", 2),
        (2, "ack(r1)", 3),
        (3, "ack(r2)", 0),
        (3, "req(new r1)", 4),
        (4, "ack(r2)", 1),
    ];
    automaton(&[0, 1, 2, 3, 4], &edges)
}

/// A system that answers after each step, and logs its runs.
struct Stepwise(FreshRegisterAutomaton, Rc<RefCell<Vec<Vec<DataLetter>>>>);

impl System<DataLetter, bool> for Stepwise {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.1.borrow_mut().push(Vec::new());
        Ok(Some(self.0.accepts(&word(""))))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        let mut log = self.1.borrow_mut();
        let run = log.last_mut().unwrap();
        run.push(letter.clone());
        Ok(self.0.accepts(run))
    }
}

#[test]
fn every_learner_ends_at_the_canonical_automaton_of_a_random_target() {
    let signatures: [Signature; 2] = ["a,b", "a,p/2,z/0"].map(|text| text.parse().unwrap());
    for seed in 0..18 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let local = rng.random_bool(0.3);
        let target = random_automaton(&mut rng, &signatures[seed as usize % 2], 2, local);
        let bound = (local || rng.random()).then(|| rng.random_range(1..=2));
        for (name, learner, encoding) in setups() {
            let teacher = match seed % 3 {
                0 => Teacher::reactive_dfa([], Stepwise(target.clone(), Rc::default())),
                _ => black_box(&target),
            };
            let (mut run, canonical) = experiment(teacher, &target, bound, (&learner, encoding));
            assert_eq!(run.run().unwrap().model, canonical, "{name}, seed {seed}");
        }
    }
}

#[test]
fn degenerate_and_wide_targets_are_learned() {
    let wide = "a(new r1, new r2, r1, new r3, r3, r2, new r1, r1, r1, r2, r3, r3, r1)";
    for target in [
        automaton(&[], &[(0, "a(new r1)", 0)]),
        automaton(&[0], &[] as &[(usize, &str, usize)]),
        automaton(&[0], &[(0, "z", 1), (1, "z", 0)]),
        automaton(&[2], &[(0, wide, 1), (1, "b(r2)", 2)]),
    ] {
        for (name, learner, encoding) in setups() {
            let (mut run, canonical) =
                experiment(black_box(&target), &target, None, (&learner, encoding));
            assert_eq!(run.run().unwrap().model, canonical, "{name}");
        }
    }
}

#[test]
fn the_system_sees_each_word_once_renumbered_and_within_the_bound() {
    // Any number of sessions: only the bound ends the run.
    let server =
        automaton(&[0], &[(0, "req(new r1)", 0), (0, "ack(local r1)", 0), (0, "ack(r1)", 0)]);
    for (name, learner, encoding) in setups() {
        let log = Rc::new(RefCell::new(Vec::new()));
        let teacher = Teacher::reactive_dfa([], Stepwise(server.clone(), log.clone()));
        let (mut run, canonical) = experiment(teacher, &server, Some(2), (&learner, encoding));
        let learned = run.run().unwrap();
        assert_eq!(learned.model, canonical, "{name}");
        let log = log.take();
        assert!(log.iter().all(|word| bound(word) <= 2 && *renumber(word) == **word), "{name}");
        assert_eq!(log.iter().collect::<HashSet<_>>().len(), log.len(), "{name}");
        assert_eq!(learned.statistics.total().queries, log.len() as u64, "{name}");
    }
}

#[test]
fn long_counterexamples_with_any_values_serve() {
    let target = queue().canonical(Limits::new()).unwrap();
    for (name, learner, encoding) in setups() {
        let known = target.clone();
        let padded = move |hypothesis: &SessionAutomaton| {
            let short = hypothesis.shortest_difference(&known, Limits::new()).unwrap()?;
            let padding = (50..70).flat_map(|value| word(&format!("req({value}) ack({value})")));
            let long: DataWord = padding.chain(short.clone()).collect();
            Some(if hypothesis.accepts(&long) == known.accepts(&long) { short } else { long })
        };
        let adapter = SessionAdapter::new(target.signature().clone(), learner).encoding(encoding);
        let mut run = Experiment::with_adapter(black_box(&target), adapter, Oracle(padded, true));
        assert_eq!(run.run().unwrap().model, target, "{name}");
    }
}

#[test]
fn a_prefix_closed_promise_saves_queries() {
    for (name, learner, encoding) in setups() {
        let [plain, promised] = [false, true].map(|promise| {
            let teacher = black_box(&queue()).prefix_closed(promise);
            let (mut run, canonical) = experiment(teacher, &queue(), None, (&learner, encoding));
            let learned = run.run().unwrap();
            assert_eq!(learned.model, canonical, "{name}");
            learned.statistics.total().queries
        });
        assert!(promised < plain, "{name}: {promised} against {plain}");
    }
}

#[test]
fn a_broken_promise_shows_both_words() {
    let target = automaton(&[0], &[(0, "req(new r1)", 1), (1, "ack(r1)", 0)]);
    for (name, learner, encoding) in setups() {
        let teacher = black_box(&target).prefix_closed(true);
        let error = experiment(teacher, &target, None, (&learner, encoding)).0.run().unwrap_err();
        let Error::NotPrefixClosed { rejected, accepted, .. } = error else {
            panic!("{name}: {error}")
        };
        assert!(accepted.starts_with(&rejected), "{name}");
        assert!(!target.accepts(&word(&rejected)) && target.accepts(&word(&accepted)), "{name}");
    }
}

#[test]
fn a_budget_leaves_a_canonical_hypothesis_and_the_run_can_go_on() {
    for (name, learner, encoding) in setups() {
        for budget in [0, 1, 5, 12] {
            let (run, canonical) =
                experiment(black_box(&queue()), &queue(), None, (&learner, encoding));
            let mut run = run.max_queries(budget);
            let stopped = run.run().unwrap();
            assert!(matches!(stopped.outcome, Outcome::Stopped(_)), "{name}");
            assert_eq!(stopped.model.canonical(Limits::new()).unwrap(), stopped.model, "{name}");
            assert_eq!(run.max_queries(u64::MAX).run().unwrap().model, canonical, "{name}");
        }
    }
}

#[test]
fn the_cache_refutes_hypotheses_for_free() {
    let target = flower(2, "a", "b").canonical(Limits::new()).unwrap();
    let words: Vec<_> = all_words(target.signature(), 5).into_iter().map(Vec::from).collect();
    for (name, learner, encoding) in setups() {
        let mut teacher = black_box(&target);
        teacher.answer_batch(&words).unwrap();
        let adapter = SessionAdapter::new(target.signature().clone(), learner).encoding(encoding);
        let idle = Oracle(|_: &SessionAutomaton| None, false);
        let learned = Experiment::with_adapter(teacher, adapter, idle).run().unwrap();
        assert!(words.iter().all(|w| learned.model.accepts(w) == target.accepts(w)), "{name}");
    }
}

#[test]
fn an_oracle_that_takes_batches_gets_them_and_changes_nothing() {
    struct Batched(FreshRegisterAutomaton, Rc<RefCell<usize>>);
    impl MembershipOracle<DataLetter, bool> for Batched {
        fn answer(&mut self, word: &[DataLetter]) -> Result<bool, SystemError> {
            Ok(self.0.accepts(word))
        }
        fn batch_size(&self) -> usize {
            8
        }
        fn answer_batch(&mut self, words: &[Vec<DataLetter>]) -> Result<Vec<bool>, SystemError> {
            self.1.replace_with(|&mut largest| largest.max(words.len()));
            words.iter().map(|word| self.answer(word)).collect()
        }
    }
    for &encoding in Encoding::ALL {
        let largest = Rc::new(RefCell::new(0));
        let teachers = [black_box(&queue()), Teacher::dfa([], Batched(queue(), largest.clone()))];
        let [single, batched] = teachers.map(|teacher| {
            let setup = (&RivestSchapire::start.into(), encoding);
            let learned = experiment(teacher, &queue(), None, setup).0.run().unwrap();
            (learned.model, learned.statistics.total())
        });
        assert_eq!(single, batched);
        assert!(largest.take() > 1);
    }
}

#[test]
fn a_counterexample_may_bring_a_label_but_not_a_second_arity() {
    let target = queue().canonical(Limits::new()).unwrap();
    let adapter =
        |labels: &str| SessionAdapter::new(labels.parse().unwrap(), DiscriminationTree::start);
    let mut run = Experiment::with_adapter(black_box(&target), adapter("req"), exact(&target));
    assert_eq!(run.run().unwrap().model, target);
    let oracle = Oracle(|_: &SessionAutomaton| Some(word("req(1)")), true);
    let mut run = Experiment::with_adapter(black_box(&target), adapter("req/2"), oracle);
    assert!(run.run().unwrap_err().to_string().contains("two arities"));
}

#[test]
fn a_word_that_is_no_counterexample_or_past_the_bound_is_named() {
    for text in ["b(1)", "a(1) a(2) b(1)"] {
        let target = flower(2, "a", "b");
        let adapter = SessionAdapter::new(target.signature().clone(), DiscriminationTree::start);
        let oracle = Oracle(|_: &SessionAutomaton| Some(word(text)), true);
        let mut run =
            Experiment::with_adapter(black_box(&target), adapter.max_registers(1), oracle);
        assert!(matches!(run.run(), Err(Error::NotACounterexample(named)) if named == text));
    }
}

#[test]
fn a_learner_that_learns_nothing_is_an_error() {
    struct Stubborn(Table);
    impl Learner for Stubborn {
        fn hypothesis(&self) -> &Table {
            &self.0
        }
        fn refine(&mut self, _: &[Input], _: &mut dyn Queries) -> Result<()> {
            Ok(())
        }
        fn add_inputs(&mut self, _: &mut dyn Queries) -> Result<()> {
            Ok(())
        }
    }
    fn accept_all(queries: &mut dyn Queries) -> Result<Stubborn> {
        let mut table = Table::new(Kind::Dfa, queries.input_count());
        table.set_state_output(State::INITIAL, Output::ACCEPT);
        table.inputs().for_each(|input| table.set_target(State::INITIAL, input, State::INITIAL));
        Ok(Stubborn(table))
    }
    let setup = (&accept_all.into(), Encoding::Snf);
    let error = experiment(black_box(&queue()), &queue(), None, setup).0.run().unwrap_err();
    assert!(error.to_string().contains("learns nothing"), "{error}");
}

#[test]
fn ages_get_whole_alphabets_only_once_the_oracle_spends_queries() {
    struct Testing<E>(E, bool);
    impl<E: EquivalenceOracle<SessionAutomaton>> EquivalenceOracle<SessionAutomaton> for Testing<E> {
        fn find_counterexample(
            &mut self,
            hypothesis: &SessionAutomaton,
            teacher: &mut DataTeacher,
        ) -> Result<Option<Vec<DataLetter>>> {
            if self.1 {
                teacher.answer_batch(&[word("ack(1) ack(1) ack(1)").into()])?;
            }
            self.0.find_counterexample(hypothesis, teacher)
        }
    }
    let target = queue().canonical(Limits::new()).unwrap();
    // The queue's words have three letters. Its two labels have four marks each at bound 1.
    for (spends, last_growth) in [(false, "to 3 letters"), (true, "to 8 letters")] {
        let growth = Rc::new(RefCell::new(String::new()));
        let noted = growth.clone();
        let adapter = SessionAdapter::new(target.signature().clone(), DiscriminationTree::start);
        let oracle = Testing(exact(&target), spends);
        let run = Experiment::with_adapter(black_box(&target), adapter, oracle).traced(true);
        let mut run = run.on_event(move |event| match event {
            Event::Detail(note) if note.contains("grows") => *noted.borrow_mut() = note,
            _ => {}
        });
        assert_eq!(run.run().unwrap().model, target);
        assert!(growth.borrow().contains(last_growth), "{}", growth.borrow());
    }
}
