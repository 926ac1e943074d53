//! Blocks, loops and jumps.

use super::machine::{Machine, Run, Stop, past_limit};
use super::value::{Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::{FALSE, TRUE};
use crate::code::limits::{EXITS, TURNS};
use crate::code::syntax::{Case, Expr, Infix, Kind};

const DEPENDS_ON_X: &str = "the number of turns of this loop depends on x; name a variable after it as the `input`, or one before it as the `result`";

impl Machine<'_> {
    /// Runs code in a block of its own.
    pub fn scoped<T>(&mut self, code: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        let (names, slots) = (self.frame.names.len(), self.state.slots.len());
        let outer = std::mem::replace(&mut self.frame.block, names);
        let flow = code(self);
        self.frame.names.truncate(names);
        self.frame.block = outer;
        self.state.slots.truncate(slots);
        flow
    }

    pub fn statements(&mut self, statements: &[Expr]) -> Run<Value> {
        let (mut next, mut value, mut jumps) = (0, Value::Unit, 0);
        while let Some(statement) = statements.get(next) {
            next += 1;
            match self.statement(statement) {
                Ok(last) => value = last,
                Err(Stop::Goto(label, at)) => {
                    let is_label =
                        |other: &Expr| matches!(&other.kind, Kind::Label(name) if *name == label);
                    let Some(target) = statements.iter().position(is_label) else {
                        return Err(Stop::Goto(label, at));
                    };
                    let passed = &statements[target.min(next)..target.max(next)];
                    if passed
                        .iter()
                        .any(|passed| matches!(passed.kind, Kind::Let(_)))
                    {
                        return self.fail(at, "a `goto` past a declaration is not supported");
                    }
                    jumps += 1;
                    self.count_turn(jumps, at)?;
                    next = target;
                }
                Err(stop) => return Err(stop),
            }
        }
        Ok(value)
    }

    fn statement(&mut self, statement: &Expr) -> Run<Value> {
        let awaited = if self.state.live {
            &self.slice.result
        } else {
            &self.slice.input
        };
        if self.frame.is_entry
            && awaited
                .as_ref()
                .is_some_and(|watch| watch.is_past(statement))
        {
            return Err(Stop::Done);
        }
        match self.eval(statement) {
            Err(Stop::Fail(gap))
                if self.frame.is_entry && !self.state.live && self.can_skip(statement) =>
            {
                self.forget(statement, gap);
                if let Kind::Let(declared) = &statement.kind {
                    for name in declared.pattern.walk().flat_map(Expr::names) {
                        self.bind(
                            &statement.at.name(name),
                            Value::Unknown(gap),
                            &Type::Any,
                            false,
                        )?;
                    }
                }
                Ok(Value::Unknown(gap))
            }
            Ok(value) => self.start_input_after(statement).map(|()| value),
            flow => flow,
        }
    }

    /// Where the branches that assign the `input` meet again, it becomes x.
    fn start_input_after(&mut self, statement: &Expr) -> Run<()> {
        let Some(input) = self
            .slice
            .input
            .as_ref()
            .filter(|input| input.is_target(statement))
        else {
            return Ok(());
        };
        let (name, at) = (input.name.clone(), statement.at);
        if self.state.live {
            return self.fail(at, "the `input` is assigned here more than once");
        }
        let place = self.name(&name, &[], at)?;
        let ty = match self.type_at(&place) {
            Type::Any => self.load(&place, at)?.ty(),
            ty => ty,
        };
        let x = self.x_of_type(&ty, at)?;
        self.store(&place, x, at)
    }

    fn count_turn(&mut self, turns: usize, at: Span) -> Run<()> {
        match turns > TURNS {
            true => past_limit(at, format!("this loop takes more than {TURNS} turns")),
            false => Ok(()),
        }
    }

    /// Runs one turn, and tells whether another may follow.
    fn turn(&mut self, at: Span, body: impl FnOnce(&mut Self) -> Run<Value>) -> Run<bool> {
        if self.trail.partings > EXITS {
            return self.fail(at, DEPENDS_ON_X);
        }
        self.frame.loops += 1;
        let flow = self.scoped(body);
        self.frame.loops -= 1;
        match flow {
            Ok(_) | Err(Stop::Continue) => Ok(true),
            Err(Stop::Break) => Ok(false),
            Err(stop) => Err(stop),
        }
    }

    /// A loop that holds the `input` works through an array, and any one turn stands for all.
    fn one_turn(&mut self, whole: &Expr, pattern: Option<&Expr>, body: &Expr) -> Run<Value> {
        let gap = self.gap(
            whole.at,
            "this value changes from one turn of the loop to the next",
        );
        self.forget(whole, gap);
        self.scoped(|machine| {
            if let Some(pattern) = pattern {
                machine.start_turn(pattern, Value::Unknown(gap))?;
            }
            match machine.eval(body) {
                Ok(_) | Err(Stop::Continue | Stop::Break) => Ok(()),
                Err(stop) => Err(stop),
            }
        })?;
        match self
            .slice
            .result
            .as_ref()
            .is_some_and(|result| result.is_in(whole))
            || !self.state.live
        {
            true => Err(Stop::Done),
            false => self.fail(
                whole.at,
                "the `input` is in this loop, so name a `result` in it too",
            ),
        }
    }

    fn awaits_input_in(&self, whole: &Expr) -> bool {
        !self.state.live
            && self.frame.is_entry
            && self
                .slice
                .input
                .as_ref()
                .is_some_and(|input| input.is_in(whole))
    }

    pub fn repeat(
        &mut self,
        whole: &Expr,
        [test, body, step]: &[Expr; 3],
        test_first: bool,
    ) -> Run<Value> {
        if self.awaits_input_in(whole) {
            return self.one_turn(whole, None, body);
        }
        self.joined(whole.at, &|machine| {
            for turns in 0.. {
                machine.count_turn(turns, whole.at)?;
                if turns > 0 || test_first {
                    match machine.condition(test)? {
                        TRUE => {}
                        FALSE => break,
                        condition => {
                            let gap = machine.graph.gap_in(condition);
                            return Err(Stop::Fail(
                                gap.unwrap_or_else(|| machine.gap(test.at, DEPENDS_ON_X)),
                            ));
                        }
                    }
                }
                if !machine.turn(test.at, |machine| machine.eval(body))? {
                    break;
                }
                machine.eval(step)?;
            }
            Ok(Value::Unit)
        })
    }

    fn start_turn(&mut self, pattern: &Expr, item: Value) -> Run<()> {
        match self.language {
            Language::Python => self.put_pattern(pattern, item),
            _ => self.bind(pattern, item, &Type::Any, false),
        }
    }

    pub fn each(&mut self, whole: &Expr, [pattern, over, body]: &[Expr; 3]) -> Run<Value> {
        if self.awaits_input_in(whole) {
            return self.one_turn(whole, Some(pattern), body);
        }
        let place = self.locate(over)?;
        let list = self.load(&place, over.at)?;
        let items = self.items_of(&list, over.at)?;
        self.count_turn(items.len(), whole.at)?;
        self.joined(whole.at, &|machine| {
            for item in items.iter() {
                // C++ reads each item only when its turn comes.
                if machine.language.is_c_like() && machine.peek(&place) != Some(&list) {
                    return machine.fail(over.at, "the loop changes the array that it runs over");
                }
                let turn = |machine: &mut Self| {
                    machine.start_turn(pattern, item.clone())?;
                    machine.eval(body)
                };
                if !machine.turn(over.at, turn)? {
                    break;
                }
            }
            Ok(Value::Unit)
        })
    }

    pub fn switch(&mut self, at: Span, subject: &Expr, cases: &[Case]) -> Run<Value> {
        let subject = self.eval(subject)?;
        let subject = self.with_default_type(subject, at)?;
        self.joined(at, &|machine| {
            let start = machine.matching_case(&subject, cases)?.unwrap_or(cases.len());
            let declares = |case: &Case| matches!(&case.body.kind, Kind::Sequence(inner) if inner.iter().any(|one| matches!(one.kind, Kind::Let(_))));
            if start < cases.len() && cases[..start].iter().any(declares) {
                return machine.fail(at, "a jump past a declaration is not supported");
            }
            machine.frame.loops += 1;
            let flow = cases[start..].iter().try_for_each(|case| machine.eval(&case.body).map(drop));
            machine.frame.loops -= 1;
            match flow {
                Ok(()) | Err(Stop::Break) => Ok(Value::Unit),
                Err(stop) => Err(stop),
            }
        })
    }

    fn matching_case(&mut self, subject: &Value, cases: &[Case]) -> Run<Option<usize>> {
        for (index, case) in cases.iter().enumerate() {
            for label in &case.values {
                let value = self.eval(label)?;
                let equal = self.infix(Infix::Equal, subject.clone(), value, label.at)?;
                let equal = self.truth(&equal, label.at);
                if self.decide(label.at, equal)? {
                    return Ok(Some(index));
                }
            }
        }
        Ok(cases.iter().position(|case| case.values.is_empty()))
    }

    /// An assertion that cannot be read is passed over: at worst it stops the program.
    pub fn assert(&mut self, test: &Expr) -> Run<Value> {
        let condition = self.condition(test)?;
        if self.graph.gap_in(condition).is_some() {
            return Ok(Value::Unit);
        }
        let failed = Stop::Abort(self.gap(test.at, "this assertion fails"));
        self.branch(test.at, condition, &|_| Ok(Value::Unit), &|_| {
            Err(failed.clone())
        })
    }
}
