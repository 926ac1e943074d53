//! A trace's numbers as short decimals.

use dashu::base::{BitTest, DivRem, UnsignedAbs};
use dashu::integer::{IBig, UBig};

use crate::cli::decimal::Decimal;
use crate::trace::Number;

/// `number` times `factor`, cut off after `digits` digits. A leading `~` says that something was.
pub fn scaled(number: &Number, factor: &IBig, digits: usize) -> String {
    let numerator = &number.numerator.0 * factor;
    let denominator = (&number.denominator.0).unsigned_abs();
    fraction(numerator, denominator, number.exponent.into(), digits)
}

pub fn short(number: &Number, digits: usize) -> String {
    scaled(number, &IBig::ONE, digits)
}

/// numerator/denominator * 2^exponent.
pub fn fraction(numerator: IBig, denominator: UBig, exponent: i64, digits: usize) -> String {
    let sign = if numerator < IBig::ZERO { "-" } else { "" };
    let numerator = numerator.unsigned_abs();
    let bits = numerator.bit_len() as i64 - denominator.bit_len() as i64 + exponent;
    // Scaled by this power of ten, the quotient has a few digits to spare.
    let tens = digits as i64 + 2 - (bits as f64 * std::f64::consts::LOG10_2) as i64;
    let power =
        |fives: i64, twos: i64| UBig::from(5u8).pow(fives.max(0) as usize) << twos.max(0) as usize;
    let (quotient, remainder) = (numerator * power(tens, tens + exponent))
        .div_rem(denominator * power(-tens, -tens - exponent));
    let all = quotient.to_string();
    let (kept, dropped) = all.split_at(digits.min(all.len()));
    let is_exact = remainder.is_zero() && dropped.bytes().all(|digit| digit == b'0');
    let mark = if is_exact { "" } else { "~" };
    let size = Decimal::new(kept, dropped.len() as i64 - tens);
    format!("{mark}{sign}{size}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_what_it_cuts_off() {
        let shown = |n: i32, d: u32, e| fraction(n.into(), d.into(), e, 4);
        assert_eq!(shown(0, 1, 0), "0");
        assert_eq!(shown(-3, 1, -3), "-0.375");
        assert_eq!(shown(2, 3, 0), "~0.6666");
        assert_eq!(shown(1, 1, 10), "1024");
        assert_eq!(shown(25, 1, -1), "12.5");
        assert_eq!(shown(1, 1, -8), "~0.003906");
        assert_eq!(shown(1, 1, 14), "~1.638e4");
        assert_eq!(shown(1, 1, -10_000), "~5.012e-3011");
    }
}
