use autolearn::base::Monitor;
use autolearn::infer::InferOptions;
use autolearn::passive::{Edsm, Pair};
use autolearn::{Bounds, DynModel, Registry};
use bench_suite::Targets;
use bench_suite::generate::Recipe;
use bench_suite::passive::{SampleGrid, draw_sample};

fn model(recipe: &str) -> DynModel {
    recipe.parse::<Recipe>().unwrap().model().unwrap().into()
}

#[test]
fn accepted_and_rejected_traces_give_the_session_families() {
    for (recipe, traces) in [("fifo:3", 3_000), ("logins:2", 2_000)] {
        let target = model(recipe);
        let log = draw_sample(&target, traces, 0).unwrap();
        let options = InferOptions::default().with("learner", "edsm:effort=0.02").unwrap();
        let inferred = Registry::standard().infer(&log, &options, &Monitor::default()).unwrap();
        assert_eq!(inferred.model.compare(&target, Bounds::new()).unwrap(), None, "{recipe}");
    }
}

#[test]
fn a_lock_with_handovers_is_predicted_from_its_log() {
    let grid = SampleGrid::new(Registry::standard(), Targets::find(["gen:lock:2"]).unwrap());
    let curves = grid.learners(["edsm:effort=0.02"]).sizes([3_000]).seeds(1).run().unwrap();
    assert!(curves.rows[0].accuracy > 0.98, "{:?}", curves.rows);
}

#[test]
fn a_model_agrees_with_its_own_samples_and_another_does_not() {
    for [own, other] in [["dfa:9", "dfa:8"], ["moore:9", "moore:8"], ["fifo:3", "fifo:2"]] {
        let log = draw_sample(&model(own), 200, 1).unwrap();
        let deviating = |recipe| model(recipe).replay(&log, Bounds::new()).unwrap().deviating;
        assert!(deviating(own) == 0 && deviating(other) > 10, "{own}");
    }
}

#[test]
fn accuracy_grows_with_the_sample_for_a_score_of_ones_own_too() {
    let mut registry = Registry::standard();
    let points = |pair: &Pair| Some(f64::from(pair.shared_output().is_some()));
    registry.add_passive_learner("points", move |_| Edsm::with_score(points).effort(0.0));
    let targets = Targets::find(["gen:mealy:20", "no-such-file.dot"]).unwrap();
    let grid = SampleGrid::new(registry, targets).learners(["points", "rpni"]).sizes([500, 3]);
    let curves = grid.seeds(2).run().unwrap();
    assert_eq!((curves.rows.len(), curves.skipped.len()), (8, 1));
    assert!(curves.mean("points", 3).unwrap() < 0.5 && curves.mean("points", 500).unwrap() > 0.99);
}
