//! Programs, branches, tails and units get the right verdict, and each supremum its right value.

use serde_json::Value;

use crate::desk::{Desk, assert_mentions};

/// A claim is written `function | approximation | interval`, and then any more lines of a claim file.
/// Gives the row, and the format of the trace if there is one.
fn decide(command: &str, claim: &str, bound: &str) -> (Value, Option<u8>) {
    let parts: Vec<&str> = claim.split(" | ").collect();
    let (desk, more) = (Desk::new(), parts[3..].join("\n"));
    let interval = match parts[2].starts_with("[[") {
        true => parts[2].into(),
        false => format!("'{}'", parts[2]),
    };
    let (f, p) = (parts[0], parts[1]);
    desk.write("c.toml", format!("function = '{f}'\napproximation = '{p}'\ninterval = {interval}\nbound = '{bound}'\n{more}"));
    let row = desk
        .run(&format!("{command} --json c.toml"))
        .json_rows()
        .remove(0);
    (row, desk.has("c.trace").then(|| desk.read("c.trace")[8]))
}

#[track_caller]
fn check(claim: &str, bound: &str, verdict: &str) -> Value {
    let (row, _) = decide("check", claim, bound);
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

#[track_caller]
fn supremum_is(claim: &str, supremum: f64) {
    check(claim, &format!("{supremum:e}*(1 + 2^-30)"), "proved");
    check(claim, &format!("{supremum:e}*(1 - 2^-30)"), "refuted");
    let (row, _) = decide("bound", claim, "1");
    assert_eq!(row["verdict"], "bounded", "{claim}: {row}");
    for end in ["lower", "upper"] {
        let found: f64 = row[end].as_str().unwrap().parse().unwrap();
        assert!((found / supremum - 1.0).abs() < 1e-9, "{claim}: {row}");
    }
}

#[test]
fn a_boundary_belongs_to_the_branch_that_is_written() {
    check("0 | x < 1 ? 0 : 1 | [0, 1]", "1/2", "refuted");
    check("0 | x <= 1 ? 0 : 1 | [0, 1]", "1/2", "proved");
    check("0 | x < 0.1 ? 1 : 0 | [0.1, 1]", "1/2", "proved");
    let lone = check("0 | x == 1/3 ? 1 : 0 | [0, 1]", "1/2", "refuted");
    assert_eq!(lone["witness"], "1/3");
    check(
        "sign(x) | x > 0 ? 1 : (x < 0 ? -1 : 0) | [-1, 2]",
        "0",
        "proved",
    );
    check("sign(x) | x >= 0 ? 1 : -1 | [-1, 2]", "1/2", "refuted");
}

#[test]
fn a_supremum_at_a_jump_is_found_from_its_open_side() {
    supremum_is("0 | x < 0.3 ? x : 0 | [0, 1]", 0.3);
    supremum_is("0 | x > 0.7 ? 1 - x : 0 | [0, 1]", 0.3);
    supremum_is("0 | x*x < 2 ? x : 0 | [0, 2]", 2f64.sqrt());
    supremum_is("0 | min(x, cos(x)) | [0, 1]", 0.739_085_133_215_160_7);
    supremum_is("x < 0.3 ? 5 : x | x < 0.3 ? 5.25 : x | [0, 1]", 0.25);
}

#[test]
fn only_the_branch_that_is_taken_has_to_be_defined() {
    supremum_is("0 | x == 0 ? 1 : sin(x)/x | [-1, 2]", 1.0);
    supremum_is("0 | x < 0 ? sqrt(-x) : log1p(x) | [-4, 1]", 2.0);
    check_says(
        "0 | x < 0.5 ? 0 : sqrt(x - 1) | [0, 2]",
        "9",
        "error",
        "undefined",
    );
    check_says(
        "0 | x == 0.5 ? 1/(x - 0.5) : 0 | [0, 2]",
        "9",
        "error",
        "divides by zero",
    );
}

#[test]
fn several_intervals_leave_out_what_lies_between() {
    supremum_is("1/x | 0 | [['-1', '-1/4'], ['1/2', '1']]", 4.0);
    supremum_is("x^2 | 0 | [['0', '1'], ['3', '3']]", 9.0);
    supremum_is("1/x | 0 | [['-inf', '-2'], ['1/3', 'inf']]", 3.0);
}

#[test]
fn tails_reach_to_the_largest_float_and_to_infinity() {
    for end in ["65504", "1e308", "inf"] {
        supremum_is(
            &format!("tanh(x) | 1 | [5, {end}]"),
            2.0 / (10f64.exp() + 1.0),
        );
        supremum_is(&format!("erf(x) | 1 | [0, {end}]"), 1.0);
        supremum_is(
            &format!("log1p(exp(x)) | max(x, 0) | [-{end}, {end}]"),
            2f64.ln(),
        );
        supremum_is(&format!("x*exp(-x) | 0 | [0, {end}]"), (-1f64).exp());
    }
    supremum_is("atan(x) | 0 | [-inf, inf]", std::f64::consts::FRAC_PI_2);
    supremum_is("x/sqrt(1 + x^2) | 0 | [0, inf]", 1.0);
    supremum_is("1/sqrt(x) | 0 | [4, inf]", 0.5);
}

#[test]
fn an_error_that_grows_without_bound_is_refuted_or_said_to() {
    check("x | x + x/1e9 | [0, inf]", "1", "refuted");
    check("log(x) | 0 | [1, inf]", "100", "refuted");
    let (row, _) = decide("bound", "x | 0 | [-inf, 0]", "1");
    assert_eq!(row["verdict"], "undecided");
    assert_mentions(row["message"].as_str().unwrap(), "as x goes to -inf");
}

#[test]
fn a_relative_error_is_found_where_f_is_exponentially_small_or_large() {
    supremum_is(
        "exp(-x^2) | exp(-x^2)*(1 + 1/x) | [4, 1e6] | error = 'relative'",
        0.25,
    );
    supremum_is(
        "sinh(x) | exp(x)/2 | [1, inf] | error = 'relative'",
        1.0 / (2f64.exp() - 1.0),
    );
    let asymptote = "erfc(x) | exp(-x^2)/(x*sqrt(pi)) | [10, inf] | error = 'relative'";
    check(asymptote, "1/200", "proved");
    check(asymptote, "1/205", "refuted");
}

#[test]
fn an_ulp_is_that_of_the_exact_function() {
    let in_ulps = |claim: &str| format!("{claim} | error = 'ulp' | output = 'binary16'");
    supremum_is(&in_ulps("x | x + 2^-10 | [1, 3]"), 1.0);
    supremum_is(&in_ulps("x | x + 2^-10 | [0.99, 3]"), 2.0);
    supremum_is(&in_ulps("x | x + 2^-24 | [-1, 1]"), 1.0);
    supremum_is(&in_ulps("exp(x) | exp(x)*(1 + 2^-11) | [0, 3]"), 1.0);
    supremum_is(
        &in_ulps("sin(x) | sin(x)*(1 + x/2048) | [0, pi/6]"),
        std::f64::consts::FRAC_PI_6,
    );
}

#[test]
fn a_bound_may_vary_and_touch_zero() {
    check("sin(x) | x | [-1, 1]", "abs(x)^3/5.99", "proved");
    check("sin(x) | x | [-1, 1]", "abs(x)^3/6.01", "refuted");
    check("sin(x) | x | [0, 1]", "x^4", "refuted");
    check("x | x + 1e-9 | [0, 1]", "x", "refuted");
    check_says("x | x | [-1, 1]", "x", "error", "the bound is negative");
}

#[test]
fn sinpi_has_exact_zeros() {
    supremum_is(
        "sinpi(x) | 4*x*(1 - x) | [0, 1] | error = 'relative'",
        4.0 / std::f64::consts::PI - 1.0,
    );
    check(
        "cosd(x) | (90 - x)/90 | [0, 90] | error = 'relative'",
        "0.37",
        "proved",
    );
}

#[test]
fn named_values_are_computed_once() {
    let steps: String = (0..40)
        .map(|k| format!("y{} = (y{k} + x/y{k})/2; ", k + 1))
        .collect();
    check(
        &format!("sqrt(x) | y0 = x; {steps}y40 | [1, 2]"),
        "1e-12",
        "proved",
    );
}

#[test]
fn a_number_may_have_twelve_thousand_digits() {
    let third = format!("0.{}", "3".repeat(11_900));
    supremum_is(&format!("x | {third}*x | [0, 3]"), 2.0);
}

#[test]
fn format_1_is_written_wherever_it_serves_as_well() {
    let format = |claim| decide("check", claim, "1").1;
    assert_eq!(
        format("sin(x) | s = x*x; x - x*s/6 + x*s*s/120 | [0, 1]"),
        Some(1)
    );
    assert_eq!(format("sinpi(x) | pi*x | [0, 1/4]"), Some(1));
    assert_eq!(format("tanh(x) | 1 | [1, 20]"), Some(1));
    assert_eq!(format("tanh(x) | 1 | [1, 1e30]"), Some(2));
    assert_eq!(format("abs(x) | max(x, -x) | [-1, 1]"), Some(2));
}

#[test]
fn an_exact_error_is_refuted_however_narrowly_it_fails() {
    check("x | 1 + 0x1p-1080 | [0, 1]", "1", "refuted");
}

#[test]
fn a_branch_at_a_point_where_f_is_undefined_gets_a_remark() {
    let wrong_at_zero = "x == 0 ? 5 : 1 - x^2/6 | [-0.1, 0.1]";
    let unchecked = format!("sin(x)/x | {wrong_at_zero}");
    check_says(&unchecked, "1e-3", "proved", "is not checked");
    let completed = format!("x == 0 ? 1 : sin(x)/x | {wrong_at_zero}");
    check(&completed, "1e-3", "refuted");
}

#[test]
fn a_long_polynomial_with_a_tiny_error_is_bounded() {
    let horner = |inner: String, k: u32| format!("1 + x/{k}*({inner})");
    let taylor = (1..=200).rev().fold("1".into(), horner);
    let (row, format) = decide("bound", &format!("exp(x) | {taylor} | [-1/2, 1/2]"), "1");
    assert_mentions(row["upper"].as_str().unwrap(), "1.9677162");
    assert_eq!(format, Some(1));
}
