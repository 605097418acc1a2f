//! What most programs need: `use autolearn::prelude::*`.

pub use learn_core::{
    Dfa, EquivalenceOracle, Experiment, Input, Learned, Learner, Machine, Outcome, Output, Queries,
    SendExperiment, State, Symbol, System, SystemError, Table, Teacher,
};
pub use learn_regular::{
    Adt, DiscriminationTree, KearnsVazirani, LSharp, LStar, RivestSchapire, Ttt,
};
pub use learn_session::{DataLetter, DataWord, SessionAdapter, SessionAutomaton};
pub use oracles::systems::{LineProtocol, Pool};
pub use oracles::testing::{Auto, Conformance, Effort, RandomWalk, RandomWords, RandomWp};

pub use crate::{BlackBox, Bounds, DynModel, Inputs, Plan, Reading, Registry, Reply, Subject};
