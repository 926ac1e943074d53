use crate::{ClaimBuilder, Report, Value, Verdict};

fn line(slope: impl Into<Value>) -> ClaimBuilder {
    let coefficients = [0.into(), slope.into()];
    ClaimBuilder::new("x/10")
        .coefficients(coefficients)
        .interval(0, 1)
}

#[test]
fn floats_are_exact_and_short_where_they_can_be() {
    let spelt = |slope: Value| {
        let outcome = line(slope).build().unwrap().bound(4);
        outcome.theorem().unwrap().approximation().to_owned()
    };
    assert_eq!(spelt(0.1.into()), "x*0x1.999999999999ap-4");
    assert_eq!(spelt(0.1f32.into()), "x*0x1.99999ap-4");
    assert_eq!(spelt((-0.125).into()), "x*(-0.125)");
    assert_eq!(spelt(1e23.into()), "x*0x1.52d02c7e14af6p76");
    assert!(line(f64::NAN).build().is_err());
}

#[test]
fn an_error_names_its_key_and_place() {
    let error = line("1 + sinn(2)").build().unwrap_err();
    assert_eq!(
        (error.file(), error.position()),
        ("coefficients", Some((1, 9)))
    );
    let error = line(1).set("bond", 1).build().unwrap_err();
    assert!(error.cause().contains("did you mean `bound`"), "{error}");
    let error = ClaimBuilder::new("x")
        .approximation("x")
        .build()
        .unwrap_err();
    assert!(error.to_string().starts_with("claim:"), "{error}");
}

#[test]
fn a_table_defines_names() {
    let claim = line("c").set("define", Value::table([("c", "1/8")]));
    let outcome = claim.bound("1/39").build().unwrap().check();
    assert_eq!(outcome.verdict(), Verdict::Proved, "{outcome}");
}

#[test]
fn the_library_remarks_on_decimals_as_the_command_does() {
    let claim = line("0.10000000000000001").bound("8e-18").build().unwrap();
    assert!(claim.check().message().unwrap().contains("binary64"));
    assert_eq!(claim.strict().check().verdict(), Verdict::Error);
}

#[test]
fn a_report_gives_no_source_to_a_theorem_about_something_else() {
    let theorem = line(1).build().unwrap().bound(4).theorem().unwrap();
    let other = line(2).set("source", "elsewhere").build().unwrap();
    let mut report = Report::new();
    report.add("a", &theorem, Some(&other));
    assert!(!report.to_string().contains("elsewhere"));
}
