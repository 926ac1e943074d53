//! Functions and constants under the names that Sollya, C, Rust, Python and Julia give them.

use std::borrow::Cow;

use super::number::exact_double;
use super::value::{Content, Value};
use crate::input::graph::{Graph, Node};
use crate::input::span::{Parsed, Span};
use crate::input::wording::{quoted, suggestion};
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
                    span.mistake(format!("unknown function {}{hint}", quoted(path)))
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
        graph: &mut Graph,
        name: &str,
        arguments: &[Value],
        span: Span,
    ) -> Parsed<Content> {
        let node = match (self, arguments) {
            (Builtin::Unchanged, [only]) => return Ok(only.content.clone()),
            (Builtin::Plain(format @ (Function::Double | Function::Single)), [only]) => {
                return only.map(|node| graph.rounded(format, node));
            }
            (Builtin::Plain(function), [only]) => graph.call(function, only.node()?),
            (Builtin::Plain(Function::Log), [_, _]) => {
                return span.fail(
                    "`log` of two arguments is ambiguous: Python has the base last, Julia first; \
                     write `log(x)/log(base)`",
                );
            }
            (Builtin::OfPiTimes(function), [only]) => {
                let pi = graph.pi();
                let angle = graph.binary(Operator::Mul, pi, only.node()?);
                graph.call(function, angle)
            }
            (Builtin::OneOver(function), [only]) => {
                let value = graph.call(function, only.node()?);
                graph.reciprocal(value)
            }
            (Builtin::Reciprocal, [only]) => graph.reciprocal(only.node()?),
            (Builtin::Binary(operator), [left, right]) => {
                graph.binary(operator, left.node()?, right.node()?)
            }
            (Builtin::MultiplyAdd, [left, right, addend]) => {
                let product = graph.binary(Operator::Mul, left.node()?, right.node()?);
                graph.binary(Operator::Add, product, addend.node()?)
            }
            (Builtin::Ldexp, [factor, exponent]) => {
                let two = graph.integer(2);
                let power = graph.binary(Operator::Pow, two, exponent.node()?);
                graph.binary(Operator::Mul, factor.node()?, power)
            }
            (Builtin::Polyval, [list, x]) if list.as_list().is_some() => {
                let mut coefficients = list.nodes();
                coefficients.reverse();
                graph.horner(&coefficients, x.node()?, span)?
            }
            (Builtin::Horner | Builtin::Polyval, [x, list]) => {
                graph.horner(&list.nodes(), x.node()?, span)?
            }
            (Builtin::Horner, [x, coefficients @ ..]) if !coefficients.is_empty() => {
                let coefficients: Parsed<Vec<Node>> =
                    coefficients.iter().map(Value::node).collect();
                graph.horner(&coefficients?, x.node()?, span)?
            }
            (Builtin::FromHexadecimal(format), [only]) => {
                let node = only.node()?;
                match graph.as_literal(graph.without_sign(node)) {
                    Some(literal) if literal.hexadecimal => graph.call(format, node),
                    _ => return only.span.fail("expected a number that starts with `0x`"),
                }
            }
            (Builtin::FromBits(format), [only]) => from_bits(graph, format, only)?,
            _ => {
                return span.fail(format!(
                    "{} takes {}, not {}",
                    quoted(name),
                    self.arguments(),
                    arguments.len()
                ));
            }
        };
        Ok(Content::Node(node))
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

fn from_bits(graph: &mut Graph, format: Function, bits: &Value) -> Parsed<Node> {
    let literal = graph.as_literal(bits.node()?).filter(|_| bits.integer);
    let value = literal.and_then(|literal| match format {
        Function::Single => Some(f32::from_bits((&literal.digits).try_into().ok()?).into()),
        _ => Some(f64::from_bits((&literal.digits).try_into().ok()?)),
    });
    let node = value.and_then(|value| exact_term(graph, value));
    node.ok_or_else(|| bits.span.mistake("expected the bits of a finite number"))
}

/// The exact value of a double, if it is finite.
fn exact_term(graph: &mut Graph, value: f64) -> Option<Node> {
    let (negative, literal) = exact_double(value)?;
    let size = graph.literal(literal);
    Some(if negative { graph.negated(size) } else { size })
}

/// A named constant, as the real number. A plain `e` is not among them: it may be the variable.
pub fn constant(graph: &mut Graph, path: &str) -> Option<Node> {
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
    let call = |graph: &mut Graph, function, argument| {
        let argument = graph.integer(argument);
        graph.call(function, argument)
    };
    let factor = |graph: &mut Graph, name: &str| match name {
        "pi" | "π" => Some(graph.pi()),
        "tau" => {
            let (two, pi) = (graph.integer(2), graph.pi());
            Some(graph.binary(Operator::Mul, two, pi))
        }
        "sqrtpi" | "sqrt_pi" => {
            let pi = graph.pi();
            Some(graph.call(Sqrt, pi))
        }
        "e" | "ℯ" => Some(graph.euler()),
        "ln2" | "ln_2" => Some(call(graph, Log, 2)),
        "ln10" | "ln_10" => Some(call(graph, Log, 10)),
        "log2_10" => Some(call(graph, Log2, 10)),
        "log10_2" => Some(call(graph, Log10, 2)),
        "sqrt2" | "sqrt_2" => Some(call(graph, Sqrt, 2)),
        "1" | "2" | "3" | "4" | "6" | "8" => Some(graph.integer(name.parse().ok()?)),
        _ => None,
    };
    let (numerator, denominator) = match name {
        "log2e" | "log2_e" => ("1", "ln2"),
        "log10e" | "log10_e" => ("1", "ln10"),
        "sqrt1_2" => ("1", "sqrt2"),
        "pi_2" | "pi_4" | "1_pi" | "2_pi" | "2_sqrtpi" => name.split_once('_')?,
        _ if name.starts_with("frac_") => name["frac_".len()..].split_once('_')?,
        _ if name.starts_with(char::is_alphabetic) => return factor(graph, name),
        _ => return None,
    };
    let (numerator, denominator) = (factor(graph, numerator)?, factor(graph, denominator)?);
    Some(graph.binary(Operator::Div, numerator, denominator))
}
