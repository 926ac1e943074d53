//! Seeded property tests of the arithmetic. Low precisions show a wrong rounding direction at once.

use dashu_int::{IBig, ops::Gcd};
use fastrand::Rng;

use crate::elementary::{self, monotonic};
use crate::expansion::{Frame, Mode};
use crate::program::{Format, Function, Node, Operator};
use crate::{Checked, Program, Real, Reason, point::evaluate, trace::Sturm};
use crate::{series::Series, sturm::chebyshev_range};

const FINE: usize = 300;

fn ratio(top: i64, bottom: i64, bits: usize) -> Real {
    Real::fraction(top.into(), bottom.into(), bits)
}

/// An inexact interval at a low precision, and an exact member of it.
fn interval_and_member(rng: &mut Rng) -> (Real, Real) {
    let (bits, bottom) = (rng.usize(2..40), rng.i64(1..2_000));
    let reach = 1 << rng.u32(0..14);
    let top = rng.i64(-reach..=reach);
    let [below, above] = [(); 2].map(|()| rng.i64(0..=reach) * rng.i64(0..2));
    let interval = ratio(top - below, bottom, bits).hull(&ratio(top + above, bottom, bits));
    (interval, ratio(top, bottom, FINE))
}

/// Whether `coarse` may hold the value that the far narrower `fine` encloses.
fn holds(coarse: &Real, fine: &Real) -> bool {
    let coarse = coarse.at(2 * FINE);
    coarse.lower().at_most(&fine.upper().at(2 * FINE)) && fine.lower().at_most(&coarse.upper())
}

fn decimal(text: &str, bits: usize) -> Real {
    let (whole, fraction) = text.split_once('.').unwrap();
    let digits = format!("{whole}{fraction}").parse().unwrap();
    Real::fraction(digits, IBig::from(10).pow(fraction.len()), bits)
}

fn function(name: &str) -> Function {
    *Function::CASES
        .iter()
        .find(|g| format!("{g:?}").eq_ignore_ascii_case(name))
        .unwrap()
}

fn call(name: &str, u: &Real) -> Checked<Real> {
    Ok(Series::new(vec![u.clone()], 1)
        .call(function(name))?
        .term(0))
}

#[test]
fn arithmetic_contains_the_exact_result() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let (u, x) = interval_and_member(&mut rng);
        let (v, y) = interval_and_member(&mut rng);
        assert!(holds(&u.add(&v), &x.add(&y)));
        assert!(holds(&u.sub(&v), &x.sub(&y)));
        assert!(holds(&u.mul(&v), &x.mul(&y)));
        assert!(holds(&u.square(), &x.mul(&x)) && u.square().is_nonnegative());
        assert!(holds(&u.abs(), &x.abs()) && holds(&u.either_sign(), &x.neg()));
        assert!(holds(&u.hull(&v), &x) && holds(&u.hull(&v), &y));
        assert!(holds(&u.meet(&v.hull(&u.at(2))), &x));
        assert!(!u.at_most(&v) || x.at_most(&y));
        if let Ok(quotient) = u.div(&v) {
            assert!(holds(&quotient, &x.div(&y).unwrap()));
        }
        if let Ok(root) = u.sqrt() {
            assert!(holds(&root.at(FINE).square(), &x));
        }
    }
}

/// Just above a square, all the bits that rounding would drop from the root are zero.
#[test]
fn a_square_root_is_rounded_outward() {
    for bits in 2..10 {
        for (mantissa, exp) in (0..1 << bits).flat_map(|m| [(m, -1), (m, 0)]) {
            let u = Real::dyadic(IBig::from(mantissa), exp, bits);
            let square = u.sqrt().unwrap().at(FINE).square();
            assert!(holds(&square, &u), "{mantissa}*2^{exp} at {bits} bits");
        }
    }
}

