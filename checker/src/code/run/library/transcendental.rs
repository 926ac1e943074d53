//! Named constants, and elementary functions of a constant, rounded correctly.

use dashu::base::Abs;
use dashu::rational::RBig;

use crate::code::number::{Precision, power_of_two};
use crate::numeric::Interval;
use crate::numeric::elementary::{
    asin, asinh, atan, cbrt, erfc, exp, log, monotonic, pi, pow, sin_cos,
};
use crate::statement::Function;

const BITS: u32 = 400;

fn number(value: i64) -> Interval {
    Interval::dyadic(value, 0, BITS)
}

fn log_of(value: i64) -> Option<Interval> {
    monotonic(&number(value), log)
}

/// A constant by its name in Rust's `consts`, to far more bits than any format has.
pub fn constant(name: &str) -> Option<RBig> {
    let (one, pi) = (number(1), pi(BITS));
    let value = match name {
        "PI" => pi,
        "TAU" => pi.times(2),
        "FRAC_PI_2" | "FRAC_PI_3" | "FRAC_PI_4" | "FRAC_PI_6" | "FRAC_PI_8" => {
            pi.over(name[8..].parse().ok()?)
        }
        "FRAC_1_PI" => one.div(&pi)?,
        "FRAC_2_PI" => number(2).div(&pi)?,
        "FRAC_1_SQRT_PI" => one.div(&pi.sqrt()?)?,
        "FRAC_2_SQRT_PI" => number(2).div(&pi.sqrt()?)?,
        "SQRT_PI" => pi.sqrt()?,
        "E" => monotonic(&one, exp)?,
        "SQRT_E" => monotonic(&one.over(2), exp)?,
        "LN_2" => log_of(2)?,
        "LN_10" => log_of(10)?,
        "LOG2_E" => one.div(&log_of(2)?)?,
        "LOG10_E" => one.div(&log_of(10)?)?,
        "LOG2_10" => log_of(10)?.div(&log_of(2)?)?,
        "LOG10_2" => log_of(2)?.div(&log_of(10)?)?,
        "SQRT_2" => number(2).sqrt()?,
        "SQRT_3" => number(3).sqrt()?,
        "FRAC_1_SQRT_2" => one.over(2).sqrt()?,
        _ => return None,
    };
    Some(value.lower_fraction())
}

fn rounded(value: &Interval, precision: Precision) -> Option<RBig> {
    // Beyond this the fractions would be huge, and no format holds the value.
    if value.size().abs() > 20_000 && !value.is_zero() {
        return None;
    }
    let nearest = precision.round(&value.lower_fraction())?;
    (precision.round(&value.upper_fraction())? == nearest).then_some(nearest)
}

/// None outside the function's domain, and where the rounding cannot be told.
pub fn call(function: Function, argument: &RBig, precision: Precision) -> Option<RBig> {
    use Function::*;
    match function {
        Log | Log2 | Log10 | Acos | Acosh if *argument == RBig::ONE => return Some(RBig::ZERO),
        Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Expm1 | Log1p | Erf | Cbrt
            if argument.is_zero() =>
        {
            return Some(RBig::ZERO);
        }
        Log | Log2 | Log10 | Cbrt => {}
        _ if argument.clone().abs() > power_of_two(14) => return None,
        _ => {}
    }
    let (x, one) = (Interval::around(argument, BITS), number(1));
    let (exp, log) = (
        |x: &Interval| monotonic(x, exp),
        |x: &Interval| monotonic(x, log),
    );
    let value = match function {
        Exp => exp(&x)?,
        Expm1 => &exp(&x)? - &one,
        Exp2 => exp(&(&x * &log_of(2)?))?,
        Exp10 => exp(&(&x * &log_of(10)?))?,
        Log => log(&x)?,
        Log1p => log(&(&x + &one))?,
        Log2 => log(&x)?.div(&log_of(2)?)?,
        Log10 => log(&x)?.div(&log_of(10)?)?,
        Cbrt => monotonic(&x, cbrt)?,
        Sin => sin_cos(&x).0,
        Cos => sin_cos(&x).1,
        Tan => sin_cos(&x).0.div(&sin_cos(&x).1)?,
        Asin => monotonic(&x, asin)?,
        Acos => &pi(BITS).over(2) - &monotonic(&x, asin)?,
        Atan => monotonic(&x, atan)?,
        Sinh => (&exp(&x)? - &exp(&-&x)?).over(2),
        Cosh => (&exp(&x)? + &exp(&-&x)?).over(2),
        Tanh => &one - &number(2).div(&(&exp(&x.times(2))? + &one))?,
        Asinh => monotonic(&x, asinh)?,
        Acosh => log(&(&x + &(&x.square() - &one).sqrt()?))?,
        Atanh => log(&(&one + &x).div(&(&one - &x))?)?.over(2),
        Erf => &one - &monotonic(&x, erfc)?,
        Erfc => monotonic(&x, erfc)?,
        _ => return None,
    };
    rounded(&value, precision)
}

pub fn power(base: &RBig, exponent: &RBig, precision: Precision) -> Option<RBig> {
    if *base <= RBig::ZERO || exponent.clone().abs() > power_of_two(14) {
        return None;
    }
    let exponent = Interval::around(exponent, BITS);
    rounded(
        &monotonic(&Interval::around(base, BITS), |base| pow(base, &exponent))?,
        precision,
    )
}
