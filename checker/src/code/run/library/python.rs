//! Python's built-ins, `math`, NumPy 2 and PyTorch, for one number at a time.

use dashu::integer::IBig;

use super::math::among;
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::front::number;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::run::machine::{Machine, Run};
use crate::code::run::value::{Argument, Place, Shape, Type, Value};
use crate::code::syntax::{Infix, Kind, Prefix};

const INT: IntType = IntType::Unbounded;

/// The module and the name. A paste often lacks its imports, so `np` counts as NumPy.
fn split(path: &str) -> (&str, &str) {
    match path.rsplit_once("::").unwrap_or(("", path)) {
        ("np", name) => ("numpy", name),
        ("torch::special", name) => ("torch", name),
        ("scipy::special", name) if among("erf erfc expm1 log1p exp2 exp10 cbrt", name) => {
            ("numpy", name)
        }
        other => other,
    }
}

fn in_c(name: &str) -> &str {
    match name {
        "abs" | "absolute" => "fabs",
        "minimum" => "fmin",
        "maximum" => "fmax",
        "power" => "pow",
        "round" => "rint",
        "arcsin" => "asin",
        "arccos" => "acos",
        "arctan" => "atan",
        "arcsinh" => "asinh",
        "arccosh" => "acosh",
        "arctanh" => "atanh",
        _ => name,
    }
}

