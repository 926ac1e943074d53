//! Each kind of claim gets the right verdict, and each maximum error its right value.

use serde_json::Value;

use crate::desk::{Desk, assert_mentions};
use crate::programs::{pappus, replay, run};

/// A claim is written `function | approximation | interval`, and `| relative` if it is.
fn decide(command: &[&str], claim: &str) -> Value {
    let parts: Vec<&str> = claim.split(" | ").collect();
    let mut call = pappus();
    call.args(command)
        .args(["--json", "-f", parts[0], "-p", parts[1], "-i", parts[2]]);
    run(call.args(parts.get(3).map(|_| "--relative")))
        .json_rows()
        .remove(0)
}

#[track_caller]
fn check(claim: &str, bound: &str, verdict: &str) -> Value {
    let row = decide(&["check", "-b", bound], claim);
    assert_eq!(row["verdict"], verdict, "{claim} within {bound}: {row}");
    row
}

#[track_caller]
fn check_says(claim: &str, bound: &str, verdict: &str, words: &str) {
    assert_mentions(
        check(claim, bound, verdict)["message"].as_str().unwrap(),
        words,
    );
}

/// The maximum error is this constant: `bound` finds it, and `check` tells it from its neighbours.
#[track_caller]
fn maximum_is(claim: &str, maximum: &str) {
    check(claim, &format!("({maximum})*(1 + 2^-40)"), "proved");
    check(claim, &format!("({maximum})*(1 - 2^-40)"), "refuted");
    let row = decide(&["bound", "--bits", "44"], claim);
    assert_eq!(row["verdict"], "bounded", "{claim}: {row}");
    for (end, range) in [("lower", "[-2^-43, 2^-900]"), ("upper", "[-2^-900, 2^-43]")] {
        let end = row[end].as_str().unwrap();
        check(
            &format!("{maximum} | {end} | [0, 0] | relative"),
            range,
            "proved",
        );
    }
}

#[test]
fn interior_and_end_point_maxima() {
    maximum_is(
        "exp(x) | 1 + x + x^2/2 | [0, 1/8]",
        "exp(1/8) - 1 - 1/8 - 1/128",
    );
    maximum_is("sin(x) | x/2 | [0, 2]", "sqrt(3)/2 - pi/6");
    maximum_is(
        "log(x) | (x - 1)*log(2) | [1, 2]",
        "log(2) - 1 - log(log(2))",
    );
    maximum_is("atan(x) | x/2 | [-2, 2]", "pi/4 - 1/2");
    maximum_is("tan(x) | 2*x | [-1.1, 1.1]", "pi/2 - 1");
    maximum_is("exp(sin(x - 1)) | 0 | [0, 5]", "exp(1)");
    maximum_is("x/(1 + x^2) | 0 | [-50, 70]", "1/2");
}

#[test]
fn every_function_has_its_value() {
    for (function, at, value) in [
        ("expm1", "log(3)", "2"),
        ("exp2", "3", "8"),
        ("exp10", "2", "100"),
        ("log1p", "2", "log(3)"),
        ("log2", "8", "3"),
        ("log10", "100", "2"),
        ("cbrt", "27", "3"),
        ("asin", "1/2", "pi/6"),
        ("sinh", "log(2)", "3/4"),
        ("cosh", "log(2)", "5/4"),
        ("tanh", "log(2)", "3/5"),
        ("asinh", "3/4", "log(2)"),
        ("atanh", "3/5", "log(2)"),
        ("erf", "1", "0.842700792949714869341220635"),
    ] {
        maximum_is(&format!("{function}(x) | 0 | [0.4, {at}]"), value);
    }
    maximum_is("acos(x) | 0 | [1/2, 1]", "pi/3");
    maximum_is("acosh(x) | 0 | [1, 5/4]", "log(2)");
    maximum_is(
        "erfc(x) | 0 | [20, 21]",
        "5.39586561160790092893499916e-176",
    );
    maximum_is("x^2.5 + 2^x | 0 | [0, 4]", "48");
}

#[test]
fn degenerate_error_polynomials() {
    maximum_is("x + 1/3 | x | [-5, 5]", "1/3");
    maximum_is("0 | (x - 1/4)^3 | [0, 1]", "27/64");
    maximum_is("0 | 1 - (x - 1/3)^4 | [0, 1]", "1");
    maximum_is("0 | 2 - x^2 | [0, 1]", "2");
    check(
        "0 | 1 - (x - 1/7)^2*(x - 1/7 - 2^-70)^2 | [0, 1]",
        "1 + 2^-120",
        "proved",
    );
}

