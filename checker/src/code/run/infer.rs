//! Rust's type inference, as far as it decides the types of literals without a suffix.
//!
//! It may assume that the code compiles. References are looked through, and an iterator counts as
//! a list. A literal that meets only code that is not understood has an unknown type.

use std::collections::HashMap;
use std::rc::Rc;

use super::library::{RUST_KEEPS_ITEMS, RUST_SAME_TYPE};
use super::machine::{Machine, Run};
use super::overloads::function_of;
use super::slice::address;
use super::value::{Inferred, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::items::{Found, Site};
use crate::code::number::{FloatType, IntType};
use crate::code::syntax::{Entry, Expr, Function, Infix, Kind, Let, Name, Prefix};

type Variable = usize;

#[derive(Clone)]
enum Shape {
    Open,
    /// Decided by code that is not understood.
    Opaque,
    Known(Type),
    List(Variable),
    Tuple(Vec<Variable>),
    /// The parameters, then the result.
    Function(Vec<Variable>),
    Same(Variable),
}

struct Inference<'m, 'a> {
    machine: &'m mut Machine<'a>,
    shapes: Vec<Shape>,
    names: Vec<(Name, Variable)>,
    /// Literals and variables, each with its type if nothing decides.
    wanted: Vec<(Span, Variable, Type)>,
    returns: Variable,
}

impl Machine<'_> {
    pub fn infer_function(&mut self, function: &Function) -> Run<()> {
        let known = self
            .inferences
            .get(&address(function))
            .filter(|_| function.generics.is_empty());
        self.frame.inferred = match (known, &function.body) {
            (Some(known), _) => known.clone(),
            (None, Some(body)) => self.infer(&function.parameters, &function.returns, body)?,
            (None, None) => Inferred::default(),
        };
        self.inferences
            .insert(address(function), self.frame.inferred.clone());
        Ok(())
    }

    pub fn infer(&mut self, parameters: &[Let], returns: &Expr, body: &Expr) -> Run<Inferred> {
        if self.language != Language::Rust {
            return Ok(Inferred::default());
        }
        let inferred = Rc::new(std::cell::RefCell::new(HashMap::new()));
        // Apart from the path being run, since this is done only the first time.
        let names = self.frame.names.clone();
        let generics: Vec<(Name, Value)> = names
            .iter()
            .filter_map(|(name, place)| Some((name.clone(), self.peek(place)?.clone())))
            .collect();
        self.apart(self.frame.site.clone(), body.at, &|machine| {
            let fixed = generics
                .iter()
                .map(|(name, value)| (name.clone(), super::value::Place::fixed(value.clone())));
            machine.frame.names = fixed.collect();
            let mut inference = Inference {
                machine,
                shapes: Vec::new(),
                names: Vec::new(),
                wanted: Vec::new(),
                returns: 0,
            };
            inference.function(parameters, returns, Some(body))?;
            *inferred.borrow_mut() = inference.finish();
            Ok(Value::Unit)
        })?;
        Ok(Rc::new(inferred.take()))
    }
}

impl Inference<'_, '_> {
    fn fresh(&mut self, shape: Shape) -> Variable {
        self.shapes.push(shape);
        self.shapes.len() - 1
    }

    fn root(&self, mut variable: Variable) -> Variable {
        while let Shape::Same(next) = self.shapes[variable] {
            variable = next;
        }
        variable
    }

    fn shape(&self, variable: Variable) -> Shape {
        self.shapes[self.root(variable)].clone()
    }

    fn unify(&mut self, one: Variable, other: Variable) -> Variable {
        let (one, other) = (self.root(one), self.root(other));
        let rank = |variable: Variable| match self.shapes[variable] {
            Shape::Open => (0, !variable),
            Shape::Opaque => (1, !variable),
            _ => (2, !variable),
        };
        let (weak, strong) = if rank(one) < rank(other) {
            (one, other)
        } else {
            (other, one)
        };
        if weak == strong {
            return strong;
        }
        let parts = |shape: &Shape| match shape {
            Shape::List(item) => vec![*item],
            Shape::Tuple(parts) | Shape::Function(parts) => parts.clone(),
            _ => Vec::new(),
        };
        let old = std::mem::replace(&mut self.shapes[weak], Shape::Same(strong));
        let weak_parts = parts(&old);
        for (index, part) in parts(&self.shapes[strong]).into_iter().enumerate() {
            self.machine.steps += 1;
            let partner = match old {
                Shape::Opaque if matches!(self.shape(part), Shape::Open) => {
                    Some(self.fresh(Shape::Opaque))
                }
                _ => weak_parts.get(index).copied(),
            };
            partner.map(|partner| self.unify(part, partner));
        }
        strong
    }

