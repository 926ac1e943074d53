//! The total error of floating-point code on a cell of consecutive floats (R1-R6).
//! A *computed* value has all roundings before it, and an *ideal* one has none.

use crate::program::{Format, Function, Node, Operands, Operator};
use crate::trace::{Piece, Trace, Unit};
use crate::{Checked, Real, Reason, expansion::branch, point::apply};

/// The computed value is a multiple of 2^grid, and m 2^e for a whole m with |m| <= 2^digits.
type Shape = (Option<i64>, Option<i64>);

/// What is known of one operation, for every float x of the cell.
struct Operation {
    /// Holds the computed and the ideal value.
    range: Real,
    shape: Shape,
    /// The places of the operands, with the slopes by which their changes come through.
    operands: Vec<(usize, Real)>,
    is_sum: bool,
    /// The format and the error of a rounding.
    rounding: Option<(Format, Real)>,
}

impl Operation {
    /// R3: whether the computed value needs no rounding.
    fn fits(&self, format: Format) -> bool {
        let (Some(grid), digits) = self.shape else {
            return false;
        };
        let steps = self.range.abs().times_two_to(-grid - format.precision());
        let short = digits.is_some_and(|digits| digits <= format.precision());
        grid >= format.last_place(&steps.int(0)) && (short || steps.at_most(&steps.int(1)))
    }

    /// R4: the nearest float is no farther away than any other, such as 0 or a term of the sum.
    fn rounding_error(&self, format: Format, done: &[Operation]) -> Real {
        // A short value is only rounded by underflow.
        let short = self.shape.1.is_some_and(|d| d <= format.precision());
        let (u, zero) = (&self.range, self.range.int(0));
        let last_place = format.last_place(if short { &zero } else { u });
        let half_ulp = u.int(1).times_two_to(last_place - 1);
        let mut error = half_ulp.either_sign().meet(&u.either_sign());
        let term = |k: usize| &done[self.operands[k].0];
        for k in (0..2).filter(|&k| self.is_sum && term(k).fits(format)) {
            error = error.meet(&term(1 - k).range.either_sign());
        }
        error
    }
}

/// R1: adds a node to the operations that are done, and returns the place of its value.
fn visit(
    cell: (Format, &Real),
    done: &mut Vec<Operation>,
    node: &Node,
    next: Operands<Checked<usize>>,
) -> Checked<usize> {
    if *node == Node::Branch {
        let excess = done[next()?].range.sub(&done[next()?].range);
        return branch(&excess, next(), next()).ok_or(Reason::Branch)?;
    }
    let places: Vec<usize> = (0..node.arity()).map(|_| next()).collect::<Checked<_>>()?;
    let u: Vec<&Operation> = places.iter().map(|&place| &done[place]).collect();
    let mut ranges = u.iter().map(|u| Ok(u.range.clone()));
    let mut range = apply(node, &mut || ranges.next().expect("an operand"), cell.1)?;
    let mut rounding = None;
    match *node {
        Node::Name(_) => return Ok(places[0]),
        Node::Round(format) if u[0].fits(format) => return Ok(places[0]),
        Node::Round(format) => {
            range = range.hull(&u[0].range);
            rounding = Some((format, u[0].rounding_error(format, done)));
        }
        _ => {}
    }
    done.push(Operation {
        shape: shape(node, &u, &range, cell.0),
        operands: places.into_iter().zip(slopes(node, &u, &range)?).collect(),
        is_sum: matches!(node, Node::Binary(Operator::Add | Operator::Sub)),
        range,
        rounding,
    });
    Ok(done.len() - 1)
}

/// R2: between any two values of the operands, the result changes by these times their changes.
fn slopes(node: &Node, u: &[&Operation], result: &Real) -> Checked<Vec<Real>> {
    let (one, range) = (result.int(1), |k: usize| u[k].range.clone());
    Ok(match node {
        Node::Literal(_) | Node::X => vec![],
        Node::Round(_) => vec![one],
        Node::Neg => vec![one.neg()],
        Node::Binary(Operator::Add) => vec![one.clone(), one],
        Node::Binary(Operator::Sub) => vec![one.clone(), one.neg()],
        Node::Binary(Operator::Mul) => vec![range(1), range(0)],
        Node::Binary(Operator::Div) => vec![one.div(&range(1))?, result.neg().div(&range(1))?],
        Node::Call(Function::Sqrt) => vec![one.div(&result.add(result))?],
        Node::Call(Function::Abs) if range(0).is_nonnegative() => vec![one],
        Node::Call(Function::Abs) if range(0).neg().is_nonnegative() => vec![one.neg()],
        Node::Call(Function::Abs) => vec![one.either_sign()],
        _ => return Err(Reason::Method),
    })
}