#[test]
fn removable_singularities() {
    maximum_is("sin(x)/x | 0 | [-1, 2]", "1");
    maximum_is("(asin(x) - x)/x^3 | 1/6 | [0, 1/2]", "4*pi/3 - 25/6");
    maximum_is("1/x - 1/(exp(x) - 1) | 0 | [0, 1]", "1/2");
    maximum_is(
        "(cos(x) - 1 + x^2/2 - x^4/24)/x^6 | 0 | [-0.3, 0.7]",
        "1/720",
    );
    maximum_is("log(3*x)/(3*x - 1) | 0 | [1/4, 1]", "4*log(4/3)");
    maximum_is("(sqrt(x) - 2)/(x - 4) | 0 | [1, 9]", "1/3");
    maximum_is(
        "sin(x - 0x1.921fb54442d18p0)/(x - 0x1.921fb54442d18p0) | 0 | [1, 2]",
        "1",
    );
    maximum_is("sin(x)/x + sin(x - 1)/(x - 1) | 0 | [-1, 2]", "4*sin(1/2)");
    maximum_is("abs(x)/x | 0 | [-1, 1]", "1");
}

#[test]
fn relative_error_at_zeros_of_the_function() {
    maximum_is("sin(x) | x | [-pi/6, 0.1] | relative", "pi/3 - 1");
    maximum_is("log(x) | x - 1 | [1/2, 2] | relative", "1/log(2) - 1");
    maximum_is("1 - cos(x) | x^2/2 | [-1/4, pi/3] | relative", "pi^2/9 - 1");
    maximum_is("tan(x) | x | [2^-1022, pi/4] | relative", "1 - pi/4");
    check_says(
        "sin(x) | x + 2^-150 | [-0.1, 0.1] | relative",
        "1",
        "refuted",
        "unbounded",
    );
    check_says(
        "cos(x) | double(pi/2) - x | [1, 2] | relative",
        "1",
        "refuted",
        "unbounded",
    );
    let row = decide(&["bound"], "x^2 | x | [0, 1] | relative");
    assert_eq!(row["verdict"], "error");
    assert_mentions(row["message"].as_str().unwrap(), "unbounded");
}

#[test]
fn edges_of_domains_and_kinks() {
    maximum_is("sqrt(x) | x | [0, 1]", "1/4");
    maximum_is("asin(x) | x | [-1, 1]", "pi/2 - 1");
    maximum_is("sqrt(x - 0.1) | 1 | [0.1, 2]", "1");
    maximum_is("sqrt(x - x^2) | 0 | [0, 1]", "1/2");
    maximum_is("sqrt(1 - x^2/9) | 1 | [-3, 3]", "1");
    maximum_is("sqrt(sin(x)) | 0 | [0, 3]", "1");
    maximum_is("sqrt(1 - cos(x)) | 0 | [-1, pi/2]", "1");
    maximum_is("abs(x - 1/3) | 1 | [0, 1]", "1");
    maximum_is("abs(sin(x)) | 1 | [3, 4]", "1");
    maximum_is("cos(sqrt(x)) | 1 - x/2 | [0, 0.6]", "cos(sqrt(0.6)) - 0.7");
    maximum_is("sqrt(x)*(sin(x)/x) | 0 | [0, 0.6]", "sin(0.6)/sqrt(0.6)");
    maximum_is("cbrt(x) | x | [-1, 1]", "2/sqrt(27)");
}

#[test]
fn relative_errors_far_above_one() {
    maximum_is("exp(-x) | 1 + x | [0, 40] | relative", "41*exp(40) - 1");
    maximum_is("sqrt(x) | 1 | [1e-20, 1] | relative", "1e10 - 1");
}

