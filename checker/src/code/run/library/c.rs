//! The libraries of C, C++ and the shading languages, and the conventions of fdlibm's heirs.

use std::rc::Rc;

use dashu::integer::IBig;

use super::math::{among, is_math};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::front::int_width;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::run::convert::bit_trick;
use crate::code::run::machine::{Machine, Run, Stop};
use crate::code::run::value::{Argument, Place, Shape, Type, Value};
use crate::code::syntax::Infix;

/// Each constant's name in `math.h`, in `std::numbers` and in Rust.
const CONSTANTS: [[&str; 3]; 15] = [
    ["M_PI", "pi", "PI"],
    ["M_E", "e", "E"],
    ["M_LOG2E", "log2e", "LOG2_E"],
    ["M_LOG10E", "log10e", "LOG10_E"],
    ["M_LN2", "ln2", "LN_2"],
    ["M_LN10", "ln10", "LN_10"],
    ["M_SQRT2", "sqrt2", "SQRT_2"],
    ["M_1_PI", "inv_pi", "FRAC_1_PI"],
    ["M_PI_2", "-", "FRAC_PI_2"],
    ["M_PI_4", "-", "FRAC_PI_4"],
    ["M_2_PI", "-", "FRAC_2_PI"],
    ["M_2_SQRTPI", "-", "FRAC_2_SQRT_PI"],
    ["M_SQRT1_2", "-", "FRAC_1_SQRT_2"],
    ["-", "sqrt3", "SQRT_3"],
    ["-", "inv_sqrtpi", "FRAC_1_SQRT_PI"],
];

/// Each limit's name in `float.h`, in `std::numeric_limits` and in Rust.
const LIMITS: [[&str; 3]; 7] = [
    ["EPSILON", "epsilon", "EPSILON"],
    ["MAX", "max", "MAX"],
    ["MIN", "min", "MIN_POSITIVE"],
    ["TRUE_MIN", "denorm_min", "TRUE_MIN"],
    ["-", "lowest", "MIN"],
    ["-", "infinity", "INFINITY"],
    ["-", "quiet_NaN", "NAN"],
];

