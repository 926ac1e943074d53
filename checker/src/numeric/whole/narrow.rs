//! Integers of 128 bits.

use dashu::integer::{IBig, Word};

use super::integer::Whole;
use super::wide::Wide;

impl Whole for i128 {
    fn of(value: i128) -> i128 {
        value
    }

    fn of_big(value: &IBig) -> i128 {
        let (sign, words) = value.as_sign_words();
        let joined = |high: i128, &word: &Word| high << Word::BITS | i128::from(word);
        sign * words.iter().rfold(0, joined)
    }

    fn into_big(self) -> IBig {
        self.into()
    }

    fn length(&self) -> u32 {
        i128::BITS - self.unsigned_abs().leading_zeros()
    }

    fn is_below_zero(&self) -> bool {
        *self < 0
    }

    fn negated(&self) -> i128 {
        -self
    }

    fn plus(&self, other: &i128) -> i128 {
        self + other
    }

    fn minus(&self, other: &i128) -> i128 {
        self - other
    }

    fn floor_shift(&self, by: i64) -> i128 {
        match by {
            0.. => self << by.min(127),
            _ => self >> (-by).min(127),
        }
    }

    #[inline]
    fn floor_product(&self, other: &i128, by: i64) -> i128 {
        Wide::product(*self, *other).floor_shift(by).low_half()
    }

    fn floor_over(&self, divisor: u64) -> i128 {
        // The complement of a negative number rounds the other way.
        let sign = self >> 127;
        (((self ^ sign) as u128 / u128::from(divisor)) as i128) ^ sign
    }
}
