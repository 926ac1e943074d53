//! The computation that depends on x, as a graph in which equal operations are one node.

use std::collections::HashMap;

use dashu::rational::RBig;

use super::error::CodeError;
use super::number::Precision;
use crate::statement::{Function, Operator};

/// A node. Its operands have smaller numbers.
pub type Id = usize;

/// Code that was not understood, as an index into the graph's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gap(usize);

/// `left < right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Test {
    pub left: Id,
    pub right: Id,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Constant(RBig),
    X,
    Neg(Id),
    Binary(Operator, Id, Id),
    Call(Function, Id),
    Round(Precision, Id),
    Select(Test, Id, Id),
    Undefined(Gap),
    /// The end of a path that never assigns the `result`. Like `Undefined`, but behind a test
    /// that cannot be read it gives way to the paths that do.
    Unassigned(Gap),
    /// A leaf of a decision: a tree of `Select` that picks a numbered case.
    Case(usize),
}

impl Node {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Node::Neg(one) | Node::Call(_, one) | Node::Round(_, one) => vec![one],
            Node::Binary(_, left, right) => vec![left, right],
            Node::Select(test, then, otherwise) => vec![test.left, test.right, then, otherwise],
            _ => Vec::new(),
        }
    }
}

/// A condition is a decision between these two cases.
pub const FALSE: Id = 0;
pub const TRUE: Id = 1;

pub struct Graph {
    nodes: Vec<Node>,
    ids: HashMap<Node, Id>,
    decisions: Vec<bool>,
    gaps: Vec<CodeError>,
    gap_ids: HashMap<CodeError, Gap>,
    /// The first variable that held each node.
    names: HashMap<Id, String>,
    /// Nodes made or looked up so far.
    pub work: usize,
}