    fn expect(&mut self, variable: Variable, shape: Shape) -> Variable {
        let other = self.fresh(shape);
        self.unify(variable, other)
    }

    fn item(&mut self, list: Variable) -> Variable {
        let item = self.fresh(Shape::Open);
        self.expect(list, Shape::List(item));
        item
    }

    fn finish(mut self) -> HashMap<Span, Type> {
        let mut types = HashMap::new();
        for (at, variable, default) in std::mem::take(&mut self.wanted) {
            types.insert(at, match self.shape(variable) {
                Shape::Known(ty) => ty,
                Shape::Open => default,
                _ if default == Type::Any => default,
                _ => Type::Unknown(self.machine.gap(at, "the type of this number is decided by code that is not understood; give it a suffix")),
            });
        }
        types
    }

    fn of_type(&mut self, ty: &Type) -> Variable {
        let shape = match ty {
            Type::Any | Type::Unknown(_) => Shape::Opaque,
            Type::Pointer(target) => return self.of_type(target),
            Type::Array(_, item, _) => Shape::List(self.of_type(item)),
            Type::Tuple(items) => {
                Shape::Tuple(items.iter().map(|item| self.of_type(item)).collect())
            }
            _ => Shape::Known(ty.clone()),
        };
        self.fresh(shape)
    }

    /// A type as it is written. The generic parameters of a callee are among the names.
    fn written(&mut self, ty: &Expr) -> Run<Variable> {
        let shape = match &ty.kind {
            Kind::Nothing => Shape::Open,
            Kind::PointerType(target) => return self.written(target),
            Kind::ArrayType(item, length) => {
                self.count(length)?;
                Shape::List(self.written(item)?)
            }
            Kind::Tuple(items) => Shape::Tuple(
                items
                    .iter()
                    .map(|item| self.written(item))
                    .collect::<Run<_>>()?,
            ),
            _ => {
                return Ok(match ty.as_name().and_then(|name| self.local(name)) {
                    Some(generic) => generic,
                    None => {
                        let ty = self.machine.type_of(ty)?;
                        self.of_type(&ty)
                    }
                });
            }
        };
        Ok(self.fresh(shape))
    }

    fn local(&self, name: &str) -> Option<Variable> {
        self.names
            .iter()
            .rfind(|(other, _)| **other == *name)
            .map(|(_, variable)| *variable)
    }

    fn count(&mut self, expr: &Expr) -> Run<()> {
        let variable = self.expr(expr)?;
        self.expect(variable, Shape::Known(Type::Int(IntType::SIZE)));
        Ok(())
    }

    fn bind(&mut self, pattern: &Expr, variable: Variable) {
        match &pattern.kind {
            Kind::Name(name, _) => {
                self.names.push((name.clone(), variable));
                self.wanted.push((pattern.at, variable, Type::Any));
            }
            Kind::Nothing => {}
            Kind::Tuple(patterns) => {
                let parts: Vec<Variable> = match self.shape(variable) {
                    Shape::List(item) => vec![item; patterns.len()],
                    _ => patterns.iter().map(|_| self.fresh(Shape::Open)).collect(),
                };
                self.expect(variable, Shape::Tuple(parts.clone()));
                patterns
                    .iter()
                    .zip(parts)
                    .for_each(|(pattern, part)| self.bind(pattern, part));
            }
            _ => {
                let opaque = self.expect(variable, Shape::Opaque);
                self.names
                    .extend(pattern.names().iter().map(|name| (name.clone(), opaque)));
            }
        }
    }

