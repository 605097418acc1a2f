//! The parts that ship with autolearn, and the defaults among them.

use learn_regular::{Adt, DiscriminationTree, LSharp, LStar, RivestSchapire, Ttt};
use learn_session::Encoding;
use learn_session::files::ModelKind;
use oracles::{session, testing};

use super::{EXACT, OracleSettings, Registry, Shelf};

impl Registry {
    /// The extra states for which `w`, `wp` and `hsi` are complete unless a plan says otherwise.
    pub const DEFAULT_EXTRA_STATES: usize = 1;

    /// All learners, oracles and encodings of autolearn, under their command-line names.
    pub fn standard() -> Self {
        let mut registry = Self {
            learners: Shelf(Vec::new()),
            dfa_oracles: Shelf(Vec::new()),
            machine_oracles: Shelf(Vec::new()),
            session_oracles: Shelf(Vec::new()),
            encodings: Shelf(Vec::new()),
        };
        registry
            .add_learner("lstar", LStar::start)
            .add_learner("rs", RivestSchapire::start)
            .add_learner("dt", DiscriminationTree::start)
            .add_learner("ttt", Ttt::start)
            .add_learner("adt", Adt::start)
            .add_learner("lsharp", LSharp::start);
        registry.add_machine_oracles();
        registry.add_session_oracles();
        for &encoding in Encoding::ALL {
            registry.add_encoding(encoding.name(), encoding);
        }
        registry
    }

    /// The learner that is measured to cost least. Against a known model queries are free, so there
    /// it is the runner-up, which takes a fraction of the time on large ones.
    pub(super) fn default_learner(kind: ModelKind, oracle: &str) -> &'static str {
        match (kind.has_data(), oracle) {
            (true, _) => "ttt",
            (false, EXACT) => "adt",
            (false, _) => "lsharp",
        }
    }

    fn add_machine_oracles(&mut self) {
        use testing::{Auto, Conformance, RandomWalk, RandomWords, RandomWp};
        self.add_oracle("random-walk", |s| RandomWalk::new(s.seed))
            .add_oracle("random-words", |s| RandomWords::new(s.seed))
            .add_oracle("w", |s| Conformance::w(depth(s)))
            .add_oracle("wp", |s| Conformance::wp(depth(s)))
            .add_oracle("hsi", |s| Conformance::hsi(depth(s)))
            .add_oracle("random-wp", |s| RandomWp::new(s.seed))
            .add_oracle("auto", |s| {
                s.extra_states.into_iter().fold(Auto::new(s.seed), Auto::extra_states)
            });
    }

    fn add_session_oracles(&mut self) {
        use session::{Auto, Conformance, RandomWalk, RandomWords, RandomWp};
        self.add_session_oracle("random-walk", |s| {
            RandomWalk::new(s.seed).max_registers(s.max_registers)
        })
        .add_session_oracle("random-words", |s| {
            RandomWords::new(s.seed).max_registers(s.max_registers)
        })
        .add_session_oracle("w", |s| Conformance::w(depth(s)).max_registers(s.max_registers))
        .add_session_oracle("wp", |s| Conformance::wp(depth(s)).max_registers(s.max_registers))
        .add_session_oracle("hsi", |s| Conformance::hsi(depth(s)).max_registers(s.max_registers))
        .add_session_oracle("random-wp", |s| RandomWp::new(s.seed).max_registers(s.max_registers))
        .add_session_oracle("auto", |s| {
            let auto = Auto::new(s.seed).max_registers(s.max_registers);
            s.extra_states.into_iter().fold(auto, Auto::extra_states)
        });
    }
}

fn depth(settings: &OracleSettings) -> usize {
    settings.extra_states.unwrap_or(Registry::DEFAULT_EXTRA_STATES)
}
