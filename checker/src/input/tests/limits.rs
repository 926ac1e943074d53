//! These run on the test harness's threads, whose stacks are 2 MB.

use super::{approximation, assert_refused, entries, file_with, only};
use crate::input::limits::{CLAIMS, FILE_BYTES, HOL_DEPTH, TOKENS, TOML_TOKENS};
use crate::statement::limits::{DECIMAL_EXPONENT, DEGREE, DEPTH, LITERAL_DIGITS, NODES};

fn nested(opener: &str, inside: &str, count: usize) -> String {
    format!("{}{inside}{}", opener.repeat(count), ")".repeat(count))
}

fn list(count: usize) -> String {
    format!("[{}]", "-1/3, ".repeat(count))
}

fn record(function: &str, bound: &str) -> String {
    format!("<| transc := {function}; poly := [1]; eps := {bound}; iv := [(\"x\", (0, 1))] |>")
}

/// Definitions up to `t{count}`, each of which uses the one before as `form` says.
fn chain(count: usize, form: &str) -> String {
    let link = |index: usize| {
        format!(
            "t{} = '{}'\n",
            index + 1,
            form.replace('t', &format!("t{index}"))
        )
    };
    format!("function = 't{count}'\n[define]\nt0 = 'x'\n")
        + &(0..count).map(link).collect::<String>()
}

#[test]
fn what_is_just_within_the_limits_reads() {
    let formulas = [
        list(DEGREE + 1),
        nested("sin(", "x", DEPTH - 1),
        nested("(", "x", 2 * DEPTH),
        "9".repeat(LITERAL_DIGITS),
        "1e-5000 + 0x1p17000".into(),
    ];
    for formula in formulas {
        approximation(&formula).unwrap();
    }
    only(file_with(&chain(20_000, "t"))).unwrap();
    only(file_with(&chain(NODES / 5, "t*t"))).unwrap();
    let deep = HOL_DEPTH - 2;
    only(record(
        &nested("Fun Sin (", "Cst 1", deep),
        &nested("(", "1", deep),
    ))
    .unwrap();
}

#[test]
fn a_formula_past_a_limit_is_refused() {
    let cases = [
        (list(DEGREE + 2), "degree"),
        (nested("sin(", "x", DEPTH), "nests deeper"),
        ("(".repeat(50_000), "nests deeper"),
        ("-".repeat(50_000) + "x", "nests deeper"),
        ("x^".repeat(DEPTH) + "x", "nests deeper"),
        ("x+".repeat(DEPTH) + "x", "nests deeper"),
        ("x+".repeat(TOKENS), "longer than the limit"),
        ("9".repeat(LITERAL_DIGITS + 1), "digits is past the limit"),
        (
            format!("0.{}1", "0".repeat(LITERAL_DIGITS)),
            "digits is past the limit",
        ),
        (format!("1e{}", DECIMAL_EXPONENT + 1), "exponent"),
        ("1e-99999999999999999999999".into(), "exponent"),
        ("0x1p-17001".into(), "exponent"),
        ("1b17001".into(), "exponent"),
        (
            "t = x;".to_owned() + &"t = t*t;".repeat(NODES / 4 + 9),
            "too large",
        ),
        (
            format!("c = {};", list(DEGREE)) + &"p = evalpoly(x, c);".repeat(5_000),
            "too large",
        ),
    ];
    assert_refused(|text: String| approximation(&text), cases);
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let large_claims = chain(NODES / 5, "t*t") + &"[[claim]]\n".repeat(2_000);
    let cases = [
        (file_with(&chain(NODES / 4 + 9, "t*t")), "too large"),
        (
            file_with(&format!("coefficients = {}", list(DEGREE + 2))),
            "degree",
        ),
        (format!("bound = {}", "[".repeat(100_000)), "nest deeper"),
        (format!("bound = {}", "{a=".repeat(100_000)), "nest deeper"),
        ("define.".repeat(100_000) + "a = 1", "dotted key"),
        ("#".repeat(FILE_BYTES + 1), "larger than the limit"),
        ("a=1\n".repeat(TOML_TOKENS / 4 + 1), "TOML tokens"),
        ("[[claim]]\n".repeat(CLAIMS + 1), "more claims"),
        (file_with(&large_claims), "split it"),
        (record(&"(".repeat(100_000), "1"), "nests deeper"),
        (record("Cst 1", &"inv ".repeat(100_000)), "nests deeper"),
        (record("Cst 1", &"2 pow ".repeat(100_000)), "nests deeper"),
        (
            record(&nested("Poly [1; 1; 1] (", "Var \"x\"", 100), "1"),
            "too large",
        ),
        (
            format!("IV 0 1 POLY {}", "1/3 ".repeat(DEGREE + 2)),
            "degree",
        ),
    ];
    assert_refused(only, cases);
}

#[test]
fn a_table_of_ten_thousand_claims_reads() {
    let row = format!("[[claim]]\ncoefficients = {}\n", list(21));
    let table = entries(file_with("") + &row.repeat(10_000));
    assert_eq!(
        table.iter().filter(|entry| entry.claim.is_ok()).count(),
        10_000
    );
}
