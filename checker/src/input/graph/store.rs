//! The nodes of one claim. Each stands behind its operands.

use std::collections::HashMap;

use dashu::rational::RBig;

use super::fractions;
use crate::input::span::{Parsed, Span};
use crate::statement::limits::{DEPTH, NODES};
use crate::statement::{Format, Function, Literal, Operator};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(usize);

#[derive(Clone)]
pub enum Shape {
    Literal(Literal),
    X,
    Pi,
    /// Kept apart from `exp(1)` so that `e^x` can become `exp(x)`.
    Euler,
    /// Only an end of an interval can be this.
    Infinity,
    Undefined,
    Neg(Node),
    Binary(Operator, [Node; 2]),
    Call(Function, Node),
    /// `a < b ? u : v`.
    Branch([Node; 4]),
    Round(Format, Node),
}

impl Shape {
    pub fn operands(&self) -> &[Node] {
        match self {
            Shape::Literal(_)
            | Shape::X
            | Shape::Pi
            | Shape::Euler
            | Shape::Infinity
            | Shape::Undefined => &[],
            Shape::Neg(only) | Shape::Call(_, only) | Shape::Round(_, only) => {
                std::slice::from_ref(only)
            }
            Shape::Binary(_, both) => both,
            Shape::Branch(all) => all,
        }
    }
}

/// How code computes a node, where its shape does not tell.
#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// A sum that is fused with the product on its left.
    Fused,
    /// A sum that may be fused with the product on its right.
    Horner,
    /// A library's function, with roundings that are not known.
    Unspecified,
    /// A rounding that follows from the types, and was not written.
    Implied,
}

pub(super) struct Entry {
    pub shape: Shape,
    /// With shared parts written out.
    pub size: usize,
    /// Where the variable is first mentioned.
    variable: Option<Span>,
    /// Where the operation was written, if it was.
    pub place: Option<Span>,
    pub step: Option<Step>,
}

#[derive(Default)]
pub struct Graph {
    entries: Vec<Entry>,
    /// The values of the first entries, as far as anyone has asked.
    fractions: Vec<Option<RBig>>,
    pub(super) labels: HashMap<Node, String>,
    /// The claim is about round-off, so a conversion of the variable counts.
    pub has_round_off: bool,
    pub(super) written_nodes: usize,
    /// Work beyond that of the nodes, against the file's limit.
    pub(super) extra_symbols: usize,
}

impl Graph {
    pub(super) fn add(&mut self, shape: Shape) -> Node {
        let operands = || shape.operands().iter().map(|&part| self.entry(part));
        let entry = Entry {
            size: operands().fold(1, |size, part| size.saturating_add(part.size)),
            variable: operands().find_map(|part| part.variable),
            place: None,
            step: None,
            shape,
        };
        self.entries.push(entry);
        Node(self.entries.len() - 1)
    }

    pub(super) fn entry(&self, node: Node) -> &Entry {
        &self.entries[node.0]
    }

    pub fn literal(&mut self, literal: Literal) -> Node {
        self.add(Shape::Literal(literal))
    }

    pub fn integer(&mut self, value: u32) -> Node {
        self.literal(Literal {
            hexadecimal: false,
            digits: value.into(),
            point: 0,
            exponent: 0,
        })
    }

    pub fn variable(&mut self, span: Span) -> Node {
        let node = self.add(Shape::X);
        self.entries[node.0].variable = Some(span);
        node
    }

    pub fn pi(&mut self) -> Node {
        self.add(Shape::Pi)
    }

    pub fn euler(&mut self) -> Node {
        self.add(Shape::Euler)
    }

    pub fn infinity(&mut self) -> Node {
        self.add(Shape::Infinity)
    }

    pub fn negated(&mut self, inner: Node) -> Node {
        self.add(Shape::Neg(inner))
    }

    pub fn binary(&mut self, operator: Operator, left: Node, right: Node) -> Node {
        self.add(Shape::Binary(operator, [left, right]))
    }

    pub fn call(&mut self, function: Function, argument: Node) -> Node {
        self.add(Shape::Call(function, argument))
    }

    pub fn reciprocal(&mut self, node: Node) -> Node {
        let one = self.integer(1);
        self.binary(Operator::Div, one, node)
    }

    /// `a < b ? u : v`.
    pub fn branch(&mut self, [a, b]: [Node; 2], u: Node, v: Node) -> Node {
        self.add(Shape::Branch([a, b, u, v]))
    }

    /// A conversion in code of what depends on the variable. Real arithmetic passes over it.
    pub fn converted(&mut self, format: Format, node: Node) -> Node {
        match self.has_round_off {
            true => self.add(Shape::Round(format, node)),
            false => node,
        }
    }

