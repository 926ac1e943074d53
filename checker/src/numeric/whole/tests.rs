//! The fixed sizes against dashu.

use dashu::integer::IBig;
use fastrand::Rng;

use super::{NARROW_BITS, WIDE_BITS, Whole, Wide};

/// Long runs of equal bits make carries common.
fn random(rng: &mut Rng, most_bits: i64) -> IBig {
    let length = if rng.bool() {
        most_bits
    } else {
        rng.i64(0..=most_bits)
    };
    let mut limb = || [0, u64::MAX, rng.u64(..)][rng.usize(..3)];
    let value = (0..4).fold(IBig::ZERO, |high, _| (high << 64usize) + limb());
    let value = value >> (256 - length) as usize;
    if rng.bool() { -value } else { value }
}

fn agrees_with_dashu<W: Whole>(most_bits: i64) {
    let mut rng = Rng::with_seed(11);
    for _ in 0..20_000 {
        let (a, b) = (random(&mut rng, most_bits), random(&mut rng, most_bits));
        let (x, y) = (W::of_big(&a), W::of_big(&b));
        let check = |expected: IBig, found: &dyn Fn() -> W| {
            if i64::from(expected.length()) <= most_bits {
                assert_eq!(found().into_big(), expected, "{a} and {b}");
            }
        };
        let (by, divisor) = (
            rng.i64(-600..most_bits),
            (rng.u64(..) >> rng.u32(..64)).max(1),
        );
        assert_eq!((x.length(), x.cmp(&y)), (a.length(), a.cmp(&b)));
        check(-&a, &|| x.negated());
        check(&a + &b, &|| x.plus(&y));
        check(&a - &b, &|| x.minus(&y));
        check(a.floor_shift(by), &|| x.floor_shift(by));
        check(a.ceil_shift(by), &|| x.ceil_shift(by));
        check(a.floor_product(&b, by), &|| x.floor_product(&y, by));
        check(a.ceil_product(&b, by), &|| x.ceil_product(&y, by));
        check(a.floor_over(divisor), &|| x.floor_over(divisor));
    }
}

#[test]
fn narrow_integers_agree_with_dashu() {
    agrees_with_dashu::<i128>(NARROW_BITS);
}

#[test]
fn wide_integers_agree_with_dashu() {
    agrees_with_dashu::<Wide>(WIDE_BITS);
}
