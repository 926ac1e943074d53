//! Rust's numbers and their methods, and the `libm` and `num-traits` crates.

use dashu::integer::IBig;

use super::math::{among, is_math};
use crate::code::error::Span;
use crate::code::front::{rust_float, rust_int};
use crate::code::graph::Node;
use crate::code::number::{FloatType, IntType};
use crate::code::run::machine::{Machine, Run};
use crate::code::run::value::{Type, Value};
use crate::code::syntax::Infix;
use crate::statement::Operator;

/// Methods whose receiver, arguments and result have one type.
pub const RUST_SAME_TYPE: &str = "abs sqrt mul_add min max clamp copysign signum recip powf hypot \
    floor ceil trunc round round_ties_even fract to_radians to_degrees exp exp2 exp_m1 ln ln_1p log \
    log2 log10 cbrt sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh rem_euclid \
    wrapping_add wrapping_sub wrapping_mul wrapping_neg";
/// Methods that give a list or an iterator with the receiver's items.
pub const RUST_KEEPS_ITEMS: &str =
    "iter into_iter copied cloned rev skip take step_by as_slice to_vec";

/// The name that a type's functions are filed under.
pub fn rust_name(ty: &Type) -> Option<String> {
    Some(match ty {
        Type::Float(FloatType::Sized(precision)) => format!("f{}", precision.width()),
        Type::Int(IntType::Signed(bits)) => format!("i{bits}"),
        Type::Int(IntType::Unsigned(bits)) => format!("u{bits}"),
        Type::Record(layout) => layout.name.to_string(),
        _ => return None,
    })
}

fn number_type(name: &str) -> Option<Type> {
    rust_float(name)
        .map(Type::Float)
        .or(rust_int(name).map(Type::Int))
}

/// The type and the rest of a path such as `core::f32::consts::PI`.
fn into_type(path: &str) -> Option<(Type, &str)> {
    let path = path.trim_start_matches(':');
    let path = path
        .strip_prefix("std::")
        .or(path.strip_prefix("core::"))
        .unwrap_or(path);
    let (ty, rest) = path.split_once("::").unwrap_or((path, ""));
    Some((number_type(ty)?, rest))
}

/// A function of the `libm` crate, from outside it or from one of its own modules.
fn of_libm(path: &str) -> Option<(&str, FloatType)> {
    let (module, name) = path.rsplit_once("::")?;
    let (stem, ty) = match name.strip_suffix('f').filter(|stem| is_math(stem)) {
        Some(stem) => (stem, FloatType::SINGLE),
        None => (name, FloatType::DOUBLE),
    };
    let is_own_module = module
        .strip_prefix("super::")
        .is_some_and(|module| module == stem || module == name);
    (is_math(stem) && (among("libm super", module) || is_own_module)).then_some((stem, ty))
}

