//! The part of a function between the claim's `input` and its `result`.

use std::collections::HashSet;

use crate::code::error::{CodeError, lines, quoted};
use crate::code::items::Items;
use crate::code::syntax::{Expr, Kind};

#[derive(Default)]
pub struct Slice {
    /// None if x is a parameter.
    pub input: Option<Watch>,
    /// None if the result is the returned value.
    pub result: Option<Watch>,
}

/// The assignments that a name of the claim stands for.
pub struct Watch {
    pub name: String,
    /// The lines of all assignments that the name could mean.
    pub lines: Vec<usize>,
    /// These and the next are addresses of expressions.
    targets: HashSet<usize>,
    /// Statements from which none of the assignments can be reached.
    dead: HashSet<usize>,
}

pub fn address<T>(thing: &T) -> usize {
    std::ptr::from_ref(thing) as usize
}

struct Assignment<'a> {
    target: &'a Expr,
    /// The arms and loop bodies around it, outermost first.
    branches: Vec<usize>,
    /// Every expression around it, outermost first.
    around: Vec<&'a Expr>,
}

impl Watch {
    /// `key` is `input` or `result`, and `written` a name with or without `@line`.
    pub fn new(key: &str, written: &str, body: &Expr, items: &Items) -> Result<Watch, CodeError> {
        let fault = |cause: String| CodeError::unplaced(format!("`{key}`: {cause}"));
        let compact: String = written.replace("->", ".").split_whitespace().collect();
        let (name, line) = match compact.split_once('@') {
            Some((name, line)) => {
                let malformed = |_| {
                    fault(format!(
                        "a line is named as in `r@42`, not {}",
                        quoted(written)
                    ))
                };
                (name, Some(line.parse::<usize>().map_err(malformed)?))
            }
            None => (compact.as_str(), None),
        };
        let mut all = Vec::new();
        assignments(body, name, &mut Vec::new(), &mut Vec::new(), &mut all);
        let line_of = |assignment: &Assignment| items.line(assignment.target.at);
        let numbers: Vec<usize> = all.iter().take(MOST_LINES).map(line_of).collect();
        let shown = quoted(name);
        if numbers.is_empty() {
            return Err(fault(format!("the function never assigns {shown}")));
        }
        if all.len() > MOST_LINES {
            return Err(fault(format!(
                "{shown} is assigned more than {MOST_LINES} times"
            )));
        }
        all.retain(|assignment| line.is_none_or(|line| line == line_of(assignment)));
        let Some(last) = all.pop() else {
            return Err(fault(format!(
                "{shown} is assigned only on {}",
                lines(numbers)
            )));
        };
        let dead = Watch::of(name, [last.target], body).dead;
        // An earlier assignment drops out if the last one is sure to replace it.
        all.retain(|earlier| {
            !earlier.branches.starts_with(&last.branches) || dead.contains(&address(earlier.target))
        });
        if key == "input" && !all.is_empty() {
            let ambiguous = || fault(ambiguity(name, &numbers));
            let mut watch = Watch::where_joined(name, &all, &last, body).ok_or_else(ambiguous)?;
            watch.lines = numbers;
            return Ok(watch);
        }
        let mut watch = Watch::of(
            name,
            all.iter()
                .chain([&last])
                .map(|assignment| assignment.target),
            body,
        );
        watch.lines = if all.is_empty() {
            vec![line_of(&last)]
        } else {
            numbers
        };
        Ok(watch)
    }

