//! The names in RALib's XML, and ways through its elements.

use learn_core::format::FileError;
use roxmltree::{Document, Node};

use super::Result;
use crate::interface::Type;

pub(super) const ROOT: &str = "register-automaton";
pub(super) const FRESH: &str = "__fresh__";

/// Our additions, which RALib passes over: an attribute of the root, and the name of a location.
pub(super) const BOUND: &str = "max-registers";
pub(super) const BEYOND: &str = "beyond_the_bound";

pub(super) fn recognizes(text: &str) -> bool {
    text.trim_start().starts_with('<') && text.contains(&format!("<{ROOT}"))
}

pub(super) fn parse(text: &str) -> Result<Document<'_>> {
    Document::parse(text).map_err(|error| {
        let (place, message) = (error.pos(), error.to_string().replace(char::is_control, " "));
        let cause: String =
            message.replace(&format!(" at {place}"), "").chars().take(200).collect();
        let located =
            FileError::new(format!("not well-formed XML: {cause}")).on_line(place.row as usize);
        located.in_column(place.col as usize).caused_by(error)
    })
}

/// The elements at the end of a path of tag names.
pub(super) fn below<'x>(node: Node<'x, 'x>, path: &[&str]) -> Vec<Node<'x, 'x>> {
    path.iter().fold(vec![node], |nodes, &tag| {
        nodes.iter().flat_map(Node::children).filter(|child| child.has_tag_name(tag)).collect()
    })
}

pub(super) fn attribute<'x>(node: Node<'x, 'x>, name: &str) -> Result<&'x str> {
    node.attribute(name).ok_or_else(|| {
        at(node, format!("<{}> lacks the attribute `{name}`", node.tag_name().name()))
    })
}

pub(super) fn listed<'x>(transition: Node<'x, 'x>) -> Option<Vec<&'x str>> {
    let names = transition.attribute("params").filter(|names| !names.trim().is_empty())?;
    Some(names.split(',').map(str::trim).collect())
}

pub(super) fn type_of(node: Node) -> Type {
    node.attribute("type").map(String::from)
}

pub(super) fn text_of(node: Node) -> String {
    String::from_iter(node.children().filter(Node::is_text).filter_map(|own| own.text()))
        .trim()
        .to_owned()
}

pub(super) fn at(node: Node, cause: impl std::fmt::Display) -> FileError {
    FileError::new(cause).at(node.document().input_text(), node.range().start)
}
