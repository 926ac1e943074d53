//! Functions and constants under the names that Sollya, C, Rust, Python and Julia give them.

use std::borrow::Cow;

use super::number::exact_double;
use super::value::{Content, Value};
use crate::input::error::{Parsed, Span, quoted, suggestion};
use crate::input::terms::{Term, Terms};
use crate::statement::{Function, Operator};

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    Plain(Function),
    /// f(pi*x).
    OfPiTimes(Function),
    /// 1/f(x).
    OneOver(Function),
    Reciprocal,
    Binary(Operator),
    MultiplyAdd,
    Ldexp,
    /// The variable, then coefficients from the constant term up.
    Horner,
    /// NumPy has two of this name, with opposite orders of arguments and of coefficients.
    Polyval,
    /// A conversion that changes no value: `np.array`, `mpf`.
    Unchanged,
    FromHexadecimal(Function),
    FromBits(Function),
}

/// The last part of a path, in lower case and without a macro's `@` or `!`.
pub fn base_name(path: &str) -> Cow<'_, str> {
    let name = path.rsplit(['.', ':', '@']).next().unwrap_or(path);
    let name = name.trim_end_matches('!');
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => name.to_ascii_lowercase().into(),
        false => name.into(),
    }
}

pub fn plain_function(name: &str) -> Option<Function> {
    let mut named = Function::NAMED.iter();
    named
        .find(|(_, known)| *known == name)
        .map(|(function, _)| *function)
}

impl Builtin {
    pub fn named(path: &str, span: Span) -> Parsed<Builtin> {
        let name = base_name(path);
        let name = name.trim_start_matches("__builtin_");
        let without_c_suffix = || Builtin::by_name(name.strip_suffix(['f', 'l'])?);
        match name {
            "from_bits" if path.contains("f32::") => Ok(Builtin::FromBits(Function::Single)),
            "from_bits" if path.contains("f64::") => Ok(Builtin::FromBits(Function::Double)),
            "float" => span.fail(
                "`float(...)` is ambiguous: binary32 in C++, binary64 in Python; write `single` or \
                 `double`",
            ),
            _ => Builtin::by_name(name)
                .or_else(without_c_suffix)
                .ok_or_else(|| {
                    let hint = match suggestion(name, Function::NAMED.map(|(_, name)| name)) {
                        _ if name.chars().count() == 1 => "; write `*` for a product".into(),
                        hint => hint,
                    };
                    span.fault(format!("unknown function {}{hint}", quoted(path)))
                }),
        }
    }

    fn by_name(name: &str) -> Option<Builtin> {
        use Function::*;
        if let Some(function) = plain_function(name) {
            return Some(Builtin::Plain(function));
        }
        Some(match name {
            "ln" => Builtin::Plain(Log),
            "ln_1p" => Builtin::Plain(Log1p),
            "exp_m1" => Builtin::Plain(Expm1),
            "fabs" | "absolute" => Builtin::Plain(Abs),
            "√" => Builtin::Plain(Sqrt),
            "∛" => Builtin::Plain(Cbrt),
            "arcsin" => Builtin::Plain(Asin),
            "arccos" => Builtin::Plain(Acos),
            "arctan" | "atn" => Builtin::Plain(Atan),
            "arcsinh" | "arsinh" => Builtin::Plain(Asinh),
            "arccosh" | "arcosh" => Builtin::Plain(Acosh),
            "arctanh" | "artanh" => Builtin::Plain(Atanh),
            "d" | "float64" => Builtin::Plain(Double),
            "sg" | "float32" => Builtin::Plain(Single),
            "sinpi" => Builtin::OfPiTimes(Sin),
            "cospi" => Builtin::OfPiTimes(Cos),
            "tanpi" => Builtin::OfPiTimes(Tan),
            "sec" => Builtin::OneOver(Cos),
            "csc" => Builtin::OneOver(Sin),
            "sech" => Builtin::OneOver(Cosh),
            "inv" | "recip" => Builtin::Reciprocal,
            "pow" | "powi" | "power" => Builtin::Binary(Operator::Pow),
            "fraction" | "rational" => Builtin::Binary(Operator::Div),
            "fma" | "muladd" | "mul_add" => Builtin::MultiplyAdd,
            "ldexp" | "scalbn" => Builtin::Ldexp,
            "evalpoly" | "horner" => Builtin::Horner,
            "polyval" => Builtin::Polyval,
            "array" | "vec" | "mpf" | "big" => Builtin::Unchanged,
            "fromhex" | "hexf64" => Builtin::FromHexadecimal(Double),
            "hexf32" => Builtin::FromHexadecimal(Single),
            _ => return None,
        })
    }

