//! Conditions, and the choice between two values. A statement has only `a < b ? u : v`.

use std::rc::Rc;

use super::token::Comparison;
use crate::input::graph::{Graph, Node};
use crate::input::limits::CONDITION_PARTS;
use crate::input::span::{Parsed, Span};

#[derive(Clone)]
pub struct Condition {
    test: Rc<Test>,
    parts: usize,
}

enum Test {
    Less([Node; 2]),
    Not(Condition),
    Both(Condition, Condition),
    Either(Condition, Condition),
}

impl Condition {
    fn new(test: Test) -> Condition {
        let parts = match &test {
            Test::Less(_) => 1,
            Test::Not(inner) => 1 + inner.parts,
            Test::Both(left, right) | Test::Either(left, right) => 1 + left.parts + right.parts,
        };
        let test = Rc::new(test);
        Condition { test, parts }
    }

    pub fn comparing(comparison: Comparison, left: Node, right: Node) -> Condition {
        let less = Condition::new(Test::Less([left, right]));
        let greater = Condition::new(Test::Less([right, left]));
        match comparison {
            Comparison::Less => less,
            Comparison::Greater => greater,
            Comparison::AtMost => greater.negated(),
            Comparison::AtLeast => less.negated(),
            Comparison::Unequal => less.or(greater),
            Comparison::Equal => less.or(greater).negated(),
        }
    }

    pub fn negated(self) -> Condition {
        Condition::new(Test::Not(self))
    }

    pub fn and(self, other: Condition) -> Condition {
        Condition::new(Test::Both(self, other))
    }

    pub fn or(self, other: Condition) -> Condition {
        Condition::new(Test::Either(self, other))
    }

    /// Keeps the recursion of `choose` shallow.
    pub fn checked(self, span: Span) -> Parsed<Condition> {
        match self.parts > CONDITION_PARTS {
            true => span.fail(format!(
                "this condition passes the limit of {CONDITION_PARTS} parts"
            )),
            false => Ok(self),
        }
    }

    /// The right side of `&&` and `||` is only looked at where the left leaves the answer open.
    pub fn choose(&self, graph: &mut Graph, if_true: Node, if_false: Node) -> Node {
        match &*self.test {
            Test::Less(sides) => less(graph, *sides, if_true, if_false),
            Test::Not(inner) => inner.choose(graph, if_false, if_true),
            Test::Both(left, right) => {
                let if_left = right.choose(graph, if_true, if_false);
                left.choose(graph, if_left, if_false)
            }
            Test::Either(left, right) => {
                let unless_left = right.choose(graph, if_true, if_false);
                left.choose(graph, if_true, unless_left)
            }
        }
    }
}

/// `a < b ? u : v`. A comparison of two fractions is made at once, so that an end of an interval or
/// a bound has no branch in it. With round-off the two may round to one number.
pub fn less(graph: &mut Graph, [a, b]: [Node; 2], u: Node, v: Node) -> Node {
    if !graph.has_round_off
        && [a, b].iter().all(|&side| graph.variable_in(side).is_none())
        && let Some(a) = graph.exact(a).cloned()
        && let Some(b) = graph.exact(b)
    {
        return if a < *b { u } else { v };
    }
    graph.branch([a, b], u, v)
}