#[test]
fn exact_fractions_agree_with_integers() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..2_000 {
        let [a, c] = [(); 2].map(|()| rng.i64(-999..999));
        let [b, d] = [(); 2].map(|()| rng.i64(1..999));
        let (u, v) = (ratio(a, b, 8), ratio(c, d, 8));
        assert!(u.add(&v).sub(&ratio(a * d + c * b, b * d, 8)).is_zero());
        assert!(u.mul(&v).sub(&ratio(a * c, b * d, 8)).is_zero());
        assert_eq!(u.at_most(&v), a * d <= c * b);
        assert_eq!(u.div(&v).is_ok_and(|q| q.mul(&v).sub(&u).is_zero()), c != 0);
    }
}

/// Each function at 0.6 (acosh at 1.6), to 30 places, from mpmath.
const VALUES: [(&str, &str); 26] = [
    ("sinpi", "0.951056516295153572116439333379"),
    ("cospi", "-0.309016994374947424102293417183"),
    ("exp", "1.822118800390508974875367668163"),
    ("expm1", "0.822118800390508974875367668163"),
    ("exp2", "1.515716566510398082347259801306"),
    ("exp10", "3.981071705534972507702523050878"),
    ("log", "-0.510825623765990683205514096304"),
    ("log1p", "0.470003629245735553650937031148"),
    ("log2", "-0.736965594166206166416580485542"),
    ("log10", "-0.221848749616356367491233202020"),
    ("sqrt", "0.774596669241483377035853079956"),
    ("cbrt", "0.843432665301749242845709751406"),
    ("sin", "0.564642473395035357200945445659"),
    ("cos", "0.825335614909678297240952498955"),
    ("tan", "0.684136808341692317070925417463"),
    ("asin", "0.643501108793284386802809228717"),
    ("acos", "0.927295218001612232428512462922"),
    ("atan", "0.540419500270584155443578364609"),
    ("sinh", "0.636653582148241271123454375465"),
    ("cosh", "1.185465218242267703751913292698"),
    ("tanh", "0.537049566998035285861825304927"),
    ("asinh", "0.568824898732247530098688336861"),
    ("acosh", "1.046967915003188411066406540893"),
    ("atanh", "0.693147180559945309417232121458"),
    ("erf", "0.603856090847925922562622436057"),
    ("erfc", "0.396143909152074077437377563943"),
];

#[test]
fn functions_have_their_known_values() {
    for (name, expected) in VALUES {
        let point = ratio(if name == "acosh" { 8 } else { 3 }, 5, 120);
        let gap = call(name, &point).unwrap().sub(&decimal(expected, 120));
        assert!(gap.size() < -98, "{name}");
    }
}

#[test]
fn functions_contain_their_values_at_low_precision() {
    let mut rng = Rng::with_seed(3);
    for (name, _) in VALUES {
        let mut defined = 0;
        for _ in 0..250 {
            let (u, x) = interval_and_member(&mut rng);
            if let Ok(coarse) = call(name, &u) {
                assert!(holds(&coarse, &call(name, &x).unwrap()), "{name}");
                defined += 1;
            }
        }
        assert!(defined > 5, "{name}");
    }
}

/// Without the guard bits of `monotonic`, a series that loses its tail misses the value.
#[test]
fn containment_does_not_rest_on_guard_bits() {
    use elementary::{asin, asinh, atan, cbrt, erfc, exp, log};
    let mut rng = Rng::with_seed(6);
    for (function, place) in [exp, log, atan, asin, asinh, cbrt, erfc].iter().zip(0..) {
        for _ in 0..40 {
            let (mantissa, exp) = (rng.i64(-255..256), rng.i64(-24..-4));
            let at = |bits| function(&Real::dyadic(mantissa.into(), exp, bits));
            if let Ok(coarse) = at(rng.usize(12..24)) {
                assert!(holds(&coarse, &at(100).unwrap()), "function {place}");
            }
        }
    }
}

