//! The floats of a format, numbered in order (rule F1). Zero has rank 0.

use dashu::base::{BitTest, UnsignedAbs};
use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::numeric::{Interval, float, rational};
use crate::statement::{Expr, Format, Literal};

pub fn last_rank(format: Format) -> i64 {
    ((2 * format.emax() + 1) << (format.precision() - 1)) - 1
}

/// The float of a rank is the first number times 2 to the second.
pub fn parts(format: Format, rank: i64) -> (i64, i64) {
    let binade = (rank.abs() >> (format.precision() - 1)).max(1) - 1;
    let significand = rank.abs() - (binade << (format.precision() - 1));
    let exponent = format.ulp_exponent(format.emin() + binade);
    (rank.signum() * significand, exponent)
}

pub fn float_at(format: Format, rank: i64, bits: u32) -> Interval {
    let (significand, exponent) = parts(format, rank);
    Interval::dyadic(significand, exponent, bits)
}

pub fn fraction_at(format: Format, rank: i64) -> RBig {
    let (significand, exponent) = parts(format, rank);
    rational::dyadic(significand.into(), exponent)
}

/// The rank of the first float at or above a point. It is one past the last if there is none.
pub fn rank_from(format: Format, point: &Interval) -> i64 {
    let top = last_rank(format);
    if point.size() > format.emax() + 1 {
        return if point.is_negative() { -top } else { top + 1 };
    }
    let unit = float::last_place(format, point);
    let steps = i64::try_from(point.ceil_in(unit)).expect("a significand fits a word");
    let below = (unit - format.ulp_exponent(format.emin())) << (format.precision() - 1);
    steps + if point.is_negative() { -below } else { below }
}

/// A binary fraction as C's `%a` prints it.
pub fn hexadecimal(point: &Interval) -> Expr {
    let value = point.lower_fraction();
    let Some(zeros) = value.numerator().trailing_zeros() else {
        return Expr::integer(0);
    };
    let odd = value.numerator().unsigned_abs() >> zeros;
    let fraction_bits = odd.bit_len() - 1;
    let places = fraction_bits.div_ceil(4);
    let magnitude = Expr::Literal(Literal {
        hexadecimal: true,
        digits: IBig::from(odd << (4 * places - fraction_bits)),
        point: places as u32,
        exponent: rational::size(&value) as i32,
    });
    match point.is_negative() {
        true => magnitude.negated(),
        false => magnitude,
    }
}

/// Consecutive floats, with both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranks {
    pub first: i64,
    pub last: i64,
}

impl Ranks {
    pub fn count(self) -> u64 {
        self.last.abs_diff(self.first) + 1
    }

    pub fn middle(self) -> i64 {
        self.first.midpoint(self.last)
    }

    pub fn hull(self, format: Format, bits: u32) -> Interval {
        float_at(format, self.first, bits).hull(&float_at(format, self.last, bits))
    }

    /// Those within reach of one of them.
    pub fn around(self, rank: i64, reach: u64) -> Ranks {
        Ranks {
            first: rank.saturating_sub_unsigned(reach).max(self.first),
            last: rank.saturating_add_unsigned(reach).min(self.last),
        }
    }

    /// The two parts, of which the second begins with this rank.
    pub fn cut_before(self, rank: i64) -> [Ranks; 2] {
        let last = rank - 1;
        [
            Ranks { last, ..self },
            Ranks {
                first: rank,
                ..self
            },
        ]
    }

    /// The negative floats, zero and the positive floats, as far as there are any.
    pub fn by_sign(self) -> impl Iterator<Item = Ranks> {
        let part = move |(first, last): (i64, i64)| Ranks {
            first: self.first.max(first),
            last: self.last.min(last),
        };
        let parts = [(i64::MIN, -1), (0, 0), (1, i64::MAX)].map(part);
        parts.into_iter().filter(|part| part.first <= part.last)
    }

    /// The rank with the most trailing zeros. Cuts there meet powers of two and other short numbers,
    /// which is where ulps change and where formulas tend to be singular.
    pub fn roundest(self) -> i64 {
        match (self.first, self.last) {
            (..=0, 0..) => 0,
            (_, ..0) => -self.mirrored().roundest(),
            (first, last) => {
                let differing = ((first - 1) ^ last).ilog2();
                last >> differing << differing
            }
        }
    }

    /// Two parts of at least two floats of one sign. The roundest float opens the outer part.
    pub fn halves(self) -> [Ranks; 2] {
        if self.last < 0 {
            let [inner, outer] = self.mirrored().halves();
            return [outer.mirrored(), inner.mirrored()];
        }
        let first = self.first + 1;
        self.cut_before(Ranks { first, ..self }.roundest())
    }

    /// How many binades the floats fill, rounded down.
    pub fn binades(self, format: Format) -> u64 {
        self.count() >> (format.precision() - 1)
    }

    fn mirrored(self) -> Ranks {
        Ranks {
            first: -self.last,
            last: -self.first,
        }
    }
}
