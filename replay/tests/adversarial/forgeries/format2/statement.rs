//! Several and unbounded intervals, their witnesses and their covers (T1 to T5).

use super::*;

const OUTSIDE: &str = "the witness is outside the interval";
const TWO: [[&str; 2]; 2] = [["0", "1"], ["2", "3"]];

/// Refutes |x| <= -1 by this point.
fn refutation(intervals: &[[&str; 2]], point: &str) -> Trace2 {
    let witness = witness2(point, Some(["0", "1e9"]));
    statement2(
        "abs(x)",
        intervals,
        Verdict2::Refuted(magnitude("-1"), witness),
    )
}

/// Says that p is 0 on both intervals.
fn covered(p: &str, covers: &[&[[&str; 2]]]) -> Trace2 {
    let cover = |ends: &&[[&str; 2]]| {
        ends.iter()
            .map(|&ends| piece2(SEPARATE, ends, "0", "0"))
            .collect()
    };
    statement2(
        p,
        &TWO,
        Verdict2::Proved(magnitude("0"), covers.iter().map(cover).collect()),
    )
}

#[test]
fn each_interval_is_defined_and_in_order() {
    refused(
        "no-interval",
        statement2("5", &[], Verdict2::Proved(magnitude("0"), vec![])),
        NO_POINT,
    );
    for (name, honest, forged, reason) in [
        ("reversed", ["pi", "pi"], ["3", "2"], REVERSED),
        (
            "start-undefined",
            ["log(2)", "inf"],
            ["log(-2)", "inf"],
            DOMAIN,
        ),
        ("end-undefined", ["-inf", "1/2"], ["-inf", "1/0"], UNDEFINED),
        (
            "unread",
            ["-inf", "inf"],
            ["undefined", "undefined"],
            UNREADABLE,
        ),
    ] {
        accepted(
            &format!("second-{name}"),
            refutation(&[TWO[0], honest], "1"),
        );
        refused(
            &format!("second-{name}"),
            refutation(&[TWO[0], forged], "1"),
            reason,
        );
    }
}

#[test]
fn the_witness_lies_in_one_interval() {
    let tails = [["-inf", "-1"], ["1", "inf"]];
    for (name, intervals, inside, outside) in [
        ("between", &TWO[..], "2", "1.5"),
        ("beyond", &TWO, "0", "4"),
        ("between-tails", &tails, "-1e6", "0"),
        ("before-a-tail", &tails[1..], "1e6", "0.5"),
        ("after-a-tail", &tails[..1], "-1", "-0.5"),
    ] {
        accepted(&format!("witness-{name}"), refutation(intervals, inside));
        refused(
            &format!("witness-{name}"),
            refutation(intervals, outside),
            OUTSIDE,
        );
    }
}

#[test]
fn the_witness_of_code_is_a_float() {
    let at = |point| refutation(&[["-inf", "inf"]], point).with_input("e5m2");
    for (name, float, other, reason) in [
        ("too-long", "1.25", "1.125", OUTSIDE),
        ("nearly", "1", "1 + 1e-30", OUTSIDE),
        ("too-small", "-2^-16", "-2^-17", OUTSIDE),
        ("too-large", "57344", "65536", UNDEFINED),
    ] {
        accepted(&format!("witness-{name}"), at(float));
        refused(&format!("witness-{name}"), at(other), reason);
    }
    let pole = |point: &str, ends| {
        at_zero(&format!("1/(x - {point})"), None)
            .with_input("e5m2")
            .on(ends)
            .with_witness(|witness| witness.point = expr(point))
    };
    accepted("pole-at-a-float", pole("1.25", ["1", "2"]));
    refused("pole-between-floats", pole("1.125", ["1", "2"]), OUTSIDE);
    refused("pole-outside", pole("1.25", ["2", "3"]), OUTSIDE);
}

