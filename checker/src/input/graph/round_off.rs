//! Turns an approximation into code in which every operation rounds.

use std::collections::HashMap;

use dashu::rational::RBig;

use super::store::{Graph, Node, Shape, Step};
use crate::input::span::{Parsed, Span};
use crate::statement::{Format, Function, Operator};

#[derive(Clone, Copy)]
pub struct Arithmetic {
    pub operations: Format,
    pub input: Format,
    pub output: Format,
    /// Horner's rule uses fused multiply-adds.
    pub fma: bool,
}

/// A node of the code, and a format that is known to hold its value.
#[derive(Clone, Copy)]
struct Computed {
    node: Node,
    format: Option<Format>,
}

struct Lowering<'g> {
    graph: &'g mut Graph,
    arithmetic: Arithmetic,
    computed: HashMap<Node, Computed>,
    /// Of the whole approximation.
    span: Span,
}

impl Graph {
    pub fn with_round_off(
        &mut self,
        root: Node,
        arithmetic: Arithmetic,
        span: Span,
    ) -> Parsed<Node> {
        let nodes = self.uses(root, |node| self.is_one_constant(node));
        let steps = || nodes.keys().filter_map(|&node| self.entry(node).step);
        if arithmetic.fma && !steps().any(|step| step == Step::Horner) {
            return span.fail(
                "`fma = true` applies to a list of coefficients; in an expression write \
                 `fma(a, b, c)`",
            );
        }
        let mut lowering = Lowering {
            graph: self,
            arithmetic,
            computed: HashMap::new(),
            span,
        };
        for node in nodes.into_keys() {
            let computed = lowering.lower(node)?;
            if let Some(label) = lowering.graph.labels.get(&node).cloned() {
                lowering.graph.label(computed.node, &label);
            }
            lowering.computed.insert(node, computed);
        }
        let result = lowering.computed[&root];
        Ok(lowering.converted(arithmetic.output, result, span)?.node)
    }

    /// A constant that no operation of the arithmetic computes, such as `0.1`, `2^-9` or `log(2)`.
    fn is_one_constant(&self, node: Node) -> bool {
        let entry = self.entry(node);
        let is_operation = match entry.shape {
            Shape::Binary(operator, _) => operator != Operator::Pow,
            Shape::Call(function, _) => matches!(function, Function::Sqrt | Function::Abs),
            Shape::Neg(_) | Shape::Branch(_) => true,
            _ => false,
        };
        self.variable_in(node).is_none() && (!is_operation || entry.step == Some(Step::Unspecified))
    }
}

impl Lowering<'_> {
    fn lower(&mut self, node: Node) -> Parsed<Computed> {
        let entry = self.graph.entry(node);
        let (shape, step, span) = (
            entry.shape.clone(),
            entry.step,
            entry.place.unwrap_or(self.span),
        );
        if self.graph.is_one_constant(node) {
            let format = self.arithmetic.operations;
            let node = self.graph.held_by(format, node, span)?;
            let format = Some(format);
            return Ok(Computed { node, format });
        }
        let operands: Vec<Computed> = shape
            .operands()
            .iter()
            .map(|it| self.computed[it])
            .collect();
        let at = |place: usize| operands[place].node;
        let exact = match shape {
            _ if step == Some(Step::Unspecified) => return span.fail(NO_ROUNDING),
            Shape::X => {
                let format = Some(self.arithmetic.input);
                return Ok(Computed { node, format });
            }
            Shape::Neg(_) => {
                let node = self.graph.negated(at(0));
                return Ok(Computed {
                    node,
                    ..operands[0]
                });
            }
            Shape::Call(Function::Abs, _) => {
                let node = self.graph.call(Function::Abs, at(0));
                return Ok(Computed {
                    node,
                    ..operands[0]
                });
            }
            Shape::Branch(_) => {
                let node = self.graph.branch([at(0), at(1)], at(2), at(3));
                let format = operands[2]
                    .format
                    .filter(|&it| Some(it) == operands[3].format);
                return Ok(Computed { node, format });
            }
            Shape::Round(format, _) => return self.converted(format, operands[0], span),
            Shape::Call(Function::Sqrt, _) => self.graph.call(Function::Sqrt, at(0)),
            Shape::Binary(Operator::Pow, [_, exponent]) => {
                if self.graph.exact(exponent) != Some(&RBig::from(2)) {
                    return span.fail(
                        "the order of a power's multiplications changes its round-off; write them \
                         out, or leave out `arithmetic`",
                    );
                }
                self.graph.binary(Operator::Mul, at(0), at(0))
            }
            Shape::Binary(operator, [left, right]) => {
                let (left, right) = match step {
                    Some(Step::Fused) => (self.exact_product(left), at(1)),
                    Some(Step::Horner) if self.arithmetic.fma => (self.exact_product(right), at(0)),
                    _ => (at(0), at(1)),
                };
                self.graph.binary(operator, left, right)
            }
            _ => return span.fail(NO_ROUNDING),
        };
        self.rounded(self.arithmetic.operations, exact, span)
    }

    fn exact_product(&mut self, product: Node) -> Node {
        let factors = self.graph.entry(product).shape.operands();
        let [left, right] = [0, 1].map(|place| self.computed[&factors[place]].node);
        self.graph.binary(Operator::Mul, left, right)
    }

    fn converted(&mut self, format: Format, value: Computed, span: Span) -> Parsed<Computed> {
        let is_within =
            |own: Format| own.precision() <= format.precision() && own.emax() <= format.emax();
        match value.format.is_some_and(is_within) {
            true => Ok(value),
            false => self.rounded(format, value.node, span),
        }
    }

    fn rounded(&mut self, format: Format, node: Node, span: Span) -> Parsed<Computed> {
        let node = match self.graph.variable_in(node) {
            Some(_) => self.graph.add(Shape::Round(format, node)),
            None => self.graph.nearest(format, node, span)?,
        };
        let format = Some(format);
        Ok(Computed { node, format })
    }
}

const NO_ROUNDING: &str = "how this rounds is not defined: with `arithmetic`, write it with \
                           `+ - * /`, `sqrt`, `fma`, `abs` and branches";
