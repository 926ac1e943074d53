//! Named values, branches, series, intervals, units and round-off.

use dashu::base::Abs;
use dashu::rational::RBig;

use super::{approximation, assert_refused, file_with, only};
use crate::numeric::rational::of_literal;
use crate::statement::{Bound, Claim, Expr, Format, Function, Operator, Unit};

#[track_caller]
fn claim(lines: &str) -> Claim {
    only(file_with(lines)).unwrap()
}

fn value(expr: &Expr, named: &[Option<RBig>], x: &RBig) -> Option<RBig> {
    let part = |expr| value(expr, named, x);
    Some(match expr {
        Expr::Literal(literal) => of_literal(literal),
        Expr::X => x.clone(),
        Expr::Named(place) => named[*place].clone()?,
        Expr::Neg(inner) => -part(inner)?,
        Expr::Call(Function::Abs, inner) => part(inner)?.abs(),
        Expr::Binary(Operator::Add, left, right) => part(left)? + part(right)?,
        Expr::Binary(Operator::Sub, left, right) => part(left)? - part(right)?,
        Expr::Binary(Operator::Mul, left, right) => part(left)? * part(right)?,
        Expr::Binary(Operator::Div, left, right) => {
            part(left)? / part(right).filter(|divisor| !divisor.is_zero())?
        }
        Expr::Branch(all) => part(
            &all[if part(&all[0])? < part(&all[1])? {
                2
            } else {
                3
            }],
        )?,
        _ => return None,
    })
}

#[track_caller]
fn assert_value(lines: &str, x: RBig, expected: RBig) {
    let (program, mut named) = (claim(lines).problem.approximation, Vec::new());
    for expr in program.expressions() {
        named.push(value(expr, &named, &x));
    }
    assert_eq!(named.pop(), Some(Some(expected)), "{lines} at {x}");
}

#[test]
fn named_values_stay_named() {
    let cases = [
        (
            "z = x*x; q = z + 1; q = q*z; q + z",
            "z = x*x; q = z + 1; q_2 = q*z; q_2 + z",
        ),
        (
            "y = x; θ = y/2; x² = θ*θ; x² + 1",
            "v = x/2; x_2 = v*v; x_2 + 1",
        ),
        ("evalpoly(x^2, (1, 2, 3))", "v = x^2; 1 + v*(2 + v*3)"),
        ("unused = 3; p = x + 1; p", "x + 1"),
    ];
    for (text, program) in cases {
        assert_eq!(approximation(text).unwrap(), program);
    }
    let squares = "t = x;".to_owned() + &"t = t*t;".repeat(500);
    assert!(approximation(&squares).unwrap().ends_with("t_499*t_499"));
}

#[test]
fn every_spelling_of_a_branch_picks_the_right_side() {
    // The values at -1, 0, 1 and 2.
    let cases = [
        ("x < 1 ? 5 : 7", [5, 5, 7, 7]),
        ("x <= 1 ? 5 : 7", [5, 5, 5, 7]),
        ("x > 0 ? 5 : x >= 0 ? 6 : 7", [7, 6, 5, 5]),
        ("x > -1 ? x < 1 ? 5 : 6 : 7", [7, 5, 6, 6]),
        ("x == 0 || x > 0 && x != 1 ? 5 : 7", [7, 5, 7, 5]),
        ("!(x ≥ 1) ? 5 : 7 + 1", [5, 5, 8, 8]),
        (
            "2*if x < 0 { 5 } else if x < 2 { x - 1 } else { 7 } + 1",
            [11, -1, 1, 15],
        ),
        ("s = x*x\nif s < 1 { 5 }\nelse { -7 }.abs()", [7, 5, 7, 7]),
        (
            "5 if x < 0 else 6 if not x > 0 or x > 1 else 7",
            [5, 6, 7, 6],
        ),
        ("if x < 1 then 5 else 7", [5, 5, 7, 7]),
        ("np.where((x > -1) & (x < 2), 5, 7)", [7, 5, 5, 7]),
        ("small = x < 1; small ? 5 : 7", [5, 5, 7, 7]),
        ("min(x, 1, 3) + 10*max(x, 0)", [-1, 0, 11, 21]),
        ("clamp(x, 0, 1) + x.clamp(-5, 0)", [-1, 0, 1, 1]),
        ("sign(x) + 10*x.signum()", [-11, 10, 11, 11]),
        ("copysign(-3, x)", [-3, 3, 3, 3]),
        ("x > 0 && 2/x > 1 ? 1/x : 0", [0, 0, 1, 0]),
    ];
    for (text, values) in cases {
        for (x, value) in (-1..).zip(values) {
            assert_value(
                &format!("approximation = '''{text}'''"),
                x.into(),
                value.into(),
            );
        }
    }
    let mistakes = [
        ("x < 1 ? 5", "has no `:`"),
        ("5 if x < 1", "has no `else`"),
        ("if x < 1 { 5 }", "expected `else`"),
        ("x ? 1 : 2", "expected a condition"),
        ("0 < x < 1 ? 1 : 2", "not a number"),
        ("x > 0 & x < 1 ? 1 : 2", "expected a condition"),
        ("(x > 0)*x", "not a number"),
        ("x < 1", "not a number"),
        ("np.max(x, 0)", "reduces an array"),
        ("x % 2", "remainder"),
        (
            "x*(x < 0 ? 1 : 3)/2 + 0.5f*((x < 0 ? 1 : 3)/2)",
            "integers divide",
        ),
    ];
    assert_refused(approximation, mistakes);
}

