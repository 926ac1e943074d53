//! Calls of functions, methods and closures.

use std::rc::Rc;

use super::library::rust_name;
use super::machine::{Frame, Machine, Run, Stop, past_limit};
use super::names::is_inherent;
use super::slice::address;
use super::value::{Argument, Closure, Key, Place, Shape, Type, Value};
use crate::code::error::{Span, quoted};
use crate::code::file::Language;
use crate::code::graph::{FALSE, Gap, TRUE};
use crate::code::items::{Definition, Found, Item, Site};
use crate::code::limits::CALL_DEPTH;
use crate::code::syntax::{Entry, Expr, Function, Kind, Name, Prefix};

impl Machine<'_> {
    /// `is_used` is false for a call that is made only for its effect.
    pub fn call(
        &mut self,
        callee: &Expr,
        entries: &[Entry],
        at: Span,
        is_used: bool,
    ) -> Run<Value> {
        let (target, receiver) = match &callee.kind {
            Kind::Member(whole, name) if self.module_path(callee).is_none() => {
                (Value::Unit, Some((self.locate(whole)?, name)))
            }
            _ => (self.eval(callee)?, None),
        };
        let mut arguments = self.arguments(entries, at)?;
        let gap = match (&target, receiver) {
            (_, Some((place, name))) => {
                let place = self.through_pointers(place);
                self.check_one_method(&place, name, callee.at)?;
                if let Some(value) = self.call_method(&place, name, &arguments, at)? {
                    return Ok(value);
                }
                let value = self.load(&place, callee.at)?;
                let cause = format!(
                    "the method {} is not known; give the value by `with`, or name a later `input`",
                    quoted(name)
                );
                let gap = self
                    .gap_in(&value)
                    .unwrap_or_else(|| self.gap(callee.at, cause));
                arguments.push(Argument {
                    name: None,
                    value,
                    place,
                });
                gap
            }
            (Value::Outside(path, generics, gap), None) => {
                for path in self.library_paths(path) {
                    if let Some(value) = self.call_library(&path, generics, &arguments, at)? {
                        return Ok(value);
                    }
                }
                *gap
            }
            _ => match self.apply(&target, arguments.clone(), at)? {
                Ok(value) => return Ok(value),
                Err(gap) => gap,
            },
        };
        if !is_used {
            return Err(Stop::Fail(gap));
        }
        // In C, a name in capitals may be a macro, which can assign to its arguments.
        let is_macro = self.language == Language::C
            && callee
                .as_name()
                .is_some_and(|name| !name.contains(char::is_lowercase));
        for argument in &arguments {
            if is_macro || self.language == Language::Cpp || argument.value.parts().is_some() {
                self.forget_place(&argument.place, gap);
            }
            self.forget_through(&argument.value, gap);
        }
        let is_c_like = self.language.is_c_like();
        // An address that could not be followed still leads into its variable.
        for Entry { value, .. } in entries.iter().filter(|_| is_c_like) {
            let is_address = |part: &&Expr| matches!(part.kind, Kind::Prefix(Prefix::AddressOf, _));
            for name in value.walk().filter(is_address).filter_map(Expr::root) {
                self.forget_name(name, gap, true);
            }
            if let (Kind::Infix(..) | Kind::Cast(..), Some(name)) = (&value.kind, value.root()) {
                self.forget_name(name, gap, false);
            }
        }
        Ok(Value::Unknown(gap))
    }

    /// Generic code calls a trait's `sqrt`, and other code that of `f64`. They have to agree.
    fn check_one_method(&mut self, receiver: &Place, name: &str, at: Span) -> Run<()> {
        let owner = self.peek(receiver).and_then(|value| rust_name(&value.ty()));
        let path = format!("{}::{name}", owner.unwrap_or_default());
        if self.language != Language::Rust || !is_inherent(&path) {
            return Ok(());
        }
        let differs = |item: &&Item| match &item.definition {
            Definition::Function(function) => {
                (function.body.iter()).any(|body| !self.items.text(body.at).contains(name))
            }
            _ => false,
        };
        match self.items.find(&path, &self.frame.site) {
            Found::Items(items) if items.iter().any(differs) => self.fail(
                at,
                format!(
                    "both a trait in the files and Rust define {}",
                    quoted(&path)
                ),
            ),
            _ => Ok(()),
        }
    }

    fn arguments(&mut self, entries: &[Entry], at: Span) -> Run<Vec<Argument>> {
        let groups = self.unordered(at, entries.len(), |machine, index| {
            let Entry { value: expr, .. } = &entries[index];
            if let Kind::Prefix(Prefix::Spread, list) = &expr.kind {
                let list = machine.eval(list)?;
                let items = machine.items_of(&list, expr.at)?;
                machine.spend(items.len(), at)?;
                return Ok(items.iter().cloned().map(Argument::of).collect());
            }
            let place = machine.locate(expr)?;
            let value = machine.read(place.clone(), expr.at)?;
            Ok(vec![Argument {
                name: entries[index].name().cloned(),
                value,
                place,
            }])
        })?;
        Ok(groups.concat())
    }

    /// Calls a value. The gap says why it cannot be called.
    pub fn apply(
        &mut self,
        target: &Value,
        arguments: Vec<Argument>,
        at: Span,
    ) -> Run<Result<Value, Gap>> {
        match target {
            Value::Function(named) => self.call_overloaded(named, arguments, at),
            Value::Closure(closure) => self.call_closure(closure, arguments, at).map(Ok),
            Value::Type(ty) => self.construct(ty, arguments, at).map(Ok),
            Value::Outside(path, generics, gap) => Ok(self
                .call_library(path, generics, &arguments, at)?
                .ok_or(*gap)),
            _ => Ok(Err(target.gap().unwrap_or_else(|| {
                self.gap(at, format!("{} calls what is no function", self.quote(at)))
            }))),
        }
    }

    /// A method that the files define for the receiver's type, in Rust or Go.
    pub fn call_own_method(
        &mut self,
        receiver: &Place,
        name: &str,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let value = self.peek(receiver).cloned().unwrap_or(Value::Unit);
        let Some(owner) = rust_name(&value.ty())
            .filter(|_| matches!(self.language, Language::Rust | Language::Go))
        else {
            return Ok(None);
        };
        let place = self.name(&format!("{owner}::{name}"), &[], at)?;
        let method @ Value::Function(_) = self.load(&place, at)? else {
            return Ok(None);
        };
        let arguments = [&[Argument::of(value)], arguments].concat();
        Ok(self.apply(&method, arguments, at)?.ok())
    }

    /// Calls a function that a library function was given.
    pub fn call_back(&mut self, target: &Value, values: Vec<Value>, at: Span) -> Run<Value> {
        self.apply(target, values.into_iter().map(Argument::of).collect(), at)?
            .map_err(Stop::Fail)
    }

    /// A type used as a function: a conversion, or one of Rust's tuple structs.
    fn construct(&mut self, ty: &Type, mut arguments: Vec<Argument>, at: Span) -> Run<Value> {
        if self.language == Language::Python && arguments.len() == 1 {
            return self.python_conversion(arguments.remove(0).value, ty, at);
        }
        match (ty, arguments.len()) {
            (Type::Record(_), _) if self.language == Language::Rust => {
                let entries: Vec<_> = arguments
                    .into_iter()
                    .map(|argument| (Key::default(), argument.value))
                    .collect();
                self.initialise(&entries, ty, at)
            }
            (Type::Unknown(gap), _) => Ok(Value::Unknown(*gap)),
            (_, 0) => self.blank(ty, None, at),
            (_, 1) => self.convert(arguments.remove(0).value, ty, at),
            _ => Ok(self.unsupported(at, &[])),
        }
    }

    pub fn allow_call(&self, calls: usize, at: Span) -> Run<()> {
        match calls > CALL_DEPTH {
            true => past_limit(
                at,
                format!("calls and definitions are nested more than {CALL_DEPTH} deep"),
            ),
            false => Ok(()),
        }
    }

    fn call_closure(
        &mut self,
        closure: &Closure,
        arguments: Vec<Argument>,
        at: Span,
    ) -> Run<Value> {
        let frame = Frame {
            names: closure.names.clone(),
            site: closure.site.clone(),
            inferred: closure.inferred.clone(),
            ..Frame::default()
        };
        self.enter(frame, at, &|machine| {
            machine.run_function(&closure.function, &arguments, at)
        })
    }

    pub fn call_function(
        &mut self,
        function: &Rc<Function>,
        site: &Site,
        generics: &[Value],
        arguments: Vec<Argument>,
        at: Span,
    ) -> Run<Value> {
        if generics.len() > function.generics.len() {
            return self.fail(at, "the template arguments of a class are not supported");
        }
        let is_constant = |value: &Value| match value {
            Value::Float(id, _) => self.graph.value_of(*id).is_some(),
            Value::Bool(id) => matches!(*id, TRUE | FALSE),
            _ => value.gap().is_none(),
        };
        let values = generics
            .iter()
            .chain(arguments.iter().map(|argument| &argument.value));
        let key = (
            address(&**function),
            values.filter(|value| is_constant(value)).cloned().collect(),
        );
        // With the same constants again, only a condition on x can end the recursion.
        if self.running.iter().filter(|other| **other == key).count() == MOST_REPEATS {
            return self.fail(at, "how deep this call is nested in itself depends on x");
        }
        let frame = Frame {
            site: site.clone(),
            ..Frame::default()
        };
        self.running.push(key);
        let flow = self.enter(frame, at, &|machine| {
            machine.bind_generics(function, generics, &arguments)?;
            machine.infer_function(function)?;
            machine.run_function(function, &arguments, at)
        });
        self.running.pop();
        flow
    }

    fn enter(
        &mut self,
        mut frame: Frame,
        at: Span,
        code: &dyn Fn(&mut Self) -> Run<Value>,
    ) -> Run<Value> {
        (frame.calls, frame.block) = (self.frame.calls + 1, frame.names.len());
        self.allow_call(frame.calls, at)?;
        self.joined(at, &|machine| {
            let outer = std::mem::replace(&mut machine.frame, frame.clone());
            let slots = machine.state.slots.len();
            let flow = code(machine).map(|value| machine.outliving(value, slots));
            machine.frame = outer;
            flow
        })
    }

    /// A closure that is returned keeps copies of the variables that end with the call.
    fn outliving(&mut self, value: Value, slots: usize) -> Value {
        let Value::Closure(closure) = &value else {
            return value;
        };
        let kept = |(name, place): &(Name, Place)| match (self.slot_of(place), self.peek(place)) {
            (Some(index), Some(value)) if index >= slots => {
                (name.clone(), Place::fixed(value.clone()))
            }
            _ => (name.clone(), place.clone()),
        };
        Value::Closure(Rc::new(Closure {
            function: closure.function.clone(),
            names: closure.names.iter().map(kept).collect(),
            site: closure.site.clone(),
            inferred: closure.inferred.clone(),
        }))
    }

    fn run_function(
        &mut self,
        function: &Function,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Value> {
        let positional = arguments
            .iter()
            .filter(|argument| argument.name.is_none())
            .count();
        let mut used = 0;
        for (index, parameter) in function.parameters.iter().enumerate() {
            if let Some(pack) = function
                .pack()
                .filter(|_| index + 1 == function.parameters.len())
            {
                let rest = arguments
                    .iter()
                    .skip(index)
                    .map(|argument| argument.value.clone());
                let rest = self.built(Value::list(Shape::Tuple, rest), at)?;
                self.bind(pack, rest, &Type::Any, true)?;
                return self.run_body(function);
            }
            let by_name = || {
                arguments.iter().find(|argument| {
                    argument.name.is_some() && argument.name.as_ref() == parameter.pattern.as_name()
                })
            };
            let given = if index < positional {
                arguments.get(index)
            } else {
                by_name()
            };
            used += usize::from(given.is_some());
            let argument = match (given, &parameter.value) {
                (Some(argument), _) => argument.clone(),
                (None, Some(default)) => Argument::of(self.default_value(default)?),
                (None, None) => {
                    return self.fail(
                        at,
                        format!(
                            "this call gives no value for {}",
                            self.quote(parameter.pattern.at)
                        ),
                    );
                }
            };
            if let Kind::ReferenceType(ty, constant) = &parameter.ty.kind {
                let ty = self.type_of(ty)?;
                self.bind_reference(&parameter.pattern, argument.place, &ty, *constant)?;
            } else {
                let ty = self.type_of(&parameter.ty)?;
                self.bind(&parameter.pattern, argument.value, &ty, parameter.constant)?;
            }
        }
        if used < arguments.len() {
            return self.fail(
                at,
                "this call has an argument that the function does not take",
            );
        }
        self.run_body(function)
    }

    /// A default does not see the parameters, though it sees the template's.
    pub fn default_value(&mut self, default: &Expr) -> Run<Value> {
        match self.language {
            Language::Python => self.apart(self.frame.site.clone(), default.at, &|machine| {
                machine.eval(default)
            }),
            _ => self.eval(default),
        }
    }

    /// Runs a function whose parameters are bound.
    pub fn run_body(&mut self, function: &Function) -> Run<Value> {
        let returns = match &function.returns.kind {
            Kind::ReferenceType(ty, true) => self.type_of(ty)?,
            _ => self.type_of(&function.returns)?,
        };
        let Some(body) = function
            .body
            .as_ref()
            .filter(|_| !self.dry || returns == Type::Any)
        else {
            return match returns {
                Type::Int(ty) => Ok(Value::Int(1.into(), ty)),
                _ => self.blank(&returns, None, function.at),
            };
        };
        self.frame.returns = Some(returns.clone());
        match self.eval(body) {
            Ok(value) if self.language == Language::Rust => self.convert(value, &returns, body.at),
            Ok(_) if self.language == Language::Python => Ok(Value::Null),
            Ok(_) => Ok(Value::Unit),
            Err(Stop::Return(value)) => Ok(value),
            Err(Stop::Goto(_, at)) => self.fail(at, "a `goto` into another block is not supported"),
            Err(Stop::Break | Stop::Continue) => self.fail(
                function.at,
                "this function has a `break` or `continue` outside a loop",
            ),
            Err(stop) => Err(stop),
        }
    }
}

/// Enough for `if (x < 0) return -f(-x);`.
const MOST_REPEATS: usize = 2;
