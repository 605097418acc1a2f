//! Runs the Rust examples in the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal),* $(,)?) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*
    };
}

pages! {
    readme: "README.md",
    comparing: "docs/comparing.md",
    examples: "docs/examples.md",
    extending: "docs/extending.md",
    formats: "docs/formats.md",
    getting_started: "docs/getting-started.md",
    learners: "docs/learners.md",
    logic: "docs/logic.md",
    logs: "docs/logs.md",
    oracles: "docs/oracles.md",
    real_systems: "docs/real-systems.md",
    register_machines: "docs/register-machines.md",
    sessions: "docs/sessions.md",
    stochastic: "docs/stochastic.md",
    using_models: "docs/using-models.md",
}
