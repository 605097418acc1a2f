//! What the user sees while a run goes on: a status line on a terminal, warnings, and the trace.

use std::fmt::Write;
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressState, ProgressStyle};
use learn_core::{Event, Monitor};

use crate::console::{Console, count, print, remark, warn};

/// Clears its line when dropped.
pub(super) struct Progress {
    bar: ProgressBar,
    traced: bool,
    console: Console,
}

impl Progress {
    pub(super) fn start(monitor: Monitor, traced: bool, console: Console) -> Self {
        let bar = if traced { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
        if !bar.is_hidden() {
            let status = move |state: &ProgressState, line: &mut dyn Write| {
                let now = monitor.statistics();
                let queries = now.total().queries;
                let rate =
                    HumanCount((queries as f64 / state.elapsed().as_secs_f64().max(0.1)) as u64);
                let (states, queries) = (count(now.states, "state"), count(queries, "query"));
                let hits = count(now.cache_hits, "cache hit");
                let _ =
                    write!(line, "round {}, {states}, {queries} ({rate}/s), {hits}", now.rounds);
            };
            let style = ProgressStyle::with_template("{spinner} {elapsed} {status}");
            bar.set_style(style.expect("the template is valid").with_key("status", status));
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        Self { bar, traced, console }
    }

    pub(super) fn listener(&self) -> impl FnMut(Event) + use<> {
        let (bar, traced, console) = (self.bar.clone(), self.traced, self.console);
        move |event| {
            match event {
            Event::Round { number, states, .. } if traced => {
                trace(console, &format!("round {number}: a hypothesis with {}", count(states, "state")));
            }
            Event::Counterexample(word) if word.is_empty() => trace(console, "  counterexample: (the empty word)"),
            Event::Counterexample(word) => trace(console, &format!("  counterexample: {word}")),
            Event::Detail(text) => text.lines().for_each(|line| trace(console, &format!("  {line}"))),
            Event::KeepsGrowing { states, limit, .. } => bar.suspend(|| {
                warn(format_args!(
                    "the hypothesis keeps growing, and has {states} states. A system that counts has no finite model. \
                     The run stops at {limit} states or sooner; --max-states sets the limit"
                ));
            }),
            Event::Retried(cause) => bar.suspend(|| warn(format_args!("asking again: {cause}"))),
            _ => {}
        }
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// The trace is part of the result, unless that must be one JSON object.
fn trace(console: Console, line: &str) {
    if console.wants_json() {
        remark(line);
    } else {
        // A failure shows again when the summary is printed, after the model is saved.
        let _ = print(format_args!("{line}\n"));
    }
}
