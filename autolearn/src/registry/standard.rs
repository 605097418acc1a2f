//! The parts that ship with autolearn.

use learn_regular::Tunable;
use learn_session::Encoding;
use oracles::{session, testing};

use super::{Named, Registry};
use crate::OracleSettings;
use crate::families::{Machines, Sessions};

impl Registry {
    /// The extra states for which `w`, `wp` and `hsi` are complete unless a plan says otherwise.
    pub const DEFAULT_EXTRA_STATES: usize = 1;

    /// All families, learners, oracles and encodings of autolearn, under their command-line names.
    pub fn standard() -> Self {
        let mut registry = Self {
            families: Vec::new(),
            learners: Named::default(),
            oracles: Named::default(),
            encodings: Named::default(),
            systems: Named::default(),
            #[cfg(feature = "passive")]
            passive: Default::default(),
            own: Vec::new(),
        };
        registry.add_family(&Machines).add_family(&Sessions);
        for (name, learner) in Tunable::standard() {
            registry.add_tunable_learner(name, learner);
        }
        registry.add_machine_oracles();
        registry.add_session_oracles();
        for &encoding in Encoding::ALL {
            registry.add_encoding(encoding.name(), encoding);
        }
        #[cfg(feature = "stochastic")]
        registry.add_family(&crate::families::Stochastic);
        #[cfg(feature = "register")]
        registry.add_family(&crate::families::Registers);
        registry.own.clear();
        registry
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
                let auto = Auto::new(s.seed).effort(s.effort);
                s.extra_states.into_iter().fold(auto, Auto::extra_states)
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
            let auto = Auto::new(s.seed).max_registers(s.max_registers).effort(s.effort);
            s.extra_states.into_iter().fold(auto, Auto::extra_states)
        });
    }
}

fn depth(settings: &OracleSettings) -> usize {
    settings.extra_states.unwrap_or(Registry::DEFAULT_EXTRA_STATES)
}
