//! Integers of 256 bits, in two's complement.

use dashu::base::Sign;
use dashu::integer::{IBig, UBig, Word};

use super::integer::Whole;

/// The order of the fields is that of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wide {
    high: i128,
    low: u128,
}

const WORDS: usize = 256 / Word::BITS as usize;

impl Wide {
    #[inline]
    pub(super) fn product(a: i128, b: i128) -> Wide {
        let (a0, a1) = (i128::from(a as u64), i128::from((a >> 64) as i64));
        let (b0, b1) = (i128::from(b as u64), i128::from((b >> 64) as i64));
        let lowest = a0 as u128 * b0 as u128;
        let first = a1 * b0 + (lowest >> 64) as i128;
        let second = a0 * b1 + i128::from(first as u64);
        Wide {
            high: a1 * b1 + (first >> 64) + (second >> 64),
            low: (second as u128) << 64 | u128::from(lowest as u64),
        }
    }

    /// The number itself, if it is short enough.
    pub fn low_half(self) -> i128 {
        self.low as i128
    }

    fn is_narrow(self) -> bool {
        self.high == self.low_half() >> 127
    }

    fn limbs(self) -> [u64; 4] {
        let (low, high) = (self.low, self.high);
        [
            low as u64,
            (low >> 64) as u64,
            high as u64,
            (high >> 64) as u64,
        ]
    }

    fn of_limbs([a, b, c, d]: [u64; 4]) -> Wide {
        let joined = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        Wide {
            high: joined(c, d) as i128,
            low: joined(a, b),
        }
    }

    fn negated_if(self, is_negative: bool) -> Wide {
        if is_negative { self.negated() } else { self }
    }

    fn abs(self) -> Wide {
        self.negated_if(self.is_below_zero())
    }

    /// All 512 bits, in two's complement, and then the sign once more.
    #[inline]
    fn long_product(self, other: Wide) -> [u64; 13] {
        let mut limbs = [0; 13];
        for (i, a) in self.limbs().into_iter().enumerate() {
            let mut carry = 0;
            for (j, b) in other.limbs().into_iter().enumerate() {
                carry += u128::from(a) * u128::from(b) + u128::from(limbs[i + j]);
                limbs[i + j] = carry as u64;
                carry >>= 64;
            }
            limbs[i + 4] = carry as u64;
        }
        // A negative factor was taken as 2^256 more than it is.
        let surplus = |factor: Wide, other: Wide| Wide {
            high: other.high & (factor.high >> 127),
            low: other.low & (factor.high >> 127) as u128,
        };
        let top = Wide::of_limbs([limbs[4], limbs[5], limbs[6], limbs[7]])
            .minus(&surplus(self, other))
            .minus(&surplus(other, self));
        limbs[4..8].copy_from_slice(&top.limbs());
        limbs[8..].fill((top.high >> 127) as u64);
        limbs
    }
}

impl Whole for Wide {
    fn of(value: i128) -> Wide {
        Wide {
            high: value >> 127,
            low: value as u128,
        }
    }

    fn of_big(value: &IBig) -> Wide {
        let (sign, words) = value.as_sign_words();
        let mut halves = [0; 2];
        for (k, &word) in words.iter().enumerate() {
            let place = k * Word::BITS as usize;
            halves[place / 128] |= u128::from(word) << (place % 128);
        }
        let magnitude = Wide {
            high: halves[1] as i128,
            low: halves[0],
        };
        magnitude.negated_if(sign == Sign::Negative)
    }

    fn into_big(self) -> IBig {
        if self.is_narrow() {
            return self.low_half().into();
        }
        let magnitude = self.abs();
        let halves = [magnitude.low, magnitude.high as u128];
        let words: [Word; WORDS] = std::array::from_fn(|k| {
            let place = k * Word::BITS as usize;
            (halves[place / 128] >> (place % 128)) as Word
        });
        IBig::from_parts(self.is_below_zero().into(), UBig::from_words(&words))
    }

    fn length(&self) -> u32 {
        match self.abs() {
            Wide { high: 0, low } => 128 - low.leading_zeros(),
            Wide { high, .. } => 256 - high.leading_zeros(),
        }
    }

    fn is_below_zero(&self) -> bool {
        self.high < 0
    }

    fn negated(&self) -> Wide {
        Wide::of(0).minus(self)
    }

    fn plus(&self, other: &Wide) -> Wide {
        let (low, carry) = self.low.overflowing_add(other.low);
        let high = self
            .high
            .wrapping_add(other.high)
            .wrapping_add(carry.into());
        Wide { high, low }
    }

    fn minus(&self, other: &Wide) -> Wide {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        let high = self
            .high
            .wrapping_sub(other.high)
            .wrapping_sub(borrow.into());
        Wide { high, low }
    }

    #[inline]
    fn floor_shift(&self, by: i64) -> Wide {
        let Wide { high, low } = *self;
        match by {
            ..=-128 => Wide::of(high >> (-by - 128).min(127)),
            -127..0 => Wide {
                high: high >> -by,
                low: low >> -by | (high as u128) << (128 + by),
            },
            0 => *self,
            1..128 => Wide {
                high: high << by | (low >> (128 - by)) as i128,
                low: low << by,
            },
            128.. => Wide {
                high: (low << (by - 128).min(127)) as i128,
                low: 0,
            },
        }
    }

    #[inline]
    fn floor_product(&self, other: &Wide, by: i64) -> Wide {
        if self.is_narrow() && other.is_narrow() {
            return Wide::product(self.low_half(), other.low_half()).floor_shift(by);
        }
        let limbs = self.long_product(*other);
        let dropped = (-by).clamp(0, 512) as usize;
        let (kept, offset) = (&limbs[dropped / 64..][..5], dropped % 64);
        let limb =
            |k: usize| ((u128::from(kept[k + 1]) << 64 | u128::from(kept[k])) >> offset) as u64;
        Wide::of_limbs(std::array::from_fn(limb)).floor_shift(by.max(0))
    }

    fn floor_over(&self, divisor: u64) -> Wide {
        // The complement of a negative number rounds the other way.
        let (sign, mut limbs, mut rest) = ((self.high >> 127) as u64, self.limbs(), 0);
        for limb in limbs.iter_mut().rev() {
            let dividend = rest << 64 | u128::from(*limb ^ sign);
            let quotient = match dividend < divisor.into() {
                true => 0,
                false => dividend / u128::from(divisor),
            };
            (*limb, rest) = (
                quotient as u64 ^ sign,
                dividend - quotient * u128::from(divisor),
            );
        }
        Wide::of_limbs(limbs)
    }
}
