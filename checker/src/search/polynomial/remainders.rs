//! The subresultant sequence of a polynomial and its derivative.
//!
//! Each remainder is divisible by the square of the leading coefficient two members back, so no gcd
//! is needed. The quotient is a third as long as the remainder, and since the division is exact, it
//! follows from the low words alone. So the work is done modulo a power of two that holds it.

use dashu::base::{BitTest, Sign};
use dashu::integer::{DoubleWord, IBig, UBig, Word};

/// Without powers of two that a member's coefficients share, and with only the sign of the last member.
/// None unless the degrees descend by one.
pub fn sequence(p: Vec<IBig>, slope: Vec<IBig>) -> Option<Vec<Vec<IBig>>> {
    let mut chain = Vec::with_capacity(p.len());
    chain.extend([p, slope]);
    let mut divisor = UBig::ONE;
    while let [.., a, b] = &chain[..]
        && b.len() > 1
    {
        let m = b.len() - 1;
        let lead_squared = b[m].sqr();
        let odd_part = &lead_squared >> lead_squared.trailing_zeros()?;
        let q0 = &b[m] * &a[m] - &a[m + 1] * &b[m - 1];
        let factors = [&b[m] * &a[m + 1], q0, -lead_squared];
        let mut next = remainder(&factors, a, b, &divisor);
        next[m - 1].trailing_zeros()?;
        let twos = next.iter().filter_map(IBig::trailing_zeros).min()?;
        match &mut next[..] {
            [last] => *last = last.signum(),
            all => all.iter_mut().for_each(|c| *c >>= twos),
        }
        divisor = odd_part;
        chain.push(next);
    }
    Some(chain)
}

/// The low terms of ((factors[0] s + factors[1]) b + factors[2] a) / divisor, for an odd divisor.
fn remainder(factors: &[IBig; 3], a: &[IBig], b: &[IBig], divisor: &UBig) -> Vec<IBig> {
    let operands = |k: usize| [k.checked_sub(1).map(|j| &b[j]), Some(&b[k]), Some(&a[k])];
    let words = |k: usize| {
        let lengths = factors.iter().zip(operands(k));
        let lengths = lengths.filter_map(|(factor, c)| Some(factor.bit_len() + c?.bit_len()));
        // Two bits are for carries, one for the sign and one for the divisor's leading bit.
        let bits = (lengths.max().unwrap_or(0) + 4).saturating_sub(divisor.bit_len());
        bits.div_ceil(Word::BITS as usize).max(1)
    };
    let terms = 0..b.len() - 1;
    let most = terms.clone().map(words).max().unwrap_or(0);
    // Each factor over the divisor, and its negative, which serves a negative operand.
    let mut buffer = vec![0; 7 * most];
    let (sum, multipliers) = buffer.split_at_mut(most);
    for (factor, both) in factors.iter().zip(multipliers.chunks_mut(2 * most)) {
        let (plus, minus) = both.split_at_mut(most);
        let (sign, magnitude) = factor.as_sign_words();
        add_multiple(plus, magnitude, 1);
        divide_into_negative(plus, divisor.as_words());
        minus.copy_from_slice(plus);
        negate(if sign == Sign::Positive { plus } else { minus });
    }
    let term = |k: usize| {
        let sum = &mut sum[..words(k)];
        sum.fill(0);
        for (operand, both) in operands(k).into_iter().zip(multipliers.chunks(2 * most)) {
            let (sign, magnitude) = operand.map_or((Sign::Positive, &[][..]), IBig::as_sign_words);
            let multiplier = &both[if sign == Sign::Positive { 0 } else { most }..];
            for (place, &word) in magnitude.iter().take(sum.len()).enumerate() {
                add_multiple(&mut sum[place..], multiplier, word);
            }
        }
        let is_negative = sum[sum.len() - 1].leading_zeros() == 0;
        if is_negative {
            negate(sum);
        }
        IBig::from_parts(is_negative.into(), UBig::from_words(sum))
    };
    terms.map(term).collect()
}

/// Adds as many words of the product as both have, and gives the carry.
#[inline]
fn add_multiple(sum: &mut [Word], words: &[Word], factor: Word) -> Word {
    let mut carry = 0;
    for (slot, &word) in sum.iter_mut().zip(words) {
        carry += DoubleWord::from(word) * DoubleWord::from(factor) + DoubleWord::from(*slot);
        *slot = carry as Word;
        carry >>= Word::BITS;
    }
    carry as Word
}

fn negate(words: &mut [Word]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(carry.into());
    }
}

/// Replaces the words by the number whose product with the odd divisor cancels them.
fn divide_into_negative(words: &mut [Word], divisor: &[Word]) {
    // An odd number is its own inverse to three bits, and Newton's step doubles those.
    let step = |inverse: Word, _| {
        inverse.wrapping_mul((2 as Word).wrapping_sub(inverse.wrapping_mul(divisor[0])))
    };
    let inverse = (0..5).fold(divisor[0], step);
    for place in 0..words.len() {
        let digit = words[place].wrapping_mul(inverse).wrapping_neg();
        let mut carry = add_multiple(&mut words[place..], divisor, digit);
        for word in words.iter_mut().skip(place + divisor.len()) {
            let (sum, overflows) = word.overflowing_add(carry);
            (*word, carry) = (sum, overflows.into());
        }
        words[place] = digit;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_member_is_a_positive_multiple_of_the_negated_remainder() {
        let mut rng = fastrand::Rng::with_seed(6);
        for _ in 0..300 {
            let (degree, bits) = (rng.usize(2..12), rng.usize(8..128));
            let mut random =
                || IBig::from(rng.i128(..) >> rng.usize(127 - bits..127) | 1) << rng.usize(..70);
            let p: Vec<IBig> = (0..=degree).map(|_| random()).collect();
            let slope = (1..=degree).map(|k| &p[k] * k).collect();
            let chain = sequence(p, slope).unwrap();
            assert_eq!(chain.len(), degree + 1);
            for [a, b, c] in chain.windows(3).map(|s| [&s[0], &s[1], &s[2]]) {
                let m = c.len();
                let (q1, q0) = (&b[m] * &a[m + 1], &b[m] * &a[m] - &a[m + 1] * &b[m - 1]);
                let from_below = |k: usize| k.checked_sub(1).map_or(IBig::ZERO, |j| &q1 * &b[j]);
                let rest = |k: usize| from_below(k) + &q0 * &b[k] - b[m].pow(2) * &a[k];
                let factor = rest(m - 1) / &c[m - 1];
                assert!(factor > IBig::ZERO && (0..m).all(|k| rest(k) == &factor * &c[k]));
            }
        }
    }
}
