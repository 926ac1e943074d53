//! Branches on x.
//!
//! Both arms of a branch are run, and their outcomes joined into conditionals where they differ
//! only in floating-point values. Outcomes that cannot be joined (one returns, or an integer
//! differs) make a fork: the code around the branch is run again for each of them.

use std::rc::Rc;

use super::machine::{Fork, Machine, Outcome, Run, Stop, past_limit};
use super::value::Value;
use crate::code::error::Span;
use crate::code::graph::{FALSE, Gap, Id, Node, TRUE, Test};
use crate::code::limits::PATHS;

pub type Code<'c, 'a> = &'c dyn Fn(&mut Machine<'a>) -> Run<Value>;

impl<'a> Machine<'a> {
    pub fn branch(
        &mut self,
        at: Span,
        condition: Id,
        then: Code<'_, 'a>,
        otherwise: Code<'_, 'a>,
    ) -> Run<Value> {
        let test = self.single_test(condition);
        let under =
            |machine: &mut Self, holds: bool, code: Code<'_, 'a>, outcomes: &mut Vec<Outcome>| {
                let known = machine.facts.len();
                machine
                    .facts
                    .extend(test.map(|(test, sense)| (test, sense == holds)));
                let decision = machine.explore(at, code, outcomes);
                machine.facts.truncate(known);
                decision
            };
        match test
            .and_then(|(test, sense)| Some(Id::from(self.known(test)? == sense)))
            .unwrap_or(condition)
        {
            TRUE => then(self),
            FALSE => otherwise(self),
            _ => self.fork(at, &|machine, outcomes| {
                let then = under(machine, true, then, outcomes)?;
                let otherwise = under(machine, false, otherwise, outcomes)?;
                Ok(machine.graph.choose(condition, then, otherwise))
            }),
        }
    }

    /// The one readable test that a condition is, and with false its negation. `-a < c` is `-c < a`.
    fn single_test(&mut self, condition: Id) -> Option<(Test, bool)> {
        let &Node::Select(mut test, then @ (TRUE | FALSE), TRUE | FALSE) =
            self.graph.node(condition)
        else {
            return None;
        };
        while let (Node::Neg(_), Node::Constant(_)) | (Node::Constant(_), Node::Neg(_)) =
            (self.graph.node(test.left), self.graph.node(test.right))
        {
            let [right, left] = [test.left, test.right].map(|id| match *self.graph.node(id) {
                Node::Neg(inner) => inner,
                _ => self.negated(id),
            });
            test = Test { left, right };
        }
        self.graph
            .gap_in(condition)
            .is_none()
            .then_some((test, then == TRUE))
    }

    /// The outcome of a test, if a branch around the running code has settled it.
    fn known(&self, test: Test) -> Option<bool> {
        let reversed = Test {
            left: test.right,
            right: test.left,
        };
        self.facts
            .iter()
            .find_map(|&(fact, holds)| match fact == test {
                true => Some(holds),
                false => (fact == reversed && holds).then_some(false),
            })
    }

    pub fn pick(&mut self, at: Span, condition: Id, then: &Value, otherwise: &Value) -> Run<Value> {
        self.branch(at, condition, &|_| Ok(then.clone()), &|_| {
            Ok(otherwise.clone())
        })
    }

    /// Follows one path on which the condition holds, and one on which it does not.
    pub fn decide(&mut self, at: Span, condition: Id) -> Run<bool> {
        let taken = self.branch(at, condition, &|_| Ok(Value::Unit), &|_| Err(Stop::Break));
        match taken {
            Err(Stop::Break) => Ok(false),
            other => other.map(|_| true),
        }
    }

    /// Runs code, and joins again the paths that part inside it.
    pub fn joined(&mut self, at: Span, code: Code<'_, 'a>) -> Run<Value> {
        self.fork(at, &|machine, outcomes| machine.explore(at, code, outcomes))
    }

    fn fork(
        &mut self,
        at: Span,
        first_time: &dyn Fn(&mut Self, &mut Vec<Outcome>) -> Run<Id>,
    ) -> Run<Value> {
        if self.trail.passed == self.trail.forks.len() {
            let mut outcomes = Vec::new();
            let decision = first_time(self, &mut outcomes)?;
            let fork = self.join(at, decision, outcomes)?;
            self.trail.forks.push(fork);
        }
        let fork = &self.trail.forks[self.trail.passed];
        let Outcome { flow, state } = fork.outcomes[fork.followed.len()].clone();
        self.trail.partings += usize::from(fork.outcomes.len() > 1);
        self.trail.passed += 1;
        self.state = state;
        self.spend(self.state.slots.len() / 4, at)?;
        flow
    }

