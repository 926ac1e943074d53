//! Sums of long products. They are added up in place, and the result does not depend on the size of
//! a machine word.

use std::cell::RefCell;

use dashu::base::Sign;
use dashu::integer::{DoubleWord, IBig, UBig, Word};

use super::enclosure::Interval;
use super::ends::factors_of_ends;

const WORD_BITS: usize = Word::BITS as usize;

thread_local! {
    static ENDS: RefCell<[Sum; 2]> = RefCell::default();
}

/// The ends of the sum in units of 2^unit, in which no product has much more than `bits` bits.
pub(super) fn long_sum<'a>(
    pairs: impl Iterator<Item = (&'a Interval, &'a Interval)>,
    unit: i64,
    bits: u32,
) -> [IBig; 2] {
    ENDS.with_borrow_mut(|[lo, hi]| {
        lo.reset(bits);
        hi.reset(bits);
        for (u, v) in pairs {
            let shift = unit - u.exp - v.exp;
            let (u, v) = (&*u.ends::<IBig>(), &*v.ends::<IBig>());
            let (low, high) = match factors_of_ends(u, v) {
                Some([low, high]) => (lo.product(low, shift), hi.product(high, shift)),
                None => (
                    lo.larger_product([(&u[0], &v[1]), (&u[1], &v[0])], shift),
                    hi.larger_product([(&u[0], &v[0]), (&u[1], &v[1])], shift),
                ),
            };
            lo.add(low, Sign::Negative);
            hi.add(high, Sign::Positive);
        }
        [lo.total(), hi.total()]
    })
}

/// One end of the sum, with its positive and negative terms kept apart.
#[derive(Default)]
struct Sum {
    positive: Vec<Word>,
    negative: Vec<Word>,
    /// The magnitude of the latest product, and of a rival to it.
    latest: Vec<Word>,
    rival: Vec<Word>,
}

/// The latest product's sign, and how many of its low bits lie below the grid.
struct Product {
    sign: Sign,
    shift: i64,
}

impl Sum {
    fn reset(&mut self, bits: u32) {
        for part in [&mut self.positive, &mut self.negative] {
            part.clear();
            // The spare word takes the guard bits and the carries.
            part.resize((bits as usize).div_ceil(WORD_BITS) + 1, 0);
        }
    }

    fn product(&mut self, factors: (&IBig, &IBig), shift: i64) -> Product {
        let sign = multiply(factors, &mut self.latest);
        Product { sign, shift }
    }

    /// The larger in magnitude of two products of one sign.
    fn larger_product(&mut self, [first, second]: [(&IBig, &IBig); 2], shift: i64) -> Product {
        let signs = (
            multiply(first, &mut self.latest),
            multiply(second, &mut self.rival),
        );
        let (latest, rival) = (&self.latest, &self.rival);
        let order = rival
            .len()
            .cmp(&latest.len())
            .then_with(|| rival.iter().rev().cmp(latest.iter().rev()));
        if order.is_gt() {
            std::mem::swap(&mut self.latest, &mut self.rival);
        }
        let sign = if order.is_gt() { signs.1 } else { signs.0 };
        Product { sign, shift }
    }

    /// Adds the latest product, rounded in the given direction.
    fn add(&mut self, Product { sign, shift }: Product, toward: Sign) {
        let (skipped, offset) = (
            shift.div_euclid(WORD_BITS as i64),
            shift.rem_euclid(WORD_BITS as i64),
        );
        let latest = &self.latest;
        let word = |k: i64| {
            usize::try_from(k)
                .ok()
                .and_then(|k| latest.get(k))
                .map_or(0, |&word| word)
        };
        let below = &latest[..skipped.clamp(0, latest.len() as i64) as usize];
        let is_inexact =
            word(skipped) & ((1 << offset) - 1) != 0 || below.iter().any(|&word| word != 0);
        let part = match sign {
            Sign::Positive => &mut self.positive,
            Sign::Negative => &mut self.negative,
        };
        let mut carry = DoubleWord::from(is_inexact && sign == toward);
        for (slot, k) in part.iter_mut().zip(skipped..) {
            let window = DoubleWord::from(word(k + 1)) << WORD_BITS | DoubleWord::from(word(k));
            carry += DoubleWord::from(*slot) + DoubleWord::from((window >> offset) as Word);
            *slot = carry as Word;
            carry >>= WORD_BITS;
        }
    }

    fn total(&self) -> IBig {
        IBig::from(UBig::from_words(&self.positive)) - UBig::from_words(&self.negative)
    }
}

/// Writes the magnitude of the product without leading zeros, and gives its sign.
fn multiply((a, b): (&IBig, &IBig), product: &mut Vec<Word>) -> Sign {
    let ((a_sign, a), (b_sign, b)) = (a.as_sign_words(), b.as_sign_words());
    product.clear();
    product.resize(a.len() + b.len(), 0);
    for (i, &factor) in a.iter().enumerate() {
        let mut carry: DoubleWord = 0;
        for (slot, &other) in product[i..].iter_mut().zip(b) {
            carry += DoubleWord::from(factor) * DoubleWord::from(other) + DoubleWord::from(*slot);
            *slot = carry as Word;
            carry >>= WORD_BITS;
        }
        product[i + b.len()] = carry as Word;
    }
    while product.last() == Some(&0) {
        product.pop();
    }
    a_sign * b_sign
}
