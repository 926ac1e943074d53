//! Floating-point arithmetic for the tests to compare with.

use std::cmp::Ordering;

use crate::statement::Format;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Sqrt,
    Fma,
    Cast,
}

/// The operands are floats of the format, or for a cast of any format. None for an overflow or a NaN.
pub fn apply(format: Format, operation: Operation, [a, b, c]: [f64; 3]) -> Option<f64> {
    macro_rules! in_hardware {
        ($float:ty) => {{
            let (a, b, c) = (a as $float, b as $float, c as $float);
            f64::from(match operation {
                Operation::Add => a + b,
                Operation::Sub => a - b,
                Operation::Mul => a * b,
                Operation::Div => a / b,
                Operation::Sqrt => a.sqrt(),
                Operation::Fma => a.mul_add(b, c),
                Operation::Cast => a,
            })
        }};
    }
    match format {
        Format::Binary64 => Some(in_hardware!(f64)),
        Format::Binary32 => Some(in_hardware!(f32)),
        _ => in_integers(
            format,
            operation,
            [a, b, c].map(|value| (value * ONE as f64) as i128),
        ),
    }
    .filter(|result| result.is_finite())
}

/// In this unit, the floats of binary16 and e5m2 and the ties between them are whole numbers.
const ONE: i128 = 1 << 25;

/// The float with this encoding, in that unit. The encoding of infinity gives 2^16.
fn decoded(format: Format, encoding: i128) -> i128 {
    let places = format.precision() - 1;
    let (exponent, fraction) = (encoding >> places, encoding % (1 << places));
    let significand = fraction + (i128::from(exponent > 0) << places);
    significand << exponent.max(1) << 10 >> places
}

/// The float of a rank, from its encoding.
pub fn float_of(format: Format, rank: i64) -> f64 {
    let magnitude = match format {
        Format::Binary64 => f64::from_bits(rank.unsigned_abs()),
        Format::Binary32 => f32::from_bits(rank.unsigned_abs() as u32).into(),
        _ => decoded(format, rank.abs().into()) as f64 / ONE as f64,
    };
    magnitude.copysign(rank as f64)
}

/// Compares the exact result with the ties, by bisection. No quotient or root is ever worked out.
fn in_integers(format: Format, operation: Operation, [a, b, c]: [i128; 3]) -> Option<f64> {
    let (top, bottom) = match operation {
        Operation::Add => (a + b, 1),
        Operation::Sub => (a - b, 1),
        Operation::Mul => (a * b, ONE),
        Operation::Fma => (a * b + c * ONE, ONE),
        Operation::Div if b == 0 => return None,
        Operation::Div => (a * ONE * b.signum(), b.abs()),
        Operation::Sqrt if a < 0 => return None,
        Operation::Sqrt | Operation::Cast => (a, 1),
    };
    let against = |tie: i128| match operation {
        Operation::Sqrt => (a * ONE).cmp(&(tie * tie)),
        _ => top.abs().cmp(&(tie * bottom)),
    };
    let infinity = 31 << (format.precision() - 1);
    let (mut low, mut high) = (0, infinity);
    while low < high {
        let middle = (low + high) / 2;
        match against((decoded(format, middle) + decoded(format, middle + 1)) / 2) {
            Ordering::Less => high = middle,
            Ordering::Equal if middle % 2 == 0 => high = middle,
            _ => low = middle + 1,
        }
    }
    (low < infinity).then(|| (decoded(format, low) * top.signum()) as f64 / ONE as f64)
}

#[test]
fn the_reference_rounds_ties_to_even_and_overflows() {
    let cast = |value| apply(Format::Binary16, Operation::Cast, [value, 0.0, 0.0]);
    let least = 2f64.powi(-24);
    let cases = [
        (2_049.0, 2_048.0),
        (-2_051.0, -2_052.0),
        (65_519.0, 65_504.0),
    ];
    for (value, nearest) in cases
        .into_iter()
        .chain([(least / 2.0, 0.0), (1.5 * least, 2.0 * least)])
    {
        assert_eq!(cast(value), Some(nearest));
    }
    assert_eq!(cast(65_520.0), None);
    assert_eq!(
        apply(Format::E5m2, Operation::Div, [1.0, 3.0, 0.0]),
        Some(0.3125)
    );
    assert_eq!(
        apply(Format::E5m2, Operation::Sqrt, [2.0, 0.0, 0.0]),
        Some(1.5)
    );
}
