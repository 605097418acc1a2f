use learn_core::{EquivalenceOracle, Experiment, Learned};
use learn_register::{
    Exact, RegisterLearner, RegisterMachine, RegisterTeacher, Renamed, Simulator,
};

pub(crate) fn teacher(target: &RegisterMachine) -> RegisterTeacher {
    Renamed::new(Simulator::new(target.clone()), target.interface()).teacher().simulated(true)
}

pub(crate) fn experiment(
    target: &RegisterMachine,
    oracle: impl EquivalenceOracle<RegisterMachine> + 'static,
) -> Experiment<RegisterMachine> {
    let learner = RegisterLearner::new(target.interface().clone()).max_registers(usize::MAX);
    Experiment::with_adapter(teacher(target), learner, oracle)
}

/// The result is checked to be right.
#[track_caller]
pub(crate) fn learn_exactly(target: &RegisterMachine) -> Learned<RegisterMachine> {
    let learned = experiment(target, Exact::new(target.clone())).run().unwrap();
    assert_eq!(learned.model.difference(target).unwrap(), None, "{}", target.to_dot());
    learned
}

/// The length of a shortest word of at most `depth` inputs on which two machines differ. It tries
/// every choice among the constants, the values so far and a new one, and knows only `run`.
pub(crate) fn brute_force(a: &RegisterMachine, b: &RegisterMachine, depth: usize) -> Option<usize> {
    let constants = a.interface().constants().chain(b.interface().constants());
    let mut words = vec![(
        Vec::<String>::new(),
        constants.map(String::from).collect::<std::collections::BTreeSet<_>>(),
    )];
    for length in 1..=depth {
        let mut longer = Vec::new();
        for ((word, values), (label, arity)) in
            words.iter().flat_map(|own| a.interface().inputs().map(move |input| (own, input)))
        {
            let mut choices = vec![(Vec::new(), values.clone())];
            for _ in 0..arity {
                let extend =
                    |(chosen, known): (Vec<String>, std::collections::BTreeSet<String>)| {
                        let options = Vec::from_iter(
                            known.iter().cloned().chain([format!("v{}", known.len())]),
                        );
                        options.into_iter().map(move |own| {
                            (
                                [&chosen[..], std::slice::from_ref(&own)].concat(),
                                known.iter().cloned().chain([own]).collect(),
                            )
                        })
                    };
                choices = choices.into_iter().flat_map(extend).collect();
            }
            for (chosen, mut known) in choices {
                let word = [&word[..], &[format!("{label}({})", chosen.join(","))]].concat();
                let outputs = a.run(&word).unwrap();
                if outputs != b.run(&word).unwrap() {
                    return Some(length);
                }
                known.extend(
                    outputs
                        .iter()
                        .flat_map(|own| own.split(['(', ',', ')']).skip(1))
                        .filter(|own| !own.is_empty())
                        .map(String::from),
                );
                longer.push((word, known));
            }
        }
        words = longer;
    }
    None
}
