//! What the terminal gets of a grid's results: the ranking, and what went wrong.

use std::fmt::Display;
use std::path::Path;

use autolearn::text::grouped;
use bench_suite::{Results, Standing};
use serde_json::json;

use crate::console::{Console, Result, count, one_line, warn};

/// How many failures, omissions or gaps of one sort the terminal gets. The report has them all.
const LISTED: usize = 20;

pub(super) fn summarize(results: &Results, folder: &Path, console: &Console) -> Result<()> {
    let failed = results.rows().iter().filter(|row| row.failed());
    let failed: Vec<_> =
        failed.map(|row| format!("{}: {} ({})", row.run(), row.outcome, row.detail)).collect();
    list("left out", results.left_out());
    list("failed", failed.iter());
    match &results.releases()[..] {
        [] | [env!("CARGO_PKG_VERSION")] => {}
        [other] => warn(format_args!("the runs are of another release, {other}")),
        releases => warn(format_args!("the runs are of several releases: {}", releases.join(", "))),
    }
    let (ranking, missing, runs) = (results.ranking(), results.missing(), results.rows().len());
    let part = if missing.is_empty() { String::new() } else { format!("{runs} of ") };
    let (csv, report) = (folder.join("results.csv"), folder.join("report.html"));
    let text = format!(
        "{}\n{part}{}, {} failed; wrote {} and {}\n",
        if results.has_no_reference() { stopping_table(&ranking) } else { cost_table(&ranking) },
        count(runs + missing.len(), "run"),
        failed.len(),
        one_line(csv.display()),
        one_line(report.display())
    );
    let json = json!({
        "runs": runs,
        "failures": failed.len(),
        "ranking": ranking,
        "skipped": results.skipped().collect::<Vec<_>>(),
        "left_out": results.left_out().collect::<Vec<_>>(),
        "missing": missing,
        "doubled": results.doubled(),
        "results": csv.to_string_lossy(),
        "report": report.to_string_lossy(),
    });
    console.result(text, json)
}

pub(super) fn list(sort: &str, items: impl ExactSizeIterator<Item = impl Display>) {
    let more = items.len().saturating_sub(LISTED);
    items.take(LISTED).for_each(|item| warn(format_args!("{sort} {item}")));
    if more > 0 {
        warn(format_args!("{more} more {sort}; the report lists them"));
    }
}

fn cost_table(ranking: &[Standing]) -> String {
    let header = ["learner + oracle", "cost / best", "over seeds", "models", "failed", "seconds"];
    let cells = |place: &Standing| {
        [
            place.name(),
            format!("{:.2}", place.ratio),
            format!("{:.2}-{:.2}", place.lowest, place.highest),
            place.models.to_string(),
            place.failures.to_string(),
            format!("{:.2}", place.seconds),
        ]
    };
    table(header, ranking.iter().map(cells))
}

fn stopping_table(ranking: &[Standing]) -> String {
    let header = ["learner + oracle", "right", "runs", "cost", "models", "seconds"];
    let cells = |place: &Standing| {
        [
            place.name(),
            format!("{:.1}%", 100.0 * place.share_right()),
            format!("{} of {}", place.runs - place.failures, place.runs),
            grouped(place.cost.round() as u64),
            place.models.to_string(),
            format!("{:.2}", place.seconds),
        ]
    };
    table(header, ranking.iter().map(cells))
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows: Vec<_> = [header.map(String::from)].into_iter().chain(rows).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &[String; N]| {
        let figures = (1..row.len()).map(|column| format!("  {:>1$}", row[column], width(column)));
        format!("{:1$}{2}\n", row[0], width(0), figures.collect::<String>())
    };
    rows.iter().map(line).collect()
}
