//! Short decimals and powers of two for people, at any size.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;
use std::fmt;

use dashu::integer::UBig;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
}

/// d.ddd * 10^exponent. The digits have no zero at either end, so zero has none at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: String,
    exponent: i64,
}

impl Decimal {
    /// `digits` * 10^`scale`.
    pub fn new(digits: &str, scale: i64) -> Decimal {
        let digits = digits.trim_start_matches('0');
        Decimal {
            digits: digits.trim_end_matches('0').into(),
            exponent: scale + digits.len() as i64 - 1,
        }
    }

    /// Reads a decimal without a sign.
    pub fn parse(text: &str) -> Option<Decimal> {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        let scale = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
        let well_formed = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        well_formed.then(|| Decimal::new(&digits, scale))
    }

    /// At most `count` digits, of which there may be up to 18.
    pub fn shortened(&self, count: usize, rounding: Rounding) -> Decimal {
        if self.digits.len() <= count {
            return self.clone();
        }
        let kept: u64 = self.digits[..count].parse().expect("at most 18 digits");
        let rounded = kept + u64::from(rounding == Rounding::Up);
        Decimal::new(&rounded.to_string(), self.exponent + 1 - count as i64)
    }

    /// Such as `2^-33.24`; `None` for zero.
    pub fn as_power_of_two(&self, rounding: Rounding) -> Option<String> {
        let (first, rest) = self.digits.split_at_checked(1)?;
        let mantissa: f64 = format!("{first}.{rest}").parse().ok()?;
        let hundredths = 100.0 * (mantissa.log2() + self.exponent as f64 * LOG2_10);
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
        let scale = self.exponent + 1 - self.digits.len() as i64;
        let factor = |tens: i64, twos: i64| {
            UBig::from(10u8).pow(tens.max(0) as usize) << twos.max(0) as usize
        };
        let digits: UBig = self.digits.parse().ok()?;
        Some((digits * factor(scale, -power)).cmp(&factor(-scale, power)))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some((first, rest)) = self.digits.split_at_checked(1) else {
            return out.write_str("0");
        };
        let point = if rest.is_empty() { "" } else { "." };
        match self.exponent {
            -3..0 => {
                let zeros = "0".repeat((-1 - self.exponent) as usize);
                write!(out, "0.{zeros}{first}{rest}")
            }
            // Padding with zeros would pass for digits that were cut off.
            places @ 0.. if places as usize <= rest.len() => {
                let (whole, fraction) = rest.split_at(places as usize);
                let point = if fraction.is_empty() { "" } else { "." };
                write!(out, "{first}{whole}{point}{fraction}")
            }
            exponent => write!(out, "{first}{point}{rest}e{exponent}"),
        }
    }
}

/// A bound as `9.8e-11 (2^-33.24)`, both rounded the same way, the decimal to `digits` if given.
pub fn with_power_of_two(text: &str, digits: Option<usize>, rounding: Rounding) -> String {
    let Some(value) = Decimal::parse(text) else {
        return text.into();
    };
    let decimal = match digits {
        Some(count) => value.shortened(count, rounding).to_string(),
        None => text.into(),
    };
    match value.as_power_of_two(rounding) {
        Some(power) => format!("{decimal} ({power})"),
        None => decimal,
    }
}

#[cfg(test)]
mod tests {
    use super::Rounding::{Down, Up};
    use super::*;

    fn both(text: &str) -> [String; 2] {
        [Down, Up].map(|rounding| with_power_of_two(text, Some(3), rounding))
    }

    #[test]
    fn rounds_outward() {
        assert_eq!(
            both("9.996e-11"),
            ["9.99e-11 (2^-33.22)", "1e-10 (2^-33.21)"]
        );
        assert_eq!(both("0.7501"), ["0.75 (2^-0.42)", "0.751 (2^-0.41)"]);
        assert_eq!(both("0.000"), ["0", "0"]);
    }

    #[test]
    fn tells_a_power_of_two_from_its_neighbours() {
        let zeros = "0".repeat(40);
        assert_eq!(both("0.125"), ["0.125 (2^-3.00)"; 2]);
        assert_eq!(
            both(&format!("8.{zeros}1")),
            ["8 (2^3.00)", "8.01 (2^3.01)"]
        );
        let below = format!("0.{}", "9".repeat(40));
        assert_eq!(both(&below), ["0.999 (2^-0.01)", "1 (2^0.00)"]);
    }

    #[test]
    fn reaches_far_outside_floating_point() {
        let expected = ["1e-400000 (2^-1328771.24)", "1e-400000 (2^-1328771.23)"];
        assert_eq!(both("1e-400000"), expected);
    }

    #[test]
    fn the_two_powers_enclose_the_value() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let (digits, tens) = (random.u64(1..), random.usize(0..400));
            let value = Decimal::new(&digits.to_string(), tens as i64);
            let [down, up] = [Down, Up].map(|rounding| {
                let power = value.as_power_of_two(rounding).unwrap();
                power[2..].replace('.', "").parse::<usize>().unwrap()
            });
            let hundredth_power = (UBig::from(digits) * UBig::from(10u8).pow(tens)).pow(100);
            assert!(UBig::ONE << down <= hundredth_power && hundredth_power <= UBig::ONE << up);
            assert!(up - down <= 1);
        }
    }
}