    fn function(
        &mut self,
        parameters: &[Let],
        returns: &Expr,
        body: Option<&Expr>,
    ) -> Run<Variable> {
        let (outer, names, mut parts) = (self.returns, self.names.len(), Vec::new());
        for parameter in parameters {
            let variable = self.written(&parameter.ty)?;
            if body.is_some() {
                self.bind(&parameter.pattern, variable);
            }
            parts.push(variable);
        }
        self.returns = self.written(returns)?;
        if let Some(body) = body {
            let value = self.expr(body)?;
            self.unify(value, self.returns);
        }
        parts.push(std::mem::replace(&mut self.returns, outer));
        self.names.truncate(names);
        Ok(self.fresh(Shape::Function(parts)))
    }

    fn name(&mut self, name: &str, generics: &[Expr], at: Span) -> Run<Variable> {
        if let Some(variable) = self.local(name) {
            return Ok(variable);
        }
        let place = self.machine.name(name, &[], at)?;
        Ok(match self.machine.load(&place, at)? {
            Value::Function(named) => self.signature(&named.path, &named.site, generics)?,
            Value::Type(Type::Record(layout)) => {
                let mut parts: Vec<Variable> = layout
                    .members
                    .iter()
                    .map(|(_, ty)| self.of_type(ty))
                    .collect();
                parts.push(self.fresh(Shape::Known(Type::Record(layout))));
                self.fresh(Shape::Function(parts))
            }
            Value::Outside(path, ..) => match self.machine.rust_signature(&path) {
                Some(types) => {
                    let parts = types
                        .iter()
                        .map(|ty| {
                            if *ty == Type::Any {
                                self.fresh(Shape::Open)
                            } else {
                                self.of_type(ty)
                            }
                        })
                        .collect();
                    self.fresh(Shape::Function(parts))
                }
                None => self.fresh(Shape::Opaque),
            },
            // A value of `with` or an infinity takes the type that it meets.
            Value::Float(_, FloatType::Untyped)
            | Value::Int(_, IntType::Unbounded)
            | Value::Infinite(_) => self.fresh(Shape::Open),
            value => self.of_type(&value.ty()),
        })
    }

    fn signature(&mut self, path: &str, site: &Site, given: &[Expr]) -> Run<Variable> {
        let Found::Items(items) = self.machine.items.find(path, site) else {
            return Ok(self.fresh(Shape::Opaque));
        };
        let ([item], Some(function)) = (&items[..], function_of(items[0])) else {
            return Ok(self.fresh(Shape::Opaque));
        };
        let mut generics = Vec::new();
        for (index, generic) in function.generics.iter().enumerate() {
            let variable = match given.get(index).filter(|_| generic.ty.is_nothing()) {
                Some(ty) => self.written(ty)?,
                None => self.fresh(Shape::Open),
            };
            generics.extend(
                generic
                    .pattern
                    .as_name()
                    .map(|name| (name.clone(), variable)),
            );
        }
        let names = std::mem::replace(&mut self.names, generics);
        let site = std::mem::replace(&mut self.machine.frame.site, item.site.clone());
        let variable = self.function(&function.parameters, &function.returns, None);
        (self.names, self.machine.frame.site) = (names, site);
        variable
    }

    fn apply(&mut self, function: Variable, mut arguments: Vec<Variable>) -> Variable {
        let result = self.fresh(Shape::Open);
        arguments.push(result);
        self.expect(function, Shape::Function(arguments));
        result
    }

