//! A test's report as JUnit XML, which CI servers display.

use super::Report;
use crate::text::printable;

/// One suite with one case, named `name`, from the report of a test or of a failure. A difference is
/// a `failure`. A system that failed, or a budget that ended first, is an `error`.
pub fn junit(name: &str, report: &Report) -> String {
    let holds = report.json["holds"].as_bool();
    let (failures, errors) = (u8::from(holds == Some(false)), u8::from(holds.is_none()));
    let seconds = report.json["seconds"].as_f64().unwrap_or_default();
    let (name, text) = (escaped(name), escaped(&report.text));
    let headline = text.lines().next().unwrap_or_default();
    let body = match holds {
        Some(true) => format!("<system-out>{text}</system-out>"),
        Some(false) => format!("<failure message=\"{headline}\">{text}</failure>"),
        None => format!("<error message=\"{headline}\">{text}</error>"),
    };
    let totals =
        format!(r#"tests="1" failures="{failures}" errors="{errors}" time="{seconds:.3}""#);
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {totals}>
  <testsuite name="autolearn" {totals}>
    <testcase classname="autolearn" name="{name}" time="{seconds:.3}">
      {body}
    </testcase>
  </testsuite>
</testsuites>
"#
    )
}

/// XML has no way to hold most control characters, nor U+FFFE and U+FFFF.
fn escaped(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
