//! The value of a call.

use dashu::rational::RBig;

use super::number::exact_double;
use super::operators::choice;
use super::shorthands::build;
use super::signs::Signs;
use super::typing::Typing;
use super::value::{Scalar, Type, Value};
use super::vocabulary::{Builtin, base_name, c_suffix};
use crate::input::graph::{Graph, Node, Step};
use crate::input::span::{Parsed, Span};
use crate::input::wording::quoted;
use crate::statement::{Format, Function, Operator};

#[derive(Clone, Copy)]
pub struct Callee<'a> {
    pub builtin: Builtin,
    /// As written.
    pub name: &'a str,
    /// The first argument stood before a dot.
    pub is_method: bool,
}

impl Callee<'_> {
    /// `span` is the whole call.
    pub fn apply(self, typing: &mut Typing, arguments: &[Value], span: Span) -> Parsed<Value> {
        let result = match (self.builtin, arguments) {
            (Builtin::Unchanged, _)
                if self.name.starts_with("jnp.") || self.name.starts_with("jax.") =>
            {
                return span.fail(
                    "JAX rounds to binary32 or binary64, as it is set up; write the bare list, \
                     and give its format by `round`",
                );
            }
            (Builtin::Unchanged, [only]) => only.clone(),
            (Builtin::Cast(format), [only]) => only.map(|item| typing.cast(item, format))?,
            (Builtin::Rounding(format), [only]) => {
                only.map(|item| self.rounded(typing, format, item))?
            }
            (Builtin::Where, [condition, if_true, if_false]) => {
                choice(typing, condition, [if_true, if_false])?
            }
            (Builtin::Chebval, [x, list]) if list.as_list().is_some() => {
                let (x, list) = (typing.settled(x.scalar()?)?, typing.settled_value(list)?);
                let node = typing.graph.chebyshev(&list.nodes(), x.node, span)?;
                typing.of_many_steps(node, x.ty, span)?.into()
            }
            (Builtin::Chebval, _) => {
                return span.fail("`chebval` takes the variable, then the list");
            }
            (Builtin::FromHexadecimal(format), [only]) => {
                let (node, graph) = (only.node()?, &mut *typing.graph);
                match graph.as_literal(graph.without_sign(node)) {
                    Some(literal) if literal.hexadecimal => {
                        Scalar::new(graph.call(format, node), Type::Float(format), span).into()
                    }
                    _ => return only.span.fail("expected a number that starts with `0x`"),
                }
            }
            (Builtin::FromBits(format), [only]) => {
                let node = from_bits(typing.graph, format, only.scalar()?)?;
                Scalar::new(node, Type::Float(format), span).into()
            }
            (Builtin::Horner | Builtin::Polyval(_), [_, _, ..]) => {
                self.polynomial(typing, arguments, span)?.into()
            }
            _ => self.of_scalars(typing, arguments, span)?.into(),
        };
        Ok(result.at(span))
    }

    fn rounded(self, typing: &mut Typing, format: Format, item: Scalar) -> Parsed<Scalar> {
        if let Some(variable) = typing.graph.variable_in(item.node)
            && !typing.graph.has_round_off
        {
            return variable.fail(format!(
                "without `arithmetic`, {} rounds a constant, but its argument holds the variable",
                quoted(self.name)
            ));
        }
        let node = match format {
            Format::Binary64 => return typing.cast(item, Function::Double),
            Format::Binary32 => return typing.cast(item, Function::Single),
            _ if !typing.is_constant(item) => typing.graph.converted(format, item.node),
            _ => {
                let exact = typing.settled(item)?.node;
                typing.graph.nearest(format, exact, item.span)?
            }
        };
        Ok(Scalar::new(node, Type::Real, item.span))
    }

    fn polynomial(self, typing: &mut Typing, arguments: &[Value], span: Span) -> Parsed<Scalar> {
        let is_list = |value: &Value| value.as_list().is_some();
        let (x, mut coefficients, highest_first) = match (self.builtin, arguments) {
            (Builtin::Polyval(_), _) if self.is_method => return self.miscounted(arguments, span),
            (Builtin::Polyval(None | Some(true)), [list, x]) if is_list(list) => {
                (x, typing.settled_value(list)?.scalars().to_vec(), true)
            }
            (Builtin::Polyval(None | Some(false)) | Builtin::Horner, [x, list])
                if is_list(list) =>
            {
                (x, typing.settled_value(list)?.scalars().to_vec(), false)
            }
            (Builtin::Polyval(Some(false)), [_, _]) => {
                let name = quoted(self.name);
                return span.fail(format!("{name} takes the variable, then the list"));
            }
            (Builtin::Polyval(_), [_, _]) => {
                let name = quoted(self.name);
                return span.fail(format!(
                    "{name} takes the list first, with the highest degree first, then the variable"
                ));
            }
            (Builtin::Horner, [x, rest @ ..]) => {
                let items = rest.iter().map(Value::scalar);
                (x, items.collect::<Parsed<_>>()?, false)
            }
            _ => return self.miscounted(arguments, span),
        };
        if base_name(self.name) == "horner" && typing.dialect.has_exclusive_or() {
            return span.fail(
                "`horner` is this code's own function, with an order that is not known; write \
                 `evalpoly(x, list)` if the constant term comes first",
            );
        }
        if highest_first {
            coefficients.reverse();
        }
        let x = x.scalar()?;
        let ty = typing.common_type(&[&coefficients[..], &[x]].concat());
        let nodes = coefficients.iter().map(|&item| typing.operand(item, ty));
        let nodes = nodes.collect::<Parsed<Vec<_>>>()?;
        let x = typing.operand(x, ty)?;
        let node = typing.graph.horner(&nodes, x, span)?;
        typing.of_many_steps(node, ty, span)
    }

    fn of_scalars(self, typing: &mut Typing, arguments: &[Value], span: Span) -> Parsed<Scalar> {
        let scalars: Vec<Scalar> = arguments.iter().map(Value::scalar).collect::<Parsed<_>>()?;
        let (operand_type, result_type) = self.types(typing, &scalars);
        let nodes = scalars
            .iter()
            .map(|&item| typing.operand(item, operand_type));
        let nodes: Vec<Node> = nodes.collect::<Parsed<_>>()?;
        if let (Builtin::Ldexp, [_, count]) = (self.builtin, &nodes[..])
            && !typing.graph.exact(*count).is_some_and(RBig::is_int)
        {
            return scalars[1].span.fail("this exponent must be a whole number");
        }
        if let (Builtin::Copysign | Builtin::Signum, [.., source]) = (self.builtin, &nodes[..])
            && typing.graph.as_literal(*source).is_none()
            && typing.graph.exact(*source).is_some_and(RBig::is_zero)
        {
            return span.fail("this takes the sign of a zero that may be -0; write 1 or -1 for it");
        }
        let node = match (self.builtin, &nodes[..]) {
            (Builtin::Plain(Function::Log), [_, _]) if !self.is_method => {
                return span.fail(
                    "`log` of two arguments is ambiguous: Python has the base last, Julia first; \
                     write `log(x)/log(base)`",
                );
            }
            _ => match build(typing.graph, self.builtin, &nodes) {
                Some(node) => node,
                None => return self.miscounted(arguments, span),
            },
        };
        let selects = matches!(
            self.builtin,
            Builtin::Minimum
                | Builtin::Maximum
                | Builtin::Clamp
                | Builtin::Saturate
                | Builtin::Sign
        ) || matches!(base_name(self.name).as_ref(), "abs" | "copysign");
        if selects && scalars.iter().all(|item| item.ty.is_integer()) {
            return Ok(Scalar { node, ..scalars[0] });
        }
        let is_one_step = match self.builtin {
            Builtin::Plain(_) => nodes.len() == 1,
            // A computed zero may be -0, whose sign no statement can tell.
            Builtin::Copysign | Builtin::Signum => {
                let source = nodes[nodes.len() - 1];
                typing.graph.is_variable(source) || !typing.graph.has_round_off
            }
            Builtin::Binary(_) | Builtin::MultiplyAdd | Builtin::Ldexp => true,
            _ => selects || matches!(self.builtin, Builtin::Reciprocal | Builtin::Square),
        };
        match self.builtin {
            // Whichever argument it picks has the type already.
            _ if is_one_step && selects && operand_type != Type::Real => {
                Ok(typing.of_one_step(node, operand_type, span))
            }
            _ if is_one_step => Ok(typing.of_one_step(node, result_type, span)),
            Builtin::IntegerPower => typing.of_many_steps(node, result_type, span),
            _ => {
                typing.graph.mark(node, Step::Unspecified);
                typing.of_many_steps(node, result_type, span)
            }
        }
    }

    /// The type that the arguments are converted to, and that of the result.
    fn types(self, typing: &Typing, arguments: &[Scalar]) -> (Type, Type) {
        let dialect = typing.dialect;
        if dialect.bare_type() == Type::Real || self.builtin == Builtin::Binary(Operator::Div) {
            return (Type::Real, Type::Real);
        }
        let in_rust = self.is_method || self.name.contains("f32::") || self.name.contains("f64::");
        let common = match typing.common_type(arguments) {
            _ if self.name.contains("f32::") => Type::SINGLE,
            _ if self.name.contains("f64::") => Type::DOUBLE,
            _ if arguments.iter().all(|item| item.ty.is_integer()) => Type::DOUBLE,
            common => common,
        };
        match c_suffix(&base_name(self.name)).filter(|_| !in_rust) {
            Some('f') => (Type::SINGLE, Type::SINGLE),
            Some(_) => (Type::Real, Type::Unknown),
            None if self.name.starts_with("math.") => (Type::DOUBLE, Type::DOUBLE),
            // `sqrt(2.0f)` is a double in C and a float in C++.
            None if common == Type::SINGLE && dialect.shows(Signs::C) => (common, Type::Unknown),
            None => (common, common),
        }
    }

    fn miscounted<T>(self, arguments: &[Value], span: Span) -> Parsed<T> {
        let expected = match self.builtin {
            Builtin::Polyval(_) if self.is_method => return span.fail("`polyval` is no method"),
            Builtin::Binary(_) | Builtin::IntegerPower | Builtin::Ldexp | Builtin::Polyval(_) => {
                "2 arguments"
            }
            Builtin::Copysign => "2 arguments",
            Builtin::MultiplyAdd | Builtin::MaybeFused | Builtin::Clamp | Builtin::Where => {
                "3 arguments"
            }
            Builtin::Horner | Builtin::Minimum | Builtin::Maximum => "2 or more arguments",
            _ => "1 argument",
        };
        let (name, count) = (quoted(self.name), arguments.len());
        span.fail(format!("{name} takes {expected}, not {count}"))
    }
}

fn from_bits(graph: &mut Graph, format: Function, bits: Scalar) -> Parsed<Node> {
    let literal = graph.as_literal(bits.node).filter(|_| bits.ty.is_integer());
    let value = literal.and_then(|literal| match format {
        Function::Single => Some(f32::from_bits((&literal.digits).try_into().ok()?).into()),
        _ => Some(f64::from_bits((&literal.digits).try_into().ok()?)),
    });
    let Some((negative, literal)) = value.and_then(exact_double) else {
        return bits.span.fail("expected the bits of a finite number");
    };
    let size = graph.literal(literal);
    Ok(if negative { graph.negated(size) } else { size })
}