    /// If the branches that assign a variable all meet again, it counts from there. The target is
    /// then the statement that holds the last assignment.
    fn where_joined(
        name: &str,
        earlier: &[Assignment],
        last: &Assignment,
        body: &Expr,
    ) -> Option<Watch> {
        let shared = |other: &Assignment| {
            last.around
                .iter()
                .zip(&other.around)
                .take_while(|(one, other)| std::ptr::eq(**one, **other))
                .count()
        };
        let common = earlier.iter().map(shared).min()?;
        let is_block = |expr: &&Expr| matches!(expr.kind, Kind::Block(_) | Kind::Sequence(_));
        let mut block = last.around[..common].iter().rposition(is_block)?;
        // An `if` of C or Go has a block of its own, for the statement before its condition.
        if let Kind::Block(inner) = &last.around[block].kind
            && inner.len() == 2
            && inner[0].is_nothing()
        {
            block = last.around[..block].iter().rposition(is_block)?;
        }
        let is_assignment = |one: &Assignment| {
            matches!(
                one.around.last().map(|expr| &expr.kind),
                Some(Kind::Assign(..))
            )
        };
        let watch = Watch::of(name, [*last.around.get(block + 1)?], body);
        let arrives = |one: &Assignment| !watch.dead.contains(&address(one.target));
        let is_one_variable = last.target.as_name().is_some() && is_assignment(last);
        (is_one_variable && earlier.iter().chain([last]).all(arrives)).then_some(watch)
    }

    fn of<'a>(name: &str, targets: impl IntoIterator<Item = &'a Expr>, body: &Expr) -> Watch {
        let mut watch = Watch {
            name: name.to_owned(),
            lines: Vec::new(),
            targets: targets.into_iter().map(address).collect(),
            dead: HashSet::new(),
        };
        watch.reachable(body, false);
        watch
    }

    pub fn is_target(&self, target: &Expr) -> bool {
        self.targets.contains(&address(target))
    }

    pub fn is_in(&self, expr: &Expr) -> bool {
        expr.walk().any(|part| self.is_target(part))
    }

    pub fn is_past(&self, statement: &Expr) -> bool {
        self.dead.contains(&address(statement))
    }

    /// Whether a target can be reached from the start of `expr`, given whether one can from its end.
    fn reachable(&mut self, expr: &Expr, after: bool) -> bool {
        let after = after || self.is_target(expr);
        match &expr.kind {
            Kind::Block(statements) | Kind::Sequence(statements) => {
                statements.iter().rev().fold(after, |after, statement| {
                    let before = self.reachable(statement, after);
                    self.dead.extend((!before).then(|| address(statement)));
                    before
                })
            }
            Kind::If(parts) => {
                let arms = self.reachable(&parts[1], after) | self.reachable(&parts[2], after);
                self.reachable(&parts[0], arms)
            }
            Kind::Return(value) => self.reachable(value, false),
            Kind::Abort => false,
            Kind::Break | Kind::Continue | Kind::Goto(_) => true,
            Kind::Lambda(..) => after,
            Kind::Scoped(_, inner) | Kind::Discard(inner) => self.reachable(inner, after),
            _ => {
                let within = after || self.is_in(expr);
                let targets = expr.assigns().into_iter().filter(|_| !within);
                self.dead.extend(targets.map(address));
                let children = expr.children().into_iter();
                children.fold(within, |any, child| self.reachable(child, within) | any)
            }
        }
    }
}

const MOST_LINES: usize = 1_000;

pub fn ambiguity(name: &str, numbers: &[usize]) -> String {
    let example = numbers.last().copied().unwrap_or_default();
    format!(
        "{} is assigned on {}; name one, as in `{name}@{example}`",
        quoted(name),
        lines(numbers.iter().copied())
    )
}

fn assignments<'a>(
    expr: &'a Expr,
    name: &str,
    branches: &mut Vec<usize>,
    around: &mut Vec<&'a Expr>,
    found: &mut Vec<Assignment<'a>>,
) {
    let parts = match &expr.kind {
        Kind::Lambda(..) => return,
        Kind::If(_) | Kind::Choice(_) | Kind::Switch(..) => 1,
        Kind::Loop(..) | Kind::Each(_) => 0,
        _ => usize::MAX,
    };
    around.push(expr);
    for (index, child) in expr.children().into_iter().enumerate() {
        let outer = branches.len();
        branches.extend((index >= parts).then(|| address(child)));
        assignments(child, name, branches, around, found);
        branches.truncate(outer);
    }
    let named = expr
        .assigns()
        .into_iter()
        .filter(|target| target.spelling().as_deref() == Some(name));
    let room = (MOST_LINES + 1).saturating_sub(found.len());
    found.extend(named.take(room).map(|target| Assignment {
        target,
        branches: branches.clone(),
        around: around.clone(),
    }));
    around.pop();
}
