//! A1 to A4 and the limits on values, through the value of a constant at a witness.

use super::*;
use crate::model::*;

/// Says that `constant` is exactly `value`.
fn equals(constant: &str, value: &str, bits: i32) -> Trace {
    between(constant, [value, value], bits)
}

#[test]
fn exp_has_a_largest_argument() {
    let large = "limit: argument of exp";
    let positive = |constant| between(&format!("atan({constant})"), ["0", "2"], BITS);
    accepted("exp-largest", positive("exp(2^24 - 1)"));
    refused("exp-too-large", positive("exp(2^24)"), large);
    refused("exp-of-ten-to-thirty", positive("exp(10^30)"), large);
    refused("tower-of-tens", positive("10^10^10"), large);
    let on_a_piece = near("exp(10^30*x)", ["0", "1"], "0", "1");
    piece_refused("exp-too-large-at-an-end", on_a_piece, large);
}

#[test]
fn a_vanishing_exp_is_neither_zero_nor_known_to_be_positive() {
    let scaled = "exp(-2^24)*(2^(2^19))^32";
    accepted("exp-vanishing", between(scaled, ["0", "1"], BITS));
    refused(
        "exp-vanishing-as-zero",
        equals(scaled, "0", BITS),
        MISSTATED,
    );
    refused(
        "exp-vanishing-as-its-bound",
        between(scaled, ["1/2", "1"], BITS),
        MISSTATED,
    );
}

#[test]
fn a_term_has_a_largest_and_a_smallest_size() {
    let extreme = "limit: magnitude";
    let power = |base, last| {
        between(
            &format!("0*(({base}^(2^19))^8191*{base}^{last})"),
            ["0", "0"],
            BITS,
        )
    };
    accepted("magnitude-largest", power("2", "(2^19 - 1)"));
    refused("magnitude-too-large", power("2", "(2^19)"), extreme);
    accepted("magnitude-smallest", power("0.5", "(2^19 + 1)"));
    refused("magnitude-too-small", power("0.5", "(2^19 + 2)"), extreme);
    let off_centre = near("0*(x^(2^19))^(2^14)", ["0", "2"], "0", "0");
    piece_refused("magnitude-away-from-the-centre", off_centre, extreme);
    let tower = format!("{}2{}", "(".repeat(9), ")^999999".repeat(9));
    refused("magnitude-past-64-bits", equals(&tower, "0", BITS), extreme);
}

#[test]
fn a_large_exponent_is_a_real_power() {
    accepted(
        "exponent-largest-whole",
        equals("(-1)^(2^20 - 1)", "-1", BITS),
    );
    accepted(
        "exponent-least-whole",
        equals("(-1)^(1 - 2^20)", "-1", BITS),
    );
    refused(
        "exponent-too-large",
        equals("(-1)^(2^20)", "1", BITS),
        DOMAIN,
    );
    refused(
        "exponent-too-small",
        equals("(-1)^-(2^20)", "1", BITS),
        DOMAIN,
    );
    accepted("zero-to-zero", equals("0^0", "1", BITS));
    refused("zero-to-zero-as-zero", equals("0^0", "0", BITS), MISSTATED);
    refused("zero-to-a-negative", equals("0^-0.5", "0", BITS), UNDEFINED);
    refused(
        "zero-to-an-unknown-sign",
        equals("0^(pi - pi)", "0", BITS),
        DOMAIN,
    );
}

#[test]
fn sine_and_cosine_are_cut_off_at_large_arguments() {
    for (last, bits) in [(63, 64), (1_099, 1_200)] {
        for name in ["sin", "cos"] {
            let within = |power, ends| between(&format!("{name}(2^{power})"), ends, bits);
            let inner = ["-0.99999", "0.99999"];
            accepted(
                &format!("{name}-before-cut-off-{last}"),
                within(last, inner),
            );
            accepted(
                &format!("{name}-past-cut-off-{last}"),
                within(last + 1, ["-1", "1"]),
            );
            refused(
                &format!("{name}-past-cut-off-{last}"),
                within(last + 1, inner),
                MISSTATED,
            );
        }
    }
}

#[test]
fn sine_and_cosine_peak_between_the_ends() {
    for (name, p, interval) in [
        ("sin-peak", "sin(x)", ["1", "2"]),
        ("sin-trough", "sin(x)", ["4", "5"]),
        ("cos-peak", "cos(x)", ["-1", "1"]),
        ("cos-trough", "cos(x)", ["2", "4"]),
        ("sin-period", "sin(x)", ["0", "6"]),
    ] {
        accepted(name, near(p, interval, "0", "1"));
        piece_refused(name, near(p, interval, "0", "9999/10000"), REMAINDER);
    }
}

