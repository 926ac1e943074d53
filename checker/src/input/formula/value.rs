//! What a formula stands for: an expression or a list of them.

use std::rc::Rc;

use crate::input::graph::Node;
use crate::input::span::{Parsed, Span};
use crate::input::wording::DECIMAL_COMMA;

#[derive(Clone)]
pub struct Value {
    pub content: Content,
    pub span: Span,
    /// Made of integer literals alone, so that C would compute it in integers.
    pub integer: bool,
}

#[derive(Clone)]
pub enum Content {
    Node(Node),
    List(Rc<List>),
}

pub struct List {
    pub items: Vec<Node>,
    /// Written as in C or Rust. Any other list may be Julia's, which counts from 1.
    pub counts_from_zero: bool,
    /// A comma that makes this a list, but may be a decimal comma: `(0,5)`.
    pub decimal_comma: Option<Span>,
}

impl Value {
    pub fn new(content: Content, span: Span) -> Value {
        Value {
            content,
            span,
            integer: false,
        }
    }

    pub fn of(node: Node, span: Span) -> Value {
        Value::new(Content::Node(node), span)
    }

    pub fn list(items: Vec<Node>, counts_from_zero: bool, span: Span) -> Value {
        let list = List {
            items,
            counts_from_zero,
            decimal_comma: None,
        };
        Value::new(Content::List(Rc::new(list)), span)
    }

    pub fn node(&self) -> Parsed<Node> {
        match self.content {
            Content::Node(node) => Ok(node),
            Content::List(_) => match self.decimal_comma() {
                Some(comma) => comma.fail(DECIMAL_COMMA),
                None => self.span.fail("expected one expression here, not a list"),
            },
        }
    }

    pub fn decimal_comma(&self) -> Option<Span> {
        self.as_list()?.decimal_comma
    }

    pub fn as_list(&self) -> Option<&List> {
        match &self.content {
            Content::Node(_) => None,
            Content::List(list) => Some(list),
        }
    }

    /// The items of a list, or the expression as the only item.
    pub fn nodes(&self) -> Vec<Node> {
        match &self.content {
            Content::Node(node) => vec![*node],
            Content::List(list) => list.items.clone(),
        }
    }

    /// Changes the expression, or each item of the list.
    pub fn map(&self, mut change: impl FnMut(Node) -> Parsed<Node>) -> Parsed<Content> {
        Ok(match &self.content {
            Content::Node(node) => Content::Node(change(*node)?),
            Content::List(list) => {
                let items: Parsed<_> = list.items.iter().copied().map(change).collect();
                Value::list(items?, list.counts_from_zero, self.span).content
            }
        })
    }
}
