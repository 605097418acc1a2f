//! The plot of accuracy against sample size, and a page with one for each model.

use std::path::{Path, PathBuf};

use learn_core::format::write_whole;
use learn_core::{Alphabet, Result};

use super::{Curves, SampleGrid};
use crate::report::figure::{Figure, LogScale, Text, short};
use crate::report::{COLOURS, document};

const TOP: f64 = 10.0;
const BOTTOM: f64 = 250.0;
const KEY_ROW: usize = 20;

pub(super) fn write(curves: &Curves, folder: &Path) -> Result<[PathBuf; 2]> {
    let paths = ["accuracy.svg", "accuracy.html"].map(|name| folder.join(name));
    write_whole(&paths[0], plot(curves, None).standalone())?;
    write_whole(&paths[1], page(curves))?;
    Ok(paths)
}

/// The means on one model, or on all.
fn plot(curves: &Curves, model: Option<&str>) -> Figure {
    let scale = LogScale::rounded(curves.sizes.iter().map(|&size| size as f64));
    let height = |accuracy: f64| BOTTOM - (BOTTOM - TOP) * accuracy;
    let title = format!(
        "New traces predicted, against sample size: {}",
        model.unwrap_or("mean of all models")
    );
    let keys = BOTTOM as usize + 54;
    let mut figure = Figure::new(title, 5, 3, keys + KEY_ROW * curves.learners.len());
    for &size in &scale.ticks {
        figure.line("rule", (scale.percent(size), TOP), (scale.percent(size), BOTTOM));
        figure.caption((scale.percent(size), BOTTOM + 14.0), &short(size));
    }
    for percent in [0, 25, 50, 75, 100] {
        let y = height(f64::from(percent) / 100.0);
        figure.line("rule", (0.0, y), (100.0, y));
        figure.label("soft", y, &format!("{percent}%"));
    }
    figure.caption((50.0, BOTTOM + 34.0), "traces in the sample");
    for (index, learner) in curves.learners.iter().enumerate() {
        let (colour, mut last) = (format!("c{}", index % COLOURS), None);
        for &size in &curves.sizes {
            let Some(accuracy) = curves.mean_on(model, learner, size) else { continue };
            let point = (scale.percent(size as f64), height(accuracy));
            if let Some(before) = last.replace(point) {
                figure.line(&format!("trend {colour}"), before, point);
            }
            figure.dot(
                &colour,
                point,
                &format!("{learner}, {size} traces: {:.1}%", 100.0 * accuracy),
            );
        }
        let key = (keys + KEY_ROW * index) as f64;
        figure.dot(&colour, (0.0, key), learner);
        figure.note((1.0, key), learner);
    }
    figure
}

fn page(curves: &Curves) -> String {
    let models: Alphabet<_> = curves.rows.iter().map(|row| row.model.as_str()).collect();
    let section = |model: Option<&str>| {
        let (title, plot) = (Text(model.unwrap_or("All models")), plot(curves, model).inline());
        format!("<section><h2>{title}</h2><div class=\"card\">{plot}</div></section>\n")
    };
    let sections: String =
        [None].into_iter().chain(models.iter().copied().map(Some)).map(section).collect();
    let failures = curves.rows.iter().filter_map(|row| {
        Some(format!(
            "{} on {} traces of {}: {}",
            row.learner,
            row.traces,
            row.model,
            row.failure.as_ref()?
        ))
    });
    let skipped = curves.skipped.iter().map(|target| format!("skipped {target}"));
    let notices: String = skipped
        .chain(failures)
        .map(|text| format!("<p class=\"card notice\">{}</p>", Text(&text)))
        .collect();
    let tests = SampleGrid::TEST_TRACES;
    let content = format!(
        "<p>Each learner gets the same random logs of each model. Accuracy is the share of {tests} new \
         traces of which its model predicts every output, as a mean over seeds.</p>\n{sections}{notices}"
    );
    document("Comparison of passive learners", &content)
}
