//! Ranks learners and oracles by the geometric mean of their cost against the best.
//!
//! Only that mean makes the order independent of what costs are divided by (Fleming and Wallace,
//! 1986). Invariant: every row counts, and a failure is never cheaper than a success.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{Results, Row};

/// A failed run is charged this many times the most that any run spent on its model.
pub(crate) const FAILURE_PENALTY: f64 = 2.0;

/// The place of a learner with an oracle in [`Results::ranking`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// The learner's name.
    pub learner: String,
    /// The oracle's name.
    pub oracle: String,
    /// The encoding that it used on session targets, if the grid compares several.
    pub encoding: Option<String>,
    /// The geometric mean over models of its cost, divided by that of the best on each model.
    pub ratio: f64,
    /// The lowest that this mean is on the runs of a single seed.
    pub lowest: f64,
    /// The highest that this mean is on the runs of a single seed.
    pub highest: f64,
    /// The models that it ran on.
    pub models: usize,
    /// Its runs.
    pub runs: usize,
    /// Those that failed. Each is charged twice the most that any run spent on its model.
    pub failures: usize,
    /// What its runs spent, failed ones too, as the geometric mean over seeds and then models.
    pub cost: f64,
    /// The time of all its runs together.
    pub seconds: f64,
}

impl Standing {
    /// The share of its runs that did not fail, from 0 to 1.
    pub fn share_right(&self) -> f64 {
        1.0 - self.failures as f64 / self.runs as f64
    }

    /// Such as `dt + exact`, or `dt + exact (age)`.
    pub fn name(&self) -> String {
        let encoding = self.encoding.as_ref().map(|name| format!(" ({name})"));
        format!("{} + {}{}", self.learner, self.oracle, encoding.unwrap_or_default())
    }
}

/// The rows of one contender, by model.
pub(crate) type Record<'a> = BTreeMap<&'a str, Vec<&'a Row>>;

/// A learner, an oracle and perhaps an encoding.
type Contender<'a> = (&'a str, &'a str, Option<&'a str>);

impl Results {
    /// Each learner with each oracle, the cheapest first. Where runs stopped by themselves, the one
    /// that is right most often is first, and cost settles a tie.
    pub fn ranking(&self) -> Vec<Standing> {
        self.records().into_iter().map(|(standing, _)| standing).collect()
    }

    /// The ranking, with the rows behind each place.
    pub(crate) fn records(&self) -> Vec<(Standing, Record<'_>)> {
        let mut most = BTreeMap::new();
        for row in &self.rows {
            let most = most.entry(row.model.as_str()).or_insert(1);
            *most = row.cost.max(*most);
        }
        let charge = |row: &Row| match row.failed() {
            true => FAILURE_PENALTY * most[row.model.as_str()] as f64,
            false => row.cost.max(1) as f64,
        };
        let contenders = self.contenders();
        let mut best = BTreeMap::new();
        for (&model, rows) in contenders.values().flatten() {
            let best = best.entry(model).or_insert(f64::INFINITY);
            *best = geometric_mean(rows.iter().copied().map(charge)).min(*best);
        }
        let ratio = |row: &Row| charge(row) / best[row.model.as_str()];
        let place = |(contender, record)| (standing(contender, &record, ratio), record);
        let mut places: Vec<_> = contenders.into_iter().map(place).collect();
        let key = |place: &Standing| match self.has_no_reference() {
            true => (-place.share_right(), place.cost),
            false => (place.ratio, 0.0),
        };
        places.sort_by(|(one, _), (other, _)| {
            let (one, other) = (key(one), key(other));
            one.0.total_cmp(&other.0).then(one.1.total_cmp(&other.1))
        });
        places
    }

    /// A run on a plain machine has no encoding, and so counts for each of them.
    fn contenders(&self) -> BTreeMap<Contender<'_>, Record<'_>> {
        let named = self.rows.iter().filter(|row| !row.encoding.is_empty());
        let encodings: BTreeSet<_> = named.map(|row| row.encoding.as_str()).collect();
        let mut contenders = BTreeMap::<_, Record<'_>>::new();
        for row in &self.rows {
            let variants: Vec<_> = match row.encoding.as_str() {
                _ if encodings.len() < 2 => vec![None],
                "" => encodings.iter().copied().map(Some).collect(),
                own => vec![Some(own)],
            };
            for encoding in variants {
                let record = contenders.entry((&*row.learner, &*row.oracle, encoding)).or_default();
                record.entry(&row.model).or_default().push(row);
            }
        }
        contenders
    }
}

fn standing(
    contender: Contender<'_>,
    record: &Record<'_>,
    ratio: impl Fn(&Row) -> f64,
) -> Standing {
    let mean = |rows: &Vec<&Row>| geometric_mean(rows.iter().map(|row| ratio(row)));
    let rows = || record.values().flatten().copied();
    let mut by_seed = BTreeMap::<_, Vec<_>>::new();
    rows().for_each(|row| by_seed.entry(row.seed).or_default().push(row));
    let (learner, oracle, encoding) = contender;
    Standing {
        learner: learner.to_owned(),
        oracle: oracle.to_owned(),
        encoding: encoding.map(str::to_owned),
        ratio: geometric_mean(record.values().map(mean)),
        lowest: by_seed.values().map(mean).fold(f64::INFINITY, f64::min),
        highest: by_seed.values().map(mean).fold(0.0, f64::max),
        models: record.len(),
        runs: rows().count(),
        failures: rows().filter(|row| row.failed()).count(),
        cost: geometric_mean(record.values().map(|rows| mean_cost(rows))),
        seconds: rows().map(|row| row.seconds).sum(),
    }
}

pub(crate) fn mean_cost(rows: &[&Row]) -> f64 {
    geometric_mean(rows.iter().map(|row| row.cost.max(1) as f64))
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}