    /// Runs every path through some code, adds their outcomes, and leaves the state as it was.
    /// The decision's cases are indices of outcomes.
    pub fn explore(
        &mut self,
        at: Span,
        code: Code<'_, 'a>,
        outcomes: &mut Vec<Outcome>,
    ) -> Run<Id> {
        let outer = std::mem::take(&mut self.trail);
        let (start, names) = (self.state.clone(), self.frame.names.len());
        let decision = 'paths: loop {
            (self.trail.passed, self.trail.partings) = (0, 0);
            let flow = code(self);
            self.frame.names.truncate(names);
            let mut state = std::mem::replace(&mut self.state, start.clone());
            state.slots.truncate(start.slots.len());
            if let Err(fatal @ Stop::Fatal(_)) = flow {
                return Err(fatal);
            }
            if outcomes.len() == PATHS {
                return past_limit(
                    at,
                    format!("more than {PATHS} paths lead through this code"),
                );
            }
            self.spend(1 + start.slots.len() / 4, at)?;
            let mut decision = self.graph.add(Node::Case(outcomes.len()));
            outcomes.push(Outcome { flow, state });
            while let Some(fork) = self.trail.forks.last_mut() {
                fork.followed.push(Some(decision));
                if fork.followed.len() < fork.outcomes.len() {
                    continue 'paths;
                }
                decision = self
                    .graph
                    .graft(fork.decision, &fork.followed)
                    .unwrap_or(decision);
                self.trail.forks.pop();
            }
            break decision;
        };
        self.trail = outer;
        Ok(decision)
    }

    fn join(&mut self, at: Span, decision: Id, outcomes: Vec<Outcome>) -> Run<Fork> {
        let mut joiner = Joiner {
            unknown: self.graph.wholly_unknown(decision),
            decision,
            cases: outcomes.len(),
            members: Vec::new(),
        };
        let (mut classes, mut leaves): (Vec<Vec<usize>>, _) = (Vec::new(), Vec::new());
        for (index, outcome) in outcomes.iter().enumerate() {
            self.spend(index * (1 + outcome.state.slots.len() / 8), at)?;
            let fits = |class: &Vec<usize>| {
                class
                    .iter()
                    .all(|&other| joiner.can_join(outcome, &outcomes[other]))
            };
            let class = classes.iter().position(fits).unwrap_or(classes.len());
            classes.resize(classes.len().max(class + 1), Vec::new());
            classes[class].push(index);
            leaves.push(Some(self.graph.add(Node::Case(class))));
        }
        let serial = outcomes.iter().map(|outcome| outcome.state.serial).max();
        let mut joined = Vec::new();
        for members in classes {
            joiner.members = members;
            let mut outcome = joiner.outcome(self, &outcomes);
            outcome.state.serial = serial.unwrap_or_default();
            joined.push(outcome);
        }
        Ok(Fork {
            decision: self.graph.graft(decision, &leaves).unwrap_or(decision),
            outcomes: joined,
            followed: Vec::new(),
        })
    }
}

struct Joiner {
    decision: Id,
    /// Set if no test of the decision can be read. Whatever differs is then unknown.
    unknown: Option<Gap>,
    cases: usize,
    /// The cases being joined.
    members: Vec<usize>,
}

fn carried(flow: &Run<Value>) -> Option<&Value> {
    match flow {
        Ok(value) | Err(Stop::Return(value)) => Some(value),
        Err(_) => None,
    }
}

impl Joiner {
    fn can_join(&self, one: &Outcome, other: &Outcome) -> bool {
        let flows = match (&one.flow, &other.flow) {
            (Ok(one), Ok(other)) | (Err(Stop::Return(one)), Err(Stop::Return(other))) => {
                self.alike(one, other)
            }
            (one, other) => one == other,
        };
        let records = match (&one.state.recorded, &other.state.recorded) {
            (Some(one), Some(other)) => self.alike(one, other),
            (one, other) => one == other,
        };
        let mut slots = one.state.slots.iter().zip(&other.state.slots);
        flows
            && records
            && one.state.live == other.state.live
            && slots.all(|(one, other)| self.alike(&one.value, &other.value))
    }