impl Machine<'_> {
    pub fn python_value(&mut self, path: &str, at: Span) -> Option<Value> {
        let float = |precision| Some(Value::Type(Type::Float(FloatType::Sized(precision))));
        match split(path) {
            ("", "float") => Some(Value::Type(Type::Float(FloatType::Python))),
            ("", "int") => Some(Value::Type(Type::Int(INT))),
            ("", "bool") => Some(Value::Type(Type::Bool)),
            ("numpy" | "torch", "float64" | "double") => float(Precision::DOUBLE),
            ("numpy" | "torch", "float32" | "single") => float(Precision::SINGLE),
            ("numpy" | "torch", "float16" | "half") => float(Precision::HALF),
            ("torch", "bfloat16") => float(Precision::BFLOAT),
            ("math" | "numpy" | "torch", "inf") => Some(Value::Infinite(false)),
            ("math" | "numpy" | "torch", "nan") => {
                Some(self.undefined(FloatType::Python, at, "this is not a number"))
            }
            ("math" | "numpy" | "torch", name @ ("pi" | "e" | "tau")) => {
                self.named_constant(&name.to_uppercase(), FloatType::Python, at)
            }
            ("sys::float_info", name @ ("epsilon" | "max" | "min")) => {
                let name = if name == "min" {
                    "MIN_POSITIVE".to_owned()
                } else {
                    name.to_uppercase()
                };
                self.format_limit(&name, Precision::DOUBLE, FloatType::Python, at)
            }
            _ => None,
        }
    }

    /// `float(v)`, `int(v)`, `np.float32(v)` and their like.
    pub fn python_conversion(&mut self, value: Value, ty: &Type, at: Span) -> Run<Value> {
        match (&value, ty) {
            (Value::Text(text), Type::Float(_)) => {
                let value = self.parsed_float(text, at);
                self.convert(value, ty, at)
            }
            (Value::List(_, items), Type::Float(FloatType::Sized(_))) => {
                let items = items
                    .iter()
                    .map(|item| self.python_conversion(item.clone(), ty, at));
                let array = Value::list(Shape::NumPy, items.collect::<Run<Vec<_>>>()?);
                self.built(array, at)
            }
            _ => self.convert(value, ty, at),
        }
    }

    fn parsed_float(&mut self, text: &str, at: Span) -> Value {
        let (negative, digits) = text
            .strip_prefix('-')
            .map_or((false, text), |digits| (true, digits));
        let whole = digits.bytes().all(|byte| byte.is_ascii_digit());
        match number(
            &format!("{digits}{}", if whole { ".0" } else { "" }),
            Language::Python,
        ) {
            Some(Kind::Float(value, _)) => {
                self.float_constant(if negative { -value } else { value }, FloatType::Python, at)
            }
            _ if among("inf infinity", &digits.to_lowercase()) => Value::Infinite(negative),
            _ => self.undefined(
                FloatType::Python,
                at,
                format!(
                    "{} is not a finite number that is understood",
                    self.quote(at)
                ),
            ),
        }
    }

    pub fn python_function(
        &mut self,
        path: &str,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let (module, name) = split(path);
        if among("numpy torch", module)
            || module.ends_with("polynomial")
            || module.ends_with("polynomial::chebyshev")
        {
            return self.array_function(module, name, arguments, at);
        }
        if arguments.iter().any(|argument| argument.name.is_some()) {
            return Ok(None);
        }
        let values: Vec<Value> = arguments
            .iter()
            .map(|argument| argument.value.clone())
            .collect();
        Ok(Some(match (module, name, &values[..]) {
            ("", "abs", [value]) => self.absolute(value, at)?,
            ("", "min" | "max", [Value::List(_, items)]) => {
                self.extreme(name == "max", items, at)?
            }
            ("", "min" | "max", [_, _, ..]) => self.extreme(name == "max", &values, at)?,
            ("", "pow", [base, exponent]) => {
                self.infix(Infix::Pow, base.clone(), exponent.clone(), at)?
            }
            ("", "len" | "enumerate" | "zip", _) => return self.on_list(name, &values, INT, at),
            ("", "reversed", _) => return self.on_list("rev", &values, INT, at),
            ("", "list" | "tuple", [Value::List(_, items)]) => Value::List(
                if name == "list" {
                    Shape::Plain
                } else {
                    Shape::Tuple
                },
                items.clone(),
            ),
            ("", "range", _) => return self.python_range(&values, at),
            // Since 3.12 `sum` compensates for round-off.
            ("", "sum", _) | ("math", "fsum", _) => {
                return Ok(self
                    .on_list("sum", &values, INT, at)?
                    .map(|sum| self.only_real(sum, at)));
            }
            ("functools", "reduce", [function, list, start]) => {
                return self.on_list(
                    "fold",
                    &[list.clone(), start.clone(), function.clone()],
                    INT,
                    at,
                );
            }
            ("float", "fromhex", [Value::Text(text)]) if text.contains("0x") => {
                self.parsed_float(text, at)
            }
            ("math", "factorial", [count]) if count.small::<u8>().is_some() => Value::Int(
                (1..=count.small::<u8>().unwrap_or(0))
                    .map(IBig::from)
                    .product(),
                INT,
            ),
            ("math", "floor" | "ceil" | "trunc", [whole @ Value::Int(..)]) => whole.clone(),
            ("math", "floor" | "ceil" | "trunc", [_]) | ("", "round", [Value::Float(..)]) => {
                let whole = self.math(in_c(name), &values, FloatType::Python, at)?;
                self.convert(whole.unwrap_or(Value::Unit), &Type::Int(INT), at)?
            }
            ("math", "radians" | "degrees", [x]) => {
                let x = self.convert(x.clone(), &Type::Float(FloatType::Python), at)?;
                self.other_angle(name == "radians", &x, at)?
            }
            ("math", _, _) => return self.math(name, &values, FloatType::Python, at),
            _ => return Ok(None),
        }))
    }

    fn other_angle(&mut self, to_radians: bool, x: &Value, at: Span) -> Run<Value> {
        let Value::Float(_, ty) = x else {
            return Ok(self.unsupported(at, &[x]));
        };
        let (pi, degrees) = (
            self.named_constant("PI", *ty, at).unwrap_or(Value::Unit),
            self.small_number(180, x, at),
        );
        let (top, bottom) = if to_radians {
            (pi, degrees)
        } else {
            (degrees, pi)
        };
        let factor = self.infix(Infix::Div, top, bottom, at)?;
        self.infix(Infix::Mul, x.clone(), factor, at)
    }

    fn python_range(&mut self, values: &[Value], at: Span) -> Run<Option<Value>> {
        let numbers: Option<Vec<i64>> = values.iter().map(Value::small).collect();
        let [start, end, step] = match numbers.as_deref() {
            Some(&[end]) => [0, end, 1],
            Some(&[start, end]) => [start, end, 1],
            Some(&[start, end, step]) if step != 0 => [start, end, step],
            _ => {
                return Ok(Some(
                    self.unsupported(at, &values.iter().collect::<Vec<_>>()),
                ));
            }
        };
        self.counted(start.into(), end.into(), step.into(), INT, at)
            .map(Some)
    }

    pub fn python_method(
        &mut self,
        receiver: &Place,
        name: &str,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let value = self.peek(receiver).cloned().unwrap_or(Value::Unit);
        let values: Vec<Value> = arguments
            .iter()
            .map(|argument| argument.value.clone())
            .collect();
        Ok(Some(match (&value, name, &values[..]) {
            (Value::Type(Type::Float(FloatType::Python)), "fromhex", _) => {
                return self.python_function("float::fromhex", arguments, at);
            }
            (Value::List(Shape::Plain, items), "append", [item]) => {
                if self
                    .slot_of(receiver)
                    .is_none_or(|index| self.state.slots[index].shared)
                    || !receiver.path.is_empty()
                {
                    return self.fail(at, "this changes a list that another name may share");
                }
                let longer = self.built(
                    Value::list(Shape::Plain, items.iter().chain([item]).cloned()),
                    at,
                )?;
                self.store(receiver, longer, at).map(|()| Value::Null)?
            }
            (
                Value::Float(..) | Value::List(Shape::NumPy, _),
                "astype" | "to",
                [Value::Type(ty @ Type::Float(FloatType::Sized(_)))],
            ) => self.python_conversion(value.clone(), ty, at)?,
            (Value::Float(..), "float" | "double", []) => {
                let ty = if name == "float" {
                    FloatType::SINGLE
                } else {
                    FloatType::DOUBLE
                };
                self.convert(value, &Type::Float(ty), at)?
            }
            (Value::Float(..) | Value::List(..), "copy" | "clone", []) => value,
            (Value::Float(..), ..) if !name.ends_with('_') && name != "where" => {
                let module = if name == "clip" { "numpy" } else { "torch" };
                return self.array_function(
                    module,
                    name,
                    &[&[Argument::of(value)], arguments].concat(),
                    at,
                );
            }
            _ => return Ok(None),
        }))
    }

    fn array_function(
        &mut self,
        module: &str,
        name: &str,
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let keyword = |word: &str| {
            arguments
                .iter()
                .find(|argument| argument.name.as_deref() == Some(word))
                .map(|argument| &argument.value)
        };
        let allowed = match name {
            "array" | "asarray" | "tensor" | "as_tensor" | "zeros" => "dtype",
            "clamp" | "clip" => "min max",
            _ => "",
        };
        if arguments.iter().any(|argument| {
            argument
                .name
                .as_ref()
                .is_some_and(|word| !among(allowed, word))
        }) {
            return Ok(None);
        }
        let plain = arguments.iter().filter(|argument| argument.name.is_none());
        let mut values: Vec<Value> = plain.map(|argument| argument.value.clone()).collect();
        if let Some(gap) = values
            .iter()
            .find_map(Value::gap)
            .filter(|_| name != "where")
        {
            return Ok(Some(Value::Unknown(gap)));
        }
        let value = match (name, &values[..]) {
            ("array" | "asarray" | "tensor" | "as_tensor" | "zeros", [value, rest @ ..]) => {
                let value = if name == "zeros" {
                    self.repeated(Shape::Plain, &[Value::Int(IBig::ZERO, INT)], value, at)?
                } else {
                    value.clone()
                };
                let ty = match keyword("dtype").or(rest.first()) {
                    Some(Value::Type(Type::Float(ty))) => ty.precision().map(FloatType::Sized),
                    Some(_) => None,
                    None => self.array_type(&value, module == "torch", name == "zeros"),
                };
                return ty
                    .map(|ty| self.python_conversion(value, &Type::Float(ty), at))
                    .transpose();
            }
            ("flip", [Value::List(_, items)])
                if items.iter().all(|item| matches!(item, Value::Float(..))) =>
            {
                let reversed = Argument::of(Value::list(Shape::Plain, items.iter().rev().cloned()));
                return self.array_function(module, "array", &[reversed], at);
            }
            ("polyval" | "chebval", [first, second]) => {
                return self.series(module, name, [first, second], at);
            }
            ("where", [condition, _, _]) => {
                let (condition, arms) = (self.truth(condition, at), self.strong(&values[1..], at)?);
                self.pick(at, condition, &arms[0], &arms[1])?
            }
            ("logical_not", [value]) => self.unary(Prefix::Not, value.clone(), at)?,
            ("logical_and" | "logical_or", [one @ Value::Bool(_), other @ Value::Bool(_)]) => self
                .infix(
                    if name == "logical_or" {
                        Infix::BitOr
                    } else {
                        Infix::BitAnd
                    },
                    one.clone(),
                    other.clone(),
                    at,
                )?,
            ("clamp" | "clip", [x, bounds @ ..]) => {
                let mut clamped = self.strong(std::slice::from_ref(x), at)?.remove(0);
                for (place, word) in ["min", "max"].into_iter().enumerate() {
                    if let Some(bound) = bounds
                        .get(place)
                        .or(keyword(word))
                        .filter(|bound| **bound != Value::Null)
                    {
                        let both = self.strong(&[x.clone(), bound.clone()], at)?;
                        clamped = self.convert(clamped, &both[0].ty(), at)?;
                        clamped = self.extreme(place == 0, &[clamped, both[1].clone()], at)?;
                    }
                }
                clamped
            }
            _ => {
                let floats = if name == "ldexp" {
                    values.len().min(1)
                } else {
                    values.len()
                };
                let only_integers = values.iter().all(|value| matches!(value, Value::Int(..)));
                let strong = self.strong(&values[..floats], at)?;
                values.splice(..floats, strong);
                match self.on_numbers(name, &values, at)? {
                    // On integers these give NumPy's own, which wrap round.
                    Some(_)
                        if only_integers
                            && among(
                                "abs absolute power square minimum maximum reciprocal add subtract multiply",
                                name,
                            ) =>
                    {
                        return Ok(None);
                    }
                    Some(value) => value,
                    None => return Ok(None),
                }
            }
        };
        Ok(Some(match value {
            Value::Float(id, ty) if module == "torch" && !self.real => {
                let cause = "how PyTorch rounds depends on the device; `arithmetic = \"real\"` takes its operations as exact";
                self.graph
                    .gap_of(id)
                    .map_or_else(|| self.undefined(ty, at, cause), Value::Unknown)
            }
            value => value,
        }))
    }

    /// The type of an array that is made from a value. None unless it is one of floats.
    fn array_type(&self, value: &Value, is_torch: bool, is_zeros: bool) -> Option<FloatType> {
        let (mut types, mut pending) = (Vec::new(), vec![value]);
        while let Some(value) = pending.pop() {
            match value.parts() {
                Some(items) => pending.extend(items.iter()),
                None => types.push(value.ty()),
            }
        }
        types.dedup();
        let is_weak = |ty: &Type| matches!(ty, Type::Float(FloatType::Python) | Type::Int(INT));
        match &types[..] {
            [Type::Float(ty @ FloatType::Sized(_))] => Some(*ty),
            // A tensor that depends on x keeps the type that x has.
            [Type::Float(_)] if matches!(value, Value::Float(id, _) if self.graph.value_of(*id).is_none()) => {
                Some(FloatType::DOUBLE)
            }
            [Type::Int(_)] if !is_zeros => None,
            _ if types.iter().all(is_weak) => Some(if is_torch {
                FloatType::SINGLE
            } else {
                FloatType::DOUBLE
            }),
            _ => None,
        }
    }

    /// The operands of a NumPy function, all in the type of its result.
    fn strong(&mut self, values: &[Value], at: Span) -> Run<Vec<Value>> {
        let sized = values.iter().filter_map(|value| match value.ty() {
            Type::Float(FloatType::Sized(precision)) => Some(precision),
            _ => None,
        });
        let ty = Type::Float(FloatType::Sized(sized.max().unwrap_or(Precision::DOUBLE)));
        values
            .iter()
            .map(|value| self.convert(value.clone(), &ty, at))
            .collect()
    }

    fn on_numbers(&mut self, name: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        let Some(x @ Value::Float(_, ty)) = values.first() else {
            return Ok(None);
        };
        let one = self.small_number(1, x, at);
        Ok(Some(match (name, values) {
            ("sign", [_]) => self.sign(x, at),
            ("square", [_]) => self.infix(Infix::Mul, x.clone(), x.clone(), at)?,
            ("reciprocal", [_]) => self.infix(Infix::Div, one, x.clone(), at)?,
            ("negative" | "neg", [_]) => self.unary(Prefix::Minus, x.clone(), at)?,
            ("ones_like", [_]) => one,
            ("zeros_like", [_]) => self.small_number(0, x, at),
            ("radians" | "deg2rad" | "degrees" | "rad2deg", [_]) => {
                self.other_angle(among("radians deg2rad", name), x, at)?
            }
            ("add", [_, other]) => self.infix(Infix::Add, x.clone(), other.clone(), at)?,
            ("subtract" | "sub", [_, other]) => {
                self.infix(Infix::Sub, x.clone(), other.clone(), at)?
            }
            ("multiply" | "mul", [_, other]) => {
                self.infix(Infix::Mul, x.clone(), other.clone(), at)?
            }
            ("divide" | "div", [_, other]) => {
                self.infix(Infix::Div, x.clone(), other.clone(), at)?
            }
            ("relu", [_]) => {
                let zero = self.small_number(0, x, at);
                self.extreme(true, &[x.clone(), zero], at)?
            }
            ("rsqrt", [_]) => {
                let root = self.math("sqrt", values, *ty, at)?.unwrap_or(Value::Unit);
                self.infix(Infix::Div, one, root, at)?
            }
            ("sigmoid" | "expit", [_]) => {
                let minus = self.unary(Prefix::Minus, x.clone(), at)?;
                let small = self.math("exp", &[minus], *ty, at)?.unwrap_or(Value::Unit);
                let sum = self.infix(Infix::Add, one.clone(), small, at)?;
                self.infix(Infix::Div, one, sum, at)?
            }
            _ => return self.math(in_c(name), values, *ty, at),
        }))
    }

    /// NumPy's two `polyval`, and its `chebval`, step by step as NumPy computes them.
    fn series(
        &mut self,
        module: &str,
        name: &str,
        [first, second]: [&Value; 2],
        at: Span,
    ) -> Run<Option<Value>> {
        let (list, x) = if module == "numpy" {
            (first, second)
        } else {
            (second, first)
        };
        let Some(ty) = self
            .array_type(list, false, true)
            .filter(|_| matches!(x, Value::Float(..)))
        else {
            return Ok(None);
        };
        let list = self.python_conversion(list.clone(), &Type::Float(ty), at)?;
        let mut items = self.items_of(&list, at)?.to_vec();
        if module != "numpy" {
            items.reverse();
        }
        if name == "polyval" && (module == "numpy" || module.ends_with("polynomial::polynomial")) {
            // `numpy.polyval` makes an array of x first, so that a Python float counts as binary64.
            let x = if module == "numpy" {
                self.strong(std::slice::from_ref(x), at)?.remove(0)
            } else {
                x.clone()
            };
            return self.horner(&items, &x, at).map(Some);
        }
        let [high, low, rest @ ..] = &items[..] else {
            return Ok(None);
        };
        if name != "chebval" || !module.ends_with("chebyshev") {
            return Ok(None);
        }
        let twice = self.infix(Infix::Mul, Value::Int(2.into(), INT), x.clone(), at)?;
        let (mut high, mut low) = (high.clone(), low.clone());
        for next in rest {
            let lower = self.infix(Infix::Sub, next.clone(), high.clone(), at)?;
            (high, low) = (self.horner(&[high, low], &twice, at)?, lower);
        }
        self.horner(&[high, low], x, at).map(Some)
    }
}
