//! Seeded property tests. Low precisions show a wrong rounding direction at once.

use dashu::integer::IBig;
use dashu::rational::RBig;
use fastrand::Rng;

use super::decimal::Decimal;
use super::float;
use super::rational;
use super::{Interval, elementary};
use crate::statement::{Expr, Format, Function};
use crate::taylor::Series;

const FINE: u32 = 300;

fn ratio(top: i64, bottom: i64) -> RBig {
    RBig::from(top) / RBig::from(bottom)
}

/// An interval at a low precision, and a member of it.
fn interval_and_member(rng: &mut Rng) -> (Interval, RBig) {
    let (bits, bottom, reach) = (rng.u32(2..40), rng.i64(1..3_000), 1 << rng.u32(0..15));
    let [member, other] = [(); 2].map(|()| ratio(rng.i64(-reach..=reach), bottom));
    let mut interval = Interval::around(&member, bits);
    if rng.bool() {
        interval = interval.hull(&Interval::around(&other, bits));
    }
    (interval, member)
}

fn contains(interval: &Interval, value: &RBig) -> bool {
    interval.lower_fraction() <= *value && *value <= interval.upper_fraction()
}

fn call(function: Function, u: &Interval) -> Option<Interval> {
    Some(Series::new(vec![u.clone()], 1).call(function)?.term(0))
}

#[test]
fn arithmetic_contains_the_exact_result() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..10_000 {
        let ((u, x), (v, y)) = (interval_and_member(&mut rng), interval_and_member(&mut rng));
        let k = rng.usize(1..40);
        assert!(contains(&(&u + &v), &(&x + &y)) && contains(&(&u - &v), &(&x - &y)));
        assert!(contains(&(&u * &v), &(&x * &y)) && contains(&u.square(), &(&x * &x)));
        assert!(contains(&u.times(k), &(&x * IBig::from(k))));
        assert!(contains(&u.over(k), &(&x / IBig::from(k))));
        assert!(contains(&u.intersect(&v.hull(&u.at(2))), &x));
        let last_place = u.size().max(-64) - i64::from(u.bits());
        let rebuilt = &u.middle() + &u.radius().plus_minus();
        assert!(contains(&rebuilt.widened(last_place), &x));
        assert!(!u.below(&v) || x < y);
        assert!(!u.at_most(&v) || x <= y);
        assert!(
            u.div(&v)
                .is_none_or(|quotient| contains(&quotient, &(&x / &y)))
        );
        assert!(
            u.sqrt()
                .is_none_or(|root| contains(&root.at(FINE).square(), &x))
        );
    }
}

#[test]
fn functions_contain_their_values_at_low_precision() {
    let mut rng = Rng::with_seed(2);
    for (function, name) in Function::NAMED {
        let mut defined = 0;
        for _ in 0..300 {
            let (u, x) = interval_and_member(&mut rng);
            if let Some(coarse) = call(function, &u) {
                let fine = call(function, &Interval::around(&x, FINE)).unwrap();
                assert!(
                    !coarse.below(&fine) && !fine.below(&coarse),
                    "{name} at {x}"
                );
                defined += 1;
            }
        }
        assert!(defined > 5, "{name}");
    }
}

#[test]
fn inverse_functions_undo_each_other() {
    use Function::*;
    let mut rng = Rng::with_seed(3);
    let pairs = [
        (Exp, Log),
        (Sin, Asin),
        (Tan, Atan),
        (Sinh, Asinh),
        (Tanh, Atanh),
        (Exp2, Log2),
    ];
    for (function, inverse) in pairs {
        for _ in 0..100 {
            let (x, bits) = (ratio(rng.i64(-1_500..1_500), 1_000), rng.u32(40..600));
            let back = call(
                inverse,
                &call(function, &Interval::around(&x, bits)).unwrap(),
            )
            .unwrap();
            assert!(
                contains(&back, &x) && back.width_size() < 16 - i64::from(bits),
                "{function:?} at {x}"
            );
        }
    }
}

#[test]
fn the_two_series_of_erfc_agree() {
    // At 64 bits erfc(12) comes from the asymptotic series, and at 300 from the convergent one.
    let [far, near] =
        [64, FINE].map(|bits| call(Function::Erfc, &Interval::dyadic(12, 0, bits)).unwrap());
    assert!(contains(&far, &near.lower_fraction()) && far.width_size() < far.size() - 60);
}