    fn alike(&self, one: &Value, other: &Value) -> bool {
        use Value::*;
        let parts = |one: &Rc<Vec<Value>>, other: &Rc<Vec<Value>>| {
            let mut pairs = one.iter().zip(other.iter());
            Rc::ptr_eq(one, other)
                || one.len() == other.len() && pairs.all(|(one, other)| self.alike(one, other))
        };
        match (one, other) {
            // Writing through an unknown pointer fails, so nothing is lost by forgetting one.
            _ if self.unknown.is_some() => true,
            (Float(_, one), Float(_, other)) => one == other,
            (Bool(_), Bool(_)) | (Float(..) | Unknown(_), Unknown(_)) | (Unknown(_), Float(..)) => {
                true
            }
            (List(shape, one), List(same, other)) => shape == same && parts(one, other),
            (Record(layout, one), Record(same, other)) => layout == same && parts(one, other),
            _ => one == other,
        }
    }

    fn outcome(&self, machine: &mut Machine, outcomes: &[Outcome]) -> Outcome {
        let members: Vec<&Outcome> = self.members.iter().map(|&index| &outcomes[index]).collect();
        let mut joined = members[0].clone();
        if members.len() == 1 {
            return joined;
        }
        if let Ok(value) | Err(Stop::Return(value)) = &mut joined.flow {
            *value = self.value(
                machine,
                members
                    .iter()
                    .filter_map(|member| carried(&member.flow))
                    .collect(),
            );
        }
        if let Some(value) = &mut joined.state.recorded {
            *value = self.value(
                machine,
                members
                    .iter()
                    .filter_map(|member| member.state.recorded.as_ref())
                    .collect(),
            );
        }
        for (index, slot) in joined.state.slots.iter_mut().enumerate() {
            let slots = members.iter().map(|member| &member.state.slots[index]);
            slot.shared = slots.clone().any(|slot| slot.shared);
            slot.value = self.value(machine, slots.map(|slot| &slot.value).collect());
            if let Value::Float(id, _) = slot.value {
                machine.graph.name(id, &slot.name);
            }
        }
        joined
    }

    /// `values` has one for each member.
    fn value(&self, machine: &mut Machine, values: Vec<&Value>) -> Value {
        let first = values[0];
        let is_first = |value: &&Value| match (value.parts(), first.parts()) {
            (Some(one), Some(other)) => Rc::ptr_eq(one, other),
            _ => *value == first,
        };
        if values.iter().all(is_first) {
            return first.clone();
        }
        if let Some(parts) = first.parts()
            && values.iter().all(|value| {
                value.ty() == first.ty()
                    && value
                        .parts()
                        .is_some_and(|other| other.len() == parts.len())
                    || self.unknown.is_none()
            })
        {
            machine.steps += parts.len();
            let column = |index: usize| {
                values
                    .iter()
                    .filter_map(|value| value.parts())
                    .map(|parts| &parts[index])
                    .collect()
            };
            let parts = Rc::new(
                (0..parts.len())
                    .map(|index| self.value(machine, column(index)))
                    .collect(),
            );
            return match first {
                Value::Record(layout, _) => Value::Record(layout.clone(), parts),
                Value::List(shape, _) => Value::List(*shape, parts),
                _ => unreachable!("only records and lists have parts"),
            };
        }
        let typed = values
            .iter()
            .find(|value| !matches!(value, Value::Unknown(_)));
        let mut leaves = vec![None; self.cases];
        for (&case, value) in self.members.iter().zip(&values) {
            leaves[case] = match (value, typed) {
                (Value::Bool(id), Some(Value::Bool(_))) => Some(*id),
                (Value::Float(id, ty), Some(Value::Float(_, same))) if ty == same => Some(*id),
                (Value::Unknown(gap), Some(Value::Float(..))) => {
                    Some(machine.graph.add(Node::Undefined(*gap)))
                }
                _ => {
                    let gap = values.iter().find_map(|value| value.gap());
                    return Value::Unknown(
                        self.unknown
                            .or(gap)
                            .expect("only unknown values lose their type"),
                    );
                }
            };
        }
        let id = machine.graph.graft(self.decision, &leaves);
        match (id, typed) {
            (Some(id), Some(Value::Float(_, ty))) => Value::Float(id, *ty),
            (Some(id), _) => Value::Bool(id),
            // These cases cannot occur, as when one test is made twice.
            (None, _) => first.clone(),
        }
    }
}
