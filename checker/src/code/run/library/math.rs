//! The mathematical functions that all the libraries share, under C's names.

use dashu::base::Abs;
use dashu::integer::IBig;
use dashu::rational::RBig;

use super::transcendental;
use crate::code::error::Span;
use crate::code::graph::{FALSE, Id, Node, TRUE};
use crate::code::limits::NUMBER_BITS;
use crate::code::number::{FloatType, Precision, bits_of, nearest_even, power_of_two};
use crate::code::run::convert::steps;
use crate::code::run::machine::{Machine, Run};
use crate::code::run::value::{Type, Value};
use crate::code::syntax::{Infix, Prefix};
use crate::statement::{Function, Operator};

const EXACT: &str = "sqrt fabs fma fmin fmax copysign floor ceil trunc round rint nearbyint roundeven \
                     ldexp scalbn pow hypot isnan isinf isfinite signbit";
/// These change no variable, but we have no rule for their values.
const OPAQUE: &str = "fmod remainder atan2 lgamma tgamma nextafter logb ilogb lrint llrint lround \
                      llround fpclassify isnormal fdim j0 j1 y0 y1 nan";

/// The steps that one function of a constant is charged.
const ENCLOSURE_STEPS: usize = 1_000;

pub fn among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

fn elementary(name: &str) -> Option<Function> {
    let mut library = Function::NAMED
        .iter()
        .take_while(|(function, _)| *function != Function::Abs);
    library
        .find(|(_, known)| *known == name)
        .map(|(function, _)| *function)
}

pub fn is_math(name: &str) -> bool {
    among(EXACT, name) || among(OPAQUE, name) || elementary(name).is_some()
}

