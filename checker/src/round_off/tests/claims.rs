//! Whole claims, of each kind that the search has a way for.

use std::cell::RefCell;

use crate::input::read_one_claim;
use crate::outcome::Outcome;
use crate::outcome::Verdict::{self, Bounded, Error, Proved, Refuted, Undecided};
use crate::round_off::{Goal, cell_bounds, decide};
use crate::statement::Claim;
use crate::trace::Trace;

/// `keys` are further lines of the claim file.
fn claim(format: &str, function: &str, code: &str, interval: &str, keys: &str) -> Claim {
    let text = format!(
        "arithmetic = '{format}'\nfunction = '{function}'\napproximation = '{code}'\n\
         interval = {interval}\n{keys}"
    );
    read_one_claim("claim", &text).unwrap().claim.unwrap()
}

fn ulps(bound: &str) -> String {
    format!("error = 'ulp'\nbound = '{bound}'")
}

#[track_caller]
fn expect(verdict: Verdict, goal: Goal, claim: &Claim) -> Outcome {
    let outcome = decide(claim, goal, &|| false, &|_, _| {});
    assert_eq!(outcome.verdict, verdict, "{outcome:?}");
    outcome
}

#[track_caller]
fn expect_message(verdict: Verdict, claim: &Claim, part: &str) {
    let message = expect(verdict, Goal::Check, claim).message.unwrap();
    assert!(message.contains(part), "{message}");
}

fn figure(text: &Option<String>) -> f64 {
    text.as_ref().unwrap().parse().unwrap()
}

const QUICK: Goal = Goal::Bound { bits: None };
const EVERYWHERE: &str = "['-inf', 'inf']";

fn cubic_exp(bound: &str) -> Claim {
    let code = "1 + x*(1 + x*(0.5 + x*0.1675))";
    claim(
        "binary32",
        "exp(x)",
        code,
        "['0x1p-6', '0x1.04p-6']",
        &ulps(bound),
    )
}

/// The largest error of `cubic_exp`, by hardware.
fn cubic_exp_error() -> f64 {
    let error = |bits| {
        let x = f32::from_bits(bits);
        let computed = 1.0 + x * (1.0 + x * (0.5 + x * 0.1675));
        (f64::from(computed) - f64::from(x).exp()).abs() / f64::from(f32::EPSILON)
    };
    let inputs = 0.015625f32.to_bits()..=(0.015625f32 * 1.015625).to_bits();
    inputs.map(error).fold(0.0, f64::max)
}

#[test]
fn floats_are_run_where_the_analysis_is_too_coarse() {
    let error = cubic_exp_error();
    let quick = expect(Bounded, QUICK, &cubic_exp("1"));
    assert!(error * 1.0001 < figure(&quick.upper) && figure(&quick.upper) < error * 1.05);

    let calls = RefCell::new(Vec::new());
    let above = cubic_exp(&(error * 1.0001).to_string());
    let on_progress = |done, planned| calls.borrow_mut().push((done, planned));
    let proved = decide(&above, Goal::Check, &|| false, &on_progress);
    assert_eq!(proved.verdict, Proved, "{proved:?}");
    assert!(proved.round_off.unwrap().floats_run > 0);
    assert!(
        calls.borrow().len() > 1 && calls.borrow().iter().all(|(done, planned)| done <= planned)
    );

    let refuted = expect(
        Refuted,
        Goal::Check,
        &cubic_exp(&(error * 0.9999).to_string()),
    );
    assert!(refuted.witness.unwrap().starts_with("0x1.0"));
    assert!(
        refuted
            .round_off
            .unwrap()
            .computed
            .unwrap()
            .starts_with("0x1.04")
    );
}

#[test]
fn more_bits_close_the_gap() {
    let code = "1 + x*(1 + x*0.5)";
    let short = claim(
        "binary32",
        "exp(x)",
        code,
        "['0x1p-6', '0x1.002p-6']",
        &ulps("1"),
    );
    let outcome = expect(Bounded, Goal::Bound { bits: Some(45) }, &short);
    let (lower, upper) = (figure(&outcome.lower), figure(&outcome.upper));
    assert!(lower <= upper && upper - lower <= upper * 2f64.powi(-45));
}