#[test]
fn square_roots_in_a_zero_over_zero() {
    maximum_is("sin(sqrt(x))/sqrt(x) | 0 | [0, 2]", "1");
    maximum_is("(sqrt(x) - sin(sqrt(x)))/x^1.5 | 0 | [2^-1022, 0.6]", "1/6");
    maximum_is("(tan(sqrt(3*x))/sqrt(3*x) - 1)/x | 2 | [0, 0.1]", "1");
    maximum_is(
        "(1/sqrt(-x) - 1/tan(sqrt(-x)))/sqrt(-x) | 1 | [-pi/4, 0]",
        "2/3",
    );
    maximum_is("acos(x)/sqrt(1 - x) | 2 | [0, 1]", "2 - sqrt(2)");
    maximum_is("acos(x) | sqrt(2 - 2*x) | [1/2, 1] | relative", "1 - 3/pi");
    maximum_is(
        "acosh(1 + x) | sqrt(x) | [0, 1] | relative",
        "1 - sqrt(1/2)",
    );
    maximum_is("sqrt(sqrt(x)) | 1 | [0, 1]", "1");
    check("sqrt(x + abs(x)) | 0 | [-1, 2]", "2.5", "proved");
}

#[test]
fn narrow_wide_and_far_intervals() {
    maximum_is("sqrt(1 - x) | 1 | [1, 1]", "1");
    maximum_is("sin(x) | 0 | [pi/6, pi/6]", "1/2");
    maximum_is("x | pi | [pi, pi + 2^-300]", "2^-300");
    maximum_is("sin(x - 10^30) | 0 | [10^30, 10^30 + 2]", "1");
    maximum_is("cos(x) | 0 | [1, 10^6]", "1");
    maximum_is("x*log(x) | 0 | [1e-300, 1]", "exp(-1)");
    maximum_is("log(x) | 0 | [1e-300, 1e100]", "300*log(10)");
    maximum_is(
        "exp(x) | exp(5000) | [5000, 5001] | relative",
        "1 - exp(-1)",
    );
    maximum_is("x/4 + exp(-(10^9*(x - 0.3137))^2) | x/4 | [0, 1]", "1");
    maximum_is("exp(-(10^9*(x - 0.7321))^2) | 0 | [0, 1]", "1");
}

#[test]
fn margins_of_hundreds_of_bits() {
    for (claim, maximum) in [
        ("sin(x) | x/2 | [0, 2]", "sqrt(3)/2 - pi/6"),
        ("x | 0 | [0, log(2)]", "log(2)"),
    ] {
        check(claim, &format!("{maximum} + 2^-250"), "proved");
        check(claim, &format!("{maximum} - 2^-250"), "refuted");
    }
}

#[test]
fn a_thousand_bits_of_an_interior_maximum() {
    let row = decide(&["bound", "--bits", "1000"], "sin(x) | x/2 | [0, 2]");
    for (end, range) in [
        ("lower", "[-2^-1000, 2^-1200]"),
        ("upper", "[-2^-1200, 2^-1000]"),
    ] {
        let end = row[end].as_str().unwrap();
        check(
            &format!("sqrt(3)/2 - pi/6 | {end} | [0, 0] | relative"),
            range,
            "proved",
        );
    }
}

#[test]
fn a_polynomial_with_many_waves() {
    // Doubling an angle six times gives the Chebyshev polynomial of degree 64.
    let chebyshev = (0..6).fold("x".to_string(), |inner, _| format!("(2*{inner}^2 - 1)"));
    maximum_is(&format!("x/1000 | {chebyshev} | [-1, 1]"), "1.001");
}

#[test]
fn signed_ranges_and_rounded_constants() {
    let claim = "exp(x) | 1 + x + x^2/2 | [-1/8, 1/8]";
    check(claim, "[-3.36e-4, 3.16e-4]", "proved");
    check(claim, "[-3.36e-4, 3.15e-4]", "refuted");
    check_says(claim, "[-3.16e-4, 3.36e-4]", "refuted", "a bound of [-3.3");
    maximum_is("0.1 | double(0.1) | [0, 1]", "0x1.999999999999ap-4 - 0.1");
    maximum_is("pi | single(pi) | [0, 1]", "0x1.921fb6p1 - pi");
}