impl Machine<'_> {
    pub fn named_constant(&mut self, name: &str, ty: FloatType, at: Span) -> Option<Value> {
        self.steps += ENCLOSURE_STEPS / 100;
        transcendental::constant(name).map(|value| self.float_constant(value, ty, at))
    }

    /// A limit of a format, by its name in Rust.
    pub fn format_limit(
        &mut self,
        name: &str,
        precision: Precision,
        ty: FloatType,
        at: Span,
    ) -> Option<Value> {
        let value = match name {
            "EPSILON" => precision.epsilon(),
            "MAX" => precision.largest(),
            "MIN" => -precision.largest(),
            "MIN_POSITIVE" => precision.least_normal(),
            "TRUE_MIN" => precision.least(),
            "INFINITY" | "NEG_INFINITY" => return Some(Value::Infinite(name != "INFINITY")),
            "NAN" => return Some(self.undefined(ty, at, "this is not a number")),
            _ => return None,
        };
        Some(self.float_constant(value, ty, at))
    }

    /// Calls a function whose floating-point parameters all have one type.
    pub fn math(
        &mut self,
        name: &str,
        arguments: &[Value],
        ty: FloatType,
        at: Span,
    ) -> Run<Option<Value>> {
        if !is_math(name) {
            return Ok(None);
        }
        let mut ids = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let is_count = index == 1 && matches!(name, "ldexp" | "scalbn");
            let value = if is_count {
                argument.clone()
            } else {
                self.convert(argument.clone(), &Type::Float(ty), at)?
            };
            ids.push(match self.exact_long(value, at)? {
                Value::Float(id, _) if !is_count => id,
                count if is_count && count.small::<i16>().is_some() => self
                    .graph
                    .constant(power_of_two(count.small().unwrap_or(0))),
                other => {
                    let gap = self.unsupported(at, &[&other]).gap();
                    self.graph.add(Node::Undefined(
                        gap.expect("what is unsupported is unknown"),
                    ))
                }
            });
        }
        let float = |id| Value::Float(id, ty);
        Ok(Some(match (name, &ids[..]) {
            ("sqrt", &[x]) => self.square_root(x, ty, at),
            ("fabs", &[x]) => float(self.magnitude(x)),
            ("fma", &[a, b, c]) => self.fused([a, b, c], ty, at),
            ("fmin" | "fmax", &[a, b]) => {
                return self
                    .extreme(name == "fmax", &[float(a), float(b)], at)
                    .map(Some);
            }
            ("ldexp" | "scalbn", &[x, factor]) => self.arithmetic(Operator::Mul, x, factor, ty, at),
            ("pow", &[base, exponent]) => self.power(base, exponent, ty, at),
            ("isfinite", &[x]) => Value::Bool(self.is_number(x)),
            ("isnan" | "isinf", &[x]) => {
                let finite = self.is_number(x);
                Value::Bool(self.graph.not(finite))
            }
            ("signbit", &[x]) => Value::Bool(self.sign_bit(x, at)),
            ("copysign", &[size, sign]) => {
                let (size, negative) = (self.magnitude(size), self.sign_bit(sign, at));
                let minus = self.negated(size);
                float(self.graph.choose(negative, minus, size))
            }
            ("floor" | "ceil" | "trunc" | "round" | "rint" | "nearbyint" | "roundeven", &[x]) => {
                self.whole(name, x, ty, at)
            }
            ("hypot", &[a, b]) => {
                let [a, b] = [a, b].map(|id| self.graph.add(Node::Binary(Operator::Mul, id, id)));
                let sum = self.graph.add(Node::Binary(Operator::Add, a, b));
                let root = self.graph.add(Node::Call(Function::Sqrt, sum));
                self.in_real_only(root, ty, at)
            }
            (_, &[x]) if elementary(name).is_some() => self.elementary(name, x, ty, at),
            _ => self.unknown(
                at,
                format!("{} calls a function that no rule covers", self.quote(at)),
            ),
        }))
    }

    /// The result of a function whose rounding no standard fixes.
    pub fn in_real_only(&mut self, exact: Id, ty: FloatType, at: Span) -> Value {
        if self.real || self.graph.gap_of(exact).is_some() {
            return Value::Float(exact, ty);
        }
        let way_out = "`arithmetic = \"real\"` takes it as exact";
        self.undefined(
            ty,
            at,
            format!(
                "{} calls the system's library, whose rounding is not defined; {way_out}",
                self.quote(at)
            ),
        )
    }

    /// In real arithmetic a function of a constant is rounded correctly, as compilers fold it.
    fn folded(&mut self, value: Option<RBig>, ty: FloatType, at: Span) -> Value {
        self.steps += ENCLOSURE_STEPS;
        match value {
            Some(value) => {
                let id = self.graph.constant(value);
                self.in_real_only(id, ty, at)
            }
            None => self.undefined(
                ty,
                at,
                format!(
                    "{} has no finite value that can be computed",
                    self.quote(at)
                ),
            ),
        }
    }

    fn elementary(&mut self, name: &str, x: Id, ty: FloatType, at: Span) -> Value {
        let function = elementary(name).expect("the caller has checked");
        match self.graph.value_of(x) {
            Some(value) => {
                let value = ty
                    .precision()
                    .and_then(|precision| transcendental::call(function, value, precision));
                self.folded(value, ty, at)
            }
            None => {
                let exact = self.graph.add(Node::Call(function, x));
                self.in_real_only(exact, ty, at)
            }
        }
    }

    /// A constant power that is a fraction of modest size.
    pub fn exact_power(&self, base: Id, exponent: Id) -> Option<RBig> {
        let (base, exponent) = (self.graph.value_of(base)?, self.graph.value_of(exponent)?);
        let count = i16::try_from(exponent.trunc())
            .ok()
            .filter(|_| exponent.is_int())?;
        let size = usize::from(count.unsigned_abs());
        if bits_of(base) * size > NUMBER_BITS || base.is_zero() && count < 0 {
            return None;
        }
        let power = RBig::from_parts(base.numerator().pow(size), base.denominator().pow(size));
        Some(if count < 0 { RBig::ONE / power } else { power })
    }

    pub fn power(&mut self, base: Id, exponent: Id, ty: FloatType, at: Span) -> Value {
        let (Some(number), Some(count)) =
            (self.graph.value_of(base), self.graph.value_of(exponent))
        else {
            let exact = self.graph.add(Node::Binary(Operator::Pow, base, exponent));
            return self.in_real_only(exact, ty, at);
        };
        let Some(precision) = ty.precision() else {
            return self.folded(None, ty, at);
        };
        let exact = self.exact_power(base, exponent);
        let nearest = match &exact {
            Some(exact) => precision.round(exact),
            None => transcendental::power(number, count, precision),
        };
        match exact.filter(|exact| Some(exact) == nearest.as_ref()) {
            // Every library gets a result right that needs no rounding.
            Some(exact) => Value::Float(self.graph.constant(exact), ty),
            None => self.folded(nearest, ty, at),
        }
    }

    fn whole(&mut self, name: &str, x: Id, ty: FloatType, at: Span) -> Value {
        let Some(value) = self.graph.value_of(x) else {
            return match self.graph.gap_of(x) {
                Some(_) => Value::Float(x, ty),
                None => self.undefined(ty, at, steps(&self.quote(at))),
            };
        };
        let whole: IBig = match name {
            "floor" => value.floor(),
            "ceil" => value.ceil(),
            "trunc" => value.trunc(),
            "round" => {
                (value.clone().abs() + power_of_two(-1)).floor() * value.numerator().signum()
            }
            _ => nearest_even(value),
        };
        Value::Float(self.graph.constant(whole), ty)
    }

    /// The sign of a zero is not kept, so it is known only for x itself, which is then +0.
    pub fn sign_bit(&mut self, id: Id, at: Span) -> Id {
        let zero = self.graph.constant(0);
        let (negative, positive) = (
            self.graph.less(id, zero, true),
            self.graph.less(zero, id, true),
        );
        if matches!(self.graph.node(id), Node::X | Node::Call(Function::Abs, _)) {
            return negative;
        }
        let gap = self.gap(
            at,
            "this takes the sign of a computed zero, which is not kept",
        );
        let unknown = self.graph.unknown_condition(gap);
        let otherwise = self.graph.choose(positive, FALSE, unknown);
        self.graph.choose(negative, TRUE, otherwise)
    }

    /// The greatest or the least of some numbers, each of which keeps its type.
    pub fn extreme(&mut self, greatest: bool, values: &[Value], at: Span) -> Run<Value> {
        let Some((first, rest)) = values.split_first() else {
            return Ok(self.unsupported(at, &[]));
        };
        rest.iter().try_fold(first.clone(), |best, next| {
            let operator = if greatest {
                Infix::Greater
            } else {
                Infix::Less
            };
            let better = self.infix(operator, next.clone(), best.clone(), at)?;
            let better = self.truth(&better, at);
            self.pick(at, better, next, &best)
        })
    }

    /// Brings numbers to their common type.
    pub fn unified(&mut self, values: &[Value], at: Span) -> Run<Vec<Value>> {
        let mut widest = values.first().cloned().unwrap_or(Value::Unit);
        for value in values {
            if let Some(ty) = self.common_type(&widest, value) {
                widest = self.convert(widest, &ty, at)?;
            }
        }
        values
            .iter()
            .map(|value| self.convert(value.clone(), &widest.ty(), at))
            .collect()
    }

    pub fn clamp(&mut self, values: &[Value], at: Span) -> Run<Value> {
        let [x, low, high] = &self.unified(values, at)?[..] else {
            return Ok(self.unsupported(at, &[]));
        };
        // The libraries disagree on bounds that are the wrong way round.
        let reversed = self.infix(Infix::Less, high.clone(), low.clone(), at)?;
        let reversed = self.truth(&reversed, at);
        let raised = self.extreme(true, &[x.clone(), low.clone()], at)?;
        let clamped = self.extreme(false, &[raised, high.clone()], at)?;
        let unknown = self.unknown(at, "the bounds of this clamp are the wrong way round");
        self.pick(at, reversed, &unknown, &clamped)
    }

    /// For an integer or a float.
    pub fn absolute(&mut self, value: &Value, at: Span) -> Run<Value> {
        match value {
            Value::Float(id, ty) => Ok(Value::Float(self.magnitude(*id), *ty)),
            Value::Int(number, _) if *number < IBig::ZERO => {
                self.unary(Prefix::Minus, value.clone(), at)
            }
            Value::Int(..) => Ok(value.clone()),
            _ => Ok(self.unsupported(at, &[value])),
        }
    }

    /// -1, 0 or 1.
    pub fn sign(&mut self, value: &Value, at: Span) -> Value {
        let Value::Float(id, ty) = *value else {
            return self.unsupported(at, &[value]);
        };
        let [minus, zero, plus] = [-1, 0, 1].map(|number| self.graph.constant(number));
        let (negative, positive) = (
            self.graph.less(id, zero, true),
            self.graph.less(zero, id, true),
        );
        let rest = self.graph.choose(positive, plus, zero);
        Value::Float(self.graph.choose(negative, minus, rest), ty)
    }

    /// An untyped number, for a formula of the library.
    pub fn small_number(&mut self, number: i32, like: &Value, at: Span) -> Value {
        match like.ty() {
            Type::Float(ty) => self.float_constant(number.into(), ty, at),
            _ => self.unsupported(at, &[like]),
        }
    }

    /// Horner's rule, for coefficients from the highest degree down.
    pub fn horner(&mut self, coefficients: &[Value], x: &Value, at: Span) -> Run<Value> {
        let Some((first, rest)) = coefficients.split_first() else {
            return Ok(self.unsupported(at, &[]));
        };
        rest.iter().try_fold(first.clone(), |sum, next| {
            let product = self.infix(Infix::Mul, sum, x.clone(), at)?;
            self.infix(Infix::Add, product, next.clone(), at)
        })
    }

    /// For a function that is fused on some targets and not on others.
    pub fn only_real(&mut self, value: Value, at: Span) -> Value {
        match value {
            Value::Float(id, ty) if self.graph.value_of(id).is_some() && self.real => self
                .undefined(
                    ty,
                    at,
                    format!("how {} rounds a constant is not defined", self.quote(at)),
                ),
            Value::Float(id, ty) => self.in_real_only(id, ty, at),
            other => other,
        }
    }
}
