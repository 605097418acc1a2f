//! The grammar of DOT, by recursive descent. Only subgraphs recurse, to a limited depth.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::escapes::is_one_of;
use super::lexer::{Lexer, Token};
use super::syntax::{Attributes, Direction, Edge, Id, ListId, NO_LABEL, Node, Style, Syntax};
use crate::format::error::{FileError, Result};
use crate::format::limits;

/// Whether the text starts as a directed graph does.
pub(in crate::format) fn starts_digraph(text: &str) -> bool {
    starts_with_keyword(text, "digraph")
}

pub(in crate::format) fn is_undirected_graph(text: &str) -> bool {
    starts_with_keyword(text, "graph")
}

fn starts_with_keyword(text: &str, keyword: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut word = || if let Ok(Token::Word(word)) = lexer.next() { word } else { "" };
    let first = word();
    is_one_of(if is_one_of(first, &["strict"]) { word() } else { first }, &[keyword])
}

pub(super) fn parse(text: &str) -> Result<Syntax<'_>> {
    let mut lexer = Lexer::new(text);
    let mut parser = Parser {
        token: lexer.next()?,
        lexer,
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
    lexer: Lexer<'a>,
    token: Token<'a>,
    graph: Syntax<'a>,
    numbers: FxHashMap<Cow<'a, str>, u32>,
    subgraphs: FxHashMap<Cow<'a, str>, Defaults>,
    /// The nodes mentioned so far in the current top-level statement.
    mentions: Vec<u32>,
    edge_limit: usize,
}

impl<'a> Parser<'a> {
    fn graph(&mut self) -> Result<()> {
        self.graph.is_strict = self.eat_keyword("strict")?;
        if !self.eat_keyword("digraph")? {
            return Err(self.lexer.unexpected("`digraph`"));
        }
        if self.token != Token::Mark(b'{') {
            self.id("`{`")?;
        }
        self.body(&mut Scope::default())?;
        while self.eat(b';')? {}
        match self.token {
            Token::End => Ok(()),
            _ => Err(self.lexer.unexpected("the file to end after its one graph")),
        }
    }

    fn body(&mut self, scope: &mut Scope) -> Result<()> {
        self.expect(b'{')?;
        while !self.eat(b'}')? {
            if !self.eat(b';')? {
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
        if self.eat_keyword("node")? {
            self.expect_list()?;
            let (attributes, written) = self.node_attributes()?;
            scope.own.node = attributes.over(scope.own.node);
            scope.own.written = self.graph.lists.over(written, scope.own.written);
            scope.written = self.graph.lists.over(written, scope.written);
        } else if self.eat_keyword("edge")? {
            self.expect_list()?;
            scope.own.edge = self.edge_attributes()?.over(scope.own.edge);
        } else if self.eat_keyword("graph")? {
            self.assignments(|graph, name, value| {
                if is_top {
                    graph.set_own(name, &value)
                }
            })?;
        } else if self.starts_subgraph() {
            let line = self.lexer.line();
            let first = self.subgraph(scope)?;
            self.nodes_or_edges(first, line, scope)?;
        } else {
            let line = self.lexer.line();
            let name = self.id("a statement or `}`")?;
            if !self.eat(b'=')? {
                let first = self.node_list(name, line, scope)?;
                return self.nodes_or_edges(first, line, scope);
            }
            let value = self.id("a value")?;
            if is_top {
                self.graph.set_own(&name.text, &value);
            }
        }
        Ok(())
    }

    /// The rest of a statement that starts with `first`.
    fn nodes_or_edges(&mut self, first: Operand, line: u32, scope: &Scope) -> Result<()> {
        let mut targets = Vec::new();
        while self.token == Token::Arrow {
            self.advance()?;
            targets.push(match self.starts_subgraph() {
                true => self.subgraph(scope)?,
                false => {
                    let name = self.id("a node after `->`")?;
                    self.node_list(name, line, scope)?
                }
            });
        }
        if self.token == Token::UndirectedEdge {
            return Err(self.lexer.error("`--` has no direction: a transition is written `->`"));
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
        self.token == Token::Mark(b'{') || self.is_keyword(&["subgraph"])
    }

    fn subgraph(&mut self, outer: &Scope) -> Result<Operand> {
        if outer.depth == limits::NESTING {
            let cause = format!("subgraphs are nested past the limit of {}", limits::NESTING);
            return Err(self.lexer.error(cause));
        }
        let is_named = self.eat_keyword("subgraph")? && self.token != Token::Mark(b'{');
        let name = if is_named { Some(self.id("`{`")?.text) } else { None };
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
            while self.eat(b':')? {
                self.id("a port")?;
            }
            if !self.eat(b',')? {
                let nodes = start..self.mentions.len();
                return Ok(Operand { nodes, is_subgraph: false, is_reopened: false });
            }
            name = self.id("a node after `,`")?.text;
        }
    }

    fn expect_list(&self) -> Result<()> {
        match self.token {
            Token::Mark(b'[') => Ok(()),
            _ => Err(self.lexer.unexpected("`[` after this keyword (quote it to name a state)")),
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
        while self.eat(b'[')? {
            while !self.eat(b']')? {
                let name = self.id("an attribute or `]`")?;
                self.expect(b'=')?;
                let value = self.id("a value")?;
                set(&mut self.graph, &name.text, value);
                while self.eat(b',')? || self.eat(b';')? {}
            }
        }
        Ok(())
    }

    fn id(&mut self, expected: &str) -> Result<Id<'a>> {
        let (text, is_html) = match &mut self.token {
            Token::Word(word) => (Cow::Borrowed(*word), false),
            Token::Quoted(text) => (std::mem::take(text), false),
            Token::Html(text) => (Cow::Borrowed(*text), true),
            _ => return Err(self.lexer.unexpected(expected)),
        };
        self.advance()?;
        Ok(Id { text, is_html })
    }

    fn advance(&mut self) -> Result<()> {
        self.token = self.lexer.next()?;
        Ok(())
    }

    fn eat(&mut self, mark: u8) -> Result<bool> {
        let found = matches!(self.token, Token::Mark(next) if next == mark);
        if found { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        match self.eat(mark)? {
            true => Ok(()),
            false => Err(self.lexer.unexpected(&format!("`{}`", char::from(mark)))),
        }
    }

    fn is_keyword(&self, keywords: &[&str]) -> bool {
        matches!(self.token, Token::Word(word) if is_one_of(word, keywords))
    }

    fn eat_keyword(&mut self, keyword: &str) -> Result<bool> {
        if self.is_keyword(&[keyword]) { self.advance().map(|()| true) } else { Ok(false) }
    }
}
