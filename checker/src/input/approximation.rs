//! The approximation: an expression, or a list of coefficients with the keys that explain it.

use dashu::rational::RBig;

use super::arithmetic;
use super::draft::Draft;
use super::fields::{Key, formula};
use super::formula::{Scalar, Scope, Type, Value};
use super::graph::{Arithmetic, Graph, Node};
use super::intervals::Interval;
use super::source::Code;
use super::span::{Parsed, Span};
use super::wording::DECIMAL_COMMA_IN_LIST;
use crate::statement::{Expr, Format, Operator, Program};

const HIGHEST_FIRST: [(bool, &[&str]); 2] = [
    (false, &["lowest-first", "ascending"]),
    (true, &["highest-first", "descending"]),
];
const IS_CHEBYSHEV: [(bool, &[&str]); 2] =
    [(false, &["monomial", "power"]), (true, &["chebyshev"])];

pub struct Approximation {
    form: Form,
    span: Span,
}

enum Form {
    Expression(Node),
    /// Typed code, with any roundings that it has.
    Program(Program),
    List {
        /// From the lowest degree up.
        coefficients: Vec<Node>,
        argument: Option<Node>,
        is_chebyshev: bool,
    },
}

pub fn read<'a>(
    draft: &Draft<'a>,
    scope: &mut Scope<'a>,
    arithmetic: Option<Arithmetic>,
    code: Option<&Code>,
) -> Parsed<Approximation> {
    let Some(field) = draft.approximation() else {
        return draft
            .span
            .fail("the claim has neither `coefficients` nor an `approximation`");
    };
    let is_list = Key::find(&field.key.text) == Some(Key::Coefficients);
    let (mut written, span) = (None, field.value.span());
    let value = match code {
        None => scope.evaluate(written.insert(formula(&field.value)?.of_approximation(is_list)))?,
        Some(Code::Table(numbers)) => {
            let items = numbers.iter().map(|number| {
                Scalar::new(constant(&mut scope.names.graph, number), Type::Real, span)
            });
            Value::list(items.collect(), true, span)
        }
        Some(Code::Function { .. }) => {
            Scalar::new(scope.names.graph.variable(span), Type::Real, span).into()
        }
    };
    let rounding = arithmetic::format(draft, Key::Round, &["none", "exact"])?;
    let highest_first = draft.choice(Key::Order, &HIGHEST_FIRST)? == Some(true);
    let is_chebyshev = draft.choice(Key::Basis, &IS_CHEBYSHEV)? == Some(true);
    let form = if is_list || value.as_list().is_some() {
        let mut coefficients = coefficients(&mut scope.names.graph, &value, rounding, arithmetic)?;
        if highest_first {
            coefficients.reverse();
        }
        let argument = draft.get(Key::Argument);
        let argument = argument.map(|field| scope.evaluate(&formula(&field.value)?)?.node());
        Form::List {
            coefficients,
            argument: argument.transpose()?,
            is_chebyshev,
        }
    } else {
        let for_lists = [
            (Key::Round, rounding.is_some()),
            (Key::Order, highest_first),
            (Key::Basis, is_chebyshev),
            (Key::Argument, draft.get(Key::Argument).is_some()),
        ];
        if let Some((key, _)) = for_lists.into_iter().find(|(_, in_effect)| *in_effect) {
            return refuse_for_expression(draft, key);
        }
        if let Some(Arithmetic { operations, .. }) = arithmetic
            && written.is_some_and(|written| written.declares_other_than(operations))
        {
            return value.span.fail(format!(
                "this code has a type other than {}, so its operations do not all round as \
                 `arithmetic` says",
                operations.name()
            ));
        }
        match code {
            Some(Code::Function { program, .. }) => Form::Program(program.clone()),
            _ => Form::Expression(value.node()?),
        }
    };
    let span = value.span;
    Ok(Approximation { form, span })
}

/// An item of a table: a literal or a fraction, perhaps negated.
fn constant(graph: &mut Graph, number: &Expr) -> Node {
    let operands: Vec<Node> = number
        .operands()
        .map(|operand| constant(graph, operand))
        .collect();
    match (number, &operands[..]) {
        (Expr::Literal(literal), _) => graph.literal(literal.clone()),
        (Expr::Binary(operator, ..), &[left, right]) => graph.binary(*operator, left, right),
        _ => graph.negated(operands[0]),
    }
}

fn refuse_for_expression<T>(draft: &Draft, key: Key) -> Parsed<T> {
    let hint = match key {
        Key::Round => "; round each constant in it, as in `binary32(c)`",
        _ => "",
    };
    draft.place(key).fail(format!(
        "`{}` applies to a list of coefficients, but the approximation is an expression{hint}",
        key.name()
    ))
}

fn coefficients(
    graph: &mut Graph,
    list: &Value,
    rounding: Option<Format>,
    arithmetic: Option<Arithmetic>,
) -> Parsed<Vec<Node>> {
    let items = list.items()?;
    if let Some(comma) = list.decimal_comma().filter(|_| items.len() == 2) {
        return comma.fail(DECIMAL_COMMA_IN_LIST);
    }
    let coefficient = |item: &Scalar| {
        let mut node = graph.constant(item.node, "a coefficient")?;
        if let Some(format) = rounding.filter(|_| !graph.is_zero(node)) {
            node = graph.rounded_constant(format, node, item.span)?;
        }
        // A coefficient is one number, however it is written.
        match arithmetic {
            Some(arithmetic) => graph.held_by(arithmetic.operations, node, item.span),
            None => Ok(node),
        }
    };
    items.iter().map(coefficient).collect()
}

impl Approximation {
    pub fn write_out(
        self,
        graph: &mut Graph,
        intervals: &[Interval],
        arithmetic: Option<Arithmetic>,
    ) -> Parsed<Program> {
        let span = self.span;
        let mut node = match self.form {
            Form::Expression(node) => node,
            Form::Program(program) => return graph.charge(&program, span).map(|()| program),
            Form::List {
                coefficients,
                argument,
                is_chebyshev: false,
            } => {
                let x = argument.unwrap_or_else(|| graph.variable(span));
                graph.horner(&coefficients, x, span)?
            }
            Form::List {
                coefficients,
                argument,
                is_chebyshev: true,
            } => {
                let t = argument.map_or_else(|| onto_unit_interval(graph, intervals, span), Ok)?;
                graph.chebyshev(&coefficients, t, span)?
            }
        };
        if let Some(arithmetic) = arithmetic {
            node = graph.with_round_off(node, arithmetic, span)?;
        }
        graph.program(node, span)
    }
}

/// (2*x - (a + b))/(b - a), or less where the interval is symmetric.
fn onto_unit_interval(graph: &mut Graph, intervals: &[Interval], span: Span) -> Parsed<Node> {
    let [
        Interval {
            ends: [Some(start), Some(end)],
            ..
        },
    ] = *intervals
    else {
        return span.fail(
            "a Chebyshev series needs one finite interval to map onto [-1, 1], or an `argument`",
        );
    };
    let (x, sum) = (
        graph.variable(span),
        graph.binary(Operator::Add, start, end),
    );
    if graph.exact(sum).is_some_and(RBig::is_zero) {
        return Ok(match graph.exact(end) == Some(&RBig::ONE) {
            true => x,
            false => graph.binary(Operator::Div, x, end),
        });
    }
    let two = graph.integer(2);
    let twice = graph.binary(Operator::Mul, two, x);
    let centred = graph.binary(Operator::Sub, twice, sum);
    let width = graph.binary(Operator::Sub, end, start);
    Ok(graph.binary(Operator::Div, centred, width))
}
