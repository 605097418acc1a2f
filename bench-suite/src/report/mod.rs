//! `report.html`: one file with no script and no link to the outside.
//!
//! Invariant: all text that comes from a row or a manifest goes through [`Text`].

mod charts;
pub(crate) mod figure;
mod stopping;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use charts::{Sample, Series};
use figure::{STYLE, Text};

use crate::results::FAILURE_PENALTY;
use crate::{Results, Row, Standing};

/// The classes `c0`, `c1`… of the style sheet.
pub(crate) const COLOURS: usize = 8;

/// The name and the content of each file.
pub(crate) fn files(results: &Results) -> Vec<(&'static str, String)> {
    let records = results.records();
    let variants: BTreeSet<_> = records.iter().map(|(standing, _)| variant(standing)).collect();
    let colour =
        |name: &String| format!("c{}", variants.range::<String, _>(..name).count() % COLOURS);
    let coloured = |standing| Series { standing, colour: colour(&variant(standing)) };
    let series: Vec<_> = records.iter().map(|(standing, _)| coloured(standing)).collect();
    let samples = || {
        let pairs = series.iter().zip(&records);
        pairs.flat_map(|(series, (_, record))| record.values().map(|rows| Sample { series, rows }))
    };
    let keys: String = variants.iter().map(|name| key(&colour(name), name)).collect();
    let chart = charts::ranking(&series);
    let mut sections = vec![
        ("ranking", "Ranking", ranking(&chart.inline(), &series)),
        ("size", "Cost against size", cost_by_size(&keys, &samples().collect::<Vec<_>>())),
        ("models", "Cost per model", cost_per_model(samples())),
        ("failures", "Failures and gaps", failures(results)),
        ("method", "Method", method(results)),
    ];
    let mut files = vec![("ranking.svg", chart.standalone())];
    if results.has_no_reference() {
        let chart = stopping::chart(&series);
        sections.insert(0, ("stopping", "Right against cost", stopping::section(&chart, &series)));
        files.push(("stopping.svg", chart.standalone()));
    }
    files.push(("report.html", page(results, &sections)));
    files
}

/// What tells the series of one oracle apart.
fn variant(standing: &Standing) -> String {
    let encoding = standing.encoding.iter().map(|name| format!(" ({name})"));
    standing.learner.clone() + &encoding.collect::<String>()
}

fn key(class: &str, name: &str) -> String {
    format!(r#"<span class="key {class}">{}</span> "#, Text(name))
}

fn page(results: &Results, sections: &[(&str, &str, String)]) -> String {
    let (mut links, mut body) = (String::new(), String::new());
    for (id, title, content) in sections {
        links += &format!(r##"<a href="#{id}">{title}</a>"##);
        body += &format!("<section id=\"{id}\"><h2>{title}</h2>\n{content}</section>\n");
    }
    let content = format!("<nav>{links}</nav>\n{}\n{body}", facts(results));
    document("Comparison of automata learners", &content)
}

/// A whole page, with its title as the heading.
pub(crate) fn document(title: &str, content: &str) -> String {
    let layout = include_str!("page.css");
    format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}{layout}</style></head>
<body><main><h1>{title}</h1>{content}</main></body></html>
"#
    )
}