#[test]
fn a_bound_of_doubles_in_the_gap_is_undecided_with_both_figures() {
    let cube = |bound| claim("binary64", "x^3", "x*x*x", "['1.2', '1.25']", &ulps(bound));
    expect(Proved, Goal::Check, &cube("1.13"));
    expect(Refuted, Goal::Check, &cube("1.1"));
    expect_message(Undecided, &cube("1.1249"), "; the error reaches 1.12");
    expect_message(Undecided, &cube("1.1249"), "; a bound of 1.12");
}

#[test]
fn the_bound_is_split_and_the_costliest_operation_named() {
    let code = "z = x*x; return 0x1.000cp0 + z*1024;";
    let keys = "error = 'absolute'";
    let claim = claim(
        "binary32",
        "0x1.000cp0 + 1024*x^2 + 2^-13",
        code,
        "['1.5', '1.6']",
        keys,
    );
    let round_off = expect(Bounded, QUICK, &claim).round_off.unwrap();
    assert!((figure(&round_off.approximation) * 8_192.0 - 1.0).abs() < 0.01);
    assert!((figure(&round_off.rounding) * 4_096.0 - 1.0).abs() < 0.02);
    let names: Vec<&str> = round_off
        .costliest
        .iter()
        .map(|(name, _)| &**name)
        .collect();
    assert_eq!(names.len(), 2);
    assert!(names.contains(&"z = binary32(x*x)"), "{names:?}");
}

#[test]
fn exact_code_has_no_error_and_one_rounding_half_an_ulp() {
    let doubled = claim("binary64", "2*x", "x + x", "['1', '1.5']", "");
    assert_eq!(figure(&expect(Bounded, QUICK, &doubled).lower), 0.0);
    let doubled = claim("binary64", "2*x", "2*x", "['1', '2']", "");
    assert_eq!(figure(&expect(Bounded, QUICK, &doubled).upper), 0.0);
    let square = claim(
        "binary64",
        "x^2",
        "x*x",
        "['-1e100', '1e100']",
        &ulps("0.5"),
    );
    expect(Proved, Goal::Check, &square);
}

#[test]
fn compensated_code_gets_its_due() {
    let plain = "h = 0.5*x*x; return (1 - h) + h*h/6;";
    let compensated = "h = 0.5*x*x; w = 1 - h; return w + (((1 - w) - h) + h*h/6);";
    let upper = |code| {
        let claim = claim(
            "binary64",
            "1 - x^2/2 + x^4/24",
            code,
            "['0.1', '0.2']",
            &ulps("1"),
        );
        figure(&expect(Bounded, QUICK, &claim).upper)
    };
    assert!(upper(plain) > 1.0 && upper(compensated) < 0.53);
}

#[test]
fn zeros_roots_branches_and_tails_are_covered() {
    let sine = "return abs(x) < 0x1p-26 ? x : x + x*x*x*(-1.0/6 + x*x*0.008333333);";
    let cosine = "z = x*x; return 0.5 + z*(-1.0/24 + z/720);";
    let arc = "z = (1 - x)*0.5; s = sqrt(z); return 2*fma(s*z, 0.1670, s);";
    let switch = "z = x*x; return z < 1e-3 ? 1 + x + z/2 : 1 + x + z/2 + z*x/6;";
    let clamped = "z = x*x; return x < -3 ? -1 : x > 3 ? 1 : x*(27 + z)/(27 + 9*z);";
    let relative = |bound| format!("error = 'relative'\nbound = '{bound}'");
    let cases = [
        ("binary64", "sin(x)", sine, "['-0.01', '0.01']", ulps("1.7")),
        (
            "binary64",
            "(1 - cos(x))/x^2",
            cosine,
            "['0', '0.01']",
            ulps("1"),
        ),
        ("binary32", "acos(x)", arc, "['0.99', '1']", ulps("9")),
        (
            "binary32",
            "log(x)",
            "t = x - 1; t - t*t/2",
            "['0.999', '1.001']",
            relative("4e-7"),
        ),
        (
            "binary64",
            "exp(x)",
            switch,
            "['-0.1', '0.1']",
            relative("6e-6"),
        ),
        (
            "binary32",
            "tanh(x)",
            clamped,
            EVERYWHERE,
            "bound = '0.024'".into(),
        ),
        ("binary32", "exp(x)", "0", "['-inf', '-104']", ulps("0.5")),
        (
            "binary32",
            "atan(x)",
            "1.5707964 - 1/x",
            "['1000', 'inf']",
            ulps("1"),
        ),
        (
            "binary64",
            "sqrt(x)",
            "sqrt(x)",
            "['0', 'inf']",
            ulps("0.501"),
        ),
        (
            "binary32",
            "x",
            "x*x/x",
            "['0x1p-80', '0x1p-60']",
            relative("1.05"),
        ),
        (
            "bfloat16",
            "log(x)",
            "t = x - 1; t*(1 + t*(-0.5 + t*0.3))",
            "['0.75', '1.5']",
            ulps("4.08"),
        ),
        (
            "binary32",
            "sin(x)",
            "x - x*x*x/6",
            "['-0.1', '0.1']",
            "bound = '1e-6*abs(x)'".into(),
        ),
    ];
    for (format, function, code, interval, keys) in cases {
        expect(
            Proved,
            Goal::Check,
            &claim(format, function, code, interval, &keys),
        );
    }
}