/// Small integers make zeros, poles and kinks at the centre common.
fn random_expr(rng: &mut Rng, depth: u32, branches: bool) -> Vec<Node> {
    use Function::*;
    use Operator::*;
    let calls = [
        Abs, Abs, Sqrt, Sqrt, Cbrt, Sin, Expm1, Log1p, Asin, Cos, Acos, Acosh, Sinpi,
    ];
    let node = match rng.u32(0..12) {
        0..4 if depth == 0 => Node::Literal((false, rng.u8(0..4).into(), 0, 0)),
        4 if depth == 0 => return vec![Node::X, Node::Call(Sqrt)],
        _ if depth == 0 => Node::X,
        0..3 => return random_expr(rng, 0, branches),
        3 => Node::Neg,
        4..6 => Node::Call(rng.choice(calls).unwrap()),
        6..8 if branches => Node::Branch,
        _ => Node::Binary(rng.choice([Add, Sub, Mul, Div, Div, Pow]).unwrap()),
    };
    let operands = (0..node.arity()).flat_map(|_| random_expr(rng, depth - 1, branches));
    let mut steps: Vec<Node> = operands.collect();
    steps.push(node);
    steps
}

/// What P3 takes from an expansion: at each point of the piece the expression is defined, and lies
/// in the Taylor form of every known order.
#[test]
fn an_expansion_holds_the_values_on_its_piece() {
    let (mut rng, mut expanded, mut limits, mut roots) = (Rng::with_seed(7), 0, 0, 0);
    for case in 0..6_000 {
        let (limit, root, format_2) = (rng.u32(0..4) > 0, rng.bool(), case % 2 == 0);
        let (expr, bits) = (
            Program(random_expr(&mut rng, 3, format_2)),
            rng.usize(4..30),
        );
        let (mut centre, mut radius) = (rng.i64(-1..=1) * rng.i64(0..=4), rng.i64(1..=4));
        let spans = [(0, 8), (-8, 0), (-8, 8), (-3, 8)];
        let (first, last) = spans[rng.usize(..if root { 2 } else { 4 })];
        if root {
            // The zeros of sqrt(x), acos(x) and acosh(x).
            (centre, radius) = rng
                .choice([(0, radius), (0, 1), (4, -radius), (4, radius)])
                .unwrap();
        }
        let span = ratio(first, 8, bits).hull(&ratio(last, 8, bits));
        let x = [centre, radius].map(|quarters| ratio(quarters, 4, bits).exact_if(rng.bool()));
        let mode = Mode {
            limit,
            root,
            far: false,
            format_2,
        };
        let frame = Frame::new(&x, &span, rng.usize(1..9), mode).unwrap();
        let Ok(u) = frame.expand(&expr) else {
            continue;
        };
        // Only a root turns a function of t^2 into one with a slope.
        roots += usize::from(root && u.centre.term(1).abs().is_positive());
        for eighths in [first, last, 0, rng.i64(first..=last)] {
            let step = eighths * if root { eighths } else { 8 };
            let value = evaluate(&expr, &ratio(64 * centre + radius * step, 256, 60));
            if limit && eighths == 0 && (format_2 || value.is_err()) {
                limits += usize::from(value.is_err());
                continue;
            }
            if value == Err(Reason::Branch) {
                continue;
            }
            let (value, t) = (value.unwrap(), ratio(eighths, 8, 60));
            for order in 0..u.centre.known.min(u.span.known) {
                let horner = |tail: Real, k| t.mul(&tail).add(&u.centre.term(k));
                let form = (0..order).rev().fold(u.span.term(order), horner);
                assert!(holds(&form, &value), "case {case}, order {order}");
            }
        }
        expanded += 1;
    }
    assert!(
        expanded > 500 && limits > 20 && roots > 20,
        "{expanded}, {limits}, {roots}"
    );
}

