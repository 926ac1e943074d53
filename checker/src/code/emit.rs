//! From the graph to the program of a statement.

use std::collections::{HashMap, HashSet};

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::UBig;
use dashu::rational::RBig;

use super::error::CodeError;
use super::graph::{Graph, Id, Node};
use super::number::Precision;
use crate::statement::limits::{BINARY_EXPONENT, NODES};
use crate::statement::{Expr, Format, Literal, Operator, Program};

/// Leaves room for a number behind it within the 32 characters of a trace.
const LONGEST_NAME: usize = 26;
/// A deeper expression is cut into named values, which keeps within the limit on depth.
const DEEPEST: usize = 200;

pub fn precision_of(format: Format) -> Precision {
    Precision {
        digits: format.precision(),
        overflow: format.emax() + 1,
    }
}

pub fn format_of(precision: Precision) -> Option<Format> {
    Format::ALL
        .into_iter()
        .find(|&format| precision_of(format) == precision)
}

/// An expression that waits for those that use it.
#[derive(Clone)]
struct Part {
    expr: Expr,
    depth: usize,
    /// Why each `undefined` in it is there, from left to right.
    gaps: Vec<CodeError>,
}

/// The program, and the reason for each of its `undefined` in the order of the text.
pub fn program(graph: &Graph, root: Id) -> Result<(Program, Vec<CodeError>), CodeError> {
    let too_large = || {
        CodeError::unplaced(format!(
            "the code comes to more than {NODES} numbers and operations"
        ))
    };
    let needed = graph.needs(root);
    if needed.len() > NODES {
        return Err(too_large());
    }
    let mut uses: HashMap<Id, usize> = HashMap::new();
    for operand in needed.iter().flat_map(|&id| graph.node(id).operands()) {
        *uses.entry(operand).or_default() += 1;
    }
    let (mut values, mut reasons, mut names) = (Vec::new(), Vec::new(), Names::default());
    let mut parts: HashMap<Id, Part> = HashMap::new();
    for id in needed {
        let (node, mut depth, mut gaps) = (graph.node(id), 0, Vec::new());
        gaps.extend(graph.gap_of(id).map(|gap| graph.explain(gap).clone()));
        let expr = expression(node, |operand| {
            let part = if uses[&operand] == 1 {
                parts.remove(&operand)
            } else {
                parts.get(&operand).cloned()
            };
            let part = part.expect("an operand stands before its uses");
            depth = depth.max(part.depth + 1);
            gaps.extend(part.gaps);
            part.expr
        })?;
        let is_shared = uses.get(&id).is_some_and(|&count| count > 1);
        let mut part = Part { expr, depth, gaps };
        if depth > 0 && id != root && (is_shared || depth > DEEPEST || graph.name_of(id).is_some())
        {
            reasons.append(&mut part.gaps);
            let value = std::mem::replace(&mut part.expr, Expr::Named(values.len()));
            values.push((names.fresh(graph.name_of(id).unwrap_or_default()), value));
            part.depth = 0;
        }
        parts.insert(id, part);
    }
    let mut result = parts.remove(&root).expect("the root comes last");
    reasons.append(&mut result.gaps);
    let program = Program {
        values,
        result: result.expr,
    };
    match program.nodes() + program.values.len() > NODES {
        true => Err(too_large()),
        false => Ok((program, reasons)),
    }
}

fn expression(node: &Node, mut part: impl FnMut(Id) -> Expr) -> Result<Expr, CodeError> {
    Ok(match *node {
        Node::Constant(ref value) => constant(value)?,
        Node::X => Expr::X,
        Node::Neg(inner) => part(inner).negated(),
        Node::Binary(operator, left, right) => Expr::binary(operator, part(left), part(right)),
        Node::Call(function, argument) => Expr::call(function, part(argument)),
        Node::Round(precision, inner) => {
            let format = format_of(precision).expect("only the statement's formats are rounded to");
            Expr::Round(format, Box::new(part(inner)))
        }
        Node::Select(test, then, otherwise) => Expr::branch(
            part(test.left),
            part(test.right),
            part(then),
            part(otherwise),
        ),
        Node::Undefined(_) | Node::Unassigned(_) => Expr::Undefined,
        Node::Case(_) => unreachable!("a decision is never an operand"),
    })
}

/// Exactly this number: a short one in decimal, and any other as C's `%a` prints it.
pub fn constant(value: &RBig) -> Result<Expr, CodeError> {
    let (digits, denominator) = (value.numerator().unsigned_abs(), value.denominator());
    if digits.bit_len().max(denominator.bit_len()) > BINARY_EXPONENT as usize {
        return Err(CodeError::unplaced(
            "a constant of the code is too large or too small for a claim",
        ));
    }
    let literal = |hexadecimal, digits: UBig, point: usize, exponent| {
        let (digits, point) = (digits.into(), point as u32);
        Expr::Literal(Literal {
            hexadecimal,
            digits,
            point,
            exponent,
        })
    };
    let places = denominator.bit_len() - 1;
    let size = if denominator.trailing_zeros() != Some(places) {
        // One of Go's untyped constants.
        Expr::binary(
            Operator::Div,
            literal(false, digits, 0, 0),
            literal(false, denominator.clone(), 0, 0),
        )
    } else if digits.bit_len() <= 32 && places <= 3 {
        literal(false, digits * UBig::from(5u8).pow(places), places, 0)
    } else {
        let zeros = digits.trailing_zeros().unwrap_or(0);
        let fraction = digits.bit_len() - zeros - 1;
        let (point, exponent) = (
            fraction.div_ceil(4),
            digits.bit_len() as i32 - denominator.bit_len() as i32,
        );
        literal(
            true,
            (digits >> zeros) << (4 * point - fraction),
            point,
            exponent,
        )
    };
    Ok(if *value < RBig::ZERO {
        size.negated()
    } else {
        size
    })
}

/// Gives distinct names that a trace can hold.
#[derive(Default)]
struct Names {
    taken: HashSet<String>,
    counts: HashMap<String, usize>,
}

impl Names {
    fn fresh(&mut self, variable: &str) -> String {
        let letters = variable
            .chars()
            .filter(|c| c.is_ascii_alphanumeric() || *c == '_');
        let stem: String = letters
            .skip_while(|c| !c.is_ascii_alphabetic())
            .take(LONGEST_NAME)
            .collect();
        let stem = if stem.is_empty() {
            "v".to_owned()
        } else {
            stem
        };
        let (mut name, count) = (stem.clone(), self.counts.entry(stem.clone()).or_insert(1));
        while matches!(&*name, "x" | "pi" | "inf" | "undefined") || !self.taken.insert(name.clone())
        {
            *count += 1;
            name = format!("{stem}_{count}");
        }
        name
    }
}
