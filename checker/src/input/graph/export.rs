//! From nodes to the expressions of a statement.

use std::collections::{BTreeMap, HashMap, HashSet};

use dashu::base::BitTest;

use super::store::{Graph, Node, Shape, too_deep, too_large};
use crate::input::limits::CHARACTERS_PER_SYMBOL;
use crate::input::span::{Parsed, Span};
use crate::statement::limits::{DEPTH, NODES};
use crate::statement::{Expr, Function, Program};

/// Leaves room for a number behind it within the 32 characters of a trace.
const LONGEST_NAME: usize = 26;

/// An expression that waits for those that use it.
#[derive(Clone)]
struct Part {
    expr: Expr,
    depth: usize,
}

impl Graph {
    /// Each node that has a name or is used twice becomes a named value.
    pub fn program(&mut self, root: Node, span: Span) -> Parsed<Program> {
        let program = self.export(root, true, span)?;
        self.charge(&program, span)?;
        Ok(program)
    }

    /// The node as one tree.
    pub fn write_out(&mut self, root: Node, span: Span) -> Parsed<Expr> {
        if self.entry(root).size > NODES {
            return too_large(span);
        }
        let program = self.export(root, false, span)?;
        self.charge(&program, span)?;
        Ok(program.result)
    }

    /// Counts a program against the claim's limit.
    pub fn charge(&mut self, program: &Program, span: Span) -> Parsed<()> {
        self.written_nodes += program.nodes() + program.values.len();
        let mut waiting: Vec<&Expr> = program.expressions().collect();
        while let Some(expr) = waiting.pop() {
            if let Expr::Literal(literal) = expr {
                self.extra_symbols += literal.digits.bit_len() / (4 * CHARACTERS_PER_SYMBOL);
            }
            waiting.extend(expr.operands());
        }
        match self.written_nodes > NODES {
            true => too_large(span),
            false => Ok(()),
        }
    }

    /// How often each node below the root is used, without looking into those that are opaque.
    pub(super) fn uses(
        &self,
        root: Node,
        is_opaque: impl Fn(Node) -> bool,
    ) -> BTreeMap<Node, usize> {
        let (mut uses, mut waiting) = (BTreeMap::new(), vec![root]);
        while let Some(node) = waiting.pop() {
            let count = uses.entry(node).or_insert(0);
            *count += 1;
            if *count == 1 && !is_opaque(node) {
                waiting.extend(self.entry(node).shape.operands());
            }
        }
        uses
    }

    pub(super) fn export(&self, root: Node, has_names: bool, span: Span) -> Parsed<Program> {
        let uses = self.uses(root, |_| false);
        let (mut values, mut names) = (Vec::new(), Namer::default());
        let mut parts: HashMap<Node, Part> = HashMap::new();
        let mut unused = uses.clone();
        for (&node, &count) in &uses {
            let mut depth = 0;
            let expr = self.expression(node, span, |operand| {
                let left = unused.get_mut(&operand).expect("every operand is counted");
                *left -= 1;
                let part = match *left {
                    0 => parts.remove(&operand),
                    _ => parts.get(&operand).cloned(),
                };
                let part = part.expect("an operand stands before its uses");
                depth = depth.max(part.depth);
                part.expr
            })?;
            if depth == DEPTH {
                return too_deep(span);
            }
            let label = self.labels.get(&node).filter(|_| !self.is_variable(node));
            let is_shared = count > 1 && self.entry(node).size > 2;
            let part = match has_names && node != root && (label.is_some() || is_shared) {
                true => {
                    values.push((names.fresh(label), expr));
                    let expr = Expr::Named(values.len() - 1);
                    Part { expr, depth: 1 }
                }
                false => Part {
                    expr,
                    depth: depth + 1,
                },
            };
            parts.insert(node, part);
        }
        let result = parts.remove(&root).expect("the root comes last").expr;
        Ok(Program { values, result })
    }

    fn expression(
        &self,
        node: Node,
        span: Span,
        mut part: impl FnMut(Node) -> Expr,
    ) -> Parsed<Expr> {
        Ok(match self.entry(node).shape {
            Shape::Literal(ref literal) => Expr::Literal(literal.clone()),
            Shape::X => Expr::X,
            Shape::Pi => Expr::Pi,
            Shape::Undefined => Expr::Undefined,
            Shape::Euler => Expr::call(Function::Exp, Expr::integer(1)),
            Shape::Infinity => {
                return span.fail("only `-inf` can start an interval, and `inf` end it");
            }
            Shape::Neg(inner) => part(inner).negated(),
            Shape::Binary(operator, [left, right]) => {
                Expr::binary(operator, part(left), part(right))
            }
            Shape::Call(function, argument) => Expr::call(function, part(argument)),
            Shape::Branch(all) => Expr::Branch(Box::new(all.map(part))),
            Shape::Round(format, inner) => Expr::Round(format, Box::new(part(inner))),
        })
    }

    /// Refuses a rounding of the variable outside the approximation.
    pub fn check_real(&self, root: Node, span: Span) -> Parsed<()> {
        let mut nodes = self.uses(root, |_| false).into_keys();
        match nodes.any(|node| matches!(self.entry(node).shape, Shape::Round(..))) {
            true => span.fail("only the approximation can round what depends on the variable"),
            false => Ok(()),
        }
    }
}

/// Gives distinct names that a trace can hold.
#[derive(Default)]
struct Namer {
    taken: HashSet<String>,
    /// The last number behind each stem.
    counts: HashMap<String, usize>,
}

impl Namer {
    fn fresh(&mut self, label: Option<&String>) -> String {
        let letters = label.iter().flat_map(|label| label.chars());
        let letters = letters.filter(|it| it.is_ascii_alphanumeric() || *it == '_');
        let letters = letters.skip_while(|it| !it.is_ascii_alphabetic());
        let mut stem: String = letters.take(LONGEST_NAME).collect();
        if stem.is_empty() {
            stem = "v".into();
        }
        let count = self.counts.entry(stem.clone()).or_insert(1);
        let mut name = stem.clone();
        while matches!(&*name, "x" | "pi" | "inf" | "undefined") || !self.taken.insert(name.clone())
        {
            *count += 1;
            name = format!("{stem}_{count}");
        }
        name
    }
}