#[test]
fn the_witness_shows_what_the_verdict_says() {
    let kept = refutation(&TWO, "3").claiming(magnitude("3"));
    refused(
        "witness-keeps-the-bound",
        kept,
        "the witness does not violate the bound",
    );
    let bounded = |least, high| {
        let covers = TWO
            .map(|ends| vec![piece2(SEPARATE, ends, "0", "3")])
            .into();
        statement2(
            "x",
            &TWO,
            Verdict2::Bounded(
                expr(least),
                expr(high),
                witness2("3", Some(["3", "3"])),
                covers,
            ),
        )
    };
    pair("bounded", bounded("3", "3"), bounded("2", "2.9"), EXCEEDS);
    refused(
        "bounded-not-reached",
        bounded("3.1", "4"),
        "the witness does not reach the lower bound",
    );
}

#[test]
fn each_interval_has_its_own_cover() {
    let [first, second] = [&TWO[..1], &TWO[1..]];
    let late = "(x < 2.75 ? 0 : 5)";
    accepted(
        "two-covers",
        covered("(1.25 < x ? (x < 1.5 ? 5 : 0) : 0)", &[first, second]),
    );
    refused("cover-missing", covered(late, &[first]), UNCOVERED);
    refused(
        "cover-spare",
        covered("0", &[first, second, second]),
        UNCOVERED,
    );
    refused("cover-empty", covered(late, &[first, &[]]), "no pieces");
    refused("cover-repeated", covered(late, &[first, first]), UNCOVERED);
    refused(
        "cover-short",
        covered(late, &[first, &[["2", "5/2"]]]),
        UNCOVERED,
    );
    refused(
        "cover-with-a-gap",
        covered(
            "(x < 2.5 ? (2.25 < x ? 5 : 0) : 0)",
            &[first, &[["2", "9/4"], ["5/2", "3"]]],
        ),
        "the pieces do not join",
    );
    refused(
        "cover-numbering",
        covered(late, &[first, &[["2", "5/2"], ["5/2", "3"]]]),
        &format!("piece 3: {REMAINDER}"),
    );
    refused(
        "cells-without-input",
        plain2().with_piece(|piece| piece.cells = vec![0, 1]),
        CELLS,
    );
}

#[test]
fn only_a_far_piece_reaches_infinity_and_only_on_its_side() {
    let line = |p, cuts: &[(i32, [&str; 2])]| {
        let cover = cuts
            .iter()
            .map(|&(method, ends)| piece2(method, ends, "0", "0"))
            .collect();
        proof2(p, ["-inf", "inf"], magnitude("0"), cover)
    };
    let (down, middle, up) = (
        (FAR, ["-1", "-1"]),
        (SEPARATE, ["-1", "1"]),
        (FAR, ["1", "1"]),
    );
    let (bad_above, bad_below) = ("(x < 2 ? 0 : 5)", "(x < -2 ? 5 : 0)");
    accepted("line", line("0", &[down, middle, up]));
    refused(
        "line-without-top",
        line(bad_above, &[down, middle]),
        UNCOVERED,
    );
    refused(
        "line-without-bottom",
        line(bad_below, &[middle, up]),
        UNCOVERED,
    );
    refused("line-downwards-only", line(bad_above, &[down]), UNCOVERED);
    refused("line-upwards-only", line(bad_below, &[up]), UNCOVERED);
    refused(
        "line-without-middle",
        line("0/x", &[down, up]),
        "the pieces do not join",
    );
    accepted(
        "far-for-a-finite-end",
        far("1/x", "2", "1/4", "1/4").on(["3", "4"]),
    );
    refused(
        "far-begins-late",
        far("1/x", "2", "1/4", "1/4").on(["1", "inf"]),
        UNCOVERED,
    );
    refused(
        "far-ends-early",
        far("1/x", "-2", "-1/4", "1/4").on(["-inf", "-1"]),
        UNCOVERED,
    );
}

#[test]
fn an_exception_is_not_the_only_input() {
    let hole = || near2("0/x", ["0", "1"], "0", "0").except_at("0");
    accepted("hole-in-a-short-interval", hole().on(["0", "1e-30"]));
    refused("hole-alone", hole().on(["0", "0"]), NO_POINT);
    refused(
        "hole-alone-in-doubt",
        hole().on(["abs(pi - pi)", "abs(pi - pi)"]),
        NO_POINT,
    );
}