    fn method(&mut self, receiver: Variable, name: &str, arguments: &[Variable]) -> Run<Variable> {
        let among = |list: &str| list.split_whitespace().any(|known| known == name);
        let known = |inference: &mut Self, ty: Type| inference.fresh(Shape::Known(ty));
        let list = |inference: &mut Self, item: Variable| inference.fresh(Shape::List(item));
        Ok(match (name, arguments) {
            ("powi", [count]) => {
                self.expect(*count, Shape::Known(Type::Int(IntType::INT)));
                receiver
            }
            ("pow" | "unwrap" | "expect" | "clone", _) => receiver,
            _ if among(RUST_SAME_TYPE) => arguments
                .iter()
                .fold(receiver, |all, argument| self.unify(all, *argument)),
            _ if among(RUST_KEEPS_ITEMS) => receiver,
            _ if name.starts_with("is_") => known(self, Type::Bool),
            ("len", []) => known(self, Type::Int(IntType::SIZE)),
            ("into", []) => self.fresh(Shape::Open),
            ("to_bits", []) => match self.shape(receiver) {
                Shape::Known(Type::Float(FloatType::Sized(precision))) => {
                    known(self, Type::Int(IntType::Unsigned(precision.width())))
                }
                _ => self.fresh(Shape::Opaque),
            },
            ("sum" | "product" | "first" | "last", []) => self.item(receiver),
            ("enumerate", []) | ("zip", [_]) => {
                let pair = match arguments {
                    [other] => vec![self.item(receiver), self.item(*other)],
                    _ => vec![known(self, Type::Int(IntType::SIZE)), self.item(receiver)],
                };
                let pair = self.fresh(Shape::Tuple(pair));
                list(self, pair)
            }
            ("map", [function]) => {
                let item = self.item(receiver);
                let result = self.apply(*function, vec![item]);
                list(self, result)
            }
            ("fold" | "rfold", [start, function]) => {
                let item = self.item(receiver);
                let result = self.apply(*function, vec![*start, item]);
                self.unify(result, *start)
            }
            _ => {
                let owner = match self.shape(receiver) {
                    Shape::Known(ty) => super::library::rust_name(&ty),
                    _ => None,
                };
                let site = self.machine.frame.site.clone();
                let function = self.signature(
                    &format!("{}::{name}", owner.unwrap_or_default()),
                    &site,
                    &[],
                )?;
                self.apply(function, [&[receiver], arguments].concat())
            }
        })
    }

    fn all(&mut self, entries: &[Entry]) -> Run<Vec<Variable>> {
        entries
            .iter()
            .map(|entry| self.expr(&entry.value))
            .collect()
    }

    fn expr(&mut self, expr: &Expr) -> Run<Variable> {
        self.machine.spend(1 + self.names.len() / 64, expr.at)?;
        let unit = Shape::Tuple(Vec::new());
        let shape = match &expr.kind {
            Kind::Int(_, Some(ty)) => Shape::Known(Type::Int(*ty)),
            Kind::Float(_, Some(ty)) => Shape::Known(Type::Float(*ty)),
            Kind::Int(..) | Kind::Float(..) => {
                let default = if matches!(expr.kind, Kind::Int(..)) {
                    Type::Int(IntType::INT)
                } else {
                    Type::Float(FloatType::DOUBLE)
                };
                self.wanted.push((expr.at, self.shapes.len(), default));
                Shape::Open
            }
            Kind::Bool(_) => Shape::Known(Type::Bool),
            Kind::Name(name, generics) => return self.name(name, generics, expr.at),
            Kind::Prefix(_, operand) => return self.expr(operand),
            Kind::Infix(operator, left, right) | Kind::Assign(left, Some(operator), right) => {
                let (left, right) = (self.expr(left)?, self.expr(right)?);
                if !operator.shifts() {
                    self.unify(left, right);
                }
                match &expr.kind {
                    Kind::Assign(..) => unit,
                    _ if operator.compares() || matches!(operator, Infix::And | Infix::Or) => {
                        Shape::Known(Type::Bool)
                    }
                    _ => return Ok(left),
                }
            }
            Kind::Assign(target, None, value) => {
                let (target, value) = (self.expr(target)?, self.expr(value)?);
                self.unify(target, value);
                unit
            }
            Kind::Cast(ty, value) => return self.cast(ty, value),
            Kind::Call(callee, entries) => {
                let Kind::Member(receiver, name) = &callee.kind else {
                    let (function, arguments) = (self.expr(callee)?, self.all(entries)?);
                    return Ok(self.apply(function, arguments));
                };
                let (receiver, arguments) = (self.expr(receiver)?, self.all(entries)?);
                return self.method(receiver, name, &arguments);
            }
            Kind::Member(whole, name) => {
                let whole = self.expr(whole)?;
                return Ok(self.member(whole, name));
            }
            Kind::Index(list, index) => {
                let list = self.expr(list)?;
                if let Kind::Range(ends, _) = &index.kind {
                    return ends
                        .iter()
                        .try_for_each(|end| self.count(end))
                        .map(|()| list);
                }
                self.count(index)?;
                return Ok(self.item(list));
            }
            Kind::Range(items, _) => Shape::List(self.common(&items[..])?),
            Kind::List(items) => Shape::List(self.common(items)?),
            Kind::Repeat(item, count) => {
                self.count(count)?;
                Shape::List(self.expr(item)?)
            }
            Kind::Tuple(items) => Shape::Tuple(
                items
                    .iter()
                    .map(|item| self.expr(item))
                    .collect::<Run<_>>()?,
            ),
            Kind::Braces(ty, entries) => {
                let whole = self.written(ty)?;
                for (entry, value) in entries.iter().zip(self.all(entries)?) {
                    let member = self.member(whole, entry.name().map_or("", |name| name));
                    self.unify(member, value);
                }
                return Ok(whole);
            }
            Kind::Lambda(function, _) => {
                return self.function(
                    &function.parameters,
                    &function.returns,
                    function.body.as_ref(),
                );
            }
            _ => return self.statement(expr),
        };
        Ok(self.fresh(shape))
    }

