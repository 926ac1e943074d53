//! Which function a call means, and what its template parameters are.

use std::collections::HashMap;
use std::rc::Rc;

use super::machine::{Machine, Run};
use super::value::{Argument, Named, Type, Value};
use crate::code::error::{Span, lines, quoted};
use crate::code::file::Language;
use crate::code::graph::Gap;
use crate::code::items::{Definition, Found, Item};
use crate::code::number::{FloatType, IntType};
use crate::code::syntax::{Expr, Function, Kind, Name};

pub fn function_of(item: &Item) -> Option<&Rc<Function>> {
    match &item.definition {
        Definition::Function(function) => Some(function),
        _ => None,
    }
}

fn without_reference(ty: &Expr) -> &Expr {
    match &ty.kind {
        Kind::ReferenceType(inner, _) => inner,
        _ => ty,
    }
}

impl<'a> Machine<'a> {
    pub fn call_overloaded(
        &mut self,
        named: &Named,
        arguments: Vec<Argument>,
        at: Span,
    ) -> Run<Result<Value, Gap>> {
        let Found::Items(found) = self.items.find(&named.path, &named.site) else {
            unreachable!("the name was found before");
        };
        let mut candidates = found.clone();
        let has_body =
            |item: &&Item| function_of(item).is_some_and(|function| function.body.is_some());
        if self.language.is_c_like() {
            let defined = self.items.namesakes(found[0]).iter().filter(has_body);
            let (near, far): (Vec<_>, Vec<_>) =
                defined.partition(|item| item.site.unit == named.site.unit);
            for item in if near.is_empty() || self.language != Language::C {
                [near, far].concat()
            } else {
                near
            } {
                // In C++ a later definition counts only if it is declared before the call.
                if self.language == Language::C || self.is_declared(item, &found)? {
                    candidates.push(item);
                }
            }
        }
        let (mut defined, declared): (Vec<&Item>, Vec<&Item>) =
            candidates.into_iter().partition(has_body);
        defined.sort_by_key(|item| item.at);
        defined.dedup_by_key(|item| item.at);
        let mut all = defined.clone();
        let overloads = self.language != Language::C || defined.is_empty();
        for item in declared.into_iter().filter(|_| overloads) {
            if !self.is_declared(item, &all)? {
                all.push(item);
            }
        }
        let shown = quoted(&named.path);
        let chosen = match self.choose_overload(&all, &arguments, named.generics.len())? {
            Some(item) if has_body(&item) => item,
            Some(_) | None if defined.is_empty() => {
                let way_out = "add the file that defines it to `file`";
                let missing = self.gap(
                    at,
                    format!("{shown} is declared but not defined; {way_out}"),
                );
                return Ok(self
                    .call_library(&found[0].path, &named.generics, &arguments, at)?
                    .ok_or(missing));
            }
            _ => {
                let places = lines(all.iter().map(|item| self.items.line(item.at)));
                return Ok(Err(self.gap(
                    at,
                    format!("it is not clear which {shown} this calls, of those on {places}"),
                )));
            }
        };
        let function = function_of(chosen).expect("it has a body");
        self.call_function(function, &chosen.site, &named.generics, arguments, at)
            .map(Ok)
    }

