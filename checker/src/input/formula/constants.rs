//! Named constants: `pi`, `M_LN2`, `FRAC_PI_2`.

use super::vocabulary::base_name;
use crate::input::graph::{Graph, Node};
use crate::statement::{Function, Operator};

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
