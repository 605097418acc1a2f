//! The three charts: the ranking, the cost on one model, and cost against size.

use super::figure::{Figure, LogScale, short};
use crate::results::mean_cost;
use crate::{Row, Standing};

const ROW: usize = 22;

/// A place in the ranking, with the class that colours it.
pub(super) struct Series<'a> {
    pub(super) standing: &'a Standing,
    pub(super) colour: String,
}

/// The runs of one series on one model, which differ in their seeds.
pub(super) struct Sample<'a> {
    pub(super) series: &'a Series<'a>,
    pub(super) rows: &'a [&'a Row],
}

impl Sample<'_> {
    fn cost(&self) -> f64 {
        mean_cost(self.rows)
    }

    fn size(&self) -> f64 {
        self.rows[0].target_transitions.max(1) as f64
    }

    fn failures(&self) -> usize {
        self.rows.iter().filter(|row| row.failed()).count()
    }

    fn testing_share(&self) -> f64 {
        let testing = |row: &&Row| row.testing_queries as f64 + row.testing_symbols as f64;
        let whole: f64 = self.rows.iter().map(|row| row.cost as f64).sum();
        (self.rows.iter().map(testing).sum::<f64>() / whole.max(1.0)).min(1.0)
    }
}

fn middle(row: usize) -> f64 {
    (row * ROW + ROW / 2) as f64
}

fn widest(texts: impl Iterator<Item = String>) -> usize {
    texts.map(|text| text.chars().count()).max().unwrap_or(0)
}

/// The class and the text of a value that failures may have a part in.
fn marked(value: String, failures: usize) -> (&'static str, String) {
    if failures == 0 { ("", value) } else { ("bad", format!("{value} ✗{failures}")) }
}

pub(super) fn ranking(series: &[Series<'_>]) -> Figure {
    let standings = || series.iter().map(|series| series.standing);
    let value = |standing: &Standing| marked(format!("{:.2}×", standing.ratio), standing.failures);
    let scale =
        LogScale::holding(standings().flat_map(|s| [1.0, s.ratio, s.lowest, s.highest]), 2.0);
    let bottom = series.len() * ROW;
    let mut figure = Figure::new(
        "Cost against the best: geometric mean over models, with its range over seeds".into(),
        widest(standings().map(Standing::name)),
        widest(standings().map(|standing| value(standing).1)) + 1,
        bottom + ROW,
    );
    let best = scale.ticks.iter().position(|&tick| tick >= 1.0).unwrap_or(0);
    for (index, &tick) in scale.ticks.iter().enumerate() {
        let x = scale.percent(tick);
        figure.line("rule", (x, 0.0), (x, bottom as f64));
        // On a phone there is room for four, and that of the best should be one of them.
        if scale.ticks.len() <= 4 || index % 2 == best % 2 {
            figure.caption((x, middle(series.len())), &format!("{tick}×"));
        }
    }
    for (row, Series { standing, colour }) in series.iter().enumerate() {
        let at = |ratio: f64| (scale.percent(ratio), middle(row));
        let Standing { lowest, highest, .. } = standing;
        let (class, text) = value(standing);
        figure.label("", middle(row), &standing.name());
        figure.line("rule", at(1.0), at(standing.ratio));
        figure.line(&format!("spread {colour}"), at(*lowest), at(*highest));
        figure.dot(colour, at(standing.ratio), &format!("{lowest:.2}× to {highest:.2}×"));
        figure.value(class, middle(row), &text);
    }
    figure
}

pub(super) fn cost_on_model(model: &str, samples: &[Sample<'_>]) -> Figure {
    let value = |sample: &Sample<'_>| marked(short(sample.cost()), sample.failures());
    let most = samples.iter().map(Sample::cost).fold(1.0, f64::max);
    let mut figure = Figure::new(
        format!("Cost of learning and testing on {model}"),
        widest(samples.iter().map(|sample| sample.series.standing.name())),
        widest(samples.iter().map(|sample| value(sample).1)).max(5) + 1,
        samples.len() * ROW,
    );
    for (row, sample) in samples.iter().enumerate() {
        let (y, testing) = (middle(row), sample.cost() * sample.testing_share());
        let mut x = 0.0;
        for (phase, cost) in [("learning", sample.cost() - testing), ("testing", testing)] {
            figure.bar(phase, (x, y), 100.0 * cost / most, &format!("{phase}: {cost:.0}"));
            x += 100.0 * cost / most;
        }
        let (class, text) = value(sample);
        figure.label("", y, &sample.series.standing.name());
        figure.value(class, y, &text);
    }
    figure
}

/// The samples of one oracle, on axes that hold those of all, so that the panels compare.
pub(super) fn cost_by_size(oracle: &str, samples: &[Sample<'_>]) -> Figure {
    const TOP: f64 = 10.0;
    const BOTTOM: f64 = 290.0;
    let sizes = LogScale::holding(samples.iter().map(Sample::size), 10.0);
    let costs = LogScale::holding(samples.iter().map(Sample::cost), 10.0);
    let height = |cost| BOTTOM - (BOTTOM - TOP) * costs.percent(cost) / 100.0;
    let mut figure = Figure::new(format!("Cost against size with {oracle}"), 5, 1, 334);
    for &size in &sizes.ticks {
        let x = sizes.percent(size);
        figure.line("rule", (x, TOP), (x, BOTTOM));
        figure.caption((x, BOTTOM + 14.0), &short(size));
    }
    for &cost in &costs.ticks {
        figure.line("rule", (0.0, height(cost)), (100.0, height(cost)));
        figure.label("soft", height(cost), &short(cost));
    }
    figure.caption((50.0, BOTTOM + 34.0), "transitions of the target");
    let point = |sample: &Sample<'_>| (sizes.percent(sample.size()), height(sample.cost()));
    let series = samples.chunk_by(|one, other| std::ptr::eq(one.series, other.series));
    for samples in series.filter(|samples| samples[0].series.standing.oracle == oracle) {
        let Series { standing, colour } = samples[0].series;
        if let Some(ends) = trend(&samples.iter().map(point).collect::<Vec<_>>()) {
            figure.line(&format!("trend {colour}"), ends[0], ends[1]);
        }
        for sample in samples {
            let (_, cost) = marked(short(sample.cost()), sample.failures());
            let tip = format!("{}, {}: {cost}", sample.rows[0].model, standing.name());
            let hollow = if sample.failures() > 0 { " hollow" } else { "" };
            figure.dot(&format!("{colour}{hollow}"), point(sample), &tip);
        }
    }
    figure
}

/// The ends of the least-squares line, if there are enough points for one to mean something.
fn trend(points: &[(f64, f64)]) -> Option<[(f64, f64); 2]> {
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| of(x, y)).sum::<f64>() / points.len() as f64
    };
    let (mid_x, mid_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let variance = mean(&|x, _| (x - mid_x).powi(2));
    let slope = mean(&|x, y| (x - mid_x) * (y - mid_y)) / variance;
    let xs = || points.iter().map(|&(x, _)| x);
    let ends = [xs().reduce(f64::min)?, xs().reduce(f64::max)?];
    (points.len() >= 3 && variance > 1.0).then(|| ends.map(|x| (x, mid_y + slope * (x - mid_x))))
}
