//! What the shape of an expression tells of its sign.

use std::collections::HashSet;

use dashu::rational::RBig;

use super::store::{Graph, Node, Shape};
use crate::statement::{Function, Operator};

impl Graph {
    /// The node where it is at least 0, and undefined elsewhere.
    pub fn where_nonnegative(&mut self, node: Node) -> Node {
        let mut nonnegative = HashSet::new();
        for part in self.uses(node, |_| false).into_keys() {
            let shape = self.entry(part).shape.clone();
            let is_known = |operand: &Node| nonnegative.contains(operand);
            let is_even = |value: &RBig| (value / RBig::from(2)).is_int();
            let holds = match shape {
                _ if self.exact(part).is_some_and(|value| *value >= RBig::ZERO) => true,
                Shape::Literal(_) | Shape::Pi | Shape::Euler => true,
                Shape::Call(function, _) => {
                    use Function::*;
                    matches!(function, Abs | Sqrt | Exp | Exp2 | Exp10 | Cosh | Erfc)
                }
                Shape::Binary(Operator::Pow, [base, exponent]) => {
                    is_known(&base) || self.exact(exponent).is_some_and(is_even)
                }
                Shape::Binary(operator, both) => {
                    operator != Operator::Sub && both.iter().all(is_known)
                }
                Shape::Branch([_, _, u, v]) => is_known(&u) && is_known(&v),
                _ => false,
            };
            nonnegative.extend(holds.then_some(part));
        }
        if nonnegative.contains(&node) {
            return node;
        }
        let (zero, undefined) = (self.integer(0), self.add(Shape::Undefined));
        self.branch([node, zero], undefined, node)
    }
}
