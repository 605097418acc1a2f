//! The report as a browser lays it out.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Desk, Ran};

const NAME: &str = "<img src=x onerror=\"document.title=1\">&amp;'_and_a_long_tail_with_no_space";

/// The page and the plot of a grid with failures, sessions and a name that is markup.
fn report(desk: &Desk) -> (String, String) {
    desk.expect(0, "generate dfa:9 -o m.dot");
    let targets = "m.dot gen:mealy:5 gen:moore:150 gen:fifo:2 absent&<b>.dot";
    let options = "--learners dt,lstar --oracles exact,random-wp --encodings age,snf --seeds 2";
    desk.expect(0, &format!("bench {targets} {options} --max-queries 900 --out ."));
    // Not every file system takes such a name, and only a user's crate can name a learner.
    let (cell, string) = (format!("\"{}\",", NAME.replace('"', "\"\"")), json!(NAME).to_string());
    let rows = desk.read("results.csv").replace("\nm,", &format!("\n{cell}"));
    desk.write("results.csv", rows.replace("lstar,", &cell));
    desk.write(
        "grid.json",
        desk.read("grid.json").replace("\"m\"", &string).replace("\"lstar\"", &string),
    );
    desk.expect(0, "merge . --out .");
    (desk.read("report.html"), desk.read("ranking.svg"))
}

#[test]
fn the_report_needs_no_other_file_and_holds_names_as_text() {
    let (html, svg) = report(&Desk::new());
    for markup in ["<img", "<script", "<link", "&<b>", "url(", "http", "NaN", "inf%"] {
        assert!(!html.contains(markup), "{markup}");
    }
    assert!(
        html.contains("&#60;img src=x") && svg.contains("&#60;img src=x") && !svg.contains("<img")
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_report_is_whole_and_legible_wide_and_narrow() {
    let desk = Desk::new();
    let (html, svg) = report(&desk);
    let given =
        json!({ "html": html, "svg": svg, "name": NAME }).to_string().replace('<', "\\u003c");
    let script = include_str!("inspect.js");
    desk.write(
        "inspect.html",
        format!("<meta charset=utf-8><body><script>const given = {given};{script}</script>"),
    );

    let mut chromium =
        Command::new(std::env::var_os("AUTOLEARN_CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--dump-dom",
    ]);
    chromium.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    chromium.arg(format!("--user-data-dir={}", desk.path("profile").display()));
    // Chromium does not start as root with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&desk.path(".").metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    let Ran { out, err, .. } = chromium.arg(desk.path("inspect.html")).output().unwrap().into();
    let found = out.split("<output>").skip(1).map(|rest| rest.split("</output>").next().unwrap());
    let found: Vec<Value> = found.map(|text| serde_json::from_str(text).unwrap()).collect();
    let sound = json!({
        "faults": [], "sections": 5, "figures": 7, "places": 8, "named": true, "failed": true
    });
    assert_eq!(found, [sound.clone(), sound], "{err}");
}
