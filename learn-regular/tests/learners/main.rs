//! What every learner must do, on every shape of system.

mod cache;
mod corpus;
mod parts;
mod relearning;
mod settings;
mod traits;

// The contract's own targets serve these tests too.
#[allow(dead_code)]
#[path = "../../src/contract/rig.rs"]
mod rig;
#[path = "../../src/contract/target.rs"]
mod target;

macro_rules! contract {
    ($($name:ident: $learner:ident),* $(,)?) => {$(
        #[test]
        fn $name() -> Result<(), learn_regular::contract::Breach> {
            learn_regular::contract::check(learn_regular::$learner::start)
        }
    )*};
}

contract! {
    lstar_keeps_the_contract: LStar,
    rs_keeps_the_contract: RivestSchapire,
    kv_keeps_the_contract: KearnsVazirani,
    dt_keeps_the_contract: DiscriminationTree,
    ttt_keeps_the_contract: Ttt,
    adt_keeps_the_contract: Adt,
    lsharp_keeps_the_contract: LSharp,
}
