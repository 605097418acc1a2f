//! The cache that all learners rely on.

use std::collections::HashMap;

use learn_core::{Cache, Input, Kind, Node, Output, Queries};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::rig::{Rig, Shape, shapes, with_teacher};
use crate::target::{Target, random_word};

/// Words branch off earlier ones, over alphabets that are small, large, or collide in the tables.
#[test]
fn agrees_with_a_plain_map() {
    for (inputs, stride) in [(2, 1), (300, 1), (40, 64)] {
        let mut rng = ChaCha8Rng::seed_from_u64(inputs as u64);
        let (mut cache, mut map) = (Cache::new(), HashMap::from([(Vec::new(), Output::NONE)]));
        let mut words = vec![Vec::new()];
        for _ in 0..600 {
            let earlier = &words[rng.random_range(0..words.len())];
            let kept = rng.random_range(0..=earlier.len()) >> rng.random_range(0..6);
            let mut word = earlier[..kept].to_vec();
            let mut node = cache.descend(Node::ROOT, &word).unwrap();
            for _ in 0..rng.random_range(0..60) {
                let input = Input::new(stride * rng.random_range(0..inputs));
                word.push(input);
                assert_eq!(cache.child(node, input).is_some(), map.contains_key(&word));
                node = cache.extend(node, input).unwrap();
                let output =
                    *map.entry(word.clone()).or_insert(Output::new(rng.random_range(0..9)));
                cache.set_output(node, output);
            }
            words.push(word);
        }
        assert_eq!(cache.node_count(), map.len());
        let listed: usize = cache.nodes_from(0).map(|node| cache.children(node).count()).sum();
        assert_eq!(listed, map.len() - 1);
        for (word, &output) in &map {
            let node = cache.descend(Node::ROOT, word).unwrap();
            assert_eq!((&cache.word(node), cache.output(node)), (word, output));
        }
    }
}

#[test]
fn changes_no_answer_and_finds_no_conflict_in_a_deterministic_system() {
    for shape in shapes() {
        let (target, mut rng) =
            (Target::random(shape.kind, (9, 2), 0), ChaCha8Rng::seed_from_u64(0));
        let stems: Vec<_> = (0..5).map(|_| random_word(200, 2, &mut rng)).collect();
        let query = |_| {
            let prefix = &stems[rng.random_range(0..5)][..rng.random_range(0..200)];
            (prefix, random_word(rng.random_range(0..5), 2, &mut rng))
        };
        let queries: Vec<_> = (0..300).map(query).collect();
        let [with, without] = [usize::MAX, 0].map(|limit| {
            with_teacher!(shape, Rig::new(&target), 2, |teacher| {
                let mut teacher = teacher.cache_limit(limit);
                let answers = queries.iter().map(|(u, v)| teacher.observe(u, v).unwrap().to_vec());
                answers.collect::<Vec<_>>()
            })
        });
        assert_eq!(with, without, "{shape:?}");
    }
}

#[test]
fn one_mealy_run_answers_a_word_its_copy_and_its_prefix() {
    for reactive in [false, true] {
        let rig = Rig::new(&Target::lock(Kind::Mealy, 1));
        let mut teacher = rig.clone().transducer(Shape { kind: Kind::Mealy, reactive }, 2);
        let answers = teacher.answer_batch(&[vec![0, 1], vec![0, 1], vec![0]]).unwrap();
        assert_eq!(answers, [Some(1), Some(1), Some(0)]);
        assert_eq!(rig.log().words, [[0, 1]]);
    }
}