impl Graph {
    pub fn new() -> Graph {
        let mut graph = Graph {
            nodes: Vec::new(),
            ids: HashMap::new(),
            decisions: Vec::new(),
            gaps: Vec::new(),
            gap_ids: HashMap::new(),
            names: HashMap::new(),
            work: 0,
        };
        graph.add(Node::Case(FALSE));
        graph.add(Node::Case(TRUE));
        graph
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id]
    }

    /// An operation on an undefined value is that value. Conditionals are made by `select`.
    pub fn add(&mut self, node: Node) -> Id {
        self.work += 1;
        let mut operands = node.operands().into_iter();
        if !matches!(node, Node::Select(..))
            && let Some(undefined) = operands.find(|&id| self.gap_of(id).is_some())
        {
            return undefined;
        }
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.decisions.push(match *node {
                Node::Select(_, then, _) => self.decisions[then],
                _ => matches!(node, Node::Case(_)),
            });
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    pub fn constant(&mut self, value: impl Into<RBig>) -> Id {
        self.add(Node::Constant(value.into()))
    }

    pub fn value_of(&self, id: Id) -> Option<&RBig> {
        match &self.nodes[id] {
            Node::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub fn gap(&mut self, error: CodeError) -> Gap {
        *self.gap_ids.entry(error).or_insert_with_key(|error| {
            self.gaps.push(error.clone());
            Gap(self.gaps.len() - 1)
        })
    }

    pub fn explain(&self, gap: Gap) -> &CodeError {
        &self.gaps[gap.0]
    }

    pub fn gap_of(&self, id: Id) -> Option<Gap> {
        match self.nodes[id] {
            Node::Undefined(gap) | Node::Unassigned(gap) => Some(gap),
            _ => None,
        }
    }

    pub fn name(&mut self, id: Id, name: &str) {
        self.names.entry(id).or_insert_with(|| name.to_owned());
    }

    pub fn name_of(&self, id: Id) -> Option<&str> {
        self.names.get(&id).map(String::as_str)
    }

    fn gap_of_test(&self, test: Test) -> Option<Gap> {
        self.gap_of(test.left).or(self.gap_of(test.right))
    }

    /// A condition of which nothing is known.
    pub fn unknown_condition(&mut self, gap: Gap) -> Id {
        let undefined = self.add(Node::Undefined(gap));
        self.less(undefined, undefined, true)
    }

    pub fn less(&mut self, left: Id, right: Id, strict: bool) -> Id {
        if let (Some(left), Some(right)) = (self.value_of(left), self.value_of(right)) {
            return Id::from(left < right || left == right && !strict);
        }
        match strict {
            true => self.select(Test { left, right }, TRUE, FALSE),
            false => self.select(
                Test {
                    left: right,
                    right: left,
                },
                FALSE,
                TRUE,
            ),
        }
    }

    fn select(&mut self, test: Test, mut then: Id, mut otherwise: Id) -> Id {
        let gap = self.gap_of_test(test);
        // Two unknown tests may differ although they look alike.
        if gap.is_none() {
            if let Node::Select(inner, first, _) = self.nodes[then]
                && inner == test
            {
                then = first;
            }
            if let Node::Select(inner, _, second) = self.nodes[otherwise]
                && inner == test
            {
                otherwise = second;
            }
        }
        match (gap, &self.nodes[then], &self.nodes[otherwise]) {
            _ if then == otherwise => then,
            (Some(_), Node::Unassigned(_), _) => otherwise,
            (Some(_), _, Node::Unassigned(_)) => then,
            (Some(gap), ..) if !self.decisions[then] => self.add(Node::Undefined(gap)),
            (_, Node::Undefined(_), Node::Undefined(_) | Node::Unassigned(_)) => then,
            (_, Node::Unassigned(_), Node::Undefined(_) | Node::Unassigned(_)) => otherwise,
            _ => self.add(Node::Select(test, then, otherwise)),
        }
    }

    /// Puts `leaves[k]` in place of case k. A case without a leaf is known not to occur.
    pub fn graft(&mut self, decision: Id, leaves: &[Option<Id>]) -> Option<Id> {
        let mut grafted: HashMap<Id, Option<Id>> = HashMap::new();
        for id in self.spine(decision) {
            self.work += 1;
            let new = match self.nodes[id] {
                Node::Case(case) => leaves[case],
                Node::Select(test, then, otherwise) => {
                    match (grafted[&then], grafted[&otherwise]) {
                        (Some(then), Some(otherwise)) => Some(self.select(test, then, otherwise)),
                        (then, otherwise) => then.or(otherwise),
                    }
                }
                _ => unreachable!("a decision holds only tests and cases"),
            };
            grafted.insert(id, new);
        }
        grafted[&decision]
    }

    /// The value of `condition ? then : otherwise`.
    pub fn choose(&mut self, condition: Id, then: Id, otherwise: Id) -> Id {
        let chosen = self.graft(condition, &[Some(otherwise), Some(then)]);
        chosen.expect("both cases have a leaf")
    }

    pub fn not(&mut self, condition: Id) -> Id {
        self.choose(condition, FALSE, TRUE)
    }

    /// Why a decision cannot be read, if one of its tests cannot.
    pub fn gap_in(&self, decision: Id) -> Option<Gap> {
        let mut spine = self.spine(decision).into_iter();
        spine.find_map(|id| match self.nodes[id] {
            Node::Select(test, ..) => self.gap_of_test(test),
            _ => None,
        })
    }

    /// The gap of a decision's first test, if no test of it can be read.
    pub fn wholly_unknown(&self, decision: Id) -> Option<Gap> {
        let readable = |&id: &Id| matches!(self.nodes[id], Node::Select(test, ..) if self.gap_of_test(test).is_none());
        let gap = self.gap_in(decision);
        gap.filter(|_| !self.spine(decision).iter().any(readable))
    }

    fn spine(&self, decision: Id) -> Vec<Id> {
        self.reach(decision, |node| match *node {
            Node::Select(_, then, otherwise) => vec![then, otherwise],
            _ => Vec::new(),
        })
    }

    /// What a node needs, itself included, operands first.
    pub fn needs(&self, root: Id) -> Vec<Id> {
        self.reach(root, Node::operands)
    }

    fn reach(&self, root: Id, next: impl Fn(&Node) -> Vec<Id>) -> Vec<Id> {
        let (mut seen, mut pending) = (std::collections::BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                pending.extend(next(&self.nodes[id]));
            }
        }
        seen.into_iter().collect()
    }
}