    /// The theorem will call the node so. Its first name stays.
    pub fn label(&mut self, node: Node, name: &str) {
        self.labels.entry(node).or_insert_with(|| name.into());
    }

    pub fn place(&mut self, node: Node, span: Span) {
        self.entries[node.0].place.get_or_insert(span);
    }

    pub fn mark(&mut self, node: Node, step: Step) -> Node {
        self.entries[node.0].step = Some(step);
        node
    }

    pub fn rounded_if_changed(&mut self, format: Function, node: Node) -> Node {
        match self.fits(format, node) {
            true => node,
            false => {
                let rounded = self.call(format, node);
                self.mark(rounded, Step::Implied)
            }
        }
    }

    /// Whether `double` or `single` certainly leaves the node as it is.
    pub fn fits(&mut self, format: Function, node: Node) -> bool {
        let size = self.without_sign(node);
        let stays = |value: &RBig| fractions::call(format, value).as_ref() == Some(value);
        self.is_call(format, size)
            || self.is_call(Function::Single, size)
            || self.exact(node).is_some_and(stays)
    }

    /// Whether rounding to binary32 by way of binary64 is known to give another number.
    pub fn suffers_double_rounding(&mut self, node: Node) -> bool {
        let single = |value: &RBig| fractions::call(Function::Single, value);
        self.exact(node).is_some_and(|value| {
            fractions::call(Function::Double, value).and_then(|wide| single(&wide)) != single(value)
        })
    }

    /// The value of a constant, if it is a fraction of moderate size.
    pub fn exact(&mut self, node: Node) -> Option<&RBig> {
        let known = self.fractions.len();
        for entry in self.entries.iter().take(node.0 + 1).skip(known) {
            let value = |part: Node| self.fractions[part.0].as_ref();
            let both = |left, right| Option::zip(value(left), value(right));
            self.fractions.push(match entry.shape {
                Shape::Literal(ref literal) => fractions::literal(literal),
                Shape::Neg(inner) => value(inner).map(|inner| -inner),
                Shape::Binary(operator, [left, right]) => both(left, right)
                    .and_then(|(left, right)| fractions::binary(operator, left, right)),
                Shape::Call(function, argument) => {
                    value(argument).and_then(|argument| fractions::call(function, argument))
                }
                Shape::Branch([a, b, u, v]) => {
                    both(a, b).and_then(|(a, b)| value(if a < b { u } else { v }).cloned())
                }
                _ => None,
            });
        }
        self.fractions[node.0].as_ref()
    }

    pub fn is_zero(&self, node: Node) -> bool {
        self.as_literal(node).is_some_and(|it| it.digits.is_zero())
    }

    pub fn is_variable(&self, node: Node) -> bool {
        matches!(self.entry(node).shape, Shape::X)
    }

    pub fn is_euler(&self, node: Node) -> bool {
        matches!(self.entry(node).shape, Shape::Euler)
    }

    pub fn is_branch(&self, node: Node) -> bool {
        matches!(self.entry(node).shape, Shape::Branch(_))
    }

    pub fn is_infinity(&self, node: Node) -> bool {
        matches!(self.entry(node).shape, Shape::Infinity)
    }

    pub fn as_literal(&self, node: Node) -> Option<&Literal> {
        match &self.entry(node).shape {
            Shape::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    pub fn without_sign(&self, node: Node) -> Node {
        match self.entry(node).shape {
            Shape::Neg(inner) => inner,
            _ => node,
        }
    }

    pub fn is_call(&self, function: Function, node: Node) -> bool {
        matches!(self.entry(node).shape, Shape::Call(called, _) if called == function)
    }

    pub fn variable_in(&self, node: Node) -> Option<Span> {
        self.entry(node).variable
    }

    /// `role` completes the message: "a coefficient".
    pub fn constant(&self, node: Node, role: &str) -> Parsed<Node> {
        match self.variable_in(node) {
            None => Ok(node),
            Some(span) => span.fail(format!(
                "{role} must be a constant, but it holds the variable"
            )),
        }
    }

    /// Stops a text that builds far more than any claim can use.
    pub fn check_growth(&self, span: Span) -> Parsed<()> {
        match self.entries.len() > 4 * NODES {
            true => too_large(span),
            false => Ok(()),
        }
    }

    /// What this claim has cost, in the unit of the file's limit.
    pub fn symbols(&self) -> usize {
        self.entries.len().max(self.written_nodes) + self.extra_symbols
    }
}

pub fn too_large<T>(span: Span) -> Parsed<T> {
    span.fail(format!(
        "the claim is too large: it passes the limit of {NODES} numbers and operations"
    ))
}

pub fn too_deep<T>(span: Span) -> Parsed<T> {
    span.fail(format!(
        "the expression nests deeper than the limit of {DEPTH}"
    ))
}