#[test]
fn stored_and_fresh_pi_agree() {
    let (stored, fresh) = (elementary::pi(380), elementary::pi(900));
    assert!(
        contains(&stored, &fresh.lower_fraction()) && contains(&stored, &fresh.upper_fraction())
    );
    assert_eq!(
        Decimal::nearest(&stored.lower_fraction(), -64).to_string(),
        "3.14159265358979323846"
    );
}

#[test]
fn rounding_agrees_with_the_hardware() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..10_000 {
        // Few bits past the 24th make ties common.
        let (mantissa, exp) = (
            rng.i64(-(1 << 26)..1 << 26) >> rng.u32(0..26),
            rng.i64(-180..130),
        );
        let expected = (mantissa as f64 * f64::from_bits(((exp + 1_023) as u64) << 52)) as f32;
        let rounded = float::round(Format::Binary32, &Interval::dyadic(mantissa, exp, 80));
        assert_eq!(
            rounded.map(|value| value.lower_fraction()),
            RBig::try_from(expected).ok()
        );
    }
}

#[test]
fn decimals_round_outward_and_are_written_exactly() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..2_000 {
        let point = Interval::dyadic(rng.i64(..), rng.i64(-300..300), 64);
        let (value, unit) = (point.lower_fraction(), point.size() - rng.i64(0..80));
        let (below, above) = (Decimal::below(&point, unit), Decimal::above(&point, unit));
        let step = rational::dyadic(IBig::ONE, unit);
        assert!(&value - &step < below.value() && below.value() <= value);
        assert!(value <= above.value() && above.value() < &value + &step);
        let written = match below.to_expr() {
            Expr::Literal(literal) => rational::of_literal(&literal),
            Expr::Neg(inner) => match *inner {
                Expr::Literal(literal) => -rational::of_literal(&literal),
                other => panic!("{other}"),
            },
            other => panic!("{other}"),
        };
        assert_eq!(written, below.value());
    }
}

#[test]
fn the_simplest_fraction_lies_strictly_between_and_has_the_least_denominator() {
    let fraction = |top: i32, bottom: u32| RBig::from_parts(top.into(), bottom.into());
    let ends: Vec<RBig> = (-6..=6)
        .flat_map(|top| (1..=4).map(move |bottom| fraction(top, bottom)))
        .collect();
    for low in &ends {
        for high in ends.iter().filter(|&high| low < high) {
            let is_inside = |x: &RBig| low < x && x < high;
            let has_one = |&bottom: &u32| (-60..=60).any(|top| is_inside(&fraction(top, bottom)));
            let found = super::rational::simplest_between(low, high);
            assert!(is_inside(&found), "{found} for ({low}, {high})");
            assert_eq!(*found.denominator(), (1..).find(has_one).unwrap().into());
        }
    }
}

#[test]
fn a_sum_of_products_contains_the_exact_range_and_little_more() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..2_000 {
        let (bits, count) = (rng.u32(2..300), rng.usize(1..6));
        let mut random = || {
            let mut end = || IBig::from(rng.i128(..)).pow(rng.usize(1..4)) >> rng.usize(0..200);
            let (a, b) = (end(), end());
            Interval::new(a.clone().min(b.clone()), a.max(b), rng.i64(-90..90), bits)
        };
        let pairs: Vec<_> = (0..count).map(|_| (random(), random())).collect();
        let sum = super::dot(pairs.iter().map(|(a, b)| (a, b))).unwrap();
        let (mut low, mut high, mut largest) = (RBig::ZERO, RBig::ZERO, -1_000);
        for (a, b) in &pairs {
            let ends = |u: &Interval| [u.lower_fraction(), u.upper_fraction()];
            let products = ends(a).map(|x| ends(b).map(|y| &x * y)).concat();
            low += products.iter().min().unwrap();
            high += products.iter().max().unwrap();
            largest = largest.max(a.size() + b.size());
        }
        assert!(contains(&sum, &low) && contains(&sum, &high));
        let slack = rational::dyadic(1.into(), largest - i64::from(bits) + 5);
        assert!(low - sum.lower_fraction() <= slack && sum.upper_fraction() - high <= slack);
    }
}
