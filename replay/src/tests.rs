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
