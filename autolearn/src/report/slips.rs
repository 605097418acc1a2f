//! The wrong replies of a run, in a few lines.

use learn_core::format::cite;
use learn_core::{Confusion, Slips};
use serde_json::{Value, json};

use super::Row;
use crate::text::{count, grouped};

const CONFUSIONS_SHOWN: usize = 3;
const CONFUSIONS_IN_JSON: usize = 20;

pub(super) fn rows(slips: &Slips) -> Vec<Row> {
    let replies = count(slips.replies.max(slips.count), "reply");
    let rate = match slips.count {
        0 => format!("none seen in {replies}"),
        wrong => format!("{} in {replies} ({:.2}%)", grouped(wrong), 100.0 * slips.rate()),
    };
    let confusion = |Confusion { wrong, right, count: times, .. }: &Confusion| {
        format!("{} in place of {}, {}", cite(wrong), cite(right), count(*times, "time"))
    };
    let details =
        slips.confusions.iter().take(CONFUSIONS_SHOWN).map(confusion).chain(advice(slips));
    [("slips", rate)].into_iter().chain(details.map(|detail| ("", detail))).collect()
}

pub(super) fn json(slips: &Slips) -> Value {
    let confusion = |c: &Confusion| json!({ "wrong": c.wrong, "right": c.right, "count": c.count });
    json!({
        "count": slips.count,
        "replies": slips.replies,
        "rate": slips.rate(),
        "confusions": Vec::from_iter(slips.confusions.iter().take(CONFUSIONS_IN_JSON).map(confusion)),
        "advice": advice(slips),
    })
}

fn advice(slips: &Slips) -> Option<String> {
    let loser = cite(slips.usual_loser()?);
    Some(format!(
        "{loser} is usually the wrong one; if it means a late reply, give the adapter a longer timeout"
    ))
}
