//! What every learner must do, on every shape of system.

mod cache;
mod contract;
mod corpus;
mod support;
mod traits;

/// Runs the whole contract on a learner.
macro_rules! contract {
    ($($name:ident: $learner:ident),* $(,)?) => {$(
        mod $name {
            contract!(@each $learner:
                learns_random_machines,
                learns_degenerate_machines,
                takes_long_padded_counterexamples,
                takes_a_counterexample_that_agrees_at_the_end,
                names_a_word_that_is_no_counterexample,
                takes_new_inputs_and_repeats_no_query,
                learns_the_same_without_a_cache,
                keeps_a_hypothesis_whenever_the_budget_ends,
                ends_on_a_system_with_no_finite_model,
                survives_answers_at_random,
                asks_the_same_with_several_workers,
                describes_itself_while_small
            );
        }
    )*};
    (@each $learner:ident: $($test:ident),*) => {$(
        #[test]
        fn $test() {
            crate::contract::$test(&learn_regular::$learner::start.into());
        }
    )*};
}

contract! {
    lstar: LStar,
    rs: RivestSchapire,
    kv: KearnsVazirani,
    dt: DiscriminationTree,
    ttt: Ttt,
    adt: Adt,
    lsharp: LSharp,
}
