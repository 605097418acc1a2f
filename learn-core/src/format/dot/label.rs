//! The text on a state or an edge, with its escapes still in it.

use std::borrow::Cow;

use super::escapes::{
    EMPTY, escape, hide_marker, offsets_of, plain_chars, slash_in, spaced_slashes, unescape,
};

/// The text on a state or an edge of a DOT graph.
///
/// A label remembers which characters are escaped, and those never separate. So cut a label into
/// its parts first and take their [`text`](Self::text) last, and build one the other way round.
///
/// ```
/// use learn_core::format::Label;
///
/// let label = Label::of("a:b").hiding(&[':']).then(":", &Label::of("0.5"));
/// let (input, probability) = label.split_once(':').expect("the one colon that is not hidden");
/// assert_eq!([input.text(), probability.text()], ["a:b", "0.5"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label<'t>(pub(in crate::format) Cow<'t, str>);

impl Label<'static> {
    /// The label whose [`text`](Self::text) is exactly this symbol.
    pub fn of(symbol: &str) -> Self {
        Self::escaped(hide_marker(escape(symbol)))
    }

    /// `input/output`, spelled so that [`input_output`](Self::input_output) reads both back.
    pub fn mealy(input: &str, output: &str) -> Self {
        Self::around_slash(&Self::of(input).0, &Self::of(output).0)
    }

    /// Like [`mealy`](Self::mealy), for symbols that are escaped already.
    pub(in crate::format) fn around_slash(input: &str, output: &str) -> Self {
        Self::escaped(if input.contains('/') {
            // Spaces single out the slash that separates.
            format!("{} / {output}", input.replace(" /", " &#47;"))
        } else if output == EMPTY {
            // AutomataLib finds no input either if the slash comes last.
            format!("{input}/ ")
        } else if spaced_slashes(output).next().is_some() {
            format!("{input}/{}", output.replace(" /", " &#47;"))
        } else {
            // AALpy cuts at the first slash, and would keep spaces beside it.
            format!("{input}/{output}")
        })
    }
}

impl<'t> Label<'t> {
    pub(in crate::format) fn escaped(text: impl Into<Cow<'t, str>>) -> Self {
        Self(text.into())
    }

    /// The symbol that the label stands for, without the space around it.
    pub fn text(&self) -> String {
        unescape(&self.0)
    }

    /// Whether the label is blank. That of the empty symbol is not.
    pub fn is_empty(&self) -> bool {
        self.0.trim().is_empty()
    }

    /// Its lines, none of them blank.
    pub fn lines(&self) -> impl Iterator<Item = Label<'_>> {
        self.0.lines().map(Label::escaped).filter(|line| !line.is_empty())
    }

    /// The parts before and after the first separator.
    pub fn split_once(&self, separator: char) -> Option<(Label<'_>, Label<'_>)> {
        offsets_of(&self.0, separator).next().map(|offset| self.around(offset, separator))
    }

    /// The parts before and after the last separator.
    pub fn rsplit_once(&self, separator: char) -> Option<(Label<'_>, Label<'_>)> {
        offsets_of(&self.0, separator).last().map(|offset| self.around(offset, separator))
    }

    /// The parts of `input/output`: around the first slash with spaces beside it, or else the first.
    pub fn input_output(&self) -> Option<(Label<'_>, Label<'_>)> {
        slash_in(&self.0).map(|offset| self.around(offset, '/'))
    }

    /// The label with these characters escaped, so that they separate nothing.
    pub fn hiding(&self, separators: &[char]) -> Label<'static> {
        let (mut text, mut copied) = (String::new(), 0);
        for (offset, c) in plain_chars(&self.0).filter(|(_, c)| separators.contains(c)) {
            text += &format!("{}&#{};", &self.0[copied..offset], u32::from(c));
            copied = offset + c.len_utf8();
        }
        Label::escaped(text + &self.0[copied..])
    }

    /// This label, a separator such as `":"`, `" / "` or `"\n"`, and the next label.
    pub fn then(&self, separator: &str, next: &Label) -> Label<'static> {
        let separator = separator.replace('\\', r"\\").replace('"', "&quot;");
        Label::escaped(format!("{}{separator}{}", self.0, next.0))
    }

    fn around(&self, offset: usize, separator: char) -> (Label<'_>, Label<'_>) {
        let (before, after) = (&self.0[..offset], &self.0[offset + separator.len_utf8()..]);
        (Label::escaped(before.trim()), Label::escaped(after.trim()))
    }
}