#[test]
fn far_arguments_have_their_known_values() {
    let int = |value| ratio(value, 1, 80);
    let near = |value: Real, expected: &str| value.sub(&decimal(expected, 80)).size() < -60;
    let ten_to_22 = int(100_000_000_000).square();
    assert!(near(
        call("sin", &ten_to_22).unwrap(),
        "-0.85220084976718880177"
    ));
    let log_erfc = call("log", &call("erfc", &int(28)).unwrap()).unwrap();
    assert!(near(log_erfc, "-787.90520619455771228360"));
    assert!(near(call("erfc", &int(-28)).unwrap(), "2.0"));
    assert!(near(call("cbrt", &int(-27)).unwrap(), "-3.0"));
    assert!(near(
        call("asinh", &ratio(-3, 4, 80)).unwrap(),
        "-0.69314718055994530942"
    ));
    assert!(near(
        elementary::pi(&int(0)).unwrap(),
        "3.14159265358979323846"
    ));
    let vanishing = monotonic(&ten_to_22.neg(), elementary::exp).unwrap();
    assert!(vanishing.is_nonnegative() && !vanishing.is_zero() && vanishing.size() < -1_000_000);
    assert!(monotonic(&ten_to_22, elementary::exp).is_err());
}

/// Without guard bits, the whole effect of a tiny argument lies in the bound of the series' tail.
#[test]
fn a_series_tail_may_have_either_sign() {
    for sign in [-1, 1] {
        let [coarse, fine] =
            [8, FINE].map(|bits| elementary::exp(&Real::dyadic(sign.into(), -20, bits)));
        assert!(holds(&coarse.unwrap(), &fine.unwrap()));
    }
}

/// The mean value theorem ties each term to the one before it.
#[test]
fn each_series_term_is_the_slope_of_the_last() {
    let step = Real::dyadic(IBig::ONE, -60, 200);
    for (name, _) in VALUES {
        let series_at = |shift: &Real| {
            let point = ratio(if name == "acosh" { 8 } else { 3 }, 5, 200).add(shift);
            let inner = vec![point, shift.add(shift).add(&step.int(1)), step.int(1)];
            Series::new(inner, 7).call(function(name)).unwrap()
        };
        // The inner function is c + t + t^2, so moving t by `step` adds step + step^2.
        let here = series_at(&step.int(0));
        let there = series_at(&step);
        for k in 0..6 {
            let slope = there.term(k).sub(&here.term(k)).div(&step).unwrap();
            let expected = here.term(k + 1).mul(&step.int(k as i64 + 1));
            assert!(slope.sub(&expected).size() < -35, "{name}, term {k}");
        }
    }
}

#[test]
fn rounding_agrees_with_the_hardware() {
    let mut rng = Rng::with_seed(4);
    let from_bits = |bits: u32| {
        let (field, fraction) = (i64::from(bits >> 23 & 255), i64::from(bits & 0x7f_ffff));
        let mantissa = fraction + (field.min(1) << 23);
        let sign = if bits >> 31 == 1 { -1 } else { 1 };
        Real::dyadic((sign * mantissa).into(), field.max(1) - 150, 80)
    };
    for _ in 0..20_000 {
        // Few bits past the 24th make ties common.
        let (mantissa, exp) = (
            rng.i64(-(1 << 26)..1 << 26) >> rng.u32(0..26),
            rng.i64(-180..130),
        );
        let power = f64::from_bits(((exp + 1_023) as u64) << 52);
        let expected = (mantissa as f64).mul_add(power, 0.0) as f32;
        match call("single", &Real::dyadic(mantissa.into(), exp, 80)) {
            Ok(value) => assert!(value.sub(&from_bits(expected.to_bits())).is_zero()),
            Err(_) => assert!(expected.is_infinite()),
        }
    }
    let tenth = call("double", &ratio(1, 10, 80)).unwrap();
    assert!(
        tenth
            .sub(&ratio(0x19_9999_9999_999a, 1 << 56, 80))
            .is_zero()
    );
}