fn facts(results: &Results) -> String {
    let rows = results.rows();
    let distinct = |of: fn(&Row) -> String| rows.iter().map(of).collect::<BTreeSet<_>>().len();
    let fact = |count: usize, noun: &str| {
        let class = if noun == "failure" && count > 0 { "card bad" } else { "card" };
        let plural = if count == 1 { "" } else { "s" };
        format!(r#"<div class="{class}"><b>{count}</b> {noun}{plural}</div>"#)
    };
    let facts = [
        fact(distinct(|row| row.model.clone()), "model"),
        fact(distinct(|row| row.learner.clone()), "learner"),
        fact(distinct(|row| row.oracle.clone()), "oracle"),
        fact(distinct(|row| row.seed.to_string()), "seed"),
        fact(rows.len(), "run"),
        fact(rows.iter().filter(|row| row.failed()).count(), "failure"),
    ];
    let mut html = format!(r#"<div class="facts">{}</div>"#, facts.concat());
    let mut notice = |text: &str| html += &format!(r#"<p class="card notice">{text}</p>"#);
    let planned = results.manifest.runs.len();
    if rows.len() < planned {
        notice(&format!(
            "This is a part of the grid: {} of its {planned} runs. The means may cover different \
             models and seeds, and so may not compare.",
            rows.len()
        ));
    } else if results.left_out().len() > 0 {
        notice("Some oracles do not apply to all models, so their means cover only the others.");
    }
    if results.releases().len() > 1 {
        notice("These runs were made by different releases, whose costs may differ.");
    }
    html
}

fn ranking(chart: &str, series: &[Series<'_>]) -> String {
    let line = |Series { standing, .. }: &Series<'_>| {
        let Standing { ratio, lowest, highest, models, runs, failures, seconds, .. } = standing;
        let class = if *failures > 0 { "bad" } else { "" };
        format!(
            "<tr><td>{}<td>{ratio:.2}×<td>{lowest:.2}–{highest:.2}<td>{models}\
             <td class=\"{class}\">{failures}/{runs}<td>{seconds:.2}\n",
            Text(&standing.name())
        )
    };
    format!(
        r#"<p>Cost against the best on each model, as a geometric mean on a log scale; lower is better. The band is its
range over seeds, and ✗ counts failed runs.</p>
<div class="card">{chart}</div>
<div class="card scroll" tabindex="0"><table><thead><tr><th>learner + oracle<th>against the best<th>over seeds
<th>models<th>failed<th>seconds<tbody>
{}</table></div>"#,
        series.iter().map(line).collect::<String>()
    )
}

fn cost_by_size(keys: &str, samples: &[Sample<'_>]) -> String {
    let oracles: BTreeSet<_> =
        samples.iter().map(|sample| &sample.series.standing.oracle).collect();
    let panel = |oracle: &String| {
        let chart = charts::cost_by_size(oracle, samples).inline();
        format!("<div class=\"card\"><h3>Cost with {}</h3>{chart}</div>\n", Text(oracle))
    };
    format!(
        r#"<p>Both scales are logarithmic. A dot is a model, and hollow if a run on it failed; a line is a
least-squares fit.</p><p>{keys}</p><div class="cards wide">{}</div>"#,
        oracles.into_iter().map(panel).collect::<String>()
    )
}

fn cost_per_model<'a>(samples: impl Iterator<Item = Sample<'a>>) -> String {
    let mut models = BTreeMap::<_, Vec<_>>::new();
    samples.for_each(|sample| models.entry(&sample.rows[0].model).or_default().push(sample));
    let card = |(model, samples): (&String, Vec<Sample<'_>>)| {
        let Row { target_states, inputs, registers, encoding, .. } = samples[0].rows[0];
        let alphabet = match encoding.is_empty() && *registers == 0 {
            true => format!("inputs: {inputs}"),
            false => format!("labels: {inputs}, registers: {registers}"),
        };
        format!(
            "<div class=\"card\"><h3>{}<br><small>states: {target_states}, {alphabet}</small></h3>{}</div>\n",
            Text(model),
            charts::cost_on_model(model, &samples).inline()
        )
    };
    format!(
        r#"<p>What the runs spent, as a geometric mean over seeds. Each model has its own linear
scale.</p><p>{}{}</p><div class="cards">{}</div>"#,
        key("learning", "learning"),
        key("testing", "testing"),
        models.into_iter().map(card).collect::<String>()
    )
}

fn failures(results: &Results) -> String {
    let failure =
        |row: &Row| format!("{}: {} at cost {} ({})", row.run(), row.outcome, row.cost, row.detail);
    let lists = [
        list("Failed runs", results.rows().iter().filter(|row| row.failed()).map(failure)),
        list("Skipped files", results.skipped()),
        list("Left out, as they do not apply", results.left_out()),
        list("Missing runs", results.missing()),
        list("Doubled runs, of which the first counts", results.doubled()),
        list("Rows of other grids, which do not count", results.unplanned().iter().map(Row::run)),
    ];
    match lists.concat() {
        lists if lists.is_empty() => "<p>None: every run learned its target exactly.</p>".into(),
        lists => format!("<p>All that did not end with the right model.</p>{lists}"),
    }
}

/// Nothing if there are no items, and folded if there are many.
fn list(title: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    let item = |item| format!("<li>{}\n", Text(&format!("{item}")));
    let items: Vec<_> = items.into_iter().map(item).collect();
    let (count, open) = (items.len(), if items.len() <= 100 { " open" } else { "" });
    match count {
        0 => String::new(),
        _ => format!(
            r#"<details class="card"{open}><summary>{title}: {count}</summary><ul>{}</ul></details>"#,
            items.concat()
        ),
    }
}

fn method(results: &Results) -> String {
    let stopping = match results.has_no_reference() {
        true => {
            "<b>Each run stops by itself,</b> once its hypothesis passes the oracle's tests, as on a real \
             system. Only then is the learned model compared with the target."
        }
        false => {
            "<b>Each target is its own reference.</b> A testing oracle never sees it, but tests until the \
             hypothesis is right, so no run pays for a last round of tests that finds nothing. An exact \
             oracle needs no search, and so shows the cost of learning alone. After the run, the learned \
             model is compared with the target once more."
        }
    };
    format!(
        r#"<p>How these figures came about. Each run is a row of <code>results.csv</code>.</p><div class="card"><ul>
<li><b>Cost</b> is the queries that reached the system plus their symbols, learning and testing together.
Answers from the cache are free. It does not depend on the machine; seconds and time-outs do.
<li>{stopping}
<li><b>The ranking</b> takes the geometric mean of cost over seeds, divides it by the lowest such mean on
that model, and takes the geometric mean of these ratios over models. The range is that of the same figure on
each seed alone.
<li><b>A failed run stays in every mean.</b> The ranking charges it {FAILURE_PENALTY} times the most that any run
spent on its model. The other charts show what it had spent when it ended, and mark it.
<li><b>Options:</b> <code>{}</code>. <b>Release:</b> autolearn {}.
</ul></div>"#,
        Text(&results.manifest.options),
        Text(&results.releases().join(", "))
    )
}