    fn member(&mut self, whole: Variable, name: &str) -> Variable {
        let member = match self.shape(whole) {
            Shape::Known(Type::Record(layout)) => layout
                .position(name)
                .map(|position| self.of_type(&layout.members[position].1)),
            Shape::Tuple(parts) => name
                .parse()
                .ok()
                .and_then(|index: usize| parts.get(index).copied()),
            _ => None,
        };
        member.unwrap_or_else(|| self.fresh(Shape::Opaque))
    }

    fn common(&mut self, items: &[Expr]) -> Run<Variable> {
        let mut all = self.fresh(Shape::Open);
        for item in items {
            let item = self.expr(item)?;
            all = self.unify(all, item);
        }
        Ok(all)
    }

    /// A bare literal, perhaps negated, takes the type that it is cast to.
    fn cast(&mut self, ty: &Expr, value: &Expr) -> Run<Variable> {
        let (target, own) = (self.written(ty)?, self.expr(value)?);
        let mut literal = value;
        while let Kind::Prefix(Prefix::Minus | Prefix::Complement, inner) = &literal.kind {
            literal = inner;
        }
        if let (Kind::Int(_, None), Shape::Known(Type::Int(_)))
        | (Kind::Float(_, None), Shape::Known(Type::Float(_))) =
            (&literal.kind, self.shape(target))
        {
            self.unify(own, target);
        }
        Ok(target)
    }

    fn statement(&mut self, expr: &Expr) -> Run<Variable> {
        let names = self.names.len();
        match &expr.kind {
            Kind::Let(declared) => {
                let mut variable = self.written(&declared.ty)?;
                if let Some(value) = &declared.value {
                    let value = self.expr(value)?;
                    variable = self.unify(variable, value);
                }
                self.bind(&declared.pattern, variable);
            }
            Kind::Block(statements) => {
                let mut last = self.fresh(Shape::Open);
                for statement in statements {
                    last = self.expr(statement)?;
                }
                self.names.truncate(names);
                return Ok(last);
            }
            Kind::Scoped(scope, inner) => {
                let outer = std::mem::replace(&mut self.machine.frame.site.scope, scope.clone());
                let value = self.expr(inner);
                self.machine.frame.site.scope = outer;
                return value;
            }
            Kind::If(parts) => {
                self.expr(&parts[0])?;
                return self.common(&parts[1..]);
            }
            Kind::Each(parts) => {
                let list = self.expr(&parts[1])?;
                let item = self.item(list);
                self.bind(&parts[0], item);
                self.expr(&parts[2])?;
                self.names.truncate(names);
            }
            Kind::Return(value) => {
                let value = self.expr(value)?;
                self.unify(value, self.returns);
            }
            Kind::Unreadable(_, mentioned) => {
                for variable in mentioned
                    .iter()
                    .filter_map(|name| self.local(name))
                    .collect::<Vec<_>>()
                {
                    self.expect(variable, Shape::Opaque);
                }
                return Ok(self.fresh(Shape::Opaque));
            }
            _ => expr
                .children()
                .into_iter()
                .try_for_each(|child| self.expr(child).map(drop))?,
        }
        Ok(self.fresh(Shape::Open))
    }
}
