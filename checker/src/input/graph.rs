//! Expressions under construction. Parts are shared, so the size that a claim would have with its
//! definitions written out is known, and can be refused, before it is built.

use dashu::base::BitTest;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::fractions;
use super::limits::CHARACTERS_PER_SYMBOL;
use super::span::{Parsed, Span};
use crate::statement::limits::{DEGREE, DEPTH, NODES};
use crate::statement::{Expr, Function, Literal, Operator};

#[derive(Clone, Copy)]
pub struct Node(usize);

enum Shape {
    Literal(Literal),
    X,
    Pi,
    /// Kept apart from `exp(1)` so that `e^x` can become `exp(x)`.
    Euler,
    Neg(Node),
    Binary(Operator, Node, Node),
    Call(Function, Node),
}

struct Entry {
    shape: Shape,
    size: usize,
    depth: usize,
    /// Where the variable is first mentioned.
    variable: Option<Span>,
}

/// The expressions of one claim.
#[derive(Default)]
pub struct Graph {
    entries: Vec<Entry>,
    /// The values of the first entries, as far as anyone has asked.
    fractions: Vec<Option<RBig>>,
    written_nodes: usize,
    /// What the written-out literals count beyond their nodes, against the file's limit.
    long_literals: usize,
}

impl Graph {
    fn add(&mut self, shape: Shape, parts: &[Node]) -> Node {
        let mut entry = Entry {
            shape,
            size: 1,
            depth: 1,
            variable: None,
        };
        for part in parts.iter().map(|part| &self.entries[part.0]) {
            entry.size = entry.size.saturating_add(part.size);
            entry.depth = entry.depth.max(part.depth + 1);
            entry.variable = entry.variable.or(part.variable);
        }
        self.entries.push(entry);
        Node(self.entries.len() - 1)
    }

    pub fn literal(&mut self, literal: Literal) -> Node {
        self.add(Shape::Literal(literal), &[])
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
        let node = self.add(Shape::X, &[]);
        self.entries[node.0].variable = Some(span);
        node
    }

    pub fn pi(&mut self) -> Node {
        self.add(Shape::Pi, &[])
    }

    pub fn euler(&mut self) -> Node {
        let one = self.integer(1);
        self.add(Shape::Euler, &[one])
    }

    pub fn negated(&mut self, inner: Node) -> Node {
        self.add(Shape::Neg(inner), &[inner])
    }

    pub fn binary(&mut self, operator: Operator, left: Node, right: Node) -> Node {
        self.add(Shape::Binary(operator, left, right), &[left, right])
    }

    pub fn call(&mut self, function: Function, argument: Node) -> Node {
        self.add(Shape::Call(function, argument), &[argument])
    }

    pub fn reciprocal(&mut self, node: Node) -> Node {
        let one = self.integer(1);
        self.binary(Operator::Div, one, node)
    }

    /// Only a constant can be the argument of `double` or `single`.
    pub fn check_roundable(&self, format: Function, node: Node) -> Parsed<()> {
        match self.variable_in(node) {
            None => Ok(()),
            Some(span) => span.fail(format!(
                "`{}` rounds a constant, but its argument holds the variable",
                format.name()
            )),
        }
    }

    pub fn rounded_if_changed(&mut self, format: Function, node: Node) -> Node {
        match self.fits(format, node) {
            true => node,
            false => self.call(format, node),
        }
    }

