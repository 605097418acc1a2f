//! For runs that stop by themselves: how often each learner and oracle ends right, against its cost.

use super::charts::Series;
use super::figure::{Figure, LogScale, Text, short};
use crate::Standing;

const TOP: f64 = 14.0;
const BOTTOM: f64 = 274.0;

/// What a name needs to stay clear of the next: pixels down, and percent of the plot across.
const NAME_SPACE: (f64, f64) = (15.0, 32.0);

pub(super) fn chart(series: &[Series<'_>]) -> Figure {
    let standings = || series.iter().map(|series| series.standing);
    let costs = standings().flat_map(|place| [place.cost / 1.2, place.cost * 1.2]);
    let costs = LogScale::rounded(costs);
    let worst = standings().map(|place| 100.0 * place.share_right()).fold(100.0, f64::min);
    let step = [1.0, 2.0, 5.0, 10.0].into_iter().find(|step| 100.0 - 5.0 * step <= worst);
    let step = step.unwrap_or(20.0);
    let height = |percent: f64| TOP + (BOTTOM - TOP) * (100.0 - percent) / (5.0 * step);

    let title = "Runs that stop by themselves: how many end right, and at what cost";
    let mut figure = Figure::new(title.into(), 5, 2, BOTTOM as usize + 46);
    for &cost in &costs.ticks {
        let x = costs.percent(cost);
        figure.line("rule", (x, TOP), (x, BOTTOM));
        figure.caption((x, BOTTOM + 16.0), &short(cost));
    }
    for percent in (0..=5).map(|line| 100.0 - step * f64::from(line)) {
        figure.line("rule", (0.0, height(percent)), (100.0, height(percent)));
        figure.label("soft", height(percent), &format!("{percent}%"));
    }
    figure.caption((50.0, BOTTOM + 36.0), "cost of a run, on a log scale");

    let mut names: Vec<(f64, f64)> = Vec::new();
    for Series { standing, colour } in series {
        let (x, y) = (costs.percent(standing.cost), height(100.0 * standing.share_right()));
        let is_taken = |at: f64| {
            names
                .iter()
                .any(|&(u, v)| (at - v).abs() < NAME_SPACE.0 && (x - u).abs() < NAME_SPACE.1)
        };
        let away = if y > (TOP + BOTTOM) / 2.0 { -NAME_SPACE.0 } else { NAME_SPACE.0 };
        let free = (1..).map(|line| y + away * f64::from(line)).find(|&at| !is_taken(at));
        let name_at = (x, free.unwrap_or(y));
        names.push(name_at);
        figure.line(colour, (x, y), name_at);
        figure.dot(colour, (x, y), &format!("{} at {}", right(standing), short(standing.cost)));
        figure.note(name_at, &standing.name());
    }
    figure
}

pub(super) fn section(chart: &Figure, series: &[Series<'_>]) -> String {
    let line = |Series { standing, .. }: &Series<'_>| {
        let (name, cost, models) = (standing.name(), short(standing.cost), standing.models);
        format!("<tr><td>{}<td>{}<td>{cost}<td>{models}\n", Text(&name), right(standing))
    };
    format!(
        r#"<p>No run saw a reference: each stopped by its oracle's own rule, and was judged afterwards. Cost is the
geometric mean of what the runs spent, right or wrong. Up and to the left is better.</p>
<div class="card">{}</div>
<div class="card scroll" tabindex="0"><table><thead><tr><th>learner + oracle<th>runs that end right<th>cost<th>models<tbody>
{}</table></div>"#,
        chart.inline(),
        series.iter().map(line).collect::<String>()
    )
}

fn right(standing: &Standing) -> String {
    let (runs, percent) = (standing.runs, 100.0 * standing.share_right());
    format!("{} of {runs} ({percent:.1}%)", runs - standing.failures)
}
