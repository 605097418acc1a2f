//! A pool changes the time that a run takes, and nothing else.

use std::sync::mpsc::channel;
use std::sync::{Arc, Barrier};

use learn_core::{Experiment, Kind, Node, Queries, System, SystemError, Teacher};
use learn_regular::DiscriminationTree;
use oracles::systems::Pool;
use oracles::testing::{Auto, Chain, RandomWp};

use crate::mock::{Mock, Slip, assert_right, learners, machine, thorough};

#[test]
fn a_run_takes_the_same_course_with_any_number_of_workers() {
    for (seed, learner) in (0..).zip(learners()) {
        let truth = machine([Kind::Mealy, Kind::Moore][seed as usize % 2], seed);
        let [one, others @ ..] = [1, 2, 8].map(|workers| {
            let (system, (sender, events)) = (Mock::new(&truth), channel());
            let oracle = Chain::new(RandomWp::new(seed).tests(30), Auto::new(seed));
            let mut run = Experiment::new(system.teacher(workers), learner.clone(), oracle)
                .traced(true)
                .on_event(move |event| sender.send(event).unwrap());
            let learned = run.run().unwrap();
            system.assert_logged(learned.statistics.total());
            // The cache's nodes are in the order in which they were asked.
            let cache = run.teacher().cache().unwrap();
            let asked = cache.nodes_from(Node::ROOT.index()).map(|node| cache.parent(node));
            (
                learned.model,
                learned.passed,
                Vec::from_iter(events.try_iter()),
                Vec::from_iter(asked),
            )
        });
        assert!(others.iter().all(|other| *other == one), "seed {seed}");
    }
}

#[test]
fn with_retries_a_run_survives_the_loss_of_any_worker() {
    let truth = machine(Kind::Mealy, 5);
    for lost in 0..3 {
        let mut copies = vec![Mock::new(&truth); 3];
        copies[lost] = Mock::slipping(&truth, |step| if step < 9 { Slip::None } else { Slip::Die });
        let teacher = Teacher::reactive_mealy(0..3, Pool::new(copies)).retries(1);
        let learned = Experiment::new(teacher, DiscriminationTree::start, thorough()).run();
        assert_right(&learned.unwrap(), &truth);
    }
}

/// Answers only once all its copies have been asked.
struct Rendezvous(Arc<Barrier>);

impl System<u8, bool> for Rendezvous {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        Ok(None)
    }

    fn step(&mut self, _: &u8) -> Result<bool, SystemError> {
        Ok(self.0.wait().is_leader())
    }
}

#[test]
fn the_copies_run_at_the_same_time() {
    let barrier = Arc::new(Barrier::new(8));
    let pool = Pool::new((0..8).map(|_| Rendezvous(barrier.clone())));
    let words = Vec::from_iter((0..8).map(|input| vec![input]));
    let leaders = Teacher::reactive_mealy(0..8, pool).answer_batch(&words).unwrap();
    assert_eq!(leaders.iter().filter(|&&leader| leader == Some(true)).count(), 1);
}

#[test]
fn an_empty_pool_is_an_error() {
    let mut teacher = Teacher::reactive_mealy(0..1, Pool::<Mock>::new([]));
    assert!(teacher.answer_batch(&[vec![0]]).unwrap_err().to_string().contains("no workers"));
}