    /// Whether the node is certainly a number of the format.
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
        for entry in self
            .entries
            .iter()
            .take(node.0 + 1)
            .skip(self.fractions.len())
        {
            let value = |part: Node| self.fractions[part.0].as_ref();
            self.fractions.push(match entry.shape {
                Shape::Literal(ref literal) => fractions::literal(literal),
                Shape::Neg(inner) => value(inner).map(|inner| -inner),
                Shape::Binary(operator, left, right) => Option::zip(value(left), value(right))
                    .and_then(|(left, right)| fractions::binary(operator, left, right)),
                Shape::Call(function, argument) => {
                    value(argument).and_then(|argument| fractions::call(function, argument))
                }
                _ => None,
            });
        }
        self.fractions[node.0].as_ref()
    }

    /// c0 + x*(c1 + x*(...)), without the additions of a literal 0.
    pub fn horner(&mut self, coefficients: &[Node], x: Node, span: Span) -> Parsed<Node> {
        let Some((&last, lower)) = coefficients.split_last() else {
            return span.fail("the list of coefficients is empty");
        };
        check_degree(coefficients.len(), span)?;
        let mut sum = last;
        for &coefficient in lower.iter().rev() {
            sum = self.binary(Operator::Mul, x, sum);
            if !self.is_zero(coefficient) {
                sum = self.binary(Operator::Add, coefficient, sum);
            }
        }
        Ok(sum)
    }

    pub fn is_zero(&self, node: Node) -> bool {
        self.as_literal(node)
            .is_some_and(|literal| literal.digits == IBig::ZERO)
    }

    pub fn is_variable(&self, node: Node) -> bool {
        matches!(self.entries[node.0].shape, Shape::X)
    }

    pub fn is_euler(&self, node: Node) -> bool {
        matches!(self.entries[node.0].shape, Shape::Euler)
    }

    pub fn as_literal(&self, node: Node) -> Option<&Literal> {
        match &self.entries[node.0].shape {
            Shape::Literal(literal) => Some(literal),
            _ => None,
        }
    }

    pub fn without_sign(&self, node: Node) -> Node {
        match self.entries[node.0].shape {
            Shape::Neg(inner) => inner,
            _ => node,
        }
    }

    pub fn is_call(&self, function: Function, node: Node) -> bool {
        matches!(self.entries[node.0].shape, Shape::Call(called, _) if called == function)
    }

    pub fn variable_in(&self, node: Node) -> Option<Span> {
        self.entries[node.0].variable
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

    /// The term as a tree, if the claim has room for it.
    pub fn write_out(&mut self, node: Node, span: Span) -> Parsed<Expr> {
        let entry = &self.entries[node.0];
        if entry.size > NODES - self.written_nodes {
            return too_large(span);
        }
        if entry.depth > DEPTH {
            return too_deep(span);
        }
        self.written_nodes += entry.size;
        Ok(*tree(&self.entries, node, &mut self.long_literals))
    }

    /// What this claim has cost, in the unit of the file's limit.
    pub fn symbols(&self) -> usize {
        self.entries.len().max(self.written_nodes) + self.long_literals
    }
}

fn tree(entries: &[Entry], node: Node, long_literals: &mut usize) -> Box<Expr> {
    let mut part = |node| tree(entries, node, long_literals);
    Box::new(match entries[node.0].shape {
        Shape::X => Expr::X,
        Shape::Pi => Expr::Pi,
        Shape::Euler => Expr::call(Function::Exp, Expr::integer(1)),
        Shape::Neg(inner) => Expr::Neg(part(inner)),
        Shape::Binary(operator, left, right) => Expr::Binary(operator, part(left), part(right)),
        Shape::Call(function, argument) => Expr::Call(function, part(argument)),
        Shape::Literal(ref literal) => {
            *long_literals += literal.digits.bit_len() / (4 * CHARACTERS_PER_SYMBOL);
            Expr::Literal(literal.clone())
        }
    })
}

pub fn check_degree(coefficients: usize, span: Span) -> Parsed<()> {
    match coefficients > DEGREE + 1 {
        true => span.fail(format!(
            "the list is too long: the degree is past the limit of {DEGREE}"
        )),
        false => Ok(()),
    }
}

pub fn too_large<T>(span: Span) -> Parsed<T> {
    span.fail(format!(
        "the claim is too large: with definitions written out it passes the limit of {NODES} \
         numbers and operations"
    ))
}

pub fn too_deep<T>(span: Span) -> Parsed<T> {
    span.fail(format!(
        "the expression nests deeper than the limit of {DEPTH}"
    ))
}
