//! Go's built-in names and its package `math`.

use dashu::integer::IBig;

use crate::code::error::Span;
use crate::code::front::int_width;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::run::convert::bit_trick;
use crate::code::run::machine::{Machine, Run, Stop};
use crate::code::run::value::{Shape, Type, Value};

const CONSTANTS: [(&str, &str); 9] = [
    ("Pi", "PI"),
    ("E", "E"),
    ("Ln2", "LN_2"),
    ("Ln10", "LN_10"),
    ("Log2E", "LOG2_E"),
    ("Log10E", "LOG10_E"),
    ("Sqrt2", "SQRT_2"),
    ("SqrtPi", "SQRT_PI"),
    ("SqrtE", "SQRT_E"),
];

fn go_type(name: &str) -> Option<Type> {
    Some(match name {
        "float64" => Type::Float(FloatType::DOUBLE),
        "float32" => Type::Float(FloatType::SINGLE),
        "bool" => Type::Bool,
        "int" => Type::Int(IntType::LONG),
        "uint" => Type::Int(IntType::SIZE),
        "byte" => Type::Int(IntType::Unsigned(8)),
        _ => Type::Int(match name.strip_prefix("uint") {
            Some(width) => IntType::Unsigned(int_width(width)?),
            None => IntType::Signed(int_width(name.strip_prefix("int")?)?),
        }),
    })
}

impl Machine<'_> {
    pub fn go_value(&mut self, path: &str, at: Span) -> Option<Value> {
        let Some(name) = path.strip_prefix("math::") else {
            return go_type(path).map(Value::Type);
        };
        let (limit, precision) = match name {
            "MaxFloat64" => ("MAX", Precision::DOUBLE),
            "MaxFloat32" => ("MAX", Precision::SINGLE),
            "SmallestNonzeroFloat64" => ("TRUE_MIN", Precision::DOUBLE),
            "SmallestNonzeroFloat32" => ("TRUE_MIN", Precision::SINGLE),
            _ => {
                // Go writes these to some 60 digits, and we to more. Rounded, they are the same.
                let (_, name) = CONSTANTS.iter().find(|(own, _)| *own == name)?;
                return self.named_constant(name, FloatType::Untyped, at);
            }
        };
        self.format_limit(limit, precision, FloatType::Untyped, at)
    }

    pub fn go_function(&mut self, path: &str, values: &[Value], at: Span) -> Run<Option<Value>> {
        let bits = |machine: &mut Self, from: &str, to: &str| {
            let value =
                machine.convert(values[0].clone(), &go_type(from).unwrap_or(Type::Any), at)?;
            Ok(machine.same_bits(&value, &go_type(to).unwrap_or(Type::Any), at))
        };
        Ok(Some(match (path, values) {
            ("len", [_]) => return self.on_list("len", values, IntType::LONG, at),
            ("{range}", [Value::List(..)]) => {
                return self.on_list("enumerate", values, IntType::LONG, at);
            }
            ("{range}", [Value::Int(count, ty)]) => {
                let ty = if *ty == IntType::Unbounded {
                    IntType::LONG
                } else {
                    *ty
                };
                let numbers = self.counted(IBig::ZERO, count.clone(), IBig::ONE, ty, at)?;
                return self.on_list("zip", &[numbers.clone(), numbers], ty, at);
            }
            ("{range}", [other]) => self.unsupported(at, &[other]),
            ("make", [Value::Type(Type::Array(_, item, None)), count]) => {
                let zero = self.blank(item, None, at)?;
                self.repeated(Shape::Plain, &[zero], count, at)?
            }
            ("min" | "max", _) => {
                let values = self.unified(values, at)?;
                self.extreme(path == "max", &values, at)?
            }
            ("panic", _) => return Err(Stop::Abort(self.gap(at, "the code panics here"))),
            ("math::Float64bits", [_]) => bits(self, "float64", "uint64")?,
            ("math::Float32bits", [_]) => bits(self, "float32", "uint32")?,
            ("math::Float64frombits", [_]) => bits(self, "uint64", "float64")?,
            ("math::Float32frombits", [_]) => bits(self, "uint32", "float32")?,
            ("math::Frexp" | "math::Modf", [_]) => {
                let gap = self.gap(at, bit_trick(&self.quote(at)));
                let first = self.unknown_of(&Type::Float(FloatType::DOUBLE), gap);
                let second = if path == "math::Modf" {
                    first.clone()
                } else {
                    Value::Unknown(gap)
                };
                Value::list(Shape::Tuple, [first, second])
            }
            ("math::Inf", [Value::Int(sign, _)]) => Value::Infinite(*sign < IBig::ZERO),
            ("math::NaN", []) => self.undefined(FloatType::DOUBLE, at, "this is not a number"),
            ("math::IsInf", [x, _]) => {
                return self.math("isinf", std::slice::from_ref(x), FloatType::DOUBLE, at);
            }
            _ => {
                let name = match path
                    .strip_prefix("math::")
                    .filter(|name| name.starts_with(char::is_uppercase))
                {
                    Some(name @ ("Abs" | "Min" | "Max")) => format!("f{name}"),
                    Some("RoundToEven") => "rint".to_owned(),
                    Some(name) => name.to_owned(),
                    None => return Ok(None),
                };
                return self.math(&name.to_lowercase(), values, FloatType::DOUBLE, at);
            }
        }))
    }
}
