//! A parsed graph: its nodes and edges, with the meaning of the attributes that automata use.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::attribute_lists::{AttributeLists, ListId};
use super::escapes::{break_lines, is_one_of};
use super::html;

/// An identifier as the file spells it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::format) struct Id<'a> {
    pub text: Cow<'a, str>,
    pub is_html: bool,
}

impl Id<'_> {
    pub(in crate::format) fn owned(&self) -> Id<'static> {
        Id { text: self.text.to_string().into(), is_html: self.is_html }
    }

    /// The text with `\n` between its lines, trimmed, none blank, and its other escapes still in it.
    pub(in crate::format) fn lines(&self) -> String {
        // This reference is how people pad a label.
        let text = self.text.replace("&nbsp;", " ");
        tidy(&if self.is_html { html::flatten(&text) } else { break_lines(&text) })
    }
}

/// A position in [`Syntax::labels`]. Large models repeat few labels, so each is examined once.
pub(in crate::format) type LabelId = u32;

/// The label of an edge that has none.
pub(in crate::format) const NO_LABEL: LabelId = 0;

#[derive(Default)]
pub(in crate::format) struct Syntax<'a> {
    /// In the order of their first mention.
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub invisible_edges: Vec<Edge>,
    pub labels: IndexSet<Id<'a>, FxBuildHasher>,
    pub is_strict: bool,
    /// The attributes of the graph itself.
    pub own: IndexMap<Box<str>, Id<'static>, FxBuildHasher>,
    pub lists: AttributeLists,
}

pub(in crate::format) struct Node {
    pub name: Box<str>,
    pub line: u32,
    pub attributes: Attributes,
    /// All its attributes but the label, as the file spells them.
    pub written: Option<ListId>,
}

#[derive(Clone, Copy)]
pub(in crate::format) struct Edge {
    pub from: u32,
    pub to: u32,
    pub label: LabelId,
    pub line: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Shape {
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
pub(in crate::format) enum Direction {
    Forward,
    Back,
    Both,
}

#[derive(Clone, Copy, Default)]
pub(in crate::format) struct Style {
    pub is_invisible: bool,
    pub is_bold: bool,
    pub is_filled: bool,
}

/// Each is `None` until the file sets it.
#[derive(Clone, Copy, Default)]
pub(in crate::format) struct Attributes {
    pub label: Option<LabelId>,
    /// A label beside the node or edge.
    pub side_label: Option<LabelId>,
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
    pub(in crate::format) fn over(self, defaults: Self) -> Self {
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

    pub(in crate::format) fn style(&self) -> Style {
        self.style.unwrap_or_default()
    }
}

impl<'a> Syntax<'a> {
    pub(in crate::format) fn new() -> Self {
        let mut graph = Self::default();
        graph.labels.insert(Id { text: "".into(), is_html: false });
        graph
    }

    /// Records `name=value` in `attributes`, if it is of interest.
    pub(in crate::format) fn set(
        &mut self,
        attributes: &mut Attributes,
        name: &str,
        value: Id<'a>,
    ) {
        let text = value.text.trim();
        let is_any = |names: &[&str]| is_one_of(text, names);
        match name {
            "label" => attributes.label = Some(self.labels.insert_full(value).0 as LabelId),
            "xlabel" | "taillabel" | "headlabel" | "output" => {
                attributes.side_label = Some(self.labels.insert_full(value).0 as LabelId);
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
    pub(in crate::format) fn set_own(&mut self, name: &str, value: &Id) {
        self.own.insert(name.into(), value.owned());
    }
}

impl Node {
    pub(in crate::format) fn accepts(&self) -> bool {
        let Attributes { shape, outlines, is_accepting, .. } = self.attributes;
        is_accepting.unwrap_or(outlines.map_or(shape == Some(Shape::Doubled), |count| count > 1))
    }
}

/// The lines of a text, trimmed and without the blank ones.
pub(in crate::format) fn tidy(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}