    /// Whether one of `others` has the same parameters.
    fn is_declared(&mut self, item: &'a Item, others: &[&'a Item]) -> Run<bool> {
        let own = self.signature(item)?;
        for other in others {
            if own.is_some() && self.signature(other)? == own {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The types of the parameters. One that a template decides is `Any`.
    pub fn signature(&mut self, item: &'a Item) -> Run<Option<Rc<[Type]>>> {
        let Some(function) = function_of(item) else {
            return Ok(None);
        };
        let types = self.apart(item.site.clone(), item.at, &|machine| {
            let mut types = Vec::new();
            for parameter in &function.parameters {
                let mut generics = function
                    .generics
                    .iter()
                    .filter_map(|generic| generic.pattern.as_name());
                types.push(match generics.any(|name| parameter.ty.mentions(name)) {
                    true => Type::Any,
                    false => machine.type_of(without_reference(&parameter.ty))?,
                });
            }
            Ok(Value::Type(Type::Tuple(types.into())))
        })?;
        Ok(match types {
            Value::Type(Type::Tuple(types)) => Some(types),
            _ => None,
        })
    }

    /// The only one that takes so many arguments, or else the only one that needs no conversion.
    fn choose_overload(
        &mut self,
        all: &[&'a Item],
        arguments: &[Argument],
        generics: usize,
    ) -> Run<Option<&'a Item>> {
        let takes = |item: &&Item| {
            function_of(item).is_none_or(|function| {
                let required = function
                    .parameters
                    .iter()
                    .filter(|parameter| parameter.value.is_none())
                    .count();
                let is_variadic = function
                    .parameters
                    .iter()
                    .any(|parameter| matches!(parameter.ty.kind, Kind::Unreadable(..)));
                is_variadic
                    || function.pack().is_some() && required <= arguments.len() + 1
                    || (required..=function.parameters.len()).contains(&arguments.len())
                        && generics <= function.generics.len()
            })
        };
        let viable: Vec<&Item> = all.iter().copied().filter(takes).collect();
        if let ([only], _) | (_, [only]) = (all, &viable[..]) {
            return Ok(Some(only));
        }
        if self.language != Language::Cpp && self.language != Language::Shader {
            return Ok(None);
        }
        // For each: which arguments it converts, and 1 for a template or 2 for one with a pack.
        let mut ranked = Vec::new();
        for item in viable {
            let Some(types) = self.signature(item)? else {
                return Ok(None);
            };
            let mut converted = Vec::new();
            for (ty, argument) in types.iter().zip(arguments) {
                let own = match (&argument.value, ty) {
                    (Value::Pointer(place), Type::Pointer(_)) => {
                        Type::Pointer(Rc::new(self.type_at(place)))
                    }
                    (value, _) => value.ty(),
                };
                if matches!(own, Type::Unknown(_)) || matches!(ty, Type::Unknown(_)) {
                    return Ok(None);
                }
                converted.push(*ty != Type::Any && own != *ty);
            }
            converted.resize(arguments.len(), false);
            let openness = function_of(item).map_or(0, |function| {
                u8::from(!function.generics.is_empty()) + u8::from(function.pack().is_some())
            });
            ranked.push((item, converted, openness));
        }
        // The best converts no argument that another takes as it is.
        let beats = |one: &(&Item, Vec<bool>, u8), other: &(&Item, Vec<bool>, u8)| match one.1
            == other.1
        {
            true => {
                one.2 < other.2 && !one.1.contains(&true) && !(one.2 > 0 && self.differ(arguments))
            }
            false => {
                one.1.iter().zip(&other.1).all(|(one, other)| one <= other)
                    && !(one.2 > 0 && self.differ(arguments))
            }
        };
        let best = ranked.iter().find(|one| {
            ranked
                .iter()
                .all(|other| std::ptr::eq(*one, other) || beats(one, other))
        });
        Ok(best.map(|(item, ..)| *item))
    }

    /// With arguments of several types a template may fail to apply.
    fn differ(&self, arguments: &[Argument]) -> bool {
        arguments
            .windows(2)
            .any(|pair| pair[0].value.ty() != pair[1].value.ty())
    }

    /// Makes the template parameters local constants: given, deduced, by default or by `with`.
    pub fn bind_generics(
        &mut self,
        function: &Function,
        given: &[Value],
        arguments: &[Argument],
    ) -> Run<()> {
        let mut deduced = HashMap::new();
        let is_untyped = |value: &Value| {
            matches!(
                value,
                Value::Float(_, FloatType::Untyped) | Value::Int(_, IntType::Unbounded)
            )
        };
        let mut pairs: Vec<_> = function
            .parameters
            .iter()
            .zip(arguments)
            .filter(|_| !function.generics.is_empty())
            .collect();
        pairs.sort_by_key(|(_, argument)| {
            (
                argument.value.gap().is_some(),
                is_untyped(&argument.value),
                matches!(argument.value, Value::Int(..)),
            )
        });
        for (parameter, argument) in pairs {
            let value = match parameter.ty.kind {
                Kind::ReferenceType(..) => self.load(&argument.place, function.at)?,
                _ => self.with_default_type(argument.value.clone(), function.at)?,
            };
            self.deduce(without_reference(&parameter.ty), &value, &mut deduced);
        }
        for (index, generic) in function.generics.iter().enumerate() {
            let name = generic.pattern.as_name().cloned().unwrap_or_default();
            let ty = self.type_of(&generic.ty)?;
            let set = if self.frame.is_entry {
                self.setting(&name, &ty)?
            } else {
                None
            };
            let value = match (
                set.or(given.get(index).or(deduced.get(&name)).cloned()),
                &generic.value,
            ) {
                (Some(value), _) => value,
                (None, Some(default)) => self.eval(default)?,
                (None, None) => {
                    let cause =
                        format!("the template parameter `{name}` has no value; give it by `with`");
                    self.unknown(generic.pattern.at, cause)
                }
            };
            let value = self.convert(value, &ty, generic.pattern.at)?;
            let place = self.add_slot(&name, value, ty, true);
            self.frame.names.push((name, place));
        }
        Ok(())
    }

    fn deduce(&self, ty: &Expr, value: &Value, deduced: &mut HashMap<Name, Value>) {
        let (item, length) = match (&ty.kind, value) {
            (Kind::Name(name, generics), _) if generics.is_empty() => {
                deduced
                    .entry(name.clone())
                    .or_insert(Value::Type(value.ty()));
                return;
            }
            (Kind::PointerType(target), Value::Pointer(place)) => {
                return self
                    .peek(place)
                    .into_iter()
                    .for_each(|value| self.deduce(target, value, deduced));
            }
            (Kind::Name(_, generics), Value::List(..)) => (&generics[0], generics.get(1)),
            (Kind::ArrayType(item, length), Value::List(..) | Value::Braces(_)) => {
                (&**item, Some(&**length))
            }
            _ => return,
        };
        let (first, count) = match value {
            Value::Braces(entries) => (entries.first().map(|(_, first)| first), entries.len()),
            _ => value
                .parts()
                .map_or((None, 0), |items| (items.first(), items.len())),
        };
        first
            .into_iter()
            .for_each(|first| self.deduce(item, first, deduced));
        if let Some(name) = length.and_then(Expr::as_name) {
            deduced
                .entry(name.clone())
                .or_insert(Value::Int(count.into(), IntType::SIZE));
        }
    }
}
