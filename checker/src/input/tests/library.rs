use super::{Options, claim_from_options, file_with, options, summary};
use crate::Claim;

#[test]
fn numbers_are_taken_exactly() {
    let doubles = [0.1, 0.0, -1.5, f64::MAX, f64::from_bits(1)];
    let claim = Claim::polynomial("sin(t)", &doubles, "[0, 1]", "[-1, 2]").unwrap();
    let expected = "sin(x) | 0x1.999999999999ap-4 + x*(x*((-0x1.8p0) + x*(0x1.fffffffffffffp1023 + \
                    x*0x0.0000000000001p-1022))) | 0 to 1 | rel -1 to 2";
    assert_eq!(summary(&claim.relative().statement), expected);
    let claim = Claim::polynomial("1", &[0.1f32], "0..1", "1").unwrap();
    assert_eq!(
        summary(&claim.statement),
        "1 | 0x1.99999ap-4 | 0 to 1 | abs 1"
    );
}

#[test]
fn numbers_must_be_finite_and_present() {
    let message = |coefficients: &[f64]| {
        Claim::polynomial("x", coefficients, "[0, 1]", "1")
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        message(&[0.0, f64::NAN]),
        "coefficients:1:5: `NaN` is not a finite number"
    );
    assert!(message(&[f64::NEG_INFINITY]).contains("not a finite number"));
    assert!(message(&[]).contains("is empty"));
}

#[test]
fn text_must_hold_one_claim() {
    let claim: Claim = file_with("").parse().unwrap();
    assert_eq!(
        summary(&claim.statement),
        "exp(x) | 1 + x*1 | 0 to 1 | abs 1"
    );
    let error = file_with("[[claim]]\n[[claim]]")
        .parse::<Claim>()
        .unwrap_err();
    assert_eq!(error.to_string(), "claim: expected one claim, but found 2");
}

#[test]
fn options_mean_what_the_keys_mean() {
    let given = Options {
        function: "exp(t)",
        interval: "[0;1]",
        bound: Some("[-1, 1]"),
        relative: true,
        round: Some("binary32"),
        highest_first: true,
        define: &["c = 1/3".to_owned()],
        ..options("{c, 1}")
    };
    let claim = summary(&claim_from_options(&given).unwrap());
    assert_eq!(
        claim,
        "exp(x) | single(1) + x*single(1/3) | 0 to 1 | rel -1 to 1"
    );
}

#[test]
fn printed_doubles_are_recognised() {
    let rounded = |text| {
        let claim = claim_from_options(&options(text)).unwrap();
        let claim = crate::input::with_decimals_as_doubles(&claim)?;
        Some(claim.problem.approximation.to_string())
    };
    assert_eq!(
        rounded("0.5 - 0.16666666666666666*x + 0.1").unwrap(),
        "0.5 - double(0.16666666666666666)*x + double(0.1)"
    );
    let exact = [
        "0.3333",
        "double(0.16666666666666666)",
        "6004799504235417/2^55",
        "1.00000000000000000000e+00",
        "0.166666666666666666666666666666",
        "0x1.5555555555555555p-3",
    ];
    for text in exact {
        assert_eq!(rounded(text), None, "{text}");
    }
}
