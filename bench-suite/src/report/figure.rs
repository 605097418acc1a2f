//! SVG that stretches with the page while its text keeps its size.
//!
//! Across the plot, positions are percentages; down, and in the margins, they are pixels.

use std::fmt::{self, Display};

/// A user's text, safe in an element or a quoted attribute of HTML and SVG.
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' | '>' | '&' | '"' | '\'' => write!(f, "&#{};", c as u32),
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => f.write_str("\u{fffd}"),
            _ => write!(f, "{c}"),
        })
    }
}

/// What a character of a label is allowed, in pixels.
const CHARACTER: usize = 7;

/// Longer labels are cut, which leaves room for the plot on a phone.
const LONGEST_LABEL: usize = 24;

pub(crate) struct Figure {
    title: String,
    left: usize,
    right: usize,
    height: usize,
    body: String,
}

impl Figure {
    /// A figure with margins for labels of this many characters at its left and right.
    pub(crate) fn new(title: String, left: usize, right: usize, height: usize) -> Self {
        let margin = |characters: usize| 8 + CHARACTER * characters.min(LONGEST_LABEL);
        Self { title, left: margin(left), right: margin(right), height, body: String::new() }
    }

    pub(crate) fn line(&mut self, class: &str, (x1, y1): (f64, f64), (x2, y2): (f64, f64)) {
        self.body += &format!(
            r#"<line class="{class}" x1="{x1:.2}%" y1="{y1:.1}" x2="{x2:.2}%" y2="{y2:.1}"/>"#
        );
    }

    pub(crate) fn bar(&mut self, class: &str, (x, y): (f64, f64), width: f64, tip: &str) {
        let (top, tip) = (y - 6.0, Text(tip));
        self.body += &format!(
            r#"<rect class="{class}" x="{x:.2}%" y="{top:.1}" width="{width:.2}%" height="12"><title>{tip}</title></rect>"#
        );
    }

    pub(crate) fn dot(&mut self, class: &str, (x, y): (f64, f64), tip: &str) {
        let tip = Text(tip);
        self.body += &format!(
            r#"<circle class="{class}" cx="{x:.2}%" cy="{y:.1}" r="4"><title>{tip}</title></circle>"#
        );
    }

    /// Text centred on a point.
    pub(crate) fn caption(&mut self, (x, y): (f64, f64), text: &str) {
        self.text(&format!(r#"class="soft" x="{x:.2}%" text-anchor="middle""#), y, Text(text));
    }

    /// Text beside a point, on the side that has more room.
    pub(crate) fn note(&mut self, (x, y): (f64, f64), text: &str) {
        let side = if x > 50.0 { r#"dx="-5" text-anchor="end""# } else { r#"dx="5""# };
        self.text(&format!(r#"x="{x:.2}%" {side}"#), y, Text(text));
    }

    /// Text in the left margin.
    pub(crate) fn label(&mut self, class: &str, y: f64, text: &str) {
        let place = format!(r#"class="{class}" x="-8" text-anchor="end""#);
        if text.chars().count() <= LONGEST_LABEL {
            return self.text(&place, y, Text(text));
        }
        // Names in one figure tend to differ at either end.
        let characters: Vec<_> = text.chars().collect();
        let head = String::from_iter(&characters[..LONGEST_LABEL / 2 - 2]);
        let tail = String::from_iter(&characters[characters.len() - LONGEST_LABEL / 2..]);
        let (whole, head, tail) = (Text(text), Text(&head), Text(&tail));
        self.text(&place, y, format_args!("<title>{whole}</title>{head}…{tail}"));
    }

    /// Text in the right margin.
    pub(crate) fn value(&mut self, class: &str, y: f64, text: &str) {
        self.text(&format!(r#"class="{class}" x="100%" dx="8""#), y, Text(text));
    }

    fn text(&mut self, place: &str, middle: f64, markup: impl Display) {
        self.body += &format!(r#"<text {place} y="{:.1}">{markup}</text>"#, middle + 4.0);
    }

    /// For a page that has [`STYLE`].
    pub(crate) fn inline(&self) -> String {
        let (Self { left, right, height, body, .. }, title) = (self, Text(&self.title));
        format!(
            r#"<div class="plot" style="padding:0 {right}px 0 {left}px"><svg role="img" aria-label="{title}" width="100%" height="{height}">{body}</svg></div>"#
        )
    }

    /// A whole file, with its title on top.
    pub(crate) fn standalone(&self) -> String {
        let (Self { left, right, height, body, .. }, title) = (self, Text(&self.title));
        let (x, width, whole) = (left + 16, 688 - left - right, height + 56);
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{title}" width="720" height="{whole}" viewBox="0 0 720 {whole}">
<style>{STYLE}</style>
<rect class="paper" width="720" height="{whole}" rx="8"/><text class="heading" x="16" y="28">{title}</text>
<svg x="{x}" y="44" width="{width}" height="{height}" overflow="visible">{body}</svg>
</svg>
"#
        )
    }
}

/// The colours and fonts of all figures.
pub(super) const STYLE: &str = include_str!("figure.css");

/// A logarithmic axis between two round numbers.
pub(crate) struct LogScale {
    /// The first and the last are its ends.
    pub(crate) ticks: Vec<f64>,
}

impl LogScale {
    /// The tightest that holds these positive values, with a few ticks at powers of `base`.
    pub(crate) fn holding(values: impl Iterator<Item = f64> + Clone, base: f64) -> Self {
        let exponents = values.map(|value| value.log(base));
        // The slack keeps a rounding error from adding a whole step.
        let low = (exponents.clone().reduce(f64::min).unwrap_or(0.0) + 1e-9).floor() as i32;
        let high = (exponents.reduce(f64::max).unwrap_or(0.0) - 1e-9).ceil() as i32;
        let span = (high - low).max(1);
        let stride = (span + 5) / 6;
        let steps = 0..=(span + stride - 1) / stride;
        Self { ticks: steps.map(|step| base.powi(low + step * stride)).collect() }
    }

    /// Like [`holding`](Self::holding) at powers of ten, but a short axis has ticks at 2 and 5 too.
    pub(crate) fn rounded(values: impl Iterator<Item = f64> + Clone) -> Self {
        let decades = Self::holding(values.clone(), 10.0);
        let (low, high) = values.fold((f64::MAX, 0.0), |(l, h), v| (v.min(l), v.max(h)));
        let fine: Vec<_> =
            decades.ticks.iter().flat_map(|t| [1.0, 2.0, 5.0].map(|f| t * f)).collect();
        let first = fine.iter().rposition(|&tick| tick <= low);
        match first.zip(fine.iter().position(|&tick| tick >= high)) {
            Some((first, last)) if (1..=6).contains(&last.saturating_sub(first)) => {
                Self { ticks: fine[first..=last].to_vec() }
            }
            _ => decades,
        }
    }

    /// From 0 at the low end to 100 at the high one.
    pub(crate) fn percent(&self, value: f64) -> f64 {
        let (low, high) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        100.0 * (value / low).ln() / (high / low).ln()
    }
}

/// A count to three digits, such as `980`, `12.3k` or `4M`.
pub(crate) fn short(count: f64) -> String {
    let units = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    let Some((size, unit)) = units.into_iter().find(|(size, _)| count >= size * 0.9995) else {
        return format!("{count:.0}");
    };
    let scale = if count < 10.0 * size {
        100.0
    } else if count < 100.0 * size {
        10.0
    } else {
        1.0
    };
    format!("{}{unit}", (count / size * scale).round() / scale)
}
