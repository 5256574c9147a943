//! The DOT language: nodes and edges, each with the attributes in force where it appears.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::error::{Error, Result, Span, span_of};
use crate::limits::{DRAWN_MOVES, MARKUP_NESTING};
use crate::text::quoted;

/// Only the attributes that bear on an automaton are kept.
const KEPT: [&str; 9] = ["label", "shape", "style", "peripheries", "root", "color", "width", "dir", "xlabel"];

pub(super) type Attributes = Rc<HashMap<String, String>>;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<(String, Attributes)>,
    pub(super) edges: Vec<Edge>,
    indices: HashMap<String, usize>,
}

pub(super) struct Edge {
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) attributes: Attributes,
    pub(super) span: Span,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    graph: Graph,
}

pub(super) fn parse(text: &str) -> Result<Graph> {
    let mut parser = Parser { text, rest: text, graph: Graph::default() };
    parser.keyword("strict");
    if !parser.keyword("digraph") {
        return Err(parser.expected("`digraph`"));
    }
    if !parser.peek("{") {
        parser.id()?;
    }
    parser.block(Defaults::default(), 0)?;
    parser.skip_space();
    if parser.rest.is_empty() { Ok(parser.graph) } else { Err(parser.expected("the end of the file")) }
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '.' || !c.is_ascii() && !c.is_whitespace()
}

impl Parser<'_> {
    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let Some((_, end)) =
                [("//", "\n"), ("#", "\n"), ("/*", "*/")].into_iter().find(|(start, _)| self.rest.starts_with(start))
            else {
                return;
            };
            self.rest = &self.rest[self.rest.find(end).map_or(self.rest.len(), |at| at + end.len())..];
        }
    }

    fn peek(&mut self, symbol: &str) -> bool {
        self.skip_space();
        self.rest.starts_with(symbol)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let is_next = self.peek(symbol);
        self.rest = &self.rest[if is_next { symbol.len() } else { 0 }..];
        is_next
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.skip_space();
        let after = self
            .rest
            .split_at_checked(word.len())
            .filter(|(next, after)| next.eq_ignore_ascii_case(word) && !after.starts_with(is_word));
        after.inspect(|(_, after)| self.rest = after).is_some()
    }

    fn position(&self) -> usize {
        span_of(self.rest, self.text).start
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.split_whitespace().next().map_or("the end of the file".to_owned(), quoted);
        Error::at(self.position()..self.position() + 1, format!("expected {what} in the DOT, but found {found}"))
    }

    fn id(&mut self) -> Result<String> {
        let mut pieces = Vec::new();
        while self.peek("\"") && (pieces.is_empty() || self.text[..self.position()].trim_end().ends_with('+')) {
            let mut escaped = true;
            let end = self.rest.find(|c: char| {
                let closes = c == '"' && !escaped;
                escaped = c == '\\' && !escaped;
                closes
            });
            let end = end.ok_or_else(|| self.expected("a string that is closed"))?;
            pieces.push(self.rest[1..end].replace("\\\n", "").replace("\\\"", "\""));
            self.rest = &self.rest[end + 1..];
            self.eat("+");
        }
        if !pieces.is_empty() {
            return Ok(pieces.concat());
        }
        let (id, length) = if self.peek("<") {
            let mut depth = 0usize;
            let end = self.rest.find(|c: char| {
                depth = depth + usize::from(c == '<') - usize::from(c == '>');
                depth == 0
            });
            let end = end.ok_or_else(|| self.expected("a label that is closed"))?;
            (crate::formats::html::visible_text(&self.rest[1..end]), end + 1)
        } else {
            let sign = usize::from(self.rest.starts_with('-'));
            let length = self.rest[sign..].find(|c| !is_word(c)).unwrap_or(self.rest.len() - sign);
            (
                self.rest[..sign + length].to_owned(),
                if length == 0 { return Err(self.expected("a name")) } else { sign + length },
            )
        };
        self.rest = &self.rest[length..];
        Ok(id)
    }

    /// Adds any `[…]` lists that follow to `attributes`.
    fn attributes(&mut self, attributes: &mut Attributes) -> Result<()> {
        while self.eat("[") {
            while !self.eat("]") {
                let key = self.id()?;
                let value = if self.eat("=") { self.id()? } else { "true".to_owned() };
                if KEPT.contains(&key.as_str()) {
                    Rc::make_mut(attributes).insert(key, crate::text::shorten(&value, 2000));
                }
                _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(())
    }

    /// The statements between braces. Returns the nodes that they mention.
    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Vec<usize>> {
        if depth > MARKUP_NESTING {
            return Err(Error::new(format!("the DOT nests deeper than the limit of {MARKUP_NESTING} levels")));
        }
        if !self.eat("{") {
            return Err(self.expected("`{`"));
        }
        let mut mentioned = Vec::new();
        while !self.eat("}") {
            if self.keyword("node") {
                self.attributes(&mut defaults.node)?;
            } else if self.keyword("edge") {
                self.attributes(&mut defaults.edge)?;
            } else if self.keyword("graph") {
                self.attributes(&mut Attributes::default())?;
            } else if !self.eat(";") {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        Ok(mentioned)
    }

    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>> {
        let (start, before) = (self.position(), self.rest);
        if self.id().is_ok() && self.eat("=") {
            return self.id().map(|_| Vec::new());
        }
        self.rest = before;
        let mut chain = vec![self.endpoints(defaults, depth)?];
        while self.eat("->") {
            chain.push(self.endpoints(defaults, depth)?);
        }
        let mut attributes = if chain.len() > 1 { defaults.edge.clone() } else { Attributes::default() };
        self.attributes(&mut attributes)?;
        for &node in chain[0].iter().filter(|_| chain.len() == 1 && !attributes.is_empty()) {
            Rc::make_mut(&mut self.graph.nodes[node].1)
                .extend(attributes.iter().map(|(key, value)| (key.clone(), value.clone())));
        }
        let span = start..self.position();
        for pair in chain.windows(2) {
            if self.graph.edges.len() + pair[0].len() * pair[1].len() > DRAWN_MOVES {
                return Err(Error::at(span, format!("the graph has more than the limit of {DRAWN_MOVES} edges")));
            }
            for &source in &pair[0] {
                self.graph.edges.extend(pair[1].iter().map(|&target| Edge {
                    source,
                    target,
                    attributes: attributes.clone(),
                    span: span.clone(),
                }));
            }
        }
        Ok(chain.concat())
    }

    /// A subgraph, or nodes with commas between them.
    fn endpoints(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>> {
        if self.keyword("subgraph") && !self.peek("{") {
            self.id()?;
        }
        if self.peek("{") {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let name = self.id()?;
            while self.eat(":") {
                self.id()?;
            }
            nodes.push(*self.graph.indices.entry(name).or_insert_with_key(|name| {
                self.graph.nodes.push((name.clone(), defaults.node.clone()));
                self.graph.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }
}
