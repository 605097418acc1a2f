//! The grammar of DOT, by recursive descent. Only subgraphs recurse, to a limited depth.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::attribute_lists::ListId;
use super::cursor::Cursor;
use super::lexer::Token;
use super::syntax::{Attributes, Direction, Edge, Id, NO_LABEL, Node, Style, Syntax};
use crate::format::error::{FileError, Result};
use crate::format::limits;

pub(super) fn parse(text: &str) -> Result<Syntax<'_>> {
    let mut parser = Parser {
        at: Cursor::new(text)?,
        graph: Syntax::new(),
        numbers: FxHashMap::default(),
        subgraphs: FxHashMap::default(),
        mentions: Vec::new(),
        edge_limit: limits::transitions(text.len()),
    };
    parser.graph()?;
    Ok(parser.graph)
}

/// What `node [...]` and `edge [...]` have set.
#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Attributes,
    written: Option<ListId>,
    edge: Attributes,
}

#[derive(Clone, Copy, Default)]
struct Scope {
    depth: usize,
    inherited: Defaults,
    own: Defaults,
    /// The written attributes of `own`, over those of `inherited`.
    written: Option<ListId>,
}

impl Scope {
    fn defaults(&self) -> Defaults {
        let Self { own, inherited, .. } = self;
        let (node, edge) = (own.node.over(inherited.node), own.edge.over(inherited.edge));
        Defaults { node, edge, written: self.written }
    }
}

/// One end of an edge: a list of nodes, or a subgraph.
struct Operand {
    /// A range of `Parser::mentions`.
    nodes: Range<usize>,
    is_subgraph: bool,
    /// A subgraph named before also has the members it had then, which are not kept.
    is_reopened: bool,
}

struct Parser<'a> {
    at: Cursor<'a>,
    graph: Syntax<'a>,
    numbers: FxHashMap<Cow<'a, str>, u32>,
    subgraphs: FxHashMap<Cow<'a, str>, Defaults>,
    /// The nodes mentioned so far in the current top-level statement.
    mentions: Vec<u32>,
    edge_limit: usize,
}

impl<'a> Parser<'a> {
    fn graph(&mut self) -> Result<()> {
        self.graph.is_strict = self.at.eat_keyword("strict")?;
        if !self.at.eat_keyword("digraph")? {
            return Err(self.at.lexer.unexpected("`digraph`"));
        }
        if self.at.token != Token::Mark(b'{') {
            self.at.id("`{`")?;
        }
        self.body(&mut Scope::default())?;
        while self.at.eat(b';')? {}
        match self.at.token {
            Token::End => Ok(()),
            _ => Err(self.at.lexer.unexpected("the file to end after its one graph")),
        }
    }

    fn body(&mut self, scope: &mut Scope) -> Result<()> {
        self.at.expect(b'{')?;
        while !self.at.eat(b'}')? {
            if !self.at.eat(b';')? {
                self.statement(scope)?;
            }
            if scope.depth == 0 {
                self.mentions.clear();
            }
        }
        Ok(())
    }

    fn statement(&mut self, scope: &mut Scope) -> Result<()> {
        let is_top = scope.depth == 0;
        if self.at.eat_keyword("node")? {
            self.at.expect_list()?;
            let (attributes, written) = self.node_attributes()?;
            scope.own.node = attributes.over(scope.own.node);
            scope.own.written = self.graph.lists.over(written, scope.own.written);
            scope.written = self.graph.lists.over(written, scope.written);
        } else if self.at.eat_keyword("edge")? {
            self.at.expect_list()?;
            scope.own.edge = self.edge_attributes()?.over(scope.own.edge);
        } else if self.at.eat_keyword("graph")? {
            self.assignments(|graph, name, value| {
                if is_top {
                    graph.set_own(name, &value)
                }
            })?;
        } else if self.starts_subgraph() {
            let line = self.at.lexer.line();
            let first = self.subgraph(scope)?;
            self.nodes_or_edges(first, line, scope)?;
        } else {
            let line = self.at.lexer.line();
            let name = self.at.id("a statement or `}`")?;
            if !self.at.eat(b'=')? {
                let first = self.node_list(name, line, scope)?;
                return self.nodes_or_edges(first, line, scope);
            }
            let value = self.at.id("a value")?;
            if is_top {
                self.graph.set_own(&name.text, &value);
            }
        }
        Ok(())
    }