/// The textbook sequence, by long division, with each remainder made primitive.
fn sturm_chain(p: Vec<IBig>) -> Vec<Vec<IBig>> {
    let slope = p.iter().zip(0..).skip(1).map(|(c, k)| c * k).collect();
    let mut chain: Vec<Vec<IBig>> = vec![p, slope];
    while let [.., a, b] = &chain[..]
        && let [_, .., lead] = &b[..]
    {
        let mut rest = a.clone();
        while rest.len() >= b.len() {
            let (top, shift) = (rest[rest.len() - 1].clone(), rest.len() - b.len());
            rest.iter_mut().for_each(|c| *c *= lead);
            (b.iter().zip(&mut rest[shift..])).for_each(|(b, c)| *c -= b * &top);
            rest.pop();
        }
        let nonzero = rest.iter().filter(|c| !c.is_zero());
        let content = nonzero.fold(dashu_int::UBig::ZERO, |content, c| content.gcd(c));
        chain.push(rest.iter().map(|c| -c / &content).collect());
    }
    chain
}

#[test]
fn sturm_counts_known_roots() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..200 {
        // Distinct roots at odd multiples of 1/256, some of them outside [-1, 1].
        let mut roots: Vec<i64> = (0..rng.usize(2..8))
            .map(|_| 2 * rng.i64(-200..200) + 1)
            .collect();
        roots.sort();
        roots.dedup();
        let mut slope = vec![IBig::from(40_320)];
        for root in &roots {
            let term = |k: usize| slope.get(k).cloned().unwrap_or_default();
            let next = |k: usize| term(k.wrapping_sub(1)) * 256 - term(k) * root;
            slope = (0..=slope.len()).map(next).collect();
        }
        let integral = slope.iter().zip(1..).map(|(c, k): (_, i64)| c / k);
        let h: Vec<IBig> = [IBig::ZERO].into_iter().chain(integral).collect();
        let above = |limit| roots.iter().filter(|&&root| root > limit).count() as i64;
        let inside = roots.iter().filter(|root| root.abs() < 256);
        let mut sturm = Sturm {
            chain: sturm_chain(slope),
            variations: (above(-256), above(256)),
            grid: 8,
            zeros: inside
                .map(|root| ((root - 1).into(), (root + 1).into()))
                .collect(),
        };
        let range = sturm.range(&h, 100).unwrap();
        let s = ratio(rng.i64(-999..999), 999, FINE);
        let horner = |sum: Real, c: &IBig| sum.mul(&s).add(&Real::dyadic(c.clone(), 0, FINE));
        assert!(holds(&range, &h.iter().rev().fold(s.int(0), horner)));
        if sturm.zeros.pop().is_some() {
            assert!(sturm.range(&h, 100).is_err());
        }
    }
}

#[test]
fn ranks_follow_the_hardware() {
    let mut rng = Rng::with_seed(8);
    assert_eq!(Format::Binary32.last_rank(), f32::MAX.to_bits().into());
    assert_eq!(Format::Binary64.last_rank(), f64::MAX.to_bits().into());
    for _ in 0..2_000 {
        let rank = rng.u32(..=f32::MAX.to_bits()) >> rng.u32(0..12);
        let widened = f64::from(f32::from_bits(rank)).to_bits();
        let single = Format::Binary32.float(rank.into(), 60);
        assert!(
            single
                .add(&Format::Binary64.float(-i128::from(widened), 60))
                .is_zero()
        );
        assert!(
            Format::Binary32
                .round(&single)
                .unwrap()
                .sub(&single)
                .is_zero()
        );
    }
}

/// The Chebyshev sum of s^3 - 3s/4 = T3/4 is its true range, and that of a positive polynomial
/// reaches its value at 1.
#[test]
fn a_chebyshev_range_holds_every_value_and_little_more() {
    let range_of = |terms: Vec<Real>| chebyshev_range(&Series::new(terms, usize::MAX));
    let wave = range_of([0, -3, 0, 4].map(|top| ratio(top, 4, 8)).into());
    assert!(wave.upper().sub(&ratio(1, 4, 8)).is_zero());
    assert!(wave.lower().add(&ratio(1, 4, 8)).is_zero());
    let mut rng = Rng::with_seed(12);
    for _ in 0..2_000 {
        let pairs = (0..rng.usize(1..9)).map(|_| interval_and_member(&mut rng));
        let (terms, members): (Vec<Real>, Vec<Real>) = pairs.unzip();
        let at = |terms: &[Real], s: Real| {
            let horner = |sum: Real, term: &Real| sum.mul(&s).add(term);
            terms.iter().rfold(s.int(0), horner)
        };
        let range = range_of(terms);
        for eighths in [-8, 8, rng.i64(-8..8)] {
            assert!(holds(&range, &at(&members, ratio(eighths, 8, FINE))));
        }
        let positive: Vec<Real> = members.iter().map(|term| term.abs().at(40)).collect();
        let top = at(&positive, ratio(1, 1, FINE));
        assert!(range_of(positive).upper().sub(&top).size() <= top.size().max(-20) - 36);
    }
}

