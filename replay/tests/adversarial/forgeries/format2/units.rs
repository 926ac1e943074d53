//! Units at a point (V3), and the table of P6.

use super::*;

#[test]
fn an_ulp_is_that_of_f() {
    let above = |f: &str, ends| {
        at_zero(&format!("{f} + 2^-10"), Some(ends))
            .against(f)
            .in_unit(ulp("binary16"))
    };
    for (name, f, right, wrong) in [
        ("one", "1", "1", "2"),
        ("below-one", "1 - 2^-20", "2", "1"),
        ("negative", "-1", "1", "2"),
        ("least-normal", "2^-14", "2^14", "2^15"),
        ("subnormal", "2^-20", "2^14", "2^20"),
        ("zero", "0", "2^14", "1"),
        ("past-overflow", "2^20", "2^-20", "2^-15"),
    ] {
        accepted(&format!("ulp-{name}"), above(f, [right; 2]));
        refused(&format!("ulp-{name}"), above(f, [wrong; 2]), MISSTATED);
    }
    for (name, f, wrong) in [
        ("one", "1 + (pi - pi)", ["1.9", "2.1"]),
        ("less", "1 - 1e-30 + (pi - pi)", ["0.9", "1.1"]),
    ] {
        accepted(&format!("ulp-in-doubt-{name}"), above(f, ["0.9", "2.1"]));
        refused(&format!("ulp-in-doubt-{name}"), above(f, wrong), MISSTATED);
    }
}

#[test]
fn a_weight_keeps_its_sign_and_must_be_defined() {
    let over = |w, error| {
        at_zero("3", Some([error; 2]))
            .against("1")
            .in_unit(weighted(w))
    };
    accepted("weight-negative", over("x - 4", "-0.5"));
    refused("weight-negative", over("x - 4", "0.5"), MISSTATED);
    refused("weight-zero", over("x", "0"), DIVISOR);
    refused("weight-undefined", over("1 + 0/x", "2"), UNDEFINED);
}

/// f is 2 and p is 3. The records say that the method error is `recorded`.
fn constants(method: i32, unit: Unit, recorded: &str) -> Trace2 {
    let trace = near2("3", ["0", "1"], recorded, "0")
        .against("2")
        .in_unit(unit)
        .by(method);
    trace.with_piece(|piece| {
        piece.divided = (recorded != "1").into();
        if method == SEPARATE {
            piece.base.f.polynomial = polynomial("2", &[1]);
            piece.base.p.polynomial = polynomial("3", &[1]);
        }
    })
}

#[test]
fn each_row_of_the_table_converts_the_method_error() {
    let (both, separate, joint) = (&[SEPARATE, JOINT][..], &[SEPARATE][..], &[JOINT][..]);
    for (name, methods, unit, recorded, [low, high]) in [
        ("absolute", both, Unit::Absolute, "1", ["1", "1"]),
        ("relative", both, Unit::Relative, "1", ["1/2", "1/2"]),
        ("ulp", both, ulp("e5m2"), "1", ["2", "2"]),
        ("weighted", separate, weighted("4"), "1", ["1/4", "1/4"]),
        (
            "divided-relative",
            both,
            Unit::Relative,
            "1/2",
            ["1/2", "1/2"],
        ),
        (
            "divided-weighted",
            joint,
            weighted("4"),
            "1/4",
            ["1/4", "1/4"],
        ),
        ("divided-ulp", both, ulp("e5m2"), "1/2", ["-4", "4"]),
    ] {
        for &method in methods {
            let name = format!("table-{name}-{method}");
            let claim = |low: &str, high: &str| {
                constants(method, unit.clone(), recorded).claiming(range(low, high))
            };
            pair(
                &name,
                claim(low, high),
                claim("-9", &format!("{high} - 1/64")),
                EXCEEDS,
            );
            piece_refused(
                &format!("{name}-low"),
                claim(&format!("{low} + 1/64"), "9"),
                EXCEEDS,
            );
        }
    }
}

#[test]
fn records_about_another_quantity_are_refused() {
    // Each claims that the error is what the records are about.
    for (name, method, unit, recorded) in [
        ("quotient-as-absolute", SEPARATE, Unit::Absolute, "1/2"),
        ("joint-quotient-as-absolute", JOINT, Unit::Absolute, "1/2"),
        ("quotient-as-weighted", SEPARATE, weighted("4"), "1/2"),
        ("difference-as-weighted", JOINT, weighted("4"), "1"),
    ] {
        piece_refused(name, constants(method, unit, recorded), METHOD);
    }
    // The weight at the centre would stand for the whole tail.
    piece_refused(
        "far-weight",
        far("1", "1", "1", "0").in_unit(weighted("1/x")),
        METHOD,
    );
    // With an input format, R6 would take f from a quotient by the weight.
    let code = |recorded| {
        constants(JOINT, weighted("4"), recorded)
            .on(["0.5", "1"])
            .of_floats("e5m2", &[56, 61])
            .claiming(magnitude("1/4"))
    };
    pair("code-weight", code("1"), code("1/4"), METHOD);
}

#[test]
fn a_unit_is_taken_over_the_whole_piece() {
    let shifted = |unit: &Unit, low, high| {
        let trace = near2("x + 1", ["1", "4"], "1", "0")
            .against("x")
            .in_unit(unit.clone());
        trace.claiming(range(low, high)).with_piece(|piece| {
            piece.base.f = taylor(4, 1, polynomial("1", &[1, 3]), "0");
            piece.base.p = taylor(4, 1, polynomial("1", &[2, 3]), "0");
        })
    };
    for (name, unit, [low, high], [too_high, too_low]) in [
        ("ulp", ulp("e5m2"), ["1", "4"], ["1.5", "3.5"]),
        ("relative", Unit::Relative, ["1/4", "1"], ["0.3", "0.9"]),
        (
            "weighted",
            weighted("x - 5"),
            ["-1", "-1/4"],
            ["-0.9", "-0.3"],
        ),
    ] {
        pair(
            &format!("whole-{name}"),
            shifted(&unit, low, high),
            shifted(&unit, low, too_low),
            EXCEEDS,
        );
        piece_refused(
            &format!("whole-{name}-low"),
            shifted(&unit, too_high, high),
            EXCEEDS,
        );
    }
    piece_refused(
        "whole-weight-vanishes",
        shifted(&weighted("x - 2"), "-9", "9"),
        DIVISOR,
    );
    let same = near2("x", ["-1", "1"], "0", "0")
        .against("x")
        .by(JOINT)
        .in_unit(Unit::Relative);
    piece_refused("whole-f-vanishes", same, DIVISOR);
}

#[test]
fn a_quotient_counts_in_ulps_as_at_the_top_of_a_binade() {
    // The error is 1.99/ulp(1.99) = 7.96.
    let doubled = |high| {
        near2("2*1.99", ["0", "1"], "1", "1/1024")
            .against("1.99")
            .by(JOINT)
            .divided()
            .in_unit(ulp("e5m2"))
            .claiming(magnitude(high))
    };
    pair("quotient-in-ulps", doubled("8.01"), doubled("7.9"), EXCEEDS);
}