    /// The rest of a statement that starts with `first`.
    fn nodes_or_edges(&mut self, first: Operand, line: u32, scope: &Scope) -> Result<()> {
        let mut targets = Vec::new();
        while self.at.token == Token::Arrow {
            self.at.advance()?;
            targets.push(match self.starts_subgraph() {
                true => self.subgraph(scope)?,
                false => {
                    let name = self.at.id("a node after `->`")?;
                    self.node_list(name, line, scope)?
                }
            });
        }
        if self.at.token == Token::UndirectedEdge {
            return Err(self.at.lexer.error("`--` has no direction: a transition is written `->`"));
        }
        if targets.is_empty() {
            let (attributes, written) = self.node_attributes()?;
            for &number in self.mentions[first.nodes].iter().filter(|_| !first.is_subgraph) {
                let node = &mut self.graph.nodes[number as usize];
                node.attributes = attributes.over(node.attributes);
                node.written = self.graph.lists.over(written, node.written);
            }
            return Ok(());
        }
        let attributes = self.edge_attributes()?.over(scope.defaults().edge);
        let label = attributes.label.filter(|&label| label != NO_LABEL).or(attributes.side_label);
        let edge = Edge { from: 0, to: 0, label: label.unwrap_or(NO_LABEL), line };
        for (tails, heads) in std::iter::once(&first).chain(&targets).zip(&targets) {
            if attributes.direction != Some(Direction::Back) {
                self.connect(tails, heads, edge, attributes.style())?;
            }
            if matches!(attributes.direction, Some(Direction::Back | Direction::Both)) {
                self.connect(heads, tails, edge, attributes.style())?;
            }
        }
        Ok(())
    }

    fn connect(
        &mut self,
        tails: &Operand,
        heads: &Operand,
        edge: Edge,
        style: Style,
    ) -> Result<()> {
        let refusal = |cause| Err(FileError::new(cause).on_line(edge.line as usize));
        if tails.is_reopened || heads.is_reopened {
            return refusal("an edge cannot end at a subgraph that is declared twice".to_owned());
        }
        let Syntax { edges, invisible_edges, .. } = &mut self.graph;
        let (edges, limit) =
            (if style.is_invisible { invisible_edges } else { edges }, self.edge_limit);
        if tails.nodes.len().saturating_mul(heads.nodes.len()) > limit - edges.len() {
            return refusal(format!("edges between groups multiply past the limit of {limit}"));
        }
        for &from in &self.mentions[tails.nodes.clone()] {
            let heads = &self.mentions[heads.nodes.clone()];
            edges.extend(heads.iter().map(|&to| Edge { from, to, ..edge }));
        }
        Ok(())
    }

    fn starts_subgraph(&self) -> bool {
        self.at.token == Token::Mark(b'{') || self.at.is_keyword(&["subgraph"])
    }

    fn subgraph(&mut self, outer: &Scope) -> Result<Operand> {
        if outer.depth == limits::NESTING {
            let cause = format!("subgraphs are nested past the limit of {}", limits::NESTING);
            return Err(self.at.lexer.error(cause));
        }
        let is_named = self.at.eat_keyword("subgraph")? && self.at.token != Token::Mark(b'{');
        let name = if is_named { Some(self.at.id("`{`")?.text) } else { None };
        let earlier = name.as_ref().and_then(|name| self.subgraphs.get(name)).copied();
        let (own, inherited) = (earlier.unwrap_or_default(), outer.defaults());
        let written = self.graph.lists.over(own.written, inherited.written);
        let mut scope = Scope { depth: outer.depth + 1, inherited, own, written };
        let start = self.mentions.len();
        self.body(&mut scope)?;
        self.subgraphs.extend(name.map(|name| (name, scope.own)));
        let nodes = start..self.mentions.len();
        Ok(Operand { nodes, is_subgraph: true, is_reopened: earlier.is_some() })
    }

    /// Nodes apart by commas, each with a port and a compass point that only affect the layout.
    fn node_list(&mut self, first: Id<'a>, line: u32, scope: &Scope) -> Result<Operand> {
        let (start, mut name) = (self.mentions.len(), first.text);
        loop {
            let nodes = &mut self.graph.nodes;
            self.mentions.push(*self.numbers.entry(name).or_insert_with_key(|name| {
                let Defaults { node: attributes, written, .. } = scope.defaults();
                nodes.push(Node { name: (**name).into(), line, attributes, written });
                nodes.len() as u32 - 1
            }));
            while self.at.eat(b':')? {
                self.at.id("a port")?;
            }
            if !self.at.eat(b',')? {
                let nodes = start..self.mentions.len();
                return Ok(Operand { nodes, is_subgraph: false, is_reopened: false });
            }
            name = self.at.id("a node after `,`")?.text;
        }
    }

    fn node_attributes(&mut self) -> Result<(Attributes, Option<ListId>)> {
        let (mut attributes, mut written) = (Attributes::default(), None);
        self.assignments(|graph, name, value| {
            let one = (name != "label").then(|| graph.lists.one(name, &value));
            written = graph.lists.over(one, written);
            graph.set(&mut attributes, name, value);
        })?;
        Ok((attributes, written))
    }

    fn edge_attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        self.assignments(|graph, name, value| graph.set(&mut attributes, name, value))?;
        Ok(attributes)
    }

    /// Any number of lists `[name=value, ...]`.
    fn assignments(&mut self, mut set: impl FnMut(&mut Syntax<'a>, &str, Id<'a>)) -> Result<()> {
        while self.at.eat(b'[')? {
            while !self.at.eat(b']')? {
                let name = self.at.id("an attribute or `]`")?;
                self.at.expect(b'=')?;
                let value = self.at.id("a value")?;
                set(&mut self.graph, &name.text, value);
                while self.at.eat(b',')? || self.at.eat(b';')? {}
            }
        }
        Ok(())
    }
}
