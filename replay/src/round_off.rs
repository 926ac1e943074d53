//! The total error of floating-point code on a cell of consecutive floats (R1-R6).
//! A *computed* value has all roundings before it, and an *ideal* one has none.

use crate::{Checked, Format, Function::*, Node, Operands, Operator::*, Real, Reason, Trace, Unit};
use crate::{expansion::branch, piece::Enclosure, point::apply};

/// The computed value is a multiple of 2^grid, and m 2^e for a whole m with |m| <= 2^digits.
/// `None` says nothing, and is less than any number.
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
        let ((grid, digits), precision) = (self.shape, format.precision());
        let steps = |grid: i64| self.range.abs().times_two_to(-grid - precision);
        let few = |grid| steps(grid).at_most(&self.range.int(1));
        let short = digits.is_some_and(|digits| digits <= precision);
        grid.is_some_and(|grid| grid >= format.least_place() && (short || few(grid)))
    }

    /// R4: the nearest float is no farther away than any other, such as 0 or a term of the sum.
    fn rounding_error(&self, format: Format, done: &[Operation]) -> Real {
        let place = match self.shape {
            // A short value is only rounded by underflow.
            (_, Some(digits)) if digits <= format.precision() => format.least_place(),
            _ => format.last_place(&self.range),
        };
        let half_ulp = self.range.int(1).times_two_to(place - 1).either_sign();
        let term = |k: usize| &done[self.operands[k].0];
        let floats = (0..2).filter(|&k| self.is_sum && term(k).fits(format));
        let distances = floats.map(|k| &term(1 - k).range).chain([&self.range]);
        distances.fold(half_ulp, |error, distance| {
            error.meet(&distance.either_sign())
        })
    }
}

/// The format of x, its range, and the operations so far.
struct Sweep<'a>(Format, &'a Real, Vec<Operation>);

impl Sweep<'_> {
    /// R1: takes in a node, and returns the place of the operation that gives its value.
    fn visit(&mut self, node: &Node, next: Operands<Checked<usize>>) -> Checked<usize> {
        let Sweep(input, x, done) = self;
        if *node == Node::Branch {
            let excess = done[next()?].range.sub(&done[next()?].range);
            return branch(&excess, next(), next()).ok_or(Reason::Branch)?;
        }
        let places: Vec<usize> = (0..node.arity()).map(|_| next()).collect::<Checked<_>>()?;
        let u: Vec<&Operation> = places.iter().map(|&place| &done[place]).collect();
        let mut ranges = u.iter().map(|u| Ok(u.range.clone()));
        let mut range = apply(node, &mut || ranges.next().expect("an operand"), x)?;
        let rounding = match *node {
            Node::Name(_) | Node::Recall(_) => return Ok(places[0]),
            Node::Round(to) if u[0].fits(to) => return Ok(places[0]),
            Node::Round(to) => {
                range = range.hull(&u[0].range);
                Some((to, u[0].rounding_error(to, done)))
            }
            _ => None,
        };
        done.push(Operation {
            shape: shape(node, &u, &range, *input),
            operands: places.into_iter().zip(slopes(node, &u, &range)?).collect(),
            is_sum: matches!(node, Node::Binary(Add | Sub)),
            range,
            rounding,
        });
        Ok(done.len() - 1)
    }

    /// R5: the computed minus the ideal value at `result`. If that value is a rounding to the
    /// format of the ulp, up to its sign, then its error comes apart from the earlier ones.
    fn round_off(&self, result: usize, unit: &Unit) -> Checked<(Real, Real)> {
        let Sweep(_, x, done) = self;
        let (mut earlier, mut last, mut direct) = (x.int(0), x.int(0), result);
        let mut weights = [vec![x.int(0); result], vec![x.int(1)]].concat();
        while let Some(weight) = weights.pop() {
            let (operation, is_last) = (&done[weights.len()], weights.len() == direct);
            weight.check_magnitude()?;
            for (operand, slope) in &operation.operands {
                weights[*operand] = weights[*operand].add(&weight.mul(slope));
            }
            match (&operation.rounding, &operation.operands[..]) {
                (Some((to, size)), _) if is_last && *unit == Unit::Ulp(*to) => last = size.clone(),
                (Some((_, size)), _) => earlier = earlier.add(&weight.mul(size)),
                (None, [(u, slope)]) if is_last && slope.abs().whole() == Some(1) => direct = *u,
                (None, _) => {}
            }
        }
        Ok((earlier, last))
    }
}

