//! A parsed graph, with only the attributes that can mean something in an automaton.

use std::borrow::Cow;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{escapes, html};

/// An identifier as the file spells it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id<'a> {
    pub text: Cow<'a, str>,
    pub is_html: bool,
}

impl Id<'_> {
    /// The text with `\n` between its lines, and its other escapes still in it.
    pub(super) fn lines(&self) -> String {
        // This reference is how people pad a label.
        let text = self.text.replace("&nbsp;", " ");
        if self.is_html { html::flatten(&text) } else { escapes::break_lines(&text) }
    }
}

/// A position in [`Graph::labels`]. Large models repeat few labels, so each is examined once.
pub(super) type Label = u32;

/// The label of an edge that has none.
pub(super) const NO_LABEL: Label = 0;

#[derive(Default)]
pub(super) struct Graph<'a> {
    /// In the order of their first mention.
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge>,
    pub labels: IndexSet<Id<'a>, FxBuildHasher>,
    pub is_strict: bool,
    /// The graph's `kind` attribute.
    pub kind: Option<Cow<'a, str>>,
    /// The name in the graph's `root` or `initial` attribute.
    pub root: Option<Cow<'a, str>>,
}

pub(super) struct Node<'a> {
    pub name: Cow<'a, str>,
    pub line: u32,
    pub attributes: Attributes,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: u32,
    pub to: u32,
    pub label: Label,
    pub line: u32,
    pub is_invisible: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Doubled,
    Record,
    Point,
    /// Text with no outline.
    Bare,
    Note,
    Other,
}

/// Where an edge's arrowheads are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Back,
    Both,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub is_invisible: bool,
    pub is_bold: bool,
    pub is_filled: bool,
}

/// Each is `None` until the file sets it.
#[derive(Clone, Copy, Default)]
pub(super) struct Attributes {
    pub label: Option<Label>,
    /// A label beside the node or edge.
    pub side_label: Option<Label>,
    pub shape: Option<Shape>,
    pub style: Option<Style>,
    pub outlines: Option<u8>,
    pub direction: Option<Direction>,
    pub is_red: Option<bool>,
    pub is_initial: Option<bool>,
    pub is_accepting: Option<bool>,
}

impl Attributes {
    /// These attributes, with `defaults` for those not set.
    pub(super) fn over(self, defaults: Self) -> Self {
        Self {
            label: self.label.or(defaults.label),
            side_label: self.side_label.or(defaults.side_label),
            shape: self.shape.or(defaults.shape),
            style: self.style.or(defaults.style),
            outlines: self.outlines.or(defaults.outlines),
            direction: self.direction.or(defaults.direction),
            is_red: self.is_red.or(defaults.is_red),
            is_initial: self.is_initial.or(defaults.is_initial),
            is_accepting: self.is_accepting.or(defaults.is_accepting),
        }
    }

    pub(super) fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }
}

impl<'a> Graph<'a> {
    pub(super) fn new() -> Self {
        let mut graph = Self::default();
        graph.labels.insert(Id { text: "".into(), is_html: false });
        graph
    }

    /// Records `name=value` in `attributes`, if it is of interest.
    pub(super) fn set(&mut self, attributes: &mut Attributes, name: &str, value: Id<'a>) {
        let text = value.text.trim();
        let is_any = |names: &[&str]| is_one_of(text, names);
        match name {
            "label" => attributes.label = Some(self.labels.insert_full(value).0 as Label),
            "xlabel" | "taillabel" | "headlabel" | "output" => {
                attributes.side_label = Some(self.labels.insert_full(value).0 as Label);
            }
            "shape" => {
                attributes.shape = Some(match () {
                    () if is_any(&["doublecircle", "doubleoctagon"]) => Shape::Doubled,
                    () if is_any(&["record", "Mrecord"]) => Shape::Record,
                    () if is_any(&["point"]) => Shape::Point,
                    () if is_any(&["none", "plaintext", "plain"]) => Shape::Bare,
                    () if is_any(&["note"]) => Shape::Note,
                    () => Shape::Other,
                });
            }
            "style" => {
                attributes.style = Some(Style {
                    is_invisible: text.contains("invis"),
                    is_bold: text.contains("bold"),
                    is_filled: text.contains("filled"),
                });
            }
            "dir" => {
                attributes.direction = Some(match text {
                    "back" => Direction::Back,
                    "both" => Direction::Both,
                    _ => Direction::Forward,
                });
            }
            "peripheries" => attributes.outlines = text.parse().ok(),
            "color" => attributes.is_red = Some(is_any(&["red", "#ff0000"])),
            "root" | "initial" | "start" | "init" | "isInitial" => {
                attributes.is_initial = Some(is_any(&["true", "yes", "1"]));
            }
            "accepting" | "accept" | "final" | "isAccepting" => {
                attributes.is_accepting = Some(is_any(&["true", "yes", "1"]));
            }
            _ => {}
        }
    }

    /// Records an attribute of the graph itself.
    pub(super) fn set_own(&mut self, name: &str, value: Id<'a>) {
        match name {
            "kind" => self.kind = Some(value.text),
            "root" | "initial" => self.root = Some(value.text).filter(|name| !name.is_empty()),
            _ => {}
        }
    }
}

impl Node<'_> {
    pub(super) fn accepts(&self) -> bool {
        let Attributes { shape, outlines, is_accepting, .. } = self.attributes;
        is_accepting.unwrap_or(outlines.map_or(shape == Some(Shape::Doubled), |count| count > 1))
    }
}

/// Whether the text is one of these words, in any case.
pub(super) fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