#[test]
fn a_chebyshev_series_has_the_value_of_the_recurrence() {
    let mut rng = fastrand::Rng::with_seed(3);
    for degree in [0, 1, 2, 17, 50, 1_000] {
        let coefficients: Vec<i32> = (0..=degree).map(|_| rng.i32(-3..4)).collect();
        let t = RBig::ONE / RBig::from(4);
        let (mut sum, mut current, mut before) = (RBig::ZERO, RBig::ONE, t.clone());
        for &coefficient in &coefficients {
            sum += &current * RBig::from(coefficient);
            (current, before) = (RBig::from(2) * &t * &current - before, current);
        }
        let series = format!("basis = 'chebyshev'\ncoefficients = {coefficients:?}");
        let forms = [
            format!("{series}\ninterval = [-4, 4]"),
            format!("{series}\ninterval = [-9, 7]"),
            format!("{series}\nargument = 'x - 3/4'"),
            format!("approximation = 'np.polynomial.chebyshev.chebval(x/4, {coefficients:?})'"),
        ];
        for lines in forms {
            assert_value(&lines, RBig::ONE, sum.clone());
        }
    }
}

#[test]
fn intervals_in_each_form() {
    let two = "-inf to -1, 1 to inf";
    let cases = [
        ("[['-inf', -1], [1, inf]]", two),
        ("['[-∞, -1]', '[1, np.inf]']", two),
        ("'[[-inf, -1], [1, +inf]]'", two),
        ("'(-inf, -1] ∪ [1, inf)'", two),
        ("'-1/8:1'", "(-1)/8 to 1"),
        ("'[0.5, 1)'", "0.5 to 1"),
        ("[0, 'min(1, 2)']", "0 to 1"),
        (
            "'[0.5, 1)'\narithmetic = 'binary32'",
            "0.5 to 0x1.fffffep-1",
        ),
        ("'(0, 3]'\narithmetic = 'binary16'", "0x1p-24 to 3"),
    ];
    for (written, expected) in cases {
        let texts = claim(&format!("interval = {written}"))
            .problem
            .interval_texts();
        let texts: Vec<_> = texts.iter().map(|ends| ends.join(" to ")).collect();
        assert_eq!(texts.join(", "), expected);
    }
}

#[test]
fn bounds_in_each_unit() {
    let cases = [
        ("'0.02%'\nerror = 'relative'", "0.02/100", Unit::Relative),
        ("'9.4 bits'", "2^(-9.4)", Unit::Absolute),
        ("'-38dB'", "10^((-38)/20)", Unit::Absolute),
        (
            "'1/2 ULP'\noutput = 'bf16'",
            "1/2",
            Unit::Ulp(Format::Bfloat16),
        ),
        (
            "1\nerror = 'ulp'\narithmetic = 'f32'",
            "1",
            Unit::Ulp(Format::Binary32),
        ),
        ("'2*ulp'\ndefine.ulp = 3", "2*3", Unit::Absolute),
    ];
    for (lines, magnitude, unit) in cases {
        let claim = claim(&format!("bound = {lines}"));
        assert!(matches!(claim.bound, Some(Bound::Magnitude(it)) if it.to_string() == magnitude));
        assert_eq!(claim.problem.unit, unit);
    }
    let weights = [
        ("'1e-5 + abs(x)/10'", "1e-5 + abs(x)/10"),
        ("'x^3'", "bound = x^3; bound < 0 ? undefined : bound"),
        (
            "'x^2'\nerror = 'relative'",
            "bound = x^2; bound*abs(exp(x))",
        ),
    ];
    for (lines, weight) in weights {
        let claim = claim(&format!("bound = {lines}"));
        assert_eq!(claim.bound, Some(Bound::Magnitude(Expr::integer(1))));
        let Unit::Weighted(program) = claim.problem.unit else {
            panic!("{lines} does not vary");
        };
        assert_eq!(
            program.to_string().replace(['(', ')'], ""),
            weight.replace(['(', ')'], "")
        );
    }
}

