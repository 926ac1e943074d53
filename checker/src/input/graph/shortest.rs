//! Leaves out the roundings between the steps of a constant where they do not change its value.

use std::collections::HashMap;

use super::store::{Graph, Node, Shape, Step};
use crate::input::span::Span;
use crate::statement::{Format, Function};

/// A larger constant keeps its roundings, so that a long chain of declarations stays cheap.
const MOST_NODES: usize = 100;

impl Graph {
    /// A constant that rounds to the same number of the format: `pi/2` for `double(pi)/2`.
    pub fn without_idle_roundings(&mut self, format: Format, root: Node, span: Span) -> Node {
        let is_implied = |graph: &Graph, node| graph.entry(node).step == Some(Step::Implied);
        let is_written = |node| {
            let is_rounding =
                self.is_call(Function::Double, node) || self.is_call(Function::Single, node);
            is_rounding && !is_implied(self, node)
        };
        let nodes = match self.entry(root).size <= MOST_NODES {
            true => self.uses(root, is_written),
            false => return root,
        };
        let mut bare: HashMap<Node, Node> = HashMap::new();
        for node in nodes.into_keys() {
            let shape = self.entry(node).shape.clone();
            if !is_implied(self, node) && !shape.operands().iter().any(|it| bare.contains_key(it)) {
                continue;
            }
            let part = |operand: Node| *bare.get(&operand).unwrap_or(&operand);
            let replacement = match shape {
                Shape::Call(_, inner) if is_implied(self, node) => part(inner),
                Shape::Call(Function::Double | Function::Single, _) => continue,
                Shape::Call(function, inner) => self.call(function, part(inner)),
                Shape::Neg(inner) => self.negated(part(inner)),
                Shape::Binary(operator, both) => self.add(Shape::Binary(operator, both.map(part))),
                _ => continue,
            };
            bare.insert(node, replacement);
        }
        let Some(&shorter) = bare.get(&root) else {
            return root;
        };
        match [root, shorter].map(|node| self.nearest_value(format, node, span)) {
            [Ok(stepwise), Ok(direct)] if stepwise == direct => shorter,
            _ => root,
        }
    }
}