/// R2: between any two values of the operands, the result changes by these times their changes.
fn slopes(node: &Node, u: &[&Operation], result: &Real) -> Checked<Vec<Real>> {
    let (one, range) = (result.int(1), |k: usize| u[k].range.clone());
    Ok(match node {
        Node::Literal(_) | Node::X => vec![],
        Node::Round(_) => vec![one],
        Node::Neg => vec![one.neg()],
        Node::Binary(Add) => vec![one.clone(), one],
        Node::Binary(Sub) => vec![one.clone(), one.neg()],
        Node::Binary(Mul) => vec![range(1), range(0)],
        Node::Binary(Div) => vec![one.div(&range(1))?, result.neg().div(&range(1))?],
        Node::Call(Sqrt) => vec![one.div(&result.add(result))?],
        Node::Call(Abs) if range(0).is_nonnegative() => vec![one],
        Node::Call(Abs) if range(0).neg().is_nonnegative() => vec![one.neg()],
        Node::Call(Abs) => vec![one.either_sign()],
        _ => return Err(Reason::Method),
    })
}

/// R3.
fn shape(node: &Node, u: &[&Operation], range: &Real, input: Format) -> Shape {
    let [(grid, digits), other] = [0, 1].map(|k| u.get(k).map_or((None, None), |u| u.shape));
    let sum = |a: Option<i64>, b: Option<i64>| Some(a? + b?).filter(|n| n.abs() < 1 << 30);
    let spacing = |format: Format| Some(format.last_place(&range.abs().lower()));
    let by_twos = other.1 == Some(0) && u[1].range.is_point();
    match node {
        _ if range.is_point() => Some(range.grid_and_digits()).unzip(),
        Node::X => (spacing(input), Some(input.precision())),
        Node::Round(format) => (spacing(*format).max(grid), Some(format.precision())),
        Node::Neg | Node::Call(Abs) => (grid, digits),
        Node::Binary(Add | Sub) => (grid.min(other.0), None),
        Node::Binary(Mul) => (sum(grid, other.0), sum(digits, other.1)),
        Node::Binary(Div) if by_twos => (sum(grid, other.0.map(|twos| -twos)), digits),
        _ => (None, None),
    }
}

/// R6: the error at each float in `x`.
pub fn total_error(trace: &Trace, input: Format, piece: &Enclosure, x: &Real) -> Checked<Real> {
    let (code, mut sweep) = (&trace.approximation, Sweep(input, x, Vec::new()));
    let result = code.fold(|node, next| sweep.visit(node, next))?;
    let ideal = code.fold(|node, next| match node {
        Node::Round(_) => next(),
        _ => apply(node, next, x),
    })?;
    let method = piece.ends[0].hull(&piece.ends[1]);
    let f = match piece.divided {
        true => ideal.div(&method.add(&x.int(1)))?,
        false => ideal.sub(&method),
    };
    let f = Ok(f.meet(piece.f.as_ref().unwrap_or(&f)));
    let (earlier, last) = sweep.round_off(result, &trace.unit)?;
    let before = (piece.in_units(trace, &method, &f, x)?).add(&trace.in_units(&earlier, &f, x)?);
    let error = before.add(&trace.in_units(&last, &f, x)?);
    // Within an ulp of f, the last rounding adds at most half an ulp of f.
    let near = before.abs().at_most(&x.int(1));
    let capped = before.abs().add(&x.int(1).times_two_to(-1)).either_sign();
    Ok(if near { error.meet(&capped) } else { error })
}