/// R3. `None` says nothing, and is less than any number.
fn shape(node: &Node, u: &[&Operation], range: &Real, input: Format) -> Shape {
    let [(grid, digits), other] = [0, 1].map(|k| u.get(k).map_or((None, None), |u| u.shape));
    let sum = |a: Option<i64>, b: Option<i64>| Some(a? + b?).filter(|n| n.abs() < 1 << 30);
    let spacing = |format: Format| Some(format.last_place(&range.abs().lower()));
    match node {
        _ if range.is_point() => Some(range.grid_and_digits()).unzip(),
        Node::X => (spacing(input), Some(input.precision())),
        Node::Round(format) => (spacing(*format).max(grid), Some(format.precision())),
        Node::Neg | Node::Call(Function::Abs) => (grid, digits),
        Node::Binary(Operator::Add | Operator::Sub) => (grid.min(other.0), None),
        Node::Binary(Operator::Mul) => (sum(grid, other.0), sum(digits, other.1)),
        Node::Binary(Operator::Div) if u[1].range.is_point() && other.1 == Some(0) => {
            (sum(grid, other.0.map(|twos| -twos)), digits)
        }
        _ => (None, None),
    }
}

/// R5: the computed minus the ideal value of the last operation. If that value is a rounding to
/// the format of the ulp, up to its sign, then its error comes apart from the earlier ones.
fn round_off(done: &[Operation], unit: &Unit, zero: Real) -> Checked<(Real, Real)> {
    let mut weights = vec![zero.clone(); done.len()];
    weights[done.len() - 1] = zero.int(1);
    let (mut earlier, mut last, mut direct) = (zero.clone(), zero, Some(done.len() - 1));
    for (place, operation) in done.iter().enumerate().rev() {
        let (weight, is_direct) = (weights[place].clone(), direct == Some(place));
        weight.check_magnitude()?;
        for (operand, slope) in &operation.operands {
            weights[*operand] = weights[*operand].add(&weight.mul(slope));
        }
        match (&operation.rounding, &operation.operands[..]) {
            (Some((to, error)), _) if is_direct && *unit == Unit::Ulp(*to) => last = error.clone(),
            (Some((_, error)), _) => earlier = earlier.add(&weight.mul(error)),
            (None, [(u, slope)]) if is_direct && slope.abs().whole() == Some(1) => {
                direct = Some(*u)
            }
            (None, _) => {}
        }
    }
    Ok((earlier, last))
}

/// R6: the error at each float in `x`. `method` and `f` are from the piece's enclosure.
pub fn total_error(
    trace: &Trace,
    piece: &Piece,
    x: &Real,
    method: &Real,
    f: &Checked<Real>,
) -> Checked<Real> {
    let (code, mut done) = (&trace.approximation, Vec::new());
    let cell = (trace.input.ok_or(Reason::Method)?, x);
    let result = code.fold(|node, next| visit(cell, &mut done, node, next))?;
    let ideal = code.fold(|node, next| match node {
        Node::Round(_) => next(),
        _ => apply(node, next, x),
    })?;
    let from_ideal = match piece.divided {
        true => ideal.div(&method.add(&x.int(1)))?,
        false => ideal.sub(method),
    };
    let f = from_ideal.meet(f.as_ref().unwrap_or(&from_ideal));
    let in_units = |difference| trace.in_units(difference, Ok(f.clone()), x);
    let (earlier, last) = round_off(&done[..=result], &trace.unit, x.int(0))?;
    let method = piece.in_units(trace, method.clone(), Ok(f.clone()), x)?;
    let before = method.add(&in_units(earlier)?);
    let error = before.add(&in_units(last)?);
    // Within an ulp of f, the last rounding adds at most half an ulp of f.
    let near = before.abs().at_most(&x.int(1));
    let capped = before.abs().add(&x.int(1).times_two_to(-1)).either_sign();
    Ok(if near { error.meet(&capped) } else { error })
}