#[test]
fn each_operation_of_the_arithmetic_rounds() {
    let cases = [
        (
            "approximation = 'z = x*x; -z + abs(x)'",
            "z = R(x*x); R((-z) + abs(x))",
        ),
        (
            "approximation = 'fma(x, 0.1, 1/3)'",
            "R((x*0x1.99999ap-4) + 0x1.555556p-2)",
        ),
        (
            "approximation = 'sqrt(x^2)*pi'",
            "R(R(sqrt(R(x*x)))*0x1.921fb6p1)",
        ),
        ("approximation = 'x*(1 + 2^-24 + 2^-24)'", "R(x*0x1p0)"),
        ("coefficients = ['1 + 2^-24 + 2^-24']", "0x1.000002p0"),
        ("coefficients = [1, 0, 3]", "R(1 + R(x*R(x*3)))"),
        ("coefficients = [1, 0, 3]\nfma = true", "R((x*R(x*3)) + 1)"),
        (
            "approximation = 'x + 1'\noutput = 'binary16'",
            "binary16(R(x + 1))",
        ),
        ("approximation = 'x'\ninput = 'binary64'", "R(x)"),
        ("approximation = 'bfloat16(x)*(float)x'", "R(bfloat16(x)*x)"),
    ];
    let bare = |text: &str| text.replace("binary32", "R").replace(['(', ')'], "");
    for (lines, code) in cases {
        let claim = claim(&format!("arithmetic = 'binary32'\n{lines}"));
        assert_eq!(bare(&claim.problem.approximation.to_string()), bare(code));
        assert!(claim.problem.input.is_some());
    }
    let half = claim("coefficients = [0.1, 'pi']\nround = 'binary16'");
    assert_eq!(
        half.problem.approximation.to_string(),
        "0x1.998p-4 + x*0x1.92p1"
    );
}

#[test]
fn keys_that_do_not_fit_together_are_refused() {
    let cases = [
        ("input = 'binary32'", "`arithmetic` must name a format"),
        ("fma = true", "`arithmetic` must name a format"),
        ("output = 'binary32'", "nothing is rounded"),
        ("error = 'ulp'", "needs a format"),
        ("bound = '1 ulp'\nerror = 'relative'", "not `ulp`"),
        ("bound = 'x ulp'\noutput = 'f32'", "not supported"),
        ("bound = '1%'", "of the function or of 1"),
        ("bound = '38 dB'", "`-38 dB`"),
        ("bound = '1 + 2 bits'", "parentheses"),
        ("bound = ['-1', '1 ulp']", "the same unit"),
        ("bound = ['-x', 'x']", "must be a constant"),
        ("function = 0\nbound = 'eps'", "second variable"),
        ("interval = ['inf', 0]", "only `-inf` can start"),
        ("interval = [0, '2*inf']", "only `-inf` can start"),
        (
            "interval = [0, inf]\nbasis = 'chebyshev'",
            "one finite interval",
        ),
        (
            "approximation = 'x'\nbasis = 'chebyshev'",
            "applies to a list",
        ),
        (
            "round = 'binary16'\ncoefficients = [1e5]",
            "overflows binary16",
        ),
        ("[define]\narithmetic = 'binary32'", "move it above"),
    ];
    assert_refused(|lines| only(file_with(lines)), cases);
    let with_round_off = [
        ("approximation = 'exp(x)'", "not defined"),
        ("approximation = 'rsqrt(x)'", "not defined"),
        ("approximation = 'muladd(x, x, 1)'", "not defined"),
        ("approximation = 'copysign(1, x - 1)'", "not defined"),
        ("basis = 'chebyshev'", "not defined"),
        ("approximation = '0.5f0*x + 0.1'", "cannot hold it"),
        ("approximation = 'x^3'", "write them out"),
        ("approximation = 'x*x + 1'\nfma = true", "applies to a list"),
        (
            "approximation = '0.5f*x + 0.1'",
            "a type other than binary32",
        ),
        (
            "approximation = '(double)x*x'",
            "a type other than binary32",
        ),
        ("function = 'single(x)'", "only the approximation"),
    ];
    let read = |lines| only(file_with(&format!("arithmetic = 'binary32'\n{lines}")));
    assert_refused(read, with_round_off);
}