/// Every end in the tests below is a whole multiple of 2^-PLACES.
const PLACES: usize = 600;

/// The ends as integers, so that no comparison rests on the arithmetic under test.
fn exact_ends(u: &Real) -> [IBig; 2] {
    u.ends_in(-(PLACES as i64))
}

/// Ordered integers of at most `length` bits. Equal ends and runs of ones or zeros are common.
fn random_ends(rng: &mut Rng, length: usize) -> [IBig; 2] {
    let mut ends: [IBig; 2] = [(); 2].map(|()| {
        let (top, random) = (1u128 << (length - 1), rng.u128(..1 << length));
        let magnitude = rng.choice([top, 2 * top - 1, random, random, random >> (length / 2)]);
        IBig::from(magnitude.unwrap()) * rng.choice([-1, 1]).unwrap()
    });
    if rng.u32(0..4) == 0 {
        ends[1] = ends[0].clone();
    }
    ends.sort();
    ends
}

/// An interval whose ends may use both spare bits.
fn long_interval(rng: &mut Rng, bits: usize) -> Real {
    let length = rng.usize(bits - 1..=bits + 2);
    let [lo, hi] = random_ends(rng, length);
    Real::new(lo, hi, rng.i64(-4..4) - length as i64, bits)
}

/// Whether `u` holds [lo, hi]/bottom, widened by at most 2^-bits times its largest magnitude.
fn is_tight(u: &Real, [lo, hi]: [IBig; 2], bottom: &IBig, bits: usize) -> bool {
    let [below, above] = exact_ends(u).map(|end| end * bottom);
    let magnitude = (-&lo).max(hi.clone());
    let is_small = |gap: IBig| gap >= IBig::ZERO && gap << bits <= magnitude;
    is_small(lo - below) && is_small(above - hi)
}

/// `monotonic`, `exp` and `Format::round` are sound only if `lower` and `upper` are points.
#[test]
fn rounding_is_outward_and_leaves_ends_that_are_points() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..5_000 {
        let (bits, exp) = (rng.usize(2..100), rng.i64(-99..99));
        let length = bits + rng.usize(0..7);
        let [lo, hi] = random_ends(&mut rng, length);
        let given = [&lo, &hi].map(|end| end << (PLACES as i64 + exp) as usize);
        let u = Real::new(lo, hi, exp, bits);
        assert!(length > bits + 2 || exact_ends(&u) == given);
        assert!(is_tight(&u, given, &IBig::ONE, bits - 1));
        for (point, end) in [u.lower(), u.upper()].iter().zip(exact_ends(&u)) {
            assert_eq!(exact_ends(point), [end.clone(), end]);
        }
    }
}

#[test]
fn ends_with_spare_bits_compare_and_meet_exactly() {
    let (mut rng, mut met) = (Rng::with_seed(14), 0);
    for _ in 0..5_000 {
        let bits = rng.usize(2..70);
        let [u, v] = [(); 2].map(|()| long_interval(&mut rng, bits));
        let [[a, b], [c, d]] = [&u, &v].map(exact_ends);
        assert_eq!(u.at_most(&v), b <= c);
        let common = [a.max(c), b.min(d)];
        if common[0] <= common[1] {
            assert!(is_tight(&u.meet(&v), common, &IBig::ONE, bits - 1));
            assert_eq!(exact_ends(&u.meet(&u)), exact_ends(&u));
            met += 1;
        }
    }
    assert!(met > 1_000, "{met}");
}

