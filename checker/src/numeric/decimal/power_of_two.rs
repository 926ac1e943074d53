//! A decimal as a power of two, the way that error bounds are often quoted.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use dashu::base::UnsignedAbs;
use dashu::integer::{IBig, UBig};

use super::value::{Decimal, Rounding};

impl Decimal {
    /// Such as `2^-33.24`; `None` unless this is positive.
    pub fn as_power_of_two(&self, rounding: Rounding) -> Option<String> {
        let digits = (self.digits > IBig::ZERO).then(|| self.digits.to_string())?;
        let (first, rest) = digits.split_at(1);
        let mantissa: f64 = format!("{first}.{rest}").parse().ok()?;
        let hundredths =
            100.0 * (mantissa.log2() + (self.exponent + rest.len() as i64) as f64 * LOG2_10);
        let doubt = 1e-12 * (1000.0 + hundredths.abs());
        let nearest = hundredths.round();
        // Where floating point cannot tell the side, an exact comparison does, or else the
        // answer moves outward.
        let side = match (hundredths - nearest).abs() > doubt {
            true => hundredths.partial_cmp(&nearest),
            false if nearest % 100.0 == 0.0 => self.compare_with_two_to(nearest as i64 / 100),
            false => None,
        };
        let step = match (rounding, side) {
            (Rounding::Up, Some(Ordering::Greater) | None) => 1,
            (Rounding::Down, Some(Ordering::Less) | None) => -1,
            _ => 0,
        };
        let hundredths = nearest as i64 + step;
        let (sign, size) = (if hundredths < 0 { "-" } else { "" }, hundredths.abs());
        Some(format!("2^{sign}{}.{:02}", size / 100, size % 100))
    }

    /// `None` if the numbers would be too long to be worth it.
    fn compare_with_two_to(&self, power: i64) -> Option<Ordering> {
        if power.abs() > 100_000 {
            return None;
        }
        let scale = self.exponent;
        let factor = |tens: i64, twos: i64| {
            UBig::from(10u8).pow(tens.max(0) as usize) << twos.max(0) as usize
        };
        let digits = (&self.digits).unsigned_abs();
        Some((digits * factor(scale, -power)).cmp(&factor(-scale, power)))
    }
}