#[test]
fn an_undefined_function_is_named_with_the_place() {
    for (claim, words) in [
        ("0*log(x) | 0 | [0, 1]", "`log(x)` is undefined at x = 0"),
        (
            "1 | 1/(x - 1/7) | [0, 1]",
            "`1/(x - 1/7)` is undefined at x = 1/7",
        ),
        ("tan(x) | 0 | [4, 5]", "pole at about x = 4.712388"),
        (
            "1/sqrt(x) | 0 | [0, 1]",
            "`1/sqrt(x)` is undefined at x = 0",
        ),
        ("1/(x - 0.3)^2 | 0 | [0, 1]", "undefined at x = 0.3"),
        (
            "sqrt((x - 0.6)^2 - 1e-20) | 0 | [0, 1]",
            "is undefined at x = 0.6",
        ),
        ("x^0.5 | 0 | [-1, 1]", "`x^0.5` is undefined at x = -"),
        ("asin(x) | 0 | [0, 1 + 2^-200]", "`asin(x)` is undefined"),
        ("x | 0 | [1, 1/2]", "reversed"),
    ] {
        // The bound is false too, and that must not hide the graver fault.
        check_says(claim, "1e-9", "error", words);
    }
    // Too large is not undefined: such a function has no enclosure, but one point refutes a bound.
    let huge = "exp(10^30*x) | 0 | [0, 1]";
    assert_mentions(
        decide(&["bound"], huge)["message"].as_str().unwrap(),
        "limit on magnitudes",
    );
    check(huge, "1e-9", "refuted");
    check_says("x | 0 | [0, 1]", "-1", "error", "negative");
    check_says("x | 0 | [0, 1]", "10^10^10", "error", "limit on magnitudes");
}

#[test]
fn a_pole_at_an_irrational_end_is_named() {
    check("tan(x) | 0 | [0, pi/2]", "1e6", "refuted");
    check_says(
        "sqrt(2 - x^2) | 0 | [0, sqrt(2)]",
        "2",
        "undecided",
        "`sqrt(2 - x^2)` cannot be shown to be defined at the end",
    );
}

#[test]
fn errors_too_large_or_small_for_exact_fractions() {
    for scale in ["1e4000", "1e-4000"] {
        let row = decide(&["bound"], &format!("{scale}*sin(x) | 0 | [0, 2]"));
        assert_eq!(row["verdict"], "bounded", "{row}");
        assert!(
            row["upper"].as_str().unwrap().starts_with("1.00000000"),
            "{row}"
        );
    }
}

#[test]
fn a_bound_met_exactly_stays_undecided() {
    check_says(
        "cos(x) | 0 | [-1, 1]",
        "1",
        "undecided",
        "agree to 1000 bits",
    );
    check_says(
        "sin(x) | 0 | [1, 2]",
        "1",
        "undecided",
        "agree to 1000 bits",
    );
    check("x - 4*x^2 | 0 | [0, 1/2]", "1/16", "refuted");
}

#[test]
fn an_error_of_exactly_zero_is_said_to_be_so() {
    let claim = "(x + 1/3)^2 | 1/9 + x*(2/3 + x) | [-3, 3]";
    check(claim, "0", "proved");
    let row = decide(&["bound"], claim);
    assert_eq!([&row["verdict"], &row["upper"]], ["bounded", "0"]);
    assert_mentions(row["message"].as_str().unwrap(), "exactly zero");
    let identity = "sin(2*x) | 2*sin(x)*cos(x) | [-3, 3]";
    check(identity, "2^-100", "proved");
    assert_mentions(
        decide(&["bound"], identity)["message"].as_str().unwrap(),
        "exactly zero",
    );
}

#[test]
fn the_theorem_names_a_limit_point_and_keeps_the_users_spelling() {
    let desk = Desk::new();
    desk.write("a.toml", "function = 'log1p(x)/x'\napproximation = '1 - 0x1.0p-1*x'\ninterval = ['-0.010', '1/64']\nbound = '2^-13.5'\n");
    desk.expect(0, "check a.toml");
    let replayed = run(replay().arg(desk.path("a.trace")));
    assert_eq!(replayed.code, 0);
    let theorem = "f(x) = log1p(x)/x\np(x) = 1 - 0x1.0p-1*x\ne(x) = p(x) - f(x)\n\
                   proved: |e(x)| <= 2^(-13.5) for all x in [-0.010, 1/64]\nat x = 0, e(x) may be undefined";
    assert_mentions(&replayed.stdout, theorem);
}

#[test]
fn the_piece_with_an_interior_maximum_goes_through_sturm() {
    let desk = Desk::new();
    desk.write(
        "a.toml",
        "function = 'sin(x)'\napproximation = 'x/2'\ninterval = [0, 2]\nbound = 100\n",
    );
    desk.expect(0, "check a.toml");
    let pieces = &desk.rows(0, "show a.trace")[0]["pieces"];
    let zeros = |piece: &Value| piece["sturm"]["zeros"].as_array().map_or(0, Vec::len);
    assert_eq!(
        pieces.as_array().unwrap().iter().map(zeros).sum::<usize>(),
        1
    );
}