#[test]
fn an_integer_is_exact_at_any_precision() {
    let mut rng = Rng::with_seed(15);
    let random = (0..1_000).map(|_| rng.i64(..) >> rng.u32(0..64));
    for (n, k) in random.chain([0, i64::MIN, i64::MAX]).zip(0..) {
        let bits = 2 + k % 70;
        let (u, end) = (ratio(1, 3, bits).int(n), IBig::from(n) << PLACES);
        assert!(is_tight(&u, [end.clone(), end], &IBig::ONE, bits - 1));
        assert!(u == ratio(n, 1, bits), "{n} at {bits} bits");
    }
}

/// The shortcut for a power of two must not take an interval that only starts at one.
#[test]
fn a_quotient_is_tight_and_exact_for_a_power_of_two() {
    let mut rng = Rng::with_seed(16);
    for _ in 0..5_000 {
        let bits = rng.usize(3..70);
        let (u, sign) = (long_interval(&mut rng, bits), rng.choice([-1, 1]).unwrap());
        let (power, exp) = (IBig::ONE << rng.usize(0..bits + 2), rng.i64(-80..80));
        let lo = &power + rng.u8(0..2);
        let hi = &lo + rng.u8(0..2);
        let is_power = hi == power;
        let v = Real::new(lo, hi, exp, bits);
        let [[a, b], [c, d]] = [&u, &v].map(exact_ends);
        let corners: [IBig; 4] =
            [&a * &c, &a * &d, &b * &c, &b * &d].map(|top| (top * sign) << PLACES);
        let ends = [corners.iter().min(), corners.iter().max()].map(|end| end.unwrap().clone());
        let quotient = u.div(&if sign < 0 { v.neg() } else { v }).unwrap();
        let tightness = if is_power { PLACES } else { bits - 2 };
        assert!(is_tight(&quotient, ends, &(c * d), tightness));
    }
    let third = ratio(1, 3, 8);
    assert!(third.div(&third.int(4)).unwrap() == ratio(1, 12, 8));
}

/// P4 from the binomial formula: 2^k s^k is the sum of C(k, i) T|k - 2i| over i from 0 to k.
#[test]
fn a_chebyshev_range_is_the_exact_sum_rounded() {
    let mut rng = Rng::with_seed(17);
    for _ in 0..1_000 {
        let (bits, length) = (rng.usize(3..70), rng.usize(1..20));
        let term = |_| match rng.u32(0..4) {
            0 => ratio(0, 1, bits),
            1 => long_interval(&mut rng, bits).times_two_to(rng.i64(-99..99)),
            _ => long_interval(&mut rng, bits),
        };
        let terms: Vec<Real> = (0..length).map(term).collect();
        let mut sums = vec![[IBig::ZERO; 2]; length];
        for (k, term) in terms.iter().enumerate() {
            let mut binomial = 1;
            for i in 0..=k {
                for (sum, end) in sums[k.abs_diff(2 * i)].iter_mut().zip(exact_ends(term)) {
                    *sum += (end * binomial) >> k;
                }
                binomial = binomial * (k - i) / (i + 1);
            }
        }
        let swing: IBig = sums.drain(1..).map(|[lo, hi]| hi.max(-lo)).sum();
        let ends = [&sums[0][0] - &swing, &sums[0][1] + &swing];
        let range = chebyshev_range(&Series::new(terms, usize::MAX));
        assert!(is_tight(&range, ends, &IBig::ONE, bits - 2));
    }
}

fn call_at_x(function: Function, x: &Real) -> Checked<Real> {
    evaluate(&Program(vec![Node::X, Node::Call(function)]), x)
}

