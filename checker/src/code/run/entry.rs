//! Runs the function that a claim names, and gathers its paths into one result.

use std::rc::Rc;

use super::machine::{Frame, Machine, Outcome, Run, Stop};
use super::overloads::function_of;
use super::slice::{Slice, Watch, address, ambiguity};
use super::value::{Argument, Shape, Type, Value};
use crate::code::error::{CodeError, lines, quoted};
use crate::code::file::Language;
use crate::code::graph::{Graph, Id, Node};
use crate::code::items::{Definition, Item, Site};
use crate::code::number::{FloatType, Precision};
use crate::code::syntax::{Expr, Function, Kind, Let};

/// How many items an unknown pointer is taken to point to, so that results can be stored there.
const POINTED_TO: usize = 16;

/// A function, and the claim's names for x and the result.
#[derive(Clone)]
pub struct Target<'t> {
    pub function: Rc<Function>,
    pub site: Site,
    pub input: Option<&'t str>,
    pub result: Option<&'t str>,
}

pub struct Lowered {
    pub graph: Graph,
    pub root: Id,
    /// The types of x and of the result. None for one that is no IEEE format.
    pub input: Option<Precision>,
    pub output: Option<Precision>,
}

impl<'a> Machine<'a> {
    /// The items with this name or this end of a path. `name@line` picks one of several.
    pub fn items_named(&self, written: &str) -> Vec<&'a Item> {
        let (name, line) = written
            .split_once('@')
            .map_or((written, None), |(name, line)| (name, Some(line)));
        let path = name.trim().replace('.', "::");
        let end = format!("::{path}");
        let mut found = self.items.all();
        found.retain(|item| {
            (*item.path == *path || item.path.ends_with(&end))
                && !matches!(item.definition, Definition::Import(_))
        });
        found.retain(|item| {
            line.is_none_or(|line| line.trim().parse() == Ok(self.items.line(item.at)))
        });
        found.sort_by_key(|item| item.at);
        found.dedup_by_key(|item| item.at);
        if found.iter().any(|item| *item.path == *path) {
            found.retain(|item| *item.path == *path);
        }
        found
    }

    pub fn function_named(&mut self, name: &str) -> Result<(Rc<Function>, Site), CodeError> {
        let mut found = self.items_named(name);
        let lambda = |item: &'a Item| match &item.definition {
            Definition::Variable(Let {
                value:
                    Some(Expr {
                        kind: Kind::Lambda(function, _),
                        ..
                    }),
                constant,
                ..
            }) => {
                Some(function).filter(|_| *constant || !self.items.changed.contains_key(&item.path))
            }
            _ => function_of(item),
        };
        let shown = quoted(name);
        for item in &found {
            if let Definition::Unreadable(why) = &item.definition {
                return Err(item.at.error(why.clone()));
            }
        }
        found.retain(|item| lambda(item).is_some_and(|function| function.body.is_some()));
        let functions: Vec<_> = found
            .iter()
            .filter_map(|item| Some((lambda(item)?.clone(), *item)))
            .collect();
        let mut fitting = Vec::new();
        for (function, item) in &functions {
            let are_overloads = self.language == Language::Cpp
                && functions.iter().all(|(_, other)| other.path == item.path);
            if !are_overloads || functions.len() == 1 || self.can_take_x(item, function) {
                fitting.push((function.clone(), item.site.clone()));
            }
        }
        match (fitting.pop(), found.last()) {
            (Some(only), _) if fitting.is_empty() => Ok(only),
            (_, Some(last)) => {
                let (places, bare) = (
                    lines(found.iter().map(|item| self.items.line(item.at))),
                    name.split('@').next().unwrap_or(name),
                );
                let example = format!("{bare}@{}", self.items.line(last.at));
                Err(last.at.error(format!(
                    "{shown} is defined on {places}; name one, as in `{example}`"
                )))
            }
            (_, None) => Err(CodeError::unplaced(format!(
                "no function {shown} is defined{}",
                self.alternatives(
                    |item| function_of(item).is_some_and(|function| function.body.is_some())
                )
            ))),
        }
    }

    /// Whether an overload's first parameter may be a float, and of the format that the claim gives.
    fn can_take_x(&mut self, item: &'a Item, function: &Function) -> bool {
        let first = self
            .signature(item)
            .ok()
            .flatten()
            .and_then(|types| types.first().cloned());
        let is_container = |part: &Expr| match &part.kind {
            Kind::Name(_, arguments) => !arguments.is_empty(),
            kind => matches!(kind, Kind::PointerType(_)),
        };
        match first {
            Some(Type::Float(ty)) => self
                .given_format
                .is_none_or(|format| ty.precision() == Some(format)),
            Some(Type::Any | Type::Unknown(_)) => {
                !function.parameters[0].ty.walk().any(is_container)
            }
            _ => false,
        }
    }

    /// The end of a message: what the files do define.
    pub fn alternatives(&self, fits: impl Fn(&Item) -> bool) -> String {
        let mut names: Vec<String> = self
            .items
            .all()
            .into_iter()
            .filter(|item| fits(item) && !item.path.contains('{'))
            .map(|item| quoted(&item.path))
            .collect();
        names.dedup();
        let more = if names.len() > 12 { ", ..." } else { "" };
        names.truncate(12);
        match (names.is_empty(), self.language.is_c_like()) {
            (true, true) => "; if an `#if` hides it, set its macros by `with`".to_owned(),
            (true, false) => String::new(),
            (false, _) => format!("; there are {}{more}", names.join(", ")),
        }
    }

    pub fn error_of(&self, stop: Stop) -> CodeError {
        match stop {
            Stop::Fatal(error) => *error,
            Stop::Fail(gap) | Stop::Abort(gap) => self.graph.explain(gap).clone(),
            _ => CodeError::unplaced("the code jumps out of an expression"),
        }
    }

    /// Every path through the target. With `has_x` false, all its parameters are unknown.
    pub fn run_target(
        &mut self,
        target: &Target,
        has_x: bool,
    ) -> Result<(Id, Vec<Outcome>), CodeError> {
        let function = &target.function;
        let body = function
            .body
            .as_ref()
            .expect("only a function with a body is named");
        let named = |name: &str| {
            function.parameters.iter().position(|parameter| {
                parameter
                    .pattern
                    .as_name()
                    .is_some_and(|own| **own == *name)
            })
        };
        let is_set = |parameter: &Let| {
            self.settings.iter().any(|setting| {
                parameter
                    .pattern
                    .as_name()
                    .is_some_and(|name| **name == *setting.name)
            })
        };
        let position = match target.input {
            Some(name) => named(name.trim()),
            None if has_x => {
                let first = usize::from(
                    self.language == Language::Python && named("self").or(named("cls")) == Some(0),
                );
                let missing = || {
                    function
                        .at
                        .error("this function has no parameter; name a variable by `input`")
                };
                function.parameters.get(first).ok_or_else(missing)?;
                Some(first)
            }
            None => None,
        };
        let watch = |key, name| Watch::new(key, name, body, self.items);
        self.slice = Slice {
            input: target
                .input
                .filter(|_| position.is_none())
                .map(|name| watch("input", name))
                .transpose()?,
            result: target
                .result
                .map(|name| watch("result", name))
                .transpose()?,
        };
        let input_is_set = self.slice.input.as_ref().is_some_and(|input| {
            self.settings
                .iter()
                .any(|setting| setting.name == input.name)
        });
        if input_is_set || position.is_some_and(|position| is_set(&function.parameters[position])) {
            return Err(CodeError::unplaced(
                "`with` gives a value to the variable that stands for x; name another by `input`",
            ));
        }
        self.frame = Frame {
            site: target.site.clone(),
            is_entry: true,
            ..Frame::default()
        };
        self.state.live = !has_x;
        self.running = vec![(address(&**function), Vec::new())];
        let run = |machine: &mut Self| {
            machine.frame.returns = None;
            machine.bind_parameters(function, position)?;
            machine.run_body(function)
        };
        let mut outcomes = Vec::new();
        let decision = self
            .explore(function.at, &run, &mut outcomes)
            .map_err(|stop| self.error_of(stop))?;
        Ok((decision, outcomes))
    }

    fn bind_parameters(&mut self, function: &Function, position: Option<usize>) -> Run<()> {
        // The claim's format for x decides a template parameter that is x's type.
        let mut examples = Vec::new();
        if let (Some(position), Some(format)) = (position, self.given_format) {
            let gap = self.gap(
                function.at,
                "a template parameter has no value; give it by `with`",
            );
            examples = vec![Argument::of(Value::Unknown(gap)); position];
            examples.push(Argument::of(
                self.unknown_of(&Type::Float(FloatType::Sized(format)), gap),
            ));
        }
        self.bind_generics(function, &[], &examples)?;
        self.infer_function(function)?;
        for (index, parameter) in function.parameters.iter().enumerate() {
            let (at, name) = (parameter.pattern.at, parameter.pattern.as_name());
            let mut ty = match &parameter.ty.kind {
                Kind::ReferenceType(ty, _) => self.type_of(ty)?,
                _ => self.type_of(&parameter.ty)?,
            };
            let set = self.setting(name.map_or("", |name| name), &ty)?;
            let value = match (set, &parameter.value) {
                _ if position == Some(index) => {
                    let inferred = self
                        .frame
                        .inferred
                        .get(&at)
                        .filter(|_| ty == Type::Any)
                        .cloned();
                    let x = self.x_of_type(inferred.as_ref().unwrap_or(&ty), at)?;
                    ty = if self.language == Language::Python {
                        Type::Any
                    } else {
                        x.ty()
                    };
                    x
                }
                (Some(value), _) => value,
                (None, Some(default)) => {
                    let value = self.default_value(default)?;
                    self.convert(value, &ty, at)?
                }
                (None, None) => self.unset(parameter, &ty)?,
            };
            // Not by `bind`, since a parameter that `with` gives may still be assigned.
            let place = self.add_slot(
                &name.cloned().unwrap_or_default(),
                value.clone(),
                ty,
                parameter.constant,
            );
            match name {
                Some(name) => self.frame.names.push((name.clone(), place)),
                None => self.bind(&parameter.pattern, value, &Type::Any, false)?,
            }
        }
        Ok(())
    }

    fn unset(&mut self, parameter: &Let, ty: &Type) -> Run<Value> {
        let (at, shown) = (parameter.pattern.at, self.quote(parameter.pattern.at));
        let cause = match &self.slice.input {
            Some(input) => format!(
                "the result depends on {shown}, not only on the `input` {}; give the values that come from it by `with`",
                quoted(&input.name)
            ),
            None => format!("the parameter {shown} has no value; give it one by `with`"),
        };
        let gap = self.gap(at, cause);
        let Type::Pointer(target) = ty else {
            return self.blank(ty, Some(gap), at);
        };
        let array = Type::Array(Shape::Plain, target.clone(), Some(POINTED_TO));
        let items = self.blank(&array, Some(gap), at)?;
        Ok(Value::Pointer(
            self.add_slot(&"".into(), items, array, false).part(0),
        ))
    }

    pub fn lower(mut self, target: &Target) -> Result<Lowered, CodeError> {
        let (decision, outcomes) = self.run_target(target, true)?;
        let at = target.function.at;
        let (mut leaves, mut types) = (Vec::new(), Vec::new());
        for Outcome { flow, state } in outcomes {
            let value = match (flow, &self.slice.result) {
                (Err(Stop::Fail(gap)), _) => Ok(Value::Unknown(gap)),
                _ if !state.live => {
                    Err("the `input` is never assigned, on any path that can be taken".to_owned())
                }
                (Err(Stop::Abort(gap)), _) => Ok(Value::Unknown(gap)),
                (_, Some(result)) => (state.recorded).ok_or(format!(
                    "the function can return before it assigns {}",
                    quoted(&result.name)
                )),
                (flow, None) => Ok(flow.unwrap_or(Value::Unit)),
            };
            let leaf = match value.map(|value| self.as_number(value, target)) {
                Ok(Ok((id, ty))) => {
                    types.extend(ty.map(|ty| (self.graph.value_of(id).is_none(), ty.precision())));
                    id
                }
                Ok(Err(stop)) => return Err(self.error_of(stop)),
                Err(cause) => {
                    let gap = self.gap(at, cause);
                    self.graph.add(Node::Unassigned(gap))
                }
            };
            leaves.push(Some(leaf));
        }
        let root = self.graft_all(decision, &leaves)?;
        self.check_settings(target.function.body.as_ref())?;
        Ok(Lowered {
            input: self.x_format,
            output: types
                .into_iter()
                .max()
                .map_or(self.x_format, |(_, precision)| precision),
            graph: self.graph,
            root,
        })
    }

    /// The whole result, or why no path has one.
    fn graft_all(&mut self, decision: Id, leaves: &[Option<Id>]) -> Result<Id, CodeError> {
        let root = self
            .graph
            .graft(decision, leaves)
            .expect("every case has a leaf");
        let Some(gap) = self.graph.gap_of(root) else {
            return Ok(root);
        };
        let mut error = self.graph.explain(gap).clone();
        for watch in self
            .slice
            .input
            .iter()
            .chain(&self.slice.result)
            .filter(|watch| watch.lines.len() > 1)
        {
            error.cause += &format!("; also, {}", ambiguity(&watch.name, &watch.lines));
        }
        Err(error)
    }

    /// A result as a node, with its type if it is a float.
    fn as_number(&mut self, value: Value, target: &Target) -> Run<(Id, Option<FloatType>)> {
        let at = target.function.at;
        let gap = match self.exact_long(value, at)? {
            Value::Float(id, ty) => {
                return Ok((id, Some(ty).filter(|_| self.graph.gap_of(id).is_none())));
            }
            Value::Int(number, _) => return Ok((self.graph.constant(number), None)),
            Value::Infinite(_) => self.gap(at, "the result is infinite"),
            other => other.gap().unwrap_or_else(|| {
                self.gap(
                    at,
                    "the result is not one number; name a variable or a member by `result`",
                )
            }),
        };
        Ok((self.graph.add(Node::Undefined(gap)), None))
    }

    /// Like a misspelt key, an entry of `with` that has no effect would silently change the claim.
    pub fn check_settings(&self, body: Option<&Expr>) -> Result<(), CodeError> {
        for (index, setting) in self.settings.iter().enumerate() {
            let is_mentioned = body.is_some_and(|body| body.mentions(&setting.name));
            if !self.settings_used.contains(&index)
                && !is_mentioned
                && setting.name != "LDBL_MANT_DIG"
            {
                let cause = "is no parameter or variable of the function, and no constant or macro that it uses";
                return Err(CodeError::unplaced(format!(
                    "`with`: {} {cause}",
                    quoted(&setting.name)
                )));
            }
        }
        Ok(())
    }
}