impl Machine<'_> {
    pub fn rust_value(&mut self, path: &str, at: Span) -> Option<Value> {
        if path == "bool" {
            return Some(Value::Type(Type::Bool));
        }
        match into_type(path)? {
            (ty, "") => Some(Value::Type(ty)),
            (Type::Float(ty), "MANTISSA_DIGITS") => Some(Value::Int(
                ty.precision()?.digits.into(),
                IntType::Unsigned(32),
            )),
            (Type::Float(ty), name) => match name.strip_prefix("consts::") {
                Some(name) => self.named_constant(name, ty, at),
                None => self
                    .format_limit(name, ty.precision()?, ty, at)
                    .filter(|_| name != "TRUE_MIN"),
            },
            (Type::Int(ty), "MIN") => Some(Value::Int(ty.range()?.0, ty)),
            (Type::Int(ty), "MAX") => Some(Value::Int(ty.range()?.1, ty)),
            _ => None,
        }
    }

    /// The types of a library function's parameters and then of its result, for inference.
    pub fn rust_signature(&self, path: &str) -> Option<Vec<Type>> {
        let uniform = |name: &str, ty: Type| match name {
            "ldexp" | "scalbn" | "powi" => vec![ty.clone(), Type::Int(IntType::INT), ty],
            "fma" | "mul_add" | "clamp" => vec![ty; 4],
            _ if among("fmin fmax min max copysign pow powf hypot", name) => vec![ty; 3],
            _ => vec![ty; 2],
        };
        let paths = self.library_paths(path);
        if let Some((name, ty)) = paths.iter().find_map(|path| of_libm(path)) {
            return Some(uniform(name, Type::Float(ty)));
        }
        let (ty, name) = paths.iter().find_map(|path| into_type(path))?;
        match name {
            "from_bits" => Some(vec![Type::Int(IntType::Unsigned(8 * ty.bytes()?)), ty]),
            "from" | "from_f64" => Some(vec![Type::Any, ty]),
            "from_f32" => Some(vec![Type::Float(FloatType::SINGLE), ty]),
            "zero" | "one" => Some(vec![ty]),
            _ => (among(RUST_SAME_TYPE, name) || name == "powi").then(|| uniform(name, ty)),
        }
    }

    pub fn rust_function(&mut self, path: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        if let Some((name, ty)) = of_libm(path) {
            return self.math(name, values, ty, at);
        }
        let Some((ty, name)) = into_type(path) else {
            return Ok(None);
        };
        Ok(Some(match (name, values) {
            ("from_bits", [bits]) => self.same_bits(bits, &ty, at),
            ("from" | "from_f64" | "from_f32", [value]) => self.convert(value.clone(), &ty, at)?,
            ("zero" | "one", []) => {
                self.convert(Value::Int(IBig::from(name == "one"), IntType::INT), &ty, at)?
            }
            _ => return self.rust_method(name, values, at),
        }))
    }

    /// The receiver comes first.
    pub fn rust_method(&mut self, name: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        Ok(Some(match (name, values) {
            // Only a value that is known to be there is ever wrapped in an `Option`.
            ("unwrap" | "expect" | "clone" | "copied" | "cloned", [value, ..]) => value.clone(),
            (_, [Value::List(..), ..]) => return self.on_list(name, values, IntType::SIZE, at),
            (_, [Value::Float(id, ty @ FloatType::Sized(_)), rest @ ..]) => {
                return self.float_method(name, *id, *ty, rest, at);
            }
            ("abs", [value @ Value::Int(..)]) => self.absolute(value, at)?,
            ("min" | "max", [Value::Int(..), _]) => self.extreme(name == "max", values, at)?,
            ("pow", [Value::Int(base, ty), Value::Int(count, _)]) => self.infix(
                Infix::Pow,
                Value::Int(base.clone(), *ty),
                Value::Int(count.clone(), *ty),
                at,
            )?,
            ("wrapping_neg", [Value::Int(number, ty)]) => Value::Int(ty.wrap(-number), *ty),
            ("wrapping_add", [Value::Int(one, ty), Value::Int(other, _)]) => {
                Value::Int(ty.wrap(one + other), *ty)
            }
            ("wrapping_sub", [Value::Int(one, ty), Value::Int(other, _)]) => {
                Value::Int(ty.wrap(one - other), *ty)
            }
            ("wrapping_mul", [Value::Int(one, ty), Value::Int(other, _)]) => {
                Value::Int(ty.wrap(one * other), *ty)
            }
            _ => return Ok(None),
        }))
    }

    fn float_method(
        &mut self,
        name: &str,
        x: usize,
        ty: FloatType,
        rest: &[Value],
        at: Span,
    ) -> Run<Option<Value>> {
        let receiver = Value::Float(x, ty);
        let all = [std::slice::from_ref(&receiver), rest].concat();
        let in_c = match (name, rest) {
            ("to_bits", []) => {
                let bits = IntType::Unsigned(8 * Type::Float(ty).bytes().unwrap_or_default());
                return Ok(Some(self.same_bits(&receiver, &Type::Int(bits), at)));
            }
            ("clamp", _) => return self.clamp(&all, at).map(Some),
            ("recip", []) => {
                let one = self.graph.constant(1);
                return Ok(Some(self.arithmetic(Operator::Div, one, x, ty, at)));
            }
            ("signum", []) => {
                let one = self.small_number(1, &receiver, at);
                return self.math("copysign", &[one, receiver], ty, at);
            }
            ("is_sign_positive", []) => {
                let negative = self.sign_bit(x, at);
                return Ok(Some(Value::Bool(self.graph.not(negative))));
            }
            ("to_radians", []) => {
                let (pi, half_turn) = (
                    self.named_constant("PI", ty, at),
                    self.small_number(180, &receiver, at),
                );
                let factor = self.infix(Infix::Div, pi.unwrap_or(Value::Unit), half_turn, at)?;
                return self.infix(Infix::Mul, receiver, factor, at).map(Some);
            }
            ("powi", [Value::Int(count, _)]) => {
                let count = self.graph.constant(count.clone());
                let exact = self.exact_power(x, count).filter(|exact| {
                    ty.precision()
                        .and_then(|precision| precision.round(exact))
                        .as_ref()
                        == Some(exact)
                });
                return Ok(Some(match (exact, self.graph.value_of(x)) {
                    (Some(exact), _) => self.float_constant(exact, ty, at),
                    (None, Some(_)) => {
                        self.undefined(ty, at, "how `powi` rounds a constant is not defined")
                    }
                    (None, None) => {
                        let exact = self.graph.add(Node::Binary(Operator::Pow, x, count));
                        self.in_real_only(exact, ty, at)
                    }
                }));
            }
            ("abs", _) => "fabs",
            ("mul_add", _) => "fma",
            ("min", _) => "fmin",
            ("max", _) => "fmax",
            ("powf", _) => "pow",
            ("ln", _) => "log",
            ("ln_1p", _) => "log1p",
            ("exp_m1", _) => "expm1",
            ("round_ties_even", _) => "rint",
            ("is_nan", _) => "isnan",
            ("is_infinite", _) => "isinf",
            ("is_finite", _) => "isfinite",
            ("is_sign_negative", _) => "signbit",
            _ if name != "log" && among(RUST_SAME_TYPE, name) => name,
            _ => return Ok(None),
        };
        self.math(in_c, &all, ty, at)
    }
}