/// V1 and V2.
#[test]
fn abs_and_sqrt_at_a_point_are_tight_and_undefined_only_for_certain() {
    let mut rng = Rng::with_seed(18);
    for _ in 0..2_000 {
        let bits = rng.usize(4..70);
        let x = long_interval(&mut rng, bits);
        let [lo, hi] = exact_ends(&x);
        let least = lo.clone().max(-&hi).max(IBig::ZERO);
        let magnitudes = exact_ends(&call_at_x(Function::Abs, &x).unwrap());
        assert_eq!(magnitudes, [least, hi.clone().max(-&lo)]);
        match call_at_x(Function::Sqrt, &x) {
            Ok(root) => {
                let [below, above] = exact_ends(&root).map(|end| end.pow(2));
                let square = Real::new(below, above, -2 * PLACES as i64, PLACES);
                assert!(is_tight(&square, [lo, hi], &IBig::ONE, bits - 3));
            }
            Err(Reason::Undefined) => assert!(hi < IBig::ZERO),
            Err(_) => assert!(lo < IBig::ZERO && hi >= IBig::ZERO),
        }
    }
    assert!(call_at_x(Function::Abs, &ratio(-1, 3, 8)) == Ok(ratio(1, 3, 8)));
    assert!(call_at_x(Function::Sqrt, &ratio(9, 4, 8)) == Ok(ratio(3, 2, 8)));
}

/// V1 takes a call from E, out to the limit on magnitudes. V2 names the only certain failures.
#[test]
fn a_call_at_a_point_agrees_with_its_expansion() {
    use Function::*;
    let (mut rng, mut too_small) = (Rng::with_seed(19), 0);
    for &function in Function::CASES {
        for scale in [0, 0, 0, 0, 5, 30, 200, 2_000, (1 << 32) - 9, 30 - (1 << 32)] {
            let [u, v] = [(); 2].map(|()| long_interval(&mut rng, 12).times_two_to(scale));
            for x in [u, v.upper()] {
                let (zero, value) = (x.int(0), call_at_x(function, &x));
                let frame = Frame::new(&[zero.clone(), x.int(0)], &zero, 1, Mode::default());
                let expanded = frame.and_then(|frame| {
                    Ok(frame.call(function, frame.constant(x.clone())?)?.range())
                });
                let overflows = |format: Format| {
                    let least = x.abs().lower();
                    least.size() > format.overflow()
                };
                let certain = match function {
                    Sqrt => x.is_negative(),
                    Double => overflows(Format::Binary64),
                    Single => overflows(Format::Binary32),
                    _ => false,
                };
                assert_eq!(value == Err(Reason::Undefined), certain, "{function:?}");
                let has_own_rule = certain || function == Tanh && expanded.is_err();
                let is_one = function == Acos && x.whole() == Some(1);
                assert!(has_own_rule || is_one || value == expanded, "{function:?}");
                too_small += usize::from(value == Err(Reason::Limit("magnitude")));
            }
        }
    }
    assert!(too_small > 0);
}

/// The terms of (c + rt)^n at 0 are C(n, k) c^(n - k) r^k. A pole's order is multiplied by n.
#[test]
fn an_integer_power_has_the_binomial_terms() {
    let mut rng = Rng::with_seed(20);
    for n in (0..8).cycle().take(200) {
        let (c, r) = (rng.i64(1..9) * rng.choice([-1, 1]).unwrap(), rng.i64(1..9));
        let (x, known) = ([c, r].map(|k| ratio(k, 1, 60)), rng.usize(1..10));
        let frame = Frame::new(&x, &x[0].int(1).either_sign(), known, Mode::default()).unwrap();
        let mut u = frame.expand(&Program(vec![Node::X])).unwrap();
        u.pole = rng.usize(0..3);
        let power = frame.integer_power(u.clone(), n).unwrap();
        assert_eq!(power.pole, u.pole * n as usize);
        assert_eq!([power.centre.known, power.span.known], [known; 2]);
        let mut term = c.pow(n as u32);
        for k in 0..known as i64 {
            assert!(power.centre.term(k as usize) == ratio(term, 1, 60));
            term = term * (n - k) * r / (c * (k + 1));
        }
        let [lo, hi] = exact_ends(&power.range());
        for end in [c - r, c + r] {
            let value = IBig::from(end.pow(n as u32)) << PLACES;
            assert!(lo <= value && value <= hi);
        }
    }
}