#[test]
fn a_signed_range_holds_on_several_intervals() {
    let (code, intervals) = (
        "1 + x*(1 + x*(0.5 + x/6))",
        "[['-0.1', '-0.05'], ['0.01', '0.1']]",
    );
    let within = |range| {
        claim(
            "binary32",
            "exp(x)",
            code,
            intervals,
            &format!("error = 'ulp'\nbound = {range}"),
        )
    };
    expect(Proved, Goal::Check, &within("['-70', '0.6']"));
    expect(Refuted, Goal::Check, &within("['-70', '0.3']"));
    expect(Refuted, Goal::Check, &within("['-68', '0.6']"));
}

#[test]
fn code_without_a_result_refutes_every_bound() {
    let cases = [
        (
            "x*x",
            "['1', '0x1p64']",
            "at x = 0x1p64, `binary32(x*x)` overflows",
        ),
        (
            "1/(x - 1.25)",
            "['1', '2']",
            "at x = 0x1.4p0, `1/binary32(x - 1.25)` divides by zero",
        ),
        ("sqrt(x)", "['-0x1p-149', '1']", "is a NaN"),
    ];
    for (code, interval, message) in cases {
        let claim = claim("binary32", "x", code, interval, "bound = '1e60'");
        expect_message(Refuted, &claim, message);
        expect(Error, QUICK, &claim);
    }
}

#[test]
fn an_exception_is_named_and_never_hides_a_wrong_result() {
    let sinc = |code| claim("binary32", "sin(x)/x", code, "['0', '0.01']", &ulps("3"));
    expect_message(Proved, &sinc("1 - x*x/6"), "an exception of x = 0");
    expect_message(
        Undecided,
        &sinc("x == 0 ? 5 : 1 - x*x/6"),
        "whose limit breaks the bound",
    );
}

#[test]
fn a_claim_without_meaning_is_an_error() {
    let cases = [
        (
            "x",
            "['1.00000001', '1.00000002']",
            "",
            "no binary32 number lies between",
        ),
        ("x", "['2', '1']", "", "reversed"),
        (
            "log(x)",
            "['0', '1']",
            "",
            "the function is undefined at x = 0",
        ),
        (
            "1/x",
            "['0', '0']",
            "",
            "the function is undefined at x = 0",
        ),
        ("x - 1", "['1', '1']", "error = 'relative'", "unbounded"),
    ];
    for (function, interval, keys, message) in cases {
        let keys = format!("bound = '1e60'\n{keys}");
        expect_message(
            Error,
            &claim("binary32", function, "x", interval, &keys),
            message,
        );
    }
}

#[test]
fn the_caller_can_stop_the_search() {
    let outcome = decide(&cubic_exp("1"), Goal::Check, &|| true, &|_, _| {});
    assert_eq!(outcome.verdict, Undecided);
}

#[test]
fn the_cells_of_a_trace_reach_its_bound() {
    let outcome = expect(Bounded, QUICK, &cubic_exp("1"));
    let evidence = outcome.evidence.as_ref().unwrap();
    let trace = Trace::of_replayed(&evidence.bytes, &evidence.theorem);
    let heights = cell_bounds(&trace)
        .into_iter()
        .filter_map(|(.., error)| error);
    let highest = heights
        .map(|error| error.magnitude().upper_fraction())
        .max()
        .unwrap();
    assert!((highest.to_f64().value() / figure(&outcome.upper) - 1.0).abs() < 1e-5);
}
