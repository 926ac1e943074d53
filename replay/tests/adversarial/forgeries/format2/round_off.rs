//! The total error on a cell (R1 to R6). Each bound that the rules give is accepted, and one just
//! inside the true error, which the model finds by running the code, is not.

use super::*;

/// A format, and the ranks of one cell.
type Cell = (&'static str, [i64; 2]);

/// From 1 to 1.25, where e5m2(x) is off by up to 1/8.
const COARSE: Cell = ("binary16", [0x3c00, 0x3d01]);
const ONE_TO_TWO: Cell = ("binary16", [0x3c00, 0x4001]);
const QUARTER_TO_ONE: Cell = ("binary16", [0x3400, 0x3c01]);
/// From 2^-24 to 2^-18.
const SUBNORMAL: Cell = ("binary16", [1, 65]);
/// From 1 to 1.75.
const SHORT: Cell = ("e5m2", [60, 64]);

fn about(code: &str, (input, ranks): Cell) -> Trace2 {
    against_ideal(program(code), format_tag(input), &ranks, "0", false)
}

#[track_caller]
fn bounded_by(name: &str, statement: Trace2, cell: Cell, bound: &str) {
    let proof = statement.fitted().expect(name);
    accepted(
        name,
        proof
            .clone()
            .claiming(magnitude(&format!("({bound})*1.01 + 1e-20"))),
    );
    let [low, high] = just_false(&statement.true_range(&cell.1).unwrap());
    piece_refused(&format!("{name}-low"), proof.clone().claiming(low), EXCEEDS);
    piece_refused(&format!("{name}-high"), proof.claiming(high), EXCEEDS);
}

#[test]
fn each_operation_passes_an_error_on_by_its_slope() {
    for (name, result, bound) in [
        ("rounding", "binary32(r*1.1)", "0.1376"),
        ("negation", "r - (-r)", "1/4"),
        ("negation-cancels", "r + (-r)", "0"),
        ("sum", "r + r", "1/4"),
        ("difference-cancels", "r - r", "0"),
        ("first-factor", "r*3", "3/8"),
        ("second-factor", "3*r", "3/8"),
        ("square", "r*r", "5/16"),
        ("dividend", "r/0.25", "1/2"),
        ("divisor", "r - 3/r", "1/2"),
        ("divisor-cancels", "r + 1/r", "0.046"),
        ("root", "sqrt(r)", "1/16"),
        ("abs", "r + abs(r)", "1/4"),
        ("abs-negative", "r + abs(-r)", "1/4"),
        ("abs-cancels", "abs(-r) - abs(r)", "0"),
        ("branch", "(r < 2 ? r : undefined)", "1/8"),
        ("branch-otherwise", "(r < 1 ? 0 : 2*r)", "1/4"),
    ] {
        let statement = about(
            &format!("{result}, where r = e5m2(x); unused = 1/(r - r)"),
            COARSE,
        );
        bounded_by(&format!("slope-{name}"), statement, COARSE, bound);
    }
    // Without roundings these are 0. The operand of abs has both signs, so nothing cancels.
    for (name, result) in [("plus", "abs(d) + d"), ("minus", "abs(d) - d")] {
        let code = format!("{result}, where d = e5m2(x) - x");
        let claim = |high| {
            near2(&code, ["1", "5/4"], "0", "0")
                .of_floats(COARSE.0, &COARSE.1)
                .claiming(magnitude(high))
        };
        pair(
            &format!("slope-abs-{name}"),
            claim("1/4"),
            claim("0.24"),
            EXCEEDS,
        );
    }
}

#[test]
fn a_rounding_is_free_only_where_its_operand_fits() {
    for (name, code, cell, bound) in [
        ("x", "binary16(binary32(x))", SUBNORMAL, "0"),
        ("x-in-less", "bfloat16(x)", COARSE, "2^-8"),
        ("sign", "binary16(abs(-x))", QUARTER_TO_ONE, "0"),
        ("doubled", "binary16(2*x)", QUARTER_TO_ONE, "0"),
        ("tripled", "binary16(3*x)", COARSE, "2^-10"),
        ("halved", "binary16(x/2)", QUARTER_TO_ONE, "0"),
        ("halved-below", "binary16(x/2)", SUBNORMAL, "2^-25"),
        ("times-a-half-below", "binary16(x*0.5)", SUBNORMAL, "2^-25"),
        ("third", "binary16(x/3)", COARSE, "2^-13"),
        ("inverse", "binary16(1/x)", ("e5m2", [60, 62]), "2^-11"),
        ("eleven-digits", "binary16(x*255)", SHORT, "0"),
        ("twelve-digits", "binary16(x*511)", SHORT, "1/4"),
        ("short-square", "binary16(x*x)", SHORT, "0"),
        ("long-square", "e5m2(x*x)", SHORT, "1/4"),
        ("close-difference", "binary16(x - 1)", ONE_TO_TWO, "0"),
        ("far-difference", "binary16(x - 1)", QUARTER_TO_ONE, "2^-12"),
        ("sum", "binary16(x + 1)", COARSE, "2^-10"),
        ("finer-term", "binary16(x + 0x1p-11)", COARSE, "2^-11"),
        ("term-without-grid", "binary16(x - x/3)", COARSE, "2^-12"),
        ("zero", "binary16(x + 0*x)", COARSE, "0"),
        ("rounded", "binary16(e5m2(x) + 8)", COARSE, "1/8"),
        ("rounded-finely", "e5m2(binary16(x*x))", SHORT, "1/4"),
        (
            "rounded-on-a-grid",
            "binary16(r + 1) - r, where r = e5m2(x - 1)",
            ONE_TO_TWO,
            "0",
        ),
        ("constant", "x*e5m2(9)", SHORT, "1.75"),
    ] {
        bounded_by(&format!("fit-{name}"), about(code, cell), cell, bound);
    }
}

#[test]
fn a_rounding_errs_by_the_least_of_its_bounds() {
    for (name, code, cell, bound) in [
        ("largest-binade", "e5m2(x)", QUARTER_TO_ONE, "1/8"),
        ("short", "binary16(x/0x1p20)", ("e5m2", [60, 120]), "2^-25"),
        ("vanishing", "binary16(x*x)", SUBNORMAL, "2^-36"),
        ("absorbed", "binary16(1 + x)", SUBNORMAL, "2^-18"),
        ("absorbed-first", "binary16(x - 1)", SUBNORMAL, "2^-18"),
        ("not-absorbed", "binary16(1.0003 + x/3)", SUBNORMAL, "2^-11"),
        ("not-a-sum", "binary16(0x1p20*(x/3))", SUBNORMAL, "2^-11"),
        (
            "compensated",
            "s + binary16(c - binary16(s - x)), where c = 0x0.199p0; s = binary16(x + c)",
            COARSE,
            "0",
        ),
    ] {
        bounded_by(&format!("error-{name}"), about(code, cell), cell, bound);
    }
}

#[test]
fn only_a_last_rounding_to_the_unit_costs_half_an_ulp() {
    let binades = ("binary16", [0x3a00, 0x4101]);
    for (name, code, bound) in [
        ("plain", "e5m2(x)", "1/2"),
        (
            "signed",
            "-abs(-r), where r = e5m2(x); later = e5m2(3*r)",
            "1/2",
        ),
        ("twice", "e5m2(bfloat16(x))", "9/16"),
        ("scaled", "1.75*e5m2(x)", "1.75"),
        ("shifted", "e5m2(x) - 0.5", "4"),
    ] {
        bounded_by(
            &format!("last-{name}"),
            about(code, binades).in_unit(ulp("e5m2")),
            binades,
            bound,
        );
    }
    let finer = about("e5m2(x)", COARSE).in_unit(ulp("binary16"));
    bounded_by("last-in-another-format", finer, COARSE, "128");
    // p is so far from f that its own ulp is four times as large.
    let far_off = against_ideal(program("e5m2(x)"), 0, &COARSE.1, "3/4", false);
    bounded_by(
        "last-far-from-f",
        far_off.in_unit(ulp("e5m2")),
        COARSE,
        "14",
    );
}

#[test]
fn f_is_found_from_the_method_error() {
    for (name, offset, divided, unit, bound) in [
        ("difference", "1/2", false, Unit::Relative, "5/4"),
        ("quotient", "3", true, Unit::Relative, "7/2"),
        ("quotient-in-ulps", "-1/16", true, ulp("e5m2"), "1"),
        ("weighted", "-1/2", false, weighted("x - 0.5"), "5/4"),
    ] {
        let statement = against_ideal(program("e5m2(x)"), 0, &COARSE.1, offset, divided);
        bounded_by(
            &format!("total-{name}"),
            statement.in_unit(unit),
            COARSE,
            bound,
        );
    }
}

#[test]
fn the_ranges_hold_the_computed_and_the_ideal_value() {
    // From 1.15625 to 1.1875, where e5m2(x) is 1.25.
    let up = |p, value| {
        near2(p, ["37/32", "19/16"], value, "0").of_floats("binary16", &[0x3ca0, 0x3cc1])
    };
    for (name, honest, forged, value, reason) in [
        (
            "branch",
            "(e5m2(x) < 1.3 ? 0 : 5)",
            "(e5m2(x) < 1.2 ? 0 : 5)",
            "0",
            BRANCH,
        ),
        (
            "other-branch",
            "(1.1 < e5m2(x) ? 5 : 0)",
            "(1.2 < e5m2(x) ? 0 : 5)",
            "5",
            BRANCH,
        ),
        (
            "divisor",
            "0/(e5m2(x) - 1.5)",
            "0/(e5m2(x) - 1.25)",
            "0",
            DIVISOR,
        ),
        (
            "root",
            "0*sqrt(1.3 - e5m2(x))",
            "0*sqrt(1.2 - e5m2(x))",
            "0",
            DOMAIN,
        ),
        (
            "root-of-zero",
            "0*sqrt(1.5 - e5m2(x))",
            "0*sqrt(1.25 - e5m2(x))",
            "0",
            DIVISOR,
        ),
        (
            "overflow",
            "0*binary16(x*32768)",
            "0*binary16(x*65536)",
            "0",
            UNDEFINED,
        ),
        (
            "overflow-in-part",
            "0*binary16(x*55000)",
            "0*binary16(x*56000)",
            "0",
            DOMAIN,
        ),
    ] {
        pair(
            &format!("range-{name}"),
            up(honest, value),
            up(forged, value),
            reason,
        );
    }
}

#[test]
fn a_cell_of_several_floats_takes_only_the_operations_of_code() {
    for (name, p) in [("call", "0*exp(x)"), ("power", "0*x^2"), ("pi", "0*pi")] {
        let cells = |ranks| near2(p, ["1", "5/4"], "0", "0").of_floats("e5m2", ranks);
        pair(
            &format!("operation-{name}"),
            cells(&[60, 61, 62]),
            cells(&[60, 62]),
            METHOD,
        );
    }
}