fn in_rust(table: &[[&'static str; 3]], column: usize, name: &str) -> Option<&'static str> {
    table
        .iter()
        .find(|row| row[column] == name)
        .map(|row| row[2])
}

/// The integer types, where `long` has 64 bits. Plain `char` has no fixed sign.
fn int_type(name: &str) -> Option<IntType> {
    let words: Vec<&str> = name.split(' ').collect();
    let has = |word| words.contains(&word);
    let (unsigned, bits) = match name {
        "size_t" | "uintptr_t" => (true, 64),
        "ptrdiff_t" | "ssize_t" | "intptr_t" => (false, 64),
        "char" => return None,
        _ if words
            .iter()
            .all(|word| among("signed unsigned char short int long __int128", word)) =>
        {
            let widths = [("char", 8), ("short", 16), ("long", 64), ("__int128", 128)];
            (
                has("unsigned"),
                widths
                    .into_iter()
                    .find(|(word, _)| has(word))
                    .map_or(32, |(_, bits)| bits),
            )
        }
        _ => {
            let bare = name.trim_start_matches('_').strip_suffix("_t")?;
            let width = bare.strip_prefix("u_").or(bare.strip_prefix('u'));
            (
                width.is_some(),
                int_width(width.unwrap_or(bare).strip_prefix("int")?)?,
            )
        }
    };
    Some(if unsigned {
        IntType::Unsigned(bits)
    } else {
        IntType::Signed(bits)
    })
}

fn shader_type(name: &str) -> Option<Type> {
    // A vector stands for one of its components.
    Some(Type::Float(
        match name.strip_suffix(['2', '3', '4']).unwrap_or(name) {
            "vec" | "float" => FloatType::SINGLE,
            "dvec" | "double" => FloatType::DOUBLE,
            _ => return (name == "uint").then_some(Type::Int(IntType::Unsigned(32))),
        },
    ))
}

impl Machine<'_> {
    fn c_type(&self, name: &str, generics: &[Value]) -> Option<Type> {
        let array = |shape, item: &Type, count| Type::Array(shape, Rc::new(item.clone()), count);
        let float = |precision| Type::Float(FloatType::Sized(precision));
        Some(match (name, generics) {
            ("void", []) => Type::Void,
            ("bool" | "_Bool", []) => Type::Bool,
            ("float" | "float_t" | "_Float32" | "float32_t", []) => float(Precision::SINGLE),
            ("double" | "double_t" | "_Float64" | "float64_t", []) => float(Precision::DOUBLE),
            ("long double" | "double long", []) => {
                Type::Float(self.long_double.map_or(FloatType::Long, FloatType::Sized))
            }
            ("_Float16" | "float16_t", []) => float(Precision::HALF),
            ("__bf16" | "bfloat16_t", []) => float(Precision::BFLOAT),
            ("__float128" | "_Float128", []) => float(Precision::QUAD),
            ("array", [Value::Type(item), count]) => array(Shape::Wrapped, item, count.small()),
            ("enable_if_t" | "enable_if::type", [_, Value::Type(ty)]) => ty.clone(),
            ("array", []) => array(Shape::Wrapped, &Type::Any, None),
            ("vector" | "initializer_list", [Value::Type(item)]) => {
                array(Shape::Container, item, None)
            }
            ("pair" | "tuple", [_, ..]) => {
                let types = generics.iter().map(|ty| {
                    if let Value::Type(ty) = ty {
                        Some(ty.clone())
                    } else {
                        None
                    }
                });
                Type::Tuple(types.collect::<Option<_>>()?)
            }
            _ => {
                return int_type(name)
                    .map(Type::Int)
                    .or(shader_type(name).filter(|_| self.language == Language::Shader));
            }
        })
    }

    pub fn c_value(&mut self, path: &str, generics: &[Value], at: Span) -> Option<Value> {
        let path = path.trim_start_matches(':');
        let name = path.strip_prefix("std::").unwrap_or(path);
        let is_qualified =
            name.len() < path.len() || !among("array vector initializer_list pair tuple", name);
        if let Some(ty) = self.c_type(name, generics).filter(|_| is_qualified) {
            return Some(Value::Type(ty));
        }
        if let Some(name) = path.strip_prefix("std::numbers::") {
            let (name, ty) = match (name.strip_suffix("_v"), generics) {
                (Some(name), [Value::Type(Type::Float(ty))]) => (name, *ty),
                _ => (name, FloatType::DOUBLE),
            };
            return self.named_constant(in_rust(&CONSTANTS, 1, name)?, ty, at);
        }
        match (path, generics) {
            ("std::is_same_v" | "std::is_same::value", [Value::Type(one), Value::Type(other)]) => {
                let is_known = |ty: &Type| matches!(ty, Type::Float(_));
                return (is_known(one) && is_known(other)).then(|| Value::truth(one == other));
            }
            ("std::numeric_limits::digits", [Value::Type(Type::Float(ty))]) => {
                return Some(Value::Int(ty.precision()?.digits.into(), IntType::INT));
            }
            ("INFINITY" | "HUGE_VAL" | "HUGE_VALF", _) => return Some(Value::Infinite(false)),
            ("NAN", _) => return self.format_limit(path, Precision::SINGLE, FloatType::SINGLE, at),
            ("true" | "false", _) => return Some(Value::truth(path == "true")),
            _ => {}
        }
        let (precision, limit) = match path.split_at_checked(4) {
            Some(("FLT_", limit)) => (Precision::SINGLE, limit),
            Some(("DBL_", limit)) => (Precision::DOUBLE, limit),
            _ => return self.named_constant(in_rust(&CONSTANTS, 0, path)?, FloatType::DOUBLE, at),
        };
        self.format_limit(
            in_rust(&LIMITS, 0, limit)?,
            precision,
            FloatType::Sized(precision),
            at,
        )
    }

    pub fn c_method(&mut self, receiver: &Place, name: &str, arguments: &[Value]) -> Option<Value> {
        let Value::List(Shape::Wrapped | Shape::Container, items) = self.peek(receiver)? else {
            return None;
        };
        match (name, arguments) {
            ("size", []) => Some(Value::Int(items.len().into(), IntType::SIZE)),
            ("data" | "begin" | "cbegin", []) => Some(Value::Pointer(receiver.clone().part(0))),
            ("end" | "cend", []) => {
                Some(Value::Pointer(receiver.clone().part(items.len() as isize)))
            }
            ("front", []) => items.first().cloned(),
            ("back", []) => items.last().cloned(),
            ("at", [index]) => items.get(index.small::<usize>()?).cloned(),
            _ => None,
        }
    }

    pub fn c_function(
        &mut self,
        path: &str,
        generics: &[Value],
        arguments: &[Argument],
        at: Span,
    ) -> Run<Option<Value>> {
        let values: Vec<Value> = arguments
            .iter()
            .map(|argument| argument.value.clone())
            .collect();
        let path = path.trim_start_matches(':');
        if let (Some(name), [Value::Type(Type::Float(ty @ FloatType::Sized(precision)))]) =
            (path.strip_prefix("std::numeric_limits::"), generics)
        {
            return Ok(in_rust(&LIMITS, 1, name)
                .and_then(|name| self.format_limit(name, *precision, *ty, at)));
        }
        if self.language == Language::Shader
            && let Some(value) = self.shader_function(path, &values, at)?
        {
            return Ok(Some(value));
        }
        let converted = |machine: &mut Self| match generics {
            [Value::Type(ty)] => values
                .iter()
                .map(|value| machine.convert(value.clone(), ty, at))
                .collect(),
            _ => machine.unified(&values, at),
        };
        Ok(Some(match (path, &values[..]) {
            ("std::min" | "std::max", [_, _]) => {
                let values = converted(self)?;
                self.extreme(path == "std::max", &values, at)?
            }
            ("std::clamp", _) => {
                let values = converted(self)?;
                self.clamp(&values, at)?
            }
            ("std::size", [_]) => match self.peek(&arguments[0].place).and_then(Value::parts) {
                Some(items) => Value::Int(items.len().into(), IntType::SIZE),
                None => return Ok(None),
            },
            ("std::make_pair" | "std::make_tuple", _) => {
                self.built(Value::list(Shape::Tuple, values), at)?
            }
            ("std::bit_cast", [value]) => match generics {
                [Value::Type(ty)] => self.same_bits(value, ty, at),
                _ => return Ok(None),
            },
            ("abs" | "labs" | "llabs" | "std::abs", [value @ Value::Int(..)]) => {
                self.absolute(value, at)?
            }
            ("{enumerator}", [Value::Int(number, _)]) if IntType::INT.holds(number) => {
                Value::Int(number.clone(), IntType::INT)
            }
            ("abort" | "std::abort" | "exit" | "__builtin_trap" | "__builtin_unreachable", _) => {
                return Err(Stop::Abort(self.gap(at, "the code stops here")));
            }
            _ => {
                return match self.convention(path, arguments, at)? {
                    Some(value) => Ok(Some(value)),
                    None => self.c_math(path, &values, at),
                };
            }
        }))
    }

    fn c_math(&mut self, path: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        let name = path
            .strip_prefix("std::")
            .or(path.strip_prefix("__builtin_"))
            .unwrap_or(path);
        let has_suffix = |suffix| {
            name.strip_suffix(suffix)
                .filter(|stem| is_math(stem) && !is_math(name))
        };
        if let Some(stem) = has_suffix('f') {
            return self.math(stem, values, FloatType::SINGLE, at);
        }
        if let Some(stem) = has_suffix('l') {
            return self.math(
                stem,
                values,
                self.long_double.map_or(FloatType::Long, FloatType::Sized),
                at,
            );
        }
        let is_overloaded = path.starts_with("std::")
            || among("isnan isinf isfinite signbit", name)
            || self.items.uses("tgmath.h") && name != "abs"
            || self.language == Language::Shader
            || self.language == Language::Cpp && self.items.uses("math.h") && name == path;
        let floats = if among("ldexp scalbn", name) {
            &values[..values.len().min(1)]
        } else {
            values
        };
        let types = floats.iter().map(|value| match value.ty() {
            Type::Float(ty) => ty,
            _ if self.language == Language::Shader => FloatType::SINGLE,
            _ => FloatType::DOUBLE,
        });
        let own = types
            .max_by_key(|ty| {
                ty.precision()
                    .map_or(i64::MAX, |precision| precision.digits)
            })
            .unwrap_or(FloatType::DOUBLE);
        if name == "abs" && !is_overloaded {
            let cause = "`abs` may be the one for integers; write `fabs` or `std::abs`";
            return Ok(Some(self.unknown(at, cause)));
        }
        let name = if name == "abs" { "fabs" } else { name };
        // A header may be compiled as either language.
        let is_c = self.language == Language::C
            && !self.items.files[self.frame.site.unit].is_header()
            || path.starts_with("__builtin_");
        let is_exact = |value: &Value| {
            self.real && matches!(value, Value::Float(id, _) if self.graph.value_of(*id).is_none())
        };
        if !is_overloaded
            && !is_c
            && own != FloatType::DOUBLE
            && is_math(name)
            && !values.iter().any(is_exact)
        {
            let cause = format!(
                "this `{name}` may compute in `double` or in its argument's type, by what the headers declare; write `std::{name}` or `{name}f`"
            );
            return Ok(Some(self.unknown(at, cause)));
        }
        self.math(
            name,
            values,
            if is_overloaded {
                own
            } else {
                FloatType::DOUBLE
            },
            at,
        )
    }

    /// The helpers that fdlibm, musl, Arm's routines and LLVM's libc keep in their private headers.
    fn convention(&mut self, name: &str, arguments: &[Argument], at: Span) -> Run<Option<Value>> {
        let values: Vec<&Value> = arguments.iter().map(|argument| &argument.value).collect();
        let (single, double) = (
            Type::Float(FloatType::SINGLE),
            Type::Float(FloatType::DOUBLE),
        );
        let word = |bits| Type::Int(IntType::Unsigned(bits));
        let mut reinterpreted = |from: &Type, to: &Type| {
            let value = self.convert(values[0].clone(), from, at)?;
            Ok(Some(self.same_bits(&value, to, at)))
        };
        let written = match (name, &values[..]) {
            ("asuint", [_]) => return reinterpreted(&single, &word(32)),
            ("asuint64", [_]) => return reinterpreted(&double, &word(64)),
            ("asfloat", [_]) => return reinterpreted(&word(32), &single),
            ("asdouble", [_]) => return reinterpreted(&word(64), &double),
            ("eval_as_float", [_]) => return reinterpreted(&single, &single),
            ("eval_as_double", [_]) => return reinterpreted(&double, &double),
            ("__builtin_expect", [value, _]) => {
                return self
                    .convert((*value).clone(), &Type::Int(IntType::LONG), at)
                    .map(Some);
            }
            (
                "likely" | "unlikely" | "predict_true" | "predict_false" | "LIBC_LIKELY"
                | "LIBC_UNLIKELY",
                [test],
            ) => {
                return Ok(Some(Value::Bool(self.truth(test, at))));
            }
            (
                "FORCE_EVAL"
                | "math_force_eval"
                | "math_check_force_underflow"
                | "force_eval_float"
                | "force_eval_double"
                | "fp_force_eval"
                | "fp_force_evalf",
                [_],
            ) => 0,
            ("fputil::multiply_add", [a, b, c]) => {
                let value = self.horner(&[(*a).clone(), (*c).clone()], b, at)?;
                return Ok(Some(self.only_real(value, at)));
            }
            ("fputil::polyeval", [x, coefficients @ ..]) => {
                let coefficients: Vec<Value> =
                    coefficients.iter().rev().copied().cloned().collect();
                let value = self.horner(&coefficients, x, at)?;
                return Ok(Some(self.only_real(value, at)));
            }
            ("memcpy" | "std::memcpy" | "__builtin_memcpy", [Value::Pointer(target), _, _])
                if self.slot_of(target).is_some() =>
            {
                let gap = self.gap(at, bit_trick(&self.quote(at)));
                self.forget_place(target, gap);
                0
            }
            (
                "GET_FLOAT_WORD" | "GET_HIGH_WORD" | "GET_LOW_WORD" | "SET_FLOAT_WORD"
                | "SET_HIGH_WORD" | "SET_LOW_WORD" | "EXTRACT_WORD64" | "INSERT_WORD64"
                | "EXTRACT_WORDS64" | "INSERT_WORDS64",
                [_, _],
            )
            | ("INSERT_WORDS", [_, _, _]) => 1,
            ("EXTRACT_WORDS", [_, _, _]) => 2,
            _ => return Ok(None),
        };
        for target in &arguments[..written] {
            let (gap, ty) = (
                self.gap(at, bit_trick(&self.quote(at))),
                self.type_at(&target.place),
            );
            let unknown = self.unknown_of(&ty, gap);
            self.store(&target.place, unknown, at)?;
        }
        Ok(Some(Value::Unit))
    }

    fn shader_function(&mut self, name: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        let values = self.unified(values, at)?;
        let number = |machine: &mut Self, number: i32| machine.small_number(number, &values[0], at);
        Ok(Some(match (name, &values[..]) {
            ("min" | "max", [_, _]) => self.extreme(name == "max", &values, at)?,
            ("clamp", _) => self.clamp(&values, at)?,
            ("saturate", [x]) => {
                let bounded = [x.clone(), number(self, 0), number(self, 1)];
                self.clamp(&bounded, at)?
            }
            ("sign", [x]) => self.sign(x, at),
            ("mad", [a, b, c]) => self.horner(&[a.clone(), c.clone()], b, at)?,
            ("step", [edge, x]) => {
                let below = self.infix(Infix::Less, x.clone(), edge.clone(), at)?;
                let (below, zero, one) = (self.truth(&below, at), number(self, 0), number(self, 1));
                self.pick(at, below, &zero, &one)?
            }
            ("mix" | "lerp", [a, b, t]) => {
                // Both ends are weighted, so that no difference of two constants is rounded.
                let rest = self.infix(
                    Infix::Sub,
                    Value::Int(IBig::ONE, IntType::INT),
                    t.clone(),
                    at,
                )?;
                let second = self.infix(Infix::Mul, b.clone(), t.clone(), at)?;
                self.horner(&[a.clone(), second], &rest, at)?
            }
            ("inversesqrt" | "rsqrt", [Value::Float(x, ty)]) => {
                let (one, root) = (number(self, 1), self.square_root(*x, *ty, at));
                self.infix(Infix::Div, one, root, at)?
            }
            _ => return Ok(None),
        }))
    }
}
