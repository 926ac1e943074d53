//! What a formula stands for: an expression, a list of them, or a condition.

use std::rc::Rc;

use super::condition::Condition;
use super::number::Width;
use crate::input::graph::Node;
use crate::input::span::{Parsed, Span};
use crate::input::wording::DECIMAL_COMMA;
use crate::statement::Function;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    /// Exact, as everything in a plain formula.
    Real,
    /// Made of integer literals alone.
    Integer(Width),
    Float(Function),
    /// A floating-point type that the text does not show.
    Unknown,
}

impl Type {
    pub const SINGLE: Type = Type::Float(Function::Single);
    pub const DOUBLE: Type = Type::Float(Function::Double);

    pub fn is_integer(self) -> bool {
        matches!(self, Type::Integer(_))
    }
}

/// One expression with its type.
#[derive(Clone, Copy)]
pub struct Scalar {
    pub node: Node,
    pub ty: Type,
    /// The node is a constant that has yet to be rounded to the type.
    pub unrounded: bool,
    /// A `^` that C would accept as the exclusive or of two integers.
    pub caret: Option<Span>,
    pub span: Span,
}

impl Scalar {
    pub fn new(node: Node, ty: Type, span: Span) -> Scalar {
        Scalar {
            node,
            ty,
            unrounded: false,
            caret: None,
            span,
        }
    }

    pub fn unrounded(node: Node, ty: Type, span: Span) -> Scalar {
        Scalar {
            unrounded: matches!(ty, Type::Float(_) | Type::Unknown),
            ..Scalar::new(node, ty, span)
        }
    }
}

#[derive(Clone)]
pub struct Value {
    pub content: Content,
    pub span: Span,
}

#[derive(Clone)]
pub enum Content {
    Scalar(Scalar),
    List(Rc<List>),
    /// Several intervals.
    Rows(Rc<[Value]>),
    Condition(Condition),
}

#[derive(Clone)]
pub struct List {
    pub items: Vec<Scalar>,
    /// Written as in C or Rust. Any other list may be Julia's, which counts from 1.
    pub counts_from_zero: bool,
    /// A comma that makes this a list, but may be a decimal comma: `(0,5)`.
    pub decimal_comma: Option<Span>,
    /// Whether each end has a parenthesis while the other has a bracket.
    pub open: [bool; 2],
}

impl From<Scalar> for Value {
    fn from(scalar: Scalar) -> Value {
        Value {
            content: Content::Scalar(scalar),
            span: scalar.span,
        }
    }
}

impl Value {
    pub fn list(items: Vec<Scalar>, counts_from_zero: bool, span: Span) -> Value {
        let list = List {
            items,
            counts_from_zero,
            decimal_comma: None,
            open: [false; 2],
        };
        Value::of_list(list, span)
    }

    pub fn of_list(list: List, span: Span) -> Value {
        let content = Content::List(Rc::new(list));
        Value { content, span }
    }

    pub fn of_condition(condition: Condition, span: Span) -> Parsed<Value> {
        let content = Content::Condition(condition.checked(span)?);
        Ok(Value { content, span })
    }

    /// Several lists as one value, if that is what the items are.
    pub fn of_rows(items: &[Value], span: Span) -> Option<Value> {
        let are_lists = !items.is_empty() && items.iter().all(|item| item.as_list().is_some());
        let content = Content::Rows(are_lists.then(|| items.into())?);
        Some(Value { content, span })
    }

    pub fn rows(&self) -> &[Value] {
        match &self.content {
            Content::Rows(rows) => rows,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn condition(&self) -> Parsed<Condition> {
        match &self.content {
            Content::Condition(condition) => Ok(condition.clone()),
            _ => self
                .span
                .fail("expected a condition here, such as `(x < 1)`"),
        }
    }

    pub fn at(self, span: Span) -> Value {
        Value { span, ..self }
    }

    pub fn scalar(&self) -> Parsed<Scalar> {
        match self.content {
            Content::Scalar(scalar) => Ok(Scalar {
                span: self.span,
                ..scalar
            }),
            Content::Condition(_) => self.span.fail(
                "a condition is not a number; choose with it, as in `c ? 1 : 0`, or join it to \
                 another with `&&`",
            ),
            Content::List(_) | Content::Rows(_) => match self.decimal_comma() {
                Some(comma) => comma.fail(DECIMAL_COMMA),
                None => self.span.fail("expected one expression here, not a list"),
            },
        }
    }

    pub fn node(&self) -> Parsed<Node> {
        self.scalar().map(|scalar| scalar.node)
    }

    pub fn decimal_comma(&self) -> Option<Span> {
        self.as_list()?.decimal_comma
    }

    pub fn as_list(&self) -> Option<&List> {
        match &self.content {
            Content::List(list) => Some(list),
            _ => None,
        }
    }

    /// The items of a list, or the expression as the only item.
    pub fn scalars(&self) -> &[Scalar] {
        match &self.content {
            Content::Scalar(scalar) => std::slice::from_ref(scalar),
            Content::List(list) => &list.items,
            Content::Rows(_) | Content::Condition(_) => &[],
        }
    }

    /// The same, where nothing else will do.
    pub fn items(&self) -> Parsed<&[Scalar]> {
        if self.as_list().is_none() {
            self.scalar()?;
        }
        Ok(self.scalars())
    }

    pub fn nodes(&self) -> Vec<Node> {
        self.scalars().iter().map(|scalar| scalar.node).collect()
    }

    /// Changes each expression in it.
    pub fn map(&self, mut change: impl FnMut(Scalar) -> Parsed<Scalar>) -> Parsed<Value> {
        let mut rows = Vec::new();
        for row in self.rows() {
            rows.push(row.map_row(&mut change)?);
        }
        Ok(match self.content {
            Content::Rows(_) => Value {
                content: Content::Rows(rows.into()),
                span: self.span,
            },
            _ => rows.remove(0),
        })
    }

    fn map_row(&self, mut change: impl FnMut(Scalar) -> Parsed<Scalar>) -> Parsed<Value> {
        let list = match &self.content {
            Content::List(list) => list,
            Content::Condition(_) => return Ok(self.clone()),
            _ => return Ok(Value::from(change(self.scalar()?)?).at(self.span)),
        };
        let items = list.items.iter().copied().map(change);
        let list = List {
            items: items.collect::<Parsed<_>>()?,
            counts_from_zero: list.counts_from_zero,
            decimal_comma: list.decimal_comma,
            open: list.open,
        };
        Ok(Value::of_list(list, self.span))
    }
}
