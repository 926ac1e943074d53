//! Evaluates one expression.

use std::rc::Rc;

use dashu::integer::IBig;
use dashu::rational::RBig;

use super::machine::{Machine, Run, Stop, past_limit};
use super::value::{Closure, Place, Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::{FALSE, Id, TRUE};
use crate::code::limits::EVALUATION_DEPTH;
use crate::code::number::{FloatType, IntType};
use crate::code::syntax::{Expr, Function, Infix, Kind, Prefix, STATIC};

impl Machine<'_> {
    pub fn eval(&mut self, expr: &Expr) -> Run<Value> {
        self.nested(expr.at, |machine| machine.evaluate(expr))
    }

    pub fn nested<T>(&mut self, at: Span, code: impl FnOnce(&mut Self) -> Run<T>) -> Run<T> {
        self.spend(1, at)?;
        if self.depth == EVALUATION_DEPTH {
            return past_limit(
                at,
                format!("code and calls are nested more than {EVALUATION_DEPTH} deep"),
            );
        }
        self.depth += 1;
        let flow = code(self);
        self.depth -= 1;
        flow
    }

    /// For a value that is converted to `ty` straight away.
    pub fn eval_for(&mut self, expr: &Expr, ty: &Type) -> Run<Value> {
        match (&expr.kind, ty) {
            (Kind::Choice(parts), Type::Float(_) | Type::Int(_)) => {
                self.nested(expr.at, |machine| machine.choice(parts, Some(ty)))
            }
            _ => self.eval(expr),
        }
    }

    pub fn condition(&mut self, test: &Expr) -> Run<Id> {
        let value = self.eval(test)?;
        Ok(self.truth(&value, test.at))
    }

    fn evaluate(&mut self, expr: &Expr) -> Run<Value> {
        let at = expr.at;
        match &expr.kind {
            Kind::Label(label) if **label == *STATIC => {
                if let Some(slot) = self.state.slots.last_mut() {
                    slot.is_static = true;
                }
                Ok(Value::Unit)
            }
            Kind::Nothing | Kind::Label(_) => Ok(Value::Unit),
            Kind::Null => Ok(Value::Null),
            Kind::Bool(value) => Ok(Value::truth(*value)),
            Kind::Int(value, ty) => self.int_literal(value, *ty, at),
            Kind::Float(value, ty) => Ok(self.float_literal(value, *ty, at)),
            Kind::Text(text) => Ok(Value::Text(text.clone())),
            Kind::Name(..)
            | Kind::Member(..)
            | Kind::Index(..)
            | Kind::Prefix(Prefix::Dereference, _) => {
                let place = self.locate(expr)?;
                self.read(place, at)
            }
            Kind::Prefix(operator, operand) => self.prefix(*operator, operand, at),
            Kind::Infix(operator @ (Infix::And | Infix::Or), left, right) => {
                self.logical(*operator, left, right)
            }
            Kind::Infix(operator, left, right) => {
                let mut operands =
                    self.unordered(at, 2, |machine, index| machine.eval([left, right][index]))?;
                let (right, left) = (operands.remove(1), operands.remove(0));
                self.infix(*operator, left, right, at)
            }
            Kind::Cast(ty, _) if ty.is_nothing() => self.fail(at, "a cast must name its type"),
            Kind::Cast(ty, value) => {
                let ty = self.type_of(ty)?;
                let value = self.eval_for(value, &ty)?;
                self.convert(value, &ty, at)
            }
            Kind::Call(callee, arguments) => self.call(callee, arguments, at, true),
            Kind::Range(ends, inclusive) => self.range(ends, *inclusive, at),
            Kind::Tuple(items) => self.list(Shape::Tuple, items, at),
            Kind::List(items) => self.list(Shape::Plain, items, at),
            Kind::Repeat(item, count) => {
                let (item, count) = (self.eval(item)?, self.eval(count)?);
                self.repeated(Shape::Plain, &[item], &count, at)
            }
            Kind::Braces(ty, entries) => self.braces(ty, entries, at),
            Kind::Comprehension(parts) => self.comprehension(parts, at),
            Kind::Lambda(function, copies) => self.closure(function, *copies),
            Kind::ArrayType(..)
            | Kind::PointerType(_)
            | Kind::ReferenceType(..)
            | Kind::RecordType(..) => self.type_of(expr).map(Value::Type),
            Kind::Let(declared) => self.declare(declared, at).map(|()| Value::Unit),
            Kind::Assign(target, operator, value) => self.assign(target, *operator, value, at),
            Kind::Postfix(target, operator) => {
                let place = self.locate(target)?;
                let old = self.load(&place, target.at)?;
                let new = self.infix(
                    *operator,
                    old.clone(),
                    Value::Int(IBig::ONE, IntType::INT),
                    at,
                )?;
                self.put(target, &place, new).map(|_| old)
            }
            Kind::Block(statements) => self.scoped(|machine| machine.statements(statements)),
            Kind::Sequence(statements) => self.statements(statements),
            Kind::Discard(inner) => match &inner.kind {
                Kind::Call(callee, arguments) => self.call(callee, arguments, inner.at, false),
                Kind::Infix(Infix::ShiftRight, ..) if self.language == Language::Cpp => {
                    self.fail(at, "reading from a stream is not supported")
                }
                // A bare name that nothing defines is a macro, which may do anything.
                Kind::Name(..) => match self.eval(inner)? {
                    Value::Outside(_, _, gap) => Err(Stop::Fail(gap)),
                    other => Ok(other),
                },
                _ => self.eval(inner),
            }
            .map(|_| Value::Unit),
            Kind::Scoped(scope, inner) => {
                let outer = std::mem::replace(&mut self.frame.site.scope, scope.clone());
                let flow = self.eval(inner);
                self.frame.site.scope = outer;
                flow
            }
            Kind::If(parts) => {
                let condition = self.condition(&parts[0])?;
                self.branch(
                    at,
                    condition,
                    &|machine| machine.eval(&parts[1]),
                    &|machine| machine.eval(&parts[2]),
                )
            }
            Kind::Choice(parts) => self.choice(parts, None),
            Kind::Loop(parts, test_first) => self.repeat(expr, parts, *test_first),
            Kind::Each(parts) => self.each(expr, parts),
            Kind::Switch(subject, cases) => self.switch(at, subject, cases),
            Kind::Return(value) => {
                let ty = self.frame.returns.clone().unwrap_or(Type::Any);
                let value = self.eval_for(value, &ty)?;
                Err(Stop::Return(self.convert(value, &ty, at)?))
            }
            Kind::Break => Err(Stop::Break),
            Kind::Continue => Err(Stop::Continue),
            Kind::Goto(label) => Err(Stop::Goto(label.clone(), at)),
            Kind::Abort => Err(Stop::Abort(
                self.gap(at, "the code stops here with an error"),
            )),
            Kind::Assert(test) => self.assert(test),
            Kind::Unreadable(why, _) => self.fail(at, why.clone()),
        }
    }

    /// The type of a Rust literal without a suffix.
    fn literal_type(&self, at: Span) -> Type {
        let inferred = self.frame.inferred.get(&at);
        inferred
            .or(self.frame.literal_type.as_ref())
            .cloned()
            .unwrap_or(Type::Any)
    }

    fn int_literal(&mut self, value: &IBig, ty: Option<IntType>, at: Span) -> Run<Value> {
        Ok(match ty.map_or_else(|| self.literal_type(at), Type::Int) {
            // Such as the 128 of `-128i8`.
            Type::Int(ty) if ty.holds(value) || ty.holds(&-value) => Value::Int(value.clone(), ty),
            Type::Int(_) => self.unknown(at, "this number does not fit its type"),
            Type::Float(ty) => self.float_constant(value.clone().into(), ty, at),
            Type::Unknown(gap) => Value::Unknown(gap),
            _ => Value::Int(value.clone(), IntType::Unbounded),
        })
    }

    fn float_literal(&mut self, value: &RBig, ty: Option<FloatType>, at: Span) -> Value {
        match ty.map_or_else(|| self.literal_type(at), Type::Float) {
            Type::Float(ty) => self.float_constant(value.clone(), ty, at),
            Type::Unknown(gap) => Value::Unknown(gap),
            _ => self.float_constant(value.clone(), FloatType::Untyped, at),
        }
    }

    fn prefix(&mut self, operator: Prefix, operand: &Expr, at: Span) -> Run<Value> {
        match operator {
            Prefix::AddressOf => self.locate(operand).map(Value::Pointer),
            Prefix::Borrow => {
                let place = self.locate(operand)?;
                self.load(&place, at)
            }
            Prefix::TypeOf => {
                let ty = self.dry_run(operand)?.ty();
                Ok(Value::Type(ty))
            }
            Prefix::SizeOf => Ok(match self.dry_run(operand).map(|value| size_of(&value))? {
                Some(bytes) => Value::Int(bytes.into(), IntType::SIZE),
                None => self.unknown(
                    at,
                    format!(
                        "{} depends on the platform, or is not known",
                        self.quote(at)
                    ),
                ),
            }),
            _ => {
                let value = self.eval(operand)?;
                self.unary(operator, value, at)
            }
        }
    }

    /// A value of the expression's type, with no effect on any variable.
    fn dry_run(&mut self, expr: &Expr) -> Run<Value> {
        let (was_dry, touched) = (std::mem::replace(&mut self.dry, true), self.touched.take());
        let mut outcomes = Vec::new();
        let whole = |machine: &mut Self| {
            let place = machine.locate(expr)?;
            machine.load(&place, expr.at)
        };
        let explored = self.explore(expr.at, &whole, &mut outcomes);
        (self.dry, self.touched) = (was_dry, touched);
        explored?;
        let value = outcomes.into_iter().find_map(|outcome| outcome.flow.ok());
        Ok(value.unwrap_or_else(|| {
            self.unknown(
                expr.at,
                format!("the type of {} is not known", self.quote(expr.at)),
            )
        }))
    }

    fn logical(&mut self, operator: Infix, left: &Expr, right: &Expr) -> Run<Value> {
        let first = self.eval(left)?;
        let condition = self.truth(&first, left.at);
        let is_or = operator == Infix::Or;
        // Python gives the operand itself.
        let keeps = self.language == Language::Python && !matches!(first, Value::Bool(_));
        let short = |_: &mut Self| {
            Ok(if keeps {
                first.clone()
            } else {
                Value::truth(is_or)
            })
        };
        let long = |machine: &mut Self| match machine.eval(right)? {
            value if machine.language == Language::Python => Ok(value),
            value => Ok(Value::Bool(machine.truth(&value, right.at))),
        };
        match is_or {
            true => self.branch(left.at, condition, &short, &long),
            false => self.branch(left.at, condition, &long, &short),
        }
    }

    /// C's `c ? a : b`. The arm that is taken is converted to the common type of both.
    fn choice(&mut self, [test, then, otherwise]: &[Expr; 3], target: Option<&Type>) -> Run<Value> {
        let condition = self.condition(test)?;
        let arm = |machine: &mut Self, taken: &Expr, other: &Expr| {
            let value = machine.eval(taken)?;
            let other = machine.dry_run(other)?;
            let is_widest = value.ty() == Type::Float(FloatType::DOUBLE);
            let ends_alike = target
                .is_some_and(|target| matches!(value, Value::Float(..)) || *target == value.ty());
            match (machine.common_type(&value, &other), other.gap()) {
                (Some(ty), _) => machine.convert(value, &ty, taken.at),
                (None, Some(gap)) if !is_widest && !ends_alike => Ok(Value::Unknown(gap)),
                (None, _) => Ok(value),
            }
        };
        let condition = if self.dry && condition != FALSE {
            TRUE
        } else {
            condition
        };
        self.branch(
            test.at,
            condition,
            &|machine| arm(machine, then, otherwise),
            &|machine| arm(machine, otherwise, then),
        )
    }

    fn closure(&mut self, function: &Rc<Function>, copies: bool) -> Run<Value> {
        self.spend(self.frame.names.len(), function.at)?;
        let mut names = self.frame.names.clone();
        let used: std::collections::HashSet<_> = function
            .body
            .iter()
            .flat_map(Expr::walk)
            .flat_map(Expr::names)
            .collect();
        self.spend(used.len(), function.at)?;
        let is_type = |place: &Place| matches!(self.peek(place), Some(Value::Type(_)));
        names.retain(|(name, place)| used.contains(name) || is_type(place));
        for (_, place) in names.iter_mut().filter(|_| copies) {
            *place = Place::fixed(self.load(place, function.at)?);
        }
        Ok(Value::Closure(Rc::new(Closure {
            function: function.clone(),
            names,
            site: self.frame.site.clone(),
            inferred: self.frame.inferred.clone(),
        })))
    }
}

fn size_of(value: &Value) -> Option<usize> {
    match value {
        Value::Type(ty) => ty.bytes(),
        Value::List(Shape::Plain | Shape::Wrapped, items) => items.iter().map(size_of).sum(),
        _ => value.ty().bytes(),
    }
}