#[test]
fn fractions_stay_exact_up_to_4096_bits() {
    let difference = |power| equals(&format!("3^-{power} - 3^-{power}"), "0", BITS);
    accepted("fraction-longest", difference(2_584));
    refused("fraction-too-long", difference(2_585), MISSTATED);
    let at_a_third = |fractions| {
        let third = equals("3*x - exp(0)", "0", BITS).with(|trace| trace.b = expr("1"));
        third.with_witness(|witness| (witness.point, witness.fractions) = (expr("1/3"), fractions))
    };
    accepted("fractions-at-a-witness", at_a_third(1));
    refused("fractions-not-requested", at_a_third(0), MISSTATED);
    refused(
        "exactness-of-a-rounded-value",
        equals("sqrt(1 + 2^-200)", "1", BITS),
        MISSTATED,
    );
}

#[test]
fn a_function_that_gives_a_point_gives_an_exact_fraction() {
    accepted("exact-root", equals("sqrt(1/16)/3", "1/12", BITS));
    let least = equals("double(2^-1074)/3", "2^-1074/3", BITS);
    accepted("exact-rounding", least);
}

/// Each value is from mpmath, cut off after 25 places.
#[test]
fn each_series_is_right_to_the_last_place() {
    for (name, constant, digits) in [
        ("value-of-exp", "exp(0.7)", "2.0137527074704765216245493"),
        ("value-of-log", "log(7)", "1.9459101490553133051053527"),
        ("value-of-sin", "sin(7)", "0.6569865987187890903969990"),
        ("value-of-cos", "cos(7)", "0.7539022543433046381411975"),
        ("value-of-atan", "atan(7)", "1.4288992721907326964184700"),
        ("value-of-erfc", "erfc(-1.5)", "1.9661051464753107270669762"),
        (
            "value-of-erfc-far-out",
            "erfc(13)*1e75",
            "1.7395573154667245218041985",
        ),
    ] {
        let above = |units| format!("{digits} + {units}e-25");
        accepted(name, between(constant, [digits, &above(1)], 128));
        refused(
            name,
            between(constant, [&above(1), &above(2)], 128),
            MISSTATED,
        );
    }
}

#[test]
fn literals_have_their_exact_values() {
    accepted("literal-decimal", equals("12.5e-3", "1/80", BITS));
    accepted("literal-hexadecimal", equals("0x1.a8p-3", "53/256", BITS));
    refused(
        "literal-as-a-double",
        equals("0.1", "double(0.1)", BITS),
        MISSTATED,
    );
}

#[test]
fn rounding_is_to_nearest_even_and_finite() {
    for (format, digits, limit, least) in [("double", 53, 1_024, 1_074), ("single", 24, 128, 149)] {
        let rounds = |from: &str, to: &str| equals(&format!("{format}({from})"), to, 1_200);
        for (case, from, right, wrong) in [
            (
                "tie-down",
                format!("2^{digits} + 1"),
                format!("2^{digits}"),
                format!("2^{digits} + 2"),
            ),
            (
                "tie-up",
                format!("2^{digits} + 3"),
                format!("2^{digits} + 4"),
                format!("2^{digits} + 2"),
            ),
            (
                "past-a-tie",
                format!("2^{digits} + 1.001"),
                format!("2^{digits} + 2"),
                format!("2^{digits}"),
            ),
            (
                "subnormal",
                format!("1.25*2^-{least}"),
                format!("2^-{least}"),
                format!("1.25*2^-{least}"),
            ),
            (
                "underflow",
                format!("2^-{least}/2"),
                "0".into(),
                format!("2^-{least}"),
            ),
        ] {
            accepted(&format!("{format}-{case}"), rounds(&from, &right));
            refused(
                &format!("{format}-{case}"),
                rounds(&from, &wrong),
                MISSTATED,
            );
        }
        let tie = format!("2^{limit} - 2^({limit} - {digits} - 1)");
        let largest = format!("2^{limit} - 2^({limit} - {digits})");
        accepted(
            &format!("{format}-largest"),
            rounds(&format!("{tie} - 1"), &largest),
        );
        let infinite = rounds(&tie, &format!("2^{limit}"));
        refused(&format!("{format}-overflow"), infinite, UNDEFINED);
    }
    let near_a_tie = equals("double(2^53 + 1 + 1e-30)", "2^53", BITS);
    refused("double-of-an-uncertain-tie", near_a_tie, MISSTATED);
}