    /// The call's value. `name` is the function as written, and `span` the whole call.
    pub fn apply(
        self,
        terms: &mut Terms,
        name: &str,
        arguments: &[Value],
        span: Span,
    ) -> Parsed<Content> {
        let term = match (self, arguments) {
            (Builtin::Unchanged, [only]) => return Ok(only.content.clone()),
            (Builtin::Plain(format @ (Function::Double | Function::Single)), [only]) => {
                return only.map(|term| terms.rounded(format, term));
            }
            (Builtin::Plain(function), [only]) => terms.call(function, only.term()?),
            (Builtin::Plain(Function::Log), [_, _]) => {
                return span.fail(
                    "`log` of two arguments is ambiguous: Python has the base last, Julia first; \
                     write `log(x)/log(base)`",
                );
            }
            (Builtin::OfPiTimes(function), [only]) => {
                let pi = terms.pi();
                let angle = terms.binary(Operator::Mul, pi, only.term()?);
                terms.call(function, angle)
            }
            (Builtin::OneOver(function), [only]) => {
                let value = terms.call(function, only.term()?);
                terms.reciprocal(value)
            }
            (Builtin::Reciprocal, [only]) => terms.reciprocal(only.term()?),
            (Builtin::Binary(operator), [left, right]) => {
                terms.binary(operator, left.term()?, right.term()?)
            }
            (Builtin::MultiplyAdd, [left, right, addend]) => {
                let product = terms.binary(Operator::Mul, left.term()?, right.term()?);
                terms.binary(Operator::Add, product, addend.term()?)
            }
            (Builtin::Ldexp, [factor, exponent]) => {
                let two = terms.integer(2);
                let power = terms.binary(Operator::Pow, two, exponent.term()?);
                terms.binary(Operator::Mul, factor.term()?, power)
            }
            (Builtin::Polyval, [list, x]) if list.as_list().is_some() => {
                let mut coefficients = list.terms();
                coefficients.reverse();
                terms.horner(&coefficients, x.term()?, span)?
            }
            (Builtin::Horner | Builtin::Polyval, [x, list]) => {
                terms.horner(&list.terms(), x.term()?, span)?
            }
            (Builtin::Horner, [x, coefficients @ ..]) if !coefficients.is_empty() => {
                let coefficients: Parsed<Vec<Term>> =
                    coefficients.iter().map(Value::term).collect();
                terms.horner(&coefficients?, x.term()?, span)?
            }
            (Builtin::FromHexadecimal(format), [only]) => {
                let term = only.term()?;
                match terms.as_literal(terms.without_sign(term)) {
                    Some(literal) if literal.hexadecimal => terms.call(format, term),
                    _ => return only.span.fail("expected a number that starts with `0x`"),
                }
            }
            (Builtin::FromBits(format), [only]) => from_bits(terms, format, only)?,
            _ => {
                return span.fail(format!(
                    "{} takes {}, not {}",
                    quoted(name),
                    self.arguments(),
                    arguments.len()
                ));
            }
        };
        Ok(Content::Term(term))
    }

    fn arguments(self) -> &'static str {
        match self {
            Builtin::Binary(_) | Builtin::Ldexp | Builtin::Polyval => "2 arguments",
            Builtin::MultiplyAdd => "3 arguments",
            Builtin::Horner => "2 or more arguments",
            _ => "1 argument",
        }
    }
}

fn from_bits(terms: &mut Terms, format: Function, bits: &Value) -> Parsed<Term> {
    let literal = terms.as_literal(bits.term()?).filter(|_| bits.integer);
    let value = literal.and_then(|literal| match format {
        Function::Single => Some(f32::from_bits((&literal.digits).try_into().ok()?).into()),
        _ => Some(f64::from_bits((&literal.digits).try_into().ok()?)),
    });
    let term = value.and_then(|value| exact_term(terms, value));
    term.ok_or_else(|| bits.span.fault("expected the bits of a finite number"))
}

/// The exact value of a double, if it is finite.
fn exact_term(terms: &mut Terms, value: f64) -> Option<Term> {
    let (negative, literal) = exact_double(value)?;
    let size = terms.literal(literal);
    Some(if negative { terms.negated(size) } else { size })
}

/// A named constant, as the real number. A plain `e` is not among them: it may be the variable.
pub fn constant(terms: &mut Terms, path: &str) -> Option<Term> {
    use Function::*;
    let base = base_name(path);
    // Names such as `tau` and `ln2` are the library's only when they say so.
    let name = match base.strip_prefix("m_") {
        Some(name) => name,
        None if base.len() < path.len() || base.starts_with("frac_") => &base,
        None if matches!(&*base, "pi" | "π" | "ℯ") => &base,
        None if matches!(
            path,
            "LN_2" | "LN_10" | "SQRT_2" | "LOG2_E" | "LOG10_E" | "TAU"
        ) =>
        {
            &base
        }
        None => return None,
    };
    let call = |terms: &mut Terms, function, argument| {
        let argument = terms.integer(argument);
        terms.call(function, argument)
    };
    let factor = |terms: &mut Terms, name: &str| match name {
        "pi" | "π" => Some(terms.pi()),
        "tau" => {
            let (two, pi) = (terms.integer(2), terms.pi());
            Some(terms.binary(Operator::Mul, two, pi))
        }
        "sqrtpi" | "sqrt_pi" => {
            let pi = terms.pi();
            Some(terms.call(Sqrt, pi))
        }
        "e" | "ℯ" => Some(terms.euler()),
        "ln2" | "ln_2" => Some(call(terms, Log, 2)),
        "ln10" | "ln_10" => Some(call(terms, Log, 10)),
        "log2_10" => Some(call(terms, Log2, 10)),
        "log10_2" => Some(call(terms, Log10, 2)),
        "sqrt2" | "sqrt_2" => Some(call(terms, Sqrt, 2)),
        "1" | "2" | "3" | "4" | "6" | "8" => Some(terms.integer(name.parse().ok()?)),
        _ => None,
    };
    let (numerator, denominator) = match name {
        "log2e" | "log2_e" => ("1", "ln2"),
        "log10e" | "log10_e" => ("1", "ln10"),
        "sqrt1_2" => ("1", "sqrt2"),
        "pi_2" | "pi_4" | "1_pi" | "2_pi" | "2_sqrtpi" => name.split_once('_')?,
        _ if name.starts_with("frac_") => name["frac_".len()..].split_once('_')?,
        _ if name.starts_with(char::is_alphabetic) => return factor(terms, name),
        _ => return None,
    };
    let (numerator, denominator) = (factor(terms, numerator)?, factor(terms, denominator)?);
    Some(terms.binary(Operator::Div, numerator, denominator))
}
