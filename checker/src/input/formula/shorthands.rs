//! Each function in terms of those that a statement has.

use super::condition::less;
use super::vocabulary::Builtin;
use crate::input::graph::{Graph, Node, Step};
use crate::statement::{Function, Operator};

/// `None` if the function takes another number of arguments.
pub fn build(graph: &mut Graph, builtin: Builtin, arguments: &[Node]) -> Option<Node> {
    use Operator::*;
    Some(match (builtin, arguments) {
        (Builtin::Plain(function), &[only]) => graph.call(function, only),
        (Builtin::Plain(Function::Log), &[x, base]) => {
            let [x, base] = [x, base].map(|node| graph.call(Function::Log, node));
            graph.binary(Div, x, base)
        }
        (Builtin::Tanpi, &[only]) => {
            let [sine, cosine] = [Function::Sinpi, Function::Cospi].map(|it| graph.call(it, only));
            graph.binary(Div, sine, cosine)
        }
        (Builtin::OfDegrees(function), &[only]) => {
            let half_turn = graph.integer(180);
            let turns = graph.binary(Div, only, half_turn);
            build(
                graph,
                function.map_or(Builtin::Tanpi, Builtin::Plain),
                &[turns],
            )?
        }
        (Builtin::Minimum, &[first, ref rest @ ..]) if !rest.is_empty() => {
            rest.iter().fold(first, |least, &next| {
                less(graph, [next, least], next, least)
            })
        }
        (Builtin::Maximum, &[first, ref rest @ ..]) if !rest.is_empty() => rest
            .iter()
            .fold(first, |most, &next| less(graph, [most, next], next, most)),
        (Builtin::Clamp, &[value, low, high]) => {
            let raised = build(graph, Builtin::Maximum, &[value, low])?;
            build(graph, Builtin::Minimum, &[raised, high])?
        }
        (Builtin::Saturate, &[value]) => {
            let [zero, one] = [0, 1].map(|end| graph.integer(end));
            build(graph, Builtin::Clamp, &[value, zero, one])?
        }
        (Builtin::Sign, &[value]) => {
            let [zero, one] = [0, 1].map(|it| graph.integer(it));
            let (minus_one, unless_negative) =
                (graph.negated(one), less(graph, [zero, value], one, zero));
            less(graph, [value, zero], minus_one, unless_negative)
        }
        (Builtin::Signum, &[value]) => {
            let [zero, one] = [0, 1].map(|it| graph.integer(it));
            let minus_one = graph.negated(one);
            less(graph, [value, zero], minus_one, one)
        }
        (Builtin::Copysign, &[size, sign]) => {
            let (zero, size) = (graph.integer(0), graph.call(Function::Abs, size));
            let negated = graph.negated(size);
            less(graph, [sign, zero], negated, size)
        }
        (Builtin::OneOver(function), &[only]) => {
            let value = graph.call(function, only);
            graph.reciprocal(value)
        }
        (Builtin::ToDegrees | Builtin::ToRadians, &[only]) => {
            let mut ratio = [graph.integer(180), graph.pi()];
            if builtin == Builtin::ToRadians {
                ratio.reverse();
            }
            let product = graph.binary(Mul, only, ratio[0]);
            graph.binary(Div, product, ratio[1])
        }
        (Builtin::Reciprocal, &[only]) => graph.reciprocal(only),
        (Builtin::Square, &[only]) => graph.binary(Mul, only, only),
        (Builtin::Binary(operator), &[left, right]) => graph.binary(operator, left, right),
        (Builtin::IntegerPower, &[base, exponent]) => graph.binary(Pow, base, exponent),
        (Builtin::MultiplyAdd | Builtin::MaybeFused, &[left, right, addend]) => {
            let product = graph.binary(Mul, left, right);
            let sum = graph.binary(Add, product, addend);
            graph.mark(sum, Step::Fused)
        }
        (Builtin::Ldexp, &[factor, exponent]) => {
            let two = graph.integer(2);
            let power = graph.binary(Pow, two, exponent);
            graph.binary(Mul, factor, power)
        }
        _ => return None,
    })
}
