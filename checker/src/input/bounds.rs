//! The key `bound`: a magnitude or a signed range, in some unit, perhaps varying with x.

use dashu::rational::RBig;

use super::draft::Draft;
use super::fields::{Key, formula};
use super::formula::{Scope, Suffix};
use super::graph::{Graph, Node};
use super::intervals::two_ends;
use super::span::{Parsed, Span};
use crate::statement::{Bound, Expr, Function, Operator, Unit};

#[derive(Default)]
pub struct Stated {
    pub bound: Option<Bound>,
    /// A bound that varies is 1 times this.
    weight: Option<(Node, Span)>,
    /// Its place, if its unit is the ulp.
    pub in_ulps: Option<Span>,
}

impl Stated {
    /// The unit in which the bound is a constant.
    pub fn unit(&self, graph: &mut Graph, of_error: Unit, function: Node) -> Parsed<Unit> {
        let Some((magnitude, span)) = self.weight else {
            return Ok(of_error);
        };
        graph.label(magnitude, "bound");
        let mut weight = graph.where_nonnegative(magnitude);
        match of_error {
            Unit::Ulp(_) => return span.fail("a bound in ulps that varies is not supported"),
            Unit::Relative => {
                let size = graph.call(Function::Abs, function);
                weight = graph.binary(Operator::Mul, weight, size);
            }
            _ => {}
        }
        graph.program(weight, span).map(Unit::Weighted)
    }
}

pub fn read<'a>(draft: &Draft<'a>, scope: &mut Scope<'a>) -> Parsed<Stated> {
    let Some(field) = draft.get(Key::Bound) else {
        return Ok(Stated::default());
    };
    let (written, suffix) = formula(&field.value)?.of_bound(|name| scope.has_name(name))?;
    // An unknown name in a bound is no variable.
    scope.names.variable.get_or_insert("x");
    let value = scope.evaluate(&written)?;
    let (graph, span) = (&mut scope.names.graph, value.span);
    if suffix == Some(Suffix::Percent) && draft.get(Key::Error).is_none() {
        return span.fail(
            "a percentage may be of the function or of 1; say that the error is `relative`, or \
             write an absolute bound as a number",
        );
    }
    let mut stated = Stated {
        in_ulps: (suffix == Some(Suffix::Ulp)).then_some(span),
        ..Stated::default()
    };
    stated.bound = Some(if value.as_list().is_some() {
        if is_logarithm(suffix) {
            return span.fail("bits and decibels have no sign, so they cannot give a range");
        }
        let [low, high] = two_ends(&value, "a signed range")?.map(|end| {
            let end = plain(
                graph,
                graph.constant(end, "an end of a signed range")?,
                suffix,
                span,
            )?;
            graph.write_out(end, span)
        });
        Bound::Range(low?, high?)
    } else {
        let magnitude = plain(graph, value.node()?, suffix, span)?;
        if graph.variable_in(magnitude).is_some() {
            graph.check_real(magnitude, span)?;
            stated.weight = Some((magnitude, span));
            Bound::Magnitude(Expr::integer(1))
        } else {
            Bound::Magnitude(graph.write_out(magnitude, span)?)
        }
    });
    Ok(stated)
}

fn is_logarithm(suffix: Option<Suffix>) -> bool {
    matches!(suffix, Some(Suffix::Bits | Suffix::Decibel))
}

/// The number that an amount stands for.
fn plain(graph: &mut Graph, amount: Node, suffix: Option<Suffix>, span: Span) -> Parsed<Node> {
    let over = |graph: &mut Graph, divisor| {
        let divisor = graph.integer(divisor);
        graph.binary(Operator::Div, amount, divisor)
    };
    let exact = is_logarithm(suffix).then(|| graph.exact(amount)).flatten();
    let sign = exact.map(|value| value.cmp(&RBig::ZERO));
    let (base, exponent) = match suffix {
        None | Some(Suffix::Ulp) => return Ok(amount),
        Some(Suffix::Percent) => return Ok(over(graph, 100)),
        // With the other sign these would be bounds above 1, which nearly anything meets.
        Some(Suffix::Bits) if sign.is_some_and(|sign| sign.is_lt()) => {
            return span.fail("`n bits` is 2^-n, so this is above 1; write it as a power of 2");
        }
        Some(Suffix::Decibel) if sign.is_some_and(|sign| sign.is_gt()) => {
            return span.fail(
                "a positive level is above 1: an error 38 dB down is `-38 dB`, and a larger bound \
                 is written as a number",
            );
        }
        Some(Suffix::Bits) => (2, graph.negated(amount)),
        Some(Suffix::Decibel) => (10, over(graph, 20)),
    };
    let base = graph.integer(base);
    Ok(graph.binary(Operator::Pow, base, exponent))
}
